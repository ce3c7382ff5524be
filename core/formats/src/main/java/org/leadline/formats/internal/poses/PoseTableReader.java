package org.leadline.formats.internal.poses;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.cloud.Heights;
import org.leadline.formats.internal.nav.Convention;
import org.leadline.formats.internal.nav.NavigationLog;
import org.leadline.formats.internal.nav.NavigationOptions;
import org.leadline.formats.internal.nav.PositionKind;
import org.leadline.formats.internal.nav.RowNotes;
import org.leadline.formats.internal.table.AngleColumn;
import org.leadline.formats.internal.table.Column;
import org.leadline.formats.internal.table.NamedColumns;
import org.leadline.formats.internal.table.Quantity;
import org.leadline.formats.internal.table.Row;
import org.leadline.formats.internal.table.Table;
import org.leadline.formats.internal.table.TimeColumn;
import org.leadline.formats.internal.table.Unit;
import org.leadline.formats.internal.time.TimeScale;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.internal.MapGrid;
import org.leadline.geometry.internal.Remedy;
import org.leadline.geometry.internal.Text;

/** Navigation or camera poses from a table, which may hold only some of position, depth and attitude. */
final class PoseTableReader {
    private static final List<Quantity> SIGMAS = List.copyOf(EnumSet.range(Quantity.SIGMA_NORTH, Quantity.SIGMA_YAW));

    private static final List<Double> NO_DATA_MARKS = List.of(
            999.0, 999.25, 999.9, 999.99, 999.999, 9999.0, 9999.9, 9999.99, 9999.999, 32_768.0, 99_999.0, 999_999.0);

    /** A column and the place in a log's row that it fills. */
    record Source(Column column, int slot, ToDoubleFunction<Row> value, boolean lacksAngleUnit, boolean isLength) {}

    private final Table table;
    private final NavigationOptions options;
    private final ExportNotes notes;
    private final List<Source> sources = new ArrayList<>();
    private final @Nullable Convention convention;
    private @Nullable VerticalColumn vertical;
    private boolean namedXyz;
    private boolean rotationVectors;
    private long incompleteRows;
    private String firstMissing = "";

    PoseTableReader(Table table, NavigationOptions options) {
        this.table = table;
        this.options = options;
        notes = new ExportNotes(table.preamble());
        Column mark = NamedColumns.find(table, Column.keyOf(Convention.ROS_COLUMN));
        convention = mark != null && table.largestInFirstRows(mark) > 0 ? Convention.ROS : options.convention;
    }

    NavigationLog read(boolean alone) {
        TimeColumn time = TimeColumn.find(table, TimeColumn.Pace.SAMPLES);
        if (time == null && !(alone && options.allowUntimed && !table.columns().isEmpty())) {
            throw table.namingError("has no time column");
        }
        PositionKind kind = findPosition();
        findAttitude(kind);
        if (sources.isEmpty() || (alone && kind == null)) {
            throw table.namingError("has no position: north,east,down or east,north,up or latitude,longitude,height or"
                    + " easting,northing,height or x,y,z");
        }
        if (alone && sources.stream().noneMatch(source -> source.slot() == NavigationLog.VERTICAL)) {
            table.suggest(Quantity.DEPTH, Quantity.HEIGHT, Quantity.ALTITUDE, Quantity.DOWN, Quantity.UP);
        }
        if (alone
                && sources.stream()
                                .filter(source -> source.slot() >= NavigationLog.ATTITUDE)
                                .count()
                        < 3) {
            table.suggest(Quantity.ROLL, Quantity.PITCH, Quantity.HEADING, Quantity.YAW);
        }
        NavigationLog log = new NavigationLog(table.path(), kind, findSigmas(), "line");
        log.heights = vertical == null ? Heights.UNSTATED : vertical.heights();
        log.namedXyz = namedXyz;
        log.fromTable = sources.stream().anyMatch(source -> source.slot() == NavigationLog.ATTITUDE + 2);
        log.timed = time != null;
        log.scale = time == null ? TimeScale.UNKNOWN : time.scale();
        log.notes = options.keepNotes || time == null ? new RowNotes(table) : null;
        table.forEachRow(row -> add(log, row, time));
        if (incompleteRows > 0) {
            options.warnings.accept(firstMissing + " is a missing value (" + Text.count(incompleteRows, "such row")
                    + " in all). It is interpolated where the gap is short, and never read as zero.");
        }
        settle(log);
        return log;
    }

    /** Whatever takes all the rows to decide, or a whole row to convert. */
    private void settle(NavigationLog log) {
        log.placesAreBare =
                sources.stream().anyMatch(source -> source.slot() == NavigationLog.PLAN && source.lacksAngleUnit());
        AngleUnits.settle(log, sources, options);
        LengthUnits.warnOfBareOnes(table, sources, log.kind == PositionKind.PROJECTED ? options.crs : null, options);
        if (rotationVectors) {
            RotationVectors.toQuaternions(log, table.require(Quantity.RX).unit(), options);
        }
        if (convention != null) {
            convention.applyTo(log);
        }
        // Down from a local origin may well be negative.
        if (vertical != null
                && vertical.countsDown()
                && (vertical.quantity() == Quantity.DEPTH || log.kind != PositionKind.NED || options.negativeDepths)) {
            Depths.settle(log, options);
        }
    }

