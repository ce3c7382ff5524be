package org.leadline.methods.internal.locate;

import java.util.List;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Vectors;
import org.leadline.geometry.internal.camera.Lens;
import org.leadline.geometry.internal.camera.Pixel;

/** A corner's place on the board and in an image. */
record Match(int number, Vector3 onBoard, Pixel seen) {
    /** The residual, in pixels, of a corner that the lens could not have seen. */
    static final double UNSEEN = 1e5;

    double residual(Lens lens, Pose cameraFromBoard) {
        Pixel expected = lens.project(cameraFromBoard.apply(onBoard));
        return expected == null ? UNSEEN : expected.distanceTo(seen);
    }

    static Vector3 centre(List<Match> matches) {
        return Vectors.mean(matches, Match::onBoard);
    }

    /** Whether they leave the camera free to swing about a line. */
    static boolean inLine(List<Match> matches) {
        Vector3 first = matches.get(0).onBoard;
        Vector3 along = matches.get(1).onBoard.minus(first).normalized();
        return matches.stream()
                .allMatch(match -> match.onBoard.minus(first).cross(along).norm() < 1e-9);
    }
}
