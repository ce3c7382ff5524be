package org.leadline.methods.internal.calibrate;

import java.util.List;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Matrix3;
import org.leadline.geometry.internal.Vectors;
import org.leadline.methods.internal.calibrate.pairs.PosePair;
import org.leadline.solver.internal.Block;
import org.leadline.solver.internal.Evaluation;
import org.leadline.solver.internal.Factor;

/**
 * The vehicle was where its navigation says, {@code delay} seconds after the pair was made, but for the drift. In the
 * world's axes: {@code r = [p - (p_nav + velocity delay), log(R (exp(spin delay) R_nav)')] + drift}.
 */
record NavigationFactor(PosePair pair, List<Block> blocks) implements Factor {
    private static final int BODY = 0;
    private static final int DELAY = 1;
    private static final int DRIFT = 2;

    @Override
    public int size() {
        return 6;
    }

    @Override
    public void evaluate(Evaluation out) {
        double[] residual = Vectors.difference(
                blocks.get(BODY).pose(), pair.delayed(blocks.get(DELAY).value(0)));
        Block drift = blocks.get(DRIFT);
        for (int axis = 0; axis < 6; axis++) {
            out.residual(axis, residual[axis] + (axis < drift.size() ? drift.value(axis) : 0));
        }
        if (out.wantsJacobians()) {
            Vector3 turn = Vector3.of(residual, 3);
            out.jacobian(BODY, 0, 0, Matrix3.IDENTITY);
            out.jacobian(BODY, 3, 3, Matrix3.logDerivative(turn));
            out.jacobian(DELAY, 0, 0, pair.velocity().times(-1));
            Vector3 byDelay =
                    Matrix3.logDerivative(turn.times(-1)).times(pair.spin().times(-1));
            out.jacobian(DELAY, 3, 0, byDelay);
            for (int axis = 0; axis < drift.size(); axis++) {
                out.jacobian(DRIFT, axis, axis, 1);
            }
        }
    }
}
