package org.leadline.methods.internal.planes;

import static org.leadline.methods.internal.planes.Segmentation.NONE;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leadline.adjust.internal.Adjustment;
import org.leadline.adjust.internal.observe.plane.PlanePoints;
import org.leadline.adjust.internal.observe.plane.Sightings;
import org.leadline.adjust.internal.parameter.Parameter;
import org.leadline.adjust.internal.passes.Samples;
import org.leadline.adjust.internal.quality.Quality;
import org.leadline.adjust.internal.rig.Sensor;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Mount;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.PlaneFit;
import org.leadline.geometry.internal.PointBatch;
import org.leadline.geometry.internal.Text;
import org.leadline.geometry.internal.Verdict;
import org.leadline.methods.internal.planes.PlaneStart.Found;
import org.leadline.methods.internal.planes.PlaneStart.Stage;

/** Finds the mount that makes flat surfaces thinnest: it segments and adjusts in turn, from coarse to fine. */
public final class PlaneCalibrator {
    /** The one adjustment, or the paper's cost and search. */
    public enum Method {
        LEAST_SQUARES,
        POWELL
    }

    /** A stage, and the most times that it segments. */
    private record Approach(Stage stage, int rounds) {}

    // Wide patches see one wall where a wrong mount has made several layers of it. The first stage has the rounds
    // that a guess ten degrees out takes.
    private static final List<Approach> APPROACH = List.of(
            new Approach(new Stage(6000, PlaneSegmenter.COARSEST_SAMPLE, 0.15), 12),
            new Approach(new Stage(6000, 3000, 0.08), 6),
            new Approach(new Stage(12_000, 6000, 0), 4));

    /** Segmentations of all the points. One is usual, and two where the navigation drifts. */
    private static final int FINEST_ROUNDS = 5;

    /** Steps on one segmentation. The Cauchy weights have all but settled by then. */
    private static final int STEPS = 3;

    /** Enough for the rates of drift too. */
    private static final int MOST_STEPS = 8;

    /** A movement of the points by less than this share of the planes' thickness would not change their labels. */
    private static final double SETTLED = 0.2;

    /** Enough to measure that movement to a few hundredths. */
    private static final int WATCHED_POINTS = 1000;

    /** Of the range. Without noise, the thickness falls as fast as the steps do. */
    private static final double LEAST_THICKNESS = 1e-5;

    // Planes that are nearer to parallel, or that hold fewer of the points, show almost nothing along the largest.
    private static final double PARALLEL = Math.cos(Math.toRadians(15));
    private static final double LEAST_CROSSING_SHARE = 0.01;

    private final PointBatch points;
    private final int @Nullable [] labels;
    private final Method method;
    private final Platform platform;
    private final Sensor sensor;
    private final PlaneStart start;

    /**
     * Takes a sample that fits in memory.
     *
     * @param points in the sensor's frame, with times that the track covers once the guess's offset is added
     * @param labels each point's plane, numbered from zero without large gaps, or -1; null to find the planes
     */
    public PlaneCalibrator(
            PointBatch points, int @Nullable [] labels, Platform platform, Sensor sensor, Method method) {
        this.points = points;
        this.labels = labels;
        this.platform = platform;
        this.sensor = sensor;
        this.method = method;
        start = new PlaneStart(platform.trajectory, sensor, points, labels);
    }

    public PlaneCalibration calibrate() {
        // While the planes are wrong, a systematic error would only take up their misfit.
        List<Parameter> systematic = Stream.of(
                        sensor.parameters(), platform.trajectory.constants().parameters())
                .flatMap(group -> group.all().stream())
                .filter(parameter ->
                        !parameter.quantity().isOfMount() && parameter.state() == Parameter.State.ESTIMATED)
                .toList();
        systematic.forEach(Parameter::fix);
        // The paper's search, on the user's planes, takes every point from the first guess on.
        if (method != Method.POWELL || labels == null) {
            APPROACH.forEach(this::approach);
        }
        systematic.forEach(method == Method.POWELL ? Parameter::consider : Parameter::estimate);
        Found found;
        Adjustment adjustment;
        double change;
        int count = 0;
        do {
            found = requireCrossingPlanes(start.require());
            PlanePoints observed = found.observe(sensor, method != Method.POWELL);
            adjustment = new Adjustment(List.of(platform.trajectory, observed));
            DoubleSupplier movement = watch(found);
            if (method == Method.POWELL) {
                search(found, adjustment);
            } else {
                adjust(found, observed, adjustment);
            }
            change = movement.getAsDouble();
        } while (change >= SETTLED && ++count < FINEST_ROUNDS);
        Quality quality = method == Method.POWELL
                ? new Adjustment(List.of(
                                platform.trajectory, found.under(sensor.mount()).observe(sensor, true)))
                        .judge(true)
                : adjustment.finish(MOST_STEPS);
        return result(found, quality, change);
    }

    private void approach(Approach approach) {
        double change = Double.POSITIVE_INFINITY;
        for (int count = 0; count < approach.rounds && change >= SETTLED; count++) {
            Found found = start.segment(approach.stage);
            if (found.planes().planes().isEmpty()) {
                return;
            }
            DoubleSupplier movement = watch(found);
            PlanePoints observed = found.observe(sensor, false);
            Adjustment adjustment = new Adjustment(List.of(platform.trajectory, observed));
            if (method == Method.POWELL) {
                search(found, adjustment);
            } else {
                adjustment.settle(STEPS);
            }
            change = movement.getAsDouble();
            // Finer patches would see layers where the navigation has drifted.
            boolean isLast = change < SETTLED || count == approach.rounds - 1;
            if (isLast
                    && method != Method.POWELL
                    && platform.letWander(observed, found.sightings().range())) {
                adjustment.settle(STEPS);
            }
        }
    }

