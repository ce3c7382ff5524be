package org.leadline.methods.internal.bundle;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.camera.Distortion;
import org.leadline.geometry.internal.camera.Lens;
import org.leadline.geometry.internal.camera.Pixel;
import org.leadline.geometry.internal.camera.Port;
import org.leadline.geometry.internal.camera.Ray;
import org.leadline.solver.internal.Block;
import org.leadline.solver.internal.JacobianCheck;

class ReprojectionFactorTest {
    private static final Lens LENS = new Lens(
            1000,
            800,
            900,
            910,
            500,
            400,
            new Distortion(-0.1, 0.02, 0.001, 0),
            new Port(new Vector3(0, 0, 1), 0.02, 0.01, 1.5, 1.33));

    @Property(seed = "9", tries = 20)
    void hasTheJacobiansThatItClaims(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Pose camera = new Pose(Rotation.exp(Vector3.of(random.doubles(3, -2, 2).toArray(), 0)), new Vector3(4, -2, 9));
        Vector3 place = camera.apply(new Vector3(random.nextDouble(-1, 1), random.nextDouble(-1, 1), 3));

        assertThat(JacobianCheck.worstError(
                        new ReprojectionFactor(Block.of(camera), Block.of(place.toArray()), LENS, new Pixel(3, 4))))
                .isLessThan(1e-5);
    }

    @Test
    void raysMeetWhereTheyCross() {
        List<Ray> rays = List.of(
                new Ray(Vector3.ZERO, new Vector3(0.6, 0, 0.8)), new Ray(new Vector3(3, 0, 0), new Vector3(0, 0, 1)));

        assertThat(Triangulation.meet(rays, new Vector3(1, 1, 9))
                        .minus(new Vector3(3, 0, 4))
                        .norm())
                .isLessThan(1e-9);
    }
}
