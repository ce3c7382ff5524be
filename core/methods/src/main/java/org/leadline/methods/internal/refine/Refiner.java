package org.leadline.methods.internal.refine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.leadline.adjust.internal.passes.Revisits;
import org.leadline.adjust.internal.passes.Subsample;
import org.leadline.adjust.internal.rig.MountPart;
import org.leadline.adjust.internal.trajectory.DriftModel;
import org.leadline.adjust.internal.trajectory.KnotSigmas;
import org.leadline.adjust.internal.trajectory.Knots;
import org.leadline.geometry.Mount;
import org.leadline.geometry.PoseSigma;
import org.leadline.geometry.internal.numeric.Quantiles;
import org.leadline.solver.internal.Covariance;

/** Corrects trajectories until the surfaces that were scanned at different times agree, from coarse to fine. */
public final class Refiner {
    private static final double FIRST_RADIUS_IN_RANGES = 0.3;
    // Each level's surfaces have a share of the survey's points, and no fewer than so many.
    private static final double[] SURFACE_SHARES = {0.04, 0.12, 0.35};
    private static final int[] FEWEST_SURFACE_POINTS = {15_000, 45_000, 100_000};
    // Radians after a second: a MEMS gyro's. It grows if the scans show more.
    private static final double MOST_FIRST_ATTITUDE_WALK = 1e-3;
    private static final int FEWEST_BLURRED_POINTS = 600;
    private static final double BLURRED_VOXELS_PER_GAP = 2;
    private static final double ROUGHEST = 0.2;
    private static final double JOINT_KNOTS_PER_CUBE_ROOT = 1.6;
    private static final int POINTS_PER_JOINT_KNOT = 200;
    private static final int POINTS_PER_LINE = 40;
    private static final int JOINT_MATCHES_PER_KNOT = 300;
    private static final int FINE_MATCHES_PER_KNOT = 150;
    private static final int FINER = 6;
    private static final int MOST_RIGID_SCANS = 300;
    private static final int JUDGED_POINTS = 30_000;
    private static final int[] STEPS = {25, 6, 2, 1};

    private final Survey survey;
    private final Timing timing;
    private final DoubleConsumer progress;
    private final double range;
    private int jointKnots;
    private List<? extends Deformation> deformations = List.of();
    private Subsample surfaces;
    private double done;

    private Refiner(Survey survey, DoubleConsumer progress) {
        this.survey = survey;
        this.progress = progress;
        Timing found = Timing.of(survey);
        if (found == null) {
            throw Descent.noOverlap();
        }
        timing = found;
        range = survey.usualRange();
        jointKnots = affordableKnots(1);
        surfaces = subsample(0);
    }

    /** Each track bends, down to single scan lines. {@code progress} gets the share that is done, and may throw. */
    public static Refinement semiRigid(
            List<Vehicle> vehicles, List<Mount> mounts, Set<MountPart> solve, DoubleConsumer progress) {
        return new Refiner(new Survey(vehicles, new Mounts(mounts, solve)), progress).bend();
    }

    /** Each scan of so many seconds moves as a whole. With NaN, a scan lasts until its place is seen again. */
    public static Refinement rigid(
            List<Vehicle> vehicles, List<Mount> mounts, double seconds, DoubleConsumer progress) {
        return new Refiner(new Survey(vehicles, new Mounts(mounts, Set.of())), progress).shift(seconds);
    }

    private Refinement bend() {
        double gap = firstGap();
        double walk = gap / Math.sqrt(timing.between());
        double attitudeWalk = Math.min(MOST_FIRST_ATTITUDE_WALK, walk / range);
        List<Bending> bendings = IntStream.range(0, survey.vehicles.size())
                .mapToObj(v -> new Bending(
                        survey.vehicles.get(v),
                        survey.scanTimes(v),
                        new DriftModel(survey.vehicles.get(v).track(), walk, attitudeWalk)))
                .toList();
        deformations = bendings;
        Descent descent = new Descent(survey, bendings, 2 * gap, () -> progress.accept(done));
        approach(descent, bendings, gap);
        divide(bendings, jointKnots / 2);
        descent.run(jointLevel(), timing.between(), true, STEPS[0]);
        sharpen(1);
        divide(bendings, jointKnots);
        Covariance covariance = descent.run(jointLevel(), timing.within(), true, STEPS[1]);
        while (survey.mounts.judge(covariance)) {
            covariance = descent.run(jointLevel(), timing.within(), true, STEPS[1]);
        }
        List<KnotSigmas> sigmas = new ArrayList<>();
        for (Bending bending : bendings) {
            sigmas.add(new KnotSigmas(bending.knots(), covariance));
        }
        sharpen(2);
        int lines = IntStream.range(0, bendings.size())
                .map(v -> bendings.get(v).mostKnots((int) (survey.share(v) * survey.size() / POINTS_PER_LINE)))
                .sum();
        if (lines > FINER * jointKnots) {
            follow(descent, bendings, (int) Math.sqrt((double) lines * jointKnots), STEPS[2]);
        }
        if (lines > jointKnots) {
            follow(descent, bendings, survey.size() / POINTS_PER_LINE, STEPS[3]);
        }
        Knots knots = bendings.get(0).knots();
        return result(
                descent,
                IntStream.range(0, bendings.size())
                        .mapToObj(v -> corrected(bendings.get(v), sigmas.get(v)))
                        .toList(),
                Quantiles.lowerMedian(
                        IntStream.range(1, knots.count()).mapToDouble(k -> knots.time(k) - knots.time(k - 1))));
    }

