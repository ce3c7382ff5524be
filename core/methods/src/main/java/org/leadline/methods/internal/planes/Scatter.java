package org.leadline.methods.internal.planes;

import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.PlaneFit;

/** Running moments of points, about the first so that map coordinates keep their digits. */
final class Scatter {
    private final double[] sum = new double[3];
    // The lower triangle, row by row.
    private final double[] products = new double[6];
    private Vector3 origin = Vector3.ZERO;
    private int count;

    void add(Vector3 point) {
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

    /** Of at least one point. */
    Plane plane() {
        double[][] covariance = new double[3][3];
        for (int row = 0; row < 3; row++) {
            for (int column = 0; column <= row; column++) {
                covariance[row][column] =
                        (products[row * (row + 1) / 2 + column] - sum[row] * sum[column] / count) / count;
                covariance[column][row] = covariance[row][column];
            }
        }
        EigenDecompositionSymmetric axes = new EigenDecompositionSymmetric(new Array2DRowRealMatrix(covariance, false));
        double[] least = axes.getEigenvector(2).toArray();
        return new Plane(
                new PlaneFit(
                        origin.plus(new Vector3(sum[0], sum[1], sum[2]).times(1.0 / count)),
                        new Vector3(least[0], least[1], least[2])),
                Math.sqrt(Math.max(0, axes.getEigenvalue(2))),
                Math.sqrt(Math.max(0, axes.getEigenvalue(1))),
                count);
    }
}
