package org.leadline.methods.internal.register;

import org.jspecify.annotations.Nullable;
import org.leadline.geometry.Pose;
import org.leadline.geometry.PoseSigma;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Vectors;

/**
 * What the navigation says of one image.
 *
 * @param view the image's index in its model
 * @param position of the navigation's own point
 * @param attitude of the camera in the world; null where the navigation has none
 * @param lever where the navigation's point is, in the camera's frame
 * @param sigma NaN where it is not stated
 */
public record Station(int view, Vector3 position, @Nullable Rotation attitude, Vector3 lever, PoseSigma sigma) {
    /** Where the camera was, as far as the navigation alone can tell. */
    Vector3 centre() {
        return attitude == null ? position : position.minus(attitude.apply(lever));
    }

    Vector3 positionResidual(Pose worldFromCamera) {
        return worldFromCamera.apply(lever).minus(position);
    }

    Vector3 attitudeResidual(Pose worldFromCamera) {
        return attitude == null ? Vector3.ZERO : Vectors.turn(worldFromCamera.rotation(), attitude);
    }
}
