package org.leadline.tools.internal.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.leadline.formats.internal.cloud.Heights;
import org.leadline.formats.internal.nav.Navigation;
import org.leadline.formats.internal.nav.PositionKind;
import org.leadline.formats.internal.time.TimeScale;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Track;
import org.leadline.geometry.Vector3;

class NavigationSliceTest {
    private static final Navigation WHOLE = navigation();

    /** 100 s at 10 Hz, with a gap from 40 to 50 s. */
    private static Navigation navigation() {
        Track.Builder track = Track.builder();
        IntStream.rangeClosed(0, 1000)
                .filter(i -> i <= 400 || i >= 500)
                .forEach(i -> track.add(
                        i / 10.0,
                        new Pose(Rotation.exp(new Vector3(0, 0, i / 100.0)), new Vector3(i, Math.sin(i), 0))));
        return new Navigation(
                "nav", track.build(), TimeScale.UNKNOWN, PositionKind.NED, null, Heights.UNSTATED, "", null);
    }

    @Property(seed = "11")
    void aFewSamplesGiveThePosesAndGapsOfTheWhole(@ForAll @DoubleRange(min = -5, max = 105) double time) {
        NavigationSlice slice = NavigationSlice.of(WHOLE, new long[] {(long) Math.floor(time)});
        Track part = slice.navigation().track();

        assertThat(part.size()).isLessThanOrEqualTo(17);
        assertThat(part.covers(time)).isEqualTo(WHOLE.track().covers(time));
        int before = part.indexAtOrBefore(time);
        assertThat(before < 0 ? before : slice.samples()[before])
                .isEqualTo(WHOLE.track().indexAtOrBefore(time));
        if (part.covers(time)) {
            Vector3 ray = new Vector3(10, 0, 0);
            assertThat(part.at(time)
                            .apply(ray)
                            .minus(WHOLE.track().at(time).apply(ray))
                            .norm())
                    .isLessThan(1e-12);
        }
    }
}
