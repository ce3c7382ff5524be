package org.leadline.adjust.internal.passes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class QuadricTest {
    @Property(seed = "5", tries = 30)
    void itFollowsABoulderThatAPlaneCutsThrough(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int count = Quadric.POINTS;
        WorldPoints cloud = new WorldPoints(
                new double[count + 1], new double[count + 1], new double[count + 1], new double[count + 1]);
        // A grid on a ball of 0.5 m, and a point 10 mm above its top.
        for (int i = 0; i < count; i++) {
            cloud.x()[i] = 0.06 * (i % 5 - 2) + random.nextDouble(-0.01, 0.01);
            cloud.y()[i] = 0.07 * (Math.floorDiv(i, 5) - 1.5) + random.nextDouble(-0.01, 0.01);
            cloud.z()[i] = Math.sqrt(0.25 - Math.pow(cloud.x()[i], 2) - Math.pow(cloud.y()[i], 2));
        }
        cloud.z()[count] = 0.51;
        Patch plane = Patch.under(cloud, count, IntStream.range(0, count).toArray());
        Quadric curved = Quadric.of(cloud, plane);

        assertThat(Math.abs(plane.distance())).isGreaterThan(0.02);
        assertThat(Math.abs(curved.distance())).isCloseTo(0.01, within(0.0015));
        assertThat(Math.abs(curved.normal().z())).isGreaterThan(0.9999);
        assertThat(IntStream.range(0, count)
                        .mapToDouble(i -> curved.shares()[i])
                        .sum())
                .isCloseTo(1, within(1e-6));
    }
}
