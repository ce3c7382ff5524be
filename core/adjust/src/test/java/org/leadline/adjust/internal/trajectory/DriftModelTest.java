package org.leadline.adjust.internal.trajectory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.leadline.geometry.Pose;
import org.leadline.geometry.PoseSigma;
import org.leadline.geometry.Track;
import org.leadline.geometry.Vector3;
import org.leadline.solver.internal.Block;
import org.leadline.solver.internal.JacobianCheck;
import org.leadline.solver.internal.Problem;

class DriftModelTest {
    @Property(seed = "7", tries = 20)
    void aStepHasTheJacobiansThatItClaims(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        StepFactor step = new StepFactor(
                Block.of(random.doubles(6, -1, 1).toArray()),
                Block.of(random.doubles(6, -1, 1).toArray()),
                new Vector3(3, -2, 1),
                0.7,
                new boolean[] {true, true, false},
                random.doubles(6).toArray(),
                random.doubles(6, 1, 3).toArray());

        assertThat(JacobianCheck.worstError(step)).isLessThan(1e-6);
    }

    @Test
    void aSigmaThatSwingsAsItGrowsIsStillAWalk() {
        Track.Builder log = Track.builder();
        IntStream.range(0, 500)
                .forEach(i -> log.add(
                        i,
                        Pose.IDENTITY,
                        new PoseSigma(
                                new Vector3(
                                        Math.sqrt(1 + i / 100.0) + 0.2 * Math.sin(i / 5.0),
                                        1,
                                        1 + 0.2 * Math.sin(i / 5.0)),
                                Vector3.ZERO)));

        DriftModel model = DriftModel.usual(log.build());

        assertThat(model.isBounded(0)).isFalse();
        assertThat(model.isBounded(2)).isTrue();
    }

    @Property(seed = "8", tries = 10)
    void aloneItGivesBackTheStatedSigmas(@ForAll @DoubleRange(min = 0.01, max = 1) double walk) {
        // North grows as a walk, and down is steady but for an outage and the fix that ends it.
        Track.Builder log = Track.builder();
        for (int i = 0; i < 100; i++) {
            double down = i < 40 || i > 60 ? 0.05 : 0.05 * Math.sqrt(i - 39);
            log.add(
                    i,
                    Pose.IDENTITY,
                    new PoseSigma(new Vector3(0.1 * Math.sqrt(1 + i), 1, down), new Vector3(0.01, 0.01, Double.NaN)));
        }
        Track track = log.build();
        Knots knots = new Knots(track, IntStream.range(0, 100).toArray());
        Problem problem = new Problem();
        new DriftModel(track, walk, 0.002).addTo(problem, knots, new double[6]);

        KnotSigmas sigmas = new KnotSigmas(knots, problem.step());

        assertThat(sigmas.at(99).position().x()).isCloseTo(Math.sqrt(1 + 99 * walk * walk), within(1e-6));
        assertThat(sigmas.at(55).position().z()).isCloseTo(0.2, within(1e-6));
        assertThat(sigmas.at(80).position().z()).isCloseTo(0.05, within(1e-6));
        assertThat(sigmas.at(25).rollPitchYaw().z()).isCloseTo(0.01, within(1e-6));
    }
}
