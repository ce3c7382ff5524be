package org.leadline.tools.internal.crs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import org.apache.commons.lang3.SerializationUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.leadline.geometry.Geodetic;
import org.leadline.geometry.Vector3;
import org.leadline.testing.Csv;
import org.leadline.tools.Monitor;
import org.leadline.tools.Result;
import org.leadline.tools.Tools;
import org.leadline.tools.internal.framework.Cluster;

/** The coordinates are those of PROJ 9.1's cs2cs and cct, without grids. */
class DatumShiftsTest {
    private static final String MADRID = "-3.7,40.4,100";

    /** Runs each task by itself, as another machine would. */
    private static final class Machines implements Monitor, Cluster {
        private final Path folder;

        Machines(Path folder) {
            this.folder = folder;
        }

        @Override
        public long splitPoints() {
            return 1;
        }

        @Override
        public <T> void run(String name, int count, IntFunction<Task<T>> tasks, ObjIntConsumer<T> results) {
            for (int i = 0; i < count; i++) {
                results.accept(SerializationUtils.roundtrip(tasks.apply(i)).run(folder, () -> false), i);
            }
        }
    }

    @TempDir
    Path folder;

    private Result run(String tool, Map<String, Object> usual, Object... pairs) {
        Map<String, Object> values = new HashMap<>(usual);
        values.putAll(Map.of("out", "out.csv", "overwrite", true));
        for (int i = 0; i < pairs.length; i += 2) {
            values.put((String) pairs[i], pairs[i + 1]);
        }
        return Tools.named(tool).run(values, folder, Monitor.NONE);
    }

    private Result export(int from, String points, Object... pairs) {
        Csv.write(folder.resolve("in.csv"), "x,y,z", points);
        return run("export", Map.of("cloud", "in.csv", "cloud-crs", from), pairs);
    }

    private Result georeference(String columns, String place, Object... pairs) {
        Csv.write(
                folder.resolve("nav.csv"),
                "time," + columns + ",height,roll_deg,pitch_deg,yaw_deg",
                "100," + place + ",0,0,0");
        Csv.write(folder.resolve("scan.csv"), "time,x,y,z", "100,0,0,0");
        Csv.write(folder.resolve("mount.json"), "{\"translation_m\": [0, 0, 0], \"rotation_rpy_deg\": [0, 0, 0]}");
        return run("georeference", Map.of("scan", "scan.csv", "nav", "nav.csv", "mount", "mount.json"), pairs);
    }

    private void assertAt(double tolerance, double... expected) {
        double[] row = Csv.numbers(folder.resolve("out.csv"))[0];
        assertThat(Arrays.copyOf(row, expected.length)).containsExactly(expected, within(tolerance));
    }

    private static List<Object> codes(Result result) {
        List<?> shifts = (List<?>) result.figures().getOrDefault("datum_shifts", List.of());
        return shifts.stream()
                .<Object>map(shift -> ((Map<?, ?>) shift).get("code"))
                .toList();
    }

    private String frame() throws IOException {
        return Files.readString(folder.resolve("out.csv.frame.json"));
    }

    @Test
    void theShiftIsThatOfTheSiteAndIsNamed() {
        Result alaska = export(4326, "-149.9,61.2,100", "crs", 26706);
        assertAt(0.001, 344289.661, 6788375.293, 100);
        assertThat(alaska.figures().get("datum_shifts").toString()).contains("EPSG:1176", "Alaska", "accuracy_m=12");
        assertThat(alaska.warnings())
                .singleElement()
                .asString()
                .contains("EPSG:1176", "Alaska", "12 m")
                .doesNotContain("--nav-crs");

        Result madrid = georeference("lon,lat", MADRID, "crs", 23030);
        assertAt(0.001, 440707.182, 4472597.435, 100);
        assertThat(madrid.warnings()).singleElement().asString().contains("EPSG:1633", "1.5 m", "--nav-crs");

        assertThat(codes(export(23030, "440707.182,4472597.435,100", "crs", 4326)))
                .containsExactly("EPSG:1633");
        assertAt(2e-8, -3.7, 40.4);
        georeference(
                "easting,northing", "440707.182,4472597.435,100", "nav-crs", 23030, "heading", "true", "crs", 4326);
        assertAt(2e-8, -3.7, 40.4);
    }

