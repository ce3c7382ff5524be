package org.leadline.tools.internal.front;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.Formats;
import org.leadline.formats.internal.cloud.Attribute;
import org.leadline.formats.internal.cloud.AttributeNames;
import org.leadline.formats.internal.cloud.CloudHeader;
import org.leadline.formats.internal.cloud.CloudReader;
import org.leadline.formats.internal.cloud.ReadOptions;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.PointBatch;
import org.leadline.geometry.internal.Text;
import org.leadline.tools.internal.framework.Advice;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/** One version of a cloud on the disk, with an index of its chunks that is built when it is first needed. */
public final class CloudFile {
    /** A chunk's points: the number of its first, their count, and their bounds in the layer. */
    public record Entry(long first, int count, Envelope bounds) {}

    private final StoreFile options;
    private final CloudHeader header;
    private final LayerFrame frame;
    private final LongAdder decodes = new LongAdder();
    private @Nullable List<Entry> index;

    public CloudFile(StoreFile options) {
        this.options = options;
        try (CloudReader reader = open(options.reading())) {
            header = reader.header();
        }
        header.warnings().forEach(options.warnings);
        frame = LayerFrame.of(header.frame(), options.origin(), options.path(), options.warnings);
    }

    CloudHeader header() {
        return header;
    }

    /** The names and types of a point's {@link Batches#values}. No name is the {@code reserved} one. */
    public Map<String, Class<?>> fields(String reserved) {
        Map<String, Class<?>> fields = new LinkedHashMap<>(Map.of(reserved, Void.class));
        if (header.hasTime()) {
            fields.put("time", Double.class);
        }
        byte[] zeros = new byte[header.layout().length()];
        for (Attribute attribute : header.layout().attributes()) {
            fields.put(
                    AttributeNames.unused(attribute.name(), fields.keySet()),
                    value(attribute, zeros, 0).getClass());
        }
        fields.remove(reserved);
        return fields;
    }

    private static Number value(Attribute attribute, byte[] records, int record) {
        if (attribute.isScaled()) {
            return attribute.get(records, record);
        }
        long bits = attribute.bits(records, record);
        return switch (attribute.type()) {
            case U8, I8, U16, I16, I32 -> Integer.valueOf((int) bits);
            case U32, I64 -> Long.valueOf(bits);
            case U64 -> new BigInteger(Long.toUnsignedString(bits));
            case F32 -> Float.valueOf(Float.intBitsToFloat((int) bits));
            case F64 -> Double.valueOf(Double.longBitsToDouble(bits));
        };
    }

    private CloudReader open(ReadOptions reading) {
        return Advice.withFlags(() -> Formats.openCloud(options.path(), reading));
    }

    public LayerFrame frame() {
        return frame;
    }

    /** How many chunks have been decoded so far. */
    public long decodes() {
        return decodes.sum();
    }

    public synchronized List<Entry> index() {
        if (index == null) {
            List<Entry> entries = new ArrayList<>();
            try (Batches batches = new Batches(List.of(), null)) {
                while (batches.next()) {
                    Envelope bounds = new Envelope();
                    for (int i = 0; i < batches.size(); i++) {
                        bounds.expandToInclude(batches.place(i));
                    }
                    entries.add(new Entry(batches.first(), batches.size(), bounds));
                }
            }
            index = entries;
        }
        return index;
    }

    /** The batches that may have points in the window; all where there is none. */
    public Batches read(@Nullable Envelope window) {
        if (window == null) {
            return new Batches(List.of(), null);
        }
        List<Entry> entries = index();
        BitSet wanted = new BitSet();
        for (int i = 0; i < entries.size(); i++) {
            wanted.set(i, entries.get(i).bounds().intersects(window));
        }
        return new Batches(entries, wanted);
    }

    /** One pass over the file. */
    public final class Batches implements AutoCloseable {
        private final ReadOptions reading = options.reading();
        private final CloudReader reader = open(reading);
        private final List<Entry> entries;
        private final @Nullable BitSet wanted;
        private final boolean readerSkips;
        private int nextChunk;
        private long first;
        private PointBatch batch = new PointBatch(0, 0);

        private Batches(List<Entry> entries, @Nullable BitSet wanted) {
            this.entries = entries;
            this.wanted = wanted;
            readerSkips = wanted != null && reader.select(wanted);
        }

        /** Moves to the next batch; false at the end. */
        public boolean next() {
            return Advice.withFlags(this::advance);
        }

        private boolean advance() {
            int number = wanted == null ? nextChunk : wanted.nextSetBit(nextChunk);
            if (number < 0) {
                return false;
            }
            for (; !readerSkips && nextChunk < number; nextChunk++) {
                reader.next();
            }
            nextChunk = number + 1;
            CloudReader.Chunk chunk = reader.next();
            if (chunk == null) {
                return false;
            }
            decodes.increment();
            first = wanted == null ? first + batch.size : entries.get(number).first();
            batch = chunk.decode();
            return true;
        }

        PointBatch batch() {
            return batch;
        }

        public int size() {
            return batch.size;
        }

        /** A point of this batch, in the layer's coordinates. */
        public Coordinate place(int index) {
            return frame.place(new Vector3(batch.x[index], batch.y[index], batch.z[index]));
        }

        /** Puts a point's time, if it has one, and its attributes at the end of the array. */
        public void values(int index, Object[] values) {
            List<Attribute> attributes = header.layout().attributes();
            int next = values.length - attributes.size();
            if (header.hasTime()) {
                values[next - 1] = batch.time[index];
            }
            for (Attribute attribute : attributes) {
                values[next++] = value(attribute, batch.records, index * batch.recordLength);
            }
        }

        /** The number in the file of the last batch's first point. */
        public long first() {
            return first;
        }

        @Override
        public void close() {
            reader.close();
            if (wanted == null && reading.dropped() > 0) {
                options.warnings.accept(options.path() + ": " + Text.count(reading.dropped(), "point")
                        + " with a coordinate or time that is not a number left out.");
            }
        }
    }
}
