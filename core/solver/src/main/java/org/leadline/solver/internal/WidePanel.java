package org.leadline.solver.internal;

import java.util.Arrays;

/**
 * Dense work on a large supernode. Java 17 vectorises a loop only if it sums nothing across iterations and reads every
 * array at the same index, so each of the panel's columns is copied to an array of its own.
 */
final class WidePanel {
    private static final int LEAST_WIDTH = 12;
    private static final int LEAST_HEIGHT = 64;

    private double[][] columns = new double[0][];
    private final double[] left;
    private final double[] right;

    WidePanel(int greatestHeight) {
        left = new double[greatestHeight];
        right = new double[greatestHeight];
    }

    static boolean suits(int height, int width) {
        return width >= LEAST_WIDTH && height >= LEAST_HEIGHT;
    }

    /** As {@link NarrowPanel#factor}. The columns are kept for {@link #update}. */
    boolean factor(double[] panel, int height, int width) {
        reserve(height, width);
        for (int j = 0; j < width; j += 2) {
            boolean pair = j + 1 < width;
            double[] first = columns[j];
            double[] second = pair ? columns[j + 1] : right;
            int next = pair ? j + 1 : j;
            for (int i = j; i < height; i++) {
                first[i] = panel[i * width + j];
                second[i] = panel[i * width + next];
            }
            subtractProducts(first, second, j, next, j, height);
            if (!divideByRoot(first, j, height)) {
                return false;
            }
            if (pair) {
                subtractOne(second, first, first[next], next, height);
                if (!divideByRoot(second, next, height)) {
                    return false;
                }
            }
            for (int i = j; i < height; i++) {
                panel[i * width + next] = second[i];
                panel[i * width + j] = first[i];
            }
        }
        return true;
    }

    /** As {@link NarrowPanel#update}, for the panel that was factored last. */
    void update(int width, Destination to) {
        double[] target = to.panel;
        int[] offsets = to.rowOffsets;
        int height = to.height;
        for (int j = to.first; j < to.end; j += 2) {
            int next = Math.min(j + 1, to.end - 1);
            Arrays.fill(left, j, height, 0);
            Arrays.fill(right, j, height, 0);
            subtractProducts(left, right, j, next, width, height);
            if (next == j) {
                Arrays.fill(right, j, height, 0);
            }
            int leftColumn = to.column(j);
            int rightColumn = to.column(next);
            for (int i = j; i < height; i++) {
                target[offsets[i] + leftColumn] += left[i];
                target[offsets[i] + rightColumn] += right[i];
            }
        }
    }

    private void reserve(int height, int width) {
        if (columns.length < width) {
            int had = columns.length;
            columns = Arrays.copyOf(columns, width);
            Arrays.fill(columns, had, width, new double[0]);
        }
        for (int k = 0; k < width; k++) {
            if (columns[k].length < height) {
                columns[k] = new double[height];
            }
        }
    }

    /** From row {@code j} down, subtracts the products with rows {@code j} and {@code next}, over so many columns. */
    private void subtractProducts(double[] first, double[] second, int j, int next, int depth, int height) {
        int k = 0;
        for (; k + 3 <= depth; k += 3) {
            subtractThree(first, second, k, j, next, height);
        }
        for (; k < depth; k++) {
            subtractOne(first, columns[k], columns[k][j], j, height);
            subtractOne(second, columns[k], columns[k][next], j, height);
        }
    }

    /** Three columns into two, so that each load serves two products and each store three. */
    private void subtractThree(double[] first, double[] second, int k, int j, int next, int height) {
        double[] a = columns[k];
        double[] b = columns[k + 1];
        double[] c = columns[k + 2];
        double a0 = a[j];
        double b0 = b[j];
        double c0 = c[j];
        double a1 = a[next];
        double b1 = b[next];
        double c1 = c[next];
        for (int i = j; i < height; i++) {
            double x = a[i];
            double y = b[i];
            double z = c[i];
            first[i] -= x * a0 + y * b0 + z * c0;
            second[i] -= x * a1 + y * b1 + z * c1;
        }
    }

    private static void subtractOne(double[] sum, double[] column, double factor, int from, int height) {
        for (int i = from; i < height; i++) {
            sum[i] -= column[i] * factor;
        }
    }

    private static boolean divideByRoot(double[] column, int j, int height) {
        if (!(column[j] > 0)) {
            return false;
        }
        column[j] = Math.sqrt(column[j]);
        double inverse = 1 / column[j];
        for (int i = j + 1; i < height; i++) {
            column[i] *= inverse;
        }
        return true;
    }
}