    /** Where the passes are many voxels apart, larger voxels blur the objects until they touch. */
    private void approach(Descent descent, List<Bending> bendings, double gap) {
        int wanted = (int) Math.max(
                FEWEST_BLURRED_POINTS,
                surfaces.points().length * Math.pow(BLURRED_VOXELS_PER_GAP * surfaces.voxel() / gap, 2));
        if (2 * wanted < surfaces.points().length) {
            divide(bendings, jointKnots / 8);
            descent.approach(Level.toFit(survey, subsampleOf(wanted), 4 * wanted, timing), timing.between());
        }
    }

    private void follow(Descent descent, List<Bending> bendings, int knots, int steps) {
        divide(bendings, knots);
        int queries = (int) Math.min(survey.size() / 2, (long) FINE_MATCHES_PER_KNOT * blockCount());
        descent.run(Level.toFit(survey, surfaces, queries, timing), timing.within(), false, steps);
        done += (1 - done) / 2;
    }

    private Refinement shift(double given) {
        double gap = firstGap();
        double seconds = Math.max(
                Double.isNaN(given) ? 2 * timing.within() : given,
                survey.vehicles.size() * survey.longestDuration() / MOST_RIGID_SCANS);
        double[] sigmas = new double[Knots.SIZE];
        Arrays.setAll(sigmas, c -> c < 3 ? gap : gap / range);
        deformations = IntStream.range(0, survey.vehicles.size())
                .mapToObj(v -> new RigidScans(survey.vehicles.get(v).track(), survey.scanTimes(v), seconds, sigmas))
                .toList();
        Descent descent = new Descent(survey, deformations, 2 * gap, () -> progress.accept(done));
        descent.run(jointLevel(), timing.between(), true, STEPS[0]);
        sharpen(1);
        descent.run(jointLevel(), timing.within(), true, STEPS[1]);
        sharpen(2);
        Stream<Refinement.Corrected> tracks = deformations.stream()
                .map(scans -> new Refinement.Corrected(scans::apply, time -> PoseSigma.UNKNOWN, Map.of()));
        return result(descent, tracks.toList(), seconds);
    }

    /** How far apart most of the passes are at the start. It also sets the knots by how entangled the passes are. */
    private double firstGap() {
        Level level = jointLevel();
        Placement placement = place(level.points);
        List<Match> matches =
                Descent.requireOverlap(level.match(placement, timing.between(), FIRST_RADIUS_IN_RANGES * range));
        double[] times = placement.cloud.time();
        Set<List<Long>> links = matches.stream()
                .map(match -> List.of((long) (times[match.point] / timing.stretch()), (long)
                        (times[match.members[0]] / timing.stretch())))
                .collect(Collectors.toSet());
        long stretches = links.stream().map(link -> link.get(0)).distinct().count();
        jointKnots = affordableKnots(Math.min(1, (double) (links.size() + stretches) / (stretches * stretches)));
        return Math.max(1e-4, Match.quantile(matches, 0.9));
    }

    /** A joint step costs about the cube of its knots, times the square of the share of the passes that meet. */
    private int affordableKnots(double meeting) {
        double bySize = JOINT_KNOTS_PER_CUBE_ROOT * Math.cbrt(survey.size() / (meeting * meeting));
        return (int) Math.max(2, Math.min(bySize, (double) survey.size() / POINTS_PER_JOINT_KNOT));
    }

    private Level jointLevel() {
        return Level.toFit(
                survey, surfaces, Math.min(surfaces.points().length, JOINT_MATCHES_PER_KNOT * jointKnots), timing);
    }

    /** Takes more points, unless that shrinks the patches to the size of the noise. */
    private void sharpen(int level) {
        done += 0.25;
        Subsample finer = subsample(level);
        Level trial = Level.toFit(survey, finer, JUDGED_POINTS / 10, timing);
        List<Match> matches = trial.match(place(trial.points), timing.within(), 0);
        if (Quantiles.lowerMedian(matches, match -> match.roughness) < ROUGHEST) {
            surfaces = finer;
        }
    }

    private Subsample subsample(int level) {
        return subsampleOf(Math.max(FEWEST_SURFACE_POINTS[level], (int) (SURFACE_SHARES[level] * survey.size())));
    }

    private Subsample subsampleOf(int wanted) {
        return Subsample.of(
                survey.size(), points -> place(points).cloud, new Revisits(timing.stretch(), timing.reach()), wanted);
    }

    private Placement place(int[] points) {
        return new Placement(survey, deformations, survey.mounts.current(), points);
    }

    private void divide(List<Bending> bendings, int knots) {
        for (int v = 0; v < bendings.size(); v++) {
            bendings.get(v).divide((int) Math.ceil(knots * survey.share(v)));
        }
    }

    private int blockCount() {
        return deformations.stream().mapToInt(each -> each.blocks().size()).sum();
    }

    private static Refinement.Corrected corrected(Bending bending, KnotSigmas sigmas) {
        return new Refinement.Corrected(bending::apply, sigmas::at, bending.drift.walks());
    }

    private Refinement result(Descent descent, List<Refinement.Corrected> tracks, double interval) {
        Level judged = Level.toJudge(survey, surfaces, JUDGED_POINTS, timing);
        double radius = FIRST_RADIUS_IN_RANGES * range;
        Placement logged = new Placement(survey, List.of(), survey.mounts.guesses(), judged.points);
        Misfit misfit = Misfit.of(
                judged.match(logged, timing.between(), radius),
                judged.match(place(judged.points), timing.between(), radius));
        Level last = jointLevel();
        Placement placement = place(last.points);
        List<Match> matches = descent.match(last, placement, timing.within());
        return new Refinement(
                tracks,
                survey.mounts.estimates(),
                misfit,
                DegenerateSpan.all(placement, matches, range),
                Datum.apart(placement, matches),
                Quantiles.lowerMedian(matches, match -> match.thickness),
                timing.within(),
                interval);
    }
}
