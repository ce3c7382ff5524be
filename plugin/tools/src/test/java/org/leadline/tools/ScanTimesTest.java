package org.leadline.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.leadline.testing.Csv;
import org.leadline.tools.internal.framework.Cluster;

/** The vehicle heads north at 2 m/s, and sees a wall 20 m north of where it started. */
class ScanTimesTest {
    private static final long UNIX = 1_747_227_500;

    @TempDir
    Path folder;

    private Survey survey;

    @BeforeEach
    void makeSurvey() throws IOException {
        Files.createDirectory(folder.resolve("sweeps"));
        survey = Survey.in(folder);
        navigate(0, 4);
    }

    private void navigate(long start, int seconds) {
        write("nav.csv", Survey.NED_HEADER, seconds + 1, i -> (start + i) + "," + 2 * i + ",0,0,0,0,0");
    }

    private void write(String name, String header, int rows, IntFunction<String> row) {
        survey.with(
                name,
                Stream.concat(Stream.of(header), IntStream.range(0, rows).mapToObj(row))
                        .toArray(String[]::new));
    }

    /** Sweeps at 1, 2 and 3 s, each of a point at its stamp and another some seconds later. */
    private void writeSweeps(IntFunction<String> name, String field, String type, String offset, double seconds) {
        for (int i = 1; i <= 3; i++) {
            String[] rows = {(20 - 2 * i) + " 0 1 0", (20 - 2 * (i + seconds)) + " 1 1 " + offset};
            String pcd = "FIELDS x y z %s\nSIZE 8 8 8 4\nTYPE F F F %s\nPOINTS 2\nDATA ascii".formatted(field, type);
            boolean isText = type.equals("text");
            write(
                    "sweeps/" + name.apply(i) + (isText ? ".txt" : ".pcd"),
                    isText ? "x y z " + field : pcd,
                    2,
                    k -> rows[k]);
        }
    }

    private double[] column(int index) {
        return Arrays.stream(Csv.numbers(folder.resolve("out.csv")))
                .mapToDouble(row -> row[index])
                .toArray();
    }

    private void assertOneWall() {
        assertThat(column(0)).containsExactly(new double[] {20, 20, 20, 20, 20, 20}, within(2e-6));
    }

    @ParameterizedTest
    @CsvSource({
        "t, U, 50000000, 0.05, 0",
        "offset_time, U, 99000000, 0.099, 0",
        "time_stamp, U, 50000000, 0.05, 0",
        "time, F, -0.05, -0.05, 0",
        "time_offset, F, 0.05, 0.05, 0",
        "curvature, F, 1.5, 0.0015, 0",
        "time_us, U, 50, 0.00005, 0",
        "t, text, 50000000, 0.05, 0",
        "offset_time, text, 0.05, 0.05, 0",
        "timestamp, F, 50000, 0.05, 1",
        "time, F, 62.5, 0.0625, 1",
    })
    void offsetsCountFromTheFilesName(String field, String type, String offset, double seconds, int warnings) {
        writeSweeps(i -> i + ".000000000", field, type, offset, seconds);
        assertThat(survey.georeference("scan", "sweeps", "sweep-times", "name").warnings())
                .hasSize(warnings);
        assertOneWall();
        assertThat(column(3))
                .containsExactly(new double[] {1, 1 + seconds, 2, 2 + seconds, 3, 3 + seconds}, within(1e-6));
    }

    @Test
    void aNameMayBeInNanoseconds() {
        navigate(UNIX, 4);
        writeSweeps(i -> "cloud_" + (UNIX + i) + "000000000", "t", "U", "50000000", 0.05);
        survey.georeference("scan", "sweeps", "sweep-times", "name");
        assertOneWall();
    }

    @Test
    void aTableGivesTheStartsAndIsAnInput() {
        writeSweeps(i -> "00000" + i, "t", "U", "50000000", 0.05);
        assertThatThrownBy(() -> survey.georeference("scan", "sweeps", "sweep-times", "name"))
                .hasMessageContaining("no time in its name");
        survey.with("sweeps/starts.csv", "scan,start_time_ms", "000001.pcd,1000", "sweeps/000002.pcd,2000");
        assertThatThrownBy(() -> survey.georeference("scan", "sweeps", "sweep-times", "sweeps/starts.csv"))
                .hasMessageContainingAll("has no time for", "000003.pcd");
        write("sweeps/starts.csv", "file,time", 3, i -> "00000" + (i + 1) + ".pcd," + (i + 1));
        survey.with(
                "model.yaml",
                "format: 1",
                "steps:",
                "  - name: place",
                "    tool: georeference",
                "    with: {scan: sweeps, sweep-times: sweeps/starts.csv, nav: nav.csv, mount: mount.json, out:"
                        + " out.csv}");
        Tools.named("run").run(Map.of("model", folder.resolve("model.yaml")));
        assertOneWall();
        assertThatThrownBy(() -> survey.georeference(
                        "scan", "sweeps", "sweep-times", "sweeps/starts.csv", "out", "sweeps/starts.csv"))
                .hasMessageContaining("is an input");
    }

