package org.leadline.formats.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.leadline.formats.internal.colmap.ColmapReader;
import org.leadline.formats.internal.io.Gzip;
import org.leadline.formats.internal.nav.NavigationOptions;
import org.leadline.geometry.LeadlineException;

class CutFilesTest {
    private static final int POINTS = 20;
    private static final String ROWS = IntStream.range(0, POINTS)
            .mapToObj(i -> String.format(Locale.ROOT, "%.3f %.3f %.3f\n", i * 0.37, i * i * 0.011, 5 + i * 0.123))
            .collect(Collectors.joining());
    private static final String PCD = "VERSION 0.7\nFIELDS x y z\nSIZE 4 4 4\nTYPE F F F\nPOINTS 20\nDATA ";
    private static final String PLY =
            "ply\nformat ascii 1.0\nelement vertex 20\nproperty float x\nproperty float y\nproperty float z\n";

    @TempDir
    Path folder;

    private Path save(String name, byte[] bytes) throws IOException {
        return Files.write(folder.resolve(name), bytes);
    }

    private Path save(String name, String text) throws IOException {
        return save(name, text.getBytes(US_ASCII));
    }

    /** Cuts at each of the last 80 bytes and at 60 places before, but for those that are spared. */
    private static void assertCutsRefused(Path file, Consumer<Path> reader, IntPredicate spared) throws IOException {
        byte[] whole = Files.readAllBytes(file);
        reader.accept(file);
        IntStream ends = IntStream.range(Math.max(0, whole.length - 80), whole.length);
        for (int length : IntStream.concat(ends, new Random(16).ints(60, 0, whole.length))
                .filter(spared.negate())
                .toArray()) {
            Files.write(file, Arrays.copyOf(whole, length));
            assertThatThrownBy(() -> reader.accept(file), "%s cut to %d of %d bytes", file, length, whole.length)
                    .isInstanceOf(LeadlineException.class)
                    .hasMessageContaining(file.getParent().toString());
        }
        Files.write(file, whole);
    }

    @ParameterizedTest
    @ValueSource(strings = {"las", "laz", "copc.laz", "ply", "pcd"})
    void binaryClouds(String extension) throws IOException {
        WholeCloud cloud = WholeCloud.read(save("in.xyz", ROWS));
        for (boolean las12 : extension.startsWith("la") ? List.of(false, true) : List.of(false)) {
            Path file = cloud.write(folder.resolve(las12 + "." + extension), las12);
            assertCutsRefused(file, WholeCloud::read, length -> false);
            Path packed = save(file.getFileName() + ".gz", Gzip.member(Files.readAllBytes(file)));
            assertCutsRefused(packed, WholeCloud::read, length -> false);
        }
    }

    @Test
    void recordsAfterThePointsOfLas() throws IOException {
        byte[] las = Files.readAllBytes(WholeCloud.read(save("in.xyz", ROWS)).write(folder.resolve("a.las"), false));
        ByteBuffer longer = ByteBuffer.wrap(Arrays.copyOf(las, las.length + 70)).order(ByteOrder.LITTLE_ENDIAN);
        longer.putLong(235, las.length).putInt(243, 1).putLong(las.length + 20, 10);
        assertCutsRefused(save("b.las", longer.array()), WholeCloud::read, length -> false);
    }

