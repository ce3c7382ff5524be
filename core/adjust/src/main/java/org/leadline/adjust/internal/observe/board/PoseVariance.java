package org.leadline.adjust.internal.observe.board;

import java.util.Arrays;
import org.ejml.dense.row.CommonOps_DDRM;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Vector3;

/** Turns sigma columns into a covariance along and about the axes of a pose's parent frame. */
public final class PoseVariance {
    private PoseVariance() {}

    /** The sigmas are of position, roll, pitch and yaw. One that is not known counts as zero. */
    public static double[] of(Pose pose, double[] sigmas) {
        double[] variances = new double[6];
        Arrays.setAll(variances, i -> Double.isFinite(sigmas[i]) ? sigmas[i] * sigmas[i] : 0);
        // Roll and yaw share an axis at gimbal lock, so exact propagation would claim no error at all about a third.
        // As the pitch steepens, each is instead given the larger of the sigmas that it may stand for.
        Vector3 angles = pose.rotation().rollPitchYaw();
        double steep = Math.pow(Math.sin(angles.y()), 2);
        double roll = variances[3];
        variances[3] += steep * Math.max(0, variances[4] - roll);
        variances[5] += steep * Math.max(0, roll - variances[5]);
        double[] covariance = CommonOps_DDRM.diag(variances).data;
        double sine = Math.sin(angles.z());
        double excess = variances[3] - variances[4];
        covariance[21] -= excess * sine * sine;
        covariance[28] += excess * sine * sine;
        covariance[22] = excess * sine * Math.cos(angles.z());
        covariance[27] = covariance[22];
        return covariance;
    }
}
