package org.leadline.methods.internal.formation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.leadline.adjust.internal.passes.Samples;
import org.leadline.adjust.internal.trajectory.DriftModel;
import org.leadline.adjust.internal.trajectory.KnotSigmas;
import org.leadline.adjust.internal.trajectory.Knots;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Track;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.AcousticFix;
import org.leadline.solver.internal.Block;
import org.leadline.solver.internal.Covariance;
import org.leadline.solver.internal.Loss;

/** Corrects each vehicle's navigation until the acoustic fixes between them hold. */
public final class Aligner {
    private static final List<Loss> FORGIVING = List.of(new Loss.Huber(1.5), new Loss.Huber(2.1));
    private static final List<Loss> STRICT = List.of(new Loss.Cauchy(2.5), new Loss.Cauchy(3.5));
    private static final List<Loss> PLAIN = List.of(Loss.SQUARED, Loss.SQUARED);
    // The search runs on a sample of the fixes, with a knot at each and a few between.
    private static final int SEARCH_FIXES = 5_000;
    private static final int SPARE_KNOTS = 300;
    private static final int MARCHES = 24;
    private static final int LEARNING_ROUNDS = 10;
    private static final double SETTLED_VARIANCE = 1.3;
    // A good fix is beyond these about once in 2,000, with one and with three components.
    private static final double[] OUTLIER_CHI_SQUARED = {12, 18};
    private static final double DECISIVE_COST = 14;
    private static final int MIRROR_ROUNDS = 4;
    private static final double DISTINCT_METRES = 1;
    private static final double SUSPECT_SIGMAS = 4;
    private static final double SUSPECT_RADIANS = 0.005;
    private static final double SUSPECT_STRETCH = 0.002;

    /** What is solved for besides the tracks. */
    public record Options(boolean soundSpeed, boolean usblHeading) {}

    private final Formation given;
    private final Options options;
    private final DoubleConsumer progress;
    private final Map<Integer, Double> mirrored = new TreeMap<>();
    private final Map<Integer, Double> suspectBiases = new TreeMap<>();
    private final Starts starts;
    private final Formation formation;
    private double suspectScale = Double.NaN;
    private Graph graph;

    private Aligner(Formation given, Options options, DoubleConsumer progress) {
        this.given = given;
        this.options = options;
        this.progress = progress;
        Formation usable = usable(given);
        double[] biases = options.usblHeading ? grossBiases(given) : new double[given.ends()];
        List<DriftModel> drifts = given.vehicles().stream()
                .map(vehicle -> DriftModel.usual(vehicle.track()))
                .toList();
        starts = new Starts(usable, biases, v -> drifts.get(v).isBounded(0));
        formation = starts.formation();
        IntStream.range(0, drifts.size())
                .filter(v -> formation.vehicles().get(v).isOriginFree())
                .forEach(v -> drifts.get(v).freeStart());
        graph = Graph.start(new Graph.Model(formation, drifts, new FixNoise(formation.fixes()), starts.holder), biases);
    }

    /** It needs {@link #hasUsableFix a usable fix}. {@code progress} gets the share that is done, and may throw. */
    public static FormationFit align(Formation formation, Options options, DoubleConsumer progress) {
        return new Aligner(formation, options, progress).run();
    }

    /** Whether any fix has a distance, and navigation at both ends. */
    public static boolean hasUsableFix(Formation formation) {
        return formation.fixes().stream().filter(formation::covers).anyMatch(Aligner::isMeasured);
    }

    /** For each end, the tens of degrees by which its bearings are plainly off, in radians; else zero. */
    public static double[] grossBiases(Formation formation) {
        Formation usable = usable(formation);
        return IntStream.range(0, formation.ends())
                .mapToDouble(end -> GrossBearings.of(usable, end))
                .toArray();
    }

    private static Formation usable(Formation formation) {
        Stream<AcousticFix> usable =
                formation.fixes().stream().filter(formation::covers).filter(Aligner::isMeasured);
        List<AcousticFix> inOrder =
                usable.sorted(Comparator.comparingDouble(AcousticFix::time)).toList();
        return new Formation(formation.vehicles(), formation.beacons(), inOrder);
    }

    private static boolean isMeasured(AcousticFix fix) {
        return fix.kind() == AcousticFix.Kind.RANGE
                ? fix.value().x() > 0
                : fix.kind() == AcousticFix.Kind.POSITION || fix.value().norm() > 0;
    }