    @Test
    void compressedPcd() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        bytes.write((PCD + "binary_compressed\n").getBytes(US_ASCII));
        ByteBuffer data = ByteBuffer.allocate(8 + 10 * 25).order(ByteOrder.LITTLE_ENDIAN);
        data.putInt(250).putInt(240);
        IntStream.range(0, 10).forEach(run -> data.put(8 + 25 * run, (byte) 23));
        bytes.write(data.array());
        assertCutsRefused(save("a.pcd", bytes.toByteArray()), WholeCloud::read, length -> false);
        assertCutsRefused(save("a.pcd.gz", Gzip.member(bytes.toByteArray())), WholeCloud::read, length -> false);
    }

    @Test
    void textClouds() throws IOException {
        String faces = "element face 2\nproperty list uchar int vertex_indices\nend_header\n";
        for (String text : List.of(
                PCD + "ascii\n" + ROWS, PLY + "end_header\n" + ROWS, PLY + faces + ROWS + "3 0 1 2\n3 1 2 3\n")) {
            String name = text.startsWith("ply") ? "a.ply" : "a.pcd";
            assertCutsRefused(save(name, text), WholeCloud::read, length -> length == text.length() - 1);
            assertThat(WholeCloud.read(save(name, text.strip())).header().warnings())
                    .anyMatch(warning -> warning.contains("line break"));
        }
    }

    @Test
    void gzipOfSeveralMembers() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        bytes.write(Gzip.member(ROWS.getBytes(US_ASCII)));
        int whole = bytes.size();
        bytes.write(Gzip.member("1 2 3\n".getBytes(US_ASCII)));
        assertCutsRefused(save("a.xyz.gz", bytes.toByteArray()), WholeCloud::read, length -> length == whole);
        bytes.write(new byte[20]);
        assertThat(WholeCloud.read(save("b.xyz.gz", bytes.toByteArray())).size())
                .isEqualTo(POINTS + 1);
    }

    /** It has no count, so one that is cut between records is a shorter SBET. */
    @Test
    void sbet() throws IOException {
        ByteBuffer records = ByteBuffer.allocate(5 * 136).order(ByteOrder.LITTLE_ENDIAN);
        IntStream.range(0, 5).forEach(i -> records.putDouble(136 * i, 100 + i).putDouble(136 * i + 8, 1));
        assertCutsRefused(
                save("a.sbet", records.array()),
                file -> Formats.readNavigation(List.of(file), new NavigationOptions(warning -> {})),
                length -> length > 0 && length % 136 == 0);
    }

    @Test
    void colmapText() throws IOException {
        List<Path> files = List.of(
                save("cameras.txt", "# Number of cameras: 1\n1 PINHOLE 640 480 500 500 320.25 240.25\n"),
                save(
                        "images.txt",
                        "# Number of images: 2, mean observations per image: 2\n1 1 0 0 0 0 0 0 1 a.jpg\n"
                                + "10 10 1 20 20 2\n2 1 0 0 0 1 0 0 1 b.jpg\n11 11 1 21 21 2 30 30 -1\n"),
                save(
                        "points3D.txt",
                        "# Number of points: 2, mean track length: 2\n1 0 0 5 9 9 9 0.5 1 0 2 0\n"
                                + "2 1 0 5 9 9 9 0.5 1 1 2 1\n"));
        for (Path file : files) {
            // With no points and no count, it is how a model of known poses is given.
            assertCutsRefused(
                    file, any -> ColmapReader.read(folder), length -> length < 21 && file.equals(files.get(2)));
        }
    }

    @Test
    void colmapBinary() throws IOException {
        ByteBuffer cameras = ByteBuffer.allocate(64).order(ByteOrder.LITTLE_ENDIAN);
        cameras.putLong(1).putInt(1).putInt(1).putLong(640).putLong(480);
        cameras.putDouble(500).putDouble(500).putDouble(320).putDouble(240);
        ByteBuffer images = ByteBuffer.allocate(106).order(ByteOrder.LITTLE_ENDIAN);
        images.putLong(1).putInt(1).putDouble(1).position(68);
        images.putInt(1)
                .putShort((short) 'a')
                .putLong(1)
                .putDouble(10)
                .putDouble(10)
                .putLong(1);
        ByteBuffer points = ByteBuffer.allocate(67).order(ByteOrder.LITTLE_ENDIAN);
        points.putLong(1).putLong(1).putLong(51, 1).putInt(59, 1);
        for (Path file : List.of(
                save("cameras.bin", cameras.array()),
                save("images.bin", images.array()),
                save("points3D.bin", points.array()))) {
            assertCutsRefused(file, any -> ColmapReader.read(folder), length -> false);
        }
    }
}
