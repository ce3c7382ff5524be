package org.leadline.methods.internal.overlap;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleConsumer;
import org.leadline.adjust.internal.passes.Revisits;
import org.leadline.adjust.internal.passes.Samples;
import org.leadline.adjust.internal.passes.Subsample;
import org.leadline.adjust.internal.passes.WorldPoints;
import org.leadline.adjust.internal.rig.MountPart;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Track;
import org.leadline.geometry.internal.AdjustableTrack;
import org.leadline.geometry.internal.numeric.Quantiles;
import org.leadline.methods.internal.passes.PassDistance;
import org.leadline.methods.internal.passes.Scanner;
import org.leadline.solver.internal.Loss;

/** Finds the mounts, and a track's unknowns, that make overlapping passes agree. */
public final class OverlapCalibrator {
    /** How the passes are brought together. */
    public enum Method {
        POINT_TO_PLANE,
        ENTROPY
    }

    /** The solver's blocks hold so many mounts, with room for a track's unknowns. */
    public static final int MOST_SCANNERS = 8;

    private static final int[] LEVEL_POINTS = {5_000, 20_000, 80_000};
    private static final int[] LEVEL_QUERIES = {2_000, 5_000, 20_000};
    private static final int[] LEVEL_STEPS = {40, 20, 10};
    // A coarse level holds only what is hopeless, since its sigmas are far larger than the last level's.
    private static final double[] LEVEL_SIGMA_LIMIT = {8, 3, 1};
    private static final int FEWEST_PAIRS = 60;
    private static final double FIRST_RADIUS_IN_RANGES = 0.3;
    private static final double RADIUS_IN_VOXELS = 3;
    private static final double RADIUS_IN_DISTANCES = 4;
    private static final double SETTLED_EFFECT = 0.03;
    private static final double PRIOR_RADIANS = 0.25;
    private static final double ROUGHEST = 0.3;
    private static final int REPORTED_POINTS = 60_000;
    private static final int REPORTED_QUERIES = 6_000;

    private final Survey survey;
    private final Unknowns unknowns;
    private final BitSet wanted;
    private final Method method;
    private final DoubleConsumer progress;
    private final Revisits revisits;
    private double[] changes;
    private BitSet free;
    private double radius;
    private int level;

    private OverlapCalibrator(Survey survey, Set<MountPart> solve, Method method, DoubleConsumer progress) {
        this.survey = survey;
        this.method = method;
        this.progress = progress;
        unknowns = survey.unknowns;
        wanted = unknowns.free(solve);
        changes = new double[unknowns.size()];
        revisits = Revisits.of(survey.place(Samples.draw(survey.size(), REPORTED_QUERIES), changes));
        if (!revisits.exist()) {
            throw noOverlap();
        }
        radius = FIRST_RADIUS_IN_RANGES * survey.usualRange();
        free = unknowns.free(solve.contains(MountPart.ROTATION) ? Set.of(MountPart.ROTATION) : Set.of());
    }

    /** The track's unknowns are always solved for. {@code progress} gets the share that is done, and may throw. */
    public static OverlapCalibration calibrate(
            List<Scanner> scanners,
            AdjustableTrack track,
            Set<MountPart> solve,
            Method method,
            DoubleConsumer progress) {
        return new OverlapCalibrator(new Survey(scanners, track), solve, method, progress).run();
    }

    /** A track without unknowns. */
    public static AdjustableTrack fixed(Track track) {
        return new AdjustableTrack() {
            @Override
            public List<Unknown> unknowns() {
                return List.of();
            }

            @Override
            public Track at(double[] values) {
                return track;
            }
        };
    }

    private OverlapCalibration run() {
        PassDistance before = passDistance();
        // A wrong rotation does the most harm, and the rest cannot be judged until it is roughly right.
        Subsample sample = subsample();
        descend(sample, pairs(sample, free));
        sample = subsample();
        List<Pair> pairs = pairs(sample, wanted);
        while (true) {
            boolean moved = restrictTo(determined(pairs, wanted, LEVEL_SIGMA_LIMIT[level]));
            descend(sample, moved ? pairs(sample, free) : pairs);
            if (level == LEVEL_POINTS.length - 1) {
                break;
            }
            level++;
            Subsample finer = subsample();
            pairs = pairs(finer, wanted);
            // Where patches shrink to the size of the noise, more points only spoil the normals.
            if (Quantiles.lowerMedian(pairs, Pair::roughness) > ROUGHEST) {
                pairs = pairs(sample, wanted);
            } else {
                sample = finer;
            }
        }
        pairs = pairs(sample, free);
        BitSet kept = determined(pairs, free, 1);
        if (!kept.equals(free)) {
            restrictTo(kept);
            descend(sample, pairs(sample, free));
            pairs = pairs(sample, free);
        }
        Findings findings = new Findings(unknowns, changes, wanted, free, new PlaneStep(pairs, free, PlaneStep.STRICT));
        return new OverlapCalibration(
                findings.mounts(),
                findings.verdicts(survey.isFlat(changes)),
                findings.track(),
                before,
                passDistance(),
                sample.voxel(),
                radius,
                pairs.size());
    }

