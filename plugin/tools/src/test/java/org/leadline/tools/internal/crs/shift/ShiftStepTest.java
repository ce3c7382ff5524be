package org.leadline.tools.internal.crs.shift;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.leadline.geometry.Vector3;
import org.leadline.tools.internal.crs.shift.ShiftStep.Helmert;

class ShiftStepTest {
    private static final Spheroid BESSEL = new Spheroid(6_377_397.155, 6_356_078.963);

    @Property(seed = "5", tries = 100)
    void itsInverseUndoesItAndItsTermsComeBack(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] terms = random.doubles(7, -20, 20).toArray();
        terms[0] *= 40;
        Helmert step = Helmert.ofToWgs84(BESSEL, terms);
        Vector3 place =
                new Vector3(random.nextDouble(-179, 179), random.nextDouble(-89, 89), random.nextDouble(-9000, 9000));

        Vector3 back = step.inverse().apply(step.apply(place));

        assertThat(BESSEL.toCentred(back).minus(BESSEL.toCentred(place)).norm()).isLessThan(1e-6);
        assertThat(step.inverse().inverse().toWgs84()).containsExactly(terms, within(1e-7));
    }
}
