package org.leadline.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.leadline.formats.internal.camera.BoardFile;
import org.leadline.formats.internal.camera.LensFile;
import org.leadline.formats.internal.io.Json;
import org.leadline.formats.internal.io.JsonText;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.camera.Board;
import org.leadline.geometry.internal.camera.Lens;
import org.leadline.geometry.internal.camera.Port;
import org.leadline.testing.SharedData;
import org.leadline.vision.internal.BoardPicture;

class LocateCameraToolTest {
    private static final String LENS = "{\"size\": [640, 480], \"fx\": 600, \"fy\": 600, \"cx\": 319.5, \"cy\": 239.5}";
    private static final Pattern REFERENCE_ROW =
            Pattern.compile("\\| (?:images/)?(\\S+\\.jpg) \\| \\d+ \\| \\S+ \\|" + " (.*) \\| (.*) \\|");

    @TempDir
    Path folder;

    @Test
    void findsTheSimulatedPosesThroughThePort() throws IOException {
        Path data = SharedData.file("simulated/port");
        locate(
                "corners",
                data.resolve("corners.csv"),
                "board",
                data.resolve("board.json"),
                "lens",
                data.resolve("lens.json"));
        assertMatchesTruth(data.resolve("truth.csv"), 0.003, 0.075);
    }

    @Test
    void refinesAPortFromARoughGuess() throws IOException {
        Path data = SharedData.file("simulated/port");
        Lens truth = LensFile.read(data.resolve("lens.json"));
        Lens guess = truth.withPort(new Port(new Vector3(0, 0, 1), 0.1, 0.012, 1.49, 1.0));
        write("lens.json", JsonText.of(LensFile.toJson(guess)));
        Result result = locate(
                "corners",
                data.resolve("corners.csv"),
                "board",
                data.resolve("board.json"),
                "refine-port",
                true,
                "out-lens",
                "refined.json");
        Port port = LensFile.read(folder.resolve("refined.json")).port();
        assertThat(port.waterIndex()).isCloseTo(1.34, within(0.002));
        assertThat(port.normal().minus(truth.port().normal()).norm()).isLessThan(0.003);
        assertThat(port.distance()).isCloseTo(0.02, within(0.015));
        assertThat(result.warnings()).isEmpty();

        locate(
                "corners",
                data.resolve("corners.csv"),
                "board",
                data.resolve("board.json"),
                "refine-port",
                true,
                "hold",
                "distance, normal",
                "out-lens",
                "held.json",
                "out",
                "held.csv");
        Port held = LensFile.read(folder.resolve("held.json")).port();
        assertThat(held.distance()).isEqualTo(0.1);
        assertThat(held.normal().z()).isEqualTo(1);
        assertThat(held.waterIndex()).isGreaterThan(1.2);
    }

    @Test
    void realPhotosMatchTheirReferencePoses() throws IOException {
        Path tutorial = SharedData.file("charuco-opencv-tutorial");
        writeBoard(Board.charuco(5, 7, 0.04, 0.02, "DICT_6X6_250"));
        matchReference(tutorial, tutorial, tutorial.resolve("tutorial_camera_charuco.yml"));

        Path doosan = SharedData.file("charuco-doosan");
        writeBoard(Board.charuco(7, 5, 0.03, 0.022, "DICT_4X4_50"));
        matchReference(
                doosan,
                doosan.resolve("images"),
                lensFrom(doosan.resolve("intrinsics.json"), "cameraMatrix", "distCoeffs"));

        Path franka = SharedData.file("charuco-franka-handeye");
        writeBoard(Board.charuco(5, 7, 0.034, 0.028, "DICT_6X6_250"));
        matchReference(
                franka,
                franka.resolve("images"),
                lensFrom(franka.resolve("images/pose_00.json"), "camera_intrinsics", "dist_coeffs"));
    }

