package org.leadline.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.leadline.testing.SharedData;

class ExportDeliverablesTest {
    private static final String UTM = "{\"format\": 1, \"axes\": \"projected\", \"epsg\": 32633}";

    @TempDir
    Path folder;

    private Result export(Object cloud, String out, Object... pairs) {
        Map<String, Object> values =
                new HashMap<>(Map.of("cloud", cloud, out.contains(".") ? "out" : "tiles", out, "overwrite", true));
        for (int i = 0; i < pairs.length; i += 2) {
            values.put((String) pairs[i], pairs[i + 1]);
        }
        return Tools.named("export").run(values, folder, Monitor.NONE);
    }

    private void write(String name, String... lines) throws IOException {
        Files.write(folder.resolve(name), List.of(lines));
    }

    private List<String> lines(String name) throws IOException {
        return Files.readAllLines(folder.resolve(name));
    }

    private double[] column(String name, int index) throws IOException {
        return lines(name).stream()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[index]))
                .toArray();
    }

    private static long count(Result result, String key) {
        return ((Number) Objects.requireNonNull(result.figures().get(key))).longValue();
    }

    @Test
    void aConstantIsSubtractedAndNamedInACompoundCrsOnce() throws IOException {
        write("in.csv", "easting,northing,height", "500000,6000000,10");
        write("in.csv.frame.json", UTM);
        export("in.csv", "a.laz", "datum", "EPSG:5714", "datum-height", 42.5);
        assertThat(Files.readString(folder.resolve("a.laz"), StandardCharsets.ISO_8859_1))
                .contains("COMPD_CS[", "VERT_CS[\"MSL height\"", "\"5714\"");
        export("a.laz", "b.csv", "depths", true);
        assertThat(lines("b.csv").get(0)).startsWith("easting,northing,depth,");
        assertThat(column("b.csv", 2)).containsExactly(32.5);
        assertThat(Files.readString(folder.resolve("b.csv.frame.json")))
                .contains("\"z_positive\": \"down\"", "MSL height");
        export("b.csv", "c.csv");
        assertThat(column("c.csv", 2)).containsExactly(-32.5);
        assertThat(lines("c.csv").get(0)).startsWith("x,y,z,");
        assertThat(folder.resolve("c.csv.frame.json")).content().contains("\"z_positive\": \"up\"");
        export("b.csv", "named.csv", "name-axes", true);
        assertThat(lines("named.csv").get(0)).startsWith("easting,northing,height,");
        export("a.laz", "d.ply");
        export("a.laz", "e.las", "las-version", "1.2");
        for (String reduced : List.of("a.laz", "c.csv", "d.ply", "e.las")) {
            assertThatThrownBy(() -> export(reduced, "x.las", "datum", "LAT", "datum-height", 1))
                    .hasMessageContaining("already reduced to MSL height");
        }
        assertThatThrownBy(() -> export("in.csv", "x.las", "datum", "LAT")).hasMessageContaining("--datum-height");
        assertThatThrownBy(() -> export("in.csv", "x.las", "datum", "EPSG:5715", "datum-height", 0))
                .hasMessageContaining("not a height in metres");
        assertThatThrownBy(() -> export(List.of("in.csv", "a.laz"), "x.las")).hasMessageContaining("one --datum");
    }

    @Test
    void aTideMakesDepthsShallowerAndCoversOnlyItsOwnTimes() throws IOException {
        write("in.csv", "north,east,down,time", "0,0,20,1150", "0,0,20,1600", "0,0,20,9000", "0,0,20,99999");
        write("tide.csv", "time,tide_cm", "1000,100", "1600,300", "2200,250", "20000,0");
        assertThatThrownBy(() -> export("in.csv", "a.csv", "datum", "LAT", "tide", "tide.csv"))
                .hasMessageContaining("--heights water-surface");
        assertThatThrownBy(
                        () -> export("in.csv", "a.csv", "datum", "LAT", "tide", "tide.csv", "heights", "water-surface"))
                .hasMessageContaining("the time 9000");
        assertThat(folder.resolve("a.csv")).doesNotExist();
        Result result = export(
                "in.csv",
                "a.csv",
                "datum",
                "LAT",
                "tide",
                "tide.csv",
                "heights",
                "water-surface",
                "drop-unreduced",
                true);
        assertThat(column("a.csv", 2)).containsExactly(18.5, 17);
        assertThat(count(result, "unreduced")).isEqualTo(2);
        assertThat(Files.readString(folder.resolve("a.csv.frame.json"))).contains("LAT");
    }

    @Test
    void aTideInUtcMeetsACloudInGpsTime() throws IOException {
        // 2024-01-01T00:05:00Z is 1704067500 - 315964800 + 18 - 1e9 in adjusted GPS time.
        write("in.csv", "east,north,up,gps_time", "0,0,-20,388102718");
        write("tide.csv", "time,tide", "2024-01-01T00:00:00Z,1", "2024-01-01T00:10:00Z,2");
        export("in.csv", "a.csv", "datum", "LAT", "tide", "tide.csv", "heights", "water-surface");
        assertThat(column("a.csv", 2)).containsExactly(-18.5);
    }

    @Test
    void georeferenceRecordsHeightsThatCameFromDepths() throws IOException {
        write(
                "nav.csv",
                "time,latitude,longitude,depth,roll,pitch,yaw",
                "1000,54,15,18,0,0,0",
                "1000.5,54,15,18,0,0,0",
                "1001,54,15,18,0,0,0");
        write("mount.json", "{\"translation_m\": [0, 0, 0], \"rotation_rpy_deg\": [0, 0, 0]}");
        write("scan.csv", "time,x,y,z", "1000.5,0,0,2");
        write("tide.csv", "time,tide", "900,1.25", "1100,1.25");
        Tools.named("georeference")
                .run(
                        Map.of("nav", "nav.csv", "scan", "scan.csv", "mount", "mount.json", "out", "ned.laz"),
                        folder,
                        Monitor.NONE);
        assertThatThrownBy(() -> export("ned.laz", "a.csv", "datum", "LAT", "tide", "tide.csv"))
                .hasMessageContaining("EPSG:32633");
        assertThatThrownBy(() -> export("ned.laz", "a.csv", "crs", 32633, "datum", "LAT", "separation", "tide.csv"))
                .hasMessageContaining("Use --tide");
        export("ned.laz", "a.csv", "crs", 32633, "datum", "LAT", "tide", "tide.csv");
        assertThat(column("a.csv", 0)[0]).isCloseTo(500_000, within(1e-4));
        assertThat(column("a.csv", 2)[0]).isCloseTo(-18.75, within(1e-4));
    }

    private void writeGtx() throws IOException {
        ByteBuffer gtx = ByteBuffer.allocate(64)
                .putDouble(54)
                .putDouble(350)
                .putDouble(1)
                .putDouble(1)
                .putInt(2)
                .putInt(3);
        gtx.putFloat(40)
                .putFloat(44)
                .putFloat(-88.8888f)
                .putFloat(48)
                .putFloat(60)
                .putFloat(50);
        Files.write(folder.resolve("grid.gtx"), gtx.array());
        write("in.csv", "longitude,latitude,height", "-9.75,54.5,10", "-8.5,54.5,10", "-10.1,54.5,10");
        write("in.csv.frame.json", "{\"format\": 1, \"axes\": \"geographic\", \"epsg\": 4326}");
    }

    private void checkSeparation(String grid) throws IOException {
        assertThatThrownBy(() -> export("in.csv", "a.csv", "datum", "CD", "separation", grid))
                .hasMessageContaining("--drop-unreduced");
        Result result = export("in.csv", "a.csv", "datum", "CD", "separation", grid, "drop-unreduced", true);
        // Halfway between 41 and 51.
        assertThat(column("a.csv", 2)).containsExactly(10 - 46);
        assertThat(count(result, "unreduced")).isEqualTo(2);
    }

    @Test
    void aSeparationIsSubtractedWhereAllItsNodesAreKnown() throws IOException {
        writeGtx();
        checkSeparation("grid.gtx");
    }

    @Test
    void gdalsGeoTiffOfTheGridGivesTheSame() throws IOException, InterruptedException {
        assumeTrue(
                Files.isExecutable(Path.of("/usr/bin/gdal_translate")), "GDAL is not installed; .ci/run installs it");
        writeGtx();
        call(
                "gdal_translate",
                "-mo",
                "AREA_OR_POINT=Point",
                "-co",
                "COMPRESS=DEFLATE",
                "-co",
                "PREDICTOR=3",
                "grid.gtx",
                "grid.tif");
        checkSeparation("grid.tif");
        call("gdal_translate", "-a_srs", "EPSG:4326+6360", "grid.gtx", "feet.tif");
        assertThatThrownBy(() -> export("in.csv", "b.csv", "datum", "CD", "separation", "feet.tif"))
                .hasMessageContaining("its unit is US survey foot");
    }

    @Test
    void clipsToWktWithAHoleAndToGeoJsonOnTheEarth() throws IOException {
        write("in.csv", "north,east,down", "1,8,0", "8,1,0", "2,5,0", "200,0,0");
        write("in.csv.frame.json", "{\"format\": 1, \"axes\": \"ned\", \"origin\": [54, 15, 0]}");
        write("area.wkt", "POLYGON ((0 0, 10 0, 10 4, 0 4, 0 0), (4 1, 6 1, 6 3, 4 3, 4 1))");
        assertThat(count(export("in.csv", "a.csv", "clip", "area.wkt"), "clipped"))
                .isEqualTo(3);
        assertThat(column("a.csv", 1)).containsExactly(8);
        // From 111 m to 334 m north of the origin.
        write(
                "area.geojson",
                "{\"type\": \"Feature\", \"properties\": null, \"geometry\": {\"type\": \"Polygon\", \"coordinates\":",
                "[[[14.99, 54.001], [15.01, 54.001], [15.01, 54.003], [14.99, 54.003], [14.99, 54.001]]]}}");
        export("in.csv", "a.csv", "clip", "area.geojson");
        assertThat(column("a.csv", 0)).containsExactly(200);
        assertThat(count(export("in.csv", "a.csv", "clip", "area.geojson", "crs", 32633), "points"))
                .isEqualTo(1);
        assertThatThrownBy(() -> export("in.csv", "b.csv", "clip", "area.wkt", "crs", 32633))
                .hasMessageContaining("all are outside");
        write("bow.wkt", "POLYGON ((0 0, 1 1, 1 0, 0 1, 0 0))");
        assertThatThrownBy(() -> export("in.csv", "b.csv", "clip", "bow.wkt"))
                .hasMessageContaining("Self-intersection");
    }

    /** A lattice of 400 by 400 points 0.05 m apart around zero, and three strays above it. */
    private void writeSeabed() throws IOException {
        StringBuilder text = new StringBuilder("north,east,down,time\n");
        for (int i = 0; i < 160_000; i++) {
            text.append(i / 400 * 50 - 9975)
                    .append("e-3,")
                    .append(i % 400 * 50 - 9975)
                    .append("e-3,20.1,")
                    .append(i)
                    .append('\n');
        }
        write("in.csv", text + "1,1,15,160000", "1,1.01,15,160001", "-3,2,18,160002");
    }

    @Test
    void straysAreFlaggedAndKeptWhileTheRestIsThinnedAndTiled() throws IOException {
        writeSeabed();
        Result result = export("in.csv", "tiles", "strays", true, "thin", 1, "tile-size", 10, "tile-format", "csv");
        assertThat(count(result, "strays")).isEqualTo(3);
        assertThat(count(result, "thinned")).isEqualTo(160_000 - 400);
        assertThat(folder.resolve("tiles").toFile().list())
                .containsExactlyInAnyOrder("e0_n0.csv", "e-10_n0.csv", "e0_n-10.csv", "e-10_n-10.csv");
        assertThat(lines("tiles/e0_n-10.csv")).hasSize(102).startsWith("north,east,down,time,classification,withheld");
        assertThat(lines("tiles/e0_n-10.csv").get(101))
                .startsWith("-3.000000,2.000000,18.000000,")
                .endsWith(",7,1");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("in.csv", "tiles");
    }

    @Test
    void anotherReaderWalksTheOctreeAndGetsEveryPoint() throws IOException, InterruptedException {
        writeSeabed();
        export("in.csv", "a.copc.laz");
        assertThat(count(export("a.copc.laz", "back.ply"), "points")).isEqualTo(160_003);
        Path library = SharedData.checkout().resolve(".ci/copc/node_modules/copc");
        assumeTrue(Files.isDirectory(library), "npm's copc is not installed; .ci/run installs it");
        Path script = SharedData.checkout().resolve("plugin/tools/src/test/resources/copc-walk.js");
        assertThat(Integer.parseInt(call("node", script.toString(), library.toString(), "a.copc.laz", "walked.csv")
                        .strip()))
                .isGreaterThan(1);
        List<String> walked = lines("walked.csv");
        List<String> given = lines("in.csv");
        assertThat(walked.size()).isEqualTo(given.size());
        double worst = 0;
        for (int i = 1; i < given.size(); i++) {
            String[] theirs = walked.get(i).split(",", -1);
            String[] ours = given.get(i).split(",", -1);
            for (int axis = 0; axis < 4; axis++) {
                worst = Math.max(worst, Math.abs(Double.parseDouble(theirs[axis]) - Double.parseDouble(ours[axis])));
            }
        }
        assertThat(worst).isLessThan(1e-6);
        assertThatThrownBy(() -> export("in.csv", "b.copc.laz", "las-version", "1.2"))
                .hasMessageContaining("COPC");
    }

    private String call(String... command) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(said).isZero();
        return said;
    }
}
