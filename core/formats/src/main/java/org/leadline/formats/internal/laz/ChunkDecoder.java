package org.leadline.formats.internal.laz;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.io.SeekableFile;
import org.leadline.formats.internal.laz.entropy.Coder;
import org.leadline.formats.internal.laz.entropy.RangeDecoder;
import org.leadline.formats.internal.laz.entropy.Undecodable;

/** Decodes one chunk, a run of records at a time, so that a chunk of any size fits in memory. */
final class ChunkDecoder {
    private static final int BUFFER_BYTES = 1 << 18;
    private static final int MAX_STREAM_BUFFER_BYTES = 1 << 15;

    private final SeekableFile file;
    private final LazRecord format;
    private final byte[] first;
    private final long[] bounds;
    private final long points;
    private final boolean endIsKnown;
    private final List<RangeDecoder> streams = new ArrayList<>();
    private @Nullable RecordCoder coder;
    private long decoded;

    /** Where the chunk is not {@code listed} in a table, its end and its points are only upper limits. */
    ChunkDecoder(SeekableFile file, LazRecord format, ChunkTable.Entry chunk, boolean listed) {
        this.file = file;
        this.format = format;
        LazLayout layout = format.layout();
        long streamsStart = chunk.start() + layout.chunkHeadBytes();
        if (streamsStart > chunk.end()) {
            throw new Undecodable();
        }
        ByteBuffer head = file.read(chunk.start(), layout.chunkHeadBytes());
        first = new byte[layout.length()];
        head.get(first);
        endIsKnown = listed || layout.layered();
        if (!layout.layered()) {
            points = chunk.points();
            bounds = new long[] {streamsStart, chunk.end()};
            return;
        }
        points = Integer.toUnsignedLong(head.getInt());
        bounds = new long[layout.layers() + 1];
        bounds[0] = streamsStart;
        for (int i = 1; i < bounds.length; i++) {
            bounds[i] = bounds[i - 1] + Integer.toUnsignedLong(head.getInt());
        }
        if (points == 0 || points > chunk.points() || (listed && points < chunk.points()) || end() > chunk.end()) {
            throw new Undecodable();
        }
    }

    long points() {
        return points;
    }

    /** Where the chunk ends. An unlisted chunk without layers must have been decoded to know. */
    long end() {
        return endIsKnown ? bounds[bounds.length - 1] : streams.get(0).position();
    }

    byte[] decode(int count) {
        int length = first.length;
        byte[] records = new byte[count * length];
        int at = 0;
        if (coder == null) {
            coder = openStreams();
            System.arraycopy(first, 0, records, 0, length);
            at = length;
        }
        for (RecordCoder recordCoder = coder; at < records.length; at += length) {
            recordCoder.code(records, at);
        }
        decoded += count;
        // LAZ has no checksum, but a damaged stream seldom ends on its last byte.
        if (decoded == points && endIsKnown && !streams.stream().allMatch(RangeDecoder::isUsedUp)) {
            throw new Undecodable();
        }
        return records;
    }

    private RecordCoder openStreams() {
        if (points == 1 && format.layout().layered()) {
            return (records, at) -> {};
        }
        @Nullable Coder[] layers = new Coder[bounds.length - 1];
        int bufferBytes = Math.min(MAX_STREAM_BUFFER_BYTES, BUFFER_BYTES / layers.length);
        for (int i = 0; i < layers.length; i++) {
            if (i == 0 || bounds[i + 1] > bounds[i]) {
                RangeDecoder stream = new RangeDecoder(file, bounds[i], bounds[i + 1], bufferBytes);
                streams.add(stream);
                layers[i] = stream;
            }
        }
        return format.layout().layered()
                ? new LayeredCoder(format.layout(), format.version4(), layers, first)
                : new PointwiseCoder(format.layout(), streams.get(0), first);
    }
}
