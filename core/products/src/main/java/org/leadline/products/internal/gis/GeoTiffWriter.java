package org.leadline.products.internal.gis;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import org.leadline.formats.internal.io.OutputFile;
import org.leadline.geometry.Geodetic;

/** A tiled, deflated GeoTIFF of floats, written a tile at a time. All empty tiles share one copy. */
public final class GeoTiffWriter {
    public static final int TILE = 128;
    public static final int MOST_TILES = 500_000;
    public static final int NO_DATA = -99_999;

    private static final long LARGEST_CLASSIC_FILE = 4_000_000_000L;
    private static final int USER_DEFINED = 32_767;
    private static final int KEY_DOUBLES = 34_736;
    private static final int KEY_TEXTS = 34_737;

    /** A band's name and unit, and what it holds in words. */
    public record Label(String name, String unit, String meaning) {}

    /** Where the raster lies, by the outer corner of its first cell. The code of its heights' CRS may be zero. */
    public record Layout(
            MapSystem system, int verticalEpsg, double west, double north, double cell, int width, int height) {}

    private final OutputFile file;
    private final Layout layout;
    private final List<Label> labels;
    private final int tilesAcross;
    private final long[] offsets;
    private final long[] lengths;

    public GeoTiffWriter(OutputFile file, Layout layout, List<Label> labels) {
        this.file = file;
        this.layout = layout;
        this.labels = labels;
        tilesAcross = (layout.width + TILE - 1) / TILE;
        offsets = new long[tilesAcross * ((layout.height + TILE - 1) / TILE)];
        lengths = new long[offsets.length];
        file.append(new byte[TiffDirectory.HEADER_BYTES]);
        float[] nothing = new float[TILE * TILE];
        Arrays.fill(nothing, Float.NaN);
        write(0, 0, Collections.nCopies(labels.size(), nothing));
        Arrays.fill(offsets, offsets[0]);
        Arrays.fill(lengths, lengths[0]);
    }

    /** Tiles count from the north-west; each band's cells from the tile's south-west, with NaN for no data. */
    public void write(int across, int down, List<float[]> bands) {
        ByteBuffer cells = TiffDirectory.buffer(TILE * TILE * bands.size() * Float.BYTES);
        for (int row = TILE - 1; row >= 0; row--) {
            for (int i = row * TILE; i < (row + 1) * TILE; i++) {
                for (float[] band : bands) {
                    cells.putFloat(Float.isNaN(band[i]) ? NO_DATA : band[i]);
                }
            }
        }
        Deflater deflater = new Deflater(Deflater.BEST_SPEED);
        deflater.setInput(cells.flip());
        deflater.finish();
        byte[] packed = new byte[2 * cells.capacity()];
        int length = deflater.deflate(packed);
        deflater.end();
        offsets[down * tilesAcross + across] = file.size();
        lengths[down * tilesAcross + across] = length;
        file.append(Arrays.copyOf(packed, length));
    }

    public void finish(String description) {
        TiffDirectory tags = new TiffDirectory(file.size() > LARGEST_CLASSIC_FILE);
        tags.longs(256, layout.width);
        tags.longs(257, layout.height);
        tags.shorts(258, labels.stream().mapToInt(label -> Float.SIZE).toArray());
        tags.shorts(259, 8); // Deflate
        tags.shorts(262, 1); // Grey
        tags.text(270, description);
        tags.shorts(277, labels.size());
        tags.shorts(284, 1); // Interleaved
        tags.text(305, "Leadline");
        tags.shorts(322, TILE);
        tags.shorts(323, TILE);
        tags.longs(324, offsets);
        tags.longs(325, lengths);
        tags.shorts(338, new int[labels.size() - 1]); // Further bands are no alpha
        tags.shorts(339, labels.stream().mapToInt(label -> 3).toArray()); // Floats
        tags.doubles(33_550, layout.cell, layout.cell, 0);
        tags.doubles(33_922, 0, 0, 0, layout.west, layout.north, 0);
        addKeys(tags, layout.system, layout.verticalEpsg);
        tags.text(42_112, bandMetadata());
        tags.text(42_113, String.valueOf(NO_DATA));
        tags.write(file);
    }

    private String bandMetadata() {
        StringBuilder xml = new StringBuilder("<GDALMetadata>");
        for (int i = 0; i < labels.size(); i++) {
            xml.append(item("DESCRIPTION", i, " role=\"description\"", labels.get(i).name))
                    .append(item("UNITTYPE", i, " role=\"unittype\"", labels.get(i).unit))
                    .append(item("MEANING", i, "", labels.get(i).meaning));
        }
        return xml + "</GDALMetadata>";
    }

    private static String item(String name, int band, String role, String text) {
        // GDAL unescapes these values twice.
        String escaped = text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace("&", "&amp;")
                .replaceAll("\\p{Cntrl}", " ");
        return "<Item name=\"" + name + "\" sample=\"" + band + "\"" + role + ">" + escaped + "</Item>";
    }

    private static void addKeys(TiffDirectory tags, MapSystem system, int verticalEpsg) {
        Map<Integer, Integer> codes = new HashMap<>(Map.of(1025, 1)); // A cell is an area
        Map<Integer, int[]> keys = new TreeMap<>();
        String citation = system.name();
        int citationKey = 1026;
        Geodetic centre = system.centre();
        if (centre != null) {
            // Projected, on WGS 84, transverse Mercator, in metres.
            codes.putAll(Map.of(1024, 1, 2048, 4326, 3072, USER_DEFINED, 3074, USER_DEFINED, 3075, 1, 3076, 9001));
            int[] parameters = {3080, 3081, 3082, 3083, 3092};
            tags.doubles(KEY_DOUBLES, centre.longitude(), centre.latitude(), 0, 0, MapSystem.scaleAt(centre));
            for (int i = 0; i < parameters.length; i++) {
                keys.put(parameters[i], new int[] {parameters[i], KEY_DOUBLES, 1, i});
            }
        } else if (system.epsg() > 0 && system.epsg() < USER_DEFINED) {
            codes.putAll(Map.of(1024, 1, 3072, system.epsg()));
        } else if (system.toWgs84() == null) {
            codes.put(3076, 9001);
        } else {
            // The customary way to store WKT.
            codes.put(1024, USER_DEFINED);
            citation = "ESRI PE String = " + system.wkt();
            citationKey = 3073;
        }
        // GDAL reads a vertical CRS only from GeoTIFF 1.1.
        int revision = verticalEpsg > 0 && verticalEpsg < USER_DEFINED ? 1 : 0;
        if (revision == 1) {
            codes.put(4096, verticalEpsg);
        }
        citation = citation.replaceAll("[^ -{}~]", " ") + "|";
        tags.text(KEY_TEXTS, citation);
        keys.put(citationKey, new int[] {citationKey, KEY_TEXTS, citation.length(), 0});
        codes.forEach((key, code) -> keys.put(key, new int[] {key, 0, 1, code}));
        IntStream head = IntStream.of(1, 1, revision, keys.size());
        IntStream entries = keys.values().stream().flatMapToInt(Arrays::stream);
        tags.shorts(34_735, IntStream.concat(head, entries).toArray());
    }
}
