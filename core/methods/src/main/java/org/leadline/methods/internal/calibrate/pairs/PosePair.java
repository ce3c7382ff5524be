package org.leadline.methods.internal.calibrate.pairs;

import org.leadline.geometry.Pose;
import org.leadline.geometry.PoseSigma;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Vector3;

/**
 * A camera pose and the navigation at the same instant.
 *
 * @param index of the pose in the camera's track
 * @param time on the camera's clock
 */
public record PosePair(int index, double time, Pose worldFromBody, PoseSigma navigationSigma, Pose boardFromCamera) {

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
        return new PosePair(index, time, worldFromBody, navigationSigma, other);
    }

    public PosePair withNavigation(Pose other) {
        return new PosePair(index, time, other, navigationSigma, boardFromCamera);
    }

    public PosePair scaled(double scale) {
        return withCamera(new Pose(cameraAttitude(), cameraPosition().times(scale)));
    }
}
