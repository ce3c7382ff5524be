package org.leadline.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.leadline.formats.internal.MountFile;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Vector3;
import org.leadline.testing.SharedData;

class CalibrateOverlapToolTest {
    @TempDir
    Path folder;

    @Test
    void calibratesAFurtherScannerAndNeverReplacesItsInputs() throws IOException {
        run("simulate", Map.of("scene", "passes", "points", 12_000, "out", "."));
        Files.copy(folder.resolve("scan.las"), folder.resolve("aft.las"));
        Files.copy(folder.resolve("mount-guess.json"), folder.resolve("aft-guess.json"));

        assertThatThrownBy(() -> withScanner("aft.las,aft-guess.json,aft-guess.json"))
                .hasMessageContaining("is an input");
        assertThatThrownBy(() -> withScanner("aft.las,aft-guess.json,aft.las")).hasMessageContaining("is an input");
        assertThatThrownBy(() -> withScanner("aft.las,aft-guess.json,out.json")).hasMessageContaining("two outputs");
        assertThatThrownBy(() -> withScanner("aft.las")).hasMessageContaining("a first guess and an output");
        withScanner("aft.las,aft-guess.json,aft.json");

        Pose truth = MountFile.read(folder.resolve("mount-true.json")).bodyFromSensor();
        for (String name : List.of("out.json", "aft.json")) {
            Pose found = MountFile.read(folder.resolve(name)).bodyFromSensor();
            assertThat(Math.toDegrees(found.rotation().angleTo(truth.rotation())))
                    .isLessThan(0.05);
        }
    }

    @Test
    void twoRealPassesGiveTheRotationButNoHeight() {
        Result result = run(
                "calibrate-overlap",
                Map.of(
                        "scan", SharedData.file("lanl-uav-truck/scan.csv.gz"),
                        "nav", SharedData.file("lanl-uav-truck/nav.csv"),
                        "mount", SharedData.file("lanl-uav-truck/mount.json"),
                        "out", "out.json"));

        // From a nearest-neighbour fit that comes with the data.
        Rotation reference = Rotation.ofRollPitchYawDegrees(1.46, 1.00, -0.30);
        Rotation found =
                MountFile.read(folder.resolve("out.json")).bodyFromSensor().rotation();
        assertThat(Math.toDegrees(found.angleTo(reference))).isLessThan(0.3);
        assertThat(String.join("\n", result.summary()))
                .contains("Verdict: fair", "translation_z", "only two passes", "measure the lever arm");
    }

    @Test
    void findsADopplerLogsErrorsFromItsFile() throws IOException {
        run("simulate", Map.of("scene", "passes", "points", 20_000, "out", "."));
        StringBuilder reckoned = new StringBuilder("time,north,east,down,roll_deg,pitch_deg,yaw_deg\n");
        double turn = Math.toRadians(-1);
        for (String line :
                Files.readAllLines(folder.resolve("nav.csv")).stream().skip(1).toList()) {
            String[] cells = Arrays.copyOf(line.split(","), 7);
            double north = Double.parseDouble(cells[1]) / 1.02;
            double east = Double.parseDouble(cells[2]) / 1.02;
            cells[1] = Double.toString(north * Math.cos(turn) - east * Math.sin(turn));
            cells[2] = Double.toString(north * Math.sin(turn) + east * Math.cos(turn));
            reckoned.append(String.join(",", cells)).append('\n');
        }
        Files.writeString(folder.resolve("nav.csv"), reckoned);

        Map<?, ?> odometry = odometry(Map.of("solve-odometry", "dvl"));

        assertThat((Double) odometry.get("dvl_scale")).isCloseTo(1.02, within(0.002));
        assertThat((Double) odometry.get("dvl_heading_deg")).isCloseTo(1, within(0.1));
    }

    @Test
    void findsTheWheelsFromTheirLog() throws IOException {
        StringBuilder log = new StringBuilder("time,left,right\n");
        StringBuilder scan = new StringBuilder("time,x,y,z\n");
        SplittableRandom random = new SplittableRandom(1);
        double[] place = {0, 0, 0};
        double heading = 0;
        double left = 0;
        double right = 0;
        for (int i = 0; i < 3000; i++) {
            log.append(100 + i * 0.04)
                    .append(',')
                    .append(left)
                    .append(',')
                    .append(right)
                    .append('\n');
            for (int beam = 0; beam < 6; beam++) {
                Vector3 ray =
                        new Vector3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()).normalized();
                double[] inRoom =
                        Rotation.ofRollPitchYaw(0, 0, heading).apply(ray).toArray();
                double range = Double.MAX_VALUE;
                for (int axis = 0; axis < 3; axis++) {
                    range = Math.min(
                            range, (Math.copySign(axis < 2 ? 14 : 5, inRoom[axis]) - place[axis]) / inRoom[axis]);
                }
                Vector3 hit = ray.times(range + random.nextGaussian(0, 0.003));
                scan.append(String.format(Locale.ROOT, "%s,%f,%f,%f%n", 100 + i * 0.04, hit.x(), hit.y(), hit.z()));
            }
            // Wheels of 1 m, 0.6 m apart.
            double turn = 0.001 * Math.sin(i / 240.0) + 0.002 * Math.sin(i / 40.0) + 0.0008;
            place[0] += 0.01 * Math.cos(heading + turn / 0.6);
            place[1] += 0.01 * Math.sin(heading + turn / 0.6);
            heading += 2 * turn / 0.6;
            left += 0.01 + turn;
            right += 0.01 - turn;
        }
        Files.writeString(folder.resolve("nav.csv"), log);
        Files.writeString(folder.resolve("scan.csv"), scan);
        Files.writeString(
                folder.resolve("mount-guess.json"), "{\"translation_m\": [0, 0, 0], \"rotation_rpy_deg\": [1, 1, 1]}");

        Map<?, ?> odometry = odometry(Map.of("scan", "scan.csv", "solve-odometry", "wheels", "wheels", "1.01,0.598"));

        assertThat((Double) odometry.get("wheel_circumference_m")).isCloseTo(1, within(0.001));
        assertThat((Double) odometry.get("axle_length_m")).isCloseTo(0.6, within(0.001));
    }

    private Map<?, ?> odometry(Map<String, String> options) {
        Map<String, String> values = new HashMap<>(
                Map.of("scan", "scan.las", "nav", "nav.csv", "mount", "mount-guess.json", "out", "out.json"));
        values.putAll(options);
        return (Map<?, ?>)
                ((Map<?, ?>) run("calibrate-overlap", values).figures().get("estimate")).get("odometry");
    }

    private void withScanner(String scanner) {
        run(
                "calibrate-overlap",
                Map.of(
                        "scan",
                        "scan.las",
                        "nav",
                        "nav.csv",
                        "mount",
                        "mount-guess.json",
                        "out",
                        "out.json",
                        "scanner",
                        scanner,
                        "overwrite",
                        true));
    }

    private Result run(String tool, Map<String, ?> values) {
        return Tools.named(tool).run(values, folder, Monitor.NONE);
    }
}
