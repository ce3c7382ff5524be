package org.leadline.methods.internal.calibrate.pairs;

import org.leadline.geometry.Pose;
import org.leadline.geometry.PoseSigma;
import org.leadline.geometry.Vector3;

/**
 * A camera pose and the navigation at the same instant.
 *
 * @param index of the pose in the camera's track
 * @param time on the camera's clock
 * @param velocity along the world's axes
 * @param spin about the world's axes
 * @param cameraCovariance as stated, along and about the board's axes; zero where it is not
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record PosePair(
        int index,
        double time,
        Pose worldFromBody,
        Vector3 velocity,
        Vector3 spin,
        PoseSigma navigationSigma,
        Pose boardFromCamera,
        double[] cameraCovariance) {

    public PosePair withCamera(Pose other) {
        return new PosePair(index, time, worldFromBody, velocity, spin, navigationSigma, other, cameraCovariance);
    }

    /** The navigation a moment later. */
    public Pose delayed(double delay) {
        return Statistics.moved(worldFromBody, delay, Statistics.six(velocity, spin));
    }

    public PosePair scaled(double scale) {
        return withCamera(new Pose(
                boardFromCamera.rotation(), boardFromCamera.translation().times(scale)));
    }
}
