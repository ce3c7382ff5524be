package org.leadline.methods.internal.planes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class PlaneSegmenterTest {
    private static final int COUNT = 6000;

    @Property(seed = "6", tries = 4)
    void findsTheSixFacesOfABoxOfAnySizeFarFromTheOrigin(@ForAll @IntRange(min = -1, max = 2) int power) {
        double side = Math.pow(10, power);
        Random random = new Random(power);
        double[][] xyz = new double[3][COUNT];
        for (int i = 0; i < COUNT; i++) {
            for (int axis = 0; axis < 3; axis++) {
                double share = axis == i % 3 ? i % 2 + 0.002 * random.nextGaussian() : random.nextDouble();
                xyz[axis][i] = 5e6 + side * share;
            }
        }

        Segmentation found = PlaneSegmenter.segment(xyz[0], xyz[1], xyz[2], COUNT);

        assertThat(found.planes()).hasSize(6);
        assertThat(found.points()).isGreaterThan(COUNT * 9 / 10);
        assertThat(found.thickness() / side).isCloseTo(0.002, within(0.0002));
    }

    @Test
    void findsNoPlaneInABlobOrInNothing() {
        Random random = new Random(1);
        double[] x = random.doubles(COUNT).toArray();
        double[] y = random.doubles(COUNT).toArray();
        double[] z = random.doubles(COUNT).toArray();

        assertThat(PlaneSegmenter.segment(x, y, z, COUNT).planes()).isEmpty();
        assertThat(PlaneSegmenter.segment(x, y, z, 0).planes()).isEmpty();
    }
}
