package org.leadline.products.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.leadline.formats.internal.cloud.Attribute;
import org.leadline.formats.internal.cloud.AttributeNames;
import org.leadline.formats.internal.cloud.CloudHeader;
import org.leadline.formats.internal.cloud.RecordLayout;
import org.leadline.formats.internal.cloud.ValueType;
import org.leadline.geometry.internal.PointBatch;

/** A cloud's attributes with further ones after them. A name that the cloud already has is numbered. */
public final class AddedAttributes {
    public final List<Attribute> added = new ArrayList<>();

    private final CloudHeader source;
    private RecordLayout layout;

    public AddedAttributes(CloudHeader source) {
        this.source = source;
        layout = source.layout();
    }

    public AddedAttributes with(String name, ValueType type) {
        Attribute attribute = new Attribute(AttributeNames.unused(name, layout.names()), type, layout.length());
        added.add(attribute);
        Stream<Attribute> all = Stream.concat(layout.attributes().stream(), Stream.of(attribute));
        layout = new RecordLayout(layout.length() + type.bytes(), all.toList());
        return this;
    }

    public CloudHeader header() {
        return new CloudHeader(
                source.path(), source.format(), layout, source.hasTime(), source.frame(), source.details(), List.of());
    }

    /** A copy of a batch with room for them. */
    public PointBatch widened(PointBatch batch) {
        PointBatch copy = new PointBatch(batch.size, layout.length());
        copy.size = batch.size;
        System.arraycopy(batch.x, 0, copy.x, 0, batch.size);
        System.arraycopy(batch.y, 0, copy.y, 0, batch.size);
        System.arraycopy(batch.z, 0, copy.z, 0, batch.size);
        System.arraycopy(batch.time, 0, copy.time, 0, batch.size);
        for (int i = 0; i < batch.size; i++) {
            System.arraycopy(
                    batch.records, i * batch.recordLength, copy.records, i * copy.recordLength, batch.recordLength);
        }
        return copy;
    }

    public void set(PointBatch widened, int point, int attribute, double value) {
        added.get(attribute).set(widened.records, point * widened.recordLength, value);
    }
}
