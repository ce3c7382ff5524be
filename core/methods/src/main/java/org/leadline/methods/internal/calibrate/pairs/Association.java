package org.leadline.methods.internal.calibrate.pairs;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.leadline.adjust.internal.observe.board.BoardPoses;
import org.leadline.adjust.internal.observe.board.Matrix6;
import org.leadline.adjust.internal.observe.board.PoseVariance;
import org.leadline.adjust.internal.observe.board.View;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Track;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Vectors;
import org.leadline.geometry.internal.numeric.Quantiles;

/**
 * Pairs camera poses with the interpolated navigation. Both are moved to their own middles, because a rotation about
 * an origin kilometres away is badly conditioned.
 */
public final class Association {
    public static final int FEWEST_PAIRS = BoardPoses.FEWEST;

    /** Any point among the positions will do as their middle. */
    private static final int SAMPLES_FOR_MEDIANS = 1000;

    private final Track navigation;
    private final Track camera;
    private final Pose centredFromWorld;
    private final Pose centredFromBoard;
    private final Map<Integer, double[]> covariances;

    /** Metres per unit of the camera's positions. */
    public double scale = 1;

    public Association(Track navigation, Track camera, Map<Integer, double[]> covariances) {
        this.covariances = covariances;
        this.navigation = navigation;
        this.camera = camera;
        centredFromWorld = centring(navigation);
        centredFromBoard = centring(camera);
    }

    public Track navigation() {
        return navigation;
    }

    public Track camera() {
        return camera;
    }

    /** Every camera pose, centred and in metres. */
    public List<View> views() {
        return IntStream.range(0, camera.size())
                .mapToObj(i ->
                        new View(i, camera.time(i), inMetres(centredFromBoard.compose(camera.pose(i))), covariance(i)))
                .toList();
    }

    /** The centred board's pose in the navigation's own world, from that in the centred one. */
    public Pose inWorld(Pose centred) {
        return centredFromWorld.inverse().compose(centred);
    }

    /** A pair for each camera pose that the navigation covers at this time offset. */
    public List<PosePair> pairs(double offset) {
        return pairs(offset, camera.size());
    }

    /** The same, for an even sample of them. */
    public List<PosePair> pairs(double offset, int atMost) {
        return thinned(covered(offset).boxed().toList(), atMost).stream()
                .map(index -> pair(index, camera.time(index) + offset))
                .toList();
    }

    public int count(double offset) {
        return (int) covered(offset).count();
    }

    double coveredShare(double offset) {
        return (double) count(offset) / camera.size();
    }

    /** The board's pose for the camera's table as it came in, from that of the centred board. */
    public Pose ofWrittenBoard(Pose worldFromCentred) {
        return worldFromCentred.compose(inMetres(centredFromBoard));
    }

    private IntStream covered(double offset) {
        return IntStream.range(0, camera.size()).filter(index -> navigation.covers(camera.time(index) + offset));
    }

    private PosePair pair(int index, double time) {
        return new PosePair(
                index,
                camera.time(index),
                centredFromWorld.compose(navigation.at(time)),
                navigation.sigmaAt(time),
                inMetres(centredFromBoard.compose(camera.pose(index))));
    }

    private Pose inMetres(Pose pose) {
        return new Pose(pose.rotation(), pose.translation().times(scale));
    }

    private double[] covariance(int index) {
        double[] stated = covariances.get(index);
        return Matrix6.propagated(
                Matrix6.diagonal(scale, 1),
                stated == null ? PoseVariance.of(camera.pose(index), Vectors.six(camera.sigma(index))) : stated);
    }

    private static Pose centring(Track track) {
        List<Vector3> positions = sample(track.size(), SAMPLES_FOR_MEDIANS)
                .mapToObj(i -> track.pose(i).translation())
                .toList();
        Vector3 middle = new Vector3(
                Quantiles.median(positions, Vector3::x),
                Quantiles.median(positions, Vector3::y),
                Quantiles.median(positions, Vector3::z));
        return new Pose(Rotation.IDENTITY, middle.times(-1));
    }

    /** At most {@code count} items, evenly spaced. */
    public static <T> List<T> thinned(List<T> items, int count) {
        return sample(items.size(), count).mapToObj(items::get).toList();
    }

    private static IntStream sample(int size, int atMost) {
        int count = Math.min(size, atMost);
        return IntStream.range(0, count).map(i -> (int) ((long) i * size / count));
    }
}
