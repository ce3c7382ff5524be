package org.leadline.geometry.internal;

import org.leadline.geometry.Rotation;
import org.leadline.geometry.Vector3;

/**
 * The sigmas of a rotation's roll, pitch and yaw, in radians. Those of roll and yaw grow as 1 / cos(pitch), since the
 * two turn about the same axis at gimbal lock.
 *
 * @param together the sigma of what stays known there: yaw - roll where the pitch is positive, and else yaw + roll
 */
public record EulerSigmas(Vector3 rollPitchYaw, double together) {
    /** Of an angle that is spread evenly round the circle. */
    public static final double ANY_ANGLE = Math.PI / Math.sqrt(3);

    /** From {@code first} on, the covariance is that of a turn about the parent's axes, applied on the left. */
    public static EulerSigmas of(Rotation rotation, double[][] covariance, int first) {
        double pitch = rotation.rollPitchYaw().y();
        double yaw = rotation.rollPitchYaw().z();
        // turn = dRoll (cos(pitch) ahead - sin(pitch) down) + dPitch across + dYaw down
        Vector3 ahead = new Vector3(Math.cos(yaw), Math.sin(yaw), 0);
        Vector3 across = new Vector3(-Math.sin(yaw), Math.cos(yaw), 0);
        Vector3 down = Vectors.AXES.get(2);
        double ofAhead = along(ahead, covariance, first);
        double ofYaw = along(down.plus(ahead.times(Math.tan(pitch))), covariance, first);
        // Close to the pole a turn about the level axis ahead changes the pitch too, by hypot(toPole, turn) - toPole.
        double toPole = Math.PI / 2 - Math.abs(pitch);
        double ofPitch = Math.hypot(along(across, covariance, first), Math.hypot(toPole, ofAhead) - toPole);
        double rest = (pitch > 0 ? -1 : 1) * Math.tan(toPole / 2);
        return new EulerSigmas(
                new Vector3(Math.min(ANY_ANGLE, ofAhead / Math.cos(pitch)), ofPitch, Math.min(ANY_ANGLE, ofYaw)),
                along(down.plus(ahead.times(rest)), covariance, first));
    }

    private static double along(Vector3 direction, double[][] covariance, int first) {
        double[] weights = direction.toArray();
        double variance = 0;
        for (int row = 0; row < 3; row++) {
            variance += weights[row] * direction.dot(Vector3.of(covariance[first + row], first));
        }
        return Math.sqrt(Math.max(0, variance));
    }
}
