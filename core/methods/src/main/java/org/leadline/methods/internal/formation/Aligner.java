package org.leadline.methods.internal.formation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.leadline.adjust.internal.Adjustment;
import org.leadline.adjust.internal.observe.acoustic.AcousticFixes;
import org.leadline.adjust.internal.observe.acoustic.AcousticFixes.Screening;
import org.leadline.adjust.internal.observe.acoustic.Station;
import org.leadline.adjust.internal.parameter.Parameter;
import org.leadline.adjust.internal.parameter.Priors;
import org.leadline.adjust.internal.parameter.Quantity;
import org.leadline.adjust.internal.passes.Samples;
import org.leadline.adjust.internal.trajectory.DriftModel;
import org.leadline.adjust.internal.trajectory.Knots;
import org.leadline.adjust.internal.trajectory.ReckoningErrors;
import org.leadline.adjust.internal.trajectory.Trajectory;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.AcousticFix;
import org.leadline.solver.internal.Covariance;

/**
 * The start of an adjustment with acoustic fixes: it places the vehicles and beacons, settles mirrors, learns the noise
 * and finds the outliers.
 */
public final class Aligner {
    // Of a first pose that has no sigma column: a pressure sensor under waves, a MEMS unit's tilt, and its compass.
    private static final double UNSTATED_DEPTH = 0.3;
    private static final double UNSTATED_TILT = 0.005;
    private static final double UNSTATED_HEADING = 0.03;

    /** About a modem's reach. */
    private static final double UNKNOWN_BEACON_METRES = 1000;

    /** The search needs no more, and its time then does not grow with the survey. */
    private static final int SEARCH_FIXES = 5_000;

    /** In each, a vehicle drifts a fifth as far as in the whole survey. */
    private static final int MARCHES = 24;

    /** A latency is linearised afresh in each, and a prior's tail gives way a little more. */
    private static final int FORGIVING_ROUNDS = 3;

    /** A rate may change tenfold in a round, and rarely takes more than six. */
    private static final int LEARNING_ROUNDS = 10;

    /** In chi-squared: odds of a thousand to one. */
    private static final double DECISIVE_COST = 14;

    // A trial's cost is needed only to a small share of that, and its last steps along a curved valley are slow.
    private static final double TRIAL_COST = 0.3;
    private static final int TRIAL_ITERATIONS = 40;

    /** Each can undo one crossing of the mirror. */
    private static final int MIRROR_ROUNDS = 4;

    /** Two solutions that are nearer than this are the same one. */
    private static final double DISTINCT_METRES = 1;

    private final Formation formation;
    private final Starts starts;
    private final DoubleConsumer progress;
    private final List<Trajectory> trajectories = new ArrayList<>();
    private final List<Station> stations = new ArrayList<>();
    private final AcousticFixes fixes;
    private final Alignment alignment;
    private final Adjustment adjustment;
    private final Map<Integer, Double> mirrored = new TreeMap<>();

    private Aligner(Formation given, Priors priors, DoubleConsumer progress) {
        this.progress = progress;
        Formation usable = given.usable();
        double[] biases = priors.sigma(Quantity.USBL_HEADING) > 0 ? grossBiases(given) : new double[given.ends()];
        Map<Integer, Double> delays = new TreeMap<>();
        for (int end = AcousticFix.NOWHERE; end < given.ends() && priors.sigma(Quantity.USBL_LATENCY) > 0; end++) {
            delays.put(end, GrossDelays.of(usable, end, end < 0 ? 0 : biases[end]));
        }
        List<AcousticFix> retimed = usable.fixes().stream()
                .map(fix -> fix.kind() == AcousticFix.Kind.RANGE
                        ? fix
                        : Formation.earlier(fix, delays.getOrDefault(fix.from(), 0.0)))
                .filter(given::covers)
                .toList();
        starts = new Starts(
                usable.with(retimed),
                biases,
                v -> DriftModel.usual(given.vehicles().get(v).track()).isBounded(0));
        formation = starts.formation().with(usable.fixes());
        formation.vehicles().forEach(vehicle -> addVehicle(vehicle, priors));
        formation
                .beacons()
                .forEach(beacon -> stations.add(new Station.Beacon(
                        beacon.name(), beacon.place(), Math.min(UNKNOWN_BEACON_METRES, beacon.sigma()))));
        fixes = new AcousticFixes(stations, formation.fixes(), priors);
        fixes.errors().ofHeads(Quantity.USBL_HEADING).forEach((end, bias) -> bias.set(end < 0 ? 0 : biases[end]));
        fixes.errors()
                .ofHeads(Quantity.USBL_LATENCY)
                .forEach((end, latency) -> latency.set(delays.getOrDefault(end, 0.0)));
        alignment = new Alignment(given, starts, stations, fixes, mirrored);
        adjustment = new Adjustment(alignment.observations());
    }

