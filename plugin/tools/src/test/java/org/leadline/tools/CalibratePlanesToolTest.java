package org.leadline.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.leadline.formats.internal.MountFile;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Vector3;
import org.leadline.testing.SharedData;

class CalibratePlanesToolTest {
    private static final Vector3 LEVER = new Vector3(0.1, -0.05, 0.2);

    @TempDir
    Path folder;

    @Test
    void calibratesTheIndependentlySimulatedRoom() {
        Path room = SharedData.file("simulated/room");

        Result result = calibrate(Map.of(
                "scan", room.resolve("scan.las").toString(),
                "nav", room.resolve("nav.csv").toString(),
                "mount", room.resolve("guess.json").toString()));

        Pose truth = MountFile.read(room.resolve("truth.json")).bodyFromSensor();
        assertThat(found().translation().minus(truth.translation()).norm()).isLessThan(0.002);
        assertThat(Math.toDegrees(found().rotation().angleTo(truth.rotation()))).isLessThan(0.06);
        assertThat(String.join("\n", result.summary())).contains("6 planes", "Verdict: good");
    }

    @Test
    void takesTheUsersLabelsAndSolvesOnlyWhatIsAsked() throws IOException {
        record(1);

        Result result = calibrate(Map.of("labels", "wall", "solve", "translation"));

        assertThat(found().translation().toArray()).containsExactly(LEVER.toArray(), within(1e-4));
        assertThat(found().rotation().angleTo(Rotation.IDENTITY)).isZero();
        assertThat(result.toJson()).contains("\"label\": \"20\"", "\"thickness_before_m\"", "\"undetermined\": []");
    }

    @ParameterizedTest
    @CsvSource({
        "scan.ply, Original cloud index", "scan.ply, scalar_Original_cloud_index", "scan.asc, Original cloud index",
        "scan.txt, Original_cloud_index", "scan.las, Original cloud index", "scan.las, Original_cloud_index"
    })
    void readsLabelsAsCloudCompareSavesThem(String file, String attribute) throws IOException {
        record(1);
        List<double[]> rows = new ArrayList<>();
        for (String line : Files.readAllLines(folder.resolve("scan.csv")).subList(1, 1201)) {
            double[] v = Arrays.stream(line.split(","))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            rows.add(new double[] {v[1], v[2], v[3], v[0], v[5] % 10 == 0 ? Double.NaN : v[4] / 10 - 1});
        }
        Files.write(
                folder.resolve(file),
                switch (file) {
                    case "scan.ply" -> CloudCompareFiles.ply(rows);
                    case "scan.las" -> CloudCompareFiles.las(rows);
                    default -> CloudCompareFiles.ascii(rows, file.endsWith("asc") ? " " : ",");
                });

        Result result = calibrate(Map.of("scan", file, "labels", attribute, "solve", "translation"));

        assertThat(found().translation().toArray()).containsExactly(LEVER.toArray(), within(1e-4));
        assertThat(result.toJson()).contains("\"label\": \"0\"", "\"label\": \"2\"");
        assertThat(String.join("\n", result.summary())).contains("3 planes hold 1080 of 1200");
    }

    @Test
    void aScannerAtRestDeterminesNothing() throws IOException {
        record(0);

        Result result = calibrate(Map.of());

        assertThat(result.toJson()).contains("\"verdict\": \"poor\"");
        assertThat(found().translation().norm()).isZero();
    }

    @Test
    void anAttributeThatIsNoLabelIsRefused() throws IOException {
        record(1);

        assertThatThrownBy(() -> calibrate(Map.of("labels", "serial")))
                .isInstanceOf(LeadlineException.class)
                .hasMessageContaining("serial takes more than 500 values");
        assertThat(folder.resolve("mount.json")).doesNotExist();
    }

    private Pose found() {
        return MountFile.read(folder.resolve("mount.json")).bodyFromSensor();
    }

    private Result calibrate(Map<String, ?> more) {
        Map<String, Object> values =
                new HashMap<>(Map.of("scan", "scan.csv", "nav", "nav.csv", "mount", "guess.json", "out", "mount.json"));
        values.putAll(more);
        return Tools.named("calibrate-planes").run(values, folder, Monitor.NONE);
    }

    /** Exact points on three walls 3 m away, labelled 10, 20 and 30, from a platform that turns on the spot. */
    private void record(double motion) throws IOException {
        StringBuilder navigation = new StringBuilder("time,north,east,down,roll_deg,pitch_deg,yaw_deg\n");
        StringBuilder scan = new StringBuilder("time,x,y,z,wall,serial\n");
        for (int step = 0; step < 100; step++) {
            double pitch = motion * 30 * Math.sin(step / 5.0);
            double yaw = motion * 3 * step;
            navigation.append(String.format(Locale.ROOT, "%d,0,0,0,0,%f,%f%n", step, pitch, yaw));
            Pose sensorFromWorld = new Pose(Rotation.ofRollPitchYawDegrees(0, pitch, yaw), Vector3.ZERO)
                    .compose(new Pose(Rotation.IDENTITY, LEVER))
                    .inverse();
            for (int i = 12 * step; i < 12 * step + 12; i++) {
                double[] world = {2 * Math.sin(i), 2 * Math.sin(2.3 * i), 2 * Math.sin(3.7 * i)};
                world[i % 3] = 3;
                Vector3 p = sensorFromWorld.apply(new Vector3(world[0], world[1], world[2]));
                scan.append(String.format(
                        Locale.ROOT, "%d,%f,%f,%f,%d,%d%n", step, p.x(), p.y(), p.z(), 10 + 10 * (i % 3), i));
            }
        }
        Files.writeString(folder.resolve("nav.csv"), navigation);
        Files.writeString(folder.resolve("scan.csv"), scan);
        Files.writeString(
                folder.resolve("guess.json"), "{\"translation_m\": [0, 0, 0], \"rotation_rpy_deg\": [0, 0, 0]}");
    }
}
