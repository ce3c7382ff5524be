package org.leadline.tools.internal.export;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.cloud.CloudFrame;
import org.leadline.formats.internal.cloud.CloudFrame.Axes;
import org.leadline.formats.internal.cloud.CloudHeader;
import org.leadline.formats.internal.cloud.Heights;
import org.leadline.formats.internal.cloud.Heights.Zero;
import org.leadline.formats.internal.time.TimeLink;
import org.leadline.geometry.Geodetic;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.internal.PointBatch;
import org.leadline.geometry.internal.Text;
import org.leadline.products.internal.datum.Reduction;
import org.leadline.products.internal.datum.TideTable;
import org.leadline.tools.internal.crs.Crs;
import org.leadline.tools.internal.crs.DatumShifts;
import org.leadline.tools.internal.crs.SeparationFile;
import org.leadline.tools.internal.crs.Systems;
import org.leadline.tools.internal.framework.Arguments;
import org.leadline.tools.internal.framework.BadRequest;
import org.leadline.tools.internal.framework.Option;
import org.leadline.tools.internal.framework.Workspace;
import org.leadline.tools.internal.input.CloudInput;
import org.leadline.tools.internal.input.Inputs;
import org.leadline.tools.internal.input.ScanTimes;
import org.leadline.tools.internal.input.TimeFlags;
import org.leadline.tools.internal.report.Report;

/** The reduction of a cloud's heights to a vertical datum, which alone may put a datum's name on them. */
final class VerticalDatum {
    private static final Option<String> DATUM = Option.text(
            "datum",
            "NAME",
            "The vertical datum that heights are reduced to: a name such as LAT, or a vertical CRS as EPSG:n. Needs"
                    + " one of --datum-height, --tide and --separation.",
            VerticalDatum::parseName);
    private static final Option<Double> CONSTANT = Option.number(
            "datum-height",
            "m",
            "The height of the datum above the cloud's present zero, positive up. It is subtracted from heights.");
    private static final Option<Path> TIDE = Option.inputFile(
            "tide",
            "A table of time and tide: the water level above the datum, positive up. It is added to heights that"
                    + " count from the water surface.");
    private static final Option<List<String>> TIDE_COLUMNS = Option.names(
            "tide-columns",
            "The tide table's columns, where their names are missing or unusual, as in time,-,tide_cm.");
    private static final Option<Path> SEPARATION = Option.inputFile(
            "separation",
            "A GeoTIFF or GTX grid of the datum's height above the ellipsoid, positive up. It is subtracted from"
                    + " ellipsoidal heights.");
    static final Option<String> HEIGHTS = Option.choice(
            "heights",
            "What the clouds' heights count from, where their files do not say.",
            "ellipsoid",
            "water-surface");
    static final Option<String> TIME_SCALE =
            TimeFlags.scale("time-scale", "The clouds' time scale, from which LAS output is converted to GPS time");
    private static final Option<Boolean> DROP = Option.flag(
            "drop-unreduced",
            "Count and leave out points that the tide table or the separation grid does not cover, in place of"
                    + " stopping.");
    static final List<Option<?>> OPTIONS =
            List.of(DATUM, CONSTANT, TIDE, TIDE_COLUMNS, TimeFlags.GPS_WEEK, SEPARATION, HEIGHTS, DROP);

    /** The tide table or the grid. */
    final @Nullable Path cover;

    private final CloudInput clouds;
    private final CloudFrame frame;
    private final Heights heights;
    private final Reduction reduction;
    private final boolean isByTide;
    private final boolean dropsUnreduced;

    VerticalDatum(
            Arguments arguments,
            Inputs inputs,
            CloudInput clouds,
            CloudFrame frame,
            Workspace workspace,
            Report report) {
        this.clouds = clouds;
        this.frame = frame;
        requireReducible(arguments, clouds.name(), frame);
        String name = arguments.get(DATUM);
        heights = name.matches("(?i)(EPSG:)?\\d{1,9}")
                ? Systems.vertical(Integer.parseInt(name.substring(name.indexOf(':') + 1)))
                : Heights.above(name, 0);
        isByTide = arguments.has(TIDE);
        dropsUnreduced = arguments.get(DROP);
        cover = arguments.find(isByTide ? TIDE : SEPARATION);
        if (cover == null) {
            reduction = byConstant(arguments.get(CONSTANT), frame, report);
        } else if (isByTide) {
            reduction = byTide(cover, inputs, clouds, arguments.find(TIME_SCALE), report);
        } else {
            reduction = byGrid(cover, frame, inputs.shifts(), arguments.has(HEIGHTS), workspace, report);
        }
    }

    static boolean isWanted(Arguments arguments) {
        return arguments.has(DATUM);
    }

    static void validate(Arguments arguments) {
        long ways = Stream.of(CONSTANT, TIDE, SEPARATION).filter(arguments::has).count();
        if (ways != (arguments.has(DATUM) ? 1 : 0)) {
            throw new BadRequest("a vertical datum needs its name in --datum, and one of --datum-height, --tide and"
                    + " --separation to reduce the heights to it. If they are on it already, give --datum-height 0.");
        }
    }

    /** A file's frame, with what the user says of its heights. */
    static CloudFrame declared(Arguments arguments, CloudFrame frame, Path path) {
        if (!arguments.has(HEIGHTS)) {
            return frame;
        }
        Heights said = arguments.get(HEIGHTS).equals("ellipsoid") ? Heights.UNSTATED : Heights.WATER_SURFACE;
        if (frame.heights().isStated() && !frame.heights().countsFromSameAs(said)) {
            throw new LeadlineException(path + " says that its heights count from "
                    + frame.heights().describe() + ". Leave out --heights.");
        }
        return frame.with(said.along(frame.heights().unit(), frame.heights().direction()));
    }

