package org.leadline.tools;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.leadline.testing.Csv;

/** What other programs write into clouds, and need in ours. */
class CloudFilesTest {
    @TempDir
    Path folder;

    private Result export(Object from, String to) {
        return export(from, to, "plain");
    }

    private Result export(Object from, String to, String flavour) {
        return Tools.named("export").run(Map.of("cloud", from, "out", to, "flavour", flavour), folder, Monitor.NONE);
    }

    private String text(String name) throws IOException {
        return Files.readString(folder.resolve(name), ISO_8859_1);
    }

    private ByteBuffer bytes(String name) throws IOException {
        return ByteBuffer.wrap(Files.readAllBytes(folder.resolve(name))).order(ByteOrder.LITTLE_ENDIAN);
    }

    private void write(String name, String text) throws IOException {
        Files.writeString(folder.resolve(name), text, ISO_8859_1);
    }

    private void writeColoured(String name, String type, String colour) throws IOException {
        write(
                name,
                "ply\nformat ascii 1.0\nelement vertex 1\nproperty float x\nproperty float y\nproperty float z\n"
                        + "property %1$s red\nproperty %1$s green\nproperty %1$s blue\nend_header\n1 2 3 %2$s\n"
                                .formatted(type, colour));
    }

    @Test
    void byteColourIsScaledIntoLasAndBack() throws IOException {
        writeColoured("in.ply", "uchar", "255 128 1");
        assertThat(export("in.ply", "out.las").warnings()).isEmpty();
        ByteBuffer las = bytes("out.las");
        int red = las.getInt(96) + 30;
        assertThat(new int[] {las.getChar(red), las.getChar(red + 2), las.getChar(red + 4)})
                .containsExactly(65_280, 32_768, 256);
        export("out.las", "back.ply");
        assertThat(text("back.ply")).contains("uchar red").endsWith("\u00ff\u0080\u0001");
    }

    @Test
    void byteColourIsScaledBesideDeepColour() throws IOException {
        writeColoured("a.ply", "uchar", "255 128 1");
        writeColoured("b.ply", "ushort", "65535 300 1");
        assertThat(export(List.of("a.ply", "b.ply"), "both.ply").warnings()).isEmpty();
        export("both.ply", "both.csv");
        assertThat(text("both.csv")).contains("65280,32768,256", "65535,300,1");
    }

    @Test
    void theExternalWaveformBitIsKept() throws IOException {
        write("in.csv", "x,y,z,wave_packet_index\n1,2,3,1\n");
        export("in.csv", "plain.las");
        ByteBuffer las = bytes("plain.las");
        Files.write(
                folder.resolve("wave.las"), las.put(6, (byte) (las.get(6) | 4)).array());
        assertThat(export("wave.las", "out.laz").warnings()).anyMatch(warning -> warning.contains(".wdp"));
        assertThat(bytes("out.laz").get(6) & 6).isEqualTo(4);
    }

    @Test
    void emptyPaddingTakesNoBytes() throws IOException {
        write(
                "in.pcd",
                "FIELDS x y z _ noise _\nSIZE 1 1 1 4 1 1\nTYPE U U U U U U\nCOUNT 1 1 1 0 1 2\nPOINTS 2\n"
                        + "DATA binary\n\1\5\6\11\0\0\2\5\6\11\0\0");
        export("in.pcd", "out.csv");
        assertThat(Csv.numbers(folder.resolve("out.csv"))).isDeepEqualTo(new double[][] {{1, 5, 6, 9}, {2, 5, 6, 9}});
    }

    @Test
    void aPcdIsNotLeftToPdal() throws IOException {
        write("in.csv", "x,y,z,sigma_vertical\n1,2,3,0.02\n");
        export("in.csv", "out.pcd");
        Tools.named("export")
                .run(Map.of("cloud", "out.pcd", "reader", "pdal", "out", "back.csv"), folder, Monitor.NONE);
        assertThat(Csv.numbers(folder.resolve("back.csv"))[0]).containsExactly(1, 2, 3, 0.02);
    }

    @Test
    void flavoursSuitPclAndCloudCompare() throws IOException {
        write("in.csv", "time,x,y,z,intensity,sigma_vertical\n1,1.5,2.25,3,5,0.02\n");
        export("in.csv", "direct.csv");
        export("in.csv", "out.pcd", "pcl");
        assertThat(text("out.pcd")).contains("FIELDS x y z time intensity sigma_vertical\nSIZE 4 4 4 8 4 8\n");
        export("in.csv", "out.ply", "cloudcompare");
        assertThat(text("out.ply")).contains("double z\n", "double scalar_time\n", "double scalar_sigma_vertical\n");
        for (String name : List.of("out.pcd", "out.ply")) {
            export(name, name + ".csv");
            assertThat(text(name + ".csv")).isEqualTo(text("direct.csv"));
        }
        write("far.csv", "x,y,z\n500000,6000000,3\n");
        assertThatThrownBy(() -> export("far.csv", "far.pcd", "pcl")).hasMessageContaining("32-bit floats");
    }
}
