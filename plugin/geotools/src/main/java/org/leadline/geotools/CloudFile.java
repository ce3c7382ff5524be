package org.leadline.geotools;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.Clouds;
import org.leadline.formats.internal.cloud.CloudHeader;
import org.leadline.formats.internal.cloud.CloudReader;
import org.leadline.formats.internal.cloud.ReadOptions;
import org.leadline.geometry.internal.PointBatch;
import org.leadline.geometry.internal.Text;
import org.leadline.tools.internal.framework.Advice;
import org.locationtech.jts.geom.Envelope;

/** One version of a cloud on the disk, with an index of its chunks that is built when it is first needed. */
final class CloudFile {
    /** A chunk's points: the number of its first, their count, and their bounds in the layer. */
    record Entry(long first, int count, Envelope bounds) {}

    private final StoreOptions options;
    private final CloudHeader header;
    private final LayerFrame frame;
    private final LongAdder decodes = new LongAdder();
    private @Nullable List<Entry> index;

    CloudFile(StoreOptions options) {
        this.options = options;
        try (CloudReader reader = Clouds.open(options.path(), options.reading())) {
            header = reader.header();
        }
        header.warnings().forEach(StoreOptions::warn);
        frame = LayerFrame.of(header.frame(), options.origin(), options.path());
    }

    CloudHeader header() {
        return header;
    }

    LayerFrame frame() {
        return frame;
    }

    /** How many chunks have been decoded so far. */
    long decodes() {
        return decodes.sum();
    }

    synchronized List<Entry> index() {
        if (index == null) {
            List<Entry> entries = new ArrayList<>();
            try (Batches batches = new Batches(List.of(), null)) {
                for (PointBatch batch = batches.next(); batch != null; batch = batches.next()) {
                    Envelope bounds = new Envelope();
                    for (int i = 0; i < batch.size; i++) {
                        bounds.expandToInclude(frame.place(batch, i));
                    }
                    entries.add(new Entry(batches.first(), batch.size, bounds));
                }
            }
            index = entries;
        }
        return index;
    }

    /** The batches that may have points in the window; all where there is none. */
    Batches read(@Nullable Envelope window) {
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

    /** One pass over the file, in its own coordinates. */
    final class Batches implements AutoCloseable {
        private final ReadOptions reading = options.reading();
        private final CloudReader reader = Clouds.open(options.path(), reading);
        private final List<Entry> entries;
        private final @Nullable BitSet wanted;
        private final boolean readerSkips;
        private int nextChunk;
        private long first;
        private int size;

        private Batches(List<Entry> entries, @Nullable BitSet wanted) {
            this.entries = entries;
            this.wanted = wanted;
            readerSkips = wanted != null && reader.select(wanted);
        }

        /** Null at the end. */
        @Nullable
        PointBatch next() {
            int number = wanted == null ? nextChunk : wanted.nextSetBit(nextChunk);
            if (number < 0) {
                return null;
            }
            for (; !readerSkips && nextChunk < number; nextChunk++) {
                reader.next();
            }
            nextChunk = number + 1;
            CloudReader.Chunk chunk = reader.next();
            if (chunk == null) {
                return null;
            }
            decodes.increment();
            PointBatch batch = Advice.withFlags(chunk::decode);
            first = wanted == null ? first + size : entries.get(number).first();
            size = batch.size;
            return batch;
        }

        /** The number in the file of the last batch's first point. */
        long first() {
            return first;
        }

        @Override
        public void close() {
            reader.close();
            if (wanted == null && reading.dropped() > 0) {
                StoreOptions.warn(options.path() + ": " + Text.count(reading.dropped(), "point")
                        + " with a coordinate or time that is not a number left out.");
            }
        }
    }
}
