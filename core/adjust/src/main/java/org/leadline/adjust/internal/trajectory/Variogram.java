package org.leadline.adjust.internal.trajectory;

import java.util.List;
import java.util.stream.IntStream;
import org.leadline.geometry.internal.numeric.Quantiles;

/**
 * How much more a navigation's errors differ the further apart they are, from direct measurements of them.
 *
 */
public final class Variogram {
    /** Fewer errors cannot tell a walk from noise. */
    private static final int FEWEST = 30;

    /** The longest lag still fits so often into the run, or its mean square would be chance. */
    private static final int LAGS_PER_RUN = 30;

    /** Over the root of the count. White noise raises a later lag's mean square by this once in thousands of times. */
    private static final double SIGNIFICANT = 5;

    /** A walk's variance about its mean averages a sixth of what it gains in all, and is rarely under this share. */
    private static final double LEAST_WANDER = 0.03;

    // Little is lost by ignoring a walk that leaves the variance under four times the noise's, so there doubt is
    // enough.
    private static final double FAINT = 4;
    private static final double LEAST_FAINT_WANDER = 0.2;

    /** In a short run it may reach this many errors, so that a walk still outgrows a camera's noise. */
    private static final int SHORT_RUN_LAG = 16;

    /** Errors that are so many times further apart than is usual at their lag have a gap between them. */
    private static final double GAP = 3;

    private final double[] times;
    private final List<double[]> errors;
    private final double interval;

    /**
     * @param times rising, two or more
     * @param errors at each, along and about the world's axes, with the measurements' own noise and any constant
     */
    public Variogram(double[] times, List<double[]> errors) {
        this.times = times;
        this.errors = errors;
        interval = Quantiles.median(IntStream.range(1, times.length).mapToDouble(i -> times[i] - times[i - 1]));
    }

    double[] times() {
        return times;
    }

    /** The variance that each of these components gains in a second; zero where chance explains it. */
    double rate(int... components) {
        if (times.length < FEWEST) {
            return 0;
        }
        double near = meanSquareChange(1, components);
        // The shortest lag at which the walk stands out has the most independent steps.
        int lag = 2;
        while (2 * lag <= longestLag() && meanSquareChange(lag, components) < 2 * near) {
            lag *= 2;
        }
        double far = meanSquareChange(lag, components);
        boolean isSignificant = far > near * (1 + SIGNIFICANT / Math.sqrt(times.length * components.length));
        return isSignificant ? (far - near) / ((lag - 1) * interval) : 0;
    }

    /** The rate of a walk that would just be lost in the noise. */
    double faintestRate(int... components) {
        return noise(components) / (times.length * times.length * interval);
    }

    /** The variance of what is new in each error. */
    public double noise(int... components) {
        return meanSquareChange(1, components) / 2;
    }

    /** Errors that vary slowly but keep coming back, like a robot arm's, are no walk: they average out. */
    boolean recurs(int... components) {
        double wander = 0;
        double gained = 0;
        double noise = 0;
        for (int c : components) {
            double rate = rate(c);
            if (rate > 0) {
                wander += variance(c);
                noise += noise(c);
                double slow = (meanSquareChange(longestLag(), c) - meanSquareChange(1, c)) / longestLag();
                gained += times.length * Math.max(rate * interval, slow);
            }
        }
        return wander < (wander < FAINT * noise ? LEAST_FAINT_WANDER : LEAST_WANDER) * gained;
    }

    private int longestLag() {
        return Math.max(times.length / LAGS_PER_RUN, Math.min(SHORT_RUN_LAG, times.length / 8));
    }

    private double variance(int component) {
        double mean = errors.stream().mapToDouble(error -> error[component]).sum() / times.length;
        return errors.stream()
                        .mapToDouble(error -> Math.pow(error[component] - mean, 2))
                        .sum()
                / times.length;
    }

    private double meanSquareChange(int lag, int... components) {
        double sum = 0;
        int count = 0;
        for (int i = lag; i < times.length; i++) {
            if (times[i] - times[i - lag] <= GAP * lag * interval) {
                for (int c : components) {
                    double change = errors.get(i)[c] - errors.get(i - lag)[c];
                    sum += change * change;
                    count++;
                }
            }
        }
        return sum / Math.max(1, count);
    }
}