    private FormationFit run() {
        List<AcousticFix> fixes = formation.fixes();
        List<AcousticFix> sample = Arrays.stream(Samples.draw(fixes.size(), SEARCH_FIXES))
                .mapToObj(fixes::get)
                .toList();
        approach(sample);
        graph = graph.freeing(options.soundSpeed, options.usblHeading);
        graph.solve(sample, FORGIVING);
        learn(sample, LEARNING_ROUNDS);
        IntStream.range(0, formation.ends()).filter(formation::hasOnlyRanges).forEach(end -> tryMirrors(sample, end));
        suspect(sample);
        progress.accept(0.3);
        graph = graph.at(v -> knotsFor(fixes, v, Double.POSITIVE_INFINITY));
        if (sample.size() < fixes.size()) {
            graph.solve(fixes, FORGIVING);
            learn(fixes, 2);
        }
        List<AcousticFix> kept = withoutOutliers(fixes);
        graph.solve(kept, PLAIN);
        progress.accept(0.6);
        graph = graph.at(v ->
                IntStream.range(0, formation.vehicles().get(v).track().size()).toArray());
        return result(graph.build(kept, PLAIN).problem().step(), kept);
    }

    /**
     * Directions first, since they have no mirror. An end that only ranges reach is followed through time, so that it
     * has drifted little when each range arrives.
     */
    private void approach(List<AcousticFix> fixes) {
        if (IntStream.range(0, formation.ends()).anyMatch(formation::hasOnlyRanges)) {
            for (int march = 1; march < MARCHES; march++) {
                List<AcousticFix> soFar = fixes.subList(0, Math.max(1, march * fixes.size() / MARCHES));
                graph = graph.at(
                        v -> knotsFor(soFar, v, soFar.get(soFar.size() - 1).time()));
                graph.solve(soFar, FORGIVING);
                progress.accept(0.1 * march / MARCHES);
            }
            graph = graph.at(v -> knotsFor(fixes, v, Double.POSITIVE_INFINITY));
        } else {
            graph = graph.at(v -> knotsFor(fixes, v, Double.POSITIVE_INFINITY));
            List<AcousticFix> directions = fixes.stream()
                    .filter(fix -> fix.kind() != AcousticFix.Kind.RANGE)
                    .toList();
            graph.solve(directions, FORGIVING);
        }
    }

    private int[] knotsFor(List<AcousticFix> fixes, int vehicle, double until) {
        Track track = formation.vehicles().get(vehicle).track();
        int last = Double.isFinite(until)
                ? Math.min(track.size() - 1, Math.max(1, track.indexAtOrBefore(until) + 1))
                : track.size() - 1;
        BitSet samples = new BitSet();
        IntStream.iterate(0, i -> i < last, i -> i + 1 + track.size() / SPARE_KNOTS)
                .forEach(samples::set);
        fixes.stream()
                .filter(fix -> fix.touches(vehicle))
                .forEach(fix -> samples.set(track.indexAtOrBefore(fix.time())));
        samples.set(last);
        return samples.stream().toArray();
    }

    /** Only under the strict loss: multipath that still pulls would pass for drift, and then pull more. */
    private void learn(List<AcousticFix> fixes, int rounds) {
        double change = Double.POSITIVE_INFINITY;
        for (int round = 0; round < rounds && change > SETTLED_VARIANCE; round++) {
            progress.accept(0.2);
            Graph.Solved solved = graph.solve(fixes, STRICT);
            Covariance covariance = solved.problem().covariance();
            change = graph.model.noise().reestimate(solved.fixes(), i -> solved.fit(covariance, i));
            for (int v = 0; v < graph.knots.size(); v++) {
                DriftModel drift = graph.model.drifts().get(v);
                change = Math.max(
                        change, drift.reestimate(covariance, graph.knots.get(v), solved.firstSteps()[v], false));
            }
        }
    }

    private void tryMirrors(List<AcousticFix> fixes, int end) {
        boolean anchored = formation.isVehicle(end)
                ? graph.model.drifts().get(end).isBounded(0) || end == starts.holder
                : formation.beacon(end).isKnown();
        for (int round = 0; !anchored && round < MIRROR_ROUNDS && takeBetterMirror(fixes, end); round++) {
            mirrored.remove(end);
        }
    }

    /** Of two that fit alike, the better is the one nearer to the log. */
    private boolean takeBetterMirror(List<AcousticFix> fixes, int end) {
        double cost = graph.solve(fixes, STRICT).cost();
        Mirror mirror = new Mirror(graph, fixes, end);
        for (double crossing : mirror.crossings()) {
            Graph other = mirror.from(crossing);
            other.solve(fixes, FORGIVING);
            double gain = cost - other.solve(fixes, STRICT).cost();
            double distance = mirror.distanceIn(other, crossing);
            boolean alike = distance > DISTINCT_METRES && Math.abs(gain) < DECISIVE_COST;
            if (gain > DECISIVE_COST
                    || (alike
                            && formation.isVehicle(end)
                            && mirror.fromLog(other) < mirror.fromLog(graph) - DISTINCT_METRES)) {
                graph = other;
                return true;
            }
            if (alike) {
                mirrored.merge(end, distance, Math::max);
            }
        }
        return false;
    }

