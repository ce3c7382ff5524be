package org.leadline.formats.internal.las;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import org.leadline.formats.internal.io.Outputs;
import org.leadline.formats.internal.laz.LazEncoder;
import org.leadline.geometry.internal.Extent;
import org.leadline.geometry.internal.scratch.Spill;

/**
 * Sorts LAS records into the octree of COPC 1.0. A node keeps the first point in each cell of a lattice and passes the
 * rest to its children through a scratch file, so one node is in memory at a time.
 */
// Every buffer here is a whole array.
@SuppressWarnings("ByteBufferBackingArray")
final class CopcOctree implements AutoCloseable {
    static final int INFO_BYTES = 160;

    private static final String USER = "copc";
    private static final int INFO = 1;
    private static final int HIERARCHY = 1000;
    private static final int ENTRY_BYTES = 32;
    private static final int LATTICE = 128;
    private static final int MOST_NODE_BYTES = 3 << 20;
    private static final int DEEPEST = 30;

    private record Key(int level, int x, int y, int z) {
        Key child(int octant) {
            return new Key(level + 1, 2 * x + (octant & 1), 2 * y + ((octant >> 1) & 1), 2 * z + (octant >> 2));
        }
    }

    private final Path target;
    private final int length;
    private final double[] scale;
    private final double[] offset;
    private final Spill<Integer> all;
    private final List<Key> nodes = new ArrayList<>();
    private final double[] corner = new double[3];
    private double side = 1;

    /** The offsets need not be settled until {@link #write}. */
    CopcOctree(Path target, int length, double[] scale, double[] offset) {
        this.target = target;
        this.length = length;
        this.scale = scale;
        this.offset = offset;
        all = new Spill<>(Outputs.scratchBeside(target));
    }

    static boolean isNamedBy(Path path) {
        return path.toString().toLowerCase(Locale.ROOT).endsWith(".copc.laz");
    }

    static Vlr infoRecord(byte[] data) {
        return new Vlr(USER, INFO, "COPC info", data, false);
    }

    void add(byte[] records) {
        for (int at = 0; at < records.length; at += length) {
            all.add(0, records, at, length);
        }
    }

    /** Gives the encoder one chunk for each node. */
    void write(Extent extent, LazEncoder encoder) {
        if (extent.count() > 0) {
            side = 0;
            for (int axis = 0; axis < 3; axis++) {
                // A step to spare, since the extent is from before rounding.
                corner[axis] = extent.min(axis) - Math.abs(scale[axis]);
                side = Math.max(side, extent.max(axis) + Math.abs(scale[axis]) - corner[axis]);
            }
            write(new Key(0, 0, 0, 0), all, 0, encoder);
        }
    }

    private void write(Key key, Spill<Integer> parent, int heap, LazEncoder encoder) {
        nodes.add(key);
        if (parent.count(heap) * length <= MOST_NODE_BYTES || key.level == DEEPEST) {
            ByteBuffer leaf = ByteBuffer.allocate(Math.toIntExact(parent.count(heap) * length));
            parent.read(heap, leaf::put);
            encoder.append(leaf.array());
            return;
        }
        try (Spill<Integer> children = new Spill<>(Outputs.scratchBeside(target))) {
            encoder.append(sift(key, parent, heap, children));
            for (int octant : children.keys()) {
                write(key.child(octant), children, octant, encoder);
            }
        }
    }

    private byte[] sift(Key key, Spill<Integer> parent, int heap, Spill<Integer> children) {
        double cell = Math.scalb(side, -key.level) / LATTICE;
        // Points that coincide are never parted by a finer lattice.
        boolean takesAny = cell < Math.min(Math.abs(scale[0]), Math.abs(scale[2]));
        long[] start = {(long) key.x * LATTICE, (long) key.y * LATTICE, (long) key.z * LATTICE};
        BitSet taken = new BitSet();
        ByteArrayOutputStream kept = new ByteArrayOutputStream();
        parent.read(heap, block -> {
            for (int at = 0; at < block.limit(); at += length) {
                int index = 0;
                int octant = 0;
                for (int axis = 0; axis < 3; axis++) {
                    double value = block.getInt(at + axis * Integer.BYTES) * scale[axis] + offset[axis];
                    int step = (int) Math.max(
                            0, Math.min(LATTICE - 1, (long) ((value - corner[axis]) / cell) - start[axis]));
                    index = index * LATTICE + step;
                    octant |= (2 * step / LATTICE) << axis;
                }
                if ((takesAny || !taken.get(index)) && kept.size() + length <= MOST_NODE_BYTES) {
                    taken.set(index);
                    kept.write(block.array(), at, length);
                } else {
                    children.add(octant, block.array(), at, length);
                }
            }
        });
        return kept.toByteArray();
    }

    /** One page for all nodes, once the encoder has finished. */
    Vlr hierarchy(LazEncoder encoder, long firstChunk) {
        ByteBuffer page = LasBytes.wrap(new byte[ENTRY_BYTES * Math.max(1, nodes.size())]);
        long at = firstChunk;
        for (int i = 0; i < nodes.size(); i++) {
            Key key = nodes.get(i);
            page.putInt(key.level).putInt(key.x).putInt(key.y).putInt(key.z);
            page.putLong(at).putInt(encoder.bytesOfChunk(i)).putInt(encoder.pointsOfChunk(i));
            at += encoder.bytesOfChunk(i);
        }
        return new Vlr(USER, HIERARCHY, "EPT hierarchy", page.array(), true);
    }

    Vlr info(Extent extent, long pageStart, int pageBytes) {
        ByteBuffer info = LasBytes.wrap(new byte[INFO_BYTES]);
        for (double low : corner) {
            info.putDouble(low + side / 2);
        }
        info.putDouble(side / 2).putDouble(side / LATTICE).putLong(pageStart).putLong(pageBytes);
        if (extent.count() > 0) {
            info.putDouble(extent.startTime()).putDouble(extent.endTime());
        }
        return infoRecord(info.array());
    }

    @Override
    public void close() {
        all.close();
    }
}
