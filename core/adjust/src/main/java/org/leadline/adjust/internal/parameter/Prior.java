package org.leadline.adjust.internal.parameter;

import java.util.List;
import org.leadline.solver.internal.Block;
import org.leadline.solver.internal.Evaluation;
import org.leadline.solver.internal.Factor;
import org.leadline.solver.internal.Loss;
import org.leadline.solver.internal.Noise;
import org.leadline.solver.internal.Problem;

/** Draws each component of one vector block towards a mean. An infinite sigma leaves it free. */
public record Prior(List<Block> blocks, double[] means, double[] sigmas) implements Factor {
    /** Towards zero. */
    public static void addTo(Problem problem, Block block, double... sigmas) {
        new Prior(List.of(block), new double[sigmas.length], sigmas).addTo(problem);
    }

    public void addTo(Problem problem) {
        problem.add(this, Noise.unit(sigmas.length), Loss.SQUARED);
    }

    @Override
    public int size() {
        return sigmas.length;
    }

    @Override
    public void evaluate(Evaluation out) {
        for (int c = 0; c < sigmas.length; c++) {
            out.residual(c, (blocks.get(0).value(c) - means[c]) / sigmas[c]);
            if (out.wantsJacobians()) {
                out.jacobian(0, c, c, 1 / sigmas[c]);
            }
        }
    }
}
