package org.leadline.formats.internal.table;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.time.SerialDates;
import org.leadline.formats.internal.time.Stamps;
import org.leadline.formats.internal.time.TimeScale;
import org.leadline.formats.internal.time.TimeScale.Clock;
import org.leadline.formats.internal.time.TimeScale.Count;
import org.leadline.formats.internal.time.TimeScale.Evidence;
import org.leadline.formats.internal.time.Timeline;
import org.leadline.formats.internal.time.Zone;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.internal.Remedy;

/** A table's time: seconds, a week with its seconds, a time of day, or a date and time in one column or two. */
public final class TimeColumn {
    /** How fast a table's rows can follow each other, which tells days from seconds and hours from minutes. */
    public enum Pace {
        /** A scanner's points come at any rate. */
        POINTS,
        /** Poses, photos and fixes. */
        SAMPLES,
        /** Readings of a tide, which are minutes apart. */
        TIDES
    }

    // As seconds this is 2 kHz, which only an IMU reaches, at a round rate; as days it is 43 s.
    private static final double SHORTEST_SAMPLE_STEP = 5e-4;
    private static final int FASTEST_IMU = 10_000;
    // A pressure gauge that logs waves does so at a whole rate up to this, in hertz.
    private static final int FASTEST_GAUGE = 20;
    // Those of a day that hold a millisecond.
    private static final int SERIAL_DECIMALS = 8;

    private enum Spelling {
        SECONDS,
        CLOCK,
        PACKED,
        PACKED_MINUTES,
        SERIAL_DATE,
        PART_OF_DAY
    }

    private final Column time;
    private final @Nullable Column date;
    private final @Nullable Column week;
    private final @Nullable Column nanoseconds;
    private final Spelling spelling;
    private final boolean readsBarePairs;
    private final boolean monthFirst;
    private final @Nullable Unit unit;
    private final TableZone zone;
    private final TimeScale scale;

    private TimeColumn(Table table, Column time, Pace pace, @Nullable Timeline navigation) {
        this.time = time;
        List<String> cells = table.firstCells(time);
        String words = (table.description(time) + " " + time.unitText()).toLowerCase(Locale.ROOT);
        double[] numbers = cells.stream()
                .mapToDouble(table::number)
                .filter(Double::isFinite)
                .toArray();
        spelling = spelling(table, time, words, numbers, pace, navigation);
        boolean ofDay = spelling != Spelling.SERIAL_DATE
                && (spelling != Spelling.SECONDS || words.matches(".*(sod|of.?day).*"));
        date = cells.stream().anyMatch(Stamps::hasDate) ? time : ofDay ? table.find(Quantity.DATE) : null;
        double typical = Arrays.stream(numbers).max().orElse(0);
        unit = time.unit() != null ? time.unit() : unitOfUnixTime(typical);
        boolean plain = !ofDay && spelling == Spelling.SECONDS;
        boolean weekSeconds = plain && inSeconds(typical) <= TimeScale.WEEK_SECONDS && !words.contains("utc");
        week = weekSeconds ? table.find(Quantity.WEEK) : null;
        nanoseconds = time.name().matches(".*stamp[./_]secs?") ? NamedColumns.find(table, Headings.NANOSECONDS) : null;
        monthFirst = date != null && isMonthFirst(table, date);
        readsBarePairs = date != null || pace == Pace.TIDES || words.contains("hh:mm");
        boolean dated = date != null || spelling == Spelling.SERIAL_DATE;
        zone = new TableZone(table, columns(), !plain, dated);
        Clock clock = words.matches(".*(utc|gmt|unix|posix).*") || zone.isStated()
                ? Clock.UTC
                : words.contains("gps") || week != null ? Clock.GPS : Clock.UNKNOWN;
        Count count = dated ? Count.UNIX : week != null ? Count.ADJUSTED : ofDay ? Count.DAY : Count.UNKNOWN;
        Evidence evidence = count == Count.UNKNOWN ? Evidence.SIZE : Evidence.CONTENT;
        scale = new TimeScale(count, clock == Clock.UNKNOWN && dated ? Clock.UTC : clock, evidence);
        if (pace != Pace.TIDES) {
            requireSeconds(table, cells, numbers);
        }
    }

