package org.leadline.tools;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.leadline.formats.internal.cloud.CloudFrame;
import org.leadline.formats.internal.cloud.CloudFrame.Axes;
import org.leadline.formats.internal.cloud.CloudHeader;
import org.leadline.formats.internal.cloud.Heights;
import org.leadline.formats.internal.cloud.Heights.Zero;
import org.leadline.formats.internal.time.TimeLink;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.internal.PointBatch;
import org.leadline.geometry.internal.Text;
import org.leadline.tools.internal.crs.Systems;
import org.leadline.tools.internal.export.SeparationGrid;
import org.leadline.tools.internal.export.TideTable;

/** The reduction of a cloud's heights to a vertical datum, which alone may put a datum's name on them. */
final class VerticalDatum {
    private static final Parameter<String> DATUM = Parameter.text(
            "datum",
            "NAME",
            "The vertical datum that heights are reduced to: a name such as LAT, or a vertical CRS as EPSG:n. Needs"
                    + " one of --datum-height, --tide and --separation.",
            VerticalDatum::parseName);
    private static final Parameter<Double> CONSTANT = Parameter.number(
            "datum-height",
            "m",
            "The height of the datum above the cloud's present zero, positive up. It is subtracted from heights.");
    private static final Parameter<Path> TIDE = Parameter.inputFile(
            "tide",
            "A table of time and tide: the water level above the datum, positive up. It is added to heights that"
                    + " count from the water surface.");
    private static final Parameter<List<String>> TIDE_COLUMNS = Parameter.names(
            "tide-columns",
            "The tide table's columns, where their names are missing or unusual, as in time,-,tide_cm.");
    private static final Parameter<Path> SEPARATION = Parameter.inputFile(
            "separation",
            "A GeoTIFF or GTX grid of the datum's height above the ellipsoid, positive up. It is subtracted from"
                    + " ellipsoidal heights.");
    static final Parameter<String> HEIGHTS = Parameter.choice(
            "heights",
            "What the clouds' heights count from, where their files do not say.",
            "ellipsoid",
            "water-surface");
    private static final Parameter<Boolean> DROP = Parameter.flag(
            "drop-unreduced",
            "Count and leave out points that"
                    + " the tide table or the separation grid does not cover, in place of stopping.");
    static final List<Parameter<?>> OPTIONS =
            List.of(DATUM, CONSTANT, TIDE, TIDE_COLUMNS, TimeInput.GPS_WEEK, SEPARATION, HEIGHTS, DROP);

    /** What is added to each point's height; NaN where that is not known. */
    private interface Rise {
        double[] of(int source, PointBatch batch);
    }

    private final Run run;
    private final CloudInput clouds;
    private final CloudFrame frame;
    private final Heights heights;
    private final Rise rise;

    VerticalDatum(Run run, CloudInput clouds, CloudFrame frame) {
        this.run = run;
        this.clouds = clouds;
        this.frame = frame;
        requireReducible(run, clouds.name(), frame);
        String name = run.get(DATUM);
        heights = name.matches("(?i)(EPSG:)?\\d{1,9}")
                ? Systems.vertical(Integer.parseInt(name.substring(name.indexOf(':') + 1)))
                : Heights.above(name, 0);
        rise = run.has(TIDE) ? byTide(run, clouds) : run.has(SEPARATION) ? byGrid(run, frame) : byConstant(run, frame);
    }

    static boolean isWanted(Run run) {
        return run.has(DATUM);
    }

    static void validate(Arguments arguments) {
        long ways = Stream.of(CONSTANT, TIDE, SEPARATION).filter(arguments::has).count();
        if (ways != (arguments.has(DATUM) ? 1 : 0)) {
            throw new UsageException(
                    "a vertical datum needs its name in --datum, and one of --datum-height, --tide"
                            + " and --separation to reduce the heights to it. If they are on it already, give --datum-height 0.");
        }
    }

    /** A file's frame, with what the user says of its heights. */
    static CloudFrame declared(Run run, CloudHeader header) {
        CloudFrame frame = header.frame();
        if (!run.has(HEIGHTS)) {
            return frame;
        }
        Heights said = run.get(HEIGHTS).equals("ellipsoid") ? Heights.UNSTATED : Heights.WATER_SURFACE;
        if (frame.heights().isStated() && !frame.heights().equals(said)) {
            throw new LeadlineException(header.path() + " says that its heights count from "
                    + frame.heights().describe() + ". Leave out --heights.");
        }
        return frame.with(said);
    }

    private static String parseName(String text) {
        if (!text.matches("[^\"\\[\\]\\\\\\p{Cntrl}]{1,80}") || text.isBlank()) {
            throw new IllegalArgumentException(
                    "a name of up to 80 characters with no quotes or square brackets, or EPSG:n");
        }
        return text.strip();
    }

