package org.leadline.methods.internal.calibrate;

import java.util.List;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Matrix3;
import org.leadline.geometry.internal.Vectors;
import org.leadline.solver.internal.Block;
import org.leadline.solver.internal.Evaluation;
import org.leadline.solver.internal.Factor;

/**
 * The drift changes little from one pair to the next, but for what its turn does to the travel between them:
 * {@code r = after - before - [turn_before x travel, 0]}. The blocks hold a shift, or a shift and a turn.
 */
record DriftFactor(Vector3 travel, List<Block> blocks) implements Factor {
    @Override
    public int size() {
        return blocks.get(0).size();
    }

    @Override
    public void evaluate(Evaluation out) {
        Block before = blocks.get(0);
        Vector3 bend = size() == 6 ? before.vector(3).cross(travel) : Vector3.ZERO;
        double[] bent = Vectors.six(bend, Vector3.ZERO);
        for (int axis = 0; axis < size(); axis++) {
            out.residual(axis, blocks.get(1).value(axis) - before.value(axis) - bent[axis]);
            if (out.wantsJacobians()) {
                out.jacobian(0, axis, axis, -1);
                out.jacobian(1, axis, axis, 1);
            }
        }
        if (out.wantsJacobians() && size() == 6) {
            out.jacobian(0, 0, 3, Matrix3.cross(travel));
        }
    }
}
