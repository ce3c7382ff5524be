package org.leadline.methods.internal.refine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.leadline.geometry.Vector3;
import org.leadline.solver.internal.Block;
import org.leadline.solver.internal.Evaluation;
import org.leadline.solver.internal.Factor;

/** A match's weighted distance, linear in the steps of the blocks that its point and its plane follow. */
final class MatchFactor implements Factor {
    private final List<Block> blocks = new ArrayList<>();
    private final List<double[]> jacobian = new ArrayList<>();
    /** The residual with every block at zero. */
    private final double offset;

    /** {@code byMount} has each point's {@link Mounts#movements}, and is null where the mounts are held. */
    MatchFactor(Placement placement, Match match, @Nullable IntFunction<Vector3[]> byMount) {
        Vector3 pull = match.normal.times(Math.sqrt(match.weight));
        add(placement, match.point, pull, byMount);
        for (int j = 0; j < match.members.length; j++) {
            add(placement, match.members[j], pull.times(-match.shares[j]), byMount);
        }
        offset = Math.sqrt(match.weight) * match.distance - change();
    }

    @Override
    public int size() {
        return 1;
    }

    @Override
    public List<Block> blocks() {
        return blocks;
    }

    @Override
    public void evaluate(Evaluation out) {
        out.residual(0, offset + change());
        for (int b = 0; b < blocks.size() && out.wantsJacobians(); b++) {
            double[] own = jacobian.get(b);
            for (int c = 0; c < own.length; c++) {
                out.jacobian(b, 0, c, own[c]);
            }
        }
    }

    private double change() {
        double sum = 0;
        for (int b = 0; b < blocks.size(); b++) {
            double[] own = jacobian.get(b);
            for (int c = 0; c < own.length; c++) {
                sum += own[c] * blocks.get(b).value(c);
            }
        }
        return sum;
    }

    private void add(Placement placement, int i, Vector3 pull, @Nullable IntFunction<Vector3[]> byMount) {
        Vector3 torque = placement.lever(i).cross(pull);
        for (int side = 0; side < 2; side++) {
            double share = side == 0 ? 1 - placement.fraction[i] : placement.fraction[i];
            if (share > 0) {
                LineMatches.add(jacobianOf(placement.blocks.get(placement.block[i] + side)), 0, pull, torque, share);
            }
        }
        if (byMount != null) {
            Survey survey = placement.survey;
            double[] own = jacobianOf(survey.mounts.blocks().get(survey.mountOf(placement.points[i])));
            Vector3[] movements = byMount.apply(i);
            Arrays.setAll(own, c -> own[c] + pull.dot(movements[c]));
        }
    }

    private double[] jacobianOf(Block block) {
        int at = blocks.indexOf(block);
        if (at < 0) {
            at = blocks.size();
            blocks.add(block);
            jacobian.add(new double[block.size()]);
        }
        return jacobian.get(at);
    }
}
