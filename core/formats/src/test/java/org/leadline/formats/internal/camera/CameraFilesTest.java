package org.leadline.formats.internal.camera;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.leadline.formats.internal.io.JsonText;
import org.leadline.formats.internal.io.Outputs;
import org.leadline.formats.internal.table.Table;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.camera.Board;
import org.leadline.geometry.internal.camera.Distortion;
import org.leadline.geometry.internal.camera.Lens;
import org.leadline.geometry.internal.camera.Port;

class CameraFilesTest {
    private static final Table.Naming NAMING = new Table.Naming(List.of(), "names");
    private static final Board BOARD = Board.charuco(5, 7, 0.04, 0.02, "DICT_6X6_250");
    private static final Lens LENS = new Lens(640, 480, 452.5, 456, 317, 277, new Distortion(0.1, -1, 0, 2e-4), null);
    private static final String YAML = """
            %YAML:1.0
            ---
            image_width: 640
            image_height: 480 # pixels
            camera_matrix: !!opencv-matrix
               rows: 3
               cols: 3
               dt: d
               data: [ 4.525e+02, 0., 317., 0.,
                   456., 277., 0., 0., 1. ]
            distortion_coefficients: !!opencv-matrix
               rows: 4
               cols: 1
               dt: d
               data: [ .1, -1., 0., 2.0e-04 ]
            """;

    @TempDir
    Path folder;

    @Test
    void readsOpenCvsYaml() throws IOException {
        assertThat(LensFile.read(write("a.yml", YAML))).isEqualTo(LENS);
        assertThat(LensFile.read(write("a.yml", "\ufeff" + YAML.replace("\n", "\r\n"))))
                .isEqualTo(LENS);
        assertThat(LensFile.read(write("a.yml", YAML.replace("-04 ]", "-04, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0.01 ]")))
                        .distortion()
                        .coefficients())
                .hasSize(14)
                .endsWith(0.01);
        assertThatThrownBy(() -> LensFile.read(write("a.yml", YAML.replace(".1, ", ""))))
                .hasMessageContaining("a.yml, line 11: distortion_coefficients has 3 coefficients");
        assertThatThrownBy(() -> LensFile.read(write("a.yml", YAML + "distortion_model: equidistant\n")))
                .hasMessageContaining("is equidistant");
    }

    @Property(seed = "1", tries = 100)
    void damagedYamlGivesALensOrAnError(@ForAll long seed) {
        Random random = new Random(seed);
        int from = random.nextInt(YAML.length());
        String text = YAML.substring(0, from) + YAML.substring(Math.min(YAML.length(), from + random.nextInt(30)));
        try {
            assertThat(new OpenCvYaml(Path.of("a.yml"), text).lens().fx()).isPositive();
        } catch (LeadlineException e) {
            assertThat(e).hasMessageStartingWith("a.yml");
        }
    }

    @Test
    void lensesAndBoardsComeBackAsWritten() throws IOException {
        Lens wet = LENS.withPort(new Port(new Vector3(0, 0, 1), 0.02, 0.01, 1.49, 1.34));
        assertThat(LensFile.read(write("l.json", JsonText.of(LensFile.toJson(wet)))))
                .isEqualTo(wet);
        for (Board board :
                List.of(BOARD, Board.chessboard(9, 6, 0.03), Board.aruco(2, 3, 0.25, 0.125, "DICT_4X4_50"))) {
            assertThat(BoardFile.read(write("b.json", JsonText.of(BoardFile.toJson(board)))))
                    .isEqualTo(board);
        }
        assertThatThrownBy(() ->
                        BoardFile.read(write("b.json", JsonText.of(BoardFile.toJson(Board.chessboard(9, 6, 30))))))
                .hasMessageContaining("Give it in metres");
    }

    @Test
    void readsImageTimesInAnyDialect() throws IOException {
        for (String text : List.of(
                "image,time\na.jpg,1.5\nb.jpg,2.5\n",
                "a.jpg 1.5\nb.jpg 2.5\n",
                "image time\na.jpg 1.5\nb.jpg 2.5\n",
                "Time (ms);File name;Camera;Note\n1500,0;dive\\a.jpg;left;ok\n2500,0;dive\\b.jpg;left;ok\n",
                "name,time\nA,1.5\nB,2.5\n")) {
            ImageTimes times = new ImageTimes(write("t.csv", text), NAMING);
            assertThat(List.of(times.of("a.jpg"), times.of("b.jpg"), times.of("c.jpg")))
                    .as(text)
                    .containsExactly(1.5, 2.5, Double.NaN);
        }
        assertThatThrownBy(() -> new ImageTimes(write("t.csv", "image,time\na.jpg,1\na.jpg,2\n"), NAMING))
                .hasMessageContaining("line 3");
        assertThatThrownBy(
                        () -> new ImageTimes(write("t.csv", "image,time\nl/a.jpg,1\nr/a.jpg,2\n"), NAMING).of("a.jpg"))
                .hasMessageContaining("2 times");
    }

