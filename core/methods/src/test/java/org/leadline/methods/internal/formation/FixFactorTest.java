package org.leadline.methods.internal.formation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.leadline.adjust.internal.trajectory.Instant;
import org.leadline.adjust.internal.trajectory.Knots;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Track;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.AcousticFix;
import org.leadline.solver.internal.Block;
import org.leadline.solver.internal.JacobianCheck;

class FixFactorTest {
    private static final Track TRACK =
            Track.builder().add(0, Pose.IDENTITY).add(1, Pose.IDENTITY).build();

    @Property(seed = "8", tries = 30)
    void hasTheJacobiansThatItClaims(@ForAll long seed, @ForAll AcousticFix.Kind kind, @ForAll boolean toBeacon) {
        SplittableRandom random = new SplittableRandom(seed);
        AcousticFix fix = new AcousticFix(kind, 0.3, 0, 1, vector(random, 9), Vector3.ZERO, 1);
        End to = toBeacon ? new End(null, Block.of(1, 2, 3), vector(random, 9)) : vehicle(random);

        FixFactor factor = new FixFactor(
                fix,
                kind == AcousticFix.Kind.POSITION ? End.WORLD : vehicle(random),
                to,
                Block.of(0.02),
                Block.of(0.3),
                new double[] {0.5, 1, 2});

        assertThat(JacobianCheck.worstError(factor)).isLessThan(1e-6);
    }

    @Test
    void aTargetDueNorthIsToPortOfAVehicleHeadingEast() {
        End vehicle = new End(
                new Instant(
                        new Knots(TRACK, new int[] {0, 1}),
                        0,
                        new Pose(Rotation.ofRollPitchYawDegrees(0, 0, 90), Vector3.ZERO)),
                null,
                new Vector3(1, 0, 2));
        End target = new End(null, Block.of(0, 0, 0), new Vector3(10, 1, 7));
        AcousticFix fix = new AcousticFix(AcousticFix.Kind.USBL, 0, 0, 1, new Vector3(0, -10, 5), Vector3.ZERO, 1);

        assertThat(new FixFactor(fix, vehicle, target, Block.of(0), Block.of(0), new double[] {1, 1, 1}).residual())
                .isCloseTo(0, within(1e-12));
    }

    private static End vehicle(SplittableRandom random) {
        Knots knots = new Knots(TRACK, new int[] {0, 1});
        knots.blocks().forEach(block -> block.add(random.doubles(6, -0.5, 0.5).toArray()));
        return new End(
                new Instant(knots, 0.3, new Pose(Rotation.exp(vector(random, 2)), vector(random, 9))),
                null,
                vector(random, 1));
    }

    private static Vector3 vector(SplittableRandom random, double size) {
        return Vector3.of(random.doubles(3, -size, size).toArray(), 0);
    }
}