    /** The time of a table that may be a scan's, or null where it has none. */
    public static @Nullable TimeColumn find(Table table) {
        return find(table, Pace.POINTS);
    }

    /** The table's time, or null where it has none. */
    public static @Nullable TimeColumn find(Table table, Pace pace) {
        return find(table, pace, null);
    }

    /** The time of events that belong to a navigation, whose dates can prove that numbers are serial dates. */
    public static @Nullable TimeColumn during(Table table, Timeline navigation) {
        return find(table, Pace.SAMPLES, navigation);
    }

    private static @Nullable TimeColumn find(Table table, Pace pace, @Nullable Timeline navigation) {
        Column time = table.find(Quantity.TIME);
        Column date = time == null ? table.find(Quantity.DATE) : null;
        List<String> cells = date == null ? List.of() : table.firstCells(date);
        if (cells.stream()
                .anyMatch(cell -> Stamps.hasClock(cell)
                        || (SerialDates.couldBe(table.number(cell)) && table.number(cell) % 1 > 0))) {
            time = date;
        }
        return time == null ? null : new TimeColumn(table, time, pace, navigation);
    }

    private static Spelling spelling(
            Table table, Column time, String words, double[] numbers, Pace pace, @Nullable Timeline navigation) {
        if (table.firstCells(time).stream().anyMatch(Stamps::hasClock)) {
            return Spelling.CLOCK;
        }
        for (String cell : table.firstCells(time)) {
            Zone zone = Stamps.hasDate(cell) ? Zone.in(cell) : null;
            if (zone != null && !zone.isUtc()) {
                throw new LeadlineException(table.path() + ", column " + time.name() + ": \"" + cell
                        + "\" names its zone." + " Write the offset from UTC in its place, as in 10:00+01:00.");
            }
        }
        if (words.contains("hhmm")) {
            return words.contains("hhmmss") ? Spelling.PACKED : Spelling.PACKED_MINUTES;
        }
        if (time.unit() != null || words.matches(".*(sod|of.?day|sow|tow|week|sec).*")) {
            return Spelling.SECONDS;
        }
        if (SerialDates.couldBe(numbers)) {
            if (words.matches(".*(date|serial|excel).*")
                    || (navigation != null && SerialDates.meets(numbers[0], navigation))) {
                return Spelling.SERIAL_DATE;
            }
            if (isTooFastForSeconds(SerialDates.step(numbers), pace)) {
                table.warn(table.path() + ": " + time.name() + " is read as a spreadsheet's serial dates, from "
                        + SerialDates.describe(numbers[0]).replace("Z", "") + ", since its steps are too short for"
                        + " seconds. Call it time_s if it holds seconds; format it as dates if the workbook counts from"
                        + " 1904.");
                return Spelling.SERIAL_DATE;
            }
        }
        // A spreadsheet that saves a date as a number saves the time beside it as a part of a day.
        boolean parts = numbers.length > 0 && Arrays.stream(numbers).allMatch(number -> number >= 0 && number < 1);
        Column date = parts ? table.find(Quantity.DATE) : null;
        boolean beside = date != null
                && table.firstCells(date).stream()
                        .allMatch(cell -> SerialDates.couldBe(table.number(cell))
                                || (pace == Pace.TIDES && Stamps.hasDate(cell)));
        return beside ? Spelling.PART_OF_DAY : Spelling.SECONDS;
    }

    private static boolean isTooFastForSeconds(double step, Pace pace) {
        double hertz = 1 / step;
        if (pace == Pace.TIDES) {
            return hertz > 1.1 && !(hertz < FASTEST_GAUGE + 0.5 && Math.abs(hertz - Math.rint(hertz)) < 1e-3);
        }
        boolean imuRate = hertz < FASTEST_IMU + 1 && Math.abs(hertz - 500 * Math.rint(hertz / 500)) < 1;
        return pace == Pace.SAMPLES && step < SHORTEST_SAMPLE_STEP && !imuRate;
    }

