package org.leadline.methods.internal.drift;

import java.util.List;
import org.leadline.solver.internal.Block;
import org.leadline.solver.internal.Evaluation;
import org.leadline.solver.internal.Factor;
import org.leadline.solver.internal.Loss;
import org.leadline.solver.internal.Noise;
import org.leadline.solver.internal.Problem;

/** Draws each component of a vector towards zero. An infinite sigma leaves it free. */
public final class Prior implements Factor {
    private final Block block;
    private final double[] sigmas;

    private Prior(Block block, double[] sigmas) {
        this.block = block;
        this.sigmas = sigmas;
    }

    public static void addTo(Problem problem, Block block, double... sigmas) {
        problem.add(new Prior(block, sigmas), Noise.unit(sigmas.length), Loss.SQUARED);
    }

    @Override
    public int size() {
        return sigmas.length;
    }

    @Override
    public List<Block> blocks() {
        return List.of(block);
    }

    @Override
    public void evaluate(Evaluation out) {
        for (int c = 0; c < sigmas.length; c++) {
            out.residual(c, block.value(c) / sigmas[c]);
            if (out.wantsJacobians()) {
                out.jacobian(0, c, c, 1 / sigmas[c]);
            }
        }
    }
}
