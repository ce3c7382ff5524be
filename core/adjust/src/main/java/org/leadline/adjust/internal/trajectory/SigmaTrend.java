package org.leadline.adjust.internal.trajectory;

/** Reads one sigma column: one that keeps growing is a random walk, and a steady one is not. */
public final class SigmaTrend {
    // A steady sigma with noise on it falls as often as it rises, and one that is only rounded hardly grows.
    private static final int RISES_PER_FALL = 3;
    private static final double LEAST_GROWTH = 1.001;

    /** Turning back lowers a variance about as fast as going out raised it. A fix takes many such steps off at once. */
    private static final double RISES_PER_FIX = 4;
    /** Fixes that come too often for that make a saw, which changes direction far more often than a vehicle does. */
    private static final int SAMPLES_PER_TURN = 20;

    private SigmaTrend() {}

    /** As the sigma of a filter that knows its constant errors: it falls smoothly on the way back, and never to where it began. */
    static boolean swellsAndEbbs(double[] variances) {
        double rise = 0;
        double fall = 0;
        double last = 0;
        int turns = 0;
        for (int i = 1; i < variances.length; i++) {
            double change = variances[i] - variances[i - 1];
            if (variances[i] < (2 * i < variances.length ? 1 : LEAST_GROWTH) * variances[0]) {
                return false;
            }
            rise = Math.max(rise, change);
            fall = Math.max(fall, -change);
            turns += change * last < 0 ? 1 : 0;
            last = change == 0 ? last : change;
        }
        return turns > 0 && turns * SAMPLES_PER_TURN < variances.length && fall < RISES_PER_FIX * rise;
    }

    public static boolean keepsGrowing(double[] variances) {
        int rises = 0;
        int falls = 0;
        double growth = 1;
        for (int i = 1; i < variances.length; i++) {
            if (variances[i] > variances[i - 1]) {
                rises++;
                growth *= variances[i] / variances[i - 1];
            } else if (variances[i] < variances[i - 1]) {
                falls++;
            }
        }
        return rises >= RISES_PER_FALL * Math.max(1, falls) && growth > LEAST_GROWTH;
    }

    /**
     * The variance that the walk gains between each sample and the one before it. A rounded sigma rises in stairs, so
     * each rise is spread over its stair. A fall is a fix, which jumps as far.
     */
    public static double[] steps(double[] times, double[] variances) {
        double[] steps = new double[times.length];
        int from = 0;
        double rate = 0;
        for (int i = 1; i < variances.length; i++) {
            double change = variances[i] - variances[from];
            if (change == 0 && i < variances.length - 1) {
                continue;
            }
            if (change > 0) {
                rate = change / (times[i] - times[from]);
            }
            for (int k = from + 1; k <= i; k++) {
                steps[k] = rate * (times[k] - times[k - 1]);
            }
            steps[i] += change < 0 ? -change : 0;
            from = i;
        }
        return steps;
    }
}