    private Subsample subsample() {
        int wanted = LEVEL_POINTS[level] * unknowns.guesses.size();
        return Subsample.of(survey.size(), points -> survey.place(points, changes), revisits, wanted);
    }

    private BitSet determined(List<Pair> pairs, BitSet among, double limit) {
        return new Precision(new PlaneStep(pairs, among, loss())).determined(among, limit);
    }

    /** Puts everything else back to the guess, and returns whether that moved anything. */
    private boolean restrictTo(BitSet determined) {
        double[] before = changes.clone();
        free = determined;
        Arrays.setAll(changes, unknown -> free.get(unknown) ? changes[unknown] : 0);
        return !Arrays.equals(before, changes);
    }

    private void descend(Subsample sample, List<Pair> first) {
        if (method == Method.ENTROPY) {
            double farthest = level == 0 ? radius : RADIUS_IN_VOXELS * sample.voxel();
            changes = new EntropySearch(survey, sample.points(), revisits.separation(), farthest)
                    .minimise(changes, free, this::report);
            narrow(new PlaneStep(pairs(sample, free), new BitSet(), loss()));
            return;
        }
        for (int i = 0; i < LEVEL_STEPS[level]; i++) {
            PlaneStep fit = new PlaneStep(i == 0 ? first : pairs(sample, free), free, loss(), priors());
            Arrays.setAll(changes, unknown -> changes[unknown] + fit.step[unknown] * unknowns.usefulSigma(unknown));
            narrow(fit);
            if (fit.effect() < SETTLED_EFFECT) {
                return;
            }
        }
    }

    /**
     * While the passes are far apart, turning a profiler's plane into that of the motion shrinks every distance, by
     * flattening the cloud. A prior at the guess prevents that, and its pull fades as the scatter falls.
     */
    private List<PlaneStep.Prior> priors() {
        return unknowns.free(Set.of(MountPart.ROTATION)).stream()
                .filter(unknown -> level == 0 && unknown < unknowns.firstOfTrack())
                .mapToObj(unknown -> new PlaneStep.Prior(
                        unknown,
                        -changes[unknown] / unknowns.usefulSigma(unknown),
                        PRIOR_RADIANS / unknowns.usefulSigma(unknown)))
                .toList();
    }

    private void narrow(PlaneStep fit) {
        radius = Math.min(FIRST_RADIUS_IN_RANGES * survey.usualRange(), RADIUS_IN_DISTANCES * fit.quantile(0.9));
    }

    private Loss loss() {
        return level == 0 ? PlaneStep.FORGIVING : PlaneStep.STRICT;
    }

    private List<Pair> pairs(Subsample sample, BitSet moving) {
        report();
        radius = Math.max(radius, RADIUS_IN_VOXELS * sample.voxel());
        List<Pair> pairs = new Matcher(survey, sample.points(), changes, moving, revisits.separation())
                .pairs(LEVEL_QUERIES[level] * unknowns.guesses.size(), radius);
        if (pairs.size() < FEWEST_PAIRS) {
            throw noOverlap();
        }
        return pairs;
    }

    private PassDistance passDistance() {
        WorldPoints cloud = survey.place(Samples.draw(survey.size(), REPORTED_POINTS), changes);
        return PassDistance.of(cloud, revisits, Samples.draw(cloud.size(), REPORTED_QUERIES));
    }

    private void report() {
        progress.accept((double) level / LEVEL_POINTS.length);
    }

    private static LeadlineException noOverlap() {
        return new LeadlineException("the passes do not overlap: too little surface is seen at two different times."
                + " Give the scans of at least two passes over the same place, best on opposite and crossing headings,"
                + " and check that the first guess is within about 10 degrees.");
    }
}
