package org.leadline.solver.internal;

import java.util.Arrays;

/** The lower triangle of a symmetric matrix of dense blocks, by block columns. Diagonal blocks are stored whole. */
final class BlockMatrix {
    /** Each block's first scalar row and column, then the matrix's size. */
    final int[] start;

    /** For each block column, the block rows in use: rising, from the diagonal. */
    final int[][] pattern;

    /** Each block's elements, row by row. */
    final double[] values;

    private final int[] firstEntry;
    private final int[] offsets;

    BlockMatrix(int[] sizes, int[][] pattern) {
        this.pattern = pattern;
        start = new int[sizes.length + 1];
        firstEntry = new int[sizes.length + 1];
        for (int column = 0; column < sizes.length; column++) {
            start[column + 1] = start[column] + sizes[column];
            firstEntry[column + 1] = firstEntry[column] + pattern[column].length;
        }
        offsets = new int[firstEntry[sizes.length]];
        int used = 0;
        int entry = 0;
        for (int column = 0; column < sizes.length; column++) {
            for (int row : pattern[column]) {
                offsets[entry++] = used;
                used = Math.addExact(used, sizes[row] * sizes[column]);
            }
        }
        values = new double[used];
    }

    int size() {
        return start[pattern.length];
    }

    int size(int block) {
        return start[block + 1] - start[block];
    }

    /** Where the block at this row and column begins in {@link #values}. */
    int offset(int row, int column) {
        return entryOffset(Arrays.binarySearch(pattern[column], row), column);
    }

    /** The same, for the block row {@code pattern[column][entry]}. */
    int entryOffset(int entry, int column) {
        return offsets[firstEntry[column] + entry];
    }

    /** The product with a vector, of the symmetric matrix that has this layout and these values. */
    double[] times(double[] elements, double[] vector) {
        double[] product = new double[vector.length];
        for (int column = 0; column < pattern.length; column++) {
            for (int entry = 0; entry < pattern[column].length; entry++) {
                int at = entryOffset(entry, column);
                for (int i = start[pattern[column][entry]]; i < start[pattern[column][entry] + 1]; i++) {
                    for (int j = start[column]; j < start[column + 1]; j++, at++) {
                        product[i] += elements[at] * vector[j];
                        product[j] += entry == 0 ? 0 : elements[at] * vector[i];
                    }
                }
            }
        }
        return product;
    }

    int diagonalOffset(int block, int component) {
        return entryOffset(0, block) + component * (size(block) + 1);
    }
}
