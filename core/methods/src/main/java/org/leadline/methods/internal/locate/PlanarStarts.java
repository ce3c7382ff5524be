package org.leadline.methods.internal.locate;

import static org.ejml.dense.row.CommonOps_DDRM.extract;

import java.util.List;
import java.util.Objects;
import org.ejml.data.DMatrixRMaj;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Similarity;
import org.leadline.geometry.internal.Vectors;
import org.leadline.geometry.internal.camera.Lens;
import org.leadline.geometry.internal.camera.Ray;
import org.leadline.geometry.internal.numeric.Matrices;
import org.leadline.geometry.internal.numeric.Svd;

/**
 * First guesses for a pose against a plane. Seen from afar the board's image is an affine map of it, which shows how
 * much the board is tilted but not which way: so there are two, each the other's mirror image along the line of sight.
 */
final class PlanarStarts {
    private static final Vector3 FORWARD = new Vector3(0, 0, 1);

    private PlanarStarts() {}

    /** Two values of boardFromCamera, or none. Every corner must have a ray, and they must not be in a line. */
    static List<Pose> of(Lens lens, List<Match> matches) {
        List<Ray> rays = matches.stream()
                .map(match -> Objects.requireNonNull(
                        lens.ray(match.seen().u(), match.seen().v())))
                .toList();
        Vector3 sight = Vectors.mean(rays, Ray::direction).normalized();
        Rotation cameraFromView = turning(FORWARD, sight);
        Vector3 centre = Match.centre(matches);
        double[][] board = new double[matches.size()][];
        double[][] image = new double[matches.size()][];
        for (int i = 0; i < matches.size(); i++) {
            Vector3 point = matches.get(i).onBoard().minus(centre);
            Vector3 inView = cameraFromView.inverse().apply(rays.get(i).direction());
            board[i] = new double[] {point.x(), point.y(), 1};
            image[i] = new double[] {inView.x() / inView.z(), inView.y() / inView.z()};
        }
        DMatrixRMaj affine = Matrices.leastSquares(new DMatrixRMaj(board), new DMatrixRMaj(image));
        Svd linear = Svd.of(extract(affine, 0, 2, 0, 2));
        double range = 1 / linear.values()[0];
        if (!(range > 1e-6 && range < 1e6)) {
            return List.of();
        }
        double cosTilt = linear.values()[1] * range;
        double sinTilt = Math.sqrt(Math.max(0, 1 - cosTilt * cosTilt));
        double[] downhill = linear.left(1);
        Vector3 x = new Vector3(affine.get(0, 0) * range, affine.get(0, 1) * range, sinTilt * downhill[0]);
        Vector3 y = new Vector3(affine.get(1, 0) * range, affine.get(1, 1) * range, sinTilt * downhill[1]);
        Rotation cameraFromBoard = cameraFromView.compose(Similarity.withAxes(x, y));
        Vector3 origin = Vectors.mean(rays, Ray::origin);
        Vector3 toCentre = cameraFromView
                .apply(new Vector3(affine.get(2, 0), affine.get(2, 1), 1))
                .times(range);
        Pose first = new Pose(cameraFromBoard, origin.plus(toCentre).minus(cameraFromBoard.apply(centre))).inverse();
        return List.of(first, mirrored(first, centre));
    }

    /** The other boardFromCamera from which the board around {@code centre} looks the same, but for perspective. */
    static Pose mirrored(Pose boardFromCamera, Vector3 centre) {
        Vector3 sight = centre.minus(boardFromCamera.translation()).normalized();
        // Half turns about the line of sight and about the board's normal: for a flat board, that is the mirror image.
        Rotation swing = Rotation.exp(FORWARD.times(Math.PI)).compose(Rotation.exp(sight.times(Math.PI)));
        return new Pose(swing, centre.minus(swing.apply(centre))).compose(boardFromCamera);
    }

    private static Rotation turning(Vector3 from, Vector3 to) {
        Vector3 axis = from.cross(to);
        return Rotation.ofQuaternion(axis.x(), axis.y(), axis.z(), 1 + from.dot(to));
    }
}
