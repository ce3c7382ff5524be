package org.leadline.solver.internal;

import java.util.Arrays;

/** Gauss-Newton steps, damped for as long as the cost does not fall as the linear model promises. */
final class LevenbergMarquardt {
    private static final double FIRST_DAMPING = 1e-7;
    private static final double LEAST_DAMPING = 1e-12;

    /** Damping holds back the slow bends of a long chain, so it goes quickly once the linear model proves exact. */
    private static final double FASTEST_EASING = 1e-3;

    private static final double NEGLIGIBLE_COST = 1e-20;

    private final NormalEquations equations;
    private final Block[] blocks;
    private final double[] step;
    private final double[] saved;

    LevenbergMarquardt(NormalEquations equations) {
        this.equations = equations;
        blocks = equations.ordering.blocks;
        step = new double[equations.matrix.size()];
        saved = new double
                [Arrays.stream(blocks).mapToInt(block -> block.values.length).sum()];
    }

    Problem.Summary minimise(int maxIterations, double tolerance, double lastStep) {
        double initialCost = equations.linearise();
        double cost = initialCost;
        double damping = FIRST_DAMPING;
        double growth = 4;
        for (int iteration = 0; iteration < maxIterations; iteration++) {
            double gain = 0;
            if (equations.factor(damping)) {
                double promised = findStep();
                if (promised <= tolerance * cost + NEGLIGIBLE_COST) {
                    return new Problem.Summary(initialCost, cost, iteration, true);
                }
                if (Double.isFinite(promised)) {
                    gain = tryStep(cost) / promised;
                    if (promised <= lastStep * cost && Math.abs(gain - 1) < 0.1 && damping <= FIRST_DAMPING) {
                        return new Problem.Summary(initialCost, cost - gain * promised, iteration + 1, true);
                    }
                }
            }
            if (gain > 0) {
                cost = equations.linearise();
                damping = Math.max(LEAST_DAMPING, damping * Math.max(FASTEST_EASING, 1 - Math.pow(2 * gain - 1, 3)));
                growth = 4;
            } else {
                damping *= growth;
                growth *= 2;
            }
        }
        return new Problem.Summary(initialCost, cost, maxIterations, false);
    }

    /** Returns the fall in cost that the linear model promises. */
    private double findStep() {
        Arrays.setAll(step, i -> -equations.gradient[i]);
        equations.solve(step);
        double promised = 0;
        for (int i = 0; i < step.length; i++) {
            promised += step[i] * (equations.damping[i] * step[i] - equations.gradient[i]);
        }
        return promised;
    }

    /** Returns the fall in cost, or takes the step back and returns zero. */
    private double tryStep(double cost) {
        int at = 0;
        for (int place = 0; place < blocks.length; place++) {
            double[] values = blocks[place].values;
            System.arraycopy(values, 0, saved, at, values.length);
            at += values.length;
            blocks[place].move(step, equations.matrix.start[place]);
        }
        double fall = cost - equations.cost();
        if (fall > 0) {
            return fall;
        }
        at = 0;
        for (Block block : blocks) {
            System.arraycopy(saved, at, block.values, 0, block.values.length);
            at += block.values.length;
        }
        return 0;
    }
}
