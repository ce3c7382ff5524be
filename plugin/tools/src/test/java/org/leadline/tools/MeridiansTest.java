package org.leadline.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.leadline.testing.Csv;

/** Separation grids and clip polygons across 0 and 180 degrees, and grids that must not be applied. */
class MeridiansTest {
    @TempDir
    Path folder;

    @BeforeEach
    void writeCloud() {
        Csv.write(
                folder.resolve("in.csv"),
                "x,y,z",
                "-1,10,100",
                "359,10,101",
                "1,10,102",
                "179,10,103",
                "-179,10,104",
                "181,10,105");
        Csv.write(folder.resolve("in.csv.frame.json"), "{\"format\": 1, \"axes\": \"geographic\", \"epsg\": 4326}");
    }

    private double[] heights(Map<String, Object> flags) throws IOException {
        Map<String, Object> values = new HashMap<>(Map.of("cloud", "in.csv", "out", "out.csv", "overwrite", true));
        values.putAll(flags);
        Tools.named("export").run(values, folder, Monitor.NONE);
        return Files.readAllLines(folder.resolve("out.csv")).stream()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[2]))
                .toArray();
    }

    /** Nodes 90 degrees apart, whose value is a tenth of their longitude from 0 to 270. */
    private void writeGlobalGrid(int west) throws IOException {
        ByteBuffer gtx = ByteBuffer.allocate(40 + 4 * 8)
                .putDouble(0)
                .putDouble(west)
                .putDouble(90)
                .putDouble(90)
                .putInt(2)
                .putInt(4);
        for (int node = 0; node < 8; node++) {
            gtx.putFloat(Math.floorMod(west + 90 * node, 360) / 10f);
        }
        Files.write(folder.resolve("grid.gtx"), gtx.array());
    }

    @Test
    void aGlobalGridHasNoSeam() throws IOException {
        for (int west : new int[] {0, -180}) {
            writeGlobalGrid(west);
            assertThat(heights(Map.of("datum", "X", "separation", "grid.gtx")))
                    .containsExactly(new double[] {99.7, 100.7, 101.9, 85.1, 85.9, 86.9}, within(1e-5));
        }
    }

    @Test
    void heightsAboveSeaLevelAreNotReducedAgain() throws IOException {
        writeGlobalGrid(0);
        Csv.write(folder.resolve("in.csv.frame.json"), """
                {"format": 1, "axes": "geographic", "epsg": 4326, "heights": "datum", "sea_level": true}""");
        assertThatThrownBy(() -> heights(Map.of("datum", "X", "separation", "grid.gtx")))
                .hasMessageContaining("count twice");
        assertThatThrownBy(() -> heights(Map.of("crs", "EPSG:4978"))).hasMessageContaining("from the ellipsoid");
        assertThat(heights(Map.of("datum", "LAT", "datum-height", -2))).startsWith(102);
        Files.delete(folder.resolve("in.csv.frame.json"));
        for (String header : List.of("lon,lat,H-MSL_ft", "x,y,z (ft MSL)")) {
            Csv.write(folder.resolve("in.csv"), header, "1,10,100");
            assertThat(heights(Map.of("cloud-crs", "4326"))).as(header).containsExactly(30.48);
            assertThatThrownBy(() -> heights(Map.of("cloud-crs", "4326", "datum", "X", "separation", "grid.gtx")))
                    .hasMessageContaining("count twice");
        }
    }

    @Test
    void aPolygonCrossesEitherMeridianHoweverItIsWritten() throws IOException {
        String box = "[[[%1$s,9],[%2$s,9],[%2$s,11],[%1$s,11],[%1$s,9]]]";
        for (String parts : List.of(
                box.formatted(178, 182),
                box.formatted(178, -178),
                box.formatted(178, 180) + "," + box.formatted(-180, -178))) {
            Csv.write(folder.resolve("area.geojson"), "{\"type\": \"MultiPolygon\", \"coordinates\": [" + parts + "]}");
            assertThat(heights(Map.of("clip", "area.geojson"))).as(parts).containsExactly(103, 104, 105);
            for (String crs : List.of("EPSG:3857", "EPSG:3832")) {
                assertThat(heights(Map.of("clip", "area.geojson", "crs", crs)))
                        .as(parts + crs)
                        .containsExactly(new double[] {103, 104, 105}, within(1e-3));
            }
        }
        for (String parts : List.of(box.formatted(-2, 2), box.formatted(358, 2))) {
            Csv.write(folder.resolve("area.geojson"), "{\"type\": \"Polygon\", \"coordinates\": " + parts + "}");
            assertThat(heights(Map.of("clip", "area.geojson"))).as(parts).containsExactly(100, 101, 102);
        }
    }

    @Test
    void aGeoTiffThatIsCutAnywhereIsRefused() throws IOException {
        Csv.write(folder.resolve("map.csv"), "x,y,z", "500000,6000000,40", "500010,6000010,40");
        Map<String, Object> grid = Map.of("cloud", "map.csv", "cloud-crs", "EPSG:32633", "cell", 1, "out", "whole.tif");
        Tools.named("export").run(grid, folder, Monitor.NONE);
        byte[] whole = Files.readAllBytes(folder.resolve("whole.tif"));
        for (int length : new int[] {6, 100, whole.length / 2, whole.length - 8}) {
            Files.write(folder.resolve("cut.tif"), Arrays.copyOf(whole, length));
            assertThatThrownBy(() -> heights(Map.of("datum", "X", "separation", "cut.tif")))
                    .hasMessageEndingWith("cut.tif is truncated. Copy it again.");
        }
        assertThat(folder.resolve("out.csv")).doesNotExist();
    }
}
