package org.leadline.adjust.internal.observe.board;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.leadline.adjust.internal.Adjustment;
import org.leadline.adjust.internal.parameter.Priors;
import org.leadline.adjust.internal.quality.Quality;
import org.leadline.adjust.internal.rig.MountPart;
import org.leadline.adjust.internal.rig.Sensor;
import org.leadline.adjust.internal.trajectory.DriftModel;
import org.leadline.adjust.internal.trajectory.Rates;
import org.leadline.adjust.internal.trajectory.ReckoningErrors;
import org.leadline.adjust.internal.trajectory.Trajectory;
import org.leadline.geometry.Mount;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Track;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.MountEstimate;
import org.leadline.geometry.internal.Vectors;
import org.leadline.solver.internal.JacobianCheck;

class BoardPosesTest {
    private static final Mount TRUTH =
            new Mount(new Pose(Rotation.ofRollPitchYawDegrees(3, -82, -166), new Vector3(0.75, -0.25, 0.18)), 0.03);
    private static final Pose WORLD_FROM_BOARD =
            new Pose(Rotation.ofRollPitchYawDegrees(10, 70, 130), new Vector3(0.1, -0.2, 0.3));

    @Property(seed = "5", tries = 30)
    void jacobiansMatchFiniteDifferences(@ForAll long seed) {
        Random random = new Random(seed);
        Trajectory trajectory = trajectory(navigation(random, 10), 40);
        Sensor sensor = new Sensor("", new Mount(pose(random), 0), EnumSet.allOf(MountPart.class), Priors.USUAL);
        Board board = new Board("", pose(random), Priors.USUAL);
        Rates rates = new Rates(noise(random, 1), noise(random, 1));
        BoardFactor factor = new BoardFactor(
                trajectory.at(3.3), sensor, board, pose(random), rates, new double[] {1, 2, 3, 0, 1, 0});
        factor.blocks()
                .forEach(block ->
                        block.add(random.doubles(block.size(), -0.3, 0.3).toArray()));

        assertThat(JacobianCheck.worstError(factor)).isLessThan(1e-6);
    }

    @Test
    void findsAMountBetweenKnotsThatAnotherChoseAndSetsAWrongPoseAside() {
        Random random = new Random(1);
        Trajectory trajectory = trajectory(navigation(random, 200), 46);
        List<View> views = new ArrayList<>();
        for (int i = 0; i < 280; i++) {
            double time = 1 + 0.7 * i;
            Pose exact = WORLD_FROM_BOARD.inverse().compose(vehicle(time)).compose(TRUTH.bodyFromSensor());
            Pose seen = Vectors.moved(exact, noise(random, i == 100 ? 0.3 : 0.002), noise(random, 0.003));
            views.add(new View(i, time - TRUTH.timeOffset(), seen, new double[36]));
        }
        Mount guess = new Mount(Vectors.moved(TRUTH.bodyFromSensor(), noise(random, 0.03), noise(random, 0.02)), 0);
        Sensor sensor = new Sensor("", guess, EnumSet.allOf(MountPart.class), Priors.USUAL);
        BoardPoses poses = new BoardPoses(trajectory, sensor, new Board("", WORLD_FROM_BOARD, Priors.USUAL), views);

        Quality quality = new Adjustment(List.of(trajectory, poses)).finish(20);

        MountEstimate estimate = quality.estimate(sensor);
        double[] errors = Vectors.difference(estimate.mount().bodyFromSensor(), TRUTH.bodyFromSensor());
        for (int c = 0; c < 6; c++) {
            assertThat(estimate.sigma(c)).isLessThan(0.005);
            assertThat(errors[c]).isCloseTo(0, within(3 * estimate.sigma(c)));
        }
        assertThat(estimate.mount().timeOffset()).isCloseTo(0.03, within(0.005));
        assertThat(views).filteredOn(View::isWrong).extracting(View::index).containsExactly(100);
        assertThat(quality.converged()).isTrue();
    }

    private static Trajectory trajectory(Track navigation, int samplesPerKnot) {
        DriftModel drift = DriftModel.usual(navigation);
        Trajectory trajectory = new Trajectory(drift, new ReckoningErrors("", drift, Priors.USUAL), new double[6]);
        trajectory.divide(IntStream.iterate(0, i -> i < navigation.size(), i -> i + samplesPerKnot)
                .toArray());
        return trajectory;
    }

    private static Track navigation(Random random, int seconds) {
        Track.Builder track = Track.builder();
        Vector3 drift = Vector3.ZERO;
        for (int i = 0; i < 20 * seconds; i++) {
            drift = drift.plus(noise(random, 0.0005));
            track.add(i / 20.0, Vectors.moved(vehicle(i / 20.0), drift, Vector3.ZERO));
        }
        return track.build();
    }

    private static Pose vehicle(double t) {
        return new Pose(
                Rotation.ofRollPitchYawDegrees(10 * Math.sin(0.6 * t), 15 * Math.sin(0.4 * t), 40 * Math.sin(0.29 * t)),
                new Vector3(Math.sin(0.21 * t), Math.cos(0.13 * t), Math.sin(0.37 * t)));
    }

    private static Pose pose(Random random) {
        return new Pose(Rotation.exp(noise(random, 1)), noise(random, 2));
    }

    private static Vector3 noise(Random random, double sigma) {
        return new Vector3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()).times(sigma);
    }
}
