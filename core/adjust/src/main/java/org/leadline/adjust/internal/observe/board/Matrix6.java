package org.leadline.adjust.internal.observe.board;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.numeric.Matrices;

/** 6x6 matrices as 36 numbers by rows. An adjustment takes a million products, which EJML's general ones make slow. */
public final class Matrix6 {
    private Matrix6() {}

    public static double[] diagonal(double position, double rotation) {
        return CommonOps_DDRM.diag(position, position, position, rotation, rotation, rotation).data;
    }

    /** What a shift and a turn about a point become at {@code arm} from that point. */
    public static double[] carried(Vector3 arm) {
        double[] m = diagonal(1, 1);
        m[4] = arm.z();
        m[5] = -arm.y();
        m[9] = -arm.z();
        m[11] = arm.x();
        m[15] = arm.y();
        m[16] = -arm.x();
        return m;
    }

    /** Takes a shift and a turn into other axes. */
    public static double[] turned(Rotation rotation) {
        double[] r = rotation.matrix();
        double[] m = new double[36];
        for (int i = 0; i < 3; i++) {
            System.arraycopy(r, 3 * i, m, 6 * i, 3);
            System.arraycopy(r, 3 * i, m, 6 * i + 21, 3);
        }
        return m;
    }

    /** {@code a + factor b}, for vectors too. */
    public static double[] plus(double[] a, double factor, double[] b) {
        double[] sum = new double[a.length];
        for (int i = 0; i < sum.length; i++) {
            sum[i] = a[i] + factor * b[i];
        }
        return sum;
    }

    public static double[] times(double[] a, double[] b) {
        double[] m = new double[36];
        for (int i = 0; i < 36; i += 6) {
            for (int j = 0; j < 6; j++) {
                m[i + j] = a[i] * b[j]
                        + a[i + 1] * b[6 + j]
                        + a[i + 2] * b[12 + j]
                        + a[i + 3] * b[18 + j]
                        + a[i + 4] * b[24 + j]
                        + a[i + 5] * b[30 + j];
            }
        }
        return m;
    }

    public static double[] apply(double[] a, double[] v) {
        return Matrices.times(DMatrixRMaj.wrap(6, 6, a), v);
    }

    public static double[] transposed(double[] a) {
        return CommonOps_DDRM.transpose(DMatrixRMaj.wrap(6, 6, a), null).data;
    }

    /** {@code a s a'} for a symmetric {@code s}, exactly symmetric. */
    public static double[] propagated(double[] a, double[] s) {
        double[] left = times(a, s);
        double[] m = new double[36];
        for (int i = 0; i < 6; i++) {
            for (int j = 0; j <= i; j++) {
                double sum = 0;
                for (int k = 0; k < 6; k++) {
                    sum += left[6 * i + k] * a[6 * j + k];
                }
                m[6 * i + j] = sum;
                m[6 * j + i] = sum;
            }
        }
        return m;
    }

    /** Inverts a covariance in place by symmetric sweeps, and returns its determinant. */
    public static double invert(double[] m) {
        double determinant = 1;
        double[] least = {m[0], m[7], m[14], m[21], m[28], m[35]};
        double[] row = new double[6];
        for (int k = 0; k < 6; k++) {
            // Rounding must not make a nearly singular covariance indefinite.
            double pivot = Math.max(m[7 * k], 1e-10 * Math.abs(least[k]) + 1e-30);
            double inverse = 1 / pivot;
            determinant *= pivot;
            System.arraycopy(m, 6 * k, row, 0, 6);
            for (int i = 0; i < 6; i++) {
                for (int j = 0; j < 6; j++) {
                    m[6 * i + j] -= row[i] * row[j] * inverse;
                }
            }
            for (int i = 0; i < 6; i++) {
                m[6 * i + k] = row[i] * inverse;
                m[6 * k + i] = row[i] * inverse;
            }
            m[7 * k] = -inverse;
        }
        for (int i = 0; i < 36; i++) {
            m[i] = -m[i];
        }
        return determinant;
    }

    public static double[] inverse(double[] covariance) {
        double[] m = covariance.clone();
        invert(m);
        return m;
    }

    /** The upper triangular U of an information matrix U'U, which whitens a residual. */
    static double[] root(double[] information) {
        DMatrixRMaj root = DMatrixRMaj.wrap(6, 6, information.clone());
        new CholeskyDecompositionInner_DDRM(false).decompose(root);
        return root.data;
    }

    static double[][] rows(double[] m) {
        double[][] rows = new double[6][];
        Arrays.setAll(rows, i -> Arrays.copyOfRange(m, 6 * i, 6 * i + 6));
        return rows;
    }
}
