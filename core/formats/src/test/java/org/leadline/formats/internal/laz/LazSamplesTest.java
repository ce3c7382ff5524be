package org.leadline.formats.internal.laz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.leadline.formats.internal.WholeCloud;
import org.leadline.geometry.LeadlineException;
import org.leadline.testing.Csv;
import org.leadline.testing.SharedData;

/** Files that other programs compressed. */
class LazSamplesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "laspy/simple,laspy/simple",
        "laspy/1_4_w_evlr,laspy/1_4_w_evlr",
        "laspy/extra,laspy/extrabytes",
        "pasture/10_points_format_5,pasture/10_points_format_5"
    })
    void pairsHoldIdenticalRecords(String laz, String las) {
        Records expected = Records.read(SharedData.file("las-formats/" + las + ".las"));
        assertThat(Records.read(SharedData.file("las-formats/" + laz + ".laz")).bytes())
                .isNotEmpty()
                .isEqualTo(expected.bytes());
    }

    @Test
    void unchunkedFilesAreRefusedAsSuch() {
        Path file = SharedData.file("las-formats/laz-rs/point-version-1-point-wise.laz");
        assertThatThrownBy(() -> WholeCloud.read(file))
                .isInstanceOf(LeadlineException.class)
                .hasMessageContaining("unchunked")
                .hasMessageContaining("2011");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "las-formats/laspy/simple.laz",
                "las-formats/laspy/extra.laz",
                "las-formats/laspy/1_4_w_evlr.laz",
                "las-formats/laspy/append-bug.laz",
                "las-formats/laspy/fullwave.laz",
                "las-formats/las-rs/32-1-472-150-76.laz",
                "lanl-uav-car/Car.adc.laz"
            })
    void copiesAreNoLargerThanThePublishersOwn(String name) throws IOException {
        Path original = SharedData.file(name);
        Records records = Records.read(original);
        Path copy = Records.copy(original, folder.resolve("copy.laz"), records.format() < 6);
        assertThat(Records.read(copy).bytes()).isEqualTo(records.bytes());
        assertThat((double) Files.size(copy)).isLessThan(1.02 * Files.size(original));
    }

    @ParameterizedTest
    @ValueSource(strings = {"laspy/simple", "laspy/extra", "pasture/10_points_format_5"})
    void theSameRecordsCompressToThePublishersOwnBytes(String name) throws IOException {
        Path original = SharedData.file("las-formats/" + name + ".laz");
        Path copy = Records.read(original).writeLaz(folder.resolve("copy.laz"), 50_000);
        assertThat(Arrays.mismatch(chunksOf(copy), chunksOf(original))).isEqualTo(-1);
    }

    // Not the whole chunk, because we keep a layer for its constant infrared.
    @Test
    void wavePacketsCompressToThePublishersOwnLayer() throws IOException {
        Path original = SharedData.file("las-formats/laspy/fullwave.laz");
        byte[] theirs = chunksOf(original);
        int layerBytes = Records.littleEndian(theirs).getInt(67 + 4 + 11 * 4);
        assertThat(layerBytes).isGreaterThan(10_000);
        assertThat(chunksOf(Records.read(original).writeLaz(folder.resolve("copy.laz"), 50_000)))
                .endsWith(Arrays.copyOfRange(theirs, theirs.length - layerBytes, theirs.length));
    }

    private static byte[] chunksOf(Path file) throws IOException {
        ByteBuffer bytes = Records.littleEndian(Files.readAllBytes(file));
        int pointerAt = bytes.getInt(96);
        return Arrays.copyOfRange(bytes.array(), pointerAt + 8, (int) bytes.getLong(pointerAt));
    }

    // The extra bytes have y left and z up, and yaw anticlockwise from true east; nav.csv has grid headings.
    @ParameterizedTest
    @CsvSource({"lanl-uav-car,Car,-0.7441", "lanl-uav-truck,Truck,0.5611"})
    void extraBytesGiveEveryPointItsPose(String set, String name, double convergence) {
        WholeCloud cloud = WholeCloud.read(SharedData.file(set + "/" + name + ".adc.laz"));
        double[][] nav = Csv.numbers(SharedData.file(set + "/nav.csv"));
        double[][] sensor = Stream.of("X", "Y", "Z", "RollRads", "PitchRads", "YawRads")
                .map(part -> cloud.column("Sensor" + part))
                .toArray(double[][]::new);
        Set<List<Double>> poses = new HashSet<>();
        for (int i = 0; i < cloud.size(); i++) {
            poses.add(List.of(
                    sensor[0][i],
                    sensor[1][i],
                    sensor[2][i],
                    Math.toDegrees(sensor[3][i]),
                    -Math.toDegrees(sensor[4][i]),
                    90 - Math.toDegrees(sensor[5][i]) - convergence));
        }
        // nav.csv keeps one of these poses each millisecond, in which the vehicle moves less than a centimetre.
        assertThat(List.of(nav))
                .isNotEmpty()
                .allMatch(row -> poses.stream().anyMatch(pose -> matches(pose, row, 2e-4, 2e-4)));
        assertThat(poses).allMatch(pose -> Arrays.stream(nav).anyMatch(row -> matches(pose, row, 0.01, 0.05)));
    }

    private static boolean matches(List<Double> pose, double[] row, double metres, double degrees) {
        for (int i = 0; i < 6; i++) {
            double residual = pose.get(i) - row[i + 1];
            if (i < 3 ? !(Math.abs(residual) < metres) : !(Math.abs(Math.IEEEremainder(residual, 360)) < degrees)) {
                return false;
            }
        }
        return true;
    }
}
