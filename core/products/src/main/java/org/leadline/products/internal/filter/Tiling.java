package org.leadline.products.internal.filter;

import java.io.ByteArrayOutputStream;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.leadline.geometry.internal.PointBatch;
import org.leadline.geometry.internal.Text;

/**
 * Square tiles, counted from the frame's zero. A tile has its west and south edges. Its points travel as packed bytes,
 * which merge by being joined.
 */
public record Tiling(double size, boolean northFirst) implements Serializable {
    /** What every {@link #nameOf name} matches. */
    public static final String NAME = "e-?[\\d.]+_n-?[\\d.]+";

    /** A tile, by how many tiles east and north of zero it starts. */
    public record Tile(long east, long north) implements Serializable, Comparable<Tile> {
        @Override
        public int compareTo(Tile other) {
            return east != other.east ? Long.compare(east, other.east) : Long.compare(north, other.north);
        }
    }

    /** The packed points of each tile, in the batch's order. */
    public Map<Tile, byte[]> split(PointBatch batch) {
        Map<Tile, ByteArrayOutputStream> parts = new HashMap<>();
        ByteBuffer point = ByteBuffer.allocate(packedLength(batch.recordLength)).order(ByteOrder.LITTLE_ENDIAN);
        double[] east = northFirst ? batch.y : batch.x;
        double[] north = northFirst ? batch.x : batch.y;
        for (int i = 0; i < batch.size; i++) {
            point.clear()
                    .putDouble(batch.x[i])
                    .putDouble(batch.y[i])
                    .putDouble(batch.z[i])
                    .putDouble(batch.time[i]);
            point.put(batch.records, i * batch.recordLength, batch.recordLength);
            Tile tile = new Tile((long) Math.floor(east[i] / size), (long) Math.floor(north[i] / size));
            parts.computeIfAbsent(tile, unused -> new ByteArrayOutputStream()).writeBytes(point.array());
        }
        Map<Tile, byte[]> packed = new TreeMap<>();
        parts.forEach((tile, bytes) -> packed.put(tile, bytes.toByteArray()));
        return packed;
    }

    public static PointBatch unpack(byte[] packed, int recordLength) {
        ByteBuffer bytes = ByteBuffer.wrap(packed).order(ByteOrder.LITTLE_ENDIAN);
        PointBatch batch = new PointBatch(packed.length / packedLength(recordLength), recordLength);
        for (; bytes.hasRemaining(); batch.size++) {
            batch.x[batch.size] = bytes.getDouble();
            batch.y[batch.size] = bytes.getDouble();
            batch.z[batch.size] = bytes.getDouble();
            batch.time[batch.size] = bytes.getDouble();
            bytes.get(batch.records, batch.size * recordLength, recordLength);
        }
        return batch;
    }

    /** By its south-west corner, as in e500100_n7889000. */
    public String nameOf(Tile tile) {
        return "e" + Text.trimmed((double) tile.east * size, 6) + "_n" + Text.trimmed((double) tile.north * size, 6);
    }

    public static int packedLength(int recordLength) {
        return 4 * Double.BYTES + recordLength;
    }
}
