package org.leadline.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.leadline.geometry.LeadlineException;
import org.leadline.pdal.internal.Pdal;
import org.leadline.testing.Csv;

/** Against the real PDAL, its E57 plugin and its bindings. docs/pdal.md says how to supply them. */
class PdalTest {
    private static final String ABSENCE = Pdal.absence();
    private static final String SBET = "{\"type\": \"readers.sbet\", \"filename\": \"nav.out\"}";

    @TempDir
    Path folder;

    private Survey survey;

    @BeforeEach
    void needsPdal() {
        assumeTrue(ABSENCE.isEmpty(), ABSENCE);
        survey = Survey.in(folder)
                .with(
                        "map.csv",
                        "x,y,z,time,intensity,point_source_id,quality",
                        "500000.1234,6000000.5678,-20.0001,400000000.25,100,7,0.5",
                        "500001.4321,6000002.8765,-21.0002,400000001.5,200,8,0.25");
    }

    @Test
    void readsWhatTheBuiltInReadersDo() {
        for (String name : List.of("a [1].laz", "a.ply")) {
            export("map.csv", name);
            export(name, "own.csv");
            export(name, "pdal.csv", "reader", "pdal");
            for (String column : survey.lines("own.csv").get(0).split(",", -1)) {
                assertThat(column("pdal.csv", column))
                        .as(column)
                        .containsExactly(column("own.csv", column), within(1e-8));
            }
        }
    }

    @Test
    void keepsTheOrderAcrossPiecesAndReaders() {
        String ramp = "{\"type\": \"readers.faux\", \"mode\": \"ramp\", \"count\": 20000, \"bounds\":"
                + " \"([%d,%d],[0,1],[0,1])\"}";
        survey.with("p.json", "[" + ramp.formatted(0, 19_999) + "," + ramp.formatted(20_000, 39_999) + "]");
        export("p.json", "out.csv", "reader", "pdal");
        double[] x = column("out.csv", "x");
        assertThat(x).hasSize(40_000).isSorted().startsWith(0, 1).endsWith(39_999);
    }

    @Test
    void georeferencesAPipelineWithTextNavigation() {
        survey.with("scan.csv", "time,x,y,z", "100.5,99,0,0", "100.5,10,0,0");
        export("scan.csv", "scan.las");
        survey.with("p.json", "[\"scan.las\", {\"type\": \"filters.range\", \"limits\": \"X[0:50]\"}]");
        assertThat(survey.firstPoint("scan", "p.json", "reader", "pdal"))
                .containsExactly(new double[] {10.5, 0, 0}, within(1e-9));
        assertThatThrownBy(() -> export("p.json", "scan.las", "reader", "pdal")).hasMessageContaining("is an input");
    }

    @Test
    void takesTheWanderAngleOffInEitherUnit() throws IOException {
        writeSbet();
        survey.with("degrees.json", "[" + SBET + "]");
        for (String nav : List.of("nav.out", "degrees.json")) {
            assertThat(survey.firstPoint("nav", nav, "reader", "pdal"))
                    .containsExactly(new double[] {0, 10, 0}, within(1e-6));
        }
        assertThat(info("degrees.json").number("poses")).isEqualTo(2);
    }

    @Test
    void keepsTheFrame() throws IOException {
        writeSbet();
        survey.georeference("nav", "nav.out", "out", "ned.las");
        survey.georeference("nav", "nav.out", "out", "utm.las", "crs", "EPSG:32633");
        export("utm.las", "again.las", "writer", "pdal");
        assertThat(info("ned.las").summary())
                .anyMatch(line -> line.contains("north, east, down from 60.000000000, 15.0"));
        assertThat(info("again.las").summary()).anyMatch(line -> line.contains("EPSG:32633"));
        assertThat(export("ned.las", "ned.e57").warnings())
                .anyMatch(line -> line.contains("X, Y, Z are north, east, down"));
    }

    @Test
    void writesE57WithDoublesAndTimes() {
        assertThat(export("map.csv", "a#1.e57").warnings())
                .singleElement()
                .asString()
                .contains("leaves point_source_id, quality out");
        export("a#1.e57", "back.csv", "reader", "pdal");
        assertThat(column("back.csv", "y")).containsExactly(6000000.5678, 6000002.8765);
        assertThat(column("back.csv", "time")).containsExactly(400000000.25, 400000001.5);
    }

