package org.leadline.methods.internal.overlap;

import java.util.Arrays;
import java.util.BitSet;
import org.leadline.adjust.internal.passes.Passes;
import org.leadline.methods.internal.passes.Powell;

/** The measure of Elseberg, Borrmann and Nuechter (2013, section 3), minimised by Powell's method. */
final class EntropySearch {
    // What a pair at the greatest distance adds, relative to a perfect one; the paper's r.
    private static final double FARTHEST_SHARE = 0.01;
    // The tolerances are shares of the measure, which a hundredth of a degree changes by about a millionth.
    private static final Powell POWELL = new Powell(1e-5, Double.MIN_NORMAL, 1e-7, 1e-7, 12);

    private final Survey survey;
    private final int[] points;
    private final double separation;
    private final double farthest;

    /** With the paper's d_max as {@code farthest}. */
    EntropySearch(Survey survey, int[] points, double separation, double farthest) {
        this.survey = survey;
        this.points = points;
        this.separation = separation;
        this.farthest = farthest;
    }

    /** Returns the changes at the minimum. It calls {@code heartbeat} at every evaluation. */
    double[] minimise(double[] start, BitSet free, Runnable heartbeat) {
        int[] moving = free.stream().toArray();
        if (moving.length == 0) {
            return start;
        }
        double[] best = POWELL.minimise(moving.length, step -> {
            heartbeat.run();
            return entropy(moved(start, moving, step));
        });
        return moved(start, moving, best);
    }

    /** Equation 5 without its constant factor. */
    double entropy(double[] changes) {
        Passes passes = new Passes(survey.place(points, changes), separation);
        double variance = -farthest * farthest / (2 * Math.log(FARTHEST_SHARE));
        double[] terms = new double[points.length];
        Arrays.parallelSetAll(terms, i -> {
            int stretch = passes.nearestStretch(i, farthest);
            return stretch == Passes.NONE
                    ? 0
                    : Math.exp(
                            -passes.cloud.squaredDistance(i, passes.nearestIn(stretch, i, farthest)) / (2 * variance));
        });
        return -Arrays.stream(terms).sum();
    }

    private double[] moved(double[] start, int[] moving, double[] step) {
        double[] changes = start.clone();
        for (int i = 0; i < moving.length; i++) {
            changes[moving[i]] += step[i] * survey.unknowns.usefulSigma(moving[i]);
        }
        return changes;
    }
}