    /** A spreadsheet saves what it shows, and by default it shows neither seconds nor many decimals. */
    private void requireSeconds(Table table, List<String> cells, double[] numbers) {
        String start =
                table.path() + ", column " + time.name() + ": \"" + (cells.isEmpty() ? "" : cells.get(0)) + "\" ";
        String advice = "the column formatted as yyyy-mm-dd hh:mm:ss.000.";
        if (spelling == Spelling.PACKED_MINUTES
                || (spelling == Spelling.CLOCK
                        && cells.stream().filter(Stamps::hasClock).allMatch(Stamps::lacksSeconds))) {
            List<String> days = date == null ? cells : table.firstCells(date);
            long distinct = IntStream.range(0, cells.size())
                    .mapToObj(i -> days.get(i) + " " + cells.get(i))
                    .distinct()
                    .count();
            if (2 * distinct <= cells.size()) {
                throw new LeadlineException(start + "has no seconds, and several rows share each minute. The times have"
                        + " lost their seconds: save " + advice);
            }
            table.warn(start + "has no seconds, so the times are taken as whole minutes. If they were lost, save "
                    + advice);
        }
        if (spelling == Spelling.SERIAL_DATE || spelling == Spelling.PART_OF_DAY) {
            boolean fine = cells.stream().anyMatch(cell -> cell.matches(".*[.,]\\d{" + SERIAL_DECIMALS + ",}.*"));
            if (!fine && Arrays.stream(numbers).anyMatch(days -> SerialDates.toUnix(days) % 1 != 0)) {
                throw new LeadlineException(start + "looks like a spreadsheet's serial date, with too few decimals for"
                        + " the seconds. Save " + advice + " If it holds seconds, call it time_s.");
            }
        }
    }

    /** The columns that it is made of, the time itself first. */
    public List<Column> columns() {
        return Stream.of(time, date, week, nanoseconds)
                .filter(Objects::nonNull)
                .distinct()
                .toList();
    }

    public TimeScale scale() {
        return scale;
    }

    /** In the count of {@link #scale}; NaN where the row says that it is missing. */
    public double seconds(Row row) {
        double seconds = spelling == Spelling.CLOCK ? clock(row) : inSeconds(row.number(time));
        if (date != null) {
            double midnight = Stamps.midnight(row.text(date), monthFirst);
            seconds += readable(row, date, midnight, "date in the order of the first rows");
        }
        seconds = zone.toUtc(nanoseconds == null ? seconds : seconds + row.number(nanoseconds) / 1e9, row, time);
        return week == null ? seconds : seconds + (row.number(week) * TimeScale.WEEK_SECONDS - TimeScale.ADJUSTMENT);
    }

    /** Whether the row is stamped 23:59:60, which {@link #seconds} cannot tell from the second after it. */
    public boolean isLeapSecond(Row row) {
        return spelling == Spelling.CLOCK && row.text(time).contains(":60") && Stamps.isLeapSecond(row.text(time));
    }

    private double clock(Row row) {
        String text = row.text(time);
        if (!readsBarePairs && Stamps.isBarePair(text)) {
            throw row.partOfTime(time);
        }
        double seconds = Stamps.secondsOfDay(text);
        // Spreadsheets and data frames write midnight as the date alone.
        boolean midnight = Double.isNaN(seconds) && !text.contains(":") && Stamps.hasDate(text);
        return midnight ? 0 : readable(row, time, seconds, "time such as 13:45:07.25");
    }

    private double inSeconds(double value) {
        return switch (spelling) {
            case PACKED -> Sexagesimal.unpacked(value, 2);
            case PACKED_MINUTES -> Sexagesimal.unpacked(100 * value, 2);
            case SERIAL_DATE -> SerialDates.toUnix(value);
            case PART_OF_DAY -> Math.rint(value * TimeScale.DAY_SECONDS * 1e4) / 1e4;
            default -> unit == null ? value : unit.toStandard(value);
        };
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
