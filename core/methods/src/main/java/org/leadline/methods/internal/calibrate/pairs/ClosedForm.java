package org.leadline.methods.internal.calibrate.pairs;

import static org.ejml.dense.row.CommonOps_DDRM.det;
import static org.ejml.dense.row.CommonOps_DDRM.divide;
import static org.ejml.dense.row.CommonOps_DDRM.extract;
import static org.ejml.dense.row.CommonOps_DDRM.extractColumn;
import static org.leadline.geometry.internal.Similarity.nearestRotation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Matrix3;
import org.leadline.geometry.internal.Similarity;
import org.leadline.geometry.internal.Vectors;
import org.leadline.geometry.internal.numeric.Matrices;
import org.leadline.geometry.internal.numeric.Quantiles;
import org.leadline.geometry.internal.numeric.Svd;

/**
 * A start that needs no guess. The board's rotation comes from the attitudes (Shah 2013) where the vehicle turns about
 * two axes, with the positions' help where it turns about one, and from the positions where it does not turn. Each is
 * tried and the best fit kept; the rest then follows linearly.
 */
public final class ClosedForm {
    /** The first removes the gross poses, and the second those that they hid. */
    private static final int TRIMS = 2;

    /** The second mends what the first scale did to the rotation; the adjustment does the rest. */
    private static final int SCALE_PASSES = 2;

    /** Fewer cannot spare a pose, and their medians are chance. */
    private static final int FEWEST_TO_TRIM = 10;

    /** Over four sigmas of Gaussian noise in three axes, so hardly a good pose is lost. */
    private static final double TRIM_MEDIANS = 3;

    /** Decides what the data leave open, and nothing else. */
    private static final double RIDGE = 1e-9;

    private ClosedForm() {}

    public static Alignment fit(List<PosePair> pairs) {
        Alignment alignment = bestOf(pairs);
        for (int trim = 0; trim < TRIMS; trim++) {
            alignment = bestOf(trimmed(pairs, alignment));
        }
        return alignment;
    }

    /** Metres per unit of the camera's positions: from how far each track spreads, then fitted with the lever arm. */
    public static double scale(List<PosePair> pairs) {
        double scale = spread(pairs, PosePair::position) / spread(pairs, PosePair::cameraPosition);
        for (int pass = 0; pass < SCALE_PASSES; pass++) {
            double tried = scale;
            List<PosePair> scaled =
                    pairs.stream().map(pair -> pair.scaled(tried)).toList();
            Alignment alignment = fit(scaled);
            double change = regress(trimmed(scaled, alignment), pair -> {
                Matrix3 axes = Matrix3.of(pair.attitude().inverse());
                Vector3 camera = alignment.worldFromBoard().rotation().apply(pair.cameraPosition());
                return List.of(camera, axes.x(), axes.y(), axes.z(), pair.position());
            })[0];
            scale *= change > 0 ? Math.max(0.1, Math.min(10, change)) : 1;
        }
        return scale;
    }

    private static double spread(List<PosePair> pairs, Function<PosePair, Vector3> place) {
        Vector3 middle = Vectors.mean(pairs, place);
        return Alignment.RESOLUTION
                + Quantiles.median(
                        pairs, pair -> place.apply(pair).minus(middle).norm());
    }

    /** The board's pose under a given mount. */
    public static Alignment withMount(List<PosePair> pairs, Pose bodyFromCamera) {
        Alignment alignment = placeBoard(pairs, bodyFromCamera);
        for (int trim = 0; trim < TRIMS; trim++) {
            alignment = placeBoard(trimmed(pairs, alignment), bodyFromCamera);
        }
        return alignment;
    }

    private static List<PosePair> trimmed(List<PosePair> pairs, Alignment alignment) {
        if (pairs.size() < FEWEST_TO_TRIM) {
            return pairs;
        }
        double farthest = TRIM_MEDIANS * alignment.positionScatter(pairs);
        double widest = TRIM_MEDIANS * alignment.rotationScatter(pairs);
        return pairs.stream()
                .filter(pair -> alignment.positionResidual(pair).norm() <= farthest
                        && alignment.rotationResidual(pair).norm() <= widest)
                .toList();
    }

    private static Alignment bestOf(List<PosePair> pairs) {
        List<Rotation> candidates = new ArrayList<>(List.of(fromPositions(pairs)));
        for (Rotation worldFromBoard : fromAttitudes(pairs)) {
            candidates.add(worldFromBoard);
            candidates.add(turnedToFitPositions(pairs, worldFromBoard));
        }
        List<Alignment> fits =
                candidates.stream().map(rotation -> complete(pairs, rotation)).toList();
        double[] badness = fits.stream().mapToDouble(fit -> fit.badness(pairs)).toArray();
        return fits.get(IntStream.range(0, badness.length)
                .reduce((a, b) -> badness[b] < badness[a] ? b : a)
                .orElseThrow());
    }

