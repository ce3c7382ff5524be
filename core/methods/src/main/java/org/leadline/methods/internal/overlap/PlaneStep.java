package org.leadline.methods.internal.overlap;

import java.util.BitSet;
import java.util.List;
import org.leadline.geometry.internal.numeric.Quantiles;
import org.leadline.solver.internal.Block;
import org.leadline.solver.internal.Evaluation;
import org.leadline.solver.internal.Factor;
import org.leadline.solver.internal.Loss;
import org.leadline.solver.internal.Noise;
import org.leadline.solver.internal.Problem;

/** A robust step of point-to-plane ICP, in units of the unknowns' useful sigmas. */
final class PlaneStep {
    static final Loss FORGIVING = new Loss.Huber(1.5);
    static final Loss STRICT = new Loss.Cauchy(2.5);
    /** A prior this wide only keeps what nothing constrains from running away. */
    static final double WIDEST_SIGMA = 100;

    private static final double LEAST_SCATTER = 1e-5;
    private static final int ITERATIONS = 4;
    private static final double TOLERANCE = 1e-5;

    final List<Pair> pairs;
    final double[] step;
    /** The robust standard deviation of the distances before the step, in metres. */
    final double scatter;

    private final Loss loss;

    /** Draws one unknown towards a step of {@code target}, as firmly as one such measurement with every pair would. */
    record Prior(int unknown, double target, double sigma) {}

    PlaneStep(List<Pair> pairs, BitSet free, Loss loss) {
        this(pairs, free, loss, List.of());
    }

    PlaneStep(List<Pair> pairs, BitSet free, Loss loss, List<Prior> priors) {
        this.pairs = pairs;
        this.loss = loss;
        scatter = Math.max(LEAST_SCATTER, Quantiles.robustSigma(quantile(0.5)));
        step = new double[pairs.get(0).jacobian().length];
        int[] moving = free.stream().toArray();
        if (moving.length == 0) {
            return;
        }
        Block block = Block.of(new double[moving.length]);
        List<Block> blocks = List.of(block);
        Problem problem = new Problem();
        Noise unit = Noise.ofSigmas(1);
        for (Pair pair : pairs) {
            problem.add(new Linear(blocks, moving, pair.distance(), pair.jacobian(), 1 / sigma(pair)), unit, loss);
        }
        for (int unknown : moving) {
            double[] jacobian = new double[step.length];
            jacobian[unknown] = 1;
            problem.add(new Linear(blocks, moving, 0, jacobian, 1 / WIDEST_SIGMA), unit, Loss.SQUARED);
        }
        for (Prior prior : priors) {
            double[] jacobian = new double[step.length];
            jacobian[prior.unknown] = 1;
            double scale = Math.sqrt(pairs.size()) / prior.sigma;
            problem.add(new Linear(blocks, moving, -prior.target, jacobian, scale), unit, Loss.SQUARED);
        }
        problem.solve(ITERATIONS, TOLERANCE);
        for (int i = 0; i < moving.length; i++) {
            step[moving[i]] = block.value(i);
        }
    }

    /** Of the unsigned distances before the step. */
    double quantile(double share) {
        return Quantiles.lower(pairs.stream().mapToDouble(pair -> Math.abs(pair.distance())), share);
    }

    /** What a pair weighs after the step, per square metre. */
    double weight(Pair pair) {
        double sigma = sigma(pair);
        double whitened = pair.distanceAfter(step) / sigma;
        return loss.weight(whitened * whitened) / (sigma * sigma);
    }

    /** The root mean square of the step's effect on the distances, over their scatter. */
    double effect() {
        return Math.sqrt(pairs.stream()
                .mapToDouble(pair -> Math.pow((pair.distanceAfter(step) - pair.distance()) / sigma(pair), 2))
                .average()
                .orElse(0));
    }

    // Edges and clutter make thick patches, which count for little.
    private double sigma(Pair pair) {
        return Math.sqrt((scatter * scatter + pair.thickness() * pair.thickness()) / 2);
    }

    private record Linear(List<Block> blocks, int[] moving, double start, double[] jacobian, double scale)
            implements Factor {
        @Override
        public int size() {
            return 1;
        }

        @Override
        public void evaluate(Evaluation out) {
            double sum = start;
            for (int i = 0; i < moving.length; i++) {
                sum += jacobian[moving[i]] * blocks.get(0).value(i);
                if (out.wantsJacobians()) {
                    out.jacobian(0, 0, i, scale * jacobian[moving[i]]);
                }
            }
            out.residual(0, scale * sum);
        }
    }
}
