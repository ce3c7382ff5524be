package org.leadline.geometry.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class VoxelTest {
    @Test
    void indicesRoundDownAndHoldMapCoordinates() {
        assertThat(Voxel.of(-0.1, 0.5, 6e6, 1.0 / 1024)).isEqualTo(new Voxel(-103, 512, 6_144_000_000L));
        assertThat(new Voxel(-1, 3, 4).coarser(2)).isEqualTo(new Voxel(-1, 0, 1));
    }

    @Property(seed = "3", tries = 20)
    void theHashSpreadsAFlatSurfaceOverATable(@ForAll int x, @ForAll int y, @ForAll @IntRange(max = 2) int axis) {
        long slots = IntStream.range(0, 4096)
                .map(i -> new Voxel(x, y, 0)
                                .moved(axis, i % 64)
                                .moved((axis + 1) % 3, i / 64)
                                .hashCode()
                        & 4095)
                .distinct()
                .count();
        // Chance fills 1 - 1/e of them: 2589, with a sigma of 20.
        assertThat(slots).isGreaterThan(2450);
    }
}
