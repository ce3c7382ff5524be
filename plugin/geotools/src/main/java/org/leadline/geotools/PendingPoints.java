package org.leadline.geotools;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.geotools.api.data.Transaction;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.Clouds;
import org.leadline.formats.internal.cloud.AttributeMisfit;
import org.leadline.formats.internal.cloud.CloudFrame;
import org.leadline.formats.internal.cloud.CloudHeader;
import org.leadline.formats.internal.cloud.CloudWriter;
import org.leadline.formats.internal.io.FileErrors;
import org.leadline.formats.internal.io.Outputs;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.PointBatch;
import org.leadline.geometry.internal.scratch.ScratchFile;

/**
 * Points that wait in a temporary file to join a cloud. Features can be read only once, and the LAS writer starts again
 * when an attribute needs more room. In a transaction, this is its state.
 */
final class PendingPoints implements Transaction.State {
    private static final int BATCH_POINTS = 4096;

    private final LeadlineDataStore store;
    private final FeatureRecords records;
    private final ByteBuffer buffer;
    private @Nullable ScratchFile spool;
    private long count;
    private boolean started;
    private boolean failed;

    PendingPoints(LeadlineDataStore store, FeatureRecords records) {
        this.store = store;
        this.records = records;
        buffer = ByteBuffer.allocate(BATCH_POINTS * records.length());
    }

    /** Announces a writer, after which a commit makes the file even if no point has come. */
    void start() {
        started = true;
    }

    long count() {
        return count;
    }

    void add(SimpleFeature feature, UnaryOperator<Vector3> toFile) throws IOException {
        if (!buffer.hasRemaining()) {
            LeadlineDataStore.checked(this::flush);
        }
        buffer.put(LeadlineDataStore.checked(() -> records.pack(feature, toFile)));
        count++;
    }

    /** Some points were lost, so the rest must not be committed. */
    void fail() {
        failed = true;
    }

    private ScratchFile flush() {
        if (spool == null) {
            spool = ScratchFile.temporary(
                    cause -> FileErrors.writing(store.options().path(), cause));
        }
        spool.append(buffer.flip());
        buffer.clear();
        return spool;
    }

    @Override
    public void commit() throws IOException {
        try {
            if (failed) {
                throw new IOException(store.options().path() + " was not written, because adding features failed.");
            }
            synchronized (store) {
                if (count > 0 || (started && store.cloud() == null)) {
                    writeWidening();
                }
            }
        } catch (LeadlineException e) {
            throw new IOException(e.getMessage(), e);
        } finally {
            rollback();
        }
    }

    private void writeWidening() throws IOException {
        Set<String> widened = new HashSet<>();
        while (true) {
            try {
                write(widened);
                return;
            } catch (AttributeMisfit misfit) {
                if (!widened.add(misfit.attribute())) {
                    throw misfit;
                }
            }
        }
    }

    private void write(Set<String> widened) throws IOException {
        CloudFile existing = store.cloud();
        SimpleFeatureType declared = store.declared();
        List<CloudHeader> sources =
                existing == null ? List.of(records.header()) : List.of(existing.header(), records.header());
        CloudFrame frame = existing != null
                ? existing.header().frame()
                : LayerFrame.frameFor(declared == null ? null : declared.getCoordinateReferenceSystem());
        boolean las12 = sources.get(0).format().matches("LA[SZ] 1\\.[0-2].*");
        try (Outputs outputs = new Outputs(target -> {})) {
            CloudWriter writer = Clouds.create(
                    outputs, store.options().path(), sources, store.options().writing(frame, las12, widened));
            if (existing != null) {
                try (CloudFile.Batches batches = existing.read(null)) {
                    for (PointBatch batch = batches.next(); batch != null; batch = batches.next()) {
                        writer.encode(0, batch).run();
                    }
                }
            }
            ScratchFile file = flush();
            for (long done = 0; done < count; done += BATCH_POINTS) {
                byte[] bytes = file.read(
                        done * records.length(), (int) Math.min(BATCH_POINTS, count - done) * records.length());
                writer.encode(sources.size() - 1, records.unpack(bytes)).run();
            }
            writer.finish().forEach(StoreOptions::warn);
            outputs.commit();
        }
    }

    @Override
    public void rollback() {
        buffer.clear();
        count = 0;
        started = false;
        failed = false;
        try {
            if (spool != null) {
                spool.close();
            }
        } catch (LeadlineException e) {
            StoreOptions.warn("a temporary file could not be removed: " + e.getMessage());
        }
        spool = null;
    }

    @Override
    public void setTransaction(@Nullable Transaction transaction) {
        if (transaction == null) {
            rollback();
        }
    }

    @Override
    public void addAuthorization(String authorization) {}
}