    @Test
    void ofTwoShiftsThatAreAsAccurateTheMoreLocalIsTaken() {
        assertThat(codes(export(4326, "150.8,-29.74,0", "crs", 4202))).containsExactly("EPSG:1666");
    }

    @Test
    void aSurveyThatLeavesTheAreaOfItsShiftHasNoSeam() {
        assertThat(codes(export(4326, MADRID + "\n-3.6,40.4,0\n2,47,0", "crs", 4230)))
                .containsExactly("EPSG:1633");
    }

    @Test
    void aClustersTasksTakeTheShiftOfTheWholeRun() {
        // The second file lies where France's shift would be chosen.
        export(32630, "440600,4472400,100", "out", "a.las");
        export(32630, "697000,4986000,100", "out", "b.las");
        Map<String, Object> values =
                Map.of("cloud", List.of("a.las", "b.las"), "crs", 23030, "tiles", "tiles", "tile-size", 1000);
        Result whole = Tools.named("export").run(values, folder, Monitor.NONE);
        Map<String, Object> again = new HashMap<>(values);
        again.put("tiles", "split");
        Result split = Tools.named("export").run(again, folder, new Machines(folder));
        assertThat(split.figures().get("max")).isEqualTo(whole.figures().get("max"));
        assertThat(codes(split)).containsExactly("EPSG:1633");
    }

    @Test
    void theUserChoosesAnotherAndTheFileRemembersIt() throws IOException {
        Result chosen = export(4326, MADRID, "crs", 23030, "datum-shift", "EPSG:1133");
        assertAt(0.001, 440699.7883, 4472596.4625);
        assertThat(chosen.warnings()).isEmpty();
        assertThat(frame()).contains("TOWGS84[-87, -98, -121, 0, 0, 0, 0]");

        export(4326, MADRID, "crs", 23030, "datum-shift", "EPSG:1133", "out", "chosen.las");
        run("export", Map.of("cloud", "chosen.las", "crs", 4326));
        assertAt(2e-9, -3.7, 40.4);

        assertThat(codes(export(4326, MADRID, "crs", 4230, "datum-shift", "none")))
                .containsExactly("none");
        assertAt(1e-9, -3.7, 40.4);
        assertThat(frame()).doesNotContain("TOWGS84");

        assertThat(export(4326, MADRID, "crs", 23030, "datum-shift", "1612").warnings())
                .singleElement()
                .asString()
                .contains("does not cover the site", "Norway");
        assertThatThrownBy(() -> export(4326, MADRID, "crs", 23030, "datum-shift", "EPSG:1176"))
                .hasMessageContainingAll("EPSG:1176 is not", "EPSG:1633", "EPSG:1145", "9 m");
        assertThatThrownBy(() -> georeference("lon,lat", MADRID, "crs", 32630, "datum-shift", "EPSG:1633"))
                .hasMessageContaining("Leave it out");
    }

    @Test
    void aSiteThatNoShiftCoversIsNamed() {
        assertThat(export(4326, "145.11,14.98,0", "crs", 4675).warnings())
                .anyMatch(warning -> warning.contains("covers the site. The nearest is used: EPSG:"));
        assertThat(export(4326, "-150,37,0", "crs", 4267).warnings())
                .anyMatch(warning -> warning.contains("none is applied") && warning.contains("--datum-shift"));
        assertAt(1e-9, -150, 37);
    }

    @Test
    void coordinateFrameRotationsTurnTheRightWay() throws IOException {
        export(4326, "5.3,52.1,43", "crs", 28992);
        assertAt(0.003, 149024.9378, 456865.1148);
        export(4326, "5.3,52.1,43", "crs", 28992, "datum-shift", "EPSG:15934");
        assertThat(frame()).containsPattern("465.658, -0.40685\\d*, 0.35073\\d*, -1.87034\\d*, 4.0812]");
        export(4326, "16.4,48.2,0", "crs", 31256);
        assertAt(0.005, 5044.8753, 340178.8587);
        // Rotations of minutes of arc, which EPSG gives for the full matrix.
        export(4326, "-63.23,17.65,0", "crs", 10636);
        assertAt(1e-8, -63.2305726407, 17.6492086849);
    }

