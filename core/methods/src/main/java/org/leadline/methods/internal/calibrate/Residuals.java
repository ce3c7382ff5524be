package org.leadline.methods.internal.calibrate;

import java.util.Arrays;
import java.util.List;
import org.leadline.adjust.internal.observe.board.Matrix6;
import org.leadline.adjust.internal.observe.board.PoseVariance;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Vectors;
import org.leadline.geometry.internal.numeric.Quantiles;
import org.leadline.methods.internal.calibrate.pairs.Alignment;
import org.leadline.methods.internal.calibrate.pairs.PosePair;

/**
 * The navigation's residuals under one alignment, as a random walk plus independent noise. Each has the variance that
 * the tables state, and more from ten <em>levels</em>: the walk's rate on each of six axes, then the four kinds of
 * noise named here.
 */
final class Residuals {
    static final int POSITION = 6;
    static final int NAVIGATION_ROTATION = 7;
    static final int CAMERA_ROTATION = 8;
    /** A multiple of the camera's stated covariance. */
    static final int CAMERA_STATED = 9;

    static final int LEVELS = 10;

    private static final double[] SHIFTS = Matrix6.diagonal(1, 0);
    private static final double[] TURNS = Matrix6.diagonal(0, 1);

    final List<PosePair> pairs;
    final double[][] values;
    final StatedDrift statedDrift;

    /** Whether positions are dead-reckoned, so that an error in attitude bends the path that follows. */
    final boolean reckoned;

    private final double[][] navigation;
    private final double[][] stated;
    private final double[][] camera;
    private final double[][] cameraTurns;

    Residuals(List<PosePair> pairs, Alignment alignment, boolean mayDrift) {
        this.pairs = pairs;
        int count = pairs.size();
        statedDrift = new StatedDrift(pairs, mayDrift);
        reckoned = mayDrift && (statedDrift.grows(0) || statedDrift.grows(1) || !navigationStates(0));
        values = new double[count][];
        navigation = new double[count][];
        stated = new double[count][];
        camera = new double[count][];
        cameraTurns = new double[count][];
        double[] worldFromBoard = Matrix6.turned(alignment.worldFromBoard().rotation());
        Vector3 toBody = alignment.bodyFromCamera().translation().times(-1);
        for (int i = 0; i < count; i++) {
            PosePair pair = pairs.get(i);
            values[i] = alignment.navigationResidual(pair);
            double[] sigmas = Vectors.six(pair.navigationSigma());
            Arrays.setAll(sigmas, axis -> statedDrift.grows(axis) ? 0 : sigmas[axis]);
            navigation[i] = PoseVariance.of(pair.worldFromBody(), sigmas);
            double[] atBody = Matrix6.carried(pair.worldFromBody().rotation().apply(toBody));
            camera[i] = Matrix6.propagated(Matrix6.times(atBody, worldFromBoard), pair.cameraCovariance());
            cameraTurns[i] = Matrix6.propagated(atBody, TURNS);
            double least = Alignment.RESOLUTION * Alignment.RESOLUTION;
            stated[i] = Matrix6.plus(Matrix6.plus(navigation[i], 1, camera[i]), 1, Matrix6.diagonal(least, least));
        }
    }

    int size() {
        return values.length;
    }

    boolean navigationStates(int axis) {
        return Double.isFinite(Vectors.six(pairs.get(pairs.size() / 2).navigationSigma())[axis]);
    }

    boolean cameraStates(int axis) {
        return pairs.get(pairs.size() / 2).cameraCovariance()[7 * axis] > 0;
    }

    /** The navigation's stated covariance, without its walk. */
    double[] navigation(int pair) {
        return navigation[pair];
    }

    /** What one unit of a kind of noise adds to a residual's covariance. */
    double[] shape(int pair, int level) {
        return switch (level) {
            case POSITION -> SHIFTS;
            case NAVIGATION_ROTATION -> TURNS;
            case CAMERA_ROTATION -> cameraTurns[pair];
            default -> camera[pair];
        };
    }

    double[] noise(int pair, double[] levels) {
        double[] sum = stated[pair].clone();
        for (int level = POSITION; level < LEVELS; level++) {
            double[] shape = shape(pair, level);
            for (int i = 0; levels[level] > 0 && i < 36; i++) {
                sum[i] += levels[level] * shape[i];
            }
        }
        return sum;
    }

    double interval(int pair) {
        return pair == 0 ? 0 : pairs.get(pair).time() - pairs.get(pair - 1).time();
    }

    /** The variances that the walk gains on the way to a pair. */
    double[] step(int pair, double[] levels) {
        return Matrix6.plus(statedDrift.step(pair), interval(pair), levels);
    }

    Vector3 travel(int pair) {
        return pairs.get(pair).position().minus(pairs.get(pair - 1).position());
    }

    /** The median length of the shifts (from 0) or the turns (from 3) in some six-vectors. */
    static double typical(double[][] vectors, int from) {
        return Alignment.RESOLUTION
                + Quantiles.median(Arrays.stream(vectors)
                        .mapToDouble(v -> Vector3.of(v, from).norm()));
    }
}
