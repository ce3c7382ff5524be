package org.leadline.solver.internal;

import java.util.Arrays;
import java.util.List;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Matrix3;

/** Where a factor writes its residual and Jacobians. It starts as zeros, and one is reused for every factor. */
public final class Evaluation {
    /** Row by row: the Jacobians side by side, then the residual, so that one pass weights them all. */
    double[] values = new double[0];

    int rows;
    int width;
    private int[] firstColumn = new int[0];
    private boolean wantsJacobians;

    Evaluation() {}

    public boolean wantsJacobians() {
        return wantsJacobians;
    }

    public void residual(int row, double value) {
        values[row * width + width - 1] = value;
    }

    /** Three residuals from a row on. */
    public void residual(int row, Vector3 value) {
        residual(row, value.x());
        residual(row + 1, value.y());
        residual(row + 2, value.z());
    }

    /** The derivative of one residual by one component of the factor's block with this number. */
    public void jacobian(int block, int row, int component, double value) {
        values[row * width + firstColumn[block] + component] = value;
    }

    /** The derivatives of one residual by all of a block's components. */
    public void jacobian(int block, int row, double[] derivatives) {
        System.arraycopy(derivatives, 0, values, row * width + firstColumn[block], derivatives.length);
    }

    /** The derivatives of three residuals by one component. */
    public void jacobian(int block, int row, int component, Vector3 value) {
        jacobian(block, row, component, value.x());
        jacobian(block, row + 1, component, value.y());
        jacobian(block, row + 2, component, value.z());
    }

    /** The derivatives of three residuals by three components. */
    public void jacobian(int block, int row, int component, Matrix3 value) {
        int at = row * width + firstColumn[block] + component;
        put(at, value.x());
        put(at + width, value.y());
        put(at + 2 * width, value.z());
    }

    void evaluate(Factor factor, boolean withJacobians) {
        wantsJacobians = withJacobians;
        rows = factor.size();
        width = 1;
        if (withJacobians) {
            List<Block> blocks = factor.blocks();
            if (firstColumn.length < blocks.size()) {
                firstColumn = new int[blocks.size()];
            }
            for (int b = 0; b < blocks.size(); b++) {
                firstColumn[b] = width - 1;
                width += blocks.get(b).size();
            }
        }
        if (values.length < rows * width) {
            values = new double[rows * width];
        }
        Arrays.fill(values, 0, rows * width, 0);
        factor.evaluate(this);
    }

    int firstColumn(int block) {
        return firstColumn[block];
    }

    double residualAt(int row) {
        return values[row * width + width - 1];
    }

    /** The derivative of half the squared norm by one component of a block. */
    double gradient(int block, int component) {
        double sum = 0;
        for (int row = 0; row < rows; row++) {
            sum += values[row * width + firstColumn[block] + component] * residualAt(row);
        }
        return sum;
    }

    /** One row's Jacobian by a block, times a matrix, times its Jacobian by another. */
    double propagate(int row, int left, double[][] matrix, int right) {
        double sum = 0;
        for (int i = 0; i < matrix.length; i++) {
            double derivative = values[row * width + firstColumn[left] + i];
            for (int j = 0; derivative != 0 && j < matrix[i].length; j++) {
                sum += derivative * matrix[i][j] * values[row * width + firstColumn[right] + j];
            }
        }
        return sum;
    }

    double squaredNorm() {
        double sum = 0;
        for (int row = 0; row < rows; row++) {
            sum += residualAt(row) * residualAt(row);
        }
        return sum;
    }

    private void put(int at, Vector3 row) {
        values[at] = row.x();
        values[at + 1] = row.y();
        values[at + 2] = row.z();
    }
}
