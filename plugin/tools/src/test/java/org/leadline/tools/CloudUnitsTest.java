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
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.leadline.testing.Csv;
import org.leadline.testing.RawLas;

/** Clouds in feet, with depths and in compound CRSs. Places in other CRSs are those of PROJ's cs2cs. */
class CloudUnitsTest {
    private static final double US_FOOT = 1200.0 / 3937;
    private static final double[] LONG_ISLAND = {984_250, 194_000, 100};
    private static final double[] UTM = {500_000, 4_500_000, 100};
    private static final String NAD83 = """
            GEOGCS["GCS_North_American_1983",DATUM["D_North_American_1983",SPHEROID["GRS_1980",6378137.0,298.257222101]],\
            PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]]""";
    private static final String ESRI = """
            PROJCS["Long_Island",%s,PROJECTION["Lambert_Conformal_Conic"],PARAMETER["False_Easting",984250.0],\
            PARAMETER["False_Northing",0.0],PARAMETER["Central_Meridian",-74.0],\
            PARAMETER["Standard_Parallel_1",41.0333333333333],PARAMETER["Standard_Parallel_2",40.6666666666667],\
            PARAMETER["Latitude_Of_Origin",40.1666666666667],UNIT["Foot_US",0.3048006096012192]],\
            VERTCS["NAVD_1988",VDATUM["North_American_Vertical_Datum_1988"],PARAMETER["Direction",-1.0],\
            UNIT["Foot_US",0.3048006096012192]]""".formatted(NAD83);
    private static final String WKT2 = """
            COMPOUNDCRS["c",PROJCRS["p",BASEGEOGCRS["NAD83",DATUM["North American Datum 1983",
            ELLIPSOID["GRS 1980",6378137,298.257222101,LENGTHUNIT["metre",1]]]],
            CONVERSION["z",METHOD["Transverse Mercator"],PARAMETER["Latitude of natural origin",0],
            PARAMETER["Longitude of natural origin",-75.5,ANGLEUNIT["degree",0.0174532925199433]],
            PARAMETER["Scale factor at natural origin",0.9996],PARAMETER["False easting",304.8,LENGTHUNIT["metre",1]],
            PARAMETER["False northing",0]],CS[Cartesian,2],AXIS["(E)",east],AXIS["(N)",north],LENGTHUNIT["foot",0.3048]],
            VERTCRS["Harbour depth",VDATUM["Harbour"],CS[vertical,1],AXIS["D",down,LENGTHUNIT["foot",0.3048]]]]""";

    @TempDir
    Path folder;

    private Result run(String tool, Object... pairs) {
        Map<String, Object> values = new HashMap<>();
        for (int i = 0; i < pairs.length; i += 2) {
            values.put((String) pairs[i], pairs[i + 1]);
        }
        return Tools.named(tool).run(values, folder, Monitor.NONE);
    }

    private Result export(Object cloud, String out, Object... pairs) {
        Stream<Object> files = Stream.of("cloud", cloud, out.contains(".") ? "out" : "tiles", out, "overwrite", true);
        return run("export", Stream.concat(files, Stream.of(pairs)).toArray());
    }

    private String las(String crs, double[]... points) throws IOException {
        ForeignLas.write(folder.resolve("in.las"), crs, points);
        return "in.las";
    }