    private void add(NavigationLog log, Row row, @Nullable TimeColumn time) {
        if (log.notes != null) {
            log.notes.read(row);
        }
        double[] values = log.emptyRow();
        values[NavigationLog.TIME] = time == null ? log.rows.size() + 1 : time.seconds(row);
        values[NavigationLog.PLACE] = (double) row.line();
        Column missing = time == null || Double.isFinite(values[NavigationLog.TIME])
                ? null
                : time.columns().get(0);
        for (Source source : sources) {
            double value = source.value().applyAsDouble(row);
            if (isNoDataMark(value, source.slot())) {
                value = Double.NaN;
            }
            if (source.slot() >= NavigationLog.SIGMAS && value < 0) {
                throw row.error(source.column(), "is negative, which a sigma cannot be. Correct it, or write NaN.");
            }
            if (missing == null && source.slot() < NavigationLog.SIGMAS && Double.isNaN(value)) {
                missing = source.column();
            }
            values[source.slot()] = value;
        }
        if (missing != null) {
            firstMissing = incompleteRows++ == 0 ? row.place(missing) : firstMissing;
            boolean quaternion = sources.stream().anyMatch(source -> source.slot() == NavigationLog.ATTITUDE + 3);
            if (quaternion
                    && Double.isNaN(Arrays.stream(values, NavigationLog.ATTITUDE, NavigationLog.SIGMAS)
                            .sum())) {
                Arrays.fill(values, NavigationLog.ATTITUDE, NavigationLog.SIGMAS, Double.NaN);
            }
        }
        if (time != null && time.isLeapSecond(row)) {
            log.inLeapSecond.add(values[NavigationLog.PLACE]);
        }
        if (Double.isFinite(values[NavigationLog.TIME])) {
            log.rows.add(values);
        }
    }

    // Loggers write -999, 999.9 or -9999 for no data. A height or a depth of 999 m can be real.
    private static boolean isNoDataMark(double value, int slot) {
        double size = Math.abs(value);
        double least = slot == NavigationLog.VERTICAL ? 9999 : 999;
        return slot >= NavigationLog.VERTICAL && size >= least && NO_DATA_MARKS.contains(size);
    }

    private @Nullable PositionKind findPosition() {
        boolean projected = table.has(Quantity.EASTING, Quantity.NORTHING);
        boolean gridGiven = options.crs != null && options.crs.isProjected();
        if (table.has(Quantity.LATITUDE, Quantity.LONGITUDE) && !(projected && gridGiven)) {
            return position(PositionKind.GEODETIC, Quantity.LATITUDE, Quantity.LONGITUDE);
        }
        if (table.has(Quantity.NORTH, Quantity.EAST) && !(projected && gridGiven)) {
            if (gridGiven) {
                return position(PositionKind.PROJECTED, Quantity.EAST, Quantity.NORTH);
            }
            boolean down = table.has(Quantity.DOWN) || table.has(Quantity.DEPTH);
            return position(down ? PositionKind.NED : PositionKind.ENU, Quantity.NORTH, Quantity.EAST);
        }
        if (projected) {
            return position(PositionKind.PROJECTED, Quantity.EASTING, Quantity.NORTHING);
        }
        if (table.has(Quantity.X, Quantity.Y, Quantity.Z)) {
            return xyzPosition();
        }
        findVertical(null, 0);
        return null;
    }

    /** A stated convention says which way x, y and z point. */
    private PositionKind xyzPosition() {
        namedXyz = true;
        boolean ros = convention == Convention.ROS;
        take(NavigationLog.PLAN, ros ? Quantity.Y : Quantity.X, ros ? Quantity.X : Quantity.Y);
        take(Quantity.Z, table.require(Quantity.Z), NavigationLog.VERTICAL, convention == Convention.NED ? -1 : 1);
        return convention == null ? PositionKind.FREE : ros ? PositionKind.ENU : PositionKind.NED;
    }

    private PositionKind position(PositionKind kind, Quantity first, Quantity second) {
        MapGrid map = kind == PositionKind.PROJECTED ? options.crs : null;
        int slot = NavigationLog.PLAN;
        for (Quantity axis : List.of(first, second)) {
            Column column = withUnit(axis, table.require(axis));
            String spelt = column.unitText().isEmpty() ? notes.unitTextOf(axis) : column.unitText();
            take(axis, column, slot++, map == null ? 1 : LengthUnits.toMapUnit(table, column, spelt, map, options));
        }
        findVertical(kind, table.require(second).index() + 1);
        return kind;
    }