    private static void requireReducible(Run run, String name, CloudFrame frame) {
        Zero zero = frame.heights().zero();
        String problem = "";
        if (zero == Zero.DATUM) {
            problem = " is already reduced to " + frame.heights().describe() + ", and a second reduction would count"
                    + " twice. Start from the cloud as it was before.";
        } else if (frame.axes() == Axes.UNSPECIFIED || frame.axes() == Axes.GEOCENTRIC) {
            problem = " has no axis that is known to be vertical. Give a projected --crs, or name a table's columns"
                    + " east,north,up or north,east,down with --columns.";
        } else if (frame.origin() != null) {
            problem = " is in a tangent plane, whose third axis is not a height. Add --crs, such as EPSG:"
                    + ExportSource.utmCode(frame.origin()) + ".";
        } else if (run.has(TIDE) && zero != Zero.WATER_SURFACE) {
            problem = " does not say that its heights count from the water surface, and a tide applies to no others."
                    + " If they came from a depth sensor, add --heights water-surface; if from GNSS, use --separation.";
        } else if (run.has(SEPARATION) && zero == Zero.WATER_SURFACE) {
            problem = " has heights from the water surface, and a separation grid applies to those from the"
                    + " ellipsoid. Use --tide.";
        } else if (run.has(SEPARATION) && frame.isLocal()) {
            problem = " has no place on the Earth, which a separation grid needs. Georeference it with --origin, or"
                    + " use --datum-height.";
        }
        if (!problem.isEmpty()) {
            throw new LeadlineException(name + problem);
        }
    }

    private static Rise byConstant(Run run, CloudFrame frame) {
        double height = run.get(CONSTANT);
        if (frame.heights().zero() == Zero.WATER_SURFACE) {
            run.warn("the heights count from the water surface, so --datum-height takes the water to have stood"
                    + " still. Where there is a tide, use --tide.");
        }
        run.say("Height above the datum = height - (" + Text.trimmed(height, 6) + " m)");
        return (source, batch) ->
                DoubleStream.generate(() -> -height).limit(batch.size).toArray();
    }

    private static Rise byTide(Run run, CloudInput clouds) {
        TideTable table = TideTable.read(run.get(TIDE), NavigationInput.naming(run, TIDE_COLUMNS), run::warn);
        List<TimeLink> links = new ArrayList<>();
        for (CloudHeader header : clouds.headers()) {
            if (!header.hasTime()) {
                throw new LeadlineException(header.path() + " has no times, which a tide needs. Use --datum-height.");
            }
            double first = clouds.firstTime(header);
            TimeLink link = TimeLink.between(
                    ScanTimes.scaleOf(run, header, ExportSource.TIME_SCALE),
                    first,
                    0,
                    table.timeline(),
                    run.find(TimeInput.GPS_WEEK));
            String conversion =
                    link.describe(header.path().toString(), run.get(TIDE).toString(), first);
            if (links.isEmpty() && !conversion.isEmpty()) {
                run.say(conversion);
            }
            links.add(link);
        }
        run.say("Height above the datum = height above the water surface + the tide in " + run.get(TIDE));
        return (source, batch) -> Arrays.stream(links.get(source).apply(batch.time, batch.size), 0, batch.size)
                .map(table::levelAt)
                .toArray();
    }

    private static Rise byGrid(Run run, CloudFrame frame) {
        SeparationGrid grid = SeparationGrid.read(run.get(SEPARATION));
        run.whenClosed(grid::close);
        UnaryOperator<double[]> toGrid = Systems.between(Systems.of(frame), grid.system());
        if (!run.has(HEIGHTS)) {
            run.warn("the cloud does not say what its heights count from, and they are taken to be above the"
                    + " ellipsoid. Confirm that with --heights ellipsoid.");
        }
        run.say("Height above the datum = ellipsoidal height - the separation in " + run.get(SEPARATION));
        return (source, batch) -> {
            double[] places = new double[2 * batch.size];
            Arrays.setAll(places, i -> (i % 2 == 0 ? batch.x : batch.y)[i / 2]);
            return Arrays.stream(grid.at(toGrid.apply(places)))
                    .map(separation -> -separation)
                    .toArray();
        };
    }

    CloudFrame frame() {
        return frame.with(heights);
    }

    /** Reduces a batch in place, on any thread, and takes out the points that it cannot reduce. */
    void reduce(int source, PointBatch batch) {
        double[] rises = rise.of(source, batch);
        batch.size = 0;
        for (int i = 0; i < rises.length; i++) {
            if (!Double.isNaN(rises[i])) {
                batch.z[i] += frame.axes() == Axes.NED ? -rises[i] : rises[i];
                batch.keep(i);
            } else if (!run.get(DROP)) {
                String point = run.has(TIDE)
                        ? "the time " + Text.trimmed(batch.time[i], 3)
                        : Text.trimmed(batch.x[i], 7) + ", " + Text.trimmed(batch.y[i], 7);
                throw new LeadlineException(clouds.headers().get(source).path() + " has a point at " + point
                        + ", which is outside " + cover()
                        + " or in a gap of it. Give one that covers the survey"
                        + (run.has(TIDE) ? ", check --time-scale and --gps-week" : "")
                        + ", or leave such points out with --drop-unreduced.");
            }
        }
    }

    /** The tide table or the grid. */
    Path cover() {
        return run.get(run.has(TIDE) ? TIDE : SEPARATION);
    }
}
