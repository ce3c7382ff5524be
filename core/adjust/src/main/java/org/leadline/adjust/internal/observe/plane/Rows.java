package org.leadline.adjust.internal.observe.plane;

/** Many weighted equations, kept as the few that give the same normal equations. The last column is the residual. */
final class Rows {
    /** A column that the others explain to within this share of its square holds only rounding. */
    private static final double DEPENDENT = 1e-12;

    private final int unknowns;
    /** The upper triangle of their products. */
    private final double[][] products;

    private int count;

    Rows(int unknowns) {
        this.unknowns = unknowns;
        products = new double[unknowns][unknowns + 1];
    }

    void add(double[] row, double weight) {
        count++;
        for (int i = 0; i < unknowns; i++) {
            double[] sums = products[i];
            double weighted = weight * row[i];
            for (int j = i; j <= unknowns; j++) {
                sums[j] += weighted * row[j];
            }
        }
    }

    /**
     * Their Cholesky factor, with one row for each equation or each unknown, whichever are fewer. The pivot is always the
     * column that is least explained so far, so rows that are cut off hold nothing. It can be taken once.
     */
    double[][] compress() {
        double[] squares = new double[unknowns];
        for (int i = 0; i < unknowns; i++) {
            squares[i] = products[i][i];
            for (int j = 0; j < i; j++) {
                products[i][j] = products[j][i];
            }
        }
        double[][] rows = new double[Math.min(count, unknowns)][unknowns + 1];
        for (double[] row : rows) {
            int pivot = -1;
            double most = DEPENDENT;
            for (int i = 0; i < unknowns; i++) {
                if (products[i][i] > most * squares[i] && squares[i] > 0) {
                    most = products[i][i] / squares[i];
                    pivot = i;
                }
            }
            if (pivot < 0) {
                break;
            }
            eliminate(pivot, row);
        }
        return rows;
    }

    private void eliminate(int pivot, double[] row) {
        double root = Math.sqrt(products[pivot][pivot]);
        for (int j = 0; j <= unknowns; j++) {
            row[j] = products[pivot][j] / root;
        }
        for (int i = 0; i < unknowns; i++) {
            for (int j = 0; j <= unknowns; j++) {
                products[i][j] -= row[i] * row[j];
            }
        }
    }
}
