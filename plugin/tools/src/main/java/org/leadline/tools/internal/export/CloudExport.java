package org.leadline.tools.internal.export;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.Formats;
import org.leadline.formats.internal.cloud.Attribute;
import org.leadline.formats.internal.cloud.AttributeNames;
import org.leadline.formats.internal.cloud.CloudFrame;
import org.leadline.formats.internal.cloud.CloudHeader;
import org.leadline.formats.internal.cloud.CloudWriter;
import org.leadline.formats.internal.cloud.Columns;
import org.leadline.formats.internal.time.TimeScale;
import org.leadline.geometry.internal.Extent;
import org.leadline.geometry.internal.PointBatch;
import org.leadline.tools.internal.framework.Arguments;
import org.leadline.tools.internal.framework.Option;
import org.leadline.tools.internal.framework.Workspace;
import org.leadline.tools.internal.input.ScanTimes;
import org.leadline.tools.internal.output.CloudOutput;
import org.leadline.tools.internal.report.Report;

/** Export's points as a cloud. */
final class CloudExport {
    static final Option<Boolean> DEPTHS =
            Option.flag("depths", "In a table, write depths, positive down, in place of heights.");
    static final Option<Boolean> NAME_AXES = Option.flag(
            "name-axes", "In a table, head the coordinates by what they are, such as easting, in place of x, y and z.");
    private static final int LARGEST_BYTE = 255;

    final ExportSource source;
    final CloudOutput output;
    final Columns columns;
    final Workspace workspace;
    final Report report;
    private final Path target;
    private final @Nullable String declaredScale;

    /** The target is the output, or a name like those of the tiles. */
    CloudExport(Arguments arguments, ExportSource source, Path target, Workspace workspace, Report report) {
        this.source = source;
        this.target = target;
        this.workspace = workspace;
        this.report = report;

        columns = arguments.get(DEPTHS) ? Columns.DEPTHS : arguments.get(NAME_AXES) ? Columns.NAMED : Columns.PLAIN;
        output = new CloudOutput(arguments, workspace.outputs, source.headers()).headed(columns);
        declaredScale = arguments.find(VerticalDatum.TIME_SCALE);
    }

    CloudWriter writer(Path path) {
        CloudFrame frame = source.frame();
        return source.isMoved() ? output.create(path, frame) : output.createCopy(path, frame);
    }

    List<TimeScale> scalesToConvert() {
        return source.headers().stream().map(this::scaleToConvert).toList();
    }

    /** Streams all points into the writer that is made for each try. */
    Extent write(List<TimeScale> scales, Supplier<CloudWriter> writers) {
        return output.write(() -> copy(scales, writers.get()));
    }

    void warnOfColours(double[] brightest) {
        boolean anyDeep = Arrays.stream(brightest).anyMatch(colour -> colour > LARGEST_BYTE);
        for (int i = 0; i < brightest.length; i++) {
            CloudHeader header = source.headers().get(i);
            Attribute red = header.layout().find(AttributeNames.COLOURS.get(0));
            boolean isScaled = red != null && red.isByteColour() && !Formats.TEXT.isNamedBy(target);
            if (isScaled || brightest[i] == 0 || brightest[i] > LARGEST_BYTE) {
                continue;
            }
            if (anyDeep) {
                report.warn(header.path() + " has 8-bit colour and another cloud 16-bit. The numbers"
                        + " are kept, so its points will look black beside the others.");
            } else if (isTableToLas(header)) {
                report.warn(header.path() + " has no colour above 255, and a table does not say whether that is white."
                        + " The numbers are kept, and may look black in LAS. To have them scaled to 16"
                        + " bits, export to PLY first.");
            }
        }
    }

    private boolean isTableToLas(CloudHeader header) {
        return Formats.TEXT.isNamedBy(header.path()) && Formats.LAS.isNamedBy(target);
    }

    static double brightest(CloudHeader header, PointBatch batch) {
        double brightest = 0;
        for (String name : AttributeNames.COLOURS) {
            Attribute channel = header.layout().find(name);
            for (int i = 0; channel != null && i < batch.size; i++) {
                double value = channel.get(batch.records, i * batch.recordLength);
                brightest = value > brightest ? value : brightest;
            }
        }
        return brightest;
    }

    /** A copy changes times only where LAS needs it and their scale is certain; else this is UNKNOWN. */
    private TimeScale scaleToConvert(CloudHeader header) {
        if (!header.hasTime() || !Formats.LAS.isNamedBy(target)) {
            return TimeScale.UNKNOWN;
        }
        TimeScale scale = ScanTimes.scaleOf(header, declaredScale)
                .readings(source.input().firstTime(header))
                .get(0);
        if (scale.suitsLas()) {
            return TimeScale.UNKNOWN;
        }
        if (scale.evidence() == TimeScale.Evidence.SIZE) {
            report.warn("the times of " + header.path() + " look like " + scale.describe()
                    + ", which LAS has no label for. They are copied as they are; --time-scale converts them.");
            return TimeScale.UNKNOWN;
        }
        report.say("The times of " + header.path() + " were converted from " + scale.describe() + " to GPS time");
        return scale;
    }

    private Extent copy(List<TimeScale> scales, CloudWriter writer) {
        List<CloudHeader> headers = source.headers();
        Extent written = new Extent();
        double[] brightest = new double[headers.size()];
        boolean judgesColours = headers.size() > 1 || isTableToLas(headers.get(0));
        source.stream("exporting", writer::isSettled, (index, batch) -> {
            ScanTimes.toLas(scales.get(index), batch);
            Extent extent = Extent.of(batch);
            double colour = judgesColours ? brightest(headers.get(index), batch) : 0;
            Runnable append = writer.encode(index, batch);
            return () -> {
                append.run();
                written.add(extent);
                brightest[index] = Math.max(brightest[index], colour);
            };
        });
        writer.finish().forEach(report::warn);
        warnOfColours(brightest);
        return written;
    }
}
