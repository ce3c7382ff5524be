package org.leadline.tools;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.leadline.formats.internal.Formats;
import org.leadline.formats.internal.MountFile;
import org.leadline.formats.internal.camera.BoardFile;
import org.leadline.formats.internal.io.Json;
import org.leadline.formats.internal.io.JsonText;
import org.leadline.formats.internal.nav.NavigationOptions;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Track;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.camera.Board;
import org.leadline.testing.SharedData;

/** Fits the even rows of a robot's untimed poses and scores the odd ones, where OpenCV's best misses by 5.87 mm. */
class FrankaHandEyeTest {
    private static final String DATA = "charuco-franka-handeye/";

    @TempDir
    Path folder;

    @Test
    void predictsTheReferencePosesAsWellAsOpenCv() throws IOException {
        List<String> camera = new ArrayList<>(List.of("x,y,z,qx,qy,qz,qw"));
        for (String line : Files.readAllLines(SharedData.file(DATA + "SOURCE.md"))) {
            if (line.startsWith("| images/")) {
                double[] v = Arrays.stream(line.split("[| ]+"))
                        .skip(4)
                        .mapToDouble(Double::parseDouble)
                        .toArray();
                Pose pose =
                        new Pose(Rotation.exp(new Vector3(v[0], v[1], v[2])), new Vector3(v[3], v[4], v[5])).inverse();
                camera.add(
                        Stream.of(pose.translation().toArray(), pose.rotation().quaternion())
                                .flatMapToDouble(Arrays::stream)
                                .mapToObj(String::valueOf)
                                .collect(Collectors.joining(",")));
            }
        }

        assertThat(heldOutMillimetres(Files.write(folder.resolve("camera.csv"), camera)))
                .isLessThan(5.87);
    }

    @Test
    void doesSoFromThePhotos() throws IOException {
        Map<String, Object> lens = Json.parseObject(
                        Files.readString(SharedData.file(DATA + "images/pose_00.json")), "lens")
                .toMap();
        Files.writeString(
                folder.resolve("lens.yml"),
                "camera_matrix: " + lens.get("camera_intrinsics") + "\ndist_coeffs: " + lens.get("dist_coeffs") + "\n");
        Files.writeString(
                folder.resolve("board.json"),
                JsonText.of(BoardFile.toJson(Board.charuco(5, 7, 0.034, 0.028, "DICT_6X6_250"))));

        Tools.named("locate-camera")
                .run(
                        Map.of(
                                "images",
                                SharedData.file(DATA + "images"),
                                "board",
                                "board.json",
                                "lens",
                                "lens.yml",
                                "out",
                                "camera.csv"),
                        folder,
                        Monitor.NONE);

        assertThat(heldOutMillimetres(folder.resolve("camera.csv"))).isLessThan(5.87);
    }

    private double heldOutMillimetres(Path camera) throws IOException {
        Path arm = SharedData.file(DATA + "base_T_ee.csv");
        Tools.named("calibrate-poses")
                .run(
                        Map.of(
                                "nav",
                                evenRows(arm),
                                "camera",
                                evenRows(camera),
                                "out",
                                "mount.json",
                                "out-board",
                                "world.json"),
                        folder,
                        Monitor.NONE);
        Pose mount = MountFile.read(folder.resolve("mount.json")).bodyFromSensor();
        Pose board = MountFile.read(folder.resolve("world.json")).bodyFromSensor();
        Track hands = read(arm);
        Track cameras = read(camera);
        double squares = 0;
        for (int i = 1; i < 12; i += 2) {
            Vector3 miss = hands.pose(i)
                    .apply(mount.translation())
                    .minus(board.apply(cameras.pose(i).translation()));
            squares += miss.dot(miss);
        }
        return 1000 * Math.sqrt(squares / 6);
    }

    private Path evenRows(Path table) throws IOException {
        List<String> lines = Files.readAllLines(table);
        return Files.write(
                folder.resolve("even-" + table.getFileName()),
                IntStream.range(0, lines.size())
                        .filter(i -> i == 0 || i % 2 == 1)
                        .mapToObj(lines::get)
                        .toList());
    }

    private static Track read(Path table) {
        NavigationOptions options = new NavigationOptions(warning -> {});
        options.allowUntimed = true;
        return Formats.readNavigation(List.of(table), options).track();
    }
}
