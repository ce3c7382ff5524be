package org.leadline.methods.internal.passes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.leadline.geometry.internal.PointBatch;

class PassDistanceTest {
    /** Strips 10 m by 2 m, flown in 10 s each and a minute apart; each is shifted sideways and up from the last. */
    private static PassDistance strips(int strips, double sideways, double up) {
        int each = 3000;
        SplittableRandom random = new SplittableRandom(1);
        PointBatch points = new PointBatch(strips * each, 0);
        for (int i = 0; i < strips * each; i++) {
            int strip = i / each;
            points.x[i] = 5e6 + 10.0 * (i % each) / each;
            points.y[i] = random.nextDouble(2) + strip * sideways;
            points.z[i] = strip * up;
            points.time[i] = 60 * strip + 10.0 * (i % each) / each;
        }
        return PassDistance.of(points.x, points.y, points.z, points.time, strips * each);
    }

    @Property(seed = "6", tries = 5)
    void measuresTheStepBetweenTwoStripsWhereTheyOverlap(@ForAll @DoubleRange(min = 0, max = 0.2) double step) {
        PassDistance found = strips(2, 1, step);

        assertThat(found.quantile(0)).isCloseTo(step, within(1e-6));
        assertThat(found.quantile(1)).isCloseTo(step, within(1e-6));
        assertThat(found.overlapping()).isBetween(2500L, 3200L);
        assertThat(found.separation()).isBetween(10.0, 50.0);
    }

    @Test
    void givesNoDistanceWithoutOverlap() {
        assertThat(strips(1, 0, 0).overlapping()).isZero();
        assertThat(strips(2, 2.5, 0).overlapping()).isZero();
    }
}
