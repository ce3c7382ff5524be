package org.leadline.methods.internal.formation;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.leadline.adjust.internal.Adjustment;
import org.leadline.adjust.internal.observe.Observation;
import org.leadline.adjust.internal.observe.acoustic.AcousticFixes;
import org.leadline.adjust.internal.observe.acoustic.Station;
import org.leadline.adjust.internal.parameter.Parameter;
import org.leadline.adjust.internal.parameter.Quantity;
import org.leadline.adjust.internal.quality.Quality;
import org.leadline.adjust.internal.quality.TrackSigmas;
import org.leadline.adjust.internal.trajectory.DriftModel;
import org.leadline.adjust.internal.trajectory.Trajectory;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Track;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.AcousticFix;

/** A formation that is {@link Aligner#start started}: live unknowns, to which other observations and knots may be added. */
public final class Alignment {
    /** Besides one at each fix, so that a track can bend, and its sigma swell, where it has none. */
    private static final int SPARE_KNOTS = 300;

    /** The start has learnt the weights. After so many rounds only rates that tend to zero still change, as a rule. */
    private static final int USUAL_ROUNDS = 3;

    /** For what has not converged by then. */
    private static final int MOST_ROUNDS = 12;

    // An error is worth a warning beyond the core of its prior, if noise would show it less than once in 300.
    private static final double USUAL_SIGMAS = 2;
    private static final double PLAIN_SIGMAS = 3;

    private final Formation given;
    private final Starts starts;
    private final List<Station> stations;
    private final AcousticFixes fixes;
    private final Map<Integer, Double> mirrored;

    Alignment(
            Formation given,
            Starts starts,
            List<Station> stations,
            AcousticFixes fixes,
            Map<Integer, Double> mirrored) {
        this.given = given;
        this.starts = starts;
        this.stations = stations;
        this.fixes = fixes;
        this.mirrored = mirrored;
    }

    /** A vehicle's. Its logged track is the one that was given, moved as a whole if that had an origin of its own. */
    public Trajectory trajectory(int vehicle) {
        return ((Station.Vehicle) stations.get(vehicle)).trajectory();
    }

    /** The trajectories, and then the fixes. */
    public List<Observation> observations() {
        Stream<Observation> trajectories =
                IntStream.range(0, given.vehicles().size()).mapToObj(this::trajectory);
        return Stream.concat(trajectories, Stream.of(fixes)).toList();
    }

    /** The samples of a vehicle's track at which the fixes want knots, rising. The start leaves its knots there. */
    public int[] knots(int vehicle) {
        return knots(vehicle, Double.POSITIVE_INFINITY);
    }

    /** Finishes the adjustment with the fixes alone. */
    public Quality finish() {
        Adjustment adjustment = new Adjustment(observations());
        Quality quality = adjustment.finish(USUAL_ROUNDS);
        return quality.converged() ? quality : adjustment.finish(MOST_ROUNDS);
    }

    /** The result of an adjustment that had all of the {@link #observations}. */
    public FormationFit fit(Quality quality) {
        List<FormationFit.Residual> residuals =
                given.fixes().stream().map(this::residual).toList();
        FormationFit.Estimate stretch = estimate(fixes.errors().soundSpeed(), quality);
        Map<Integer, FormationFit.Estimate> biases = estimates(Quantity.USBL_HEADING, quality);
        biases.remove(AcousticFix.NOWHERE);
        return new FormationFit(
                IntStream.range(0, given.vehicles().size())
                        .mapToObj(v -> placed(v, residuals, quality))
                        .toList(),
                IntStream.range(given.vehicles().size(), given.ends())
                        .mapToObj(end -> beacon(end, quality))
                        .toList(),
                residuals,
                new FormationFit.Estimate(1 + stretch.value(), stretch.sigma(), 1 + stretch.unusual()),
                biases,
                estimates(Quantity.USBL_LATENCY, quality),
                Arrays.stream(AcousticFix.Kind.values()).collect(Collectors.toMap(kind -> kind, fixes::raisedBy)),
                mirrored,
                starts.unanchored,
                starts.holder);
    }

    /** At the sample nearest to each fix in use, and at some between, up to a time. */
    int[] knots(int vehicle, double until) {
        Track track = trajectory(vehicle).logged();
        int last = Double.isFinite(until)
                ? Math.min(track.size() - 1, Math.max(1, track.indexAtOrBefore(until) + 1))
                : track.size() - 1;
        BitSet samples = new BitSet();
        IntStream.iterate(0, i -> i < last, i -> i + 1 + track.size() / SPARE_KNOTS)
                .forEach(samples::set);
        for (double time : fixes.times(vehicle)) {
            samples.set(Math.max(0, track.indexAtOrBefore(time + track.medianInterval() / 2)));
        }
        samples.set(last);
        return samples.stream().toArray();
    }

    private FormationFit.Residual residual(AcousticFix fix) {
        if (!given.covers(fix) || !Formation.isMeasured(fix)) {
            return new FormationFit.Residual(fix, given.covers(fix) ? Double.POSITIVE_INFINITY : Double.NaN, false);
        }
        return new FormationFit.Residual(fix, fixes.residual(fix), fixes.isUsed(fix));
    }

    private FormationFit.Placed placed(int vehicle, List<FormationFit.Residual> residuals, Quality quality) {
        Trajectory trajectory = trajectory(vehicle);
        Pose origin = new Pose(Rotation.IDENTITY, starts.shifts[vehicle]);
        double[] times = residuals.stream()
                .filter(residual -> residual.isUsed() && residual.fix().touches(vehicle))
                .mapToDouble(residual -> residual.fix().time() - fixes.errors().latency(residual.fix()))
                .sorted()
                .distinct()
                .toArray();
        return new FormationFit.Placed(
                (time, logged) -> trajectory.apply(time, origin.compose(logged)),
                new TrackSigmas(trajectory, quality.precision())::at,
                starts.shifts[vehicle],
                trajectory.drift().walks().getOrDefault(DriftModel.Rate.HORIZONTAL, 0.0),
                Jumps.of(trajectory.knots(), times));
    }

    private FormationFit.Beacon beacon(int end, Quality quality) {
        Station.Beacon beacon = (Station.Beacon) stations.get(end);
        // Its place is its block alone, with no term in any parameter.
        double[] variances =
                quality.precision().variances(beacon.shift(), fixes.parameters().get(0), new double[1][3]);
        return new FormationFit.Beacon(
                beacon.place(),
                Vector3.of(Arrays.stream(variances).map(Math::sqrt).toArray(), 0),
                fixes.isLevel(end));
    }

    private Map<Integer, FormationFit.Estimate> estimates(Quantity quantity, Quality quality) {
        Map<Integer, FormationFit.Estimate> estimates = new TreeMap<>();
        fixes.errors().ofHeads(quantity).forEach((end, parameter) -> estimates.put(end, estimate(parameter, quality)));
        return estimates;
    }

    private static FormationFit.Estimate estimate(Parameter parameter, Quality quality) {
        double sigma = quality.precision().sigma(parameter);
        double learnt = 1 - Math.pow(sigma / parameter.actingSigma(), 2);
        double alone = parameter.value() / learnt;
        boolean isUnusual = learnt > 0
                && Math.abs(alone)
                        > Math.max(USUAL_SIGMAS * parameter.priorSigma(), PLAIN_SIGMAS * sigma / Math.sqrt(learnt));
        return new FormationFit.Estimate(parameter.value(), sigma, isUnusual ? alone : Double.NaN);
    }
}
