package org.leadline.adjust.internal.observe.acoustic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.leadline.adjust.internal.parameter.Priors;
import org.leadline.adjust.internal.trajectory.DriftModel;
import org.leadline.adjust.internal.trajectory.ReckoningErrors;
import org.leadline.adjust.internal.trajectory.Trajectory;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Track;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.AcousticFix;
import org.leadline.geometry.internal.Vectors;
import org.leadline.solver.internal.Block;
import org.leadline.solver.internal.JacobianCheck;

class FixFactorTest {
    private static final double[] UNIT = {1, 1, 1};

    @Property(seed = "8", tries = 40)
    void hasTheJacobiansThatItClaims(
            @ForAll long seed, @ForAll AcousticFix.Kind kind, @ForAll boolean toBeacon, @ForAll boolean isLevel) {
        SplittableRandom random = new SplittableRandom(seed);
        AcousticFix fix = new AcousticFix(kind, 0.7, 0, 1, vector(random, 9), Vector3.ZERO, 1);
        End from = kind == AcousticFix.Kind.POSITION ? End.WORLD : vehicle(random);
        End to = toBeacon ? beacon(vector(random, 9)) : vehicle(random);
        FixFactor factor =
                new FixFactor(fix, from, to, Block.of(0.02), Block.of(0.4, 0.3, 0.02), new double[] {0.5, 1, 2});
        if (isLevel && kind == AcousticFix.Kind.RANGE) {
            to.holdDepth();
        }

        assertThat(JacobianCheck.worstError(factor)).isLessThan(1e-6);
    }

    @Test
    void aTargetDueNorthIsToPortOfAVehicleHeadingEastWhereItWasBeforeTheStamp() {
        Rotation east = Rotation.ofRollPitchYawDegrees(0, 0, 90);
        Trajectory trajectory = trajectory(new Pose(east, Vector3.ZERO), new Pose(east, new Vector3(0, 2, 0)));
        End vehicle = End.of(new Station.Vehicle("", trajectory, new Vector3(1, 0, 2)), 0.75, 0.25);
        AcousticFix fix = new AcousticFix(AcousticFix.Kind.USBL, 0.75, 0, 1, new Vector3(0, -10, 5), Vector3.ZERO, 1);

        assertThat(new FixFactor(fix, vehicle, beacon(new Vector3(10, 2, 7)), Block.of(0), Block.of(0.25, 0, 0), UNIT)
                        .residual())
                .isCloseTo(0, within(1e-12));
    }

    @Test
    void followsARayThroughTwoLayers() {
        // 0.1 s at 1,500 m/s from a dip of 40 degrees, then 0.3 s at 1,488 m/s.
        double upper = Math.toRadians(40);
        double lower = Math.acos(Math.cos(upper) * 1488 / 1500);
        Vector3 first = new Vector3(Math.cos(upper), 0, Math.sin(upper));
        Vector3 target = first.times(150).plus(new Vector3(Math.cos(lower), 0, Math.sin(lower)).times(446.4));
        AcousticFix fix = new AcousticFix(AcousticFix.Kind.USBL, 0, 0, 1, first.times(600), Vector3.ZERO, 1);
        End head = End.of(new Station.Vehicle("", trajectory(Pose.IDENTITY, Pose.IDENTITY), Vector3.ZERO), 0, 0);
        DoubleUnaryOperator residual = bending ->
                new FixFactor(fix, head, beacon(target), Block.of(-0.006), Block.of(0, 0, bending), UNIT).residual();

        assertThat(residual.applyAsDouble(0)).isGreaterThan(4);
        assertThat(residual.applyAsDouble(1491.0 / 1500 - 1)).isLessThan(0.06);
    }

    private static End beacon(Vector3 place) {
        return End.of(new Station.Beacon("", place, 1), 0, 0);
    }

    private static End vehicle(SplittableRandom random) {
        Pose first = new Pose(Rotation.exp(vector(random, 2)), vector(random, 9));
        Trajectory trajectory = trajectory(first, Vectors.moved(first, vector(random, 2), vector(random, 0.5)));
        trajectory.divide(new int[] {0, 1});
        trajectory
                .blocks()
                .forEach(block -> block.add(random.doubles(6, -0.5, 0.5).toArray()));
        trajectory
                .constants()
                .parameters()
                .block()
                .add(random.doubles(5, -0.05, 0.05).toArray());
        return End.of(new Station.Vehicle("", trajectory, vector(random, 1)), 0.7, 0.2);
    }

    private static Trajectory trajectory(Pose first, Pose last) {
        DriftModel drift =
                DriftModel.usual(Track.builder().add(0, first).add(1, last).build());
        return new Trajectory(drift, new ReckoningErrors("", drift, Priors.USUAL), new double[6]);
    }

    private static Vector3 vector(SplittableRandom random, double size) {
        return Vector3.of(random.doubles(3, -size, size).toArray(), 0);
    }
}
