package org.leadline.adjust.internal.trajectory;

import java.util.List;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Matrix3;
import org.leadline.geometry.internal.Vectors;
import org.leadline.solver.internal.Block;
import org.leadline.solver.internal.Evaluation;
import org.leadline.solver.internal.Factor;

/**
 * The error that is new between two knots, whitened: {@code next - kept * previous}. Where a position is reckoned, it
 * is also what the attitude's error made of the travel: {@code - (exp(turn) travel - travel)}.
 * A tilt that belongs to the body turns with its heading.
 */
final class StepFactor implements Factor {
    private final List<Block> blocks;
    private final Vector3 travel;
    private final Rotation swing;
    private final boolean[] reckoned;
    private final double[] kept;
    private final double[] weights;

    /** {@code swing} is the turn about the vertical that the tilt follows, in radians. */
    StepFactor(
            Block previous,
            Block next,
            Vector3 travel,
            double swing,
            boolean[] reckoned,
            double[] kept,
            double[] weights) {
        blocks = List.of(previous, next);
        this.travel = travel;
        this.swing = Rotation.ofRollPitchYaw(0, 0, swing);
        this.reckoned = reckoned;
        this.kept = kept;
        this.weights = weights;
    }

    @Override
    public int size() {
        return Knots.SIZE;
    }

    @Override
    public List<Block> blocks() {
        return blocks;
    }

    @Override
    public void evaluate(Evaluation out) {
        Block previous = blocks.get(0);
        Block next = blocks.get(1);
        Vector3 turn = Vector3.of(Knots.between(previous, next, 0.5), 3);
        Vector3 turned = Rotation.exp(turn).apply(travel);
        double[] steered = turned.minus(travel).toArray();
        double[] before = Vectors.six(previous.vector(0), swing.apply(previous.vector(3)));
        for (int c = 0; c < Knots.SIZE; c++) {
            double carried = kept[c] * before[c] + (c < 3 && reckoned[c] ? steered[c] : 0);
            out.residual(c, weights[c] * (next.value(c) - carried));
        }
        if (!out.wantsJacobians()) {
            return;
        }
        double[][] byTurn =
                Matrix3.cross(turned).times(Matrix3.expDerivative(turn)).toArray();
        double[][] bySwing = Matrix3.of(swing).toArray();
        for (int c = 0; c < Knots.SIZE; c++) {
            out.jacobian(0, c, c, -weights[c] * kept[c]);
            for (int axis = 0; c >= 3 && axis < 3; axis++) {
                out.jacobian(0, c, 3 + axis, -weights[c] * kept[c] * bySwing[c - 3][axis]);
            }
            out.jacobian(1, c, c, weights[c]);
            for (int axis = 0; c < 3 && reckoned[c] && axis < 3; axis++) {
                out.jacobian(0, c, 3 + axis, weights[c] * byTurn[c][axis] / 2);
                out.jacobian(1, c, 3 + axis, weights[c] * byTurn[c][axis] / 2);
            }
        }
    }
}
