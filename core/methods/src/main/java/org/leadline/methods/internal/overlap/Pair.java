package org.leadline.methods.internal.overlap;

import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.numeric.Matrices;

/**
 * A point and the plane that another pass saw under it, to first order in the unknowns.
 *
 * @param jacobian of the distance, by each unknown in units of its useful sigma
 * @param falseJacobians two vectors whose outer products sum to the covariance that the normal's noise gives the Jacobian
 */
record Pair(
        double distance,
        Vector3 place,
        Vector3 normal,
        double[] jacobian,
        double[][] falseJacobians,
        double thickness,
        double roughness,
        double time,
        double otherTime) {
    double distanceAfter(double[] step) {
        return distance + Matrices.dot(jacobian, step);
    }
}