    private double[] firstRow(String cloud, Object... pairs) throws IOException {
        export(cloud, "out.csv", pairs);
        String row = Files.readAllLines(folder.resolve("out.csv")).get(1);
        return Stream.of(row.split(","))
                .limit(3)
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    private static double figure(Result result, String key) {
        return ((Number) Objects.requireNonNull(result.figures().get(key))).doubleValue();
    }

    /** Forty points square, a map unit apart. */
    private static double[][] lattice(double[] corner) {
        return IntStream.range(0, 1600)
                .mapToObj(
                        i -> new double[] {corner[0] + i % 40 + 0.5, corner[1] + Math.floorDiv(i, 40) + 0.5, corner[2]})
                .toArray(double[][]::new);
    }

    @Test
    void keysGiveZItsUnitAndDirectionThemselvesOrByACode() throws IOException {
        Map<String, Double> heights = Map.of(
                "3072=26918 4099=9003", 100 * US_FOOT,
                "3072=26918 4096=5103 4099=9002", 30.48,
                "3072=26918 4096=6360", 100 * US_FOOT,
                "3072=26918 4096=6360 4099=9001", 100.0,
                "3072=32618 4096=5715", -100.0,
                "3072=32618 4096=6358", -100 * US_FOOT,
                "3072=8767", 100 * US_FOOT);
        for (Map.Entry<String, Double> entry : heights.entrySet()) {
            assertThat(firstRow(las(entry.getKey(), UTM))[2])
                    .as(entry.getKey())
                    .isCloseTo(entry.getValue(), within(1e-6));
        }
        assertThat(firstRow(las("3072=32618 4096=5715", UTM), "depths", true)[2])
                .isEqualTo(100);
        assertThat(export("in.las", "a.tif", "cell", 2).figures()).containsEntry("range_m", List.of(-100.0, -100.0));
    }

    @Test
    void convertedHeightsGetTheVerticalCrsInMetresAndACopyKeepsItsFeet() throws IOException {
        las("3072=2263 3076=9003 4096=5703 4099=9003", LONG_ISLAND);
        export("in.las", "moved.las", "crs", "EPSG:26918");
        assertThat(RawLas.read(folder.resolve("moved.las")).points()[0])
                .containsExactly(new double[] {584_483.4112, 4_505_842.8368, 30.4801}, within(1e-3));
        assertThat(ForeignLas.wkt(folder.resolve("moved.las")))
                .contains("UNIT[\"metre\", 1], AXIS[\"Up\", UP], AUTHORITY[\"EPSG\",\"5703\"]");
        export("in.las", "copy.las");
        export("copy.las", "back.las", "las-version", "1.2");
        assertThat(ForeignLas.keys(folder.resolve("back.las")))
                .containsAllEntriesOf(Map.of(3072, 2263, 4096, 6360, 4099, 9003));
        assertThat(RawLas.read(folder.resolve("back.las")).points()[0]).containsExactly(LONG_ISLAND);
        assertThat(firstRow("copy.las")[2]).isCloseTo(30.480061, within(1e-6));
        export(List.of("copy.las", "moved.las"), "both.las", "crs", "EPSG:26918");
        assertThat(RawLas.read(folder.resolve("both.las")).points()[0][2]).isCloseTo(30.4801, within(1e-4));
    }

    @Test
    void theUnitOfTheKeysOverridesThatOfTheirCode() throws IOException {
        // The false easting of EPSG:26995 is 700 km, on the meridian of 90 degrees 20 minutes west.
        las("1024=1 3072=26995 3076=9003", new double[] {700_000 / US_FOOT, 1e6, 0});
        assertThat(firstRow("in.las", "crs", "EPSG:4269")[0]).isCloseTo(-90 - 1 / 3.0, within(1e-8));
        assertThat(firstRow("in.las", "cloud-crs", "EPSG:26995+6360")[0]).isCloseTo(700_000, within(1e-4));
        export("in.las", "a.las");
        assertThat(RawLas.read(folder.resolve("a.las")).points()[0])
                .containsExactly(new double[] {700_000, 1e6 * US_FOOT, 0}, within(1e-4));
    }

    @Test
    void aCrsWithNoCodeIsReadFromEachFlavourOfWktAndFromKeys() throws IOException {
        assertThat(firstRow(las(ESRI, LONG_ISLAND), "crs", "EPSG:26918"))
                .containsExactly(new double[] {584_483.4112, 4_505_842.8368, -30.4801}, within(1e-3));
        export("in.las", "a.las", "las-version", "1.2");
        assertThat(ForeignLas.keys(folder.resolve("a.las"))).containsEntry(3072, 2263);

        assertThat(firstRow(las(WKT2, new double[] {1000, 0, 100}), "crs", "EPSG:4269"))
                .containsExactly(new double[] {-75.5, 0, -30.48}, within(1e-6));
        assertThat(export("in.las", "a.las", "las-version", "1.2").warnings())
                .anyMatch(text -> text.contains("no EPSG code"));
        assertThat(firstRow("a.las")).containsExactly(new double[] {1000, 0, -30.48}, within(1e-4));

        las(
                "1024=1 2048=4269 3072=32767 3075=8 3076=9003 3078=41.0333333333333 3079=40.6666666666667"
                        + " 3084=-74.0 3085=40.1666666666667 3086=984250.0 4099=9003",
                LONG_ISLAND);
        assertThat(export("in.las", "a.las").warnings()).isEmpty();
        assertThat(firstRow("a.las", "crs", "EPSG:26918"))
                .containsExactly(new double[] {584_483.4112, 4_505_842.8368, 30.4801}, within(1e-3));
    }

    @Test
    void everyLasHasTheRecordThatItsVersionRequires() throws IOException {
        for (String name : List.of("a.las", "a.copc.laz")) {
            export(las("1024=1 3072=32733", UTM), name);
            assertThat(RawLas.read(folder.resolve(name)).globalEncoding()).isEqualTo(16);
            assertThat(ForeignLas.wkt(folder.resolve(name)))
                    .contains("\"central_meridian\",15]", "10000000")
                    .endsWith("\"32733\"]]");
        }
        export(las("1024=1 3072=7415", new double[] {155_000, 463_000, 5}), "compound.las");
        export("compound.las", "keys.las", "las-version", "1.2");
        assertThat(ForeignLas.keys(folder.resolve("keys.las"))).containsAllEntriesOf(Map.of(3072, 28_992, 4096, 5709));
        assertThat(export(las("1024=1 3072=32767 3075=22", UTM), "a.las").warnings())
                .anyMatch(text -> text.contains("no WKT could be made"));
        assertThat(ForeignLas.keys(folder.resolve("a.las"))).containsEntry(3075, 22);
    }

    @Test
    void aLocalFrameHasTwoAxesAndAVerticalOneAndSurvivesAnotherProgramsCopy() throws IOException {
        Csv.write(folder.resolve("in.csv"), "north,east,down", "1,2,3");
        Csv.write(
                folder.resolve("in.csv.frame.json"), "{\"format\": 1, \"axes\": \"ned\", \"origin\": [-60.5, 15, -3]}");
        export("in.csv", "ned.las");
        String wkt = ForeignLas.wkt(folder.resolve("ned.las"));
        assertThat(wkt).startsWith("COMPD_CS[").contains("AXIS[\"North\",NORTH],AXIS[\"East\",EAST]],VERT_CS[", "DOWN");
        assertThat(export(las(wkt, new double[] {1, 2, 3}), "out.csv").figures())
                .containsAllEntriesOf(
                        Map.of("axes", "ned", "origin", List.of(-60.5, 15.0, -3.0), "min", List.of(1.0, 2.0, 3.0)));
    }

    @Test
    void aDeclaredCrsPlacesACloudAndAHeaderOverrulesItsUnits() throws IOException {
        double[] expected = {584_483.4112, 4_505_842.8368, 30.4801};
        assertThat(firstRow(las("", LONG_ISLAND), "cloud-crs", "EPSG:2263+6360", "crs", "EPSG:26918"))
                .containsExactly(expected, within(1e-3));
        assertThat(export("in.las", "a.tif", "cloud-crs", "EPSG:2263", "cell", 1)
                        .warnings())
                .anyMatch(text -> text.contains("does not give the unit of Z"));
        for (List<String> table : List.of(
                List.of("x,y,z", "984250,194000,100"),
                List.of("x_m,y_m,z_m", "300000,59131.3183,30.4801"),
                List.of("easting (ft),northing (ft),depth", "984250,194000,-100"))) {
            Files.write(folder.resolve("in.csv"), table);
            assertThat(firstRow("in.csv", "cloud-crs", "EPSG:8767", "crs", "EPSG:26918"))
                    .as(table.get(0))
                    .containsExactly(expected, within(1e-3));
        }
        assertThatThrownBy(() -> export("in.las", "a.las", "cloud-crs", "EPSG:5703"))
                .hasMessageContaining("Check the code");
        Csv.write(folder.resolve("sea.csv"), "x,y,height_msl", "984250,194000,100");
        assertThat(export("sea.csv", "a.csv", "cloud-crs", "EPSG:2263", "depths", true)
                        .warnings())
                .anyMatch(text -> text.contains("does not give the unit of Z"));
        Csv.write(folder.resolve("ned.csv"), "north,east,down", "1,2,3");
        assertThatThrownBy(() -> export("ned.csv", "a.las", "cloud-crs", "EPSG:32633"))
                .hasMessageContaining("cannot be coordinates in");
    }

    @Test
    void infoGivesTheFilesNumbersWithTheirUnitAndTheHeights() throws IOException {
        assertThat(run("info", "file", las("3072=32618 4096=5715 4099=9002", UTM))
                        .figures())
                .containsAllEntriesOf(
                        Map.of("max", List.of(5e5, 4.5e6, 100.0), "z_unit_m", 0.3048, "z_positive", "down"))
                .containsEntry("height_range_m", List.of(-30.48, -30.48));
    }

    @Test
    void aGridThatCountsWestNamesItsAxesSo() throws IOException {
        Files.write(folder.resolve("p.csv"), List.of("lon,lat,height", "29.5,-26,10"));
        export("p.csv", "lo.csv", "cloud-crs", "4326", "crs", "EPSG:2053", "name-axes", true);
        assertThat(Files.readAllLines(folder.resolve("lo.csv")).get(0)).isEqualTo("westing,southing,height");
        assertThat(firstRow("lo.csv", "crs", "EPSG:4326")).containsExactly(new double[] {29.5, -26, 10}, within(1e-8));
        assertThatThrownBy(() -> firstRow("lo.csv", "cloud-crs", "5513"))
                .hasMessageContaining("southing and then westing");
        assertThatThrownBy(() -> firstRow("lo.csv", "cloud-crs", "32735"))
                .hasMessageContaining("easting and then northing");
    }

    @Test
    void degreesAreNotTakenForGrads() throws IOException {
        Files.write(folder.resolve("p.csv"), List.of("lon_deg,lat_deg,height", "0,50,10"));
        assertThatThrownBy(() -> firstRow("p.csv", "cloud-crs", "4807")).hasMessageContaining("grads");
        Files.write(folder.resolve("p.csv"), List.of("lon,lat,height", "0,50,10"));
        assertThat(firstRow("p.csv", "cloud-crs", "4807", "crs", "EPSG:4326")[1])
                .isCloseTo(45, within(1e-3));
        Files.write(
                folder.resolve("n.csv"),
                List.of("time,lat_deg,lon_deg,height,roll,pitch,heading", "1,48,0,0,0,0,90", "2,48,0,0,0,0,90"));
        Files.write(folder.resolve("s.csv"), List.of("time,x,y,z", "1.5,0,0,1"));
        Files.writeString(folder.resolve("m.json"), "{\"translation_m\":[0,0,0],\"rotation_rpy_deg\":[0,0,0]}");
        assertThatThrownBy(() -> run(
                        "georeference",
                        "scan",
                        "s.csv",
                        "nav",
                        "n.csv",
                        "mount",
                        "m.json",
                        "nav-crs",
                        "EPSG:4807",
                        "out",
                        "o.csv"))
                .hasMessageContaining("grads");
    }

    @Test
    void aDeclaredDatumOverrulesTheFilesAloud() throws IOException {
        las("3072=32618 4096=5703", UTM);
        assertThat(export("in.las", "a.csv", "cloud-crs", "32618+5714").warnings())
                .anyMatch(line -> line.contains("No height is converted"));
        assertThat(export("in.las", "a.csv", "cloud-crs", "32618+6360").warnings())
                .noneMatch(line -> line.contains("No height is converted"));
    }

    @Test
    void aDeliveryWarnsOfTilesFromTwoExports() throws IOException {
        export(las("3072=32618", UTM), "tiles", "tile-format", "las");
        assertThat(run("deliver", "files", "tiles", "out", "one").warnings())
                .noneMatch(line -> line.contains("several formats"));
        export("in.las", "tiles");
        assertThat(run("deliver", "files", "tiles", "out", "two").warnings())
                .anyMatch(line -> line.contains("several formats"));
    }

    @Test
    void sizesAreMetresOnTheGround() throws IOException {
        las("3072=2222 4099=9002", lattice(new double[] {700_000, 400_000, 0}));
        assertThat(figure(export("in.las", "a.las", "thin", 3.048), "points")).isEqualTo(16);
        assertThat(figure(export("in.las", "tiles", "tile-size", 6.096), "tiles"))
                .isEqualTo(4);
        assertThat(figure(export("in.las", "a.tif", "cell", 3.048), "cells")).isEqualTo(16);
        // At 60 degrees north a square metre of Web Mercator is 0.5013 by 0.5004 m on the ellipsoid.
        las("3072=3857", lattice(new double[] {0, 8_399_737.89, 0}));
        assertThat(figure(export("in.las", "a.tif", "cell", 1), "cells")).isBetween(400.0, 441.0);
    }

    @Test
    void assessMeasuresACloudInFeetInMetres() throws IOException {
        double[][] ball = IntStream.range(0, 2000)
                .mapToObj(i -> {
                    double up = 1 - (i + 0.5) / 1000;
                    double across = Math.sqrt(1 - up * up);
                    return new double[] {
                        700_000 + across * Math.cos(2.4 * i), 400_000 + across * Math.sin(2.4 * i), 50 + up
                    };
                })
                .toArray(double[][]::new);
        las("3072=2222 4096=5715 4099=9002", ball);
        assertThat(figure(run("assess", "cloud", "in.las", "sphere", 0.3, "near", "700000,400000,50"), "radius_m"))
                .isCloseTo(0.3048, within(1e-4));
        las("3072=2222 4096=5715 4099=9002", lattice(new double[] {700_000, 400_000, 50}));
        for (List<String> table : List.of(
                List.of("x,y,z", "700020,400020,50.5"),
                List.of("easting,northing,height_m", "700020,400020,-15.3924"))) {
            Files.write(folder.resolve("points.csv"), table);
            assertThat(figure(run("assess", "cloud", "in.las", "checkpoints", "points.csv"), "rmse_vertical_m"))
                    .isCloseTo(0.1524, within(1e-4));
        }
    }
}