    /** Frees what is held, on a copy, to see whether the data disagree with it. */
    private void suspect(List<AcousticFix> fixes) {
        Graph free = graph.freeing(true, true);
        Covariance covariance = free.solve(fixes, STRICT).problem().covariance();
        FormationFit.Estimate stretch = estimate(free.stretch, covariance);
        if (!options.soundSpeed
                && Math.abs(stretch.value()) > Math.max(SUSPECT_STRETCH, SUSPECT_SIGMAS * stretch.sigma())) {
            suspectScale = 1 + stretch.value();
        }
        biases(free, covariance).forEach((end, bias) -> {
            if (!options.usblHeading
                    && Math.abs(bias.value()) > Math.max(SUSPECT_RADIANS, SUSPECT_SIGMAS * bias.sigma())) {
                suspectBiases.put(end, bias.value());
            }
        });
    }

    private List<AcousticFix> withoutOutliers(List<AcousticFix> fixes) {
        Graph.Solved solved = graph.solve(fixes, STRICT);
        Covariance covariance = solved.problem().covariance();
        return IntStream.range(0, fixes.size())
                .filter(i -> Arrays.stream(FixNoise.standardised(solved.fixes().get(i), solved.fit(covariance, i)))
                                .sum()
                        < OUTLIER_CHI_SQUARED[solved.fixes().get(i).size() / 2])
                .mapToObj(fixes::get)
                .toList();
    }

    private Map<Integer, FormationFit.Estimate> biases(Graph of, Covariance covariance) {
        Map<Integer, FormationFit.Estimate> biases = new TreeMap<>();
        formation.fixes().stream()
                .filter(fix -> fix.kind() == AcousticFix.Kind.USBL)
                .forEach(fix -> biases.computeIfAbsent(fix.from(), end -> estimate(of.biases.get(end), covariance)));
        return biases;
    }

    private static FormationFit.Estimate estimate(Block scalar, Covariance covariance) {
        return new FormationFit.Estimate(scalar.value(0), Math.sqrt(covariance.variance(scalar, 0)));
    }

    private FormationFit result(Covariance covariance, List<AcousticFix> kept) {
        List<FormationFit.Placed> vehicles = new ArrayList<>();
        for (int v = 0; v < graph.knots.size(); v++) {
            Knots knots = graph.knots.get(v);
            Pose origin = new Pose(Rotation.IDENTITY, starts.shifts[v]);
            vehicles.add(new FormationFit.Placed(
                    (time, logged) -> knots.apply(time, origin.compose(logged)),
                    new KnotSigmas(knots, covariance)::at,
                    starts.shifts[v],
                    graph.model.drifts().get(v).walks().getOrDefault(DriftModel.Rate.HORIZONTAL, 0.0),
                    Jumps.of(knots, kept, v)));
        }
        List<FormationFit.Beacon> beacons = new ArrayList<>();
        for (Block beacon : graph.beacons) {
            double[] sigmas = IntStream.range(0, 3)
                    .mapToDouble(c -> Math.sqrt(covariance.variance(beacon, c)))
                    .toArray();
            beacons.add(new FormationFit.Beacon(
                    graph.end(vehicles.size() + beacons.size(), 0).place(), Vector3.of(sigmas, 0)));
        }
        Set<AcousticFix> used = new HashSet<>(kept);
        FormationFit.Estimate stretch = estimate(graph.stretch, covariance);
        List<FormationFit.Residual> residuals = new ArrayList<>();
        for (AcousticFix fix : given.fixes()) {
            double metres = !given.covers(fix)
                    ? Double.NaN
                    : isMeasured(fix) ? graph.factor(fix).residual() : Double.POSITIVE_INFINITY;
            residuals.add(new FormationFit.Residual(fix, metres, used.contains(fix)));
        }
        return new FormationFit(
                vehicles,
                beacons,
                residuals,
                new FormationFit.Estimate(1 + stretch.value(), stretch.sigma()),
                biases(graph, covariance),
                suspectScale,
                suspectBiases,
                Arrays.stream(AcousticFix.Kind.values())
                        .collect(Collectors.toMap(kind -> kind, graph.model.noise()::raisedBy)),
                mirrored,
                starts.unanchored,
                starts.holder);
    }
}
