package org.leadline.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.leadline.formats.SurveyFiles;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Vector3;
import org.leadline.methods.internal.calibrate.CameraFix;
import org.leadline.testing.Csv;

/** An arm, logged with rotation vectors, whose camera's poses are written in each of the usual wrong forms. */
class CameraFixTest {
    private static final Pose MOUNT =
            new Pose(Rotation.ofRollPitchYawDegrees(2, -3, 90), new Vector3(0.05, -0.03, 0.1));
    private static final Pose BOARD = new Pose(Rotation.ofRollPitchYawDegrees(175, 4, 20), new Vector3(0.5, 0.1, 0));

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "inverse",
                "inverse-rotation",
                "inverse-position",
                "w-first",
                "w-last",
                "w-first,inverse",
                "w-first,inverse-rotation",
                "w-last,inverse-position"
            })
    void theMistakeIsNamedAndItsFlagGivesTheMount(String mistake) {
        write(mistake, false);
        assertThatThrownBy(() -> calibrate("")).hasMessageEndingWith("--camera-fix " + mistake + ".");
        calibrate(mistake);
        Pose found = SurveyFiles.readMount(folder.resolve("mount.json")).bodyFromSensor();
        assertThat(found.translation().toArray()).containsExactly(new double[] {0.05, -0.03, 0.1}, within(2e-3));
        assertThat(Math.toDegrees(found.rotation().angleTo(MOUNT.rotation()))).isLessThan(0.1);
    }

    @Test
    void aMistakeIsFoundThoughTheClocksDiffer() {
        write("w-first,inverse", true);
        assertThatThrownBy(() -> calibrate(""))
                .hasMessageContaining("Pass --camera-fix w-first,inverse. ")
                .hasMessageEndingWith("18 s added to the sensor's times would fit.");
    }

    @Test
    void adviceStartsFromThePosesAsWritten() {
        write("", false);
        assertThatThrownBy(() -> calibrate("inverse-position")).hasMessageEndingWith("Leave out --camera-fix.");
        write("w-first", false);
        assertThatThrownBy(() -> calibrate("inverse")).hasMessageEndingWith("--camera-fix w-first.");
        assertThatThrownBy(() -> calibrate("inverse,inverse-rotation")).isInstanceOf(UsageException.class);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "w-first"})
    void aMistakeInTheNavigationIsNotLaidOnTheCamera(String ofCamera) {
        write(ofCamera, false);
        List<String> nav = new ArrayList<>(List.of("x,y,z,qx,qy,qz,qw"));
        for (double[] cells : Csv.numbers(folder.resolve("nav.csv"))) {
            double[] q = Rotation.exp(Vector3.of(cells, 3)).quaternion();
            nav.add(row(Vector3.of(cells, 0), new double[] {q[3], q[0], q[1], q[2]}));
        }
        Csv.write(folder.resolve("nav.csv"), nav.toArray(String[]::new));
        assertThatThrownBy(() -> calibrate(""))
                .hasMessageContaining("in the navigation, the quaternion's w comes first")
                .hasMessageEndingWith(ofCamera.isEmpty() ? "--columns." : "--camera-fix w-first.");
    }

    /** A board 2 m ahead that is unsure by 0.01 rad about x leaves the camera unsure by 0.02 m along y. */
    @Test
    void aCovarianceIsInvertedWithItsPose() {
        double[] covariance = new double[36];
        covariance[21] = 1e-4;
        double[] inverted = CameraFix.INVERSE.apply(new Pose(Rotation.IDENTITY, new Vector3(0, 0, 2)), covariance);
        assertThat(new double[] {inverted[0], inverted[7], inverted[21]})
                .containsExactly(new double[] {0, 4e-4, 1e-4}, within(1e-10));
    }

    private void calibrate(String fix) {
        Map<String, String> values =
                Map.of("nav", "nav.csv", "camera", "camera.csv", "out", "mount.json", "camera-fix", fix);
        Tools.named("calibrate-poses").run(values, folder, Monitor.NONE);
    }

    private void write(String mistake, boolean timed) {
        Random random = new Random(3);
        List<String> nav = new ArrayList<>(List.of((timed ? "time," : "") + "x,y,z,rx,ry,rz"));
        List<String> camera = new ArrayList<>(List.of((timed ? "time," : "") + "x,y,z,qx,qy,qz,qw"));
        for (int i = 0; i < (timed ? 200 : 20); i++) {
            double t = timed ? i / 5.0 : 2 * i;
            Pose body = new Pose(
                    Rotation.ofRollPitchYawDegrees(
                            180 + 25 * Math.sin(t), 20 * Math.sin(0.73 * t), 40 * Math.sin(0.41 * t)),
                    new Vector3(
                            0.5 + 0.1 * Math.sin(0.6 * t), 0.1 * Math.sin(0.87 * t), 0.5 + 0.1 * Math.cos(0.3 * t)));
            Pose noise = new Pose(Rotation.exp(noise(random, 1e-3)), noise(random, 5e-4));
            Pose seen = BOARD.inverse().compose(body).compose(MOUNT).compose(noise);
            List<String> parts = List.of(mistake.split(","));
            Pose turned = parts.contains("inverse") || parts.contains("inverse-rotation") ? seen.inverse() : seen;
            Pose placed = parts.contains("inverse") || parts.contains("inverse-position") ? seen.inverse() : seen;
            double[] q = turned.rotation().quaternion();
            int shift = parts.contains("w-first") ? 3 : parts.contains("w-last") ? 1 : 0;
            double[] cells = new double[4];
            Arrays.setAll(cells, k -> q[(k + shift) % 4]);
            nav.add((timed ? t + 18 + "," : "")
                    + row(body.translation(), body.rotation().log().toArray()));
            camera.add((timed ? t + "," : "") + row(placed.translation(), cells));
        }
        Csv.write(folder.resolve("nav.csv"), nav.toArray(String[]::new));
        Csv.write(folder.resolve("camera.csv"), camera.toArray(String[]::new));
    }

    private static Vector3 noise(Random random, double sigma) {
        return new Vector3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()).times(sigma);
    }

    private static String row(Vector3 position, double[] attitude) {
        return Stream.of(position.toArray(), attitude)
                .flatMapToDouble(Arrays::stream)
                .mapToObj(Double::toString)
                .collect(Collectors.joining(","));
    }
}
