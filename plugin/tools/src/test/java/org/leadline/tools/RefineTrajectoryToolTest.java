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
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.leadline.formats.SurveyFiles;
import org.leadline.formats.internal.MountFile;
import org.leadline.formats.internal.io.JsonText;
import org.leadline.geometry.Mount;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Track;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Vectors;
import org.leadline.testing.SharedData;

class RefineTrajectoryToolTest {
    @TempDir
    Path folder;

    @Test
    void theSampleProjectClosesTheGapBetweenItsLanes() {
        Path model = Path.of("../../sample-projects/seabed/model.yaml").toAbsolutePath();

        Result result =
                run("run", Map.of("model", model, "set", List.of("out=" + folder, "points=60000", "seconds=90")));

        assertThat(result.isTrusted()).isTrue();
        Track truth = track("nav-true.csv");
        Track refined = track("refined.csv");
        assertThat(refined.size()).isEqualTo(truth.size());
        assertThat(refined.hasSigmas()).isTrue();
        assertThat(crossingError(refined, truth))
                .isLessThan(0.015)
                .isLessThan(crossingError(track("nav.csv"), truth) / 3);
        assertThat(folder.resolve("refined-correction.csv"))
                .content()
                .startsWith("time,shift_north,")
                .hasLineCount(truth.size() + 1);
    }

    @Test
    void exactNavigationComesBackUnchangedAndIsNoImprovement() throws IOException {
        simulate();

        Result result = refine(Map.of("nav", "nav-true.csv"));

        assertThat(result.figures()).containsEntry("improved", false);
        assertThat(result.warnings()).singleElement().asString().contains("unchanged");
        assertThat(Files.readAllLines(folder.resolve("out.csv")).get(500))
                .isEqualTo(Files.readAllLines(folder.resolve("nav-true.csv")).get(500));
    }

    @Test
    void aFreedMountIsWrittenBesideTheTrack() throws IOException {
        simulate();
        Mount truth = SurveyFiles.readMount(folder.resolve("mount-true.json"));
        Rotation rolled = Rotation.ofRollPitchYawDegrees(1, 0, 0)
                .compose(truth.bodyFromSensor().rotation());
        Mount guess = new Mount(new Pose(rolled, truth.bodyFromSensor().translation()), truth.timeOffset());
        Files.writeString(folder.resolve("guess.json"), JsonText.of(MountFile.toJson(guess)));

        Result result = refine(Map.of("mount", "guess.json", "solve", "rotation"));

        Pose found = SurveyFiles.readMount(folder.resolve("out-mount.json")).bodyFromSensor();
        assertThat(Math.toDegrees(
                        Vectors.turn(found.rotation(), truth.bodyFromSensor().rotation())
                                .x()))
                .isCloseTo(0, within(0.2));
        assertThat(found.translation()).isEqualTo(truth.bodyFromSensor().translation());
        assertThat(result.figures()).containsKey("mount");
    }

    @Test
    void controlPointsAreReadCheckedAndMet() throws IOException {
        simulate();
        Vector3 place = track("nav-true.csv").at(1020).translation();
        Path control = folder.resolve("control.csv");
        Map<String, String> options = Map.of("nav", "nav-true.csv", "control", "control.csv");

        Files.writeString(control, "time,north,east,down\n5,1,2,3\n");
        assertThatThrownBy(() -> refine(options)).hasMessageContainingAll("line 2", "has no pose");
        Files.writeString(control, "time,north,east,down,seen_north\n1020,1,2,3,4\n");
        assertThatThrownBy(() -> refine(options)).hasMessageContaining("has no seen_east column");
        Files.writeString(
                control,
                "name;Time;North (m);East (m);Down (m);sigma_mm\nbuoy;1020;" + (place.x() + 0.3) + ";" + place.y() + ";"
                        + place.z() + ";2\n");
        refine(options);

        assertThat(track("out.csv").at(1020).translation().x()).isCloseTo(place.x() + 0.3, within(0.003));
    }

