package org.leadline.products.internal.gis;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.leadline.formats.internal.io.OutputFile;

/** The tags of a little-endian TIFF with one image. They go at its end, when it is known whether it needs BigTIFF. */
final class TiffDirectory {
    static final int HEADER_BYTES = 16;

    private record Field(int type, int count, ByteBuffer data) {}

    private final Map<Integer, Field> fields = new TreeMap<>();
    private final boolean big;

    TiffDirectory(boolean big) {
        this.big = big;
    }

    static ByteBuffer buffer(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    void shorts(int tag, int... values) {
        ByteBuffer data = buffer(values.length * Short.BYTES);
        Arrays.stream(values).forEach(value -> data.putShort((short) value));
        fields.put(tag, new Field(3, values.length, data));
    }

    void longs(int tag, long... values) {
        ByteBuffer data = buffer(values.length * (big ? Long.BYTES : Integer.BYTES));
        Arrays.stream(values).forEach(value -> putWord(data, value));
        fields.put(tag, new Field(big ? 16 : 4, values.length, data));
    }

    void doubles(int tag, double... values) {
        ByteBuffer data = buffer(values.length * Double.BYTES);
        data.asDoubleBuffer().put(values);
        fields.put(tag, new Field(12, values.length, data));
    }

    void text(int tag, String text) {
        byte[] bytes = (text + '\0').getBytes(StandardCharsets.UTF_8);
        fields.put(tag, new Field(2, bytes.length, ByteBuffer.wrap(bytes)));
    }

    void write(OutputFile file) {
        int word = big ? Long.BYTES : Integer.BYTES;
        ByteBuffer table = buffer((big ? Long.BYTES : Short.BYTES) + fields.size() * (4 + 2 * word) + word);
        table.putShort((short) fields.size()).position(big ? Long.BYTES : Short.BYTES);
        fields.forEach((tag, field) -> {
            putWord(table.putShort(tag.shortValue()).putShort((short) field.type), field.count);
            if (field.data.capacity() <= word) {
                table.put(Arrays.copyOf(bytes(field.data), word));
            } else {
                putWord(table, appendAligned(file, field.data));
            }
        });
        ByteBuffer header = buffer(HEADER_BYTES).put((byte) 'I').put((byte) 'I').putShort((short) (big ? 43 : 42));
        putWord(big ? header.putInt(Long.BYTES) : header, appendAligned(file, table));
        file.writeAt(0, bytes(header));
    }

    private static long appendAligned(OutputFile file, ByteBuffer data) {
        long start = file.size() + file.size() % 2;
        file.writeAt(start, bytes(data));
        return start;
    }

    private static byte[] bytes(ByteBuffer data) {
        byte[] bytes = new byte[data.capacity()];
        data.get(0, bytes);
        return bytes;
    }

    private void putWord(ByteBuffer data, long value) {
        if (big) {
            data.putLong(value);
        } else {
            data.putInt((int) value);
        }
    }
}
