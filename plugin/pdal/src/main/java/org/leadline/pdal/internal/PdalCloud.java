package org.leadline.pdal.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.Formats;
import org.leadline.formats.internal.cloud.Attribute;
import org.leadline.formats.internal.cloud.CloudFrame;
import org.leadline.formats.internal.cloud.CloudFrame.Axes;
import org.leadline.formats.internal.cloud.CloudHeader;
import org.leadline.formats.internal.cloud.CloudReader;
import org.leadline.formats.internal.cloud.ReadOptions;
import org.leadline.formats.internal.cloud.TimeDetails;
import org.leadline.formats.internal.fields.FieldReader;
import org.leadline.formats.internal.fields.Notes;
import org.leadline.formats.internal.fields.Rows;
import org.leadline.formats.internal.io.InputFile;
import org.leadline.formats.internal.time.TimeScale;
import org.leadline.geometry.LeadlineException;

/** A file or a pipeline that PDAL has read once, and whose points can be streamed any number of times. */
public final class PdalCloud implements AutoCloseable {

    private final Path path;
    private final Points points;

    public PdalCloud(Pdal pdal, Path path) {
        this.path = path;
        points = new Points(pdal, Stages.of(path), path);
    }

    /** PDAL reads a binary PCD's own fields as zeros, and stops without a word where the file is cut. */
    public static boolean isMisread(Path path) {
        return InputFile.extension(path).equals("pcd");
    }

    /** Whether a file surely needs PDAL, by its name or by being a sound pipeline. */
    public static boolean needsPdal(Path path) {
        return Pdal.hasOwnExtension(path) || !pipelineInputs(path).isEmpty();
    }

    /** The local files that a sound pipeline reads; none for any other file. It needs no PDAL. */
    public static List<Path> pipelineInputs(Path path) {
        try {
            return isPipeline(path) ? Stages.of(path).inputs() : List.of();
        } catch (LeadlineException somethingElse) {
            return List.of();
        }
    }

    static boolean isPipeline(Path path) {
        return Stages.pipelineIn(path) != null;
    }

    public CloudReader open(ReadOptions options) {
        InputFile file = InputFile.open(path);
        try {
            FieldReader fields =
                    new FieldReader(file, "", points.fields(), new Notes(), new ValidRows(options), options, List.of());
            return new Described(fields, describe(fields.header()));
        } catch (RuntimeException e) {
            file.close();
            throw e;
        }
    }

    private CloudHeader describe(CloudHeader fields) {
        List<String> warnings = new ArrayList<>(fields.warnings());
        pipelineInputs(path).stream()
                .filter(PdalCloud::isMisread)
                .forEach(input -> warnings.add(path + " has PDAL read " + input
                        + ". PDAL may give zeros for a PCD's own fields, and does not notice a cut file. "
                        + "Export it to PLY first."));
        CloudFrame frame = recordedLocalFrame();
        if (frame == null) {
            frame = CloudFrame.ofWkt(points.wkt());
            if (frame.axes() == Axes.UNSPECIFIED && !points.wkt().isEmpty()) {
                warnings.add(path + ": Leadline cannot interpret the coordinate system that PDAL gives. The"
                        + " coordinates are read as they are.");
            }
        }
        TimeDetails gps = () -> new TimeScale(TimeScale.Count.UNKNOWN, TimeScale.Clock.GPS, TimeScale.Evidence.SIZE);
        String format = isPipeline(path)
                ? "PDAL pipeline"
                : InputFile.extension(path).toUpperCase(Locale.ROOT) + ", read by PDAL";
        CloudHeader.Details times = points.find(Dimensions.GPS_TIME) == null ? fields.details() : gps;
        return new CloudHeader(path, format, fields.layout(), fields.hasTime(), frame, times, warnings);
    }

    /** PDAL knows nothing of the record in which Leadline keeps a local frame and its origin. */
    private @Nullable CloudFrame recordedLocalFrame() {
        if (!Formats.isBinaryCloud(path)) {
            return null;
        }
        try (CloudReader own = Formats.openCloud(path, ReadOptions.strict())) {
            CloudFrame frame = own.header().frame();
            return frame.isLocal() || points.wkt().isEmpty() ? frame : null;
        } catch (LeadlineException onlyPdalReadsIt) {
            return null;
        }
    }

    @Override
    public void close() {
        points.close();
    }

    /** The rows, less those marked Omit: E57's placeholders for beams that had no return. */
    private final class ValidRows implements Rows {
        private final ReadOptions options;
        private final @Nullable Attribute omit = points.find("Omit");
        private long done;

        ValidRows(ReadOptions options) {
            this.options = options;
        }

        @Override
        public @Nullable Block next() {
            byte[] rows = points.block(done);
            int length = points.rowLength();
            int kept = 0;
            for (int at = 0; at < rows.length; at += length) {
                long number = ++done;
                boolean isEmpty = omit != null && omit.get(rows, at) != 0;
                if (isEmpty && options.role != ReadOptions.Role.CLOUD) {
                    options.leaveOut(1);
                } else if (isEmpty) {
                    options.invalidPoint(() -> path + ", point " + number + ": it is marked as invalid, so its place");
                } else {
                    System.arraycopy(rows, at, rows, kept++ * length, length);
                }
            }
            byte[] valid = Arrays.copyOf(rows, kept * length);
            return rows.length == 0 ? null : new Block(kept, () -> valid);
        }

        @Override
        public double progress() {
            return points.count() == 0 ? 1 : (double) done / (double) points.count();
        }
    }

    private record Described(FieldReader fields, CloudHeader header) implements CloudReader {
        @Override
        public @Nullable Chunk next() {
            return fields.next();
        }

        @Override
        public double progress() {
            return fields.progress();
        }

        @Override
        public void close() {
            fields.close();
        }
    }
}
