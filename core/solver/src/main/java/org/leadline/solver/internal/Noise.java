package org.leadline.solver.internal;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;

/** A measurement's Gaussian noise, as the upper triangular square root U of its information matrix U'U. */
public final class Noise {
    private final int size;
    private final double[] root;

    private Noise(int size, double[] root) {
        this.size = size;
        this.root = root;
    }

    /** For a factor that whitens its own residuals. */
    public static Noise unit(int size) {
        return new Noise(size, new double[0]);
    }

    /** Independent residuals with these standard deviations. */
    public static Noise ofSigmas(double... sigmas) {
        int size = sigmas.length;
        double[][] information = new double[size][size];
        for (int i = 0; i < size; i++) {
            information[i][i] = 1 / (sigmas[i] * sigmas[i]);
        }
        return ofInformation(information);
    }

    /** From the inverse of the covariance, of which only the upper triangle is read. */
    public static Noise ofInformation(double[][] information) {
        DMatrixRMaj root = new DMatrixRMaj(information);
        if (!new CholeskyDecompositionInner_DDRM(false).decompose(root) || MatrixFeatures_DDRM.hasUncountable(root)) {
            throw new IllegalArgumentException("the information matrix is not finite and positive definite");
        }
        return new Noise(root.numRows, root.data);
    }

    int size() {
        return size;
    }

    /** Multiplies by U in place: a row needs only those below it. */
    void whiten(Evaluation evaluation) {
        double[] values = evaluation.values;
        int width = evaluation.width;
        if (root.length == 0) {
            return;
        }
        int i = 0;
        for (; i + 3 <= size; i += 3) {
            whitenThree(values, width, i);
        }
        for (; i < size; i++) {
            for (int c = 0; c < width; c++) {
                double sum = 0;
                for (int k = i; k < size; k++) {
                    sum += root[i * size + k] * values[k * width + c];
                }
                values[i * width + c] = sum;
            }
        }
    }

    /** Three rows in one pass, since the rows are too short to pay for a loop each. */
    private void whitenThree(double[] values, int width, int i) {
        int first = i * size;
        int second = first + size;
        int third = second + size;
        int start = i * width;
        for (int at = start; at < start + width; at++) {
            double y = values[at + width];
            double z = values[at + 2 * width];
            values[at] = root[first + i] * values[at] + root[first + i + 1] * y + root[first + i + 2] * z;
            values[at + width] = root[second + i + 1] * y + root[second + i + 2] * z;
            values[at + 2 * width] = root[third + i + 2] * z;
        }
        for (int k = i + 3; k < size; k++) {
            double x = root[first + k];
            double y = root[second + k];
            double z = root[third + k];
            if (x != 0 || y != 0 || z != 0) {
                for (int c = 0; c < width; c++) {
                    double below = values[k * width + c];
                    values[start + c] += x * below;
                    values[start + width + c] += y * below;
                    values[start + 2 * width + c] += z * below;
                }
            }
        }
    }

    double[] transposeTimes(double[] vector) {
        if (root.length == 0) {
            return vector;
        }
        double[] product = new double[size];
        for (int i = 0; i < size; i++) {
            for (int j = i; j < size; j++) {
                product[j] += root[i * size + j] * vector[i];
            }
        }
        return product;
    }
}
