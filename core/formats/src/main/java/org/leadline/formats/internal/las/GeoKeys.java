package org.leadline.formats.internal.las;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.leadline.formats.internal.cloud.CloudFrame;
import org.leadline.formats.internal.cloud.CloudFrame.Axes;
import org.leadline.formats.internal.cloud.Heights;
import org.leadline.formats.internal.cloud.Heights.Direction;
import org.leadline.formats.internal.wkt.Lengths;

/** A frame as GeoTIFF keys. */
final class GeoKeys {
    static final int DIRECTORY = 34_735;
    static final int GEOGRAPHIC = 2048;

    private static final int USER_DEFINED = 32_767;

    private static final int DOUBLES = 34_736;
    private static final int TEXTS = 34_737;
    private static final int MODEL_TYPE = 1024;
    private static final int CITATION = 1026;

    private static final int PROJECTED = 3072;
    private static final int LINEAR_UNIT = 3076;
    private static final int LINEAR_UNIT_SIZE = 3077;
    private static final int VERTICAL = 4096;
    private static final int VERTICAL_CITATION = 4097;
    private static final int VERTICAL_DATUM = 4098;
    private static final int VERTICAL_UNIT = 4099;
    private static final List<Axes> MODEL_TYPES =
            List.of(Axes.UNSPECIFIED, Axes.PROJECTED, Axes.GEOGRAPHIC, Axes.GEOCENTRIC);

    /** GeoTIFF 1.0 gives these vertical CRSs the codes of their datums. */
    private static final Map<Integer, Integer> HEIGHTS_ON_DATUM =
            Map.of(5100, 5714, 5101, 5701, 5102, 7968, 5103, 5703, 5104, 5736, 5105, 5705, 5106, 5611);

    private final Map<Integer, Integer> codes = new HashMap<>();
    private final Map<Integer, Double> numbers = new HashMap<>();
    private final Map<Integer, String> texts = new HashMap<>();

    GeoKeys(List<Vlr> records) {
        CharBuffer shorts = LasBytes.wrap(data(records, DIRECTORY)).asCharBuffer();
        ByteBuffer doubles = LasBytes.wrap(data(records, DOUBLES));
        byte[] ascii = data(records, TEXTS);
        for (int at = 4; at + 4 <= shorts.limit(); at += 4) {
            int key = shorts.get(at);
            int place = shorts.get(at + 1);
            int count = shorts.get(at + 2);
            int value = shorts.get(at + 3);
            if (place == 0) {
                codes.put(key, value);
            } else if (place == DOUBLES && (value + 1) * Double.BYTES <= doubles.limit()) {
                numbers.put(key, doubles.getDouble(value * Double.BYTES));
            } else if (place == TEXTS && value + count <= ascii.length) {
                texts.put(key, LasBytes.text(ascii, value, count).replaceFirst("\\|$", ""));
            }
        }
    }

    private static byte[] data(List<Vlr> records, int id) {
        return records.stream()
                .filter(record -> record.is(FrameRecords.PROJECTION, id))
                .map(Vlr::data)
                .reduce(new byte[0], (earlier, later) -> later);
    }

    boolean isEmpty() {
        return codes.isEmpty();
    }

    /** Zero where the key is missing. */
    int code(int key) {
        return codes.getOrDefault(key, 0);
    }

    /** That of the first of these keys that is there. */
    double number(double otherwise, int... keys) {
        for (int key : keys) {
            Double found = numbers.get(key);
            if (found != null) {
                return found;
            }
        }
        return otherwise;
    }

    static boolean isCode(int value) {
        return value > 0 && value < USER_DEFINED;
    }

    CloudFrame frame(Consumer<String> warnings) {
        int model = code(MODEL_TYPE);
        boolean projected = code(PROJECTED) != 0 || model == MODEL_TYPES.indexOf(Axes.PROJECTED);
        Axes axes = projected
                ? Axes.PROJECTED
                : model == MODEL_TYPES.indexOf(Axes.GEOCENTRIC) ? Axes.GEOCENTRIC : Axes.GEOGRAPHIC;
        int epsg = code(projected ? PROJECTED : GEOGRAPHIC);
        double size = number(0, LINEAR_UNIT_SIZE);
        double unit = code(LINEAR_UNIT) == USER_DEFINED && size > 0 && Double.isFinite(size)
                ? Lengths.exact(size)
                : Lengths.ofCode(code(LINEAR_UNIT));
        Heights heights = axes == Axes.GEOCENTRIC ? Heights.UNSTATED : heights(warnings);
        String spelt = projected && !isCode(epsg) ? KeyedProjection.wkt(this, unit) : "";
        if (!spelt.isEmpty()) {
            return new CloudFrame(axes, null, 0, spelt, heights);
        }
        if (!isCode(epsg)) {
            return new CloudFrame(
                    Axes.UNSPECIFIED, null, 0, "", heights, model == MODEL_TYPES.indexOf(Axes.GEOGRAPHIC) ? 0 : unit);
        }
        if (projected && unit == 0 && code(LINEAR_UNIT) != 0) {
            warnings.accept("gives X and Y the unit " + code(LINEAR_UNIT) + ", which Leadline does not know. They are"
                    + " taken to be in the unit of EPSG:" + epsg + ": check that.");
        }
        return new CloudFrame(axes, null, epsg, "", heights, projected ? unit : 0);
    }

