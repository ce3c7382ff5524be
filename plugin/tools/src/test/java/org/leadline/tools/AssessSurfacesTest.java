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
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.leadline.geometry.LeadlineException;

class AssessSurfacesTest {
    private static final double EAST = 500_000;
    private static final double NORTH = 6_700_000;

    @TempDir
    Path folder;

    private final Random random = new Random(1);
    private final List<String> rows = new ArrayList<>(List.of("x,y,z,time,serial"));

    @ParameterizedTest
    @ValueSource(ints = {2500, 100_000})
    void givesEachPlanesThicknessAndEachPointsDistance(int sample) throws IOException {
        // A floor whose points are 2 mm above or below it, a smaller wall with 5 mm, and a stray.
        for (int i = 0; i < 4000; i++) {
            add(4 * random.nextDouble(), 4 * random.nextDouble(), i % 2 == 0 ? 0.002 : -0.002, 0);
        }
        for (int i = 0; i < 2000; i++) {
            add(i % 2 == 0 ? 5.005 : 4.995, 4 * random.nextDouble(), 1 + 2 * random.nextDouble(), 0);
        }
        add(2, 2, 0.5, 0);
        Result result = assess(Map.of("planes", true, "sample", sample, "out", "copy.csv"));

        assertThat(result.figures().get("sampled")).isEqualTo(sample < 6001);
        assertThat(result.number("thickness_m")).isCloseTo(Math.sqrt((2 * 4 + 25) / 3.0) / 1000, within(1e-4));
        assertThat(result.summary().get(0)).startsWith("planes: 2 found");
        assertThat(result.summary().get(2)).startsWith("plane 0: 2.00 mm");
        assertThat(result.summary().get(3)).matches("plane 1: (4.9[89]|5.00) mm.*");
        assertThat(column("copy.csv", "serial")).hasSize(6001).isSorted().endsWith(6000);
        double[] planes = column("copy.csv", "plane");
        double[] distances = column("copy.csv", "plane_distance");
        int right = 0;
        for (int i = 0; i < 6000; i++) {
            boolean floor = i < 4000;
            double error = Math.abs(distances[i]) - (floor ? 0.002 : 0.005);
            right += planes[i] == (floor ? 0 : 1) && Math.abs(error) < 0.001 ? 1 : 0;
        }
        assertThat(right).isGreaterThan(5950);
        assertThat(planes[6000]).isEqualTo(-1);
        assertThat(distances[6000]).isNaN();
    }

    @ParameterizedTest
    @ValueSource(ints = {3000, 100_000})
    void givesTheGapWherePassesOverlapAndNoneElsewhere(int sample) throws IOException {
        addPass(0, 0, 0);
        addPass(10, 0.03, 100);
        Result result = assess(Map.of("overlap", true, "sample", sample, "out", "copy.csv"));

        assertThat(result.number("median_m")).isCloseTo(0.03, within(1e-6));
        assertThat(result.number("share")).isBetween(0.4, 0.55);
        double[] x = column("copy.csv", "x");
        double[] gaps = column("copy.csv", "pass_distance");
        assertThat(gaps).hasSize(8000);
        int measured = 0;
        for (int i = 0; i < gaps.length; i++) {
            if (!Double.isNaN(gaps[i])) {
                measured++;
                assertThat(gaps[i]).isCloseTo(0.03, within(1e-6));
                assertThat(x[i] - EAST).isBetween(9.0, 21.0);
            }
        }
        assertThat(measured).isBetween(3200, 4400);
    }

    @Test
    void aLasCopyKeepsEarlierMeasuresBesideTheNewOne() throws IOException {
        addPass(0, 0, 0);
        addPass(10, 0.03, 100);
        assess(Map.of("overlap", true, "out", "once.las"));
        run("assess", Map.of("cloud", "once.las", "overlap", true, "out", "twice.laz"));
        run("export", Map.of("cloud", "twice.laz", "out", "back.csv"));

        assertThat(column("back.csv", "serial")).isEqualTo(column("cloud.csv", "serial"));
        assertThat(column("back.csv", "time")).isEqualTo(column("cloud.csv", "time"));
        assertThat(column("back.csv", "y")).containsExactly(column("cloud.csv", "y"), within(1e-6));
        for (String name : List.of("pass_distance", "pass_distance_2")) {
            assertThat(column("back.csv", name)[3000]).isCloseTo(0.03, within(1e-6));
        }
    }

    @Test
    void onePassHasNoOverlap() {
        addPass(0, 0, 0);
        assertThatThrownBy(() -> assess(Map.of("overlap", true, "out", "copy.csv")))
                .isInstanceOf(LeadlineException.class)
                .hasMessageContaining("cloud.csv: no surface was seen twice");
        assertThat(folder.resolve("copy.csv")).doesNotExist();
        assertThatThrownBy(() -> assess(Map.of("overlap", true, "columns", "x,y,z,-,-")))
                .hasMessageContaining("has no time");
    }

    @Test
    void aSliceOfFogDoesNotPassForAPlane() {
        for (int i = 0; i < 2000; i++) {
            add(random.nextDouble(), random.nextDouble(), random.nextDouble(), 0);
        }
        assertThatThrownBy(() -> assess(Map.of("planes", true)))
                .isInstanceOf(LeadlineException.class)
                .hasMessageContaining("no flat surface");
    }

    @Test
    void aCableHasNoPlanes() {
        for (int i = 0; i < 2000; i++) {
            add(i / 10.0, random.nextGaussian() / 1000, random.nextGaussian() / 1000, 0);
        }
        assertThatThrownBy(() -> assess(Map.of("planes", true))).hasMessageContaining("no flat surface");
    }

    @Test
    void needsExactlyOneMeasure() {
        assertThatThrownBy(() -> assess(Map.of()))
                .isInstanceOf(UsageException.class)
                .hasMessageContaining("exactly one");
        assertThatThrownBy(() -> assess(Map.of("planes", true, "sphere", 0.1))).hasMessageContaining("exactly one");
        assertThatThrownBy(() -> assess(Map.of("planes", true, "near", "0,0,0")))
                .hasMessageContaining("--near belongs");
        assertThatThrownBy(() -> assess(Map.of("sphere", 0.1, "out", "a.las"))).hasMessageContaining("--out belongs");
    }

    /** A level strip of 20 by 4 m, flown eastwards at 1 m/s. */
    private void addPass(double start, double height, double time) {
        for (int i = 0; i < 4000; i++) {
            add(start + i / 200.0, 4 * random.nextDouble(), height, time + i / 200.0);
        }
    }

    private void add(double x, double y, double z, double time) {
        rows.add(String.format(Locale.ROOT, "%.4f,%.4f,%.4f,%.3f,%d", EAST + x, NORTH + y, z, time, rows.size() - 1));
    }

    private double[] column(String file, String name) throws IOException {
        List<String> lines = Files.readAllLines(folder.resolve(file));
        int at = Arrays.asList(lines.get(0).split(",")).indexOf(name);
        return lines.stream()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.split(",")[at]))
                .toArray();
    }

    private Result assess(Map<String, Object> flags) throws IOException {
        Files.write(folder.resolve("cloud.csv"), rows);
        Map<String, Object> values = new HashMap<>(flags);
        values.put("cloud", "cloud.csv");
        return run("assess", values);
    }

    private Result run(String tool, Map<String, Object> values) {
        return Tools.named(tool).run(values, folder, Monitor.NONE);
    }
}