    @Test
    void listsImagesWithoutAPoseAndSavesCornersThatGiveTheSamePoses() throws IOException {
        Board board = Board.charuco(5, 4, 0.1, 0.075, "DICT_4X4_50");
        writeBoard(board);
        write("lens.json", LENS);
        Pose truth = new Pose(Rotation.ofRollPitchYawDegrees(15, -10, 5), new Vector3(0.4, 0.45, -0.9));
        Files.createDirectory(folder.resolve("photos"));
        render("a, 12.5.png", 640, board, truth);
        render("b 2.5.png", 640, board, truth);
        render("blank 3.5.png", 640, board, new Pose(Rotation.IDENTITY, new Vector3(9, 9, -1)));
        render("narrow 4.5.png", 600, board, truth);
        write("photos/broken 5.5.jpg", "no image");
        write("photos/notes.txt", "no image");

        Result result = locate("images", "photos", "out-corners", "corners.csv");
        assertThat(result.number("images")).isEqualTo(5);
        assertThat(String.join("\n", result.summary()))
                .contains(
                        "blank 3.5.png: ",
                        "broken 5.5.jpg: ",
                        "narrow 4.5.png: the image has 600 x 480 pixels, but the lens");
        List<Map<String, String>> poses = rows(folder.resolve("camera.csv"));
        assertThat(poses).map(row -> row.get("time")).containsExactly("2.5", "12.5");
        assertThat(poses).map(row -> row.get("image")).containsExactly("b 2.5.png", "a, 12.5.png");
        assertThat(pose(poses.get(0)).translation().minus(truth.translation()).norm())
                .isLessThan(0.005);

        write("times.csv", "image,time\nb 2.5.png,70\n");
        result = locate("corners", "corners.csv", "image-times", "times.csv", "covariance", "monte-carlo");
        Map<String, String> again = rows(folder.resolve("camera.csv")).get(0);
        assertThat(Double.parseDouble(again.get("time"))).isEqualTo(70);
        assertThat(pose(again)
                        .translation()
                        .minus(pose(poses.get(0)).translation())
                        .norm())
                .isLessThan(1e-5);
        assertThat(String.join("\n", result.summary())).contains("a, 12.5.png: no time in");

        locate("corners", "corners.csv", "times-from", "none");
        assertThat(Files.readString(folder.resolve("camera.csv")))
                .startsWith("x,y,z,qx,qy,qz,qw,sigma_position,sigma_rotation_deg,cov_x_x,cov_x_y,");
    }

    @Test
    void writesNothingWhereThereIsNoPose() throws IOException {
        writeBoard(Board.chessboard(5, 4, 0.1));
        write("lens.json", LENS);
        write("corners.csv", "time,corner,u,v\n1,0,10,10\n1,1,20,10\n1,2,30,10\n1,3,40,10\n");
        assertThatThrownBy(() -> locate("corners", "corners.csv"))
                .hasMessageContaining("the corners are all in one line");
        assertThatThrownBy(() -> locate("corners", "corners.csv", "refine-port", true))
                .hasMessageContaining("has no port");
        assertThatThrownBy(() -> locate()).isInstanceOf(UsageException.class);
        assertThat(folder.resolve("camera.csv")).doesNotExist();
    }

    private void assertMatchesTruth(Path truthFile, double metres, double degrees) throws IOException {
        List<Map<String, String>> truth = rows(truthFile);
        List<Map<String, String>> found = rows(folder.resolve("camera.csv"));
        assertThat(found).hasSameSizeAs(truth);
        double[] squares = new double[4];
        for (int i = 0; i < truth.size(); i++) {
            Map<String, String> row = found.get(i);
            double shift = pose(row)
                    .translation()
                    .minus(pose(truth.get(i)).translation())
                    .norm();
            double turn = Math.toDegrees(
                    pose(row).rotation().angleTo(pose(truth.get(i)).rotation()));
            squares[0] += shift * shift;
            squares[1] += turn * turn;
            squares[2] += Math.pow(shift / Double.parseDouble(row.get("sigma_position")), 2) / 3;
            squares[3] += Math.pow(turn / Double.parseDouble(row.get("sigma_rotation_deg")), 2) / 3;
        }
        double[] rms =
                Arrays.stream(squares).map(sum -> Math.sqrt(sum / truth.size())).toArray();
        assertThat(rms[0]).isLessThan(metres);
        assertThat(rms[1]).isLessThan(degrees);
        assertThat(List.of(rms[2], rms[3]))
                .allSatisfy(ratio -> assertThat(ratio).isBetween(0.8, 1.2));
    }