    private Heights heights(Consumer<String> warnings) {
        double unit = Lengths.ofCode(code(VERTICAL_UNIT));
        if (unit == 0 && code(VERTICAL_UNIT) != 0) {
            warnings.accept("gives Z the unit " + code(VERTICAL_UNIT) + ", which Leadline does not know. It is taken to"
                    + " be that of the vertical CRS, or metres: check that.");
        }
        int vertical = isCode(code(VERTICAL))
                ? HEIGHTS_ON_DATUM.getOrDefault(code(VERTICAL), code(VERTICAL))
                : HEIGHTS_ON_DATUM.getOrDefault(code(VERTICAL_DATUM), 0);
        // GeoTIFF 1.0 has codes of its own for heights above ellipsoids.
        boolean isEllipsoidal = vertical == 4979 || (vertical >= 5001 && vertical <= 5033);
        Heights zero = isEllipsoidal
                ? Heights.UNSTATED
                : vertical != 0
                        ? Heights.ofCode(vertical)
                        : Heights.named(
                                code(VERTICAL) == USER_DEFINED ? texts.getOrDefault(VERTICAL_CITATION, "") : "", 0);
        return zero.along(unit, Direction.UNSTATED);
    }

    /** None for a CRS that has no code, or one too large for a key. */
    static List<Vlr> write(CloudFrame frame) {
        SortedMap<Integer, Object> keys = new TreeMap<>();
        if (frame.isLocal()) {
            keys.put(CITATION, frame.axes() + ": " + frame.describe());
            keys.put(LINEAR_UNIT, Lengths.codeOf(1));
            return records(keys);
        }
        if (!isCode(frame.epsg())) {
            return List.of();
        }
        keys.put(MODEL_TYPE, MODEL_TYPES.indexOf(frame.axes()));
        keys.put(frame.axes() == Axes.PROJECTED ? PROJECTED : GEOGRAPHIC, frame.epsg());
        if (Lengths.codeOf(frame.unit()) != 0
                && (frame.unit() != 1 || frame.wkt().isEmpty() || frame.toCrsUnit() != 1)) {
            keys.put(LINEAR_UNIT, Lengths.codeOf(frame.unit()));
        }
        Heights heights = frame.heights();
        if (isCode(heights.epsg())) {
            keys.put(VERTICAL, heights.epsg());
        } else if (heights.isStated()) {
            keys.put(VERTICAL, USER_DEFINED);
            keys.put(VERTICAL_CITATION, heights.title());
        }
        int unit = Lengths.codeOf(heights.isStated() ? heights.metresPerUnit() : heights.unit());
        if (unit != 0) {
            keys.put(VERTICAL_UNIT, unit);
        }
        return records(keys);
    }

    private static List<Vlr> records(SortedMap<Integer, Object> keys) {
        byte[] directory = new byte[4 * Short.BYTES * (1 + keys.size())];
        CharBuffer shorts = LasBytes.wrap(directory).asCharBuffer();
        shorts.put(new char[] {1, 1, 0, (char) keys.size()});
        StringBuilder ascii = new StringBuilder();
        keys.forEach((key, value) -> {
            shorts.put((char) key.intValue());
            if (value instanceof Integer code) {
                shorts.put(new char[] {0, 1, (char) code.intValue()});
            } else {
                String text = value.toString().replaceAll("[^ -{]", "?") + "|";
                shorts.put(new char[] {TEXTS, (char) text.length(), (char) ascii.length()});
                ascii.append(text);
            }
        });
        List<Vlr> records = new ArrayList<>();
        records.add(new Vlr(FrameRecords.PROJECTION, DIRECTORY, "GeoTIFF keys", directory, false));
        if (!ascii.isEmpty()) {
            records.add(new Vlr(
                    FrameRecords.PROJECTION,
                    TEXTS,
                    "GeoTIFF texts",
                    (ascii + "\0").getBytes(StandardCharsets.US_ASCII),
                    false));
        }
        return records;
    }
}
