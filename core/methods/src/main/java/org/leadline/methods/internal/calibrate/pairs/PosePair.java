package org.leadline.methods.internal.calibrate.pairs;

import org.leadline.geometry.Pose;
import org.leadline.geometry.PoseSigma;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Vectors;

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

    public Vector3 position() {
        return worldFromBody.translation();
    }

    Rotation attitude() {
        return worldFromBody.rotation();
    }

    Vector3 cameraPosition() {
        return boardFromCamera.translation();
    }

    Rotation cameraAttitude() {
        return boardFromCamera.rotation();
    }

    public PosePair withCamera(Pose other) {
        return new PosePair(index, time, worldFromBody, velocity, spin, navigationSigma, other, cameraCovariance);
    }

    public PosePair withNavigation(Pose other) {
        return new PosePair(index, time, other, velocity, spin, navigationSigma, boardFromCamera, cameraCovariance);
    }

    /** The navigation a moment later. */
    public Pose delayed(double delay) {
        return Vectors.moved(worldFromBody, delay, Vectors.six(velocity, spin));
    }

    public PosePair scaled(double scale) {
        return withCamera(new Pose(cameraAttitude(), cameraPosition().times(scale)));
    }
}
