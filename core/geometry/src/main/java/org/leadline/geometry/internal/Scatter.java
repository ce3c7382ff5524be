package org.leadline.geometry.internal;

import org.ejml.data.DMatrixRMaj;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.numeric.Svd;

/** Running moments of points, for plane fits. They are about the first, so that map coordinates keep their digits. */
public final class Scatter {
    private static final int SQUARINGS = 4;

    private final double[] sum = new double[3];
    // The lower triangle, row by row.
    private final double[] products = new double[6];
    private Vector3 origin = Vector3.ZERO;
    private int count;

    public void add(Vector3 point) {
        if (count++ == 0) {
            origin = point;
        }
        double x = point.x() - origin.x();
        double y = point.y() - origin.y();
        double z = point.z() - origin.z();
        sum[0] += x;
        sum[1] += y;
        sum[2] += z;
        products[0] += x * x;
        products[1] += y * x;
        products[2] += y * y;
        products[3] += z * x;
        products[4] += z * y;
        products[5] += z * z;
    }

    public int count() {
        return count;
    }

    public Vector3 centroid() {
        return origin.plus(Vector3.of(sum, 0).times(1.0 / count));
    }

    public Matrix3 covariance() {
        double xy = covariance(1, 0);
        double xz = covariance(2, 0);
        double yz = covariance(2, 1);
        return new Matrix3(
                new Vector3(covariance(0, 0), xy, xz),
                new Vector3(xy, covariance(1, 1), yz),
                new Vector3(xz, yz, covariance(2, 2)));
    }

    /** Least squares over at least one point. Points on one line give any plane through it. */
    public PlaneFit plane() {
        Svd axes = Svd.of(new DMatrixRMaj(covariance().toArray()));
        Vector3 normal = Vector3.of(axes.right(2), 0);
        double most = Math.max(normal.x(), Math.max(normal.y(), normal.z()));
        double least = Math.min(normal.x(), Math.min(normal.y(), normal.z()));
        // Adding zero clears the sign of a negative zero.
        Vector3 signed = normal.times(most < -least ? -1 : 1).plus(Vector3.ZERO);
        return new PlaneFit(centroid(), signed, Math.sqrt(axes.values()[2]), Math.sqrt(axes.values()[1]));
    }

    /**
     * Nearly the plane's normal, for the millions of patches of an ICP, on which a decomposition would take most of the
     * time. The least axis is the adjugate's greatest, which repeated squaring leaves in every row.
     */
    public static Vector3 quickNormal(Matrix3 covariance) {
        Matrix3 m = covariance.cofactors();
        for (int i = 0; i < SQUARINGS; i++) {
            m = m.times(1 / (m.x().x() + m.y().y() + m.z().z()));
            m = new Matrix3(m.times(m.x()), m.times(m.y()), m.times(m.z()));
        }
        return (m.x().x() > Math.max(m.y().y(), m.z().z()) ? m.x() : m.y().y() > m.z().z() ? m.y() : m.z())
                .normalized();
    }

    private double covariance(int row, int column) {
        return (products[row * (row + 1) / 2 + column] - sum[row] * sum[column] / count) / count;
    }
}
