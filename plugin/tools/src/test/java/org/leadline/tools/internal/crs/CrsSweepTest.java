package org.leadline.tools.internal.crs;

import static org.assertj.core.api.Assertions.assertThat;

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
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.geotools.api.metadata.extent.GeographicBoundingBox;
import org.geotools.referencing.CRS;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.leadline.formats.internal.cloud.CloudFrame.Axes;
import org.leadline.geometry.Geodetic;
import org.leadline.testing.Csv;
import org.leadline.testing.RawLas;
import org.leadline.tools.Monitor;
import org.leadline.tools.Tools;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.io.WKTReader;

/** GDAL, given only the CRS that we write, puts a point back where it was. */
class CrsSweepTest {
    /**
     * Every projection method that is computed, with each of its units and axis orders; prime meridians; many datums.
     * All have a shift at their site that PROJ 9.1 knows too, or none in either database.
     */
    private static final String CODES = """
            2000 2001 2005 2017 2039 2041 2044 2046 2056 2062 2065 2066 2068 2089 2099 2100 2105 2136 2138 2169 2172
            2176 2193 2196 2200 2204 2222 2251 2263 2290 2312 2314 2391 2932 2953 2964 2972 2977 2987 2997 3000 3002
            3005 3031 3032 3034 3035 3057 3062 3068 3078 3083 3106 3140 3164 3167 3168 3275 3276 3277 3278 3279
            3280 3281 3282 3283 3284 3285 3286 3287 3288 3289 3290 3291 3292 3300 3301 3305 3339 3375 3388 3395 3398
            3405 3407 3413 3448 3460 3561 3571 3572 3573 3574 3575 3576 3765 3784 3795 3819 3822 3823 3832 3857 3920
            3976 3994 3995 4087 4801 4802 4803 4804 4805 4807 4809 4810 4811 4813 4814 4815 4816 4817 4818 4820
            4821 4826 4901 4903 4904 4954 5041 5042 5221 5329 5330 5331 5456 5472 5482 5530 5588 5589 5635 5638 5936
            5937 5938 5939 5940 6128 6677 6793 6809 6931 6932 7034 7035 7801 7855 8044 8065 8682 9221 9311 9947
            20135 20790 20904 21500 21780 21781 22191 22707 22780 23030 23700 24100 24200 24370 24600 25832 25932
            26706 26731 27200 27291 27391 27500 27561 27700 28193 28992 29101 29371 29702 29871 29872 29901
            31251 31256 31467 31600 32633 32661 32760 32761
            """;

    private static final double CELL = 0.02;
    // A shift in two dimensions is not quite undone by its inverse, and a raster has the point only to half a cell.
    private static final double TOLERANCE_METRES = 0.06;
    private static final Pattern FEATURE = Pattern.compile("\"(POINT[^\"]*|POLYGON[^\"]*)\",(.*)");

    @TempDir
    Path folder;

    private final Map<String, Geodetic> expected = new TreeMap<>();

    @Test
    void fromTheWktOfLas14AndTheKeysOfLas12AndOfGeoTiff() throws Exception {
        Gdal gdal = new Gdal(folder);
        gdal.run("gdaltindex", "--version");
        StringBuilder layers = new StringBuilder();
        List<String> index =
                new ArrayList<>(List.of("gdaltindex", "-t_srs", "EPSG:4326", "-f", "GPKG", "rasters.gpkg"));
        Csv.write(folder.resolve("in.csv.frame.json"), "{\"format\": 1, \"axes\": \"geographic\", \"epsg\": 4326}");
        for (String code : CODES.strip().split("\\s+", -1)) {
            Geodetic site = siteOf(Integer.parseInt(code));
            Axes axes = Crs.of(Integer.parseInt(code)).frame().axes();
            Csv.write(folder.resolve("in.csv"), "x,y,z", site.longitude() + "," + site.latitude() + ",0");
            layers.append(layer(code + ".wkt", RawLas.read(export(code, ".las", site, ".wkt", Map.of()))));
            if (axes != Axes.GEOCENTRIC) {
                RawLas old = RawLas.read(export(code, "-12.las", site, "-keys.tif", Map.of("las-version", "1.2")));
                Files.write(folder.resolve(code + "-keys.tif"), tiffWithKeysOf(old));
                index.add(code + "-keys.tif");
            }
            if (axes == Axes.PROJECTED) {
                export(code, ".tif", site, ".tif", Map.of("cell", CELL));
                index.add(code + ".tif");
            }
        }
        Files.writeString(
                folder.resolve("all.vrt"),
                "<OGRVRTDataSource><OGRVRTUnionLayer name='all'><LayerSRS>EPSG:4326</LayerSRS>" + layers
                        + "</OGRVRTUnionLayer></OGRVRTDataSource>");
        gdal.run(index.toArray(String[]::new));

        Map<String, Double> errors = new TreeMap<>();
        for (String source : List.of("all.vrt", "rasters.gpkg")) {
            for (String line : gdal.run("ogr2ogr", "-f", "CSV", "-lco", "GEOMETRY=AS_WKT", "/vsistdout/", source)) {
                Matcher feature = FEATURE.matcher(line);
                if (feature.matches()) {
                    Point place =
                            new WKTReader().read(feature.group(1)).getEnvelope().getCentroid();
                    Geodetic site = expected.get(feature.group(2));
                    errors.put(
                            feature.group(2),
                            new Geodetic(place.getY(), place.getX(), 0)
                                    .ecef()
                                    .minus(site.ecef())
                                    .norm());
                }
            }
        }
        assertThat(errors.keySet()).hasSizeGreaterThan(500).containsExactlyElementsOf(expected.keySet());
        errors.values().removeIf(error -> error < TOLERANCE_METRES);
        assertThat(errors).isEmpty();
    }

