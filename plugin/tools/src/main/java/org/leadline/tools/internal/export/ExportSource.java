package org.leadline.tools.internal.export;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.cloud.CloudFrame;
import org.leadline.formats.internal.cloud.CloudFrame.Axes;
import org.leadline.formats.internal.cloud.CloudHeader;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.internal.PointBatch;
import org.leadline.geometry.internal.Text;
import org.leadline.products.internal.PointStream;
import org.leadline.products.internal.filter.ClipArea;
import org.leadline.products.internal.filter.SiftedPoints;
import org.leadline.tools.internal.crs.DatumShifts;
import org.leadline.tools.internal.crs.DatumShifts.Placement;
import org.leadline.tools.internal.crs.Frames;
import org.leadline.tools.internal.crs.GroundScale;
import org.leadline.tools.internal.framework.Arguments;
import org.leadline.tools.internal.framework.BadRequest;
import org.leadline.tools.internal.framework.Option;
import org.leadline.tools.internal.framework.Workspace;
import org.leadline.tools.internal.input.CloudCrs;
import org.leadline.tools.internal.input.CloudInput;
import org.leadline.tools.internal.input.Inputs;
import org.leadline.tools.internal.input.NavigationFlags;
import org.leadline.tools.internal.report.Report;

/**
 * The points that export writes, whatever it makes of them: placed, clipped, reduced, flagged and thinned, in that
 * order.
 */
final class ExportSource implements PointStream {
    static final Option<String> CLOUD =
            Option.inputFiles("cloud", "The clouds: files, a folder or a glob. Several are merged in order.");
    static final Option<List<String>> COLUMNS = Option.names(
            "columns",
            "The columns of text, or the fields of PLY or PCD, where their names are missing or unusual, as in"
                    + " x,y,z,-,time_ns. A - leaves one out.");

    static final Option<Integer> CRS = NavigationFlags.epsg(
            "crs", "Move the clouds to this CRS, from another or from a local frame whose origin is known.");
    static final Option<Path> CLIP = Option.inputFile(
            "clip",
            "Keep only the points in these polygons: GeoJSON in longitude and latitude, or WKT in the output's"
                    + " coordinates, east first.");
    static final List<Option<?>> OPTIONS =
            Option.join(List.of(CloudCrs.OPTION, CRS, CLIP), Sifting.OPTIONS, VerticalDatum.OPTIONS);

    record Counts(long read, long clipped, long unreduced, long invalid) implements Serializable {}

    private final Report report;
    private final @Nullable Path clip;
    private final CloudInput clouds;
    private final DatumShifts shifts;
    private final List<Consumer<PointBatch>> moves = new ArrayList<>();
    private final CloudFrame frame;
    private final @Nullable ClipArea area;
    private final @Nullable VerticalDatum datum;
    private final @Nullable SiftedPoints sifted;
    private final boolean moved;
    private @Nullable GroundScale scale;
    private final AtomicLong read = new AtomicLong();
    private final AtomicLong clipped = new AtomicLong();
    private final AtomicLong unreduced = new AtomicLong();

    /** Scratch files go beside the output. */
    ExportSource(Arguments arguments, Inputs inputs, Path output, Workspace workspace, Report report) {
        this.report = report;
        clip = arguments.find(CLIP);
        if (!arguments.has(CLOUD)) {
            throw new BadRequest("export needs --cloud: the files, folder or glob to export.");
        }
        clouds = inputs.clouds(inputs.cloudFiles(CLOUD), COLUMNS);
        shifts = inputs.shifts();
        Integer crs = arguments.find(CRS);
        SourceFrames stated = new SourceFrames(arguments, clouds.headers(), output, report);
        Reprojection reprojection = new Reprojection(clouds, stated, shifts, report);
        List<CloudFrame> frames = new ArrayList<>();
        for (int i = 0; i < clouds.headers().size(); i++) {
            CloudFrame own = stated.frame(i);
            if (crs == null || own.epsg() == crs) {
                moves.add(stated.conversion(i));
                frames.add(own);
            } else {
                Placement placement = reprojection.to(crs, i);
                moves.add(stated.conversion(i).andThen(placement.move()));
                frames.add(placement.frame().withMetric(own.heights()));
            }
        }
        CloudFrame placed = commonFrame(frames, clouds.headers());
        datum = VerticalDatum.isWanted(arguments)
                ? new VerticalDatum(arguments, inputs, clouds, placed, workspace, report)
                : null;
        frame = withWkt(datum == null ? placed : datum.frame(), clouds.headers().get(0));
        moved = crs != null || datum != null || stated.convertsAny();
        if (clip != null && frame.axes() == Axes.GEOCENTRIC) {
            throw new BadRequest("--clip needs a map, and the cloud is Earth-centred. Give a projected --crs.");
        }
        area = clip == null
                ? null
                : new ClipArea(clip, frame, epsg -> reprojection.fromEpsg(epsg, frame), report::warn);
        shifts.check();
        SiftedPoints.Request sifting = Sifting.read(arguments);
        if (sifting != null) {
            requireLengths("--thin or --strays");
        }
        sifted = sifting == null ? null : new SiftedPoints(new Unsifted(), scale()::apply, sifting, output);
        if (sifted != null) {
            workspace.whenClosed(sifted::close);
        }
    }

    /** The layouts are those of the batches that come out; the frames are those of the files. */
    @Override
    public List<CloudHeader> headers() {
        return sifted == null ? clouds.headers() : sifted.headers();
    }

