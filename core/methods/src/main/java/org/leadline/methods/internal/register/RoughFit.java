package org.leadline.methods.internal.register;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.leadline.adjust.internal.passes.Samples;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Matrix3;
import org.leadline.geometry.internal.Similarity;
import org.leadline.geometry.internal.Vectors;
import org.leadline.geometry.internal.camera.SparseModel;
import org.leadline.geometry.internal.numeric.Quantiles;
import org.leadline.geometry.internal.numeric.Svd;

/**
 * The similarity that takes a model to its navigation, whatever a minority of the stations say.
 *
 * @param isRollAssumed whether neither attitudes nor the track's shape fixed the roll, so that images were taken as
 * upright
 */
record RoughFit(Similarity similarity, boolean isRollAssumed) {
    private static final int TRIES = 200;
    private static final int JUDGED = 300;
    private static final double INLIER_MEDIANS = 3;
    // How many radians of attitude weigh as much as the track's radius, which is about how well each turns the model.
    private static final double ATTITUDE_WEIGHT = 0.3;
    private static final double STRAIGHT_ROLL_RADIANS = 0.05;
    private static final int ROLLS = 1440;

    static RoughFit of(SparseModel model, List<Station> stations) {
        List<Station> judged = Samples.of(stations, JUDGED);
        SplittableRandom random = new SplittableRandom(1);
        Similarity best = Stream.concat(
                        Stream.of(stations),
                        Stream.generate(() -> random.ints(4, 0, stations.size())
                                        .mapToObj(stations::get)
                                        .toList())
                                .limit(TRIES))
                .map(few -> fit(model, few))
                .filter(candidate -> candidate.scale() > 0 && Double.isFinite(candidate.scale()))
                .map(candidate -> Map.entry(candidate, medianResidual(model, judged, candidate)))
                .min(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElseThrow(() -> new LeadlineException("the cameras or their navigation stand still, or move in"
                        + " opposite ways, so there is no scale. Check the images' times and the mount."));
        double limit = INLIER_MEDIANS * medianResidual(model, stations, best);
        List<Station> inliers = stations.stream()
                .filter(station -> residual(model, station, best) <= limit)
                .toList();
        Similarity refit = fit(model, inliers);
        Similarity found = refit.scale() > 0 && Double.isFinite(refit.scale()) ? refit : best;
        return stations.stream().anyMatch(station -> station.attitude() != null)
                ? new RoughFit(found, false)
                : upright(model, inliers, found);
    }

    /** The RMS distance of the stations from their middle. */
    static double radius(List<Station> stations) {
        Vector3 middle = Vectors.mean(stations, Station::centre);
        return Vectors.rms(stations, station -> station.centre().minus(middle));
    }

    static double medianResidual(SparseModel model, List<Station> stations, Similarity similarity) {
        return Quantiles.lowerMedian(stations, station -> residual(model, station, similarity));
    }

    private static double residual(SparseModel model, Station station, Similarity similarity) {
        return Vectors.distance(similarity.apply(pose(model, station).translation()), station.centre());
    }

    /** The cameras' axes join the positions as further vectors, so that a straight track does not leave the roll free. */
    private static Similarity fit(SparseModel model, List<Station> stations) {
        List<Vector3> from = stations.stream()
                .map(station -> pose(model, station).translation())
                .toList();
        List<Vector3> to = stations.stream().map(Station::centre).toList();
        Vector3 fromMiddle = Vectors.mean(from);
        Vector3 toMiddle = Vectors.mean(to);
        List<Vector3> a = new ArrayList<>(
                from.stream().map(place -> place.minus(fromMiddle)).toList());
        List<Vector3> b =
                new ArrayList<>(to.stream().map(place -> place.minus(toMiddle)).toList());
        double fromSquares =
                a.stream().mapToDouble(offset -> offset.dot(offset)).sum();
        double weight = ATTITUDE_WEIGHT * Math.sqrt(fromSquares / a.size()) * radius(stations);
        for (Station station : stations) {
            Rotation attitude = station.attitude();
            for (Vector3 axis : attitude == null ? List.<Vector3>of() : Vectors.AXES) {
                a.add(pose(model, station).rotation().apply(axis).times(weight));
                b.add(Objects.requireNonNull(attitude).apply(axis));
            }
        }
        Rotation rotation = Similarity.rotation(a, b);
        double scale = IntStream.range(0, from.size())
                        .mapToDouble(i -> rotation.apply(a.get(i)).dot(b.get(i)))
                        .sum()
                / fromSquares;
        return new Similarity(
                scale,
                new Pose(rotation, toMiddle.minus(rotation.apply(fromMiddle).times(scale))));
    }

    /** Where the track is too straight to show the roll, turns the model until the images' rows are level. */
    private static RoughFit upright(SparseModel model, List<Station> stations, Similarity found) {
        List<Vector3> centres = stations.stream()
                .map(station -> found.apply(pose(model, station).translation()))
                .toList();
        Vector3 middle = Vectors.mean(centres);
        Svd spread = Svd.of(new DMatrixRMaj(
                centres.stream().map(centre -> centre.minus(middle).toArray()).toArray(double[][]::new)));
        // Navigation errors last, so they are not taken to average out.
        if (medianResidual(model, stations, found) < STRAIGHT_ROLL_RADIANS * spread.values()[1]) {
            return new RoughFit(found, false);
        }
        Vector3 along = Vector3.of(spread.right(0), 0);
        List<Matrix3> axes = stations.stream()
                .map(station -> Matrix3.of(found.pose()
                        .rotation()
                        .compose(pose(model, station).rotation())
                        .inverse()))
                .toList();
        Rotation roll = IntStream.range(0, ROLLS)
                .mapToObj(step -> Rotation.exp(along.times(2 * Math.PI * step / ROLLS)))
                .min(Comparator.comparingDouble(
                        turn -> tilt(axes, turn.inverse().apply(Matrix3.IDENTITY.z()))))
                .orElseThrow();
        return new RoughFit(
                new Similarity(found.scale(), new Pose(roll, middle.minus(roll.apply(middle))).compose(found.pose())),
                true);
    }

    /** Least where the rows are level, and then where the images hang, or look, downwards. */
    private static double tilt(List<Matrix3> cameraFromWorld, Vector3 down) {
        return cameraFromWorld.stream()
                .map(axes -> axes.times(down))
                .mapToDouble(seen -> Math.abs(seen.x()) - 0.1 * Math.max(seen.y(), seen.z()))
                .sum();
    }

    private static Pose pose(SparseModel model, Station station) {
        return model.worldFromCamera(station.view());
    }
}
