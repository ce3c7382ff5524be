package org.leadline.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.leadline.testing.Csv;

/** GDAL's tools are the independent reader. */
class MapExportsTest {
    private static final String NAV_HEADER = "time,lat,lon,height,roll_deg,pitch_deg,yaw_deg";

    @TempDir
    Path folder;

    private Result export(String out, Object... pairs) {
        Map<String, Object> values = new HashMap<>(Map.of("out", out, "overwrite", true));
        for (int i = 0; i < pairs.length; i += 2) {
            values.put((String) pairs[i], pairs[i + 1]);
        }
        return Tools.named("export").run(values, folder, Monitor.NONE);
    }

    private String gdal(String... command) throws IOException, InterruptedException {
        Process process;
        try {
            process = new ProcessBuilder(command)
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .start();
        } catch (IOException missing) {
            return abort("GDAL's tools are not installed.");
        }
        String text = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(text).isZero();
        assertThat(text).doesNotContain("Warning", "ERROR");
        return text;
    }

    private double[] bandsAt(String file, String system, double x, double y) throws Exception {
        return gdal("gdallocationinfo", "-valonly", system, file, "" + x, "" + y)
                .lines()
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    private double[] query(String file, String sql) throws Exception {
        return gdal("ogrinfo", "-ro", "-q", "-dialect", "sqlite", "-sql", sql, file)
                .lines()
                .filter(line -> line.contains(" = "))
                .mapToDouble(line -> Double.parseDouble(line.substring(line.indexOf(" = ") + 3)))
                .toArray();
    }

    /** A PLY cloud with x, y, z, sigma_vertical and withheld. */
    private String cloud(String name, String frame, List<String> rows) {
        List<String> lines = new ArrayList<>(List.of(
                "ply",
                "format ascii 1.0",
                "comment leadline frame {\"format\":" + " 1, " + frame + "}",
                "element vertex " + rows.size()));
        Stream.of("x", "y", "z", "sigma_vertical").forEach(field -> lines.add("property double " + field));
        lines.addAll(List.of("property uchar withheld", "end_header"));
        lines.addAll(rows);
        Csv.write(folder.resolve(name), lines.toArray(String[]::new));
        return name;
    }

    /**
     * 20 m square about a point, rising 0.1 a metre along x, with a hole of 4 m around (5, 5). Cells of 1 m hold four
     * points.
     */
    private static List<String> slope(double x0, double y0) {
        List<String> rows = new ArrayList<>();
        for (double x = -9.75; x < 10; x += 0.5) {
            for (double y = -9.75; y < 10; y += 0.5) {
                if (Math.max(Math.abs(x - 5), Math.abs(y - 5)) > 2) {
                    rows.add((x0 + x) + " " + (y0 + y) + " " + (20 + 0.1 * x) + (x < 0 ? " 0.01 0" : " 0.05 0"));
                }
            }
        }
        rows.add((x0 + 0.5) + " " + (y0 + 0.5) + " 500 0.01 1");
        return rows;
    }

    @Test
    void aProjectedCloudIsInItsPlace() throws Exception {
        // 45 N, 15 E is 500000, 4982950.400 in UTM zone 33.
        String cloud =
                cloud("it's \"a\"); --.ply", "\"axes\": \"projected\", \"epsg\": 32633", slope(500_000, 4_982_950));
        assertThat(export("a.tif", "cloud", cloud).figures())
                .containsEntry("cell_m", 1.0)
                .containsEntry("flagged", 1L);
        assertThat(gdal("gdalinfo", "a.tif"))
                .contains(
                        "ID[\"EPSG\",32633]]",
                        "Size is 20, 20",
                        "Description = height",
                        "Description = uncertainty",
                        "NoData Value=-99999",
                        "positive up");
        double scatter = 0.05 / Math.sqrt(3);
        assertThat(bandsAt("a.tif", "-wgs84", 15.000005, 45))
                .containsExactly(new double[] {20.05, 4, 0.05, scatter, 0}, within(1e-5));
        assertThat(bandsAt("a.tif", "-wgs84", 14.999995, 45))
                .containsExactly(new double[] {19.95, 4, scatter, scatter, 0}, within(1e-5));
        assertThat(bandsAt("a.tif", "-geoloc", 500_005.5, 4_982_955.5)).containsOnly(-99_999);

        assertThat(export("b.tif", "cloud", cloud, "fill", 2).figures())
                .extractingByKey("filled_cells")
                .isNotEqualTo(16L);
        assertThat(export("b.tif", "cloud", cloud, "fill", 5, "quantity", "depth")
                        .figures())
                .containsEntry("filled_cells", 16L);
        assertThat(bandsAt("b.tif", "-geoloc", 500_005.5, 4_982_955.5))
                .containsExactly(new double[] {-20.55, 0, -99_999, -99_999, 1}, within(1e-5));

        export("d.tif", "cloud", cloud, "datum", "EPSG:5941", "datum-height", 40);
        assertThat(gdal("gdalinfo", "d.tif")).contains("COMPOUNDCRS", "ID[\"EPSG\",5941]");
        assertThat(bandsAt("d.tif", "-geoloc", 500_000.5, 4_982_950.5)[0]).isCloseTo(-19.95, within(1e-5));

        export("a?b.gpkg", "cloud", cloud, "interval", 0.25);
        assertThat(gdal("ogrinfo", "-ro", "-al", "a?b.gpkg"))
                .contains("ID[\"EPSG\",32633]]", "source (String) = " + cloud);
        assertThat(query("a?b.gpkg", "SELECT ST_MinX(geom), ST_Length(geom) FROM contours WHERE height = 19.5"))
                .containsExactly(new double[] {499_995, 19}, within(1e-4));
        assertThat(query("a?b.gpkg", "SELECT ST_Area(geom), ST_IsValid(geom) FROM footprint"))
                .containsExactly(384, 1);
        export("c.geojson", "cloud", cloud, "interval", 0.25);
        assertThat(gdal("ogrinfo", "-ro", "-al", "c.geojson")).contains("WGS 84", "source (String) = " + cloud);
        assertThat(query("c.geojson", "SELECT ST_MinX(geometry), ST_MinY(geometry) FROM c WHERE height = 20"))
                .containsExactly(new double[] {15, 45 - 9.9 / 0.9996 / 111_131.8}, within(1e-8));
    }

    @Test
    void aNedCloudIsInItsPlaceOnItsOwnMapOrAnother() throws Exception {
        // At 45 N a degree is 111131.8 m north and 78846.8 m east. The point is 105.5 m north, 195.5 m east and 20.55 m
        // down.
        String cloud = cloud("ned.ply", "\"axes\": \"ned\", \"origin\": [45, 15, -10]", slope(100, 200));
        double latitude = 45 + 105.5 / 111_131.8;
        double longitude = 15 + 195.5 / 78_846.8;
        export("a.tif", "cloud", cloud);
        assertThat(gdal("gdalinfo", "a.tif")).contains("Transverse Mercator", "Description = depth", "positive down");
        assertThat(bandsAt("a.tif", "-wgs84", longitude, latitude)[0]).isCloseTo(20.55, within(1e-5));
        export("b.tif", "cloud", cloud, "crs", "EPSG:32633", "quantity", "height", "cell", 0.5);
        // The Earth falls 4 mm below the tangent plane there.
        assertThat(bandsAt("b.tif", "-wgs84", 15 + 195.25 / 78_846.8, 45 + 105.25 / 111_131.8)[0])
                .isCloseTo(-30.521, within(0.001));

        export("a.gpkg", "cloud", cloud, "layer", "contours", "interval", 0.25);
        gdal("ogr2ogr", "-t_srs", "EPSG:4326", "-lco", "COORDINATE_PRECISION=10", "gdal.geojson", "a.gpkg");
        export("contours.geojson", "cloud", cloud, "layer", "contours", "interval", 0.25);
        String corner = "SELECT ST_MinX(geometry), ST_MinY(geometry) FROM contours WHERE depth = 20";
        assertThat(query("contours.geojson", corner))
                .containsExactly(query("gdal.geojson", corner), within(2e-9))
                .containsExactly(new double[] {15 + 190.5 / 78_846.8, 45 + 100 / 111_131.8}, within(1e-7));
    }

    @Test
    void aCloudFarFromItsZoneIsWarnedOf() {
        String cloud = cloud("feet.ply", "\"axes\": \"projected\", \"epsg\": 32633", slope(1_640_000, 4_982_950));
        assertThat(export("a.tif", "cloud", cloud).warnings())
                .anyMatch(warning -> warning.contains("outside the area of use"));
    }

    @Test
    void aCloudWithNoOriginGetsAnEngineeringFrame() throws Exception {
        String cloud = cloud("ned.ply", "\"axes\": \"ned\"", slope(0, 0));
        assertThat(export("a.tif", "cloud", cloud).warnings())
                .anyMatch(warning -> warning.contains("engineering frame"));
        assertThatThrownBy(() -> export("a.geojson", "cloud", cloud)).hasMessageContaining("--origin");
        assertThatThrownBy(() -> export("a.las", "cloud", cloud, "cell", 1)).hasMessageContaining("--cell is for");
        assertThat(Survey.in(folder).fileNames()).noneMatch(name -> name.startsWith(".") || name.endsWith("geojson"));
        export("a.gpkg", "cloud", cloud);
        assertThat(gdal("gdalinfo", "a.tif")).contains("ENGCRS");
        assertThat(gdal("ogrinfo", "-ro", "-so", "-al", "a.gpkg")).contains("ENGCRS");
    }

    @Test
    void tracksAreWrittenAsSbetTableAndLines() throws Exception {
        // Sunday 2021-01-03 began GPS week 2139, when GPS time was 18 s ahead.
        Csv.write(
                folder.resolve("nav.csv"),
                NAV_HEADER,
                "2021-01-03T00:01:00Z,45,15,-10,1,2,30",
                "2021-01-03T00:01:01Z,45,15.00001,-11,1,2,30",
                "2021-01-03T00:01:02Z,45,15.00002,-12,1,2,30",
                "2021-01-03T01:00:00Z,45.1,15,0,1,2,30",
                "2021-01-03T01:00:01Z,45.1,15,-1,1,2,30");
        assertThat(export("a.out", "nav", "nav.csv").figures()).containsEntry("gps_week", 2139L);
        double[] records = new double[5 * 17];
        ByteBuffer.wrap(Files.readAllBytes(folder.resolve("a.out")))
                .order(ByteOrder.LITTLE_ENDIAN)
                .asDoubleBuffer()
                .get(records);
        assertThat(Arrays.copyOf(records, 17))
                .containsExactly(
                        new double[] {
                            78, 0.7853982, 0.2617994, -10, 0, -0.788467, -1, 0.0174533, 0.0349066, 0.5235988, 0, 0, 0,
                            0, 0, 0, 0
                        },
                        within(1e-6));
        export("back.csv", "nav", "a.out");
        assertThat(Csv.lines(folder.resolve("back.csv")).get(4))
                .endsWith(",45.10000000000,15.00000000000,0.000000,1.0000000,2.0000000,30.0000000");
        export("utm.csv", "nav", "back.csv", "crs", "EPSG:32633");
        assertThat(Csv.lines(folder.resolve("utm.csv")).get(1)).contains(",500000.000000,4982950.400");
        for (String name : List.of("tracklines.gpkg", "tracklines.geojson")) {
            assertThat(export(name, "nav", "nav.csv").figures()).containsEntry("tracklines", 2L);
            assertThat(gdal("ogrinfo", "-ro", "-al", name))
                    .contains("ID[\"EPSG\",4326]]", "Extent: (15.000000," + " 45.000000) - (15.000020, 45.100000)");
        }
    }
}
