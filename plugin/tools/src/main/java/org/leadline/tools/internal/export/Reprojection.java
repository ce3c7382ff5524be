package org.leadline.tools.internal.export;

import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.cloud.CloudFrame;
import org.leadline.formats.internal.cloud.CloudFrame.Axes;
import org.leadline.formats.internal.cloud.CloudHeader;
import org.leadline.geometry.Geodetic;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.PointBatch;
import org.leadline.tools.internal.crs.Crs;
import org.leadline.tools.internal.crs.DatumShifts;
import org.leadline.tools.internal.crs.DatumShifts.Placement;
import org.leadline.tools.internal.input.CloudInput;
import org.leadline.tools.internal.output.OutputFrame;
import org.leadline.tools.internal.report.Report;

/** Takes clouds, and what is laid over them, from one CRS to another, by the datum shifts of the place where they start. */
final class Reprojection {
    private static final int WGS84 = 4326;

    private final CloudInput clouds;
    private final SourceFrames frames;
    private final DatumShifts shifts;
    private final Report report;

    Reprojection(CloudInput clouds, SourceFrames frames, DatumShifts shifts, Report report) {
        this.frames = frames;
        this.clouds = clouds;
        this.shifts = shifts;
        this.report = report;
        shifts.locate(this::start);
        shifts.mayShift(() -> IntStream.range(0, clouds.headers().size())
                .mapToObj(frames::frame)
                .filter(Reprojection::hasCrs)
                .distinct()
                .map(Crs::of)
                .toList());
    }

    /** For the points of one of the clouds, once they are in their CRS's unit. */
    Placement to(int epsg, int source) {
        CloudFrame from = frames.frame(source);
        CloudHeader header = clouds.headers().get(source);
        Crs crs = Crs.of(epsg);
        if (from.heights().isStated() && crs.frame().axes() == Axes.GEOCENTRIC) {
            throw new LeadlineException(
                    header.path() + " has heights from " + from.heights().describe()
                            + ", and an Earth-centred CRS needs those from the ellipsoid. Give a projected --crs.");
        }

        Geodetic origin = from.origin();
        if (origin == null && !hasCrs(from)) {
            throw new LeadlineException(
                    header.path() + " (" + from.describe() + ") has no origin or EPSG code, which --crs"
                            + " needs. Georeference it with --origin or --crs, or say which CRS it is in with --cloud-crs.");
        }
        crs.warnOfUnit(report::warn);
        Geodetic first = startOf(source);
        if (first != null) {
            crs.checkAreaOfUse(first, report::warn);
        }
        if (origin == null || !from.isLocal()) {
            return shifts.toOutput(Crs.of(from));
        }
        Pose ecefFromCloud = ecefFrom(from, origin);
        Placement output = shifts.ecefToOutput();
        Consumer<PointBatch> toEcef = batch -> batch.transform(ecefFromCloud);
        return new Placement(output.frame(), toEcef.andThen(output.move()));
    }

    /** Moves x, y from a CRS to that of a frame, or to WGS 84 if the frame is a local one. */
    UnaryOperator<double[]> fromEpsg(int epsg, CloudFrame to) {
        return shifts.between(Crs.of(epsg), to.origin() == null ? Crs.of(to) : Crs.of(WGS84));
    }

    private Optional<Geodetic> start() {
        return IntStream.range(0, clouds.headers().size())
                .mapToObj(this::startOf)
                .filter(Objects::nonNull)
                .findFirst();
    }

    private @Nullable Geodetic startOf(int source) {
        CloudFrame frame = frames.frame(source);
        Geodetic origin = frame.origin();
        Vector3 first = origin != null || hasCrs(frame)
                ? clouds.firstPlace(clouds.headers().get(source))
                : null;
        if (first == null) {
            return null;
        }
        Vector3 point = new OutputFrame(frame, frames.conversion(source)).apply(first);
        return origin == null || !frame.isLocal()
                ? Crs.of(frame).roughly(point)
                : Geodetic.ofEcef(ecefFrom(frame, origin).apply(point));
    }

    private static Pose ecefFrom(CloudFrame local, Geodetic origin) {
        Pose nedFromEnu = new Pose(Rotation.ofQuaternion(1, 1, 0, 0), Vector3.ZERO);
        return local.axes() == Axes.ENU ? origin.ecefFromNed().compose(nedFromEnu) : origin.ecefFromNed();
    }

    private static boolean hasCrs(CloudFrame frame) {
        return !frame.isLocal() && (frame.epsg() != 0 || !frame.wkt().isEmpty());
    }
}
