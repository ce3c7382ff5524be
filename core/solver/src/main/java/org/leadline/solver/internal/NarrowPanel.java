package org.leadline.solver.internal;

/** Dense work on a supernode's panel where it lies, row by row. For runs too short to gain from vector instructions. */
final class NarrowPanel {
    private NarrowPanel() {}

    /** Factors the top square and divides the rows below by it. False if it is not positive definite. */
    static boolean factor(double[] panel, int height, int width) {
        for (int j = 0; j < width; j++) {
            int top = j * width;
            double pivot = panel[top + j] - dot(panel, top, top, j);
            if (!(pivot > 0)) {
                return false;
            }
            panel[top + j] = Math.sqrt(pivot);
            double inverse = 1 / panel[top + j];
            int i = j + 1;
            for (; i + 3 <= height; i += 3) {
                int row = i * width;
                double rest0 = panel[row + j];
                double rest1 = panel[row + width + j];
                double rest2 = panel[row + 2 * width + j];
                for (int k = 0; k < j; k++) {
                    double b = panel[top + k];
                    rest0 -= panel[row + k] * b;
                    rest1 -= panel[row + width + k] * b;
                    rest2 -= panel[row + 2 * width + k] * b;
                }
                panel[row + j] = rest0 * inverse;
                panel[row + width + j] = rest1 * inverse;
                panel[row + 2 * width + j] = rest2 * inverse;
            }
            for (; i < height; i++) {
                panel[i * width + j] = (panel[i * width + j] - dot(panel, i * width, top, j)) * inverse;
            }
        }
        return true;
    }

    /** Subtracts the products of the panel's rows from the target, on and below its diagonal and a little above. */
    static void update(double[] panel, int width, Destination to) {
        int j = to.first;
        for (; j + 3 <= to.end; j += 3) {
            int i = j;
            if (to.column(j + 2) == to.column(j) + 2) {
                i = width % 3 == 0 && width <= 9
                        ? updateByTriples(panel, width, to, j)
                        : updateByTiles(panel, width, to, j);
            }
            for (int c = j; c < j + 3; c++) {
                updateColumn(panel, width, to, c, Math.max(i, c));
            }
        }
        for (; j < to.end; j++) {
            updateColumn(panel, width, to, j, j);
        }
    }

    /** Three adjacent columns, from three of the panel's at a time, whose nine factors stay in registers. */
    private static int updateByTriples(double[] panel, int width, Destination to, int j) {
        double[] target = to.panel;
        int[] offsets = to.rowOffsets;
        int column = to.column(j);
        int height = to.height;
        for (int k = 0; k < width; k += 3) {
            int b = j * width + k;
            double b00 = panel[b];
            double b01 = panel[b + 1];
            double b02 = panel[b + 2];
            double b10 = panel[b + width];
            double b11 = panel[b + width + 1];
            double b12 = panel[b + width + 2];
            double b20 = panel[b + 2 * width];
            double b21 = panel[b + 2 * width + 1];
            double b22 = panel[b + 2 * width + 2];
            for (int i = j, a = b; i < height; i++, a += width) {
                double a0 = panel[a];
                double a1 = panel[a + 1];
                double a2 = panel[a + 2];
                int at = offsets[i] + column;
                target[at] -= a0 * b00 + a1 * b01 + a2 * b02;
                target[at + 1] -= a0 * b10 + a1 * b11 + a2 * b12;
                target[at + 2] -= a0 * b20 + a1 * b21 + a2 * b22;
            }
        }
        return height;
    }

    /** Three adjacent columns, three rows at a time. Returns the first row left over. */
    private static int updateByTiles(double[] panel, int width, Destination to, int j) {
        int column = to.column(j);
        int b = j * width;
        int i = j;
        for (; i + 3 <= to.height; i += 3) {
            int a = i * width;
            double sum00 = 0;
            double sum01 = 0;
            double sum02 = 0;
            double sum10 = 0;
            double sum11 = 0;
            double sum12 = 0;
            double sum20 = 0;
            double sum21 = 0;
            double sum22 = 0;
            for (int k = 0; k < width; k++) {
                double b0 = panel[b + k];
                double b1 = panel[b + width + k];
                double b2 = panel[b + 2 * width + k];
                double a0 = panel[a + k];
                sum00 += a0 * b0;
                sum01 += a0 * b1;
                sum02 += a0 * b2;
                double a1 = panel[a + width + k];
                sum10 += a1 * b0;
                sum11 += a1 * b1;
                sum12 += a1 * b2;
                double a2 = panel[a + 2 * width + k];
                sum20 += a2 * b0;
                sum21 += a2 * b1;
                sum22 += a2 * b2;
            }
            subtract(to.panel, to.rowOffsets[i] + column, sum00, sum01, sum02);
            subtract(to.panel, to.rowOffsets[i + 1] + column, sum10, sum11, sum12);
            subtract(to.panel, to.rowOffsets[i + 2] + column, sum20, sum21, sum22);
        }
        return i;
    }

    private static void updateColumn(double[] panel, int width, Destination to, int j, int firstRow) {
        for (int i = firstRow; i < to.height; i++) {
            to.panel[to.rowOffsets[i] + to.column(j)] -= dot(panel, i * width, j * width, width);
        }
    }

    private static void subtract(double[] target, int at, double first, double second, double third) {
        target[at] -= first;
        target[at + 1] -= second;
        target[at + 2] -= third;
    }

    private static double dot(double[] panel, int a, int b, int length) {
        double sum = 0;
        for (int k = 0; k < length; k++) {
            sum += panel[a + k] * panel[b + k];
        }
        return sum;
    }
}
