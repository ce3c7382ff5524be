package org.leadline.tools.internal.input;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.cloud.CloudHeader;
import org.leadline.formats.internal.cloud.CloudReader;
import org.leadline.formats.internal.cloud.ReadOptions;
import org.leadline.formats.internal.cloud.SweepOffsets;
import org.leadline.geometry.internal.PointBatch;

/** A scan's points, less the rays that had no return, and with times that no longer count from the sweep's start. */
final class ScanReader implements CloudReader {
    // LAS rebuilds a zero from its scale and offset, with rounding.
    private static final double ORIGIN = 1e-7;

    private final CloudReader reader;
    private final ReadOptions options;
    private final boolean keepsOrigin;
    private final double start;
    private final double unit;

    ScanReader(CloudReader reader, ReadOptions options, ScanChoices choices, double start) {
        this.reader = reader;
        this.options = options;
        this.start = start;
        keepsOrigin = choices.keepsOrigin();
        unit = reader.header().details() instanceof SweepOffsets offsets
                ? choices.units().getOrDefault(offsets.field(), 1.0)
                : 1;
    }

    @Override
    public CloudHeader header() {
        CloudHeader own = reader.header();
        return own.hasTime() || options.role != ReadOptions.Role.SWEEP
                ? own
                : new CloudHeader(
                        own.path(), own.format(), own.layout(), true, own.frame(), own.details(), own.warnings());
    }

    @Override
    public @Nullable Chunk next() {
        Chunk chunk = reader.next();
        return chunk == null ? null : new Chunk(chunk.bytes(), () -> finish(chunk.decode()));
    }

    private PointBatch finish(PointBatch batch) {
        int count = batch.size;
        int first = keepsOrigin ? count : 0;
        while (first < count && !isEmpty(batch, first)) {
            first++;
        }
        batch.size = first;
        for (int i = first; i < count; i++) {
            if (!isEmpty(batch, i)) {
                batch.keep(i);
            }
        }
        options.leaveOut(count - batch.size);
        for (int i = 0; options.role == ReadOptions.Role.SWEEP && i < batch.size; i++) {
            batch.time[i] = start + batch.time[i] * unit;
        }
        return batch;
    }

    private static boolean isEmpty(PointBatch batch, int i) {
        return Math.abs(batch.x[i]) < ORIGIN && Math.abs(batch.y[i]) < ORIGIN && Math.abs(batch.z[i]) < ORIGIN;
    }

    @Override
    public boolean select(BitSet chunks) {
        return reader.select(chunks);
    }

    @Override
    public long[] chunkStarts() {
        return reader.chunkStarts();
    }

    @Override
    public double progress() {
        return reader.progress();
    }

    @Override
    public void close() {
        reader.close();
    }
}
