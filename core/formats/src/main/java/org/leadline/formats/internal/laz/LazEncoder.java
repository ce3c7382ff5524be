package org.leadline.formats.internal.laz;

import java.util.Arrays;
import java.util.List;
import org.leadline.formats.internal.io.OutputFile;

/** Appends records to a file as LAZ. Chunks are cut by count alone, so neither batches nor threads change a byte. */
public final class LazEncoder {
    private record Chunk(int points, List<byte[]> parts) {}

    private final OutputFile file;
    private final LazRecord format;
    private final int chunkBytes;
    private final long pointerAt;
    private final Pipeline<Chunk> pipeline;
    private byte[] pending = new byte[0];
    private int filled;
    private int[] pointsAndBytes = new int[2];
    private int chunks;

    /** The file must be at the start of its points. Variable chunks end at each {@link #append}. */
    public LazEncoder(OutputFile file, LazRecord format, int threads) {
        this.file = file;
        this.format = format;
        chunkBytes = format.hasVariableChunks()
                ? 0
                : Math.toIntExact(format.chunkPoints() * format.layout().length());
        pipeline = new Pipeline<>(threads);
        pointerAt = file.size();
        file.append(new byte[Long.BYTES]);
    }

    public void append(byte[] records) {
        for (int at = 0; at < records.length; ) {
            if (filled == 0) {
                pending = new byte[format.hasVariableChunks() ? records.length : chunkBytes];
            }
            int count = Math.min(records.length - at, pending.length - filled);
            System.arraycopy(records, at, pending, filled, count);
            at += count;
            filled += count;
            if (filled == pending.length) {
                submit();
            }
        }
    }

    /** Writes the last chunks and their table. */
    public void finish() {
        if (filled > 0) {
            submit();
        }
        while (!pipeline.isEmpty()) {
            writeOldest();
        }
        pipeline.close();
        byte[] pointer = new byte[Long.BYTES];
        Fields.putLong(pointer, 0, file.size());
        file.writeAt(pointerAt, pointer);
        file.append(ChunkTable.encode(format, pointsAndBytes, chunks));
    }

    /** After {@link #finish}. */
    public int pointsOfChunk(int chunk) {
        return pointsAndBytes[2 * chunk];
    }

    public int bytesOfChunk(int chunk) {
        return pointsAndBytes[2 * chunk + 1];
    }

    private void submit() {
        byte[] records = pending;
        int points = filled / format.layout().length();
        long bytes = records.length + format.layout().coderBytes();
        while (!pipeline.hasRoomFor(bytes)) {
            writeOldest();
        }
        pipeline.add(bytes, false, () -> new Chunk(points, ChunkEncoder.encode(format, records, points)));
        pending = new byte[0];
        filled = 0;
    }

    private void writeOldest() {
        Chunk chunk = pipeline.take();
        long start = file.size();
        chunk.parts().stream().filter(part -> part.length > 0).forEach(file::append);
        if (2 * chunks == pointsAndBytes.length) {
            pointsAndBytes = Arrays.copyOf(pointsAndBytes, 4 * chunks);
        }
        pointsAndBytes[2 * chunks] = chunk.points();
        pointsAndBytes[2 * chunks + 1] = (int) (file.size() - start);
        chunks++;
    }
}