    private void adjust(Found found, PlanePoints observed, Adjustment adjustment) {
        adjustment.settle(STEPS);
        if (platform.letWander(observed, found.sightings().range())) {
            adjustment.settle(MOST_STEPS);
        }
    }

    /** It has no prior, so what these planes do not show must be held. */
    private void search(Found found, Adjustment adjustment) {
        sensor.parameters().all().stream()
                .filter(parameter ->
                        parameter.quantity().isOfMount() && parameter.state() == Parameter.State.CONSIDERED)
                .forEach(Parameter::estimate);
        adjustment.unseen().forEach(Parameter::consider);
        PowellSearch.minimise(found, sensor);
    }

    /** Returns how far the points have since moved against their planes, in RMS and over the planes' thickness. */
    private DoubleSupplier watch(Found found) {
        int[] some = Samples.draw(found.sightings().size(), WATCHED_POINTS);
        double[] before = distances(found, some);
        double thickness = Math.max(
                found.planes().thickness(), LEAST_THICKNESS * found.sightings().range());
        return () -> {
            double[] after = distances(found, some);
            return Math.sqrt(IntStream.range(0, after.length)
                            .mapToDouble(i -> Math.pow(after[i] - before[i], 2))
                            .average()
                            .orElse(0))
                    / thickness;
        };
    }

    /** Of those of some points that are on a plane, from planes that are fitted to these alone; positive beyond the plane. */
    private double[] distances(Found found, int[] some) {
        Sightings.Placed placed = found.sightings().place(sensor.mount());
        int[] own = Segmentation.ranked(
                Arrays.stream(some).map(i -> found.planes().labels()[i]).toArray(), 1);
        List<Plane> planes = Segmentation.fit(own, i -> placed.point(some[i])).planes();
        return IntStream.range(0, some.length)
                .filter(i -> own[i] != NONE)
                .mapToDouble(i -> {
                    PlaneFit plane = planes.get(own[i]).fit();
                    return plane.distance(placed.point(some[i]))
                            * Math.signum(placed.incidence(some[i], plane.normal()));
                })
                .toArray();
    }

    private static Found requireCrossingPlanes(Found found) {
        List<Plane> planes = found.planes().planes();
        Stream<Plane> across = planes.stream().filter(plane -> plane.alignment(planes.get(0)) < PARALLEL);
        int crossing = across.mapToInt(Plane::points).sum();
        if (crossing < LEAST_CROSSING_SHARE * found.planes().points()) {
            throw new LeadlineException(
                    (planes.size() == 1 ? "there is only one plane" : "the " + planes.size() + " planes are parallel")
                            + ". Scan surfaces that face three ways, such as a floor and two walls, and check that the"
                            + " first guess is within about 10 deg.");
        }
        return found;
    }

    private PlaneCalibration result(Found found, Quality quality, double change) {
        Sightings sightings = found.sightings();
        Segmentation after = found.under(sensor.mount()).planes();
        Segmentation before = Segmentation.fit(after.labels(), underGuess(sightings));
        Integer[] names = IntStream.range(0, after.planes().size()).boxed().toArray(Integer[]::new);
        for (int i = 0; labels != null && i < sightings.size(); i++) {
            if (after.labels()[i] != NONE) {
                names[after.labels()[i]] = labels[sightings.source(i)];
            }
        }
        Verdict verdict = judge(quality, after, sightings.range(), change);
        return new PlaneCalibration(quality.estimate(sensor), quality, verdict, before, after, List.of(names));
    }

    /** With the navigation as it was logged. */
    private IntFunction<Vector3> underGuess(Sightings sightings) {
        Mount guess = sensor.guess();
        Vector3[] world = new Vector3[sightings.size()];
        Pose worldFromSensor = Pose.IDENTITY;
        for (int at = 0; at < world.length; at++) {
            int i = sightings.source(at);
            if (at == 0 || points.time[i] != points.time[sightings.source(at - 1)]) {
                worldFromSensor = platform.trajectory
                        .logged()
                        .at(points.time[i] + guess.timeOffset())
                        .compose(guess.bodyFromSensor());
            }
            world[at] =
                    worldFromSensor.apply(new Vector3(points.x[i], points.y[i], points.z[i]).times(guess.rangeScale()));
        }
        return at -> world[at];
    }

    /** Each pair of limits is where a right result stops being usual, and where the search has most likely gone astray. */
    private Verdict judge(Quality quality, Segmentation after, double range, double change) {
        Rotation guessed = sensor.guess().bodyFromSensor().rotation();
        double turn =
                Math.toDegrees(guessed.angleTo(sensor.mount().bodyFromSensor().rotation()));
        double share = after.points() / (double) after.labels().length;
        String thick = "the planes are still " + Text.fixed(1000 * after.thickness(), 0) + " mm thick at a range of "
                + Text.fixed(range, 1) + " m";
        String few = "only " + Text.fixed(100 * share, 0) + " % of the points lie on planes";
        return quality.judge(sensor)
                .weigh(change, 1, 5, "the mount had not settled when the search ended")
                .weigh(turn, 30, 60, "the rotation is " + Text.fixed(turn, 0) + " deg from the first guess")
                .weigh(after.thickness() / range, 0.01, 0.02, thick)
                .weigh(labels == null ? 1 - share : 0, 0.6, 0.85, few)
                .verdict();
    }
}
