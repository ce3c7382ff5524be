package org.leadline.tools;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.leadline.testing.RawLas;

/** LAS 1.2 with the CRS records of other programs, written and read at the specification's offsets. */
final class ForeignLas {
    static final int KEYS = 34_735;
    static final int WKT = 2112;

    private static final int DOUBLES = 34_736;
    private static final int HEADER_BYTES = 227;
    private static final int RECORD_HEADER_BYTES = 54;
    private static final int POINT_BYTES = 20;

    private ForeignLas() {}

    /** The CRS is WKT, or keys as in "3072=2263 4099=9003", of which those with a decimal point are doubles. */
    static void write(Path path, String crs, double[]... points) throws IOException {
        Map<Integer, byte[]> records = crs.contains("[")
                ? Map.of(WKT, (crs + '\0').getBytes(StandardCharsets.UTF_8))
                : crs.isEmpty() ? Map.of() : keyRecords(crs);
        int start = HEADER_BYTES
                + records.values().stream()
                        .mapToInt(data -> RECORD_HEADER_BYTES + data.length)
                        .sum();
        ByteBuffer file = buffer(start + POINT_BYTES * points.length);
        file.put("LASF".getBytes(StandardCharsets.US_ASCII)).put(24, (byte) 1).put(25, (byte) 2);
        file.putShort(94, (short) HEADER_BYTES).putInt(96, start).putInt(100, records.size());
        file.putShort(105, (short) POINT_BYTES).putInt(107, points.length);
        for (int axis = 0; axis < 3; axis++) {
            file.putDouble(131 + 8 * axis, 1e-4).putDouble(155 + 8 * axis, points[0][axis]);
        }
        file.position(HEADER_BYTES);
        records.forEach((id, data) -> {
            int at = file.position();
            file.put(at + 2, "LASF_Projection".getBytes(StandardCharsets.US_ASCII));
            file.putShort(at + 18, id.shortValue()).putShort(at + 20, (short) data.length);
            file.position(at + RECORD_HEADER_BYTES).put(data);
        });
        for (int i = 0; i < points.length; i++) {
            for (int axis = 0; axis < 3; axis++) {
                file.putInt(start + POINT_BYTES * i + 4 * axis, (int)
                        Math.round(1e4 * (points[i][axis] - points[0][axis])));
            }
        }
        Files.write(path, file.array());
    }

    private static Map<Integer, byte[]> keyRecords(String text) {
        List<String> keys = List.of(text.split(" "));
        ByteBuffer directory = buffer(8 + 8 * keys.size());
        ByteBuffer doubles = buffer(8 * keys.size());
        List<Integer> shorts = new ArrayList<>(List.of(1, 1, 0, keys.size()));
        for (String key : keys) {
            int id = Integer.parseInt(key.substring(0, 4));
            String value = key.substring(5);
            if (value.contains(".")) {
                shorts.addAll(List.of(id, DOUBLES, 1, doubles.position() / 8));
                doubles.putDouble(Double.parseDouble(value));
            } else {
                shorts.addAll(List.of(id, 0, 1, Integer.parseInt(value)));
            }
        }
        shorts.forEach(value -> directory.putShort(value.shortValue()));
        return new TreeMap<>(Map.of(KEYS, directory.array(), DOUBLES, doubles.array()));
    }

    /** The records of the CRS, by their number. */
    static Map<Integer, byte[]> records(Path path) {
        ByteBuffer file = RawLas.read(path).bytes();
        Map<Integer, byte[]> records = new HashMap<>();
        for (int i = 0, at = file.getChar(94); i < file.getInt(100); i++) {
            byte[] data = new byte[file.getChar(at + 20)];
            file.get(at + RECORD_HEADER_BYTES, data);
            records.put((int) file.getChar(at + 18), data);
            at += RECORD_HEADER_BYTES + data.length;
        }
        return records;
    }

    static String wkt(Path path) {
        return new String(records(path).getOrDefault(WKT, new byte[0]), StandardCharsets.UTF_8).replace("\0", "");
    }

    static Map<Integer, Integer> keys(Path path) {
        ByteBuffer directory =
                ByteBuffer.wrap(records(path).getOrDefault(KEYS, new byte[0])).order(ByteOrder.LITTLE_ENDIAN);
        Map<Integer, Integer> keys = new HashMap<>();
        for (int at = 8; at < directory.limit(); at += 8) {
            keys.put((int) directory.getChar(at), (int) directory.getChar(at + 6));
        }
        return keys;
    }

    private static ByteBuffer buffer(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
