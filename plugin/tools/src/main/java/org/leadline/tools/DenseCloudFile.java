package org.leadline.tools;

import java.nio.file.Path;
import java.util.List;
import org.leadline.formats.internal.Clouds;
import org.leadline.formats.internal.cloud.Attribute;
import org.leadline.formats.internal.cloud.CloudFrame;
import org.leadline.formats.internal.cloud.CloudHeader;
import org.leadline.formats.internal.cloud.CloudWriter;
import org.leadline.formats.internal.cloud.RecordLayout;
import org.leadline.formats.internal.cloud.ValueType;
import org.leadline.formats.internal.cloud.WriteOptions;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.PointBatch;
import org.leadline.vision.internal.dense.DenseCloud;

/** Writes a dense cloud with its normals and colours. */
final class DenseCloudFile {
    private static final int BATCH = 1 << 14;
    private static final List<Attribute> ATTRIBUTES = List.of(
            new Attribute("nx", ValueType.F32, 0),
            new Attribute("ny", ValueType.F32, 4),
            new Attribute("nz", ValueType.F32, 8),
            new Attribute("red", ValueType.U8, 12),
            new Attribute("green", ValueType.U8, 13),
            new Attribute("blue", ValueType.U8, 14));
    private static final RecordLayout LAYOUT = new RecordLayout(15, ATTRIBUTES);

    private DenseCloudFile() {}

    static void write(Run run, Path path, DenseCloud cloud, Vector3 offset, CloudFrame frame) {
        CloudHeader header = new CloudHeader(path, "generated", LAYOUT, false, frame, null, List.of());
        CloudWriter writer = Previews.showing(
                run,
                Clouds.create(run.outputs(), path, List.of(header), new WriteOptions(frame)),
                frame,
                path.toString());
        PointBatch batch = new PointBatch(BATCH, LAYOUT.length());
        cloud.forEach(surfel -> {
            if (batch.size == BATCH) {
                writer.encode(0, batch).run();
                batch.size = 0;
            }
            int at = batch.size++;
            batch.x[at] = surfel.place().x() + offset.x();
            batch.y[at] = surfel.place().y() + offset.y();
            batch.z[at] = surfel.place().z() + offset.z();
            double[] normal = surfel.normal().toArray();
            for (int i = 0; i < 3; i++) {
                ATTRIBUTES.get(i).set(batch.records, at * LAYOUT.length(), normal[i]);
                ATTRIBUTES
                        .get(3 + i)
                        .set(batch.records, at * LAYOUT.length(), (surfel.colour() >> (16 - 8 * i)) & 0xff);
            }
        });
        writer.encode(0, batch).run();
        writer.finish().forEach(run::warn);
    }
}
