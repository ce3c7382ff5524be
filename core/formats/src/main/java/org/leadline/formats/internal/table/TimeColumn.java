package org.leadline.formats.internal.table;

import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.time.TimeScale;
import org.leadline.formats.internal.time.TimeScale.Clock;
import org.leadline.formats.internal.time.TimeScale.Count;
import org.leadline.formats.internal.time.TimeScale.Evidence;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.internal.Remedy;

/** A table's time: seconds, a week with its seconds, a time of day, or a date and time in one column or two. */
public final class TimeColumn {

    private final Column time;
    private final @Nullable Column date;
    private final @Nullable Column week;
    private final boolean clockText;
    private final boolean packed;
    private final boolean monthFirst;
    private final @Nullable Unit unit;
    private final TimeScale scale;

    private TimeColumn(Table table, Column time) {
        this.time = time;
        List<String> cells = table.firstCells(time);
        String words = (time.name() + " " + time.unitText()).toLowerCase(Locale.ROOT);
        clockText = cells.stream().anyMatch(Stamps::hasClock);
        packed = words.contains("hhmmss");
        boolean ofDay = clockText || packed || words.matches(".*(sod|of.?day).*");
        date = cells.stream().anyMatch(Stamps::hasDate) ? time : ofDay ? table.find(Quantity.DATE) : null;
        DoubleStream numbers = cells.stream().mapToDouble(table::number);
        double typical = numbers.filter(Double::isFinite).max().orElse(0);
        unit = time.unit() != null ? time.unit() : unitOfUnixTime(typical);
        boolean weekSeconds = !ofDay && inSeconds(typical) <= TimeScale.WEEK_SECONDS && !words.contains("utc");
        week = weekSeconds ? table.find(Quantity.WEEK) : null;
        monthFirst = date != null && isMonthFirst(table, date);
        Clock clock = words.matches(".*(utc|unix|posix).*")
                ? Clock.UTC
                : words.contains("gps") || week != null ? Clock.GPS : Clock.UNKNOWN;
        Count count = date != null ? Count.UNIX : week != null ? Count.ADJUSTED : ofDay ? Count.DAY : Count.UNKNOWN;
        Evidence evidence = count == Count.UNKNOWN ? Evidence.SIZE : Evidence.CONTENT;
        scale = new TimeScale(count, clock == Clock.UNKNOWN && date != null ? Clock.UTC : clock, evidence);
    }

    /** The table's time, or null where it has none. */
    public static @Nullable TimeColumn find(Table table) {
        Column time = table.find(Quantity.TIME);
        Column date = time == null ? table.find(Quantity.DATE) : null;
        if (date != null && table.firstCells(date).stream().anyMatch(Stamps::hasClock)) {
            time = date;
        }
        return time == null ? null : new TimeColumn(table, time);
    }

    /** The columns that it is made of, the time itself first. */
    public List<Column> columns() {
        return Stream.concat(Stream.of(time), Stream.concat(Stream.ofNullable(date), Stream.ofNullable(week)))
                .distinct()
                .toList();
    }

    public TimeScale scale() {
        return scale;
    }

    /** In the count of {@link #scale}; NaN where the row says that it is missing. */
    public double seconds(Row row) {
        double seconds = clockText
                ? readable(row, time, Stamps.secondsOfDay(row.text(time)), "time such as 13:45:07.25")
                : inSeconds(row.number(time));
        if (date != null) {
            double midnight = Stamps.midnight(row.text(date), monthFirst);
            return seconds + readable(row, date, midnight, "date in the order of the first rows");
        }
        return week == null ? seconds : seconds + (row.number(week) * TimeScale.WEEK_SECONDS - TimeScale.ADJUSTMENT);
    }

    /** Whether the row is stamped 23:59:60, which {@link #seconds} cannot tell from the second after it. */
    public boolean isLeapSecond(Row row) {
        return clockText && row.text(time).contains(":60") && Stamps.isLeapSecond(row.text(time));
    }

    private double inSeconds(double value) {
        return packed ? Sexagesimal.unpacked(value, 2) : unit == null ? value : unit.toStandard(value);
    }

    private static double readable(Row row, Column column, double value, String what) {
        if (Double.isNaN(value) && !Numbers.isMissing(row.text(column))) {
            throw row.error(column, "is not a " + what + ". Correct or remove the row.");
        }
        return value;
    }

    // No count of seconds is this large, and only one unit makes it a date of this century.
    private static @Nullable Unit unitOfUnixTime(double value) {
        return Stream.of(Unit.MILLISECOND, Unit.MICROSECOND, Unit.NANOSECOND)
                .filter(unit -> unit.toStandard(value) > 1e9 && unit.toStandard(value) < 4e9)
                .findFirst()
                .orElse(null);
    }

    private static boolean isMonthFirst(Table table, Column date) {
        String declared = table.dateOrder().isEmpty() ? Column.keyOf(date.unitText()) : table.dateOrder();
        if (declared.matches("(m+d+|d+m+)y.*")) {
            return declared.startsWith("m");
        }
        List<String> open =
                table.firstCells(date).stream().filter(Stamps::isOrderOpen).toList();
        for (String cell : open) {
            if (Double.isNaN(Stamps.midnight(cell, false)) != Double.isNaN(Stamps.midnight(cell, true))) {
                return Double.isNaN(Stamps.midnight(cell, false));
            }
        }
        if (!open.isEmpty() && !Double.isNaN(Stamps.midnight(open.get(0), false))) {
            throw new LeadlineException(table.path() + ", column " + date.name() + ": \"" + open.get(0)
                    + "\" could have the day or the month first. " + Remedy.CHOOSE_DATE_ORDER.words() + ".");
        }
        return false;
    }
}
