package org.leadline.solver.internal;

import java.util.Arrays;

/** A left-looking supernodal Cholesky factorisation. Its storage is laid out once and reused by every factorisation. */
final class SparseCholesky {
    private static final int NONE = -1;

    private final BlockMatrix matrix;
    private final int[] firstBlock;
    private final int[][] rows;
    private final double[][] panels;
    private final int[] nodeOfColumn;
    private final int[] panelRow;

    // Each finished supernode waits in the list of the next one that it updates, from its row nextRow on.
    private final int[] firstWaiting;
    private final int[] nextWaiting;
    private final int[] nextRow;

    SparseCholesky(BlockMatrix matrix) {
        this.matrix = matrix;
        Supernodes supernodes = new Supernodes(matrix);
        firstBlock = supernodes.firstBlock;
        rows = supernodes.rows;
        panels = new double[rows.length][];
        nodeOfColumn = new int[matrix.size()];
        for (int node = 0; node < rows.length; node++) {
            panels[node] = new double[Math.multiplyExact(rows[node].length, width(node))];
            Arrays.fill(nodeOfColumn, rows[node][0], rows[node][0] + width(node), node);
        }
        panelRow = new int[matrix.size()];
        firstWaiting = new int[rows.length];
        nextWaiting = new int[rows.length];
        nextRow = new int[rows.length];
    }

    /** Factors the matrix with {@code damping} added to its diagonal. False if that is not positive definite. */
    boolean factor(double[] damping) {
        Arrays.fill(firstWaiting, NONE);
        for (int node = 0; node < rows.length; node++) {
            load(node, damping);
            int source = firstWaiting[node];
            while (source != NONE) {
                int following = nextWaiting[source];
                enqueue(source, update(node, source));
                source = following;
            }
            if (!factorPanel(panels[node], rows[node].length, width(node))) {
                return false;
            }
            enqueue(node, width(node));
        }
        return true;
    }

    /** Replaces a right-hand side with the solution. */
    void solve(double[] x) {
        for (int node = 0; node < rows.length; node++) {
            int[] at = rows[node];
            double[] panel = panels[node];
            int width = width(node);
            for (int i = 0; i < at.length; i++) {
                x[at[i]] -= dot(panel, i * width, x, at[0], Math.min(i, width));
                if (i < width) {
                    x[at[i]] /= panel[i * width + i];
                }
            }
        }
        for (int node = rows.length - 1; node >= 0; node--) {
            int[] at = rows[node];
            double[] panel = panels[node];
            int width = width(node);
            for (int i = at.length - 1; i >= 0; i--) {
                if (i < width) {
                    x[at[i]] /= panel[i * width + i];
                }
                double solved = x[at[i]];
                for (int j = Math.min(i, width) - 1; j >= 0; j--) {
                    x[at[0] + j] -= panel[i * width + j] * solved;
                }
            }
        }
    }

    SelectedInverse selectedInverse() {
        return new SelectedInverse(rows, panels, nodeOfColumn);
    }

    private int width(int node) {
        return matrix.start[firstBlock[node + 1]] - matrix.start[firstBlock[node]];
    }

    private void load(int node, double[] damping) {
        double[] panel = panels[node];
        int width = width(node);
        int firstColumn = rows[node][0];
        Arrays.fill(panel, 0);
        for (int i = 0; i < rows[node].length; i++) {
            panelRow[rows[node][i]] = i;
        }
        for (int column = firstBlock[node]; column < firstBlock[node + 1]; column++) {
            int size = matrix.size(column);
            for (int entry = 0; entry < matrix.pattern[column].length; entry++) {
                int row = matrix.pattern[column][entry];
                int from = matrix.entryOffset(entry, column);
                int to = panelRow[matrix.start[row]] * width + matrix.start[column] - firstColumn;
                for (int i = 0; i < matrix.size(row); i++) {
                    System.arraycopy(matrix.values, from + i * size, panel, to + i * width, size);
                }
            }
        }
        for (int j = 0; j < width; j++) {
            panel[j * width + j] += damping[firstColumn + j];
        }
    }

    private void enqueue(int node, int row) {
        if (row < rows[node].length) {
            int target = nodeOfColumn[rows[node][row]];
            nextRow[node] = row;
            nextWaiting[node] = firstWaiting[target];
            firstWaiting[target] = node;
        }
    }

    /** Subtracts a finished supernode's outer product, and returns its first row beyond this node's columns. */
    private int update(int node, int source) {
        double[] target = panels[node];
        double[] panel = panels[source];
        int[] at = rows[source];
        int width = width(node);
        int depth = width(source);
        int firstColumn = rows[node][0];
        int first = nextRow[source];
        int end = first;
        while (end < at.length && at[end] < firstColumn + width) {
            end++;
        }
        // Two rows by two columns at a time halves the loads. An odd last row or column is computed twice, stored once.
        for (int i = first; i < at.length; i += 2) {
            int i1 = Math.min(i + 1, at.length - 1);
            int row0 = panelRow[at[i]] * width - firstColumn;
            int row1 = panelRow[at[i1]] * width - firstColumn;
            for (int j = first; j < end && j <= i1; j += 2) {
                int j1 = Math.min(j + 1, end - 1);
                double sum00 = 0;
                double sum01 = 0;
                double sum10 = 0;
                double sum11 = 0;
                for (int k = 0; k < depth; k++) {
                    double a0 = panel[i * depth + k];
                    double a1 = panel[i1 * depth + k];
                    double b0 = panel[j * depth + k];
                    double b1 = panel[j1 * depth + k];
                    sum00 += a0 * b0;
                    sum01 += a0 * b1;
                    sum10 += a1 * b0;
                    sum11 += a1 * b1;
                }
                target[row0 + at[j]] -= sum00;
                target[row0 + at[j1]] -= j1 > j ? sum01 : 0;
                if (i1 > i) {
                    target[row1 + at[j]] -= sum10;
                    target[row1 + at[j1]] -= j1 > j ? sum11 : 0;
                }
            }
        }
        return end;
    }

    private static boolean factorPanel(double[] panel, int height, int width) {
        for (int j = 0; j < width; j++) {
            double pivot = panel[j * width + j] - dot(panel, j * width, panel, j * width, j);
            if (!(pivot > 0)) {
                return false;
            }
            panel[j * width + j] = Math.sqrt(pivot);
            double inverse = 1 / panel[j * width + j];
            for (int i = j + 1; i < height; i++) {
                panel[i * width + j] = (panel[i * width + j] - dot(panel, i * width, panel, j * width, j)) * inverse;
            }
        }
        return true;
    }

    private static double dot(double[] a, int fromA, double[] b, int fromB, int length) {
        double sum = 0;
        for (int k = 0; k < length; k++) {
            sum += a[fromA + k] * b[fromB + k];
        }
        return sum;
    }
}
