package org.leadline.methods.internal.calibrate;

import java.util.Locale;
import org.leadline.adjust.internal.observe.board.Matrix6;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Vectors;

/** A step that mends camera poses which were written in another form than {@code boardFromCamera}, in the order taken. */
public enum CameraFix {
    W_FIRST("the quaternion's w comes first, where x is read"),
    W_LAST("the quaternion's w comes last, where z is read"),
    INVERSE("they are cameraFromBoard, as OpenCV's solvePnP gives it (a navigation that is inverted looks the same)"),
    INVERSE_ROTATION("the rotation and the position are for opposite directions, the rotation being cameraFromBoard's"),
    INVERSE_POSITION("the rotation and the position are for opposite directions, the position being cameraFromBoard's");

    /** What it says of the poses that need it. */
    final String mistake;

    CameraFix(String mistake) {
        this.mistake = mistake;
    }

    public String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Whether it concerns the quaternion's order. A pose needs at most one that does, and one that does not. */
    public boolean reorders() {
        return this == W_FIRST || this == W_LAST;
    }

    public Pose apply(Pose pose) {
        Rotation rotation = pose.rotation();
        Vector3 position = pose.translation();
        double[] q = rotation.quaternion();
        return switch (this) {
            case W_FIRST -> new Pose(Rotation.ofQuaternion(q[1], q[2], q[3], q[0]), position);
            case W_LAST -> new Pose(Rotation.ofQuaternion(q[3], q[0], q[1], q[2]), position);
            case INVERSE -> pose.inverse();
            case INVERSE_ROTATION -> new Pose(rotation.inverse(), position);
            case INVERSE_POSITION -> new Pose(rotation, rotation.apply(position).times(-1));
        };
    }

    Pose undo(Pose pose) {
        return switch (this) {
            case W_FIRST -> W_LAST.apply(pose);
            case W_LAST -> W_FIRST.apply(pose);
            case INVERSE, INVERSE_ROTATION -> apply(pose);
            case INVERSE_POSITION -> new Pose(pose.rotation(), pose.inverse().translation());
        };
    }

    /** The covariance of the mended pose, from that of the given one. Both are along and about the parent's axes. */
    public double[] apply(Pose pose, double[] covariance) {
        if (reorders()) {
            return covariance;
        }
        double step = 1e-6;
        double[] jacobian = new double[36];
        for (int column = 0; column < 6; column++) {
            double[] unit = new double[6];
            unit[column] = 1;
            double[] moved =
                    Vectors.difference(apply(Vectors.moved(pose, step, unit)), apply(Vectors.moved(pose, -step, unit)));
            for (int row = 0; row < 6; row++) {
                jacobian[6 * row + column] = moved[row] / (2 * step);
            }
        }
        return Matrix6.propagated(jacobian, covariance);
    }
}