    @Test
    void writesLasThatTheBuiltInReaderReads() {
        export("map.csv", "a.laz", "writer", "pdal");
        export("a.laz", "back.csv");
        for (String column : survey.lines("map.csv").get(0).split(",", -1)) {
            assertThat(column("back.csv", column)).as(column).containsExactly(column("map.csv", column), within(1e-8));
        }
    }

    @Test
    void aFailedWriterLeavesNothing() {
        survey.with("bright.csv", "x,y,z,intensity", "1,2,3,-70000");
        List<String> before = survey.fileNames();
        assertThatThrownBy(() -> export("map.csv", "a.nope", "writer", "pdal"))
                .hasMessageContaining("PDAL could not write");
        assertThatThrownBy(() -> export("map.csv", "a.e57", "writer-option", "nope=1"))
                .hasMessageContaining("nope");
        assertThatThrownBy(() -> export("bright.csv", "a.e57")).isInstanceOf(LeadlineException.class);
        assertThat(survey.fileNames()).isEqualTo(before);
    }

    @Test
    void countsThePointsThatE57MarksInvalid() {
        survey.with("marked.csv", "x,y,z,Omit", "0,0,0,2", "1,2,3,0");
        export("marked.csv", "a.e57");
        assertThatThrownBy(() -> info("a.e57")).hasMessageContaining("point 1: it is marked as invalid");
        assertThat(export("a.e57", "a.csv", "reader", "pdal", "drop-invalid", true)
                        .number("invalid"))
                .isEqualTo(1);
        assertThat(column("a.csv", "z")).containsExactly(3);
    }

    @Test
    void noticesATruncatedPcd() {
        survey.with(
                "a.pcd",
                "VERSION 0.7",
                "FIELDS x y z",
                "SIZE 4 4 4",
                "TYPE F F F",
                "COUNT 1 1 1",
                "WIDTH 2",
                "HEIGHT 1",
                "POINTS 2",
                "DATA ascii",
                "1 2 3");
        assertThatThrownBy(() -> info("a.pcd")).hasMessageContaining("promises 2 points");
    }

    @Test
    void outlivesACrashOnADamagedFile() throws IOException {
        survey.with("p.json", "[{\"type\": \"readers.faux\", \"count\": 20000, \"mode\": \"ramp\"}]");
        export("p.json", "a.e57", "reader", "pdal");
        byte[] bytes = Files.readAllBytes(folder.resolve("a.e57"));
        bytes[bytes.length / 2] ^= 1;
        Files.write(folder.resolve("a.e57"), bytes);
        assertThatThrownBy(() -> info("a.e57")).hasMessageContainingAll("PDAL could not read", "a.e57");
    }

    /** At rest, with a platform heading of 120 degrees and a wander angle of 30: the vehicle faces east. */
    private void writeSbet() throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(2 * 17 * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        for (double time = 100; time <= 101; time++) {
            double[] record = {
                time, Math.PI / 3, Math.PI / 12, 5, 0, 0, 0, 0, 0, 2 * Math.PI / 3, Math.PI / 6, 0, 0, 0, 0, 0, 0
            };
            for (double value : record) {
                bytes.putDouble(value);
            }
        }
        Files.write(folder.resolve("nav.out"), bytes.array());
    }

    private Result export(String cloud, String out, Object... pairs) {
        Map<String, Object> values =
                new HashMap<>(Map.of("cloud", folder.resolve(cloud), "out", out, "overwrite", true));
        for (int i = 0; i < pairs.length; i += 2) {
            values.put((String) pairs[i], pairs[i + 1]);
        }
        return Tools.named("export").run(values, folder, Monitor.NONE);
    }

    private Result info(String name) {
        return Tools.named("info").run(Map.of("file", folder.resolve(name), "reader", "pdal"));
    }

    private double[] column(String file, String name) {
        int index = List.of(survey.lines(file).get(0).split(",", -1)).indexOf(name);
        assertThat(index).as("%s in %s", name, survey.lines(file).get(0)).isNotNegative();
        return List.of(Csv.numbers(folder.resolve(file))).stream()
                .mapToDouble(row -> row[index])
                .toArray();
    }
}
