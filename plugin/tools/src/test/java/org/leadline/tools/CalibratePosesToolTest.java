package org.leadline.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.leadline.formats.internal.MountFile;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Mount;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Vector3;
import org.leadline.testing.Csv;
import org.leadline.testing.SharedData;

class CalibratePosesToolTest {
    private static final Pose BODY_FROM_CAMERA =
            new Pose(Rotation.ofRollPitchYawDegrees(10, -60, 120), new Vector3(0.7, -0.2, 0.3));

    @TempDir
    Path folder;

    @Test
    void writesAMountThatCanBeReadAndSaysWhichWayItMaps() throws IOException {
        record(15, 0.25);

        Result result = calibrate(Map.of());

        Mount mount = MountFile.read(folder.resolve("mount.json"));
        assertThat(mount.bodyFromSensor().translation().toArray())
                .containsExactly(new double[] {0.7, -0.2, 0.3}, within(1e-4));
        assertThat(mount.timeOffset()).isCloseTo(0.25, within(1e-4));
        assertThat(String.join("\n", result.summary()))
                .contains(
                        "* bodyFromSensor * sensor point",
                        "forward, right, down",
                        "10.000, -60.000, 120.000 deg",
                        "60 camera poses used");
        assertThat(result.toJson()).contains("\"sigma_rotation_deg\"", "\"undetermined\": []", "\"poses_used\": 60");
        assertThat(result.warnings()).isEmpty();
    }

    @Test
    void aVehicleThatOnlyYawsKeepsTheGuessedHeightAndIsToldToPitch() throws IOException {
        record(0, 0);
        Files.writeString(
                folder.resolve("guess.json"), "{\"translation_m\": [0, 0, 0.45], \"rotation_rpy_deg\": [0, 0, 0]}");

        Result result = calibrate(Map.of("mount", "guess.json", "solve", "Rotation, translation"));

        assertThat(result.warnings()).singleElement().asString().contains("translation_z", "Pitch or roll");
        assertThat(String.join("\n", result.summary()))
                .contains("0.7000, -0.2000, 0.4500 m", "0.0000 s (not solved for)");
        assertThat(Files.readString(folder.resolve("mount.json")))
                .contains("0.05]", "[\"translation_z\"]")
                .doesNotContain("NaN");
    }

    @Test
    void findsClocksThatAreMinutesApart() throws IOException {
        record(15, 500);

        calibrate(Map.of());

        assertThat(MountFile.read(folder.resolve("mount.json")).timeOffset()).isCloseTo(500, within(1e-3));
    }

    @Test
    void positionsInTheWrongUnitLeaveNoMount() throws IOException {
        record(15, 0);
        assertThatThrownBy(() -> calibrate(Map.of("camera-columns", "time,x_km,y_km,z_km,qx,qy,qz,qw")))
                .hasMessageContaining("both files are in metres");
    }

    @Test
    void anUnknownPartIsBadUsage() {
        assertThatThrownBy(() -> calibrate(Map.of("solve", "rotation,scale")))
                .isInstanceOf(UsageException.class)
                .hasMessageContaining("translation, rotation and time");
    }

    @Test
    void calibratesTheIndependentlySimulatedTank() {
        calibrate(Map.of(
                "nav",
                SharedData.file("simulated/tank/nav.csv"),
                "camera",
                SharedData.file("simulated/tank/camera.csv")));

        Mount found = MountFile.read(folder.resolve("mount.json"));
        Mount truth = MountFile.read(SharedData.file("simulated/tank/truth.json"));
        Pose error = truth.bodyFromSensor().inverse().compose(found.bodyFromSensor());
        assertThat(error.translation().norm()).isLessThan(0.008);
        assertThat(Math.toDegrees(error.rotation().log().norm())).isLessThan(0.2);
        assertThat(found.timeOffset()).isCloseTo(truth.timeOffset(), within(0.01));
    }

    @Test
    void eighteenSecondsAreNamedAsLeapSeconds() throws IOException {
        record(15, 18.05);

        assertThat(calibrate(Map.of()).warnings())
                .singleElement()
                .asString()
                .contains("leap seconds", "navigation seems to be in GPS time");
        assertThatThrownBy(() -> calibrate(Map.of("solve", "translation,rotation", "out", "other.json")))
                .isInstanceOf(LeadlineException.class)
                .hasMessageContaining("18 s ahead of UTC");
        assertThat(folder.resolve("other.json")).doesNotExist();
    }

