package org.leadline.adjust.internal.trajectory;

/** Reads one sigma column: one that keeps growing is a random walk, and a steady one is not. */
public final class SigmaTrend {
    // A steady sigma with noise on it falls as often as it rises, and one that is only rounded hardly grows.
    private static final int RISES_PER_FALL = 3;
    private static final double LEAST_GROWTH = 1.001;

    private SigmaTrend() {}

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
