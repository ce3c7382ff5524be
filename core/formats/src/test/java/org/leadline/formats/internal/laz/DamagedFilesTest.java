package org.leadline.formats.internal.laz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.leadline.formats.internal.WholeCloud;
import org.leadline.geometry.LeadlineException;

class DamagedFilesTest {
    private static final int POINT_COUNT_AT = 247;
    private static final int CHUNK_POINTS_AT = 375 + 54 + 12;

    @TempDir
    Path folder;

    private Records records;
    private ByteBuffer bytes;
    private int pointerAt;
    private int tableAt;

    private void build(int format) throws IOException {
        records = Records.random(format, 2, 250, format);
        bytes = Records.littleEndian(Files.readAllBytes(records.writeLaz(folder.resolve("sound.laz"), 100)));
        pointerAt = bytes.getInt(96);
        tableAt = (int) bytes.getLong(pointerAt);
    }

    private Path save(int length) throws IOException {
        return Files.write(folder.resolve("changed.laz"), Arrays.copyOf(bytes.array(), length));
    }

    private void assertReads(Path file, int warnings) {
        assertThat(Records.read(file).bytes()).isEqualTo(records.bytes());
        assertThat(WholeCloud.read(file).header().warnings()).hasSize(warnings);
    }

    private static void assertRefused(Path file, String words) {
        assertThatThrownBy(() -> WholeCloud.read(file))
                .isInstanceOf(LeadlineException.class)
                .hasMessageContaining(file.toString())
                .hasMessageContaining(words);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 6})
    void gzippedAndStreamedFilesAreRead(int format) throws IOException {
        build(format);
        byte[] streamed = Arrays.copyOf(bytes.array(), bytes.capacity() + 8);
        Records.littleEndian(streamed).putLong(pointerAt, -1).putLong(bytes.capacity(), tableAt);
        assertReads(Files.write(folder.resolve("streamed.laz"), streamed), 0);
        assertReads(Files.write(folder.resolve("packed.laz.gz"), gzip(streamed)), 0);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 6})
    void aMissingTableIsOnlyAWarning(int format) throws IOException {
        build(format);
        for (long pointer : new long[] {pointerAt, 0, -1}) {
            bytes.putLong(pointerAt, pointer);
            assertReads(save(tableAt), 1);
            assertReads(save(bytes.capacity()), 1);
        }
        bytes.putLong(pointerAt, tableAt).putInt(tableAt + 4, Integer.MAX_VALUE);
        assertReads(save(bytes.capacity()), 1);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 6})
    void truncationIsNamed(int format) throws IOException {
        build(format);
        assertRefused(save(tableAt - 1), "truncated");
        assertRefused(save(pointerAt + 3), "truncated");
        assertRefused(save(tableAt), "cut short");
        assertRefused(save(tableAt + 9), "cut short");
        bytes.putLong(pointerAt, -1);
        assertRefused(save(tableAt - 1), "truncated");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 6})
    void aWrongCountNeitherDropsNorInventsPoints(int format) throws IOException {
        build(format);
        for (long count : new long[] {0, 100, 200, 249, 251, 1L << 32, Long.MAX_VALUE}) {
            bytes.putLong(POINT_COUNT_AT, count);
            assertRefused(save(bytes.capacity()), "damaged");
        }
        bytes.putInt(CHUNK_POINTS_AT, -2);
        assertRefused(save(bytes.capacity()), "damaged");
    }

    @Test
    void mutatedFilesGiveOurErrorOrARead() throws IOException {
        Random random = new Random(33);
        int refused = 0;
        for (int format = 0; format <= 10; format++) {
            Records sound = Records.random(format, format % 3, 120, format);
            byte[][] originals = {
                Files.readAllBytes(
                        Records.copy(sound.writeLas(folder.resolve("raw.las")), folder.resolve("a.las"), format < 4)),
                Files.readAllBytes(Records.copy(folder.resolve("raw.las"), folder.resolve("a.laz"), format < 4)),
                Files.readAllBytes(sound.writeLaz(folder.resolve("b.laz"), 50)),
                Files.readAllBytes(sound.writeLaz(folder.resolve("c.laz"), LazRecord.VARIABLE))
            };
            for (int round = 0; round < Integer.getInteger("mutations", 240); round++) {
                byte[] mutant = mutate(originals[round % originals.length], random);
                Path file = Files.write(
                        folder.resolve("mutant.laz"), random.nextInt(20) == 0 ? mutate(gzip(mutant), random) : mutant);
                refused += assertTimeoutPreemptively(Duration.ofMinutes(1), () -> isRefused(file)) ? 1 : 0;
            }
        }
        assertThat(refused).isPositive();
    }

    private static boolean isRefused(Path file) {
        try {
            WholeCloud.read(file);
            return false;
        } catch (LeadlineException e) {
            assertThat(e).hasMessageContaining(file.toString());
            return true;
        }
    }

    // Mostly in the headers and the table, where the sizes are.
    private static byte[] mutate(byte[] original, Random random) {
        byte[] bytes = original.clone();
        long[] extremes = {0, -1, -2, 1, Integer.MAX_VALUE, Integer.MIN_VALUE, Long.MAX_VALUE, Long.MIN_VALUE};
        for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
            int at =
                    switch (random.nextInt(4)) {
                        case 0 -> bytes.length - 1 - random.nextInt(30);
                        case 1 -> random.nextInt(bytes.length);
                        default -> random.nextInt(Math.min(bytes.length, 700));
                    };
            long value = random.nextBoolean() ? random.nextLong() : extremes[random.nextInt(extremes.length)];
            for (int i = 0, width = 1 << random.nextInt(4); i < width && at + i < bytes.length; i++) {
                bytes[at + i] = (byte) (value >>> (8 * i));
            }
        }
        return random.nextInt(10) == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes;
    }

    private static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream gzip = new GZIPOutputStream(packed)) {
            gzip.write(bytes);
        }
        return packed.toByteArray();
    }
}