    @Test
    void listsAWrongPoseAndWritesTheTrajectoryAndTheBoard() throws IOException {
        record(15, 0);
        List<String> rows = new ArrayList<>(Files.readAllLines(folder.resolve("camera.csv")));
        rows.set(20, "1020,1,2,3,0,0,0,1");
        Files.write(folder.resolve("camera.csv"), rows);

        Result result = calibrate(Map.of("out-trajectory", "better.csv", "out-board", "board.json"));

        assertThat(result.summary()).contains("Set aside, by line: 21").endsWith("Verdict: good");
        assertThat(result.toJson())
                .contains("\"line\": 21", "\"verdict\": \"good\"", "correlations", "held_out_rms_position_m");
        assertThat(Files.readAllLines(folder.resolve("better.csv")))
                .hasSize(612)
                .startsWith("time,north,east,down,roll_deg,pitch_deg,yaw_deg");
        assertThat(MountFile.read(folder.resolve("board.json"))
                        .bodyFromSensor()
                        .translation()
                        .norm())
                .isLessThan(1e-4);
    }

    @Test
    void untimedTablesArePairedByNameOrElseRowByRow() throws IOException {
        record(15, 0);
        List<String> navigation = Files.readAllLines(folder.resolve("nav.csv"));
        List<String> camera = Files.readAllLines(folder.resolve("camera.csv"));
        List<String> bodies = new ArrayList<>(List.of(navigation.get(0).replace("time", "name")));
        List<String> cameras = new ArrayList<>(List.of(camera.get(0).replace("time", "image")));
        for (int i = 1; i <= 60; i += 4) {
            bodies.add(navigation.get(10 * i + 1).replaceFirst("[^,]*", "p" + i));
            cameras.add(1, camera.get(i).replaceFirst("[^,]*", "photos/p" + i + ".jpg"));
        }
        Files.write(folder.resolve("nav.csv"), bodies);
        assertThatThrownBy(() -> calibrate(Map.of())).hasMessageContaining("nav.csv has no time column");
        Files.write(folder.resolve("camera.csv"), cameras.subList(0, 14));

        assertThat(String.join("\n", calibrate(Map.of()).summary()))
                .contains("0.7000, -0.2000, 0.3000 m", "13 camera poses used");
        assertThatThrownBy(() -> calibrate(Map.of("camera-columns", "-,x,y,z,qx,qy,qz,qw", "out", "other.json")))
                .hasMessageContainingAll("15 rows", "13");
    }

    @Test
    void aPriorNeedsAGuessAndOneThatTheDataContradictIsPoor() throws IOException {
        record(15, 0);
        assertThatThrownBy(() -> calibrate(Map.of("prior-translation", "0.01"))).isInstanceOf(UsageException.class);
        Files.writeString(
                folder.resolve("guess.json"), "{\"translation_m\": [0.7, -0.2, 0.5], \"rotation_rpy_deg\": [0, 0, 0]}");

        Result result = calibrate(Map.of("mount", "guess.json", "prior-translation", "1,1,0.01"));

        assertThat(result.warnings())
                .singleElement()
                .asString()
                .contains("POOR", "translation_z is 20 sigmas from its prior");
        List<String> warnings = new ArrayList<>();
        MountFile.read(folder.resolve("mount.json"), warnings::add);
        assertThat(warnings).singleElement().asString().contains("POOR", "20 sigmas");
    }

    @Test
    void aStraightRunWithNearlyExactAttitudesGivesAReasonAndNoNan() {
        for (int seed = 0; seed < 8; seed++) {
            Random random = new Random(seed);
            StringBuilder navigation = new StringBuilder(
                    "time,north,east,down,roll_deg,pitch_deg,yaw_deg,sigma_position,sigma_rotation_deg\n");
            StringBuilder camera = new StringBuilder("time,x,y,z,qx,qy,qz,qw,sigma_position,sigma_rotation_deg\n");
            double drift = 0;
            for (int t = 0; t < 60; t++, drift += random.nextGaussian(0, 0.001)) {
                navigation.append(row(t, t / 12.0, drift, 0, 0, 0, 0, 0.001 * Math.sqrt(t), 6e-7 * Math.sqrt(t)));
                double[] e =
                        DoubleStream.generate(random::nextGaussian).limit(6).toArray();
                camera.append(row(
                        t,
                        0.7 + t / 12.0 + e[0] / 500,
                        e[1] / 500,
                        e[2] / 500,
                        e[3] / 115,
                        e[4] / 115,
                        e[5] / 115,
                        1,
                        0.002,
                        1));
            }
            Csv.write(folder.resolve("nav.csv"), navigation.toString());
            Csv.write(folder.resolve("camera.csv"), camera.toString());
            assertThat(calibrate(Map.of("overwrite", true)).warnings())
                    .anyMatch(warning ->
                            warning.contains("do not determine translation_x, translation_y, translation_z"));
        }
    }