    private static String parseName(String text) {
        if (!text.matches("[^\"\\[\\]\\\\\\p{Cntrl}]{1,80}") || text.isBlank()) {
            throw new IllegalArgumentException(
                    "a name of up to 80 characters with no quotes or square brackets, or EPSG:n");
        }
        return text.strip();
    }

    private static void requireReducible(Arguments arguments, String name, CloudFrame frame) {
        Zero zero = frame.heights().zero();
        String problem = "";
        if (zero == Zero.DATUM) {
            problem = " is already reduced to " + frame.heights().describe() + ", and a second reduction would count"
                    + " twice. Start from the cloud as it was before.";
        } else if (zero == Zero.SEA_LEVEL && !arguments.has(CONSTANT)) {
            problem = " has heights above mean sea level already, so a tide or a separation from the ellipsoid would"
                    + " count twice. Give the datum's height above sea level with --datum-height, which is 0 if it is"
                    + " the navigation's geoid.";
        } else if (frame.axes() == Axes.UNSPECIFIED || frame.axes() == Axes.GEOCENTRIC) {
            problem = " has no axis that is known to be vertical. Give a projected --crs, or name a table's columns"
                    + " east,north,up or north,east,down with --columns.";
        } else if (frame.origin() != null) {
            problem = " is in a tangent plane, whose third axis is not a height. Add --crs, such as EPSG:"
                    + utmCode(frame.origin()) + ".";
        } else if (arguments.has(TIDE) && zero != Zero.WATER_SURFACE) {
            problem = " does not say that its heights count from the water surface, and a tide applies to no others."
                    + " If they came from a depth sensor, add --heights water-surface; if from GNSS, use --separation.";
        } else if (arguments.has(SEPARATION) && zero == Zero.WATER_SURFACE) {
            problem = " has heights from the water surface, and a separation grid applies to those from the"
                    + " ellipsoid. Use --tide.";
        } else if (arguments.has(SEPARATION) && frame.isLocal()) {
            problem = " has no place on the Earth, which a separation grid needs. Georeference it with --origin, or"
                    + " use --datum-height.";
        }
        if (!problem.isEmpty()) {
            throw new LeadlineException(name + problem);
        }
    }

    private static int utmCode(Geodetic place) {
        return (place.latitude() < 0 ? 32_701 : 32_601)
                + Math.floorMod((int) Math.floor((place.longitude() + 180) / 6), 60);
    }

    private static Reduction byConstant(double height, CloudFrame frame, Report report) {
        if (frame.heights().zero() == Zero.WATER_SURFACE) {
            report.warn("the heights count from the water surface, so --datum-height takes the water to have stood"
                    + " still. Where there is a tide, use --tide.");
        }
        report.say("Height above the datum = height - (" + Text.trimmed(height, 6) + " m)");
        return Reduction.byConstant(height);
    }

    private static Reduction byTide(
            Path file, Inputs inputs, CloudInput clouds, @Nullable String declared, Report report) {
        TideTable table = TideTable.read(file, inputs.naming(TIDE_COLUMNS), report::warn);
        List<TimeLink> links = new ArrayList<>();
        for (CloudHeader header : clouds.headers()) {
            if (!header.hasTime()) {
                throw new LeadlineException(header.path() + " has no times, which a tide needs. Use --datum-height.");
            }
            double first = clouds.firstTime(header);
            TimeLink link =
                    TimeLink.between(ScanTimes.scaleOf(header, declared), first, 0, table.timeline(), inputs.gpsWeek());
            String conversion = link.describe(header.path().toString(), file.toString(), first);
            if (links.isEmpty() && !conversion.isEmpty()) {
                report.say(conversion);
            }
            links.add(link);
        }
        report.say("Height above the datum = height above the water surface + the tide in " + file);
        return Reduction.byTide(table, links);
    }

    private static Reduction byGrid(
            Path path, CloudFrame frame, DatumShifts shifts, boolean isConfirmed, Workspace workspace, Report report) {
        SeparationFile file = SeparationFile.read(path);
        workspace.whenClosed(file.release());
        UnaryOperator<double[]> toGrid = shifts.between(Crs.of(frame), Crs.of(file.system()));
        if (!isConfirmed) {
            report.warn("the cloud does not say what its heights count from, and they are taken to be above the"
                    + " ellipsoid. Confirm that with --heights ellipsoid.");
        }
        report.say("Height above the datum = ellipsoidal height - the separation in " + path);
        return Reduction.bySeparation(file.grid(), toGrid);
    }

    CloudFrame frame() {
        return frame.withMetric(heights);
    }

    /** Reduces a batch in place, on any thread, and takes out the points that it cannot reduce. */
    void reduce(int source, PointBatch batch) {
        reduction.apply(source, batch, frame.axes() == Axes.NED, i -> {
            if (!dropsUnreduced) {
                String point = isByTide
                        ? "the time " + Text.trimmed(batch.time[i], 3)
                        : Text.trimmed(batch.x[i], 7) + ", " + Text.trimmed(batch.y[i], 7);
                throw new LeadlineException(clouds.headers().get(source).path() + " has a point at " + point
                        + ", which is outside " + cover + " or in a gap of it. Give one that covers the survey"
                        + (isByTide ? ", check --time-scale and --gps-week" : "")
                        + ", or leave such points out with --drop-unreduced.");
            }
        });
    }
}
