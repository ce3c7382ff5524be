package org.leadline.tools.internal.front;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.Formats;
import org.leadline.formats.internal.cloud.AttributeMisfit;
import org.leadline.formats.internal.cloud.CloudFrame;
import org.leadline.formats.internal.cloud.CloudHeader;
import org.leadline.formats.internal.cloud.CloudWriter;
import org.leadline.formats.internal.io.FileErrors;
import org.leadline.formats.internal.io.Outputs;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.scratch.ScratchFile;
import org.leadline.tools.internal.crs.Frames;
import org.leadline.tools.internal.framework.Advice;

/**
 * Points that wait in a scratch file to join a cloud. Features can be read only once, and the LAS writer starts again
 * when an attribute needs more room.
 */
public final class FeatureSpool {
    private static final int BATCH_POINTS = 4096;

    private final StoreFile target;
    private final FeatureRecords records;
    private final ByteBuffer buffer;
    private @Nullable ScratchFile spool;
    private long count;

    /** Refuses a type that LAS cannot hold. */
    public FeatureSpool(StoreFile target, SimpleFeatureType type) {
        this.target = target;
        records = new FeatureRecords(type, target.path());
        buffer = ByteBuffer.allocate(BATCH_POINTS * records.length());
    }

    public long count() {
        return count;
    }

    public void add(SimpleFeature feature, UnaryOperator<Vector3> toFile) {
        if (!buffer.hasRemaining()) {
            flush();
        }
        buffer.put(records.pack(feature, toFile));
        count++;
    }

    /** Writes the cloud anew: the points that it has and then these. A new cloud is in the given CRS. */
    public void write(@Nullable CloudFile existing, @Nullable CoordinateReferenceSystem system) {
        CloudFrame frame = existing == null
                ? LayerFrame.frameFor(system)
                : existing.header().frame();
        Advice.withFlags(() -> AttributeMisfit.widening(new HashSet<>(), widened -> write(existing, frame, widened)));
    }

    /** Forgets the points. */
    public void clear() {
        buffer.clear();
        count = 0;
        try {
            if (spool != null) {
                spool.close();
            }
        } catch (LeadlineException e) {
            target.warnings.accept("a temporary file could not be removed: " + e.getMessage());
        }
        spool = null;
    }

    private ScratchFile flush() {
        if (spool == null) {
            spool = ScratchFile.temporary(cause -> FileErrors.writing(target.path(), cause));
        }
        spool.append(buffer.flip());
        buffer.clear();
        return spool;
    }

    private List<Path> write(@Nullable CloudFile existing, CloudFrame frame, Set<String> widened) {
        List<CloudHeader> sources =
                existing == null ? List.of(records.header()) : List.of(existing.header(), records.header());
        boolean las12 = sources.get(0).format().matches("LA[SZ] 1\\.[0-2].*");
        try (Outputs outputs = new Outputs(path -> {})) {

            CloudFrame whole = las12 ? frame : Frames.complete(frame);
            CloudWriter writer =
                    Formats.createCloud(outputs, target.path(), sources, target.writing(whole, las12, widened));
            if (existing != null) {
                try (CloudFile.Batches batches = existing.read(null)) {
                    while (batches.next()) {
                        writer.encode(0, batches.batch()).run();
                    }
                }
            }
            ScratchFile file = flush();
            for (long done = 0; done < count; done += BATCH_POINTS) {
                byte[] bytes = file.read(
                        done * records.length(), (int) Math.min(BATCH_POINTS, count - done) * records.length());
                writer.encode(sources.size() - 1, records.unpack(bytes)).run();
            }
            writer.finish().forEach(target.warnings);
            return outputs.commit();
        }
    }
}