    @Test
    void aMisprintedBoardSpoilsTheVerdict() {
        List<String> lines = Csv.lines(SharedData.file("simulated/tank/camera.csv"));
        String[] scaled = lines.toArray(String[]::new);
        for (int i = 1; i < scaled.length; i++) {
            String[] cells = scaled[i].split(",");
            for (int axis = 1; axis <= 3; axis++) {
                cells[axis] = Double.toString(1.03 * Double.parseDouble(cells[axis]));
            }
            scaled[i] = String.join(",", cells);
        }
        Csv.write(folder.resolve("camera.csv"), scaled);
        assertThat(String.join(
                        "\n",
                        calibrate(Map.of("nav", SharedData.file("simulated/tank/nav.csv")))
                                .summary()))
                .contains("Verdict: fair", "3.0 % longer");
    }

    @Test
    void findsTheTangoClocksAndCallsTheFalconPoor() {
        calibrate(Map.of(
                "nav", SharedData.file("handeye-eth-tango/CALIGULA_2017-04-06-18-21-33.csv"),
                "camera", SharedData.file("handeye-eth-tango/MARS_2017-04-06-18-23-37.csv")));
        assertThat(MountFile.read(folder.resolve("mount.json")).timeOffset()).isCloseTo(-126.834, within(0.01));

        String stem = "handeye-eth-falcon-poor/5_falcon_merged";
        Result falcon = calibrate(Map.of(
                "nav", SharedData.file(stem + "_vicon_falcon-2017-04-07-12-36-38.csv"),
                "camera", SharedData.file(stem + "-2017-04-07-12-36-38_W_r.csv"),
                "out", "falcon.json"));
        assertThat(falcon.isTrusted()).isFalse();
        assertThat(falcon.toJson()).contains("\"verdict\": \"poor\"");
        assertThat(falcon.warnings()).anyMatch(warning -> warning.contains("POOR"));
    }

    private Result calibrate(Map<String, ?> more) {
        Map<String, Object> values =
                new HashMap<>(Map.of("nav", "nav.csv", "camera", "camera.csv", "out", "mount.json"));
        values.putAll(more);
        return Tools.named("calibrate-poses").run(values, folder, Monitor.NONE);
    }

    /** Exact poses, with the board at the world's origin. */
    private void record(double pitchDegrees, double offset) throws IOException {
        StringBuilder navigation = new StringBuilder("time,north,east,down,roll_deg,pitch_deg,yaw_deg\n");
        StringBuilder camera = new StringBuilder("time,x,y,z,qx,qy,qz,qw\n");
        for (int step = 0; step <= 610; step++) {
            double t = step / 10.0;
            Vector3 place = new Vector3(Math.sin(0.21 * t), Math.cos(0.13 * t), Math.sin(0.37 * t));
            double pitch = pitchDegrees * Math.sin(0.5 * t);
            double yaw = 40 * Math.sin(0.29 * t);
            navigation.append(row(1000 + t, place.x(), place.y(), place.z(), 0, pitch, yaw));
            if (step % 10 == 0 && step > 0 && step < 610) {
                Pose seen = new Pose(Rotation.ofRollPitchYawDegrees(0, pitch, yaw), place).compose(BODY_FROM_CAMERA);
                Vector3 p = seen.translation();
                double[] q = seen.rotation().quaternion();
                camera.append(row(1000 + t - offset, p.x(), p.y(), p.z(), q[0], q[1], q[2], q[3]));
            }
        }
        Files.writeString(folder.resolve("nav.csv"), navigation);
        Files.writeString(folder.resolve("camera.csv"), camera);
    }

    private static String row(double time, double... values) {
        StringBuilder row = new StringBuilder().append(time);
        for (double value : values) {
            row.append(String.format(Locale.ROOT, ",%.9f", value));
        }
        return row + "\n";
    }
}
