package org.leadline.adjust.internal.trajectory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.leadline.adjust.internal.Adjustment;
import org.leadline.adjust.internal.parameter.Parameters;
import org.leadline.adjust.internal.parameter.Priors;
import org.leadline.adjust.internal.parameter.Quantity;
import org.leadline.adjust.internal.quality.Quality;
import org.leadline.adjust.internal.quality.TrackSigmas;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Track;
import org.leadline.geometry.Vector3;
import org.leadline.solver.internal.Block;
import org.leadline.solver.internal.Evaluation;
import org.leadline.solver.internal.Factor;
import org.leadline.solver.internal.JacobianCheck;

class TrajectoryTest {
    @Test
    void constantErrorsMoveAStraightRunAsWorkedByHand() {
        Trajectory trajectory = along(0);
        Parameters errors = trajectory.constants().parameters();
        errors.get(Quantity.DVL_SCALE).set(0.01);
        errors.get(Quantity.DVL_MISALIGNMENT).set(Math.asin(0.6));
        errors.get(Quantity.CURRENT_NORTH).set(0.5);
        errors.get(Quantity.DEPTH_DRIFT).set(0.001);

        // 100 m logged and 50 m carried, 1 % longer, and turned to the east by the angle of a 3-4-5 triangle.
        assertThat(trajectory.at(100).pose().translation().toArray())
                .containsExactly(new double[] {121.2, 90.9, 0.1}, within(1e-5));
    }

    @Test
    void withNoObservationTheSigmasAreThePriorsAndTheWalk() {
        Trajectory trajectory = along(0);
        trajectory.divide(new int[] {0, 50, 100});
        Quality quality = new Adjustment(List.of(trajectory)).finish(1);
        Vector3 sigma = new TrackSigmas(trajectory, quality.precision()).at(100).position();

        // The walk gives 0.1 m, the current 0.1 m, the scale 0.3 m along and the misalignment 0.5236 m across.
        assertThat(sigma.x()).isCloseTo(Math.sqrt(0.01 + 0.01 + 0.09), within(1e-3));
        assertThat(sigma.y()).isCloseTo(Math.sqrt(0.01 + 0.01 + 0.5236 * 0.5236), within(1e-3));
        assertThat(quality.systematicErrors()).hasSize(5).noneMatch(Quality.Finding::isEstimated);
    }

    @Property(seed = "9", tries = 20)
    void anInstantHasTheJacobiansThatItClaims(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Trajectory trajectory = along(0.4);
        trajectory.divide(new int[] {0, 50, 100});
        Instant instant = trajectory.at(random.nextDouble(100));
        instant.blocks()
                .forEach(block ->
                        block.add(random.doubles(block.size(), -0.1, 0.1).toArray()));

        assertThat(JacobianCheck.worstError(new Projected(instant))).isLessThan(1e-6);
    }

    private static Trajectory along(double rolling) {
        Track.Builder log = Track.builder();
        IntStream.rangeClosed(0, 100)
                .forEach(t -> log.add(
                        t, new Pose(Rotation.ofRollPitchYaw(rolling * Math.sin(t), rolling, 0), new Vector3(t, 0, 0))));
        DriftModel drift = new DriftModel(log.build(), 0.01, 0);
        return new Trajectory(drift, new ReckoningErrors("", drift, Priors.USUAL), new double[6]);
    }

    /** A point of the body, along one direction of the world. */
    private record Projected(Instant instant) implements Factor {
        @Override
        public int size() {
            return 1;
        }

        @Override
        public List<Block> blocks() {
            return instant.blocks();
        }

        @Override
        public void evaluate(Evaluation out) {
            Vector3 point = new Vector3(1, 2, 3);
            Vector3 direction = new Vector3(0.3, -0.5, 0.8);
            out.residual(0, instant.pose().apply(point).dot(direction));
            if (out.wantsJacobians()) {
                instant.jacobian(
                        out,
                        0,
                        0,
                        direction,
                        instant.pose().rotation().apply(point).cross(direction));
            }
        }
    }
}
