package org.leadline.formats.internal.laz;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.leadline.formats.internal.WholeCloud;
import org.leadline.formats.internal.io.SeekableFile;
import org.leadline.formats.internal.laz.entropy.IntegerCoder;
import org.leadline.formats.internal.laz.entropy.RangeDecoder;
import org.leadline.formats.internal.laz.entropy.RangeEncoder;

class LazRoundTripTest {
    @TempDir
    Path folder;

    @Property(seed = "31", tries = 200)
    void anyRecordsComeBackFromAnyChunks(
            @ForAll @IntRange(max = 10) int format,
            @ForAll @IntRange(max = 9) int extraBytes,
            @ForAll @IntRange(max = 1500) int count,
            @ForAll @IntRange(max = 900) int chunkPoints,
            @ForAll boolean version4,
            @ForAll long seed)
            throws IOException {
        Records records = Records.random(format, extraBytes, count, seed);
        LazRecord compression = new LazRecord(
                records.layout(), chunkPoints == 0 ? LazRecord.VARIABLE : chunkPoints, version4 && format >= 6);
        Path file = Files.createTempFile("round-trip", ".laz");
        try {
            assertThat(Records.read(records.writeLaz(file, compression, 2, 300)).bytes())
                    .isEqualTo(records.bytes());
        } finally {
            Files.delete(file);
        }
    }

    @Property(seed = "32")
    void integersComeBackWhateverThePrediction(@ForAll int predicted, @ForAll int value, @ForAll boolean narrow)
            throws IOException {
        int bits = narrow ? 16 : 32;
        RangeEncoder encoder = new RangeEncoder();
        new IntegerCoder(bits, 1).code(encoder, 0, predicted, value);
        Path path = Files.write(Files.createTempFile("integer", ".bin"), encoder.finish());
        try (SeekableFile file = SeekableFile.open(path)) {
            RangeDecoder decoder = new RangeDecoder(file, 0, file.size(), 2);
            assertThat(new IntegerCoder(bits, 1).code(decoder, 0, predicted, 0))
                    .isEqualTo(narrow ? value & 0xffff : value);
            assertThat(decoder.isUsedUp()).isTrue();
        } finally {
            Files.delete(path);
        }
    }

    @Test
    void neitherThreadsNorBatchesChangeAByte() {
        Records records = Records.random(7, 2, 30_000, 1);
        LazRecord compression = new LazRecord(records.layout(), 1000, false);
        assertThat(records.writeLaz(folder.resolve("many.laz"), compression, 16, 9000))
                .hasSameBinaryContentAs(records.writeLaz(folder.resolve("one.laz"), compression, 1, 7));
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 8})
    void aLongChunkComesInShortRuns(int format) {
        Records records = Records.random(format, 0, 60_000, 2);
        Path file = records.writeLaz(folder.resolve("long.laz"), 45_000);
        assertThat(WholeCloud.read(file).batches()).allMatch(batch -> batch.records.length <= 1 << 18);
        assertThat(Records.read(file).bytes()).isEqualTo(records.bytes());
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 5, 9, 10})
    void waveformCloudsKeepEveryAttribute(int format) throws IOException {
        Path source = Records.random(format, 3, 500, format).writeLas(folder.resolve("source.las"));
        Path copy = Records.copy(source, folder.resolve("copy.laz"), false);
        assertThat(Records.read(copy).bytes())
                .isEqualTo(Records.read(Records.copy(source, folder.resolve("copy.las"), false))
                        .bytes());
        assertThat(WholeCloud.read(copy).header().layout().names())
                .containsAll(WholeCloud.read(source).header().layout().names());
    }
}
