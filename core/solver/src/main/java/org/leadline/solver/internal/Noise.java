package org.leadline.solver.internal;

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
        int size = information.length;
        double[] root = new double[size * size];
        for (int i = 0; i < size; i++) {
            for (int j = i; j < size; j++) {
                double rest = information[i][j];
                for (int k = 0; k < i; k++) {
                    rest -= root[k * size + i] * root[k * size + j];
                }
                if (!Double.isFinite(rest) || (i == j && rest <= 0)) {
                    throw new IllegalArgumentException("the information matrix is not finite and positive definite");
                }
                root[i * size + j] = i == j ? Math.sqrt(rest) : rest / root[i * size + i];
            }
        }
        return new Noise(size, root);
    }

    int size() {
        return size;
    }

    /** Multiplies by U in place: a row needs only those below it. */
    void whiten(Evaluation evaluation) {
        double[] values = evaluation.values;
        int width = evaluation.width;
        for (int i = 0; i < size && root.length > 0; i++) {
            double diagonal = root[i * size + i];
            for (int c = 0; c < width; c++) {
                values[i * width + c] *= diagonal;
            }
            for (int k = i + 1; k < size; k++) {
                double coupling = root[i * size + k];
                if (coupling != 0) {
                    for (int c = 0; c < width; c++) {
                        values[i * width + c] += coupling * values[k * width + c];
                    }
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