    /** The frame of the points as they come out. */
    CloudFrame frame() {
        return frame;
    }

    DatumShifts shifts() {
        return shifts;
    }

    CloudInput input() {
        return clouds;
    }

    /** Whether coordinates may differ from those in the files. */
    boolean isMoved() {
        return moved;
    }

    /** Of the points as they come out. Every task of a cluster finds the same. */
    synchronized GroundScale scale() {
        if (scale == null) {
            scale = GroundScale.at(frame, this::firstPoints, report::warn);
        }
        return scale;
    }

    private PointBatch firstPoints() {
        PointBatch batch = clouds.firstPoints(clouds.headers().get(0));
        moves.get(0).accept(batch);
        return batch;
    }

    void requireLengths(String flag) {
        if (frame.axes() == Axes.GEOGRAPHIC) {
            throw new BadRequest(flag + " needs lengths, and the cloud is in degrees. Give a projected --crs.");
        }
    }

    @Override
    public void stream(String task, BooleanSupplier mayRunAhead, Stage stage) {
        (sifted == null ? new Unsifted() : sifted).stream(task, mayRunAhead, stage);
    }

    private final class Unsifted implements PointStream {
        @Override
        public List<CloudHeader> headers() {
            return clouds.headers();
        }

        @Override
        public void stream(String task, BooleanSupplier mayRunAhead, Stage stage) {
            streamUnsifted(task, mayRunAhead, stage);
        }
    }

    private void streamUnsifted(String task, BooleanSupplier mayRunAhead, Stage stage) {
        Stream.of(read, clipped, unreduced).forEach(count -> count.set(0));
        clouds.stream(task, mayRunAhead, (source, batch) -> {
            int count = batch.size;
            read.addAndGet(count);
            moves.get(source).accept(batch);
            if (area != null) {
                batch.size = 0;
                for (int i = 0; i < count; i++) {
                    if (area.contains(batch.x[i], batch.y[i])) {
                        batch.keep(i);
                    }
                }
                clipped.addAndGet((long) count - batch.size);
            }
            if (datum != null) {
                int before = batch.size;
                datum.reduce(source, batch);
                unreduced.addAndGet((long) before - batch.size);
            }
            return batch.size == 0 && count > 0 ? () -> {} : stage.process(source, batch);
        });
        if (clouds.isWhole()) {
            requirePointsLeft();
        }
    }

    /** What became of the points of the last pass. */
    Counts counts() {
        return new Counts(read.get(), clipped.get(), unreduced.get(), clouds.dropped());
    }

    /** Takes a pass that was made elsewhere, in parts, for its own. */
    void adopt(List<Counts> parts) {
        read.set(parts.stream().mapToLong(Counts::read).sum());
        clipped.set(parts.stream().mapToLong(Counts::clipped).sum());
        unreduced.set(parts.stream().mapToLong(Counts::unreduced).sum());
        clouds.countDropped(parts.stream().mapToLong(Counts::invalid).sum());
        requirePointsLeft();
    }

    private void requirePointsLeft() {
        if (read.get() > 0 && read.get() == clipped.get() + unreduced.get()) {
            throw new LeadlineException("no point of " + clouds.name() + " is left: "
                    + (datum != null && unreduced.get() > 0
                            ? datum.cover + " covers none. Check that it is for this survey."
                            : "all are outside the polygon. GeoJSON has longitude first; WKT has the output's"
                                    + " coordinates, east first (" + frame.describe() + ")."));
        }
    }

    /** After the last pass: says what was done to the points, and counts those that were left out. */
    void report() {
        report.figure("invalid", clouds.dropped());
        if (area != null) {
            report.figure("clipped", clipped.get());
            report.say(Text.count(clipped.get(), "point") + " outside " + clip + " left out");
        }
        if (datum != null) {
            report.figure("unreduced", unreduced.get());
            if (unreduced.get() > 0) {
                report.warn(
                        Text.count(unreduced.get(), "point") + " that " + datum.cover + " does not cover left out.");
            }
        }
        if (sifted != null) {
            Sifting.describe(sifted, report);
        }
    }

    private static CloudFrame withWkt(CloudFrame frame, CloudHeader first) {
        return Frames.isWkt2(frame) && !frame.equals(first.frame()) ? Frames.identified(frame) : frame;
    }

    private static CloudFrame commonFrame(List<CloudFrame> frames, List<CloudHeader> headers) {
        CloudFrame common = frames.get(0);
        for (int i = 0; i < frames.size(); i++) {
            CloudFrame frame = frames.get(i);
            // One CRS can be spelt in many ways, so its code decides where it has one.
            if (frame.axes() != common.axes()
                    || !Objects.equals(frame.origin(), common.origin())
                    || !frame.heights().countsFromSameAs(common.heights())
                    || frame.metresPerUnit() != common.metresPerUnit()
                    || frame.epsg() != common.epsg()
                    || (frame.epsg() == 0 && !frame.wkt().equals(common.wkt()))) {
                throw new LeadlineException(headers.get(0).path() + " (" + common.describe() + ") and "
                        + headers.get(i).path() + " ("
                        + frame.describe() + ") are not in the same frame, so they cannot be merged. Export each by"
                        + " itself, or "
                        + (frame.heights().countsFromSameAs(common.heights())
                                ? "georeference them with one --origin or --crs."
                                : "reduce each to one --datum first."));
            }
            common = common.wkt().isEmpty() ? frame : common;
        }
        return common;
    }
}
