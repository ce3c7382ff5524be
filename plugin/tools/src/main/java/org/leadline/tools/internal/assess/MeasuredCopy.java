package org.leadline.tools.internal.assess;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.leadline.formats.internal.cloud.Attribute;
import org.leadline.formats.internal.cloud.CloudFrame;
import org.leadline.formats.internal.cloud.CloudHeader;
import org.leadline.formats.internal.cloud.CloudWriter;
import org.leadline.formats.internal.cloud.ValueType;
import org.leadline.geometry.internal.PointBatch;
import org.leadline.methods.internal.assess.PointMeasure;
import org.leadline.products.internal.AddedAttributes;
import org.leadline.tools.internal.crs.Frames;
import org.leadline.tools.internal.crs.GroundScale;
import org.leadline.tools.internal.output.CloudOutput;
import org.leadline.tools.internal.report.Report;

/** A copy of one cloud with all its points and attributes, and a measure's values as further attributes. */
final class MeasuredCopy {
    private final GroundCloud cloud;
    private final PointMeasure measure;
    private final AddedAttributes attributes;

    MeasuredCopy(GroundCloud cloud, PointMeasure measure) {
        this.cloud = cloud;
        this.measure = measure;
        attributes = new AddedAttributes(cloud.headers().get(0));
    }

    /** Names the measure's next value. */
    MeasuredCopy with(String name, ValueType type) {
        attributes.with(name, type);
        return this;
    }

    /** Makes the output from the copy's headers. */
    void write(Function<List<CloudHeader>, CloudOutput> outputs, Path path, Report report) {
        GroundScale conversion = GroundScale.toStandard(cloud.frame());
        CloudFrame frame = Frames.standard(cloud.frame());
        CloudFrame written = conversion.isOne() ? frame : Frames.identified(frame);
        CloudOutput output = outputs.apply(List.of(attributes.header()));
        output.write(() -> {
                    CloudWriter writer =
                            conversion.isOne() ? output.createCopy(path, written) : output.create(path, written);
                    cloud.input().stream(
                            "writing the copy",
                            writer::isSettled,
                            (file, batch) -> writer.encode(0, measured(batch, conversion)));
                    return writer.finish();
                })
                .forEach(report::warn);
        List<String> names = attributes.added.stream().map(Attribute::name).toList();
        report.figure("attributes", names);
        report.say("the cloud with " + String.join(" and ", names) + " written to " + path);
    }

    private PointBatch measured(PointBatch batch, GroundScale conversion) {
        PointBatch copy = attributes.widened(batch);
        cloud.scale().apply(batch);
        for (int i = 0; i < batch.size; i++) {
            double[] values = measure.of(batch, i);
            for (int k = 0; k < values.length; k++) {
                attributes.set(copy, i, k, values[k]);
            }
        }
        conversion.apply(copy);
        return copy;
    }
}