    @Test
    void earthCentredSystemsAreShiftedInSpace() {
        assertThat(codes(export(4978, "1108066.6440, -4347118.6288, 4518743.5491", "crs", 4954)))
                .containsExactly("EPSG:1946");
        assertAt(0.001, 1108067.178, -4347120.034, 4518743.632);
        export(4954, "1108067.178,-4347120.034,4518743.632", "crs", 4978);
        assertAt(0.001, 1108066.6440, -4347118.6288, 4518743.5491);
        assertThat(codes(export(4954, "1108067.178,-4347120.034,4518743.632", "crs", 2959)))
                .isEmpty();
        assertAt(0.001, 445214.6920, 5027624.1830, 101.1078);
    }

    @Test
    void betweenTwoDatumsEpsgsOwnShiftComesBeforeAWayByWgs84() {
        assertThat(codes(export(28355, "320000,5812000,0", "crs", 7855))).containsExactly("EPSG:8048");
        assertAt(0.001, 320000.4906, 5812001.4721);
        georeference("easting,northing", "320000,5812000,0", "nav-crs", 28355, "heading", "grid", "crs", 7855);
        assertAt(0.001, 320000.4906, 5812001.4721);
        Result same = georeference("lon,lat", MADRID, "nav-crs", 4230, "crs", 4230);
        assertThat(same.warnings()).isEmpty();
        assertAt(1e-9, -3.7, 40.4);
    }

    @Test
    void clippingAndVectorsUseTheSameShift() throws IOException {
        Csv.write(
                folder.resolve("clip.wkt.json"),
                "{\"type\": \"Polygon\", \"coordinates\": "
                        + "[[[-3.70001, 40.39999], [-3.69999, 40.39999], [-3.7, 40.40001], [-3.70001, 40.39999]]]}");
        String points = "440707.182,4472597.435,100\n440698.933,4472597.719,100";
        assertThat(export(23030, points, "clip", "clip.wkt.json").figures()).containsEntry("clipped", 1L);
        assertAt(0.001, 440707.182);

        export(23030, "440707.182,4472597.435,100", "out", "a.geojson", "cell", 0.01, "layer", "footprint");
        assertThat(Files.readString(folder.resolve("a.geojson")))
                .containsPattern("\\[-3.(700000|699999)\\d*,40.(400000|399999)");
    }

    @Test
    void gridNorthIsNorthOnAGridThatCountsSouthwards() {
        Csv.write(folder.resolve("ahead.csv"), "time,x,y,z", "100,10,0,0");
        georeference(
                "easting,northing",
                "0,3000000,0",
                "nav-crs",
                2053,
                "heading",
                "grid",
                "crs",
                2053,
                "scan",
                "ahead.csv");
        assertAt(0.001, 0, 2_999_990);
    }

    @Test
    void aPolarMapWithNoCodeKeepsItsLatitudeOfTrueScale() {
        String wkt = Crs.of(3031).frame().wkt().replaceAll(", AUTHORITY\\[[^]]*]", "");
        Geodetic place = Crs.of(Systems.parse(wkt)).roughly(new Vector3(189134.0276, 1072632.3723, 0));
        assertThat(new double[] {place.longitude(), place.latitude()})
                .containsExactly(new double[] {10, -80}, within(1e-7));
    }

    @Test
    void whatWouldBeWrittenOrReadWronglyIsRefusedByName() {
        assertThatThrownBy(() -> export(4326, "4.4,50.8,0", "crs", 31300))
                .hasMessageContainingAll("EPSG:31300", "EPSG:31370");
        assertThatThrownBy(() -> export(4326, "4.4,50.8,0", "crs", 3410))
                .hasMessageContainingAll("EPSG:3410", "kilometres");
        assertThatThrownBy(() -> export(4326, "-74,4.6,0", "crs", 6247))
                .hasMessageContainingAll("EPSG:6247", "Colombia Urban");
    }
}