    /** Runs each task at once, after the trip through bytes that a real cluster gives it. */
    private record OneMachine(Path folder) implements Cluster, Monitor {
        @Override
        public long splitPoints() {
            return 1000;
        }

        @Override
        @SuppressWarnings("unchecked")
        public <T> void run(String name, int count, IntFunction<Task<T>> tasks, ObjIntConsumer<T> results) {
            for (int i = 0; i < count; i++) {
                ByteArrayOutputStream bytes = new ByteArrayOutputStream();
                try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
                    out.writeObject(tasks.apply(i));
                    Object sent = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
                    results.accept(((Task<T>) sent).run(folder, () -> false), i);
                } catch (IOException | ClassNotFoundException e) {
                    throw new AssertionError(e);
                }
            }
        }
    }

    @Test
    void aClustersTasksTakeTheUnitOfAllSweeps() {
        writeSweeps(i -> i + ".0", "t", "U", "50000000", 0.05);
        // Alone, this sweep's 100 would be milliseconds.
        survey.with("sweeps/3.0.pcd", "FIELDS x y z t", "POINTS 2", "DATA ascii", "14 0 1 0", "14 1 1 100");
        Map<String, String> values = Map.of(
                "scan", "sweeps", "sweep-times", "name", "nav", "nav.csv", "mount", "mount.json", "out", "parts.las");
        Tools.named("georeference").run(values, folder, new OneMachine(folder));
        Tools.named("export").run(Map.of("cloud", "parts.las", "out", "out.csv"), folder, Monitor.NONE);
        assertOneWall();
    }

    @Test
    void absoluteTimesAreNotAddedTo() {
        navigate(UNIX, 4);
        for (int i = 1; i <= 3; i++) {
            survey.with(
                    "sweeps/" + (UNIX + i) + ".0.csv",
                    "x,y,z,timestamp",
                    (20 - 2 * i) + ",0,1," + (UNIX + i),
                    (19.9 - 2 * i) + ",1,1," + (UNIX + i) + ".05");
        }
        assertThat(survey.georeference("scan", "sweeps", "sweep-times", "name").warnings())
                .anyMatch(warning -> warning.contains("absolute already"));
        assertOneWall();
        write("starts.csv", "file,time", 3, i -> (UNIX + i + 1) + ".0.csv," + i);
        assertThatThrownBy(() -> survey.georeference("scan", "sweeps", "sweep-times", "starts.csv"))
                .hasMessageContaining("does not count from the sweep's start");
    }

    @ParameterizedTest
    @CsvSource({"time_ns, U, 50000000", "time, F, -0.05", "time, text, 0.05", "t, U, 50000000", "t, text, 50000000"})
    void sweepsWithoutTheirStartsAreRefused(String field, String type, String offset) {
        writeSweeps(i -> i + ".0", field, type, offset, 0.05);
        navigate(offset.length() > 5 && type.equals("text") ? UNIX : 0, 4);
        assertThatThrownBy(() -> survey.georeference("scan", "sweeps")).hasMessageContaining("--sweep-times name");
    }

    @ParameterizedTest
    @CsvSource({
        "1747227542, 1, float, 128 s",
        "1747227542, 1, %.7e, 100 s",
        "1747227542, 0.2, %.8e, 10 s",
        "1747227542, 0.02, %.0f, 1 s",
        "400000, 0.01, float, 0.03125 s",
        "400000, 0.02, short float, 0.03125 s",
        "1747227590, 0.1, float, 128 s",
    })
    void timesThatLostTheirDigitsAreRefused(long start, double interval, String format, String step) {
        navigate(start - 50, 300);
        write("scan.csv", "time,x,y,z", 100, i -> {
            double time = start + i * interval;
            String text = format.equals("short float")
                    ? Float.toString((float) time)
                    : format.equals("float")
                            ? String.format(Locale.ROOT, "%.6f", (double) (float) time)
                            : String.format(Locale.ROOT, format, time);
            return text + ",0,0,10";
        });
        assertThatThrownBy(survey::georeference)
                .hasMessageContainingAll("scan.csv", "steps of " + step, "lost their digits");
    }

    @ParameterizedTest
    @CsvSource({
        "1747227520, 1",
        "1747227520, 0.1",
        "1747227520, 10",
        "400000, 0.125",
        "400000, 0.02",
        "600000, 0.1",
        "0, 1"
    })
    void aLineMayHaveOneTime(long start, double interval) {
        navigate(start, 400);
        write(
                "scan.csv",
                "time,x,y,z",
                40 * 50,
                i -> String.format(
                        Locale.ROOT, "%.6f,0,%.3f,10", start + Math.floorDiv(i, 50) * interval, i % 50 * 0.2 - 5));
        assertThat(survey.georeference().warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "7200 | 2 hours apart, as local time and UTC are. If so, add 7200",
                "-19800 | 5.5 hours",
                "3618 | 1 hour apart, as local time and UTC are, but for 18 leap seconds. If so, add 3618",
                "-18 | leap seconds between UTC and GPS",
                "-19 | GPS time and TAI",
                "-37 | UTC and TAI",
                "172800 | 2 days",
                "604800 | 1 week",
                "619315200 | GPS week rollover",
            })
    void aWellKnownOffsetIsNamed(long behind, String words) {
        navigate(UNIX, 4);
        write("scan.csv", "time,x,y,z", 2, i -> (UNIX - behind + 4 * i) + ",1,2,3");
        assertThatThrownBy(survey::georeference).hasMessageContaining(words);
        survey.with(
                "mount.json",
                "{\"translation_m\": [0, 0, 0], \"rotation_rpy_deg\": [0, 0, 0], \"time_offset_s\": " + behind + "}");
        assertThat(survey.firstPoint()).containsExactly(1, 2, 3);
    }

    @Test
    void aCameraOnLocalTimeIsNamed() {
        navigate(UNIX, 20);
        write("camera.csv", "time,x,y,z,qx,qy,qz,qw", 20, i -> (UNIX + 7200 + i) + "," + i + ",0,1,0,0,0,1");
        Map<String, String> values = Map.of("nav", "nav.csv", "camera", "camera.csv", "out", "found.json");
        assertThatThrownBy(() -> Tools.named("calibrate-poses").run(values, folder, Monitor.NONE))
                .hasMessageContainingAll("2 hours apart", "-7200 s");
    }

    @Test
    void millisecondsAndEpochsAreNamed() {
        navigate(400_000, 4);
        survey.with("scan.csv", "time,x,y,z", "400001000,1,2,3", "400002000,1,2,3");
        assertThatThrownBy(survey::georeference).hasMessageContainingAll("milliseconds", "time_ms");
        navigate(UNIX, 4);
        write("scan.csv", "time,x,y,z", 2, i -> (UNIX - 315_964_800 + i) + ",1,2,3");
        assertThatThrownBy(() -> survey.georeference("scan-time", "unix", "nav-time", "unix"))
                .hasMessageContaining("Unix and GPS epochs");
        write("scan.csv", "time,x,y,z", 2, i -> (UNIX - 1_000_000_000 + i) + ",1,2,3");
        assertThatThrownBy(() -> survey.georeference("scan-time", "gps-seconds", "nav-time", "gps-seconds"))
                .hasMessageContaining("1e9 s apart");
    }

    @Test
    void raysWithNoReturnAreCountedAndLeftOutOfScansAlone() {
        survey.with("scan.csv", "time,x,y,z", "1,18,0,1", "1.5,0,0,0", "2,16,1,1", "0,0,0,0");
        Result copy = Tools.named("export").run(Map.of("cloud", "scan.csv", "out", "scan.las"), folder, Monitor.NONE);
        assertThat(copy.number("points")).isEqualTo(4);
        for (String scan : new String[] {"scan.csv", "scan.las"}) {
            Result result = survey.georeference("scan", scan, "drop-invalid", scan.endsWith("las"));
            assertThat(result.number("invalid")).isEqualTo(2);
            assertThat(result.warnings()).anyMatch(warning -> warning.contains("2 points with no return"));
            assertThat(column(0)).containsExactly(20, 20);
        }
    }

    @Test
    void aScanOfNothingButZerosTracesTheSensor() {
        survey.with("scan.csv", "time,x,y,z", "1,0,0,0", "2,0,0,0");
        assertThat(survey.georeference().warnings()).isEmpty();
        assertThat(column(0)).containsExactly(2, 4);
        write("scan.csv", "time,x,y,z", 40, i -> i / 10.0 + ",0,0,0");
        assertThat(survey.georeference().warnings()).anyMatch(warning -> warning.contains("every point is at 0,0,0"));
        assertThatThrownBy(() -> survey.georeference("drop-invalid", true))
                .hasMessageContaining("no points with a return");
    }
}
