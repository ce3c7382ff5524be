package org.leadline.methods.internal.register;

import java.util.List;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Matrix3;
import org.leadline.solver.internal.Block;
import org.leadline.solver.internal.Evaluation;
import org.leadline.solver.internal.Factor;

/**
 * Two cameras as the model has them, up to a scale of each one's own. The residuals are the turn between them; the
 * baseline in the first one's axes, over the mean scale and the distance to the scene; and the ratio of the scales. All
 * are angles, or act like them, so one sigma serves.
 *
 * @param blocks the two {@code worldFromCamera}, then the logarithms of their scales
 */
record LinkFactor(List<Block> blocks, Pose firstFromSecond, double depth, double sigma) implements Factor {
    @Override
    public int size() {
        return 7;
    }

    @Override
    public void evaluate(Evaluation out) {
        Pose first = blocks.get(0).pose();
        Pose second = blocks.get(1).pose();
        Vector3 baseline = second.translation().minus(first.translation());
        double shrink = Math.exp(-(blocks.get(2).value(0) + blocks.get(3).value(0)) / 2);
        Matrix3 toFirst = Matrix3.of(first.rotation().inverse()).times(shrink / (depth * sigma));
        Rotation expected = first.rotation().compose(firstFromSecond.rotation());
        Vector3 turn = expected.inverse().compose(second.rotation()).log();
        out.residual(
                0, toFirst.times(baseline).minus(firstFromSecond.translation().times(1 / (depth * sigma))));
        out.residual(3, turn.times(1 / sigma));
        out.residual(6, (blocks.get(3).value(0) - blocks.get(2).value(0)) / sigma);
        if (!out.wantsJacobians()) {
            return;
        }
        Matrix3 byTurn = Matrix3.logDerivative(turn)
                .times(Matrix3.of(expected.inverse()))
                .times(1 / sigma);
        out.jacobian(0, 0, 0, toFirst.times(-1));
        out.jacobian(0, 0, 3, toFirst.times(Matrix3.cross(baseline)));
        out.jacobian(0, 3, 3, byTurn.times(-1));
        out.jacobian(1, 0, 0, toFirst);
        out.jacobian(1, 3, 3, byTurn);
        for (int end = 0; end < 2; end++) {
            out.jacobian(2 + end, 0, 0, toFirst.times(baseline).times(-0.5));
            out.jacobian(2 + end, 6, 0, (2 * end - 1) / sigma);
        }
    }
}