    @Test
    void aFurtherVehicleNeverReplacesAnInput() {
        simulate();

        assertThatThrownBy(() -> refine(
                        Map.of("vehicle", "scan.las,nav-true.csv,mount-true.json,nav-true.csv", "overwrite", "true")))
                .hasMessageContaining("is an input");
        assertThatThrownBy(() -> refine(Map.of("vehicle", "scan.las,nav-true.csv,mount-true.json,out.csv")))
                .hasMessageContaining("two outputs");
        assertThatThrownBy(() -> refine(Map.of("method", "rigid", "solve", "rotation")))
                .isInstanceOf(UsageException.class);
    }

    @ParameterizedTest
    @CsvSource({"truck,1.468,0.952,-0.304,0.063", "car,1.353,0.904,-0.212,0.039"})
    void realPassesMeetAgainAfterKnownDrift(String name, double roll, double pitch, double yaw, double calibratedGap)
            throws IOException {
        Path scan = SharedData.file("lanl-uav-" + name + "/scan.csv.gz");
        List<String> lines = new ArrayList<>(Files.readAllLines(scan.resolveSibling("nav.csv")));
        for (int i = 1; i < lines.size(); i++) {
            double[] row = Arrays.stream(lines.get(i).split(","))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            double[] drift = {0, 0.3, -0.25, 0.2, 0.05, -0.05, 0.3};
            lines.set(
                    i,
                    IntStream.range(0, 7)
                            .mapToObj(c -> String.format(
                                    Locale.ROOT, "%.6f", row[c] + drift[c] * (row[0] > 25 ? (row[0] - 35) / 12 : 0)))
                            .collect(Collectors.joining(",")));
        }
        Files.write(folder.resolve("nav.csv"), lines);
        Files.writeString(
                folder.resolve("mount-true.json"),
                "{\"translation_m\": [0.161, 0, -0.016], \"rotation_rpy_deg\": " + List.of(roll, pitch, yaw) + "}");

        refine(Map.of("scan", scan.toString()));

        assertThat(gap(scan, "nav.csv")).isGreaterThan(2 * calibratedGap);
        assertThat(gap(scan, "out.csv")).isLessThan(1.2 * calibratedGap);
    }

    /** The median distance from some points of the first pass to the nearest of the second, by brute force. */
    private double gap(Path scan, String navigation) throws IOException {
        run(
                "georeference",
                Map.of(
                        "scan",
                        scan,
                        "nav",
                        navigation,
                        "mount",
                        "mount-true.json",
                        "out",
                        "cloud.csv",
                        "overwrite",
                        true));
        List<String> lines = Files.readAllLines(folder.resolve("cloud.csv"));
        List<String> names = List.of(lines.get(0).split(","));
        Map<Boolean, List<Vector3>> passes = lines.stream()
                .skip(1)
                .map(line -> Arrays.stream(line.split(","))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .collect(Collectors.partitioningBy(
                        row -> row[names.indexOf("time")] > 25,
                        Collectors.mapping(row -> Vector3.of(row, names.indexOf("north")), Collectors.toList())));
        double[] gaps = IntStream.range(0, passes.get(false).size() / 23)
                .mapToObj(i -> passes.get(false).get(23 * i))
                .mapToDouble(point -> passes.get(true).stream()
                        .mapToDouble(other -> other.minus(point).norm())
                        .min()
                        .orElseThrow())
                .sorted()
                .toArray();
        return gaps[gaps.length / 2];
    }

    /** How wrongly the second lane lies to the first, on average. */
    private static double crossingError(Track track, Track truth) {
        return IntStream.range(0, 40)
                .mapToDouble(i -> across(track, i).minus(across(truth, i)).norm())
                .average()
                .orElseThrow();
    }

    private static Vector3 across(Track track, int seconds) {
        return track.at(1000 + seconds).inverse().apply(track.at(1085 - seconds).translation());
    }

    private Track track(String name) {
        return SurveyFiles.readTrack(folder.resolve(name), warning -> {});
    }

    private void simulate() {
        run("simulate", Map.of("scene", "seabed", "points", 30_000, "seconds", 60, "out", "."));
    }

    private Result refine(Map<String, String> options) {
        Map<String, String> values = new HashMap<>(
                Map.of("scan", "scan.las", "nav", "nav.csv", "mount", "mount-true.json", "out", "out.csv"));
        values.putAll(options);
        return run("refine-trajectory", values);
    }

    private Result run(String tool, Map<String, ?> values) {
        return Tools.named(tool).run(values, folder, Monitor.NONE);
    }
}
