package org.leadline.adjust.internal.trajectory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.leadline.adjust.internal.Adjustment;
import org.leadline.adjust.internal.parameter.Priors;
import org.leadline.adjust.internal.quality.TrackSigmas;
import org.leadline.geometry.Pose;
import org.leadline.geometry.PoseSigma;
import org.leadline.geometry.Track;
import org.leadline.geometry.Vector3;
import org.leadline.solver.internal.Block;
import org.leadline.solver.internal.JacobianCheck;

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

    @Test
    void aSigmaThatEbbsSmoothlyIsReckonedAndOneThatFixesBringDownIsNot() {
        Track.Builder log = Track.builder();
        for (int i = 0; i < 500; i++) {
            double outAndBack = Math.sqrt(1e-6 * (1 + i) + Math.pow(0.1 * Math.sin(i / 80.0), 2));
            log.add(
                    i,
                    Pose.IDENTITY,
                    new PoseSigma(new Vector3(outAndBack, 0.01 * Math.sqrt(1 + i % 60), 1), Vector3.ZERO));
        }
        DriftModel model = DriftModel.usual(log.build());
        assertThat(model.isBounded(0)).isFalse();
        assertThat(model.isBounded(1)).isTrue();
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
        DriftModel drift = new DriftModel(track, walk, 0.002);
        Trajectory trajectory = new Trajectory(
                drift, new ReckoningErrors("", drift, ReckoningErrors.none(Priors.USUAL)), new double[6]);
        trajectory.divide(IntStream.range(0, 100).toArray());
        TrackSigmas sigmas = new TrackSigmas(
                trajectory, new Adjustment(List.of(trajectory)).judge(true).precision());

        assertThat(sigmas.at(99).position().x()).isCloseTo(Math.sqrt(1 + 99 * walk * walk), within(1e-6));
        assertThat(sigmas.at(55).position().z()).isCloseTo(0.2, within(1e-6));
        assertThat(sigmas.at(80).position().z()).isCloseTo(0.05, within(1e-6));
        // The walk gives 0.01, and the first heading is as doubtful as 90 s of it.
        assertThat(sigmas.at(25).rollPitchYaw().z()).isCloseTo(0.002 * Math.sqrt(25 + 90), within(1e-6));
    }
}