    /** It needs a {@link Formation#usable usable} fix. {@code progress} gets the share that is done, and may throw. */
    public static Alignment start(Formation formation, Priors priors, DoubleConsumer progress) {
        return new Aligner(formation, priors, progress).run();
    }

    /** For each end, the tens of degrees by which its bearings are plainly off, in radians; else zero. */
    public static double[] grossBiases(Formation formation) {
        Formation usable = formation.usable();
        return IntStream.range(0, formation.ends())
                .mapToDouble(end -> GrossBearings.of(usable, end))
                .toArray();
    }

    private void addVehicle(Formation.Member vehicle, Priors priors) {
        DriftModel drift = DriftModel.usual(vehicle.track());
        drift.gaugeDepth();
        if (vehicle.isOriginFree()) {
            drift.freeStart();
        }
        double plan = trajectories.size() == starts.holder ? 0 : starts.startSigmas[trajectories.size()];
        double[] first = {plan, plan, UNSTATED_DEPTH, UNSTATED_TILT, UNSTATED_TILT, UNSTATED_HEADING};
        String owner = formation.vehicles().size() == 1 ? "" : vehicle.name();
        Trajectory trajectory = new Trajectory(drift, new ReckoningErrors(owner, drift, priors), first);
        trajectories.add(trajectory);
        stations.add(new Station.Vehicle(vehicle.name(), trajectory, vehicle.transducer()));
    }

    private Alignment run() {
        List<AcousticFix> all = formation.fixes();
        List<AcousticFix> sample = Samples.of(all, SEARCH_FIXES);
        // Until the tracks are near, a constant error would only take up their misplacement.
        List<Parameter> constants = adjustment.parameters();
        constants.forEach(Parameter::fix);
        approach(sample);
        constants.forEach(Parameter::estimate);
        for (int round = 0; round < FORGIVING_ROUNDS; round++) {
            solve(sample, Screening.FORGIVING);
            divide(Double.POSITIVE_INFINITY);
        }
        progress.accept(0.3);
        // Only under the strict loss: multipath that still pulls would pass for drift, and then pull more.
        fixes.use(sample, Screening.STRICT);
        adjustment.settle(LEARNING_ROUNDS);
        progress.accept(0.6);
        IntStream.range(0, formation.ends()).filter(formation::hasOnlyRanges).forEach(end -> tryMirrors(sample, end));
        fixes.use(all, Screening.STRICT);
        divide(Double.POSITIVE_INFINITY);
        if (sample.size() < all.size()) {
            solve(all, Screening.FORGIVING);
            fixes.use(all, Screening.STRICT);
        }
        adjustment.round();
        int[] unknown = IntStream.range(trajectories.size(), formation.ends())
                .filter(end -> !formation.beacon(end).isKnown())
                .toArray();
        if (unknown.length > 0) {
            Covariance covariance = adjustment.associate().problem().covariance();
            Arrays.stream(unknown).forEach(end -> fixes.holdIfLevel(end, covariance));
        }
        fixes.use(all, Screening.REJECTING);
        progress.accept(1);
        return alignment;
    }

