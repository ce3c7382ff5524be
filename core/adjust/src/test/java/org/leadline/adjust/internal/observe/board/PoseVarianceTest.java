package org.leadline.adjust.internal.observe.board;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.leadline.geometry.Pose;
import org.leadline.geometry.PoseSigma;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Vectors;

class PoseVarianceTest {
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
}
