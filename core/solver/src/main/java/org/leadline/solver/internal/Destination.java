package org.leadline.solver.internal;

import java.util.Arrays;

/** Where a finished supernode's rows fall in the panel of a later one. One is reused for every such pair. */
final class Destination {
    /** For each of the source's rows from {@link #first} on, where it begins in {@link #panel}. */
    final int[] rowOffsets;

    double[] panel = new double[0];

    /** The source's rows from {@code first} up to {@code end} are columns of the target. */
    int first;

    int end;

    /** The number of the source's rows. */
    int height;

    private int[] rows = new int[0];
    private int firstColumn;

    Destination(int greatestHeight) {
        rowOffsets = new int[greatestHeight];
    }

    void aim(int[] sourceRows, int firstRow, int[] targetRows, double[] targetPanel) {
        int width = targetPanel.length / targetRows.length;
        rows = sourceRows;
        panel = targetPanel;
        first = firstRow;
        end = firstRow;
        height = rows.length;
        firstColumn = targetRows[0];
        for (; end < height && column(end) < width; end++) {
            rowOffsets[end] = column(end) * width;
        }
        for (int i = end, place = width; i < height; i++, place++) {
            if (targetRows[place] != rows[i]) {
                place = Arrays.binarySearch(targetRows, place, targetRows.length, rows[i]);
            }
            rowOffsets[i] = place * width;
        }
    }

    /** The target's column for one of the source's rows. */
    int column(int row) {
        return rows[row] - firstColumn;
    }
}
