package org.leadline.formats.internal.fields;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.internal.Text;

/** A file's points as packed little-endian rows of its fields, however it stores them. */
public interface Rows extends AutoCloseable {
    /** Some rows, whose bytes may be made later and on any thread. */
    record Block(int count, Supplier<byte[]> bytes) {}

    /** The most rows of this length in a block. */
    static int perBlock(int rowLength) {
        return Math.max(1, (1 << 19) / (rowLength + 4 * Double.BYTES));
    }

    static LeadlineException surplus(Path path, long promised) {
        return new LeadlineException(path + " holds more than the " + Text.count(promised, "point")
                + " that its header counts. Correct the header, or export it again.");
    }

    /** The next block, or null at the end. */
    @Nullable
    Block next();

    /** How far reading has come, from 0 to 1. */
    double progress();

    /** What is known before the rows are read. */
    default List<String> warnings() {
        return List.of();
    }

    /** Releases what the rows opened for themselves. */
    @Override
    default void close() {}
}
