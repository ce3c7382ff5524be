package org.leadline.formats.internal.fields;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.cloud.CloudFrame;
import org.leadline.formats.internal.cloud.CloudHeader;
import org.leadline.formats.internal.cloud.CloudReader;
import org.leadline.formats.internal.cloud.ReadOptions;
import org.leadline.formats.internal.io.InputFile;
import org.leadline.geometry.internal.PointBatch;

/** Points from rows of named fields. A batch's records are the rows themselves. */
public final class FieldReader implements CloudReader {
    private final InputFile file;
    private final Rows rows;
    private final ReadOptions options;
    private final List<FieldRoles.Measure> measures;
    private final CloudHeader header;
    private Rows.@Nullable Block first;
    private long pointsRead;

    /** Reads the first rows at once, because their values show whether the time can be trusted. */
    public FieldReader(
            InputFile file,
            String format,
            List<Field> fields,
            Notes notes,
            Rows rows,
            ReadOptions options,
            List<String> formatWarnings) {
        this.file = file;
        this.rows = rows;
        this.options = options;
        try {
            Rows.Block block = rows.next();
            byte[] sample = block == null ? new byte[0] : block.bytes().get();
            first = block == null ? null : new Rows.Block(block.count(), () -> sample);
            List<String> warnings = new ArrayList<>(formatWarnings);
            warnings.addAll(rows.warnings());
            FieldRoles roles = new FieldRoles(file.path(), fields, options, notes, sample, warnings);
            measures = roles.measures();
            CloudFrame frame = notes.frame(file.path(), warnings);
            header = new CloudHeader(
                    file.path(), format, roles.layout(), measures.size() > 3, frame, roles.offsets(), warnings);
        } catch (RuntimeException e) {
            rows.close();
            throw e;
        }
    }

    @Override
    public CloudHeader header() {
        return header;
    }

    @Override
    public @Nullable Chunk next() {
        Rows.Block block = first == null ? rows.next() : first;
        first = null;
        if (block == null) {
            return null;
        }
        long before = pointsRead;
        pointsRead += block.count();
        return Chunk.of(block.count(), header.layout().length(), () -> decode(block, before));
    }

    private PointBatch decode(Rows.Block block, long before) {
        PointBatch batch = new PointBatch(
                block.count(), header.layout().length(), block.bytes().get());
        double[][] targets = {batch.x, batch.y, batch.z, batch.time};
        for (int i = 0; i < block.count(); i++) {
            Field invalid = measure(batch, targets, i);
            if (invalid == null) {
                batch.keep(i);
            } else {
                long number = before + i + 1;
                options.invalidPoint(() -> file.path() + ", point " + number + ": its " + invalid.name());
            }
        }
        return batch;
    }

    /** Returns the field that is not finite, if any is. */
    private @Nullable Field measure(PointBatch batch, double[][] targets, int point) {
        for (int i = 0; i < measures.size(); i++) {
            FieldRoles.Measure measure = measures.get(i);
            double value = measure.unit().toStandard(measure.field().get(batch.records, point * batch.recordLength));
            if (!Double.isFinite(value)) {
                return measure.field();
            }
            targets[i][point] = value;
        }
        return null;
    }

    @Override
    public double progress() {
        return rows.progress();
    }

    @Override
    public void close() {
        try (file) {
            rows.close();
        }
    }
}
