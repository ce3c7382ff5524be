package org.leadline.adjust.internal.trajectory;

import java.util.List;

/**
 * How much more a navigation's errors differ the further apart they are, from direct measurements of them.
 *
 * @param times rising, two or more
 * @param errors at each, along and about the world's axes, with the measurements' own noise and any constant
 */
public record Variogram(double[] times, List<double[]> errors) {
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
        return isSignificant ? (far - near) / ((lag - 1) * interval()) : 0;
    }

    /** The rate of a walk that would just be lost in the noise. */
    double faintestRate(int... components) {
        return noise(components) / (times.length * times.length * interval());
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
                gained += times.length * Math.max(rate * interval(), slow);
            }
        }
        return wander < (wander < FAINT * noise ? LEAST_FAINT_WANDER : LEAST_WANDER) * gained;
    }

    private int longestLag() {
        return Math.max(2, times.length / LAGS_PER_RUN);
    }

    private double interval() {
        return (times[times.length - 1] - times[0]) / (times.length - 1);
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
        for (int i = lag; i < times.length; i++) {
            for (int c : components) {
                double change = errors.get(i)[c] - errors.get(i - lag)[c];
                sum += change * change;
            }
        }
        return sum / ((times.length - lag) * components.length);
    }
}
