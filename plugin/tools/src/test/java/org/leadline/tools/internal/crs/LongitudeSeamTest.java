package org.leadline.tools.internal.crs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.leadline.testing.Csv;
import org.leadline.testing.RawLas;
import org.leadline.tools.Monitor;
import org.leadline.tools.Result;
import org.leadline.tools.Tools;

/** A line of 106.49 m eastwards at 17 degrees south, 20 m wide, across the meridian where its longitudes wrap. */
class LongitudeSeamTest {
    private static final double LENGTH = 106.486;

    @TempDir
    Path folder;

    private Result run(String tool, Object... pairs) {
        Map<String, Object> values = new HashMap<>(Map.of("overwrite", true));
        if (tool.equals("georeference")) {
            values.putAll(Map.of("scan", "scan.csv", "nav", "nav.csv", "mount", "mount.json"));
        }
        for (int i = 0; i < pairs.length; i += 2) {
            values.put((String) pairs[i], pairs[i + 1]);
        }
        return Tools.named(tool).run(values, folder, Monitor.NONE);
    }

    private void survey(int meridian) {
        List<String> nav = new ArrayList<>(List.of("time,lat,lon,height,roll_deg,pitch_deg,yaw_deg"));
        for (int i = 0; i <= 10; i++) {
            double longitude = meridian - 0.00045 + i * 1e-4;
            nav.add((100 + i) + ",-17," + (longitude > meridian ? longitude - 360 : longitude) + ",0,0,0,90");
        }
        List<String> scan = new ArrayList<>(List.of("time,x,y,z"));
        for (int i = 0; i <= 100; i++) {
            for (int across = -10; across <= 10; across++) {
                scan.add((100 + i / 10.0) + ",0," + across + "," + (20 + across * 0.1));
            }
        }
        Csv.write(folder.resolve("nav.csv"), nav.toArray(String[]::new));
        Csv.write(folder.resolve("scan.csv"), scan.toArray(String[]::new));
        Csv.write(folder.resolve("mount.json"), "{\"translation_m\": [0, 0, 0], \"rotation_rpy_deg\": [0, 0, 0]}");
    }

    private double measure(String file, String sql) throws Exception {
        return new Gdal(folder)
                .run("ogrinfo", "-ro", "-q", "-dialect", "sqlite", "-sql", sql, file).stream()
                        .filter(line -> line.contains(" = "))
                        .mapToDouble(line -> Double.parseDouble(line.substring(line.indexOf(" = ") + 3)))
                        .findFirst()
                        .orElseThrow();
    }

    @ParameterizedTest
    @CsvSource({"180, 32760", "360, 32731"})
    void cloudsAndGridsHaveNoSeam(int meridian, int zone) {
        survey(meridian);
        run("georeference", "crs", 4326, "out", "degrees.las");
        double[] longitudes = Arrays.stream(
                        RawLas.read(folder.resolve("degrees.las")).points())
                .mapToDouble(point -> Math.IEEEremainder(point[0] - meridian, 360))
                .sorted()
                .toArray();
        assertThat(longitudes[0]).isCloseTo(-0.00045, within(1e-8));
        assertThat(longitudes[longitudes.length - 1]).isCloseTo(0.00055, within(1e-8));

        run("georeference", "crs", zone, "out", "direct.csv");
        assertThat(run("export", "cloud", "degrees.las", "crs", zone, "out", "moved.csv")
                        .warnings())
                .isEmpty();
        double[][] direct = Csv.numbers(folder.resolve("direct.csv"));
        double[][] moved = Csv.numbers(folder.resolve("moved.csv"));
        for (int i = 0; i < direct.length; i++) {
            assertThat(Arrays.copyOf(moved[i], 3)).containsExactly(Arrays.copyOf(direct[i], 3), within(3e-4));
        }
        Result grid = run("export", "cloud", "degrees.las", "crs", zone, "cell", 2, "out", "grid.tif");
        assertThat(grid.warnings()).isEmpty();
        assertThat((Long) grid.figures().get("cells")).isBetween(530L, 660L);
    }

    @ParameterizedTest
    @CsvSource({"180, 32760", "360, 32731"})
    void noEdgeOfAVectorRunsRoundTheEarth(int meridian, int zone) throws Exception {
        survey(meridian);
        for (Object[] frame : List.of(new Object[] {"axes", "ned"}, new Object[] {"crs", zone})) {
            run("georeference", frame[0], frame[1], "out", "cloud.las");
            Result result = run(
                    "export", "cloud", "cloud.las", "nav", "nav.csv", "cell", 2, "interval", 1, "out", "all.geojson");
            assertThat(result.warnings()).isEmpty();
            double degree = LENGTH / 0.001;
            assertThat(measure("all.geojson", "SELECT SUM(ST_Length(geometry)) FROM \"all\" WHERE layer = 'tracklines'")
                            * degree)
                    .isCloseTo(LENGTH, within(0.01));
            assertThat(measure("all.geojson", "SELECT MAX(ST_Length(geometry)) FROM \"all\" WHERE layer = 'contours'")
                            * degree)
                    .isBetween(100.0, 115.0);
            // A degree of latitude is 110,669 m here.
            assertThat(measure(
                                    "all.geojson",
                                    "SELECT ST_Area(geometry) * ST_IsValid(geometry) FROM \"all\" WHERE layer = 'footprint'")
                            * degree
                            * 110_669)
                    .isCloseTo((Double) result.figures().get("footprint_m2"), within(10.0));
        }
        run("export", "nav", "nav.csv", "out", "track.gpkg");
        assertThat(measure("track.gpkg", "SELECT SUM(length_m) FROM tracklines"))
                .isCloseTo(LENGTH, within(0.01));
        run("export", "nav", "nav.csv", "crs", 3857, "out", "track.gpkg");
        assertThat(measure("track.gpkg", "SELECT SUM(ST_Length(geom)) FROM tracklines"))
                .isBetween(100.0, 112.0);
    }
}
