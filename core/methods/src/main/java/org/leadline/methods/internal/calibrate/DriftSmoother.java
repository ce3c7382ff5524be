package org.leadline.methods.internal.calibrate;

import org.leadline.adjust.internal.observe.board.Matrix6;
import org.leadline.geometry.internal.numeric.Matrices;

/**
 * A Kalman filter and disturbance smoother over the residuals. In linear time it gives what the graph cannot give
 * cheaply: the likelihood of the noise levels, its gradient, and each residual as all the others predict it.
 */
final class DriftSmoother {
    private static final double[] IDENTITY = Matrix6.diagonal(1, 1);

    /** Minus twice the log likelihood, but for a constant. */
    final double deviance;

    final double chiSquared;

    private final Residuals residuals;
    private final double[] levels;
    private final boolean[] wrong;
    private final double[][] predicted;
    private final double[][] covariance;
    private final double[][] information;
    private final double[][] gain;

    /**
     * What the backward pass finds.
     *
     * @param observed by level, the squared residuals in its shape
     * @param expected what those would be if the level were right
     * @param surprise by pair, its residual less what the others predict
     * @param surpriseChiSquared the same, squared and over its covariance
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record Smoothed(
            double[][] drift, double[] observed, double[] expected, double[][] surprise, double[] surpriseChiSquared) {}

    /** {@code start} is the covariance of the first residual: wide, since the board's pose takes up any constant. */
    DriftSmoother(Residuals residuals, double[] levels, boolean[] wrong, double[] start) {
        this.residuals = residuals;
        this.levels = levels.clone();
        this.wrong = wrong.clone();
        int count = residuals.size();
        predicted = new double[count][];
        covariance = new double[count][];
        information = new double[count][];
        gain = new double[count][];
        double[] state = new double[6];
        double[] spread = start;
        double squares = 0;
        double logs = 0;
        for (int i = 0; i < count; i++) {
            if (i > 0) {
                double[] carry = residuals.reckoned ? Matrix6.carried(residuals.travel(i)) : IDENTITY;
                state = Matrix6.apply(carry, state);
                spread = Matrix6.propagated(carry, spread);
                double[] step = residuals.step(i, levels);
                for (int axis = 0; axis < 6; axis++) {
                    spread[7 * axis] += step[axis];
                }
            }
            predicted[i] = state;
            covariance[i] = spread;
            if (!wrong[i]) {
                double[] noise = residuals.noise(i, levels);
                double[] innovation = Matrix6.plus(residuals.values[i], -1, state);
                information[i] = Matrix6.plus(spread, 1, noise);
                logs += Math.log(Matrix6.invert(information[i]));
                squares += Matrices.dot(innovation, Matrix6.apply(information[i], innovation));
                gain[i] = Matrix6.times(spread, information[i]);
                state = Matrix6.plus(state, 1, Matrix6.apply(gain[i], innovation));
                // Joseph's form: the short one loses its symmetry, and then diverges, where a sigma is nearly zero.
                spread = Matrix6.plus(
                        Matrix6.propagated(Matrix6.plus(IDENTITY, -1, gain[i]), spread),
                        1,
                        Matrix6.propagated(gain[i], noise));
            }
        }
        chiSquared = squares;
        deviance = squares + logs;
    }

    /** The drift and the surprises are left out unless {@code perPair}. */
    Smoothed smooth(boolean perPair) {
        int count = perPair ? residuals.size() : 0;
        Smoothed out = new Smoothed(
                new double[count][],
                new double[Residuals.LEVELS],
                new double[Residuals.LEVELS],
                new double[count][],
                new double[count]);
        // What the later residuals say about the state, and that pull's covariance.
        double[] pull = new double[6];
        double[] pullSpread = new double[36];
        for (int i = residuals.size() - 1; i >= 0; i--) {
            if (!wrong[i]) {
                double[] back = Matrix6.transposed(gain[i]);
                double[] innovation = Matrix6.plus(residuals.values[i], -1, predicted[i]);
                double[] own = Matrix6.plus(Matrix6.apply(information[i], innovation), -1, Matrix6.apply(back, pull));
                double[] ownSpread = Matrix6.plus(information[i], 1, Matrix6.propagated(back, pullSpread));
                pull = Matrix6.plus(pull, 1, own);
                pullSpread = Matrix6.plus(
                        information[i], 1, Matrix6.propagated(Matrix6.plus(IDENTITY, -1, back), pullSpread));
                if (perPair) {
                    out.surprise[i] = Matrix6.apply(Matrix6.inverse(ownSpread), own);
                    out.surpriseChiSquared[i] = Matrices.dot(own, out.surprise[i]);
                }
                for (int level = Residuals.POSITION; level < Residuals.LEVELS; level++) {
                    if (levels[level] > 0) {
                        out.observed[level] += Matrices.dot(own, Matrix6.apply(residuals.shape(i, level), own));
                        out.expected[level] += Matrices.dot(ownSpread, residuals.shape(i, level));
                    }
                }
            }
            if (perPair) {
                place(i, pull, pullSpread, out);
            }
            for (int axis = 0; axis < 6; axis++) {
                out.observed[axis] += residuals.interval(i) * pull[axis] * pull[axis];
                out.expected[axis] += residuals.interval(i) * pullSpread[7 * axis];
            }
            if (i > 0 && residuals.reckoned) {
                double[] back = Matrix6.transposed(Matrix6.carried(residuals.travel(i)));
                pull = Matrix6.apply(back, pull);
                pullSpread = Matrix6.propagated(back, pullSpread);
            }
        }
        return out;
    }

    private void place(int i, double[] pull, double[] pullSpread, Smoothed out) {
        out.drift[i] = Matrix6.plus(predicted[i], 1, Matrix6.apply(covariance[i], pull));
        if (wrong[i]) {
            double[] spread = Matrix6.plus(covariance[i], -1, Matrix6.propagated(covariance[i], pullSpread));
            double[] surprise = Matrix6.plus(residuals.values[i], -1, out.drift[i]);
            double[] weight = Matrix6.inverse(Matrix6.plus(spread, 1, residuals.noise(i, levels)));
            out.surprise[i] = surprise;
            out.surpriseChiSquared[i] = Matrices.dot(surprise, Matrix6.apply(weight, surprise));
        }
    }
}
