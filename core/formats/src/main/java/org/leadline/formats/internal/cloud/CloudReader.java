package org.leadline.formats.internal.cloud;

import java.util.BitSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.leadline.geometry.internal.PointBatch;

/** A cloud file, read in order on one thread and decoded on many. */
public interface CloudReader extends AutoCloseable {
    /**
     * A run of points that has been read but not yet decoded.
     *
     * @param bytes roughly the memory that the decoded points take
     */
    record Chunk(long bytes, Supplier<PointBatch> decoder) {
        public static Chunk of(int points, int recordLength, Supplier<PointBatch> decoder) {
            return new Chunk((long) points * (4 * Double.BYTES + recordLength), decoder);
        }

        /** Decodes the points, once, on any thread. Times are zero where the cloud has none. */
        public PointBatch decode() {
            return decoder.get();
        }
    }

    CloudHeader header();

    /** The next chunk, or null at the end. */
    @Nullable
    Chunk next();

    /**
     * Before the first {@link #next}: asks for these chunks alone, numbered as a full reading gives them. False where
     * the format cannot pass over the others, and all will come.
     */
    default boolean select(BitSet chunks) {
        return false;
    }

    /** How many points come before each chunk. Empty where the file is best read from its start. */
    default long[] chunkStarts() {
        return new long[0];
    }

    /** How far reading has come, from 0 to 1. */
    double progress();

    @Override
    void close();
}
