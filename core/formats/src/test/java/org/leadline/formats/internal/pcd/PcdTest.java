package org.leadline.formats.internal.pcd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.leadline.formats.internal.Formats;
import org.leadline.formats.internal.WholeCloud;
import org.leadline.formats.internal.cloud.CloudReader;
import org.leadline.formats.internal.cloud.ReadOptions;
import org.leadline.formats.internal.fields.Damage;
import org.leadline.formats.internal.io.Gzip;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.internal.PointBatch;

class PcdTest {
    private static final String HEADER = """
        VERSION .7
        FIELDS X Y Z _ rgb normal id Timestamp
        SIZE 4 4 4 1 4 2 8 8
        TYPE F F F U F I U F
        COUNT 1 1 1 3 1 2 1 1
        WIDTH %d
        HEIGHT 2
        DATA %s
        """;
    private static final int[] WIDTHS = {4, 4, 4, 3, 4, 4, 8, 8};
    private static final int ROW = 39;
    private static final int COLOUR = 0x00c86432;

    @TempDir
    Path folder;

    /** As text, binary, compressed, or compressed without its padding. Point i has x = i / 4. */
    private static byte[] sample(int kind, int points) {
        String encoding = kind == 0 ? "ascii" : kind == 1 ? "binary" : "binary_compressed";
        StringBuilder text = new StringBuilder(HEADER.formatted(points / 2, encoding));
        ByteBuffer rows = ByteBuffer.allocate(points * ROW).order(ByteOrder.LITTLE_ENDIAN);
        for (int i = 0; i < points; i++) {
            rows.putFloat(i / 4f).putFloat(2).putFloat(-3).put(new byte[3]).putInt(COLOUR);
            rows.putShort((short) -7).putShort((short) 8).putLong(-1).putDouble(1e9 + i);
            if (kind == 0) {
                String colour = i % 2 == 0 ? "" + COLOUR : "" + Float.intBitsToFloat(COLOUR);
                text.append(i / 4.0 + " 2 -3 0 0 0 " + colour + " -7 8 18446744073709551615 " + (1e9 + i) + "\n");
            }
        }
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        file.writeBytes(text.toString().getBytes(StandardCharsets.US_ASCII));
        if (kind > 0) {
            file.writeBytes(kind == 1 ? rows.array() : compressed(rows.array(), points, kind == 2));
        }
        return file.toByteArray();
    }

    // Literals, and copies from eight bytes back.
    private static byte[] compressed(byte[] rows, int points, boolean padding) {
        ByteBuffer columns = ByteBuffer.allocate(points * (padding ? ROW : ROW - 3));
        for (int field = 0, offset = 0; field < WIDTHS.length; offset += WIDTHS[field++]) {
            for (int i = 0; i < points && (padding || field != 3); i++) {
                columns.put(rows, i * ROW + offset, WIDTHS[field]);
            }
        }
        byte[] plain = columns.array();
        ByteBuffer packed = ByteBuffer.allocate(8 + 2 * plain.length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .position(8);
        for (int at = 0; at < plain.length; ) {
            if (at >= 8 && at + 20 <= plain.length && Arrays.equals(plain, at, at + 20, plain, at - 8, at + 12)) {
                packed.put((byte) 0xe0).put((byte) 11).put((byte) 7);
                at += 20;
            } else {
                int length = Math.min(8, plain.length - at);
                packed.put((byte) (length - 1)).put(plain, at, length);
                at += length;
            }
        }
        return Arrays.copyOf(
                packed.putInt(0, packed.position() - 8).putInt(4, plain.length).array(), packed.position());
    }

    private Path write(byte[] bytes) throws IOException {
        return Files.write(folder.resolve("scan.dat"), bytes);
    }

    @Test
    void everyEncodingGivesTheSamePoints() throws IOException {
        for (byte[] bytes : List.of(sample(0, 10), sample(1, 10), sample(2, 10), Gzip.member(sample(3, 10)))) {
            WholeCloud cloud = WholeCloud.read(write(bytes));
            assertThat(cloud.header().layout().names())
                    .containsExactly("red", "green", "blue", "normal_0", "normal_1", "id");
            assertThat(cloud.column("x")).hasSize(10).startsWith(0, 0.25).endsWith(2.25);
            assertThat(cloud.column("time")).endsWith(1e9 + 9);
            Map.of("z", -3.0, "red", 200.0, "green", 100.0, "blue", 50.0, "normal_0", -7.0, "normal_1", 8.0)
                    .forEach((name, value) ->
                            assertThat(cloud.column(name)).as(name).containsOnly(value));
            assertThat(cloud.header().layout().find("id").bits(cloud.batches().get(0).records, 0))
                    .isEqualTo(-1);
        }
    }

    @Test
    void readsACompressedFileTooLargeToHold() throws IOException {
        double[] times = WholeCloud.read(write(sample(2, 120_000))).column("time");
        assertThat(times)
                .isEqualTo(IntStream.range(0, 120_000).mapToDouble(i -> 1e9 + i).toArray());
    }

    @Test
    void theEmptyPlacesOfAnOrganisedCloudAreRefusedOrCounted() throws IOException {
        Path file = write((HEADER.formatted(1, "ascii") + "nan nan nan 0 0 0 nan 0 0 0 0\n1 2 3 0 0 0 0 0 0 0 5\n")
                .getBytes(StandardCharsets.US_ASCII));
        assertThatThrownBy(() -> WholeCloud.read(file))
                .hasMessageContainingAll("point 1", "or ask to have such points counted");
        ReadOptions options = new ReadOptions(ReadOptions.strict().columns(), true);
        try (CloudReader reader = Formats.openCloud(file, options)) {
            PointBatch batch = reader.next().decode();
            assertThat(Arrays.copyOf(batch.time, batch.size)).containsExactly(5);
            assertThat(options.dropped()).isOne();
        }
    }

    @Test
    void refusesSizesThatTheDataDoNotHave() {
        for (int kind = 0; kind < 3; kind++) {
            String good = new String(sample(kind, 10), StandardCharsets.ISO_8859_1);
            for (String bad : List.of(
                    good.replace("WIDTH 5", "WIDTH 4"),
                    good.replace("WIDTH 5", "WIDTH 99999999999"),
                    good.replace("HEIGHT 2", "HEIGHT 2\nPOINTS 9"),
                    good.replace("1 3 1", "1 3000000000 1"))) {
                assertThatThrownBy(() -> WholeCloud.read(write(bad.getBytes(StandardCharsets.ISO_8859_1))))
                        .isInstanceOf(LeadlineException.class);
            }
        }
    }

    @Property(seed = "12", tries = 1500)
    void aDamagedFileIsReadOrRefused(@ForAll Random random) throws IOException {
        Damage.check(sample(random.nextInt(4), 10), ".pcd", random.nextLong());
    }
}
