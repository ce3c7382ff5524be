package org.leadline.formats.internal.laz;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.io.SeekableFile;
import org.leadline.formats.internal.laz.entropy.IntegerCoder;
import org.leadline.formats.internal.laz.entropy.RangeDecoder;
import org.leadline.formats.internal.laz.entropy.RangeEncoder;
import org.leadline.formats.internal.laz.entropy.Undecodable;

/** The list of chunk sizes that follows the points. It is decoded an entry at a time, so its length costs no memory. */
final class ChunkTable {
    static final int HEAD_BYTES = 8;

    private static final int BUFFER_BYTES = 4096;

    /** A chunk's bytes in the file, from {@code start} up to {@code end}. */
    record Entry(long start, long end, long points) {}

    private final LazRecord format;
    private final long tableStart;
    private final IntegerCoder sizes = new IntegerCoder(32, 2);
    private final @Nullable RangeDecoder decoder;
    private long entriesLeft;
    private long pointsLeft;
    private long position;
    private int points;
    private int bytes;

    ChunkTable(SeekableFile file, LazRecord format, long chunksStart, long tableStart, long pointCount) {
        this.format = format;
        this.tableStart = tableStart;
        position = chunksStart;
        pointsLeft = pointCount;
        if (tableStart < chunksStart || tableStart > file.size() - HEAD_BYTES) {
            throw new Undecodable(tableStart >= chunksStart);
        }
        ByteBuffer head = file.read(tableStart, HEAD_BYTES);
        entriesLeft = Integer.toUnsignedLong(head.getInt(4));
        if (head.getInt(0) != 0 || entriesLeft > tableStart - chunksStart + 1) {
            throw new Undecodable();
        }
        decoder = entriesLeft == 0 ? null : new RangeDecoder(file, tableStart + HEAD_BYTES, file.size(), BUFFER_BYTES);
    }

    /** The table of these chunks, each given as its points and its bytes. */
    static byte[] encode(LazRecord format, int[] pointsAndBytes, int chunks) {
        RangeEncoder encoder = new RangeEncoder();
        IntegerCoder sizes = new IntegerCoder(32, 2);
        for (int i = 0; i < 2 * chunks; i++) {
            if (i % 2 == 1 || format.hasVariableChunks()) {
                sizes.code(encoder, i % 2, i < 2 ? 0 : pointsAndBytes[i - 2], pointsAndBytes[i]);
            }
        }
        byte[] entries = chunks == 0 ? new byte[0] : encoder.finish();
        ByteBuffer table = ByteBuffer.allocate(HEAD_BYTES + entries.length).order(ByteOrder.LITTLE_ENDIAN);
        return table.putInt(0).putInt(chunks).put(entries).array();
    }

    /** The next chunk that has points, or null after the last. Throws where the table and the header disagree. */
    @Nullable
    Entry next() {
        while (decoder != null && entriesLeft > 0) {
            entriesLeft--;
            if (format.hasVariableChunks()) {
                points = sizes.code(decoder, 0, points, 0);
            }
            bytes = sizes.code(decoder, 1, bytes, 0);
            long start = position;
            position += Integer.toUnsignedLong(bytes);
            long count = format.hasVariableChunks()
                    ? Integer.toUnsignedLong(points)
                    : Math.min(format.chunkPoints(), pointsLeft);
            // Some writers close with a chunk of no points.
            boolean empty = position - start < format.layout().chunkHeadBytes();
            if (position > tableStart || count > pointsLeft || empty != (count == 0)) {
                throw new Undecodable();
            }
            pointsLeft -= count;
            if (!empty) {
                return new Entry(start, position, count);
            }
        }
        if (pointsLeft > 0 || tableStart - position >= format.layout().chunkHeadBytes()) {
            throw new Undecodable();
        }
        return null;
    }
}