    private void findVertical(@Nullable PositionKind kind, int usualIndex) {
        vertical = VerticalColumn.find(table, kind, usualIndex, options);
        if (vertical == null) {
            return;
        }
        Column column = withUnit(vertical.quantity(), vertical.column());
        Heights ofCrs = options.crsHeights;
        if (ofCrs.isStated() && VerticalColumn.isEllipsoidal(column)) {
            throw new LeadlineException(table.path() + " has heights above the ellipsoid in " + column.name() + ", but "
                    + Remedy.NAVIGATION_CRS.words() + " counts them from " + ofCrs.describe()
                    + ". Give the horizontal CRS alone.");
        }
        if (column.unit() == null && ofCrs.isStated()) {
            column = column.in(LengthUnits.of(ofCrs, table));
        }
        take(vertical.quantity(), column, NavigationLog.VERTICAL, vertical.countsDown() ? -1 : 1);
    }

    private void findAttitude(@Nullable PositionKind kind) {
        // Where z may point up, yaw is about it; elsewhere a heading is clockwise for certain, and a yaw is not.
        boolean ros = convention == Convention.ROS;
        Quantity turn = table.has(Quantity.HEADING) && !((ros || kind == PositionKind.FREE) && table.has(Quantity.YAW))
                ? Quantity.HEADING
                : Quantity.YAW;
        if (!table.has(Quantity.ROLL, Quantity.PITCH, turn) && table.has(Quantity.QW)) {
            take(NavigationLog.ATTITUDE, Quantity.QX, Quantity.QY, Quantity.QZ, Quantity.QW);
            return;
        }
        if (!table.has(Quantity.ROLL, Quantity.PITCH, turn) && table.has(Quantity.RX, Quantity.RY, Quantity.RZ)) {
            takeRotationVector();
            return;
        }
        if (table.has(Quantity.ROLL) || table.has(Quantity.PITCH)) {
            take(NavigationLog.ATTITUDE, Quantity.ROLL, Quantity.PITCH);
        }
        if (table.has(turn)) {
            int sign = turn == Quantity.YAW && !ros && notes.yawIsAnticlockwise() ? -1 : 1;
            take(turn, table.require(turn), NavigationLog.ATTITUDE + 2, sign);
        }
    }

    private void takeRotationVector() {
        rotationVectors = true;
        int slot = NavigationLog.ATTITUDE;
        for (Quantity axis : List.of(Quantity.RX, Quantity.RY, Quantity.RZ)) {
            Column column = table.require(axis);
            if (column.unit() != table.require(Quantity.RX).unit()) {
                throw table.namingError("gives rx, ry and rz in different units");
            }
            sources.add(new Source(column, slot++, row -> row.measure(column), false, false));
        }
    }

    private boolean findSigmas() {
        int before = sources.size();
        for (int i = 0; i < SIGMAS.size(); i++) {
            int slot = NavigationLog.SIGMAS + i;
            Stream.of(SIGMAS.get(i), i < 3 ? Quantity.SIGMA_POSITION : Quantity.SIGMA_ROTATION)
                    .filter(table::has)
                    .findFirst()
                    .ifPresent(sigma -> take(isAlongRosAxis(sigma) ? otherOfPlan(slot) : slot, sigma));
        }
        return sources.size() > before;
    }

    /** Whether a sigma is named for x or y, which ROS has east and north. */
    private boolean isAlongRosAxis(Quantity sigma) {
        return convention == Convention.ROS
                && (sigma == Quantity.SIGMA_NORTH || sigma == Quantity.SIGMA_EAST)
                && table.require(sigma).key().matches(".*[xy]|[xy].*");
    }

    private static int otherOfPlan(int slot) {
        return slot == NavigationLog.SIGMAS ? slot + 1 : slot - 1;
    }

    private Column withUnit(Quantity quantity, Column named) {
        return named.unit() == null ? named.in(notes.unitOf(quantity)) : named;
    }

    private void take(int firstSlot, Quantity... quantities) {
        for (int i = 0; i < quantities.length; i++) {
            take(quantities[i], table.require(quantities[i]), firstSlot + i, 1);
        }
    }

    private void take(Quantity quantity, Column named, int slot, double factor) {
        Column column = withUnit(quantity, named);
        if (quantity.dimension() == Unit.Dimension.ANGLE) {
            AngleColumn angles = new AngleColumn(table, quantity, column);
            sources.add(new Source(column, slot, row -> factor * angles.read(row), !angles.hasUnit(), false));
            return;
        }
        // A mark for no data is the same number in feet as in metres.
        Unit unit = column.unit();
        boolean feet = unit != null && LengthUnits.isFoot(unit.toStandard(1));
        ToDoubleFunction<Row> value =
                row -> feet && isNoDataMark(row.number(column), slot) ? Double.NaN : factor * row.measure(column);
        sources.add(new Source(column, slot, value, false, quantity.dimension() == Unit.Dimension.LENGTH));
    }
}
