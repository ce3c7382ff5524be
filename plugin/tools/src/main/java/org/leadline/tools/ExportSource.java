package org.leadline.tools;

import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.leadline.formats.internal.cloud.CloudFrame;
import org.leadline.formats.internal.cloud.CloudHeader;
import org.leadline.geometry.LeadlineException;

/** The points that export writes, whatever it makes of them. */
final class ExportSource {
    static final Parameter<String> CLOUD =
            Parameter.inputFiles("cloud", "The clouds: files, a folder or a glob. Several are merged in order.");
    static final Parameter<List<String>> COLUMNS = Parameter.names(
            "columns",
            "The columns of text, or the fields of PLY or PCD, where their names are missing or unusual, as in"
                    + " x,y,z,-,time_ns. A - leaves one out.");
    static final Parameter<String> TIME_SCALE =
            TimeInput.scale("time-scale", "The clouds' time scale, from which LAS output is converted to GPS time");

    private final CloudInput clouds;
    private final CloudFrame frame;

    ExportSource(Run run) {
        if (!run.has(CLOUD)) {
            throw new UsageException("export needs --cloud: the files, folder or glob to export.");
        }
        clouds = new CloudInput(run, CloudInput.files(run, CLOUD), COLUMNS);
        frame = commonFrame(clouds.headers());
    }

    /** The layouts are those of the batches that come out; the frames are those of the files. */
    List<CloudHeader> headers() {
        return clouds.headers();
    }

    /** The frame of the points as they come out. */
    CloudFrame frame() {
        return frame;
    }

    CloudInput input() {
        return clouds;
    }

    /** As {@link CloudInput#stream}, as often as needed. Stray points come too, with the attribute withheld set. */
    void stream(String task, BooleanSupplier mayRunAhead, CloudInput.Stage stage) {
        clouds.stream(task, mayRunAhead, stage);
    }

    /** After the last pass: says what was done to the points, and counts those that were left out. */
    void report(Run run) {
        run.figure("invalid", clouds.dropped());
    }

    private static CloudFrame commonFrame(List<CloudHeader> headers) {
        CloudHeader first = headers.get(0);
        CloudFrame common = first.frame();
        for (CloudHeader header : headers) {
            CloudFrame frame = header.frame();
            // One CRS can be spelt in many ways, so its code decides where it has one.
            if (frame.axes() != common.axes()
                    || !Objects.equals(frame.origin(), common.origin())
                    || !frame.heights().equals(common.heights())
                    || frame.epsg() != common.epsg()
                    || (frame.epsg() == 0 && !frame.wkt().equals(common.wkt()))) {
                throw new LeadlineException(first.path() + " (" + common.describe() + ") and " + header.path() + " ("
                        + frame.describe() + ") are not in the same frame, so they cannot be merged. Export each by"
                        + " itself, or georeference them with one --origin or --crs.");
            }
            common = common.wkt().isEmpty() ? frame : common;
        }
        return common;
    }
}
