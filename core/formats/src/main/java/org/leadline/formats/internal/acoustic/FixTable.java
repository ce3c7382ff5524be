package org.leadline.formats.internal.acoustic;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.control.EventTimes;
import org.leadline.formats.internal.control.PlaceColumns;
import org.leadline.formats.internal.io.InputFile;
import org.leadline.formats.internal.io.OutputFile;
import org.leadline.formats.internal.io.TableWriter;
import org.leadline.formats.internal.table.Column;
import org.leadline.formats.internal.table.NamedColumns;
import org.leadline.formats.internal.table.Quantity;
import org.leadline.formats.internal.table.Row;
import org.leadline.formats.internal.table.Table;
import org.leadline.formats.internal.table.Unit;
import org.leadline.formats.internal.time.Timeline;
import org.leadline.geometry.Geodetic;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.AcousticFix;
import org.leadline.geometry.internal.Remedy;
import org.leadline.geometry.internal.Text;

/** Reads ranges and USBL fixes between named vehicles and beacons. */
public final class FixTable {
    private static final Vector3 UNSTATED = new Vector3(Double.NaN, Double.NaN, Double.NaN);

    /**
     * What the tables refer to.
     *
     * @param names of the vehicles, then of the beacons
     * @param angles the unit of angles whose header gives none
     * @param waterLevel the height that the world counts as depth zero
     */
    public record Context(
            List<String> names,
            Timeline timeline,
            @Nullable Long gpsWeek,
            @Nullable Geodetic origin,
            double waterLevel,
            @Nullable Unit angles,
            Table.Naming naming) {}

    private record Measurement(Vector3 value, Vector3 sigma) {}

    private final Table table;
    private final Context context;
    private final @Nullable Column sigma;

    private FixTable(Table table, Context context) {
        this.table = table;
        this.context = context;
        sigma = NamedColumns.find(table, "sigma", "sigmaposition", "std", "stddev", "sd");
    }

    public static List<AcousticFix> ranges(Path path, Context context) {
        return read(path, context, List.of("time", "from", "to", "range"), FixTable::readRanges);
    }

    /** As x, y, z or as range, bearing and elevation in the body's axes, or as places in the world. */
    public static List<AcousticFix> usbl(Path path, Context context) {
        return read(path, context, List.of("time", "from", "to", "x", "y", "z"), FixTable::readUsbl);
    }

    /** Writes those of the fixes that are ranges, or those that are USBL fixes, with one sigma each. */
    public static void write(OutputFile file, List<AcousticFix> fixes, boolean ranges, List<String> names) {
        TableWriter table = new TableWriter(
                file, List.of((ranges ? "time,from,to,range,sigma" : "time,from,to,x,y,z,sigma").split(",", -1)));
        for (AcousticFix fix : fixes) {
            if (fix.kind() == (ranges ? AcousticFix.Kind.RANGE : AcousticFix.Kind.USBL)) {
                table.exact(fix.time())
                        .text(names.get(fix.from()))
                        .text(names.get(fix.to()))
                        .fixed(4, Arrays.copyOf(fix.value().toArray(), ranges ? 1 : 3))
                        .exact(fix.sigma().x())
                        .endRow();
            }
        }
        table.flush();
    }

    private static List<AcousticFix> read(
            Path path, Context context, List<String> usual, Function<FixTable, List<AcousticFix>> reader) {
        try (InputFile file = InputFile.open(path)) {
            Table table = Table.labelled(file, context.naming);
            table.assumeIfUnnamed(usual);
            table.assumeIfUnnamed(
                    Stream.concat(usual.stream(), Stream.of("sigma")).toList());
            return reader.apply(new FixTable(table, context));
        }
    }

    private List<AcousticFix> readRanges() {
        Column range = NamedColumns.require(table, "range", "distance", "slantrange");
        Column own = NamedColumns.find(table, "sigmarange");
        // A modem logs zero for no answer. It is read, to be listed among the rejected.
        return rows(
                AcousticFix.Kind.RANGE,
                row -> new Measurement(new Vector3(NamedColumns.length(row, range), 0, 0), sigma(row, own, own)));
    }

    private List<AcousticFix> readUsbl() {
        if (table.has(Quantity.X, Quantity.Y, Quantity.Z)) {
            List<Column> axes = Stream.of(Quantity.X, Quantity.Y, Quantity.Z)
                    .map(table::require)
                    .toList();
            return rows(
                    AcousticFix.Kind.USBL,
                    row -> new Measurement(NamedColumns.vector(row, axes), sigma(row, null, null)));
        }
        if (NamedColumns.findAfterPrefix(table, "bearing", "azimuth") != null) {
            return readPolar();
        }
        if (!table.has(Quantity.LATITUDE) && !table.has(Quantity.NORTH)) {
            throw table.namingError(
                    "has none of x,y,z; range,bearing,elevation; north,east,down; and latitude,longitude,depth");
        }
        PlaceColumns place = new PlaceColumns(table, context.origin, context.waterLevel);
        Column horizontal = table.find(Quantity.SIGMA_NORTH);
        Column vertical = table.find(Quantity.SIGMA_DOWN);
        return rows(
                AcousticFix.Kind.POSITION, row -> new Measurement(place.read(row), sigma(row, horizontal, vertical)));
    }

