package org.leadline.formats.internal.time;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Dates and times of day as tables spell them. Whatever is not one is NaN. */
public final class Stamps {
    private static final int MAX_CHARACTERS = 60;
    private static final String MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec ";
    private static final Pattern DATE = Pattern.compile(
            "(\\d{4}|\\d{1,2})([-/. ])(\\d{1,2}|[A-Za-z]{3,9})\\2(\\d{4}|\\d{1,2})(?:(?:[T_]|,? +)(\\d{1,2}:.*))?");
    private static final Pattern CLOCK =
            Pattern.compile("(?i)(\\d{1,2}):([0-5]\\d)(?::([0-5]\\d|60)(?:[.,](\\d+))?)? ?(?:([AP])\\.?M\\.?)?"
                    + " ?(?:Z|UTC|GMT)?(?:([+-])(\\d{2}|\\d(?!\\d)):?(\\d{2})?)?");
    private static final Pattern ZONED = Pattern.compile("(?i).*:\\d\\d[^-+]*(Z|UTC|GMT|[-+][\\d:]+)");

    private Stamps() {}

    public static boolean hasDate(String cell) {
        return cell.length() <= MAX_CHARACTERS && DATE.matcher(cell).matches();
    }

    public static boolean hasClock(String cell) {
        return !Double.isNaN(secondsOfDay(cell));
    }

    /** Whether a time says its own offset from UTC. */
    public static boolean hasZone(String cell) {
        return cell.length() <= MAX_CHARACTERS && ZONED.matcher(cell).matches();
    }

    /** Whether a time gives hours and minutes only. */
    public static boolean lacksSeconds(String cell) {
        return hasClock(cell) && !cell.matches(".*\\d:\\d\\d:\\d\\d.*");
    }

    /** Whether a time is only two numbers, which may as well be minutes and seconds. */
    public static boolean isBarePair(String cell) {
        return cell.length() <= 5 && cell.matches("\\d\\d?:\\d\\d");
    }

    /** Whether the seconds are 60. */
    public static boolean isLeapSecond(String cell) {
        return cell.matches(".*\\d:\\d\\d:60.*");
    }

    /** Midnight of a date, which a time may follow, as Unix time. {@code monthFirst} matters only for 01/02/2024. */
    public static double midnight(String cell, boolean monthFirst) {
        if (cell.length() == 5 && cell.matches("[3-6]\\d{4}")) {
            return SerialDates.toUnix(Integer.parseInt(cell));
        }
        if (cell.length() == 8 && cell.matches("(19|20)\\d{6}")) {
            return midnight(cell.replaceFirst("(.{4})(..)(..)", "$1-$2-$3"), false);
        }
        Matcher date = DATE.matcher(cell);
        if (cell.length() > MAX_CHARACTERS || !date.matches()) {
            return Double.NaN;
        }
        boolean yearFirst = date.group(1).length() == 4;
        int day = Integer.parseInt(date.group(yearFirst ? 4 : 1));
        int year = Integer.parseInt(date.group(yearFirst ? 1 : 4));
        int month = month(date.group(3));
        boolean swap = monthFirst && isOrderOpen(date);
        try {
            return LocalDate.of(
                                    year < 80 ? year + 2000 : year < 100 ? year + 1900 : year,
                                    swap ? day : month,
                                    swap ? month : day)
                            .toEpochDay()
                    * 86_400.0;
        } catch (DateTimeException e) {
            return Double.NaN;
        }
    }

    /** Whether a date's spelling leaves open which of day and month comes first. With dots it is always the day. */
    public static boolean isOrderOpen(String cell) {
        Matcher date = DATE.matcher(cell);
        return cell.length() <= MAX_CHARACTERS && date.matches() && isOrderOpen(date);
    }

    /** A time of day that may have a date before it, less its zone's offset. */
    public static double secondsOfDay(String cell) {
        if (cell.length() > MAX_CHARACTERS) {
            return Double.NaN;
        }
        Matcher date = DATE.matcher(cell);
        Matcher clock = CLOCK.matcher(date.matches() && date.group(5) != null ? date.group(5) : cell);
        if (!clock.matches() || Integer.parseInt(clock.group(1)) > (clock.group(5) == null ? 24 : 12)) {
            return Double.NaN;
        }
        int hours = Integer.parseInt(clock.group(1));
        if (clock.group(5) != null) {
            hours = hours % 12 + (clock.group(5).equalsIgnoreCase("P") ? 12 : 0);
        }
        int minutes = 60 * hours + Integer.parseInt(clock.group(2));
        if (clock.group(6) != null) {
            int zone = 60 * Integer.parseInt(clock.group(7))
                    + (clock.group(8) == null ? 0 : Integer.parseInt(clock.group(8)));
            minutes -= clock.group(6).equals("-") ? -zone : zone;
        }
        return 60 * minutes
                + (clock.group(3) == null ? 0 : Integer.parseInt(clock.group(3)))
                + (clock.group(4) == null ? 0 : Double.parseDouble("0." + clock.group(4)));
    }

    private static boolean isOrderOpen(Matcher date) {
        return date.group(1).length() < 4
                && !date.group(2).equals(".")
                && Character.isDigit(date.group(3).charAt(0));
    }

    private static int month(String text) {
        if (Character.isDigit(text.charAt(0))) {
            return Integer.parseInt(text);
        }
        int at = MONTHS.indexOf(text.substring(0, 3).toLowerCase(Locale.ROOT) + " ");
        return at < 0 ? 0 : at / 4 + 1;
    }
}
