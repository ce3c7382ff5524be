package org.leadline.methods.internal.refine;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Mount;
import org.leadline.geometry.Track;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.numeric.Quantiles;
import org.leadline.solver.internal.Covariance;
import org.leadline.solver.internal.Loss;
import org.leadline.solver.internal.Noise;
import org.leadline.solver.internal.Problem;

/** Point-to-plane ICP: matches, weighs and steps until a level has nothing more to give. */
final class Descent {
    private static final int FEWEST_MATCHES = 60;
    private static final double LEAST_SCATTER = 1e-4;
    private static final double OUTLIER_SIGMAS = 2.5;
    private static final double RADIUS_IN_TOLERANCES = 4;
    private static final int APPROACH_STEPS = 10;
    private static final double COOLING = 0.6;
    private static final double COOL_TOLERANCES = 1.5;
    private static final int CONJUGATE_STEPS = 25;
    private static final double SETTLED_SCATTER = 0.97;
    private static final double SETTLED_RATE = 2;
    // So many matches between two knots are worth one, against the drift that the knots cannot follow.
    private static final double INDEPENDENT_PER_INTERVAL = 8;
    // The variance of a random walk about a line through it, over its variance from end to end.
    private static final double UNFOLLOWED_SHARE = 1.0 / 15;

    private final Survey survey;
    private final List<? extends Deformation> deformations;
    private final double range;
    private final Runnable heartbeat;
    /** Distances up to this are not outliers. It falls slowly, since one wall may be far off when all the floor fits. */
    private double tolerance;

    private double scatter = Double.POSITIVE_INFINITY;

    Descent(Survey survey, List<? extends Deformation> deformations, double tolerance, Runnable heartbeat) {
        this.survey = survey;
        this.deformations = deformations;
        this.tolerance = tolerance;
        this.heartbeat = heartbeat;
        range = survey.usualRange();
    }

    static List<Match> requireOverlap(List<Match> matches) {
        if (matches.size() < FEWEST_MATCHES) {
            throw noOverlap();
        }
        return matches;
    }

    static LeadlineException noOverlap() {
        return new LeadlineException("the scans do not overlap, or are too sparse: too little surface is seen at two"
                + " different times. Give the scans of passes that cross or run side by side, and check the mount."
                + " Drift of more than about a third of the scanner's range must be taken out first.");
    }

    Placement place(int[] points) {
        return new Placement(survey, deformations, survey.mounts.current(), points);
    }

    /** With Geman-McClure weights, whose scale falls with the tolerance. */
    List<Match> match(Level level, Placement placement, double separation) {
        heartbeat.run();
        List<Match> matches = requireOverlap(level.match(placement, separation, RADIUS_IN_TOLERANCES * tolerance));
        scatter = Math.max(LEAST_SCATTER, Quantiles.robustSigma(Match.quantile(matches, 0.5)));
        // A point of a surface takes part in many matches, and both passes ask each other.
        double repeats = 1.5 * (1 + level.crowding());
        for (Match match : matches) {
            double variance = (scatter * scatter + match.thickness * match.thickness) / 2;
            double outlier = Math.max(tolerance * tolerance, OUTLIER_SIGMAS * OUTLIER_SIGMAS * variance);
            match.variance = repeats * variance;
            match.weight = 1 / (match.variance * Math.pow(1 + match.distance * match.distance / outlier, 2));
        }
        // Until the passes agree, the drift is only a guess.
        if (isCool()) {
            List<Vector3> wanders =
                    deformations.stream().map(Deformation::wander).toList();
            matches.parallelStream()
                    .forEach(
                            match -> match.allowFor(wanders.get(survey.vehicleOf(placement.points[match.members[0]]))));
        }
        return matches;
    }

    /** A few steps in which nothing is learned, and no distance becomes an outlier. */
    void approach(Level level, double separation) {
        for (int step = 0; step < APPROACH_STEPS; step++) {
            Placement placement = place(level.points);
            stepJointly(priors(), placement, match(level, placement, separation));
        }
    }

    /** Jointly, every match is a factor and the mounts move too. Returns the last step's uncertainty. */
    Covariance run(Level level, double separation, boolean jointly, int mostSteps) {
        for (int step = 1; ; step++) {
            double before = scatter;
            Placement placement = place(level.points);
            List<Match> matches = match(level, placement, separation);
            boolean cool = isCool();
            if (cool) {
                Degeneracy.release(placement, matches, range);
            }
            if (jointly) {
                allowForUnfollowedDrift(placement, matches);
            }
            Problem problem = priors();
            Covariance covariance = jointly
                    ? stepJointly(problem, placement, matches)
                    : problem.step(new LineMatches(placement, matches), CONJUGATE_STEPS);
            // The preconditioner of a fine level overrates the stiffness of the track, so only joint steps learn.
            double learned = !jointly
                    ? 1
                    : deformations.stream()
                            .mapToDouble(each -> each.learn(covariance, cool))
                            .max()
                            .orElseThrow();

            tolerance = Math.max(COOLING * tolerance, Math.min(tolerance, OUTLIER_SIGMAS * scatter * COOLING));
            if (step == mostSteps
                    || (step > 1 && cool && scatter > SETTLED_SCATTER * before && learned < SETTLED_RATE)) {
                return covariance;
            }
        }
    }

    private boolean isCool() {
        return tolerance <= COOL_TOLERANCES * OUTLIER_SIGMAS * scatter;
    }

    private Problem priors() {
        Problem problem = new Problem();
        for (int v = 0; v < deformations.size(); v++) {
            deformations.get(v).addPriors(problem, Datum.firstSigmas(survey.vehicles, v, range));
        }
        return problem;
    }

    /** Drift between coarse knots is common to many matches. Counted as independent, it would pass for tilts. */
    private void allowForUnfollowedDrift(Placement placement, List<Match> matches) {
        List<Vector3> wanders = deformations.stream().map(Deformation::wander).toList();
        double seconds =
                IntStream.range(0, wanders.size()).mapToDouble(survey::duration).sum() / placement.blocks.size();
        double alike = matches.size() / (INDEPENDENT_PER_INTERVAL * placement.blocks.size());
        for (Match match : matches) {
            double common = UNFOLLOWED_SHARE
                    * seconds
                    * match.alongNormal(wanders.get(survey.vehicleOf(placement.points[match.point])));
            match.weight *= match.variance / (match.variance + alike * common);
        }
    }

    private Covariance stepJointly(Problem problem, Placement placement, List<Match> matches) {
        IntFunction<Vector3[]> byMount = survey.mounts.areSolved() ? movementsByMount(placement) : null;
        survey.mounts.addPriors(problem);
        Noise unit = Noise.unit(1);
        matches.parallelStream()
                .map(match -> new MatchFactor(placement, match, byMount))
                .toList()
                .forEach(factor -> problem.add(factor, unit, Loss.SQUARED));
        return problem.step();
    }

    private IntFunction<Vector3[]> movementsByMount(Placement placement) {
        List<Mount> mounts = survey.mounts.current();
        Vector3[][] movements = new Vector3[placement.points.length][];
        IntStream.range(0, movements.length)
                .parallel()
                .filter(placement.cloud::isPlaced)
                .forEach(i -> {
                    int point = placement.points[i];
                    Mount mount = mounts.get(survey.mountOf(point));
                    Track track = survey.vehicles.get(survey.vehicleOf(point)).track();
                    double time = survey.sensorTime(point) + mount.timeOffset();
                    movements[i] = Mounts.movements(track, time, mount, survey.inSensor(point));
                });
        return i -> movements[i];
    }
}
