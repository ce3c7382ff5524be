package org.leadline.solver.internal;

import java.util.Arrays;

/** The inverse of a factored matrix wherever its factor is not zero, by Takahashi's recurrence from the last column. */
final class SelectedInverse {
    private static final int POSE = 6;

    private final int[][] rows;
    private final int[] nodeOfColumn;
    private final double[][] panels;

    /** Laid out as the factor's own panels. */
    SelectedInverse(int[][] rows, double[][] factor, int[] nodeOfColumn) {
        this.rows = rows;
        this.nodeOfColumn = nodeOfColumn;
        panels = new double[rows.length][];
        for (int node = rows.length - 1; node >= 0; node--) {
            panels[node] = invert(rows[node], factor[node]);
        }
    }

    /** The dense block of so many rows and columns from an element on, which must be in the matrix's pattern. */
    double[][] block(int row, int height, int column, int width) {
        int left = Math.min(row, column);
        int node = nodeOfColumn[left];
        int top = Arrays.binarySearch(rows[node], Math.max(row, column));
        if (top < 0) {
            throw new IllegalArgumentException("these blocks share no factor");
        }
        int stride = panels[node].length / rows[node].length;
        int first = top * stride + left - rows[node][0];
        double[][] block = zeros(height, width);
        for (int i = 0; i < height; i++) {
            for (int j = 0; j < width; j++) {
                block[i][j] = panels[node][first + (row >= column ? i * stride + j : j * stride + i)];
            }
        }
        return block;
    }

    /** With T the inverse of the panel's triangle and Y its lower part times T: below is -Z Y, and above T'T + Y'Z Y. */
    private double[] invert(int[] at, double[] factor) {
        int width = factor.length / at.length;
        double[][] reduced = zeros(at.length, width);
        for (int i = 0; i < at.length; i++) {
            for (int k = 0; k < Math.min(i, width); k++) {
                add(reduced[i], factor[i * width + k], reduced[k], k + 1);
            }
            if (i < width) {
                reduced[i][i] = -1;
                for (int k = 0; k <= i; k++) {
                    reduced[i][k] /= -factor[i * width + i];
                }
            }
        }
        double[][] inverse = zeros(at.length, width);
        subtractLater(at, width, reduced, inverse);
        double[] panel = new double[factor.length];
        for (int i = 0; i < width; i++) {
            for (int k = i; k < at.length; k++) {
                add(inverse[i], k < width ? reduced[k][i] : -reduced[k][i], k < width ? reduced[k] : inverse[k], i + 1);
            }
            for (int j = 0; j < i; j++) {
                panel[j * width + i] = inverse[i][j];
            }
        }
        for (int i = 0; i < at.length; i++) {
            System.arraycopy(inverse[i], 0, panel, i * width, Math.min(i + 1, width));
        }
        return panel;
    }

    private void subtractLater(int[] at, int width, double[][] reduced, double[][] inverse) {
        for (int j = width; j < at.length; j++) {
            int node = nodeOfColumn[at[j]];
            int stride = panels[node].length / rows[node].length;
            int column = at[j] - rows[node][0];
            int place = column;
            for (int i = j; i < at.length; i++) {
                while (rows[node][place] != at[i]) {
                    place++;
                }
                double element = panels[node][place * stride + column];
                add(inverse[i], -element, reduced[j], width);
                if (i > j) {
                    add(inverse[j], -element, reduced[i], width);
                }
            }
        }
    }

    /** Row by row, because allocating both dimensions at once leaves compiled code. */
    private static double[][] zeros(int height, int width) {
        double[][] zeros = new double[height][];
        for (int i = 0; i < height; i++) {
            zeros[i] = new double[width];
        }
        return zeros;
    }

    private static void add(double[] sum, double factor, double[] row, int length) {
        if (length == POSE) { // Entering and leaving a vectorised loop would cost more than these six sums.
            sum[5] += factor * row[5];
            sum[4] += factor * row[4];
            sum[3] += factor * row[3];
            sum[2] += factor * row[2];
            sum[1] += factor * row[1];
            sum[0] += factor * row[0];
            return;
        }
        for (int k = 0; k < length; k++) {
            sum[k] += factor * row[k];
        }
    }
}
