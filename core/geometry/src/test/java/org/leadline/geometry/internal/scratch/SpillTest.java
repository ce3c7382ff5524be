package org.leadline.geometry.internal.scratch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SpillTest {
    @Property(tries = 5, seed = "1")
    void heapsComeBackAsTheyWereAdded(@ForAll long seed) {
        Random random = new Random(seed);
        Map<Integer, ByteArrayOutputStream> added = new LinkedHashMap<>();
        try (Spill<Integer> spill = new Spill<>(ScratchFile.temporary(ScratchFile::noSpace))) {
            // Several times the buffer, so that each heap is a chain of blocks.
            byte[] record = new byte[10_000];
            for (int i = 0; i < 700; i++) {
                int key = random.nextInt(5);
                random.nextBytes(record);
                spill.add(key, record, 0, record.length);
                added.computeIfAbsent(key, unused -> new ByteArrayOutputStream())
                        .writeBytes(record);
            }
            assertThat(spill.keys()).containsExactlyElementsOf(added.keySet());
            added.forEach((key, bytes) -> {
                ByteBuffer read = ByteBuffer.allocate(bytes.size());
                spill.read(key, read::put);
                assertThat(read.flip()).isEqualTo(ByteBuffer.wrap(bytes.toByteArray()));
            });
        }
    }

    @Test
    void aFileFailsInItsOwnersWordsAndLeavesNothing(@TempDir Path folder) {
        try (ScratchFile file =
                ScratchFile.in(folder, cause -> new IllegalStateException("mine: " + cause.getMessage()))) {
            file.append(ByteBuffer.wrap(new byte[] {1, 2, 3}));
            assertThat(file.append(ByteBuffer.wrap(new byte[] {9, 4, 5}, 1, 2))).isEqualTo(3);
            assertThat(file.read(2, 3)).containsExactly(3, 4, 5);
            assertThatThrownBy(() -> file.read(3, 3)).hasMessage("mine: a scratch file was cut short");
        }
        assertThat(folder).isEmptyDirectory();
    }
}