    private List<AcousticFix> readPolar() {
        Column range = NamedColumns.require(table, "range", "distance", "slantrange");
        Column bearing = inAngles(NamedColumns.require(table, "bearing", "azimuth"));
        Column elevation = inAngles(NamedColumns.require(table, "elevation", "depression"));
        Column ofRange = NamedColumns.find(table, "sigmarange");
        Column found = NamedColumns.find(table, "sigmabearing", "sigmaazimuth", "sigmaangle");
        Column ofAngles = found == null ? null : inAngles(found);
        return rows(AcousticFix.Kind.USBL, row -> {
            double distance = NamedColumns.length(row, range);
            double up = (elevation.key().equals("depression") ? -1 : 1) * radians(row, elevation);
            Vector3 stated = sigma(row, ofRange, null);
            double across = ofAngles == null ? stated.z() : distance * radians(row, ofAngles);
            return new Measurement(
                    Rotation.ofRollPitchYaw(0, up, radians(row, bearing)).apply(new Vector3(distance, 0, 0)),
                    new Vector3(stated.x(), across, across));
        });
    }

    private Column inAngles(Column column) {
        Unit unit =
                column.unitText().isEmpty() ? Objects.requireNonNullElse(context.angles, Unit.DEGREE) : column.unit();
        if (unit == null || unit.dimension() != Unit.DEGREE.dimension()) {
            throw table.namingError("has " + column.name() + " in no unit of angle");
        }
        if (column.unitText().isEmpty()
                && context.angles == null
                && !column.key().startsWith("sigma")
                && !provesDegrees()) {
            throw new LeadlineException(table.path() + " gives no unit for " + column.name()
                    + ", and its values could be degrees or radians. Call it " + column.name() + "_deg or "
                    + column.name() + "_rad, or " + Remedy.STATE_ANGLE_UNIT.words() + ".");
        }
        return column.in(unit);
    }

    private boolean provesDegrees() {
        Column bearing = NamedColumns.require(table, "bearing", "azimuth");
        Column elevation = NamedColumns.require(table, "elevation", "depression");
        return table.largestInFirstRows(bearing) > 7 || table.largestInFirstRows(elevation) > 7;
    }

    private static double radians(Row row, Column column) {
        return Math.toRadians(NamedColumns.present(row, column, row.measure(column)));
    }

    /** The first two components from one column and the third from another, or else from the plain sigma. */
    private Vector3 sigma(Row row, @Nullable Column firstTwo, @Nullable Column third) {
        double first = stated(row, firstTwo == null ? sigma : firstTwo);
        return Double.isNaN(first) && third == null
                ? UNSTATED
                : new Vector3(first, first, stated(row, third == null ? sigma : third));
    }

    private static double stated(Row row, @Nullable Column column) {
        return column == null || Double.isNaN(row.number(column))
                ? Double.NaN
                : NamedColumns.positiveLength(row, column);
    }

    private List<AcousticFix> rows(AcousticFix.Kind kind, Function<Row, Measurement> measurement) {
        EventTimes times = new EventTimes(table, context.timeline, context.gpsWeek);
        Column from = kind == AcousticFix.Kind.POSITION ? null : NamedColumns.require(table, "from", "source", "src");
        Column to = NamedColumns.require(table, "to", "target", "dst", "vehicle");
        List<AcousticFix> fixes = new ArrayList<>();
        table.forEachRow(row -> {
            int first = from == null ? AcousticFix.NOWHERE : end(row, from);
            int second = end(row, to);
            if (first == second) {
                throw row.error(to, "is at both ends of the fix. Correct it or remove the row.");
            }
            Measurement measured = measurement.apply(row);
            fixes.add(
                    new AcousticFix(kind, times.read(row), first, second, measured.value, measured.sigma, row.line()));
        });
        return fixes;
    }

    private int end(Row row, Column column) {
        String name = row.text(column).strip();
        for (int i = 0; i < context.names.size(); i++) {
            if (context.names.get(i).equalsIgnoreCase(name)) {
                return i;
            }
        }
        throw row.error(
                column,
                "is no known vehicle or beacon." + Text.didYouMean(name, context.names) + " The known ones are "
                        + String.join(", ", context.names) + ". Add it with " + Remedy.VEHICLE_OR_BEACON.words(name)
                        + ".");
    }
}
