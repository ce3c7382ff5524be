package org.leadline.methods.internal.calibrate;

import java.util.List;
import org.leadline.adjust.internal.trajectory.SigmaTrend;
import org.leadline.geometry.internal.Vectors;
import org.leadline.methods.internal.calibrate.pairs.PosePair;

/** The random walks that the navigation's sigma columns state. */
final class StatedDrift {

    private final boolean[] grows = new boolean[6];
    private final double[][] steps;

    StatedDrift(List<PosePair> pairs, boolean mayDrift) {
        steps = new double[pairs.size()][6];
        List<double[]> sigmas =
                pairs.stream().map(pair -> Vectors.six(pair.navigationSigma())).toList();
        for (int i = 0; mayDrift && i < 6; i++) {
            int axis = i;
            double[] variances =
                    sigmas.stream().mapToDouble(s -> s[axis] * s[axis]).toArray();
            grows[axis] = SigmaTrend.keepsGrowing(variances);
            if (grows[axis]) {
                double[] gained = SigmaTrend.steps(
                        pairs.stream().mapToDouble(PosePair::time).toArray(), variances);
                for (int k = 0; k < gained.length; k++) {
                    steps[k][axis] = gained[k];
                }
            }
        }
        // Roll and pitch turn with the heading, so either may tilt about both level axes.
        for (double[] step : steps) {
            step[3] = Math.max(step[3], step[4]);
            step[4] = step[3];
        }
    }

    boolean grows(int axis) {
        return grows[axis];
    }

    /** The variances that the walk gains between a pair and the one before it. */
    double[] step(int pair) {
        return steps[pair];
    }
}
