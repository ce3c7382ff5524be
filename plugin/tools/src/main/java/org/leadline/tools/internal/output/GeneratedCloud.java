package org.leadline.tools.internal.output;

import java.util.List;
import org.leadline.formats.internal.cloud.CloudWriter;
import org.leadline.formats.internal.cloud.RecordLayout;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.PointBatch;

/** Writes points that come from no file, one at a time. */
public final class GeneratedCloud {
    private static final int BATCH = 1 << 14;

    private final RecordLayout layout;
    private final CloudWriter writer;
    private final PointBatch batch;

    public GeneratedCloud(RecordLayout layout, CloudWriter writer) {
        this.layout = layout;
        this.writer = writer;
        batch = new PointBatch(BATCH, layout.length());
    }

    /** With a value for each attribute. */
    public void add(Vector3 place, double... values) {
        if (batch.size == BATCH) {
            writer.encode(0, batch).run();
            batch.size = 0;
        }
        int at = batch.size++;
        batch.x[at] = place.x();
        batch.y[at] = place.y();
        batch.z[at] = place.z();
        for (int i = 0; i < values.length; i++) {
            layout.attributes().get(i).set(batch.records, at * layout.length(), values[i]);
        }
    }

    /** Returns the writer's warnings. */
    public List<String> finish() {
        writer.encode(0, batch).run();
        return writer.finish();
    }
}
