package org.leadline.formats.internal.nav;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.leadline.formats.internal.Formats;
import org.leadline.geometry.PoseSigma;
import org.leadline.geometry.Track;
import org.leadline.testing.SharedData;

class SbetTest {
    @TempDir
    Path folder;

    private static Navigation read(Path file) {
        return Formats.readNavigation(List.of(file), new NavigationOptions(warning -> {}));
    }

    private Path write(String name, double... values) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(8 * values.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asDoubleBuffer().put(values);
        return Files.write(folder.resolve(name), bytes.array());
    }

    @Test
    void theWanderAngleComesOffTheHeadingAndSigmasAreInterpolated() throws IOException {
        write("smrmsg_dive.out", 9, 0.1, 0.2, 0.3, 0, 0, 0, 6, 6, 30, 11, 0.3, 0.2, 0.3, 0, 0, 0, 6, 6, 90);
        Track track = read(write("sbet_dive.out", 10, 1, 0.5, 7, 0, 0, 0, 0.1, 0.2, 1.5, 0.25, 0, 0, 0, 0, 0, 0))
                .track();
        assertThat(track.pose(0).rotation().rollPitchYaw().toArray())
                .containsExactly(new double[] {0.1, 0.2, 1.25}, within(1e-12));
        assertThat(track.sigma(0).position().x()).isCloseTo(0.2, within(1e-12));
        assertThat(Math.toDegrees(track.sigma(0).rollPitchYaw().z())).isCloseTo(1, within(1e-12));
    }

    @Test
    void aPartRecordIsRefused() throws IOException {
        Path cut = write("cut.out", 10, 1, 0.5, 7);
        assertThatThrownBy(() -> read(cut))
                .hasMessageContainingAll("cut.out is truncated", "record 1 has 32 of its 136 bytes");
    }

    @Test
    void anAtlansSolutionReadsAsItsPublisherDecodedIt() {
        Navigation navigation =
                read(SharedData.file("nav-sbet-atlans/ATLANS-20181023-103126_OutC_POSTPROCESSING-replay.xpf.out"));
        assertThat(navigation.track().size()).isEqualTo(10_495);
        assertThat(navigation.origin().latitude()).isCloseTo(46.783019673976, within(1e-11));
        assertThat(navigation.track().pose(0).rotation().rollPitchYaw().toArray())
                .containsExactly(
                        new double[] {0.07973792258, 0.012073070456, 4.601874186733 - 2 * Math.PI}, within(1e-10));
        PoseSigma sigma = navigation.track().sigma(0);
        assertThat(sigma.position().toArray())
                .containsExactly(new double[] {0.023356, 0.023366, 0.018463}, within(1e-6));
        assertThat(Math.toDegrees(sigma.rollPitchYaw().z())).isCloseTo(0.044579, within(1e-6));
    }
}
