package org.leadline.methods.internal.calibrate;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.leadline.methods.internal.calibrate.pairs.Alignment;

/** Estimates the levels of {@link Residuals} by maximum likelihood: the drift and the noise that no table states. */
final class NoiseLevels {
    private static final int MAX_ITERATIONS = 20;
    private static final double LONGEST_LOG_STEP = 2;
    private static final double SETTLED_DEVIANCE = 0.5;

    /** Chance lowers the deviance by this about once in a thousand times. */
    private static final double SIGNIFICANT = 10;

    private static final int FEWEST_FOR_DRIFT = 30;

    /** A walk's variance about its mean averages a sixth of what it gains in all, and is rarely under this share. */
    private static final double LEAST_WANDER = 0.03;

    /**
     * Little is lost by ignoring a walk that leaves the variance under this multiple of the noise's, so
     * doubt is enough.
     */
    private static final double FAINT = 4;

    private static final double LEAST_FAINT_WANDER = 0.2;

    private static final int LAGS_PER_RUN = 30;

    private final Residuals residuals;
    private final boolean[] wrong;
    private final double[] start;
    private final int[] kept;

    NoiseLevels(Residuals residuals, boolean[] wrong, double[] start) {
        this.residuals = residuals;
        this.wrong = wrong;
        this.start = start;
        kept = IntStream.range(0, residuals.size()).filter(i -> !wrong[i]).toArray();
    }

    double[] estimate(boolean mayDrift) {
        double[] levels = firstLevels(mayDrift && kept.length >= FEWEST_FOR_DRIFT);
        climb(levels);
        boolean bounded = false;
        for (int first : new int[] {0, 3}) {
            if (isBounded(levels, first)) {
                for (int axis = first; axis < first + 3; axis++) {
                    int level = first == 0 ? Residuals.POSITION : Residuals.CAMERA_ROTATION;
                    levels[level] = Math.max(levels[level], variance(axis) / 3);
                    levels[axis] = 0;
                }
                bounded = true;
            }
        }
        if (bounded) {
            climb(levels);
        }
        prune(levels);
        return levels;
    }

    private double[] firstLevels(boolean withDrift) {
        double[] levels = new double[Residuals.LEVELS];
        double[] change = new double[6];
        Arrays.setAll(change, axis -> meanSquareChange(axis, 1) + Alignment.RESOLUTION * Alignment.RESOLUTION);
        for (int axis = 0; withDrift && axis < 6; axis++) {
            double share = residuals.navigationStates(axis) ? 1e-3 : 0.03;
            levels[axis] = share * change[axis] * kept.length / span();
        }
        double position = (change[0] + change[1] + change[2]) / 6;
        double rotation = (change[3] + change[4] + change[5]) / 6;
        double[] turns = residuals.shape(0, Residuals.CAMERA_ROTATION);
        double leverSquared = turns[0] + turns[7] + turns[14];
        levels[Residuals.POSITION] = position / (isStated(Residuals.POSITION) ? 100 : 4);
        levels[Residuals.CAMERA_ROTATION] = rotation / (isStated(Residuals.CAMERA_ROTATION) ? 100 : 2);
        levels[Residuals.NAVIGATION_ROTATION] = Math.min(rotation, position / (leverSquared + 1e-9))
                / (isStated(Residuals.NAVIGATION_ROTATION) ? 1000 : 10);
        // Without correlations a multiple of the camera's covariance says nothing that the other levels do not.
        levels[Residuals.CAMERA_STATED] =
                residuals.pairs.stream().allMatch(pair -> pair.cameraCovariance()[4] == 0) ? 0 : 0.3;
        return levels;
    }

    private boolean isStated(int level) {
        return switch (level) {
            case Residuals.POSITION -> residuals.navigationStates(0) && residuals.cameraStates(0);
            case Residuals.NAVIGATION_ROTATION -> residuals.navigationStates(3);
            case Residuals.CAMERA_ROTATION -> residuals.cameraStates(3);
            default -> true;
        };
    }

