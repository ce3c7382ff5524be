package org.leadline.solver.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/** Single steps, selected covariances and conjugate gradients, against the plain solver. */
class StepTest {
    private static final Noise UNIT = Noise.unit(2);

    /** {@code a * first + b * second - target}, with random 2x2 matrices. */
    private record Linear(List<Block> blocks, double[][] jacobian, double[] target) implements Factor {
        static Linear random(SplittableRandom random, Block first, Block second) {
            return new Linear(
                    List.of(first, second),
                    new double[][] {
                        random.doubles(4, -1, 1).toArray(),
                        random.doubles(4, -1, 1).toArray()
                    },
                    random.doubles(2).toArray());
        }

        @Override
        public int size() {
            return 2;
        }

        @Override
        public void evaluate(Evaluation out) {
            for (int row = 0; row < 2; row++) {
                double sum = -target[row];
                for (int c = 0; c < 4; c++) {
                    sum += jacobian[row][c] * blocks.get(c / 2).value(c % 2);
                    if (out.wantsJacobians()) {
                        out.jacobian(c / 2, row, c % 2, jacobian[row][c]);
                    }
                }
                out.residual(row, sum);
            }
        }
    }

    @Property(seed = "7", tries = 30)
    void selectedCovariancesAreThoseOfBackSubstitution(
            @ForAll long seed, @ForAll @IntRange(min = 3, max = 30) int count) {
        List<Block> blocks = blocks(count);
        blocks.get(1).hold(0);
        List<Linear> factors = factors(seed, blocks);
        Covariance covariance = problem(factors).step();

        double redundancy = 0;
        for (int f = 0; f < factors.size(); f++) {
            List<Block> ends = factors.get(f).blocks;
            double[][] joint = covariance.of(ends.get(0), ends.get(1));
            for (int i = 0; i < 2; i++) {
                assertThat(covariance.between(ends.get(0), ends.get(1))[i])
                        .containsExactly(Arrays.copyOfRange(joint[i], 2, 4), within(1e-8));
                assertThat(covariance.between(ends.get(0), ends.get(0))[i])
                        .containsExactly(Arrays.copyOf(joint[i], 2), within(1e-8));
            }
            redundancy += Arrays.stream(covariance.fit(f).redundancies()).sum();
        }
        assertThat(redundancy).isCloseTo(2 * factors.size() - (2 * count - 1), within(1e-6));
    }

    @Property(seed = "8", tries = 20)
    void anEntanglementGivesTheStepOfItsFactors(@ForAll long seed) {
        List<Block> direct = blocks(12);
        problem(factors(seed, direct)).solve();
        List<Block> blocks = blocks(12);
        List<Linear> factors = factors(seed, blocks);

        problem(factors.subList(0, 24)).step(entangle(blocks, factors.subList(24, factors.size())), 100);

        for (int b = 0; b < blocks.size(); b++) {
            assertThat(blocks.get(b).value(1)).isCloseTo(direct.get(b).value(1), within(5e-3));
        }
    }

    private static Entanglement entangle(List<Block> blocks, List<Linear> factors) {
        RealMatrix jacobian = MatrixUtils.createRealMatrix(2 * factors.size(), 2 * blocks.size());
        double[] residuals = new double[2 * factors.size()];
        for (int row = 0; row < residuals.length; row++) {
            Linear factor = factors.get(row / 2);
            residuals[row] = -factor.target[row % 2];
            for (int c = 0; c < 4; c++) {
                jacobian.setEntry(
                        row, 2 * blocks.indexOf(factor.blocks.get(c / 2)) + c % 2, factor.jacobian[row % 2][c]);
            }
        }
        return new Entanglement() {
            @Override
            public List<Block> blocks() {
                return blocks;
            }

            @Override
            public double[] gradient() {
                return jacobian.preMultiply(residuals);
            }

            @Override
            public double[] times(double[] step) {
                return jacobian.preMultiply(jacobian.operate(step));
            }

            @Override
            public void precondition(Sink sink) {
                blocks.forEach(block -> sink.add(block, block, new double[] {1, 0, 0, 1}));
            }
        };
    }

    private static List<Block> blocks(int count) {
        return Stream.generate(() -> Block.of(0, 0)).limit(count).toList();
    }

    /** Twice round a ring, and then at random across it. */
    private static List<Linear> factors(long seed, List<Block> blocks) {
        SplittableRandom random = new SplittableRandom(seed);
        int count = blocks.size();
        return IntStream.range(0, 5 * count / 2)
                .mapToObj(i -> Linear.random(
                        random,
                        blocks.get(i % count),
                        blocks.get((i + (i < 2 * count ? 1 : random.nextInt(1, count))) % count)))
                .toList();
    }

    private static Problem problem(List<Linear> factors) {
        Problem problem = new Problem();
        factors.forEach(factor -> problem.add(factor, UNIT, Loss.SQUARED));
        return problem;
    }
}
