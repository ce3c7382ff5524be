package org.leadline.formats.internal.las;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.leadline.formats.internal.cloud.CloudFrame;
import org.leadline.formats.internal.cloud.CloudFrame.Axes;
import org.leadline.formats.internal.cloud.Heights;
import org.leadline.formats.internal.io.JsonText;
import org.leadline.geometry.LeadlineException;

/** A cloud's frame in LAS: WKT or GeoTIFF keys for everyone, and Leadline's own record for what they cannot say. */
final class FrameRecords {
    private static final String PROJECTION = "LASF_Projection";
    private static final String LEADLINE = "Leadline";
    private static final int FRAME = 1;
    private static final int WKT = 2112;
    private static final int GEO_KEYS = 34_735;

    private static final int MODEL_TYPE_KEY = 1024;
    private static final int GEOGRAPHIC_KEY = 2048;
    private static final int PROJECTED_KEY = 3072;
    private static final int LINEAR_UNIT_KEY = 3076;
    private static final int METRE = 9001;
    private static final int VERTICAL_KEY = 4096;
    private static final int USER_DEFINED = 32_767;
    private static final List<Axes> MODEL_TYPES =
            List.of(Axes.UNSPECIFIED, Axes.PROJECTED, Axes.GEOGRAPHIC, Axes.GEOCENTRIC);
    private static final Pattern OWN_CODE = Pattern.compile("(?:AUTHORITY|ID)\\[\"EPSG\", ?\"?(\\d{1,9})\"?]\\s*]$");

    private FrameRecords() {}

    static boolean describesFrame(Vlr record) {
        return record.user().equals(PROJECTION) || record.is(LEADLINE, FRAME) || record.is("liblas", WKT);
    }

    static boolean isGeoKeys(Vlr record) {
        return record.is(PROJECTION, GEO_KEYS);
    }

    static boolean isWkt(Vlr record) {
        return record.is(PROJECTION, WKT);
    }

    static List<Vlr> write(CloudFrame frame, boolean las12) {
        List<Vlr> records = new ArrayList<>();
        if (frame.axes() == Axes.UNSPECIFIED) {
            return records;
        }
        String wkt = frame.isLocal() ? localWkt(frame) : frame.compoundWkt();
        boolean hasKeys = frame.epsg() > 0 && frame.epsg() < USER_DEFINED && (las12 || wkt.isEmpty());
        if (hasKeys) {
            records.add(new Vlr(PROJECTION, GEO_KEYS, "GeoTIFF keys", geoKeys(frame), false));
        } else if (!wkt.isEmpty()) {
            byte[] text = (wkt + '\0').getBytes(StandardCharsets.UTF_8);
            records.add(new Vlr(PROJECTION, WKT, "OGC coordinate system WKT", text, false));
        }
        if (frame.isLocal() || frame.heights().isStated()) {
            byte[] json = JsonText.of(frame.toJson()).getBytes(StandardCharsets.UTF_8);
            String description = frame.isLocal() ? "Local frame and its origin" : "Frame and its heights";
            records.add(new Vlr(LEADLINE, FRAME, description, json, false));
        }
        return records;
    }

    /** A frame that cannot be interpreted is a warning: the points can be read without it. */
    static CloudFrame read(List<Vlr> records, Path path, List<String> warnings) {
        String wkt = "";
        Map<Integer, Integer> keys = new HashMap<>();
        for (Vlr record : records) {
            if (record.is(LEADLINE, FRAME)) {
                try {
                    return CloudFrame.parse(text(record), path + " (its frame record)");
                } catch (LeadlineException e) {
                    warnings.add(String.valueOf(e.getMessage()));
                }
            } else if (record.is(PROJECTION, WKT)) {
                wkt = text(record);
            } else if (record.is(PROJECTION, GEO_KEYS)) {
                keys = readKeys(record);
            }
        }
        CloudFrame fromKeys = fromKeys(keys);
        Axes axes = axesOf(wkt);
        if (axes != Axes.UNSPECIFIED) {
            Matcher code = OWN_CODE.matcher(wkt);
            return new CloudFrame(axes, null, code.find() ? Integer.parseInt(code.group(1)) : fromKeys.epsg(), wkt);
        }
        if (fromKeys.epsg() == 0 && (!wkt.isEmpty() || !keys.isEmpty())) {
            warnings.add(path
                    + " has a coordinate system that Leadline cannot interpret. Its coordinates are read as they are.");
        }
        if (fromKeys.axes() == Axes.PROJECTED && keys.getOrDefault(LINEAR_UNIT_KEY, METRE) != METRE) {
            warnings.add(path + " says that its coordinates are not in metres. They are taken to be in the unit of"
                    + " EPSG:" + fromKeys.epsg() + "; if that is another, grids and other CRSs will be misplaced.");
        }
        return fromKeys;
    }