    @Test
    void aFirstRowWithNoTimeIsNoHeader() throws IOException {
        ImageTimes times = new ImageTimes(write("t.csv", "image;time\na.jpg;n/a\nb.jpg;449 000 001,000\n"), NAMING);
        assertThat(times.of("a.jpg")).isNaN();
        assertThat(times.of("b.jpg")).isEqualTo(449_000_001);
    }

    @Test
    void refusesCornersThatCannotBe() {
        Map.of(
                        "1,24,5,5", "is not a corner of the board",
                        "1,0,5,5", "comes twice",
                        "1,1,700,5", "outside the lens's 640 pixels",
                        "1,1,nan,5", "is missing")
                .forEach((row, message) -> assertThatThrownBy(() -> CornerTable.read(
                                write("c.csv", "time,corner,u,v\n1,0,5,5\n" + row + "\n"), NAMING, BOARD, LENS))
                        .hasMessageContaining("c.csv, line 3")
                        .hasMessageContaining(message));
    }

    @Test
    void timesKeepTheirScaleWhenWrittenAgain() throws IOException {
        assertThat(rewritten("time", "2024-01-01 00:00:00.5")).startsWith("time,corner,u,v\n1704067200.5,3,");
        assertThat(rewritten("gps_time", "2024-01-01 00:00:00.5")).startsWith("time,corner,u,v\n388102400.5,3,");
        rewritten("gps_time", "01:00:00.5");
        CornerTable again = CornerTable.read(folder.resolve("out.csv"), NAMING, BOARD, LENS);
        assertThat(again.heading().scale().describe()).isEqualTo("seconds of the day in GPS time");
        assertThat(again.shots().get(0).time()).isEqualTo(3600.5);
    }

    @Test
    void findsTimesInNamesButNotFrameNumbers() {
        for (String name : List.of(
                "IMG_20240101_000000_250.jpg",
                "2024-01-01T00-00-00.25Z.png",
                "2024-01-01T01-00-00.250+0100.png",
                "2024-01-01T05-30-00.25+05-30.png",
                "2023-12-31T19-00-00.25_UTC-5.png",
                "2024-01-01T00-00-00.25-0100.png",
                "cam0_1704067200250000000.png",
                "1704067200250.jpg",
                "left/1704067200.25.tif",
                "1704067200_250000000.jpg")) {
            assertThat(NameTime.of(name)).as(name).isEqualTo(1704067200.25);
        }
        assertThat(Stream.of("0001.jpg", "DSC_1234.JPG", "20240101_0007.jpg").map(NameTime::of))
                .containsOnly(Double.NaN);
        assertThat(NameTime.ofAnyNumber("cam2_0017.jpg")).isEqualTo(17);
    }

    @Test
    void readsExifWithItsFractionAndZone() throws IOException {
        ByteBuffer jpeg = ByteBuffer.allocate(109);
        jpeg.putInt(0xffd8ffe1)
                .putShort((short) 103)
                .put(ascii("Exif\0\0MM\0*"))
                .putInt(8);
        jpeg.putShort((short) 1).putInt(0x87690004).putInt(1).putInt(26).putInt(0);
        jpeg.putShort((short) 3).putInt(0x90030002).putInt(20).putInt(68);
        jpeg.putInt(0x90110002).putInt(7).putInt(88);
        jpeg.putInt(0x92910002).putInt(4).put(ascii("062\0")).putInt(0);
        jpeg.put(ascii("2024:01:01 02:00:00\0+02:00\0")).putShort((short) 0xffd9);
        assertThat(ExifTime.of(Files.write(folder.resolve("a.jpg"), jpeg.array())))
                .isEqualTo(new ExifTime(1704067200.062, true, true));
        assertThat(ExifTime.of(write("b.jpg", "no image")).seconds()).isNaN();
    }

    private String rewritten(String heading, String time) throws IOException {
        CornerTable table =
                CornerTable.read(write("c.csv", heading + ",corner,u,v\n" + time + ",3,5,6\n"), NAMING, BOARD, LENS);
        try (Outputs outputs = new Outputs(target -> {})) {
            table.write(outputs.create(folder.resolve("out.csv")));
            outputs.commit();
        }
        return Files.readString(folder.resolve("out.csv"));
    }

    private static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.US_ASCII);
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }
}
