package org.leadline.solver.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Matrix3;

class ProblemTest {
    private final Problem problem = new Problem();

    @Property(seed = "11", tries = 60)
    void agreesWithDenseAlgebraOnRandomSparseProblems(@ForAll long seed) {
        Random random = new Random(seed);
        Block[] blocks = new Block[1 + random.nextInt(25)];
        Arrays.setAll(blocks, i -> Block.of(new double[1 + random.nextInt(5)]));
        int[] start = new int[blocks.length + 1];
        IntStream.range(0, blocks.length).forEach(i -> start[i + 1] = start[i] + blocks[i].size());
        Problem sparse = new Problem();
        List<double[]> rows = new ArrayList<>();
        List<Double> targets = new ArrayList<>();
        for (int i = 0; i < blocks.length; i++) {
            int[] chosen = IntStream.of(i, random.nextInt(blocks.length), random.nextInt(i + 1))
                    .distinct()
                    .toArray();
            List<Block> named = Arrays.stream(chosen).mapToObj(b -> blocks[b]).toList();
            for (int repeat = 0; repeat < 12; repeat++) {
                double[] row = new double[start[blocks.length]];
                double[] jacobian = Arrays.stream(chosen)
                        .flatMap(b -> IntStream.range(start[b], start[b + 1]))
                        .mapToDouble(column -> row[column] = random.nextGaussian())
                        .toArray();
                rows.add(row);
                targets.add(random.nextGaussian());
                sparse.add(new Linear(named, targets.get(rows.size() - 1), jacobian), Noise.ofSigmas(1), Loss.SQUARED);
            }
        }
        RealMatrix design = MatrixUtils.createRealMatrix(rows.toArray(double[][]::new));
        RealMatrix inverse = MatrixUtils.inverse(design.transposeMultiply(design));
        double[] expected = inverse.operate(
                design.preMultiply(targets.stream().mapToDouble(t -> t).toArray()));

        assertThat(sparse.solve().converged()).isTrue();
        assertThat(Arrays.stream(blocks)
                        .flatMapToDouble(b -> Arrays.stream(b.values))
                        .toArray())
                .containsExactly(expected, within(1e-5));
        assertThat(MatrixUtils.createRealMatrix(sparse.covariance().of(blocks))
                        .subtract(inverse)
                        .getNorm1())
                .isLessThan(1e-9);
    }

    @Test
    void aWeightedMeanHasItsTextbookValueVarianceAndSensitivity() {
        Block mean = Block.of(0);
        int[] factors = {observe(mean, 10, 1, Loss.SQUARED), observe(mean, 20, 2, Loss.SQUARED)};
        problem.solve();

        assertThat(mean.value(0)).isCloseTo(12, within(1e-5));
        assertThat(problem.covariance().variance(mean, 0)).isCloseTo(0.8, within(1e-9));
        double[][] sensitivity = problem.covariance().sensitivity(mean, 0, factors);
        assertThat(new double[] {sensitivity[0][0], sensitivity[1][0]})
                .containsExactly(new double[] {-0.8, -0.2}, within(1e-9));
    }

    @Test
    void robustLossesResistAnOutlier() {
        Block huber = Block.of(3);
        Block cauchy = Block.of(3);
        for (double value : new double[] {0, 0, 0, 0, 1000}) {
            observe(huber, value, 1, new Loss.Huber(2));
            observe(cauchy, value, 1, new Loss.Cauchy(2));
        }
        problem.solve(100, 1e-14);

        // The outlier pulls with 2 and with 4 / 1000, against a stiffness of 4.
        assertThat(huber.value(0)).isCloseTo(0.5, within(1e-4));
        assertThat(cauchy.value(0)).isCloseTo(0.001, within(1e-5));
    }