    /** From the reference's own corners the poses must be the reference's; from the photos, nearly. */
    private void matchReference(Path set, Path images, Path lens) throws IOException {
        locate("corners", set.resolve("opencv_corners.csv"), "lens", lens);
        assertNearReference(set, 0.0001, 0.01);
        locate("images", images, "lens", lens, "times-from", "none");
        assertNearReference(set, 0.002, 0.5);
    }

    private void assertNearReference(Path set, double metres, double degrees) throws IOException {
        Map<String, Pose> found = new HashMap<>();
        rows(folder.resolve("camera.csv"))
                .forEach(row -> found.put(
                        row.get("image").replace("images/", ""), pose(row).inverse()));
        Matcher row = REFERENCE_ROW.matcher(Files.readString(set.resolve("SOURCE.md")));
        int count = 0;
        for (; row.find(); count++) {
            Pose cameraFromBoard = found.get(row.group(1));
            double shift =
                    cameraFromBoard.translation().minus(vector(row.group(3))).norm();
            double turn = cameraFromBoard.rotation().angleTo(Rotation.exp(vector(row.group(2))));
            assertThat(shift).as(row.group(1)).isLessThan(metres);
            assertThat(Math.toDegrees(turn)).as(row.group(1)).isLessThan(degrees);
        }
        assertThat(found).hasSize(count);
    }

    private Path lensFrom(Path json, String matrix, String distortion) throws IOException {
        Map<String, Object> values =
                Json.parseObject(Files.readString(json), json.toString()).toMap();
        return write(
                "lens.yml", "camera_matrix: " + values.get(matrix) + "\ndist_coeffs: " + values.get(distortion) + "\n");
    }

    private void render(String name, int width, Board board, Pose boardFromCamera) throws IOException {
        BoardPicture picture = new BoardPicture(board);
        BufferedImage image = new BufferedImage(width, 480, BufferedImage.TYPE_BYTE_GRAY);
        Vector3 from = boardFromCamera.translation();
        for (int i = 0; i < width * 480; i++) {
            int u = i % width;
            int v = i / width;
            Vector3 sight = boardFromCamera.rotation().apply(new Vector3(u - 319.5, v - 239.5, 600));
            Vector3 hit = from.minus(sight.times(from.z() / sight.z()));
            image.getRaster().setSample(u, v, 0, picture.greyAt(hit.x(), hit.y()));
        }
        ImageIO.write(image, "png", folder.resolve("photos").resolve(name).toFile());
    }

    private Result locate(Object... pairs) {
        Map<String, Object> values = new HashMap<>(
                Map.of("board", "board.json", "lens", "lens.json", "out", "camera.csv", "overwrite", true));
        for (int i = 0; i < pairs.length; i += 2) {
            values.put((String) pairs[i], pairs[i + 1]);
        }
        return Tools.named("locate-camera").run(values, folder, Monitor.NONE);
    }

    private void writeBoard(Board board) throws IOException {
        write("board.json", JsonText.of(BoardFile.toJson(board)));
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private static List<Map<String, String>> rows(Path file) throws IOException {
        List<String> lines = Files.readAllLines(file);
        String[] names = lines.get(0).split(",", -1);
        return lines.stream()
                .skip(1)
                .map(line -> line.split(",", names.length))
                .map(cells -> IntStream.range(0, names.length)
                        .boxed()
                        .collect(Collectors.toMap(i -> names[i], i -> cells[i].replace("\"", ""))))
                .toList();
    }

    private static Pose pose(Map<String, String> row) {
        double[] v = Stream.of("x", "y", "z", "qx", "qy", "qz", "qw")
                .map(row::get)
                .mapToDouble(Double::parseDouble)
                .toArray();
        return new Pose(Rotation.ofQuaternion(v[3], v[4], v[5], v[6]), new Vector3(v[0], v[1], v[2]));
    }

    private static Vector3 vector(String text) {
        double[] v =
                Stream.of(text.split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
        return new Vector3(v[0], v[1], v[2]);
    }
}
