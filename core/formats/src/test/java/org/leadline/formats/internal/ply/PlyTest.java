package org.leadline.formats.internal.ply;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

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
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.leadline.formats.internal.WholeCloud;
import org.leadline.formats.internal.cloud.CloudHeader;
import org.leadline.formats.internal.fields.Damage;
import org.leadline.formats.internal.io.Gzip;

class PlyTest {
    private static final String HEADER = """
            ply
            format %s 1.0
            comment made by hand
            element camera 1
            property list uchar float view
            element vertex 2
            property double x
            property float32 y
            property list ushort int near
            property short z
            property double scalar_GpsTime
            property char a
            property uchar diffuse_red
            property ushort scalar_Intensity
            property int b
            property uint c
            element face 1
            property list uchar int vertex_indices
            end_header
            """;
    private static final String TEXT = HEADER.formatted("ascii") + """
            1 9.5
            4877455.58 0.5 2 7 8 -3 100.25 -128 255 65535 -70000 4294967295
            2 -1.5e0 0 4 100.5 127 0 1 5 6
            3 0 1 1
            """;

    @TempDir
    Path folder;

    private static byte[] sample(int kind) {
        if (kind == 0) {
            return TEXT.getBytes(StandardCharsets.US_ASCII);
        }
        ByteBuffer bytes = ByteBuffer.allocate(1000).order(kind == 1 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        bytes.put(HEADER.formatted(kind == 1 ? "binary_little_endian" : "binary_big_endian")
                .getBytes(StandardCharsets.US_ASCII));
        bytes.put((byte) 1).putFloat(9.5f);
        bytes.putDouble(4877455.58)
                .putFloat(0.5f)
                .putShort((short) 2)
                .putInt(7)
                .putInt(8)
                .putShort((short) -3);
        bytes.putDouble(100.25)
                .put((byte) -128)
                .put((byte) 255)
                .putShort((short) -1)
                .putInt(-70_000)
                .putInt(-1);
        bytes.putDouble(2).putFloat(-1.5f).putShort((short) 0).putShort((short) 4);
        bytes.putDouble(100.5)
                .put((byte) 127)
                .put((byte) 0)
                .putShort((short) 1)
                .putInt(5)
                .putInt(6);
        bytes.put((byte) 3).putInt(0).putInt(1).putInt(1);
        return Arrays.copyOf(bytes.array(), bytes.position());
    }

    private WholeCloud read(byte[] bytes) throws IOException {
        return WholeCloud.read(Files.write(folder.resolve("scan.ply"), bytes));
    }

    private WholeCloud read(String text) throws IOException {
        return read(text.getBytes(StandardCharsets.UTF_8));
    }

    private WholeCloud timed(String property, String value) throws IOException {
        return read(
                "ply\nformat ascii 1.0\nelement vertex 1\nproperty float x\nproperty float y\nproperty float z\nproperty "
                        + property + "\nend_header\n1 2 3 " + value + "\n");
    }

    @Test
    void everyEncodingGivesTheSamePoints() throws IOException {
        byte[] windows =
                TEXT.replace("GpsTime", "GpsTime\0").replace("\n", "\r\n").getBytes(StandardCharsets.UTF_16);
        for (byte[] bytes : List.of(sample(0), sample(1), sample(2), Gzip.member(sample(2)), windows)) {
            WholeCloud cloud = read(bytes);
            Map.of(
                            "x",
                            new double[] {4877455.58, 2},
                            "y",
                            new double[] {0.5, -1.5},
                            "z",
                            new double[] {-3, 4},
                            "time",
                            new double[] {100.25, 100.5},
                            "a",
                            new double[] {-128, 127},
                            "red",
                            new double[] {255, 0},
                            "intensity",
                            new double[] {65_535, 1},
                            "b",
                            new double[] {-70_000, 5},
                            "c",
                            new double[] {4294967295.0, 6})
                    .forEach((name, values) ->
                            assertThat(cloud.column(name)).as(name).isEqualTo(values));
            assertThat(cloud.header().warnings()).singleElement().asString().contains("element face", "list near");
        }
    }

    @Test
    void aDoubtfulTimeIsNeverTakenInSilence() throws IOException {
        for (String[] field : new String[][] {
            {"uint t", "99000"}, {"float time", "1.6352365e9"}, {"double timestamp", "1635236489369"}
        }) {
            CloudHeader header = timed(field[0], field[1]).header();
            assertThat(header.hasTime()).isFalse();
            assertThat(header.layout().names()).singleElement().asString().endsWith("_raw");
            assertThat(header.warnings()).singleElement().asString().contains("time_ns", "a list of column names");
        }
        assertThat(timed("float time", "0.05").header().warnings())
                .singleElement()
                .asString()
                .contains("32-bit");
        assertThat(timed("uint time_us", "99000").column("time")).containsExactly(0.099);
        assertThat(timed("float time", "1635236489.369").column("time")).containsExactly(1635236489.369);
        assertThat(timed("uint64 t", "1635236489500000000").column("time")[0]).isCloseTo(1635236489.5, within(3e-7));
    }

    @Test
    void namesWhatIsWrong() {
        Map.of(
                        TEXT.replace("65535", "65536"),
                        "line 21, field scalar_Intensity",
                        TEXT.replace("0.5 2", "0,500 2"),
                        "decimals take a point",
                        TEXT.replace("vertex 2", "vertex 1"),
                        "holds more than the 1 point",
                        TEXT.replace("3 0 1 1\n", ""),
                        "truncated",
                        TEXT.replace("double x", "double u"),
                        "no field for x",
                        TEXT.replace("comment made by hand\n", "comment a\n".repeat(200_000)),
                        "header is longer than",
                        TEXT.replace("property int b\n", "property int b\n".repeat(1000)),
                        "more than 1,000 fields",
                        HEADER.formatted("binary_big_endian").replace("vertex 2", "vertex 999999999999"),
                        "cannot hold")
                .forEach((text, message) -> assertThatThrownBy(() -> read(text)).hasMessageContaining(message));
    }

    @Property(seed = "11", tries = 1500)
    void aDamagedFileIsReadOrRefused(@ForAll Random random) throws IOException {
        Damage.check(sample(random.nextInt(3)), ".ply", random.nextLong());
    }
}
