package org.leadline.formats.internal.nav;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.leadline.formats.internal.io.InputFile;
import org.leadline.formats.internal.table.Column;
import org.leadline.formats.internal.table.Table;
import org.leadline.formats.internal.table.TimeColumn;
import org.leadline.formats.internal.table.Unit;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Pose;
import org.leadline.geometry.internal.Remedy;
import org.leadline.geometry.internal.Text;
import org.leadline.geometry.internal.Wheels;
import org.leadline.geometry.internal.scratch.Rows;

/** Navigation from encoders: the joints of a chain, or a vehicle's two wheels. */
final class EncoderLogs {
    // A row of readings starts with its time and its line, as a log's row does.
    private static final int FIRST_VALUE = 2;

    private final Table table;
    private final TimeColumn time;
    private final NavigationOptions options;

    EncoderLogs(InputFile file, NavigationOptions options) {
        this.options = options;
        table = new Table(file, options.columns);
        TimeColumn found = TimeColumn.find(table, TimeColumn.Pace.SAMPLES);
        if (found == null) {
            throw table.namingError("has no time column");
        }
        time = found;
    }

    /** The flange's poses in the frame of the chain's base. */
    NavigationLog joints(Chain chain) {
        List<Column> columns = chain.joints().stream()
                .map(joint -> column(joint.column(), joint.slides() ? Unit.Dimension.LENGTH : Unit.Dimension.ANGLE))
                .toList();
        Rows readings = read(columns);
        double[] factors = new double[columns.size()];
        for (int i = 0; i < factors.length; i++) {
            boolean isKnown = chain.joints().get(i).slides() || columns.get(i).unit() != null;
            factors[i] = isKnown ? 1 : degreesPerUnit(columns.get(i), readings, i);
        }
        NavigationLog log = log(PositionKind.FREE);
        for (int i = 0; i < readings.size(); i++) {
            double[] reading = readings.row(i);
            Pose pose = chain.baseFromFlange(IntStream.range(0, factors.length)
                    .mapToDouble(k -> factors[k] * reading[FIRST_VALUE + k])
                    .toArray());
            double[] row = Arrays.copyOf(reading, NavigationLog.SIGMAS);
            System.arraycopy(pose.translation().toArray(), 0, row, NavigationLog.PLAN, 3);
            System.arraycopy(pose.rotation().quaternion(), 0, row, NavigationLog.ATTITUDE, 4);
            log.rows.add(row);
        }
        return log;
    }

    /** The wheels' revolutions in the place of a position, until {@link #drive} has them all in order. */
    NavigationLog wheels() {
        Rows readings = read(List.of(column("left", Unit.Dimension.NONE), column("right", Unit.Dimension.NONE)));
        NavigationLog log = log(PositionKind.NED);
        for (int i = 0; i < readings.size(); i++) {
            double[] row = Arrays.copyOf(readings.row(i), NavigationLog.SIGMAS);
            row[NavigationLog.ATTITUDE + 3] = Double.NaN;
            log.rows.add(row);
        }
        return log;
    }

    /** Turns revolutions into a level track that starts at the origin, heading north. */
    static void drive(NavigationLog log, Wheels wheels) {
        double[] before = log.rows.row(0);
        Pose pose = Pose.IDENTITY;
        for (int i = 0; i < log.rows.size(); i++) {
            double[] now = log.rows.row(i);
            pose = pose.compose(wheels.step(
                    now[NavigationLog.PLAN] - before[NavigationLog.PLAN],
                    now[NavigationLog.PLAN + 1] - before[NavigationLog.PLAN + 1]));
            before = now;
            log.rows.set(i, NavigationLog.PLAN, pose.translation().x());
            log.rows.set(i, NavigationLog.PLAN + 1, pose.translation().y());
            double yaw = pose.rotation().rollPitchYawDegrees().z();
            log.rows.set(i, NavigationLog.ATTITUDE + 2, yaw);
        }
    }

    private NavigationLog log(PositionKind kind) {
        NavigationLog log = new NavigationLog(table.path(), kind, false, "line");
        log.scale = time.scale();
        return log;
    }

    private Column column(String name, Unit.Dimension dimension) {
        List<Column> found = table.columns().stream()
                .filter(column -> column.name().equalsIgnoreCase(name)
                        || column.writtenKey().equals(Column.keyOf(name)))
                .toList();
        if (found.size() != 1) {
            throw table.namingError("needs one column called " + name + ", and has " + found.size());
        }
        Column column = found.get(0);
        Unit unit = column.unit();
        if (unit == null
                ? !column.unitText().matches("(?i)|-|rev(olution)?s?|turns?")
                : unit.dimension() != dimension) {
            throw table.namingError("gives " + name + " in \"" + column.unitText() + "\", where "
                    + (dimension == Unit.Dimension.NONE ? "revolutions are" : "a joint's angle or travel is")
                    + " needed");
        }
        return column;
    }

    private Rows read(List<Column> columns) {
        Rows readings = new Rows(FIRST_VALUE + columns.size());
        long[] missing = new long[2];
        table.forEachRow(row -> {
            double[] reading = new double[readings.width()];
            Arrays.setAll(
                    reading,
                    i -> i == 0
                            ? time.seconds(row)
                            : i == 1 ? (double) row.line() : row.measure(columns.get(i - FIRST_VALUE)));
            if (Arrays.stream(reading).allMatch(Double::isFinite)) {
                readings.add(reading);
            } else if (missing[0]++ == 0) {
                missing[1] = row.line();
            }
        });
        if (missing[0] > 0) {
            options.warnings.accept(table.path() + ": " + Text.count(missing[0], "row")
                    + " with a missing value left out (first at line " + missing[1] + ").");
        }
        return readings;
    }

    private double degreesPerUnit(Column column, Rows readings, int index) {
        if (options.angles != null) {
            return options.angles.toStandard(1);
        }
        // A turntable's angle may count on for many turns, so no range proves degrees here.
        if (IntStream.range(0, readings.size()).allMatch(i -> readings.get(i, FIRST_VALUE + index) == 0)) {
            return 1;
        }
        throw new LeadlineException(table.path() + " gives no unit for " + column.name()
                + ". " + Remedy.CHOOSE_ANGLE_UNIT.words() + ", or name the column " + column.name() + "_deg or "
                + column.name() + "_rad.");
    }
}
