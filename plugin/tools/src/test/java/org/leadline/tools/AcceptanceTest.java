package org.leadline.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.leadline.geometry.Vector3;

/** Uncertainty, tolerances and checkpoints, against values worked out by hand. */
class AcceptanceTest {
    @TempDir
    Path folder;

    @Test
    void pointsWithoutSigmasMeetNoOrderAndFormulasStayText() throws IOException {
        write("mixed.csv", "north,east,down,sigma_horizontal,sigma_vertical,=1+1\n0,0,10,0.01,0.01,1\n1,0,10,0,0,1");

        Result result = run("assess", "cloud", "mixed.csv", "order", "special");
        run("export", "cloud", "mixed.csv", "out", "copy.csv");

        assertThat(result.number("share_within_tolerance")).isEqualTo(0.5);
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("1 point without sigmas"));
        assertThat(folder.resolve("copy.csv")).content().contains(",'=1+1\n");
    }

    @Test
    void theRangeScaleAndItsSigmaReachThePoints() throws IOException {
        write("nav.csv", "time,north,east,down,roll_deg,pitch_deg,yaw_deg\n1,0,0,0,0,0,0\n2,0,0,0,0,0,0");
        write("scan.csv", "time,x,y,z\n1.5,0,3,10");
        write("mount.json", """
                {"translation_m": [0, 1, 1], "rotation_rpy_deg": [0, 0, 0], "range_scale": 0.9, "estimate":
                  {"sigma_range_scale": 0.004, "sigma_translation_m": [0, 0, 0.1], "range_scale_correlations": [0, 0, -1]}}""");

        run(
                "georeference",
                "scan",
                "scan.csv",
                "nav",
                "nav.csv",
                "mount",
                "mount.json",
                "out",
                "cloud.csv",
                "uncertainty",
                "true");

        List<String> lines = Files.readAllLines(folder.resolve("cloud.csv"));
        List<String> names = List.of(lines.get(0).split(","));
        Map.of("east", 3.7, "down", 10.0, "sigma_horizontal", 0.012, "sigma_vertical", 0.06)
                .forEach((name, value) -> assertThat(
                                Double.parseDouble(lines.get(1).split(",")[names.indexOf(name)]))
                        .as(name)
                        .isCloseTo(value, within(1e-6)));
    }

    @Test
    void sigmasReachThePointsAndDecideWhichMeetAnOrder() throws IOException {
        write(
                "nav.csv",
                "time,north,east,down,roll_deg,pitch_deg,yaw_deg,sigma_position,sigma_rotation_deg\n"
                        + "1,0,0,0,0,0,0,0.03,0.572957795\n2,2,0,0,0,0,0,0.03,0.572957795");
        write("scan.csv", "time,x,y,z\n1.5,0,0,10\n1.5,0,20,10\n1.5,0,0,100");
        write("mount.json", """
                {"translation_m": [0, 0, 0], "rotation_rpy_deg": [0, 0, 0], "estimate":
                  {"sigma_translation_m": [0, 0, 0.04], "sigma_rotation_deg": [0, 0, null], "sigma_time_offset_s": 0.01}}""");

        Result placed = run(
                "georeference",
                "scan",
                "scan.csv",
                "nav",
                "nav.csv",
                "mount",
                "mount.json",
                "out",
                "cloud.las",
                "range-sigma",
                "0.02");
        run("export", "cloud", "cloud.las", "out", "cloud.csv");

        List<String> lines = Files.readAllLines(folder.resolve("cloud.csv"));
        List<String> names = List.of(lines.get(0).split(","));
        // Twice 0.03 of position, twice 0.1 of tilt and 0.02 of travel; 0.03 of position, 0.04 of mount and 0.02 of
        // range.
        assertThat(Double.parseDouble(lines.get(1).split(",")[names.indexOf("sigma_horizontal")]))
                .isCloseTo(Math.sqrt(0.0222), within(1e-6));
        assertThat(Double.parseDouble(lines.get(1).split(",")[names.indexOf("sigma_vertical")]))
                .isCloseTo(Math.sqrt(0.0029), within(1e-6));
        assertThat(placed.warnings()).singleElement().asString().contains("no sigma for 5 of its 7 values");
        // The second point has 0.40 m vertically where 0.26 m is allowed, and the third 2.8 m horizontally where 2 m
        // is.
        assertThat(run("assess", "cloud", "cloud.las", "order", "special").summary())
                .startsWith(
                        "33.33 % of 3 points meet IHO S-44 order special: 66.66 % horizontally, 66.66 % vertically");
        assertThat(run("assess", "cloud", "cloud.las", "order", "1a").number("share_within_tolerance"))
                .isEqualTo(1);
        assertThat(run("assess", "cloud", "cloud.las", "tolerance", "0.3,0.11").number("outside_tolerance"))
                .isEqualTo(2);
        assertThatThrownBy(() -> run("assess", "cloud", "scan.csv", "order", "2"))
                .hasMessageContaining("georeference --uncertainty");
    }

    @Test
    void checkpointsOnAFloorAndAWall() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        write(
                "cloud.csv",
                "x,y,z"
                        + IntStream.range(0, 8000)
                                .mapToObj(i -> {
                                    double a = random.nextDouble(4);
                                    double b = random.nextDouble(4);
                                    double noise = random.nextGaussian(0, 0.002);
                                    return "\n"
                                            + (i % 2 == 0
                                                    ? a + "," + b + "," + (0.1 * a + noise)
                                                    : (5 + noise) + "," + a + "," + b);
                                })
                                .collect(Collectors.joining()));
        write("check.csv", "name,x,y,z\nA,1,1,0.07\nB,3,2,0.34\nwall,4.98,2,2\naway,2,9,0.2");

        Result result = run("assess", "cloud", "cloud.csv", "checkpoints", "check.csv", "tolerance", "1,0.035");

        assertThat(result.number("rmse_vertical_m"))
                .isCloseTo(Math.sqrt((0.03 * 0.03 + 0.04 * 0.04) / 2), within(0.002));
        assertThat(result.number("rmse_horizontal_m")).isCloseTo(0.02, within(0.002));
        assertThat(result.figures())
                .containsEntry("checkpoints_not_found", List.of("away"))
                .containsEntry("outside_tolerance", 1L);
    }

    @Test
    void targetsGiveAllThreeAxes() throws IOException {
        write("cloud.csv", "x,y,z\n0.03,0.04,0.12\n9.97,0.04,-0.12");
        write("check.csv", "x,y,z\n0,0,0\n10,0,0");
        write("picked.csv", "x,y,z,seen_x,seen_y,seen_z\n1,1,1,1.03,0.96,1.12");

        for (String table : List.of("check.csv", "picked.csv")) {
            assertThat(run("assess", "cloud", "cloud.csv", "checkpoints", table)
                            .summary()
                            .get(0))
                    .endsWith("RMSE 50.00 mm horizontal, 120.00 mm vertical, 130.00 mm in 3D");
        }
    }

    @Test
    void aSphereIsACheckpoint() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        write(
                "cloud.csv",
                "x,y,z"
                        + Stream.generate(() -> new Vector3(
                                                random.nextGaussian(),
                                                random.nextGaussian(),
                                                Math.abs(random.nextGaussian()))
                                        .normalized()
                                        .times(random.nextGaussian(0.1, 0.0005)))
                                .limit(2000)
                                .map(point -> "\n" + Convoy.cells(point).substring(1))
                                .collect(Collectors.joining()));
        write("check.csv", "x,y,z\n0.03,0.04,0.12");

        assertThat(run("assess", "cloud", "cloud.csv", "checkpoints", "check.csv", "sphere", "0.1")
                        .number("rmse_3d_m"))
                .isCloseTo(0.13, within(0.001));
    }

    private void write(String name, String text) throws IOException {
        Files.writeString(folder.resolve(name), text + "\n");
    }

    private Result run(String tool, String... pairs) {
        Map<String, String> values = new HashMap<>();
        for (int i = 0; i < pairs.length; i += 2) {
            values.put(pairs[i], pairs[i + 1]);
        }
        return Tools.named(tool).run(values, folder, Monitor.NONE);
    }
}