    private static String text(Vlr record) {
        return LasBytes.text(record.data(), 0, record.data().length);
    }

    private static Axes axesOf(String wkt) {
        String upper = wkt.toUpperCase(Locale.ROOT);
        if (upper.contains("PROJCS[") || upper.contains("PROJCRS[")) {
            return Axes.PROJECTED;
        }
        if (upper.contains("GEOCCS[")) {
            return Axes.GEOCENTRIC;
        }
        return upper.contains("GEOGCS[") || upper.contains("GEOGCRS[") ? Axes.GEOGRAPHIC : Axes.UNSPECIFIED;
    }

    private static Map<Integer, Integer> readKeys(Vlr record) {
        CharBuffer shorts = LasBytes.wrap(record.data()).asCharBuffer();
        Map<Integer, Integer> keys = new HashMap<>();
        for (int at = 4; at + 4 <= shorts.limit(); at += 4) {
            if (shorts.get(at + 1) == 0) {
                keys.put((int) shorts.get(at), (int) shorts.get(at + 3));
            }
        }
        return keys;
    }

    private static CloudFrame fromKeys(Map<Integer, Integer> keys) {
        int model = keys.getOrDefault(MODEL_TYPE_KEY, 0);
        boolean projected = keys.containsKey(PROJECTED_KEY) || model == MODEL_TYPES.indexOf(Axes.PROJECTED);
        int code = keys.getOrDefault(projected ? PROJECTED_KEY : GEOGRAPHIC_KEY, 0);
        if (code == 0 || code >= USER_DEFINED) {
            // An instance of its own, by which a writer knows a copy of this file.
            return CloudFrame.local(Axes.UNSPECIFIED, null);
        }
        Axes geodetic = model == MODEL_TYPES.indexOf(Axes.GEOCENTRIC) ? Axes.GEOCENTRIC : Axes.GEOGRAPHIC;
        int vertical = keys.getOrDefault(VERTICAL_KEY, 0);
        // GeoTIFF 1.0 has codes of its own for heights above ellipsoids.
        boolean hasDatum =
                vertical > 0 && vertical < USER_DEFINED && vertical != 4979 && (vertical < 5001 || vertical > 5033);
        Heights heights = hasDatum ? Heights.above("the file's vertical datum", vertical) : Heights.UNSTATED;
        return new CloudFrame(projected ? Axes.PROJECTED : geodetic, null, code, "", heights);
    }

    private static byte[] geoKeys(CloudFrame frame) {
        int codeKey = frame.axes() == Axes.PROJECTED ? PROJECTED_KEY : GEOGRAPHIC_KEY;
        int[] shorts = {1, 1, 0, 2, MODEL_TYPE_KEY, 0, 1, MODEL_TYPES.indexOf(frame.axes()), codeKey, 0, 1, frame.epsg()
        };
        if (frame.heights().epsg() > 0 && frame.heights().epsg() < USER_DEFINED) {
            shorts[3]++;
            IntStream vertical =
                    IntStream.of(VERTICAL_KEY, 0, 1, frame.heights().epsg());
            shorts = IntStream.concat(IntStream.of(shorts), vertical).toArray();
        }
        byte[] data = new byte[shorts.length * Short.BYTES];
        ByteBuffer bytes = LasBytes.wrap(data);
        for (int value : shorts) {
            bytes.putShort((short) value);
        }
        return data;
    }

    private static String localWkt(CloudFrame frame) {
        String axes = frame.axes() == Axes.NED
                ? "AXIS[\"North\",NORTH],AXIS[\"East\",EAST],AXIS[\"Down\",DOWN]"
                : "AXIS[\"East\",EAST],AXIS[\"North\",NORTH],AXIS[\"Up\",UP]";
        return "LOCAL_CS[\"" + frame.axes() + ": " + frame.describe().replace('"', '\'')
                + "\",LOCAL_DATUM[\"Local tangent plane\",32767],UNIT[\"metre\",1]," + axes + "]";
    }
}
