package org.leadline.methods.internal.calibrate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.leadline.adjust.internal.observe.board.Matrix6;
import org.leadline.adjust.internal.observe.board.PoseVariance;
import org.leadline.geometry.Pose;
import org.leadline.geometry.PoseSigma;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Vectors;
import org.leadline.methods.internal.calibrate.pairs.PosePair;
import org.leadline.solver.internal.Block;
import org.leadline.solver.internal.JacobianCheck;

class FactorsTest {
    @Property(seed = "5", tries = 50)
    void jacobiansMatchFiniteDifferences(@ForAll long seed) {
        BoardRun run = new BoardRun(seed);
        PosePair pair =
                new PosePair(0, 0, pose(run), run.noise(1), run.noise(1), PoseSigma.UNKNOWN, pose(run), new double[36]);
        Block body = Block.of(pose(run));
        Block drift = Block.of(Vectors.six(run.noise(1), run.noise(1)));

        assertThat(List.of(
                        new NavigationFactor(pair, List.of(body, Block.of(0.3), drift)),
                        new CameraFactor(
                                pose(run), List.of(body, Block.of(pose(run)), Block.of(pose(run)), Block.of(0.2))),
                        new DriftFactor(run.noise(1), List.of(drift, Block.of(1, 2, 3, 4, 5, 6))),
                        new PriorFactor(List.of(body), 1, 0.4, null),
                        new PriorFactor(List.of(body), 4, 0, pose(run).rotation())))
                .allSatisfy(
                        factor -> assertThat(JacobianCheck.worstError(factor)).isLessThan(1e-6));
    }

    @Test
    void headingEastARollErrorTurnsAboutEastAndLiftsAPointToTheNorth() {
        double[] covariance = PoseVariance.of(
                new Pose(Rotation.ofRollPitchYawDegrees(0, 0, 90), Vector3.ZERO),
                new double[] {1, 2, 3, 0.1, 0.2, 0.3});

        assertThat(diagonal(Matrix6.propagated(Matrix6.carried(new Vector3(10, 0, 0)), covariance)))
                .containsExactly(new double[] {1, 4 + 9, 9 + 1, 0.04, 0.01, 0.09}, within(1e-12));
    }

    @Test
    void atGimbalLockNoAxisIsTakenForExact() {
        Pose noseUp = new Pose(Rotation.ofRollPitchYawDegrees(20, 90, 50), Vector3.ZERO);

        assertThat(diagonal(PoseVariance.of(noseUp, Vectors.six(PoseSigma.of(1, 0.1)))))
                .containsExactly(new double[] {1, 1, 1, 0.01, 0.01, 0.01}, within(1e-12));
    }

    private static double[] diagonal(double[] matrix) {
        return IntStream.range(0, 6).mapToDouble(i -> matrix[7 * i]).toArray();
    }

    private static Pose pose(BoardRun run) {
        return new Pose(Rotation.exp(run.noise(1)), run.noise(2));
    }
}