    /** Each level is multiplied by its observed over its expected squares, to a power that grows while it creeps. */
    private void climb(double[] levels) {
        // The mount took seven degrees of freedom from the residuals; the smoother knows only of the board's six.
        double freedom = 1 - 7.0 / (6 * kept.length - 6);
        double[] power = new double[Residuals.LEVELS];
        double[] last = new double[Residuals.LEVELS];
        for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
            DriftSmoother.Smoothed smoothed = new DriftSmoother(residuals, levels, wrong, start).smooth(false);
            double promise = 0;
            for (int k = 0; k < Residuals.LEVELS; k++) {
                double expected = freedom * smoothed.expected()[k];
                if (levels[k] > 0 && expected > 0) {
                    double slope = Math.log(Math.max(1e-9, smoothed.observed()[k] / expected));
                    power[k] = slope * last[k] > 0 ? Math.min(64, 2 * power[k]) : Math.max(1, power[k] / 4);
                    last[k] = slope;
                    promise += levels[k] * expected * Math.abs(slope) * Math.min(1, 8 * Math.abs(slope));
                    levels[k] *= Math.exp(Math.max(-LONGEST_LOG_STEP, Math.min(LONGEST_LOG_STEP, power[k] * slope)));
                }
            }
            if (promise < SETTLED_DEVIANCE * Math.min(4, kept.length / 200.0)) {
                return;
            }
        }
    }

    /** Drift, and noise beyond what is stated, count only where the data insist. */
    private void prune(double[] levels) {
        double deviance = new DriftSmoother(residuals, levels, wrong, start).deviance;
        if (dropsAll(levels, deviance)) {
            return;
        }
        for (int k = 0; k < Residuals.LEVELS; k++) {
            double level = levels[k];
            if (level > 0 && isStated(k)) {
                levels[k] = 0;
                double without = new DriftSmoother(residuals, levels, wrong, start).deviance;
                if (without > deviance + SIGNIFICANT) {
                    levels[k] = level;
                } else {
                    deviance = without;
                }
            }
        }
    }

    /** Where the tables are right nothing is significant, which one pass shows. */
    private boolean dropsAll(double[] levels, double deviance) {
        double[] needed = new double[Residuals.LEVELS];
        Arrays.setAll(needed, k -> isStated(k) ? 0 : levels[k]);
        if (new DriftSmoother(residuals, needed, wrong, start).deviance > deviance + SIGNIFICANT) {
            return false;
        }
        System.arraycopy(needed, 0, levels, 0, needed.length);
        return true;
    }

    /** Errors that vary slowly but keep coming back, like a robot arm's, are no walk: they average out. */
    private boolean isBounded(double[] levels, int first) {
        int lag = Math.max(2, kept.length / LAGS_PER_RUN);
        double wander = 0;
        double gained = 0;
        double jitter = 0;
        for (int axis = first; axis < first + 3; axis++) {
            if (residuals.statedDrift.grows(axis)) {
                return false;
            }
            if (levels[axis] > 0) {
                wander += variance(axis);
                jitter += meanSquareChange(axis, 1) / 2;
                double slow = (meanSquareChange(axis, lag) - meanSquareChange(axis, 1)) * kept.length / lag;
                gained += Math.max(levels[axis] * span(), slow);
            }
        }
        return wander < (wander < FAINT * jitter ? LEAST_FAINT_WANDER : LEAST_WANDER) * gained;
    }

    private double span() {
        return residuals.pairs.get(kept[kept.length - 1]).time()
                - residuals.pairs.get(kept[0]).time();
    }

    private double variance(int axis) {
        double mean =
                Arrays.stream(kept).mapToDouble(i -> residuals.values[i][axis]).sum() / kept.length;
        DoubleStream squares = Arrays.stream(kept).mapToDouble(i -> Math.pow(residuals.values[i][axis] - mean, 2));
        return squares.sum() / kept.length;
    }

    private double meanSquareChange(int axis, int lag) {
        double sum = 0;
        for (int i = lag; i < kept.length; i++) {
            sum += Math.pow(residuals.values[kept[i]][axis] - residuals.values[kept[i - lag]][axis], 2);
        }
        return sum / (kept.length - lag);
    }
}