    /**
     * Directions first, since they have no mirror. An end that only ranges reach is followed through time, so that it
     * has drifted little when each range arrives.
     */
    private void approach(List<AcousticFix> sample) {
        boolean marches = IntStream.range(0, formation.ends()).anyMatch(formation::hasOnlyRanges);
        for (int march = 1; marches && march < MARCHES; march++) {
            List<AcousticFix> soFar = sample.subList(0, Math.max(1, march * sample.size() / MARCHES));
            fixes.use(soFar, Screening.FORGIVING);
            divide(soFar.get(soFar.size() - 1).time());
            solve(soFar, Screening.FORGIVING);
            progress.accept(0.2 * march / MARCHES);
        }
        fixes.use(sample, Screening.FORGIVING);
        divide(Double.POSITIVE_INFINITY);
        solve(
                sample.stream()
                        .filter(fix -> marches || fix.kind() != AcousticFix.Kind.RANGE)
                        .toList(),
                Screening.FORGIVING);
    }

    private void divide(double until) {
        for (int v = 0; v < trajectories.size(); v++) {
            trajectories.get(v).divide(alignment.knots(v, until));
        }
    }

    private double solve(List<AcousticFix> some, Screening screening) {
        fixes.use(some, screening);
        return adjustment
                .associate()
                .problem()
                .solve(TRIAL_ITERATIONS, TRIAL_COST / (some.size() + 1))
                .finalCost();
    }

    private void tryMirrors(List<AcousticFix> sample, int end) {
        boolean anchored = formation.isVehicle(end)
                ? trajectories.get(end).drift().isBounded(0) || end == starts.holder
                : formation.beacon(end).isKnown();
        for (int round = 0; !anchored && round < MIRROR_ROUNDS && takeBetterMirror(sample, end); round++) {
            mirrored.remove(end);
        }
    }

    /** Of two that fit alike, the better is the one nearer to the log. */
    private boolean takeBetterMirror(List<AcousticFix> sample, int end) {
        double cost = solve(sample, Screening.STRICT);
        Mirror mirror = new Mirror(fixes, sample, stations.get(end), end);
        double fromLog = mirror.fromLog();
        for (double crossing : mirror.crossings()) {
            Runnable undo = remember();
            // A prior's tail would give way to the strain of the first steps, and the costs could not be compared.
            List<Parameter> constants = adjustment.parameters();
            constants.forEach(Parameter::fix);
            mirror.reflect(crossing);
            solve(sample, Screening.FORGIVING);
            constants.forEach(Parameter::estimate);
            double gain = cost - solve(sample, Screening.STRICT);
            double distance = mirror.moved(crossing);
            boolean alike = distance > DISTINCT_METRES && Math.abs(gain) < DECISIVE_COST;
            if (gain > DECISIVE_COST || (alike && mirror.fromLog() < fromLog - DISTINCT_METRES)) {
                return true;
            }
            if (alike) {
                mirrored.merge(end, distance, Math::max);
            }
            undo.run();
        }
        return false;
    }

    /** Returns what puts every unknown back to its present value. */
    private Runnable remember() {
        List<Runnable> steps = new ArrayList<>();
        for (Parameter parameter : adjustment.parameters()) {
            double value = parameter.value();
            steps.add(() -> parameter.set(value));
        }
        for (Station station : stations) {
            if (station instanceof Station.Vehicle vehicle) {
                Knots knots = vehicle.trajectory().knots().copy();
                steps.add(() -> vehicle.trajectory().replace(knots));
            } else if (station instanceof Station.Beacon beacon) {
                Vector3 place = beacon.place();
                steps.add(() -> beacon.shift().add(place.minus(beacon.place()).toArray()));
            }
        }
        return () -> steps.forEach(Runnable::run);
    }
}
