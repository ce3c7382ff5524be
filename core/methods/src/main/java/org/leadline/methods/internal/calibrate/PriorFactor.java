package org.leadline.methods.internal.calibrate;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Matrix3;
import org.leadline.solver.internal.Block;
import org.leadline.solver.internal.Evaluation;
import org.leadline.solver.internal.Factor;

/** One component of a block is near a value. With {@code guessed}, it is a component of the turn from that rotation. */
record PriorFactor(
        List<Block> blocks,
        int component,
        double value,
        @Nullable Rotation guessed) implements Factor {
    @Override
    public int size() {
        return 1;
    }

    @Override
    public void evaluate(Evaluation out) {
        if (guessed == null) {
            out.residual(0, blocks.get(0).value(component) - value);
            if (out.wantsJacobians()) {
                out.jacobian(0, 0, component, 1);
            }
            return;
        }
        Vector3 turn = blocks.get(0).rotation().compose(guessed.inverse()).log();
        out.residual(0, turn.toArray()[component - 3] - value);
        for (int axis = 0; out.wantsJacobians() && axis < 3; axis++) {
            out.jacobian(0, 0, 3 + axis, Matrix3.logDerivative(turn).toArray()[component - 3][axis]);
        }
    }
}