    /** {@code Y = body X camera'} is linear in the elements of X. Two singular vectors, as one axis leaves a tie. */
    private static List<Rotation> fromAttitudes(List<PosePair> pairs) {
        double[][] kronecker = new double[9][9];
        for (PosePair pair : pairs) {
            double[] body = pair.attitude().matrix();
            double[] camera = pair.cameraAttitude().matrix();
            for (int y = 0; y < 9; y++) {
                for (int x = 0; x < 9; x++) {
                    kronecker[y][x] += body[y / 3 * 3 + x / 3] * camera[y % 3 * 3 + x % 3];
                }
            }
        }
        Svd svd = Svd.of(new DMatrixRMaj(kronecker));
        return IntStream.of(0, 1)
                .mapToObj(column -> DMatrixRMaj.wrap(3, 3, svd.left(column)))
                .map(scaled -> nearestRotation(det(scaled) < 0 ? divide(scaled, -1, null) : scaled))
                .toList();
    }

    private static Rotation fromPositions(List<PosePair> pairs) {
        Vector3 middle = Vectors.mean(pairs, PosePair::cameraPosition);
        return Similarity.rotation(
                pairs.stream().map(pair -> pair.cameraPosition().minus(middle)).toList(),
                pairs.stream().map(PosePair::position).toList());
    }

    /** A further turn about the vehicle's main axis of rotation is linear in its cosine and sine. */
    private static Rotation turnedToFitPositions(List<PosePair> pairs, Rotation worldFromBoard) {
        DMatrixRMaj attitudes = sum(pairs, PosePair::attitude);
        Vector3 axis = Vector3.of(Svd.of(attitudes).left(0), 0);
        double[] solved = regress(pairs, pair -> {
            Vector3 camera = worldFromBoard.apply(pair.cameraPosition());
            Vector3 along = axis.times(axis.dot(camera));
            Matrix3 axes = Matrix3.of(pair.attitude().inverse());
            Vector3 target = along.minus(pair.position());
            return List.of(axes.x(), axes.y(), axes.z(), along.minus(camera), camera.cross(axis), target);
        });
        return Rotation.exp(axis.times(Math.atan2(solved[4], solved[3]))).compose(worldFromBoard);
    }

    private static Alignment complete(List<PosePair> pairs, Rotation worldFromBoard) {
        Rotation bodyFromCamera = nearestRotation(sum(
                pairs, pair -> pair.attitude().inverse().compose(worldFromBoard).compose(pair.cameraAttitude())));
        double[] leverArm = regress(pairs, pair -> {
            Matrix3 axes = Matrix3.of(pair.attitude().inverse());
            Vector3 camera = worldFromBoard.apply(pair.cameraPosition());
            return List.of(axes.x(), axes.y(), axes.z(), camera.minus(pair.position()));
        });
        return shifted(pairs, new Pose(bodyFromCamera, Vector3.of(leverArm, 0)), worldFromBoard);
    }

    private static Alignment placeBoard(List<PosePair> pairs, Pose bodyFromCamera) {
        Rotation mounted = bodyFromCamera.rotation();
        Rotation worldFromBoard = nearestRotation(sum(
                pairs,
                pair -> pair.attitude()
                        .compose(mounted)
                        .compose(pair.cameraAttitude().inverse())));
        return shifted(pairs, bodyFromCamera, worldFromBoard);
    }

    private static Alignment shifted(List<PosePair> pairs, Pose bodyFromCamera, Rotation worldFromBoard) {
        Alignment unshifted = new Alignment(bodyFromCamera, new Pose(worldFromBoard, Vector3.ZERO));
        return new Alignment(
                bodyFromCamera, new Pose(worldFromBoard, Vectors.mean(pairs, unshifted::positionResidual)));
    }

    /** The multiples of each pair's vectors that, with a constant, best add up to its last one. */
    private static double[] regress(List<PosePair> pairs, Function<PosePair, List<Vector3>> equation) {
        List<List<Vector3>> equations = pairs.stream().map(equation).toList();
        int unknowns = equations.get(0).size() - 1;
        List<Vector3> means = IntStream.rangeClosed(0, unknowns)
                .mapToObj(i -> Vectors.mean(equations, vectors -> vectors.get(i)))
                .toList();
        double[][] products = new double[unknowns][unknowns + 1];
        for (List<Vector3> vectors : equations) {
            for (int i = 0; i < unknowns; i++) {
                for (int j = 0; j <= unknowns; j++) {
                    Vector3 deviation = vectors.get(i).minus(means.get(i));
                    products[i][j] += deviation.dot(vectors.get(j).minus(means.get(j)));
                }
                products[i][i] += RIDGE;
            }
        }
        DMatrixRMaj normal = new DMatrixRMaj(products);
        return Matrices.minimumNorm(extract(normal, 0, unknowns, 0, unknowns), extractColumn(normal, unknowns, null))
                .data;
    }

    private static DMatrixRMaj sum(List<PosePair> pairs, Function<PosePair, Rotation> rotation) {
        double[] sum = new double[9];
        for (PosePair pair : pairs) {
            double[] term = rotation.apply(pair).matrix();
            Arrays.setAll(sum, i -> sum[i] + term[i]);
        }
        return DMatrixRMaj.wrap(3, 3, sum);
    }
}