    @Test
    void namesWhatIsUndeterminedUntilItIsHeld() {
        Block x = Block.of(1, 2, 3, 4);
        problem.add(new Linear(List.of(x), 10, 1, 1, 0, 0), Noise.ofSigmas(0.5), Loss.SQUARED);
        problem.add(new Linear(List.of(x), 7, 0, 0, 1, 0), Noise.ofSigmas(1), Loss.SQUARED);
        assertThat(IntStream.range(0, 4).filter(c -> problem.covariance().isUndetermined(x, c)))
                .containsExactly(0, 1, 3);

        x.hold(0);
        problem.solve();

        assertThat(x.values).containsExactly(new double[] {1, 9, 7, 4}, within(1e-6));
        assertThat(IntStream.range(0, 4).filter(c -> problem.covariance().isUndetermined(x, c)))
                .containsExactly(3);
        assertThat(problem.covariance().variance(x, 0)).isZero();
        assertThat(problem.covariance().variance(x, 1)).isCloseTo(0.25, within(1e-9));
    }

    @Test
    void aProblemWithNothingFreeOnlyReportsItsCost() {
        Block x = Block.of(1);
        x.fix();
        observe(x, 7, 2, Loss.SQUARED);

        assertThat(problem.solve()).isEqualTo(new Problem.Summary(9, 9, 0, true));
    }

    @Test
    void averagesRotationsFromAFarStart() {
        Block mean = Block.of(Rotation.ofRollPitchYawDegrees(40, 90, 0));
        for (double yaw : new double[] {170, -150}) {
            Factor factor = new Attitude(List.of(mean), Rotation.ofRollPitchYawDegrees(0, 0, yaw));
            assertThat(JacobianCheck.worstError(factor)).isLessThan(1e-6);
            problem.add(factor, Noise.ofSigmas(1, 1, 1), Loss.SQUARED);
        }
        problem.solve();

        assertThat(mean.rotation().angleTo(Rotation.ofRollPitchYawDegrees(0, 0, -170)))
                .isLessThan(1e-5);
    }

    @Test
    void theJacobianCheckCatchesAMissingDerivative() {
        record Forgetful(List<Block> blocks, int size) implements Factor {
            @Override
            public void evaluate(Evaluation out) {
                out.residual(0, blocks.get(0).value(0));
            }
        }
        assertThat(JacobianCheck.worstError(new Forgetful(List.of(Block.of(2)), 1)))
                .isCloseTo(1, within(1e-6));
    }

    @Test
    void refusesNumbersThatAreNotFinite() {
        observe(Block.of(0), Double.NaN, 1, Loss.SQUARED);

        assertThatThrownBy(problem::solve).hasMessageContaining("not finite");
        assertThatThrownBy(() -> Noise.ofSigmas(0)).hasMessageContaining("positive definite");
    }

    private int observe(Block block, double value, double sigma, Loss loss) {
        return problem.add(new Linear(List.of(block), value, 1), Noise.ofSigmas(sigma), loss);
    }

    private record Linear(List<Block> blocks, double target, double... jacobian) implements Factor {
        @Override
        public int size() {
            return 1;
        }

        @Override
        public void evaluate(Evaluation out) {
            double sum = -target;
            int at = 0;
            for (int b = 0; b < blocks.size(); b++) {
                for (int c = 0; c < blocks.get(b).size(); c++, at++) {
                    sum += jacobian[at] * blocks.get(b).value(c);
                    if (out.wantsJacobians()) {
                        out.jacobian(b, 0, c, jacobian[at]);
                    }
                }
            }
            out.residual(0, sum);
        }
    }

    private record Attitude(List<Block> blocks, Rotation measured) implements Factor {
        @Override
        public int size() {
            return 3;
        }

        @Override
        public void evaluate(Evaluation out) {
            Vector3 error = blocks.get(0).rotation().compose(measured.inverse()).log();
            out.residual(0, error);
            if (out.wantsJacobians()) {
                out.jacobian(0, 0, 0, Matrix3.logDerivative(error));
            }
        }
    }
}
