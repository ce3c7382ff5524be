package org.leadline.solver.internal;

import java.util.Arrays;
import java.util.List;

/** A problem linearised at its blocks' present values: {@code J'WJ step = -J'Wr}. Held components get no step. */
final class NormalEquations {
    /** Damping is relative to the diagonal, but must also reach a component that nothing depends on. */
    private static final double LEAST_DIAGONAL = 1e-6;

    final List<Term> terms;
    final Ordering ordering;
    final BlockMatrix matrix;
    final double[] gradient;
    final double[] damping;

    private final SparseCholesky cholesky;
    private final Evaluation evaluation = new Evaluation();

    NormalEquations(List<Term> terms) {
        this.terms = terms;
        ordering = new Ordering(terms);
        matrix = new BlockMatrix(
                Arrays.stream(ordering.blocks).mapToInt(Block::size).toArray(), ordering.lowerPattern());
        gradient = new double[matrix.size()];
        damping = new double[matrix.size()];
        cholesky = new SparseCholesky(matrix);
    }

    double cost() {
        double cost = 0;
        for (Term term : terms) {
            cost += term.loss().cost(term.evaluate(evaluation, false));
        }
        return cost;
    }

    /** Fills the matrix and the gradient, and returns the cost. */
    double linearise() {
        Arrays.fill(matrix.values, 0);
        Arrays.fill(gradient, 0);
        double cost = 0;
        for (int t = 0; t < terms.size(); t++) {
            Term term = terms.get(t);
            double squared = term.evaluate(evaluation, true);
            cost += term.loss().cost(squared);
            accumulate(ordering.places[t], term.loss().weight(squared));
        }
        if (!Double.isFinite(cost + Arrays.stream(gradient).sum())) {
            throw new IllegalStateException("a factor's residual or Jacobian is not finite");
        }
        return cost;
    }

    /** Factors with this fraction of the diagonal added. False if rounding left that indefinite. */
    boolean factor(double relativeDamping) {
        for (int place = 0; place < ordering.blocks.length; place++) {
            for (int c = 0; c < matrix.size(place); c++) {
                damping[matrix.start[place] + c] = ordering.blocks[place].isHeld(c)
                        ? 1
                        : relativeDamping * Math.max(diagonal(place, c), LEAST_DIAGONAL);
            }
        }
        return cholesky.factor(damping);
    }

    double diagonal(int place, int component) {
        return matrix.values[matrix.diagonalOffset(place, component)];
    }

    void solve(double[] rightHandSide) {
        cholesky.solve(rightHandSide);
    }

    SelectedInverse selectedInverse() {
        return cholesky.selectedInverse();
    }

    /** Adds to the matrix between two blocks that share a factor, or of one block. */
    void addInformation(Block first, Block second, double[] information) {
        int row = ordering.place(first);
        int column = ordering.place(second);
        if (row == Ordering.FIXED || column == Ordering.FIXED) {
            return;
        }
        int at = matrix.offset(Math.max(row, column), Math.min(row, column));
        for (int i = 0; i < first.size(); i++) {
            for (int j = 0; j < second.size(); j++) {
                if (!first.isHeld(i) && !second.isHeld(j)) {
                    matrix.values[at + (row >= column ? i * second.size() + j : j * first.size() + i)] +=
                            information[i * second.size() + j];
                }
            }
        }
    }

    void move(double[] step) {
        for (int place = 0; place < ordering.blocks.length; place++) {
            ordering.blocks[place].move(step, matrix.start[place]);
        }
    }

    private void accumulate(int[] places, double weight) {
        for (int a = 0; a < places.length; a++) {
            if (places[a] != Ordering.FIXED) {
                clearHeld(ordering.blocks[places[a]], evaluation.firstColumn(a));
            }
        }
        for (int a = 0; a < places.length; a++) {
            int row = places[a];
            if (row == Ordering.FIXED) {
                continue;
            }
            int left = evaluation.firstColumn(a);
            addProduct(gradient, matrix.start[row], left, matrix.size(row), evaluation.width - 1, 1, weight);
            for (int b = 0; b < places.length; b++) {
                int column = places[b];
                if (column != Ordering.FIXED && column <= row) {
                    int at = matrix.offset(row, column);
                    int right = evaluation.firstColumn(b);
                    addProduct(matrix.values, at, left, matrix.size(row), right, matrix.size(column), weight);
                }
            }
        }
    }

    private void clearHeld(Block block, int firstColumn) {
        for (int c = 0; c < block.size(); c++) {
            if (block.isHeld(c)) {
                for (int row = 0; row < evaluation.rows; row++) {
                    evaluation.values[row * evaluation.width + firstColumn + c] = 0;
                }
            }
        }
    }

    /** Adds {@code weight A'B}, where A and B are runs of the evaluation's columns. */
    private void addProduct(double[] sum, int at, int left, int height, int right, int width, double weight) {
        double[] values = evaluation.values;
        int stride = evaluation.width;
        int end = evaluation.rows * stride;
        int tiledHeight = height - height % 3;
        int tiledWidth = width - width % 3;
        for (int i = 0; i < tiledHeight; i += 3) {
            for (int j = 0; j < tiledWidth; j += 3) {
                if (left == right && j < i) {
                    mirrorTile(sum, at + i * width + j, at + j * width + i, width);
                } else {
                    addTile(sum, at + i * width + j, width, left + i, right + j, weight);
                }
            }
        }
        for (int i = 0; i < height; i++) {
            for (int j = i < tiledHeight ? tiledWidth : 0; j < width; j++) {
                double product = 0;
                for (int first = 0; first < end; first += stride) {
                    product += values[first + left + i] * values[first + right + j];
                }
                sum[at + i * width + j] += weight * product;
            }
        }
    }

    private static void mirrorTile(double[] block, int to, int from, int width) {
        for (int i = 0; i < 3; i++) {
            block[to + i * width] = block[from + i];
            block[to + i * width + 1] = block[from + width + i];
            block[to + i * width + 2] = block[from + 2 * width + i];
        }
    }

    /** As {@link #addProduct} for three columns by three, whose sums stay in registers. */
    private void addTile(double[] sum, int at, int width, int left, int right, double weight) {
        double[] values = evaluation.values;
        int stride = evaluation.width;
        double sum00 = 0;
        double sum01 = 0;
        double sum02 = 0;
        double sum10 = 0;
        double sum11 = 0;
        double sum12 = 0;
        double sum20 = 0;
        double sum21 = 0;
        double sum22 = 0;
        for (int first = 0, end = evaluation.rows * stride; first < end; first += stride) {
            double a0 = values[first + left];
            double a1 = values[first + left + 1];
            double a2 = values[first + left + 2];
            if (a0 == 0 && a1 == 0 && a2 == 0) {
                continue;
            }
            double b0 = values[first + right];
            double b1 = values[first + right + 1];
            double b2 = values[first + right + 2];
            sum00 += a0 * b0;
            sum01 += a0 * b1;
            sum02 += a0 * b2;
            sum10 += a1 * b0;
            sum11 += a1 * b1;
            sum12 += a1 * b2;
            sum20 += a2 * b0;
            sum21 += a2 * b1;
            sum22 += a2 * b2;
        }
        sum[at] += weight * sum00;
        sum[at + 1] += weight * sum01;
        sum[at + 2] += weight * sum02;
        sum[at + width] += weight * sum10;
        sum[at + width + 1] += weight * sum11;
        sum[at + width + 2] += weight * sum12;
        sum[at + 2 * width] += weight * sum20;
        sum[at + 2 * width + 1] += weight * sum21;
        sum[at + 2 * width + 2] += weight * sum22;
    }
}
