package org.leadline.solver.internal;

import java.util.Arrays;

/** A right-looking supernodal Cholesky factorisation. Its storage is laid out once and reused by every factorisation. */
final class SparseCholesky {
    private final BlockMatrix matrix;
    private final int[] firstBlock;
    private final int[][] rows;
    private final double[][] panels;
    private final int[] nodeOfColumn;
    private final int[] panelRow;
    private final Destination destination;
    private final WidePanel wide;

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
        int greatestHeight = Arrays.stream(rows).mapToInt(at -> at.length).max().orElse(0);
        destination = new Destination(greatestHeight);
        wide = new WidePanel(greatestHeight);
    }

    /** Factors the matrix with {@code damping} added to its diagonal. False if that is not positive definite. */
    boolean factor(double[] damping) {
        for (int node = 0; node < rows.length; node++) {
            load(node, damping);
        }
        for (int node = 0; node < rows.length; node++) {
            if (!eliminate(node)) {
                return false;
            }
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

    /** Factors a supernode's panel, and subtracts its outer product from the later ones. */
    private boolean eliminate(int node) {
        int[] at = rows[node];
        double[] panel = panels[node];
        int width = width(node);
        boolean isWide = WidePanel.suits(at.length, width);
        if (!(isWide ? wide.factor(panel, at.length, width) : NarrowPanel.factor(panel, at.length, width))) {
            return false;
        }
        for (int first = width; first < at.length; first = destination.end) {
            int target = nodeOfColumn[at[first]];
            destination.aim(at, first, rows[target], panels[target]);
            if (isWide) {
                wide.update(width, destination);
            } else {
                NarrowPanel.update(panel, width, destination);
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
