package org.leadline.formats.internal.laz;

import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.io.FileErrors;
import org.leadline.formats.internal.io.SeekableFile;
import org.leadline.formats.internal.laz.entropy.Undecodable;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.internal.Text;

/** A LAZ file's records in order, in short runs. The chunks ahead are decoded meanwhile on other threads. */
public final class LazDecoder implements AutoCloseable {
    private static final int RUN_BYTES = 1 << 18;

    private final SeekableFile file;
    private final LazRecord format;
    private final long pointCount;
    private final Pipeline<byte[]> pipeline;
    private final long chunksStart;
    private final long tableStart;
    private final @Nullable ChunkTable table;
    private @Nullable ChunkDecoder chunk;
    private long chunks;
    private long chunkFirstPoint;
    private long chunkEndPoint;
    private long planned;
    private @Nullable BitSet selected;
    private int runs;

    private LazDecoder(SeekableFile file, LazRecord format, long pointsStart, long pointCount, int threads) {
        this.file = file;
        this.format = format;
        this.pointCount = pointCount;
        pipeline = new Pipeline<>(pointCount <= RUN_BYTES / format.layout().length() ? 1 : threads);
        chunksStart = pointsStart + Long.BYTES;
        // An empty file may end with its header.
        long pointer = pointCount == 0 && file.size() == pointsStart
                ? 0
                : file.read(pointsStart, Long.BYTES).getLong();
        if (pointer > file.size()) {
            throw new LeadlineException(file.path() + " is truncated: its points should run to byte " + pointer
                    + ", but it ends after " + Text.count(file.size(), "byte") + ". Copy or export it again.");
        }
        // A writer that could not seek back puts the pointer last.
        tableStart =
                pointer == -1 ? file.read(file.size() - Long.BYTES, Long.BYTES).getLong() : pointer;
        table = isTableSound(pointer == tableStart) ? openTable() : null;
        if (table == null && format.hasVariableChunks() && !format.layout().layered()) {
            throw FileErrors.damaged(
                    file.path(), "its chunks vary in size, and their table is missing or does not match its header");
        }
    }

    public static LazDecoder open(Path path, LazRecord format, long pointsStart, long pointCount, int threads) {
        SeekableFile file = SeekableFile.open(path);
        try {
            return new LazDecoder(file, format, pointsStart, pointCount, threads);
        } catch (RuntimeException e) {
            file.close();
            throw e;
        }
    }

    public List<String> warnings() {
        String missing = ": its table of chunks is missing or does not match its header, so the chunks are read";
        return table != null || pointCount == 0 ? List.of() : List.of(file.path() + missing + " one after another.");
    }

    /** Asks for these runs alone, numbered as a full reading gives them. Chunks with none of them stay compressed. */
    public void select(BitSet wantedRuns) {
        selected = wantedRuns;
    }

    /** How many points come before each run; empty where no table tells. */
    public long[] runStarts() {
        LongStream.Builder starts = LongStream.builder();
        if (table != null) {
            ChunkTable entries = openTable();
            long first = 0;
            for (ChunkTable.Entry entry = entries.next(); entry != null; entry = entries.next()) {
                for (long at = 0;
                        at < entry.points();
                        at += RUN_BYTES / format.layout().length()) {
                    starts.add(first + at);
                }
                first += entry.points();
            }
        }
        return starts.build().toArray();
    }

    /** The next whole records, or null at the end. */
    public byte @Nullable [] next() {
        byte[] records = nextRun();
        while (records != null && records.length == 0) {
            records = nextRun();
        }
        return records;
    }

    /** Empty for a run that was decoded only to reach a later one. */
    private byte @Nullable [] nextRun() {
        int length = format.layout().length();
        while (planned < pointCount && runsToNextWanted() >= 0) {
            boolean continues = planned < chunkEndPoint;
            long models = continues ? 0 : format.layout().coderBytes();
            boolean startIsKnown = continues || table != null || format.layout().layered() || pipeline.isEmpty();
            if (!startIsKnown || !pipeline.hasRoomFor(RUN_BYTES + models)) {
                break;
            }
            ChunkDecoder decoder = continues && chunk != null ? chunk : openChunk();
            long runsLeft = (chunkEndPoint - planned - 1) / (RUN_BYTES / length) + 1;
            if (runsToNextWanted() >= runsLeft
                    && (table != null || format.layout().layered())) {
                runs += (int) runsLeft;
                planned = chunkEndPoint;
                continue;
            }
            boolean wanted = runsToNextWanted() == 0;
            runs++;
            int count = (int) Math.min(RUN_BYTES / length, chunkEndPoint - planned);
            long firstPoint = chunkFirstPoint;
            planned += count;
            // The models are needed until the chunk's last run, so that run carries their cost.
            long bytes = (long) count * length
                    + (planned == chunkEndPoint ? format.layout().coderBytes() : 0);
            pipeline.add(bytes, continues, () -> {
                byte[] records = explained(firstPoint, () -> decoder.decode(count));
                return wanted ? records : new byte[0];
            });
        }
        if (!pipeline.isEmpty()) {
            return pipeline.take();
        }
        if (table == null && selected == null) {
            requireNoMorePoints();
        }
        return null;
    }

    @Override
    public void close() {
        pipeline.close();
        file.close();
    }

    /** Negative where no more are wanted. */
    private int runsToNextWanted() {
        return selected == null ? 0 : selected.nextSetBit(runs) - runs;
    }

    private ChunkTable openTable() {
        return new ChunkTable(file, format, chunksStart, tableStart, pointCount);
    }

    /** A table that the file's start points to was written whole, so the file is cut if it ends within it. */
    private boolean isTableSound(boolean wasWritten) {
        try {
            ChunkTable trial = openTable();
            ChunkTable.Entry entry = trial.next();
            while (entry != null) {
                entry = trial.next();
            }
            return true;
        } catch (Undecodable e) {
            if (e.isCut && wasWritten) {
                throw FileErrors.cutShort(file.path(), "its table of chunks is");
            }
            return false;
        }
    }

    private ChunkDecoder openChunk() {
        ChunkDecoder next = explained(planned, () -> {
            ChunkTable.Entry listed = table == null ? null : table.next();
            if (listed != null) {
                return new ChunkDecoder(file, format, listed, true);
            }
            long points = Math.min(format.chunkPoints(), pointCount - planned);
            return new ChunkDecoder(file, format, new ChunkTable.Entry(chunksEnd(), file.size(), points), false);
        });
        chunk = next;
        chunks++;
        chunkFirstPoint = planned;
        chunkEndPoint = planned + next.points();
        return next;
    }

    private long chunksEnd() {
        return chunk == null ? chunksStart : chunk.end();
    }

    // With no table to vouch for the header's count, what follows the last point must be the end or a table's head.
    private void requireNoMorePoints() {
        long end = chunksEnd();
        if (end >= file.size() || end == tableStart) {
            return;
        }
        if (end > file.size() - ChunkTable.HEAD_BYTES
                || file.read(end, ChunkTable.HEAD_BYTES).getLong() != chunks << 32) {
            throw new LeadlineException(file.path() + " holds more than the " + Text.count(pointCount, "point")
                    + " that its header counts: it is damaged, or was not closed properly. Copy or export it again.");
        }
    }

    private <T> T explained(long firstPoint, Supplier<T> step) {
        try {
            return step.get();
        } catch (Undecodable e) {
            throw new LeadlineException(
                    file.path() + " is damaged or truncated: the chunk that starts at point " + (firstPoint + 1)
                            + " of " + pointCount + " cannot be decompressed. Copy or export it again.",
                    e);
        }
    }
}