    /** Off the middle of its area, where a wrong axis or parameter would not show. */
    private static Geodetic siteOf(int epsg) {
        GeographicBoundingBox box = CRS.getGeographicBoundingBox(Crs.decode(epsg));
        double width = box.getEastBoundLongitude() - box.getWestBoundLongitude();
        double longitude = box.getWestBoundLongitude() + 0.57 * (width < 0 ? width + 360 : width);
        double latitude = 0.56 * box.getNorthBoundLatitude() + 0.44 * box.getSouthBoundLatitude();
        return new Geodetic(latitude, Math.IEEEremainder(longitude, 360), 0);
    }

    private Path export(String code, String ending, Geodetic site, String endingForGdal, Map<String, Object> more) {
        Map<String, Object> values = new HashMap<>(more);
        values.putAll(Map.of("cloud", "in.csv", "crs", code, "out", code + ending));
        Tools.named("export").run(values, folder, Monitor.NONE);
        expected.put(code + endingForGdal, site);
        return folder.resolve(code + ending);
    }

    private String layer(String name, RawLas las) throws IOException {
        double[] point = las.points()[0];
        Csv.write(folder.resolve(name + ".csv"), "x,y,z,name", point[0] + "," + point[1] + "," + point[2] + "," + name);
        String wkt = new String(record(las, 2112), StandardCharsets.UTF_8)
                .replace("\0", "")
                .replace("&", "&amp;");
        return """
                <OGRVRTLayer name="%1$s"><SrcDataSource relativeToVRT="1">%1$s.csv</SrcDataSource><LayerSRS>%2$s</LayerSRS>
                <GeometryField encoding="PointFromColumns" x="x" y="y" z="z"/><Field name="name"/></OGRVRTLayer>
                """.formatted(name, wkt);
    }

    private static byte[] record(RawLas las, int id) {
        ByteBuffer bytes = las.bytes();
        for (int i = 0, at = bytes.getShort(94); i < bytes.getInt(100); i++) {
            int length = bytes.getChar(at + 20);
            if (bytes.getChar(at + 18) == id) {
                return Arrays.copyOfRange(bytes.array(), at + 54, at + 54 + length);
            }
            at += 54 + length;
        }
        throw new AssertionError("The file has no record " + id);
    }

    /** GDAL reads no LAS, so its keys go into a TIFF of one tiny pixel at its point. */
    private static byte[] tiffWithKeysOf(RawLas las) {
        byte[] keys = record(las, 34_735);
        int data = 256;
        // Each is a tag, a type, a count, and a value or where the values are.
        int[][] tags = {
            {256, 3, 1, 1},
            {257, 3, 1, 1},
            {258, 3, 1, 8},
            {262, 3, 1, 1},
            {273, 4, 1, data},
            {279, 4, 1, 1},
            {33_550, 12, 3, data},
            {33_922, 12, 6, data + 24},
            {34_735, 3, keys.length / 2, data + 72}
        };
        ByteBuffer tiff = ByteBuffer.allocate(data + 72 + keys.length).order(ByteOrder.LITTLE_ENDIAN);
        tiff.put(new byte[] {'I', 'I', 42, 0}).putInt(8).putShort((short) tags.length);
        for (int[] tag : tags) {
            tiff.putShort((short) tag[0])
                    .putShort((short) tag[1])
                    .putInt(tag[2])
                    .putInt(tag[3]);
        }
        tiff.position(data);
        double[] point = las.points()[0];
        Arrays.stream(new double[] {1e-8, 1e-8, 0, 0, 0, 0, point[0], point[1], 0})
                .forEach(tiff::putDouble);
        return tiff.put(keys).array();
    }
}
