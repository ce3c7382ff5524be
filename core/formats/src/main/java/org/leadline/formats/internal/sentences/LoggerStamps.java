package org.leadline.formats.internal.sentences;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the time that a logger wrote before a sentence. */
final class LoggerStamps {
    private static final int LONGEST_PREFIX = 120;
    private static final Pattern CALENDAR =
            Pattern.compile("(?<![\\d:])(?:(?:(?<y>\\d{4})[-/.](?<m>\\d\\d?)[-/.](?<d>\\d\\d?)"
                    + "|(?<a>\\d\\d?)[-/.](?<b>\\d\\d?)[-/.](?<year>\\d{4})"
                    + "|(?<ordinalYear>\\d{4})[:+-](?<ordinal>\\d{3}))[T_:,;\\s]{1,3})?"
                    + "(?<h>\\d\\d?):(?<min>\\d\\d):(?<s>\\d\\d(?:[.,]\\d+|:\\d{3})?)(?![\\d])"
                    + "(?: ?(?<half>[AP])M)?(?: ?(?<zone>[+-]\\d\\d(?::?\\d\\d)?))?");
    private static final Pattern UNIX =
            Pattern.compile("(?<![\\d.])([1-3]\\d{9})(?:\\.(\\d+)|((?:\\d{3}){1,3}))?(?![\\d.])");

    private final Notices notices;
    private final Days days = new Days();
    private @Nullable Stamp first;
    private boolean dayFirst;
    private boolean monthFirst;

    /** Unix seconds if dated, else seconds from the first day's midnight. */
    record Stamp(double seconds, boolean dated, boolean leapSecond) {}

    LoggerStamps(Notices notices) {
        this.notices = notices;
    }

    /** The stamp in the text before a sentence. Either all of a log's stamps are dated or none is. */
    @Nullable
    Stamp parse(String prefix, long line) {
        if (prefix.length() < 7 || prefix.length() > LONGEST_PREFIX) {
            return null;
        }
        Stamp stamp = null;
        Matcher calendar = CALENDAR.matcher(prefix);
        if (calendar.find()) {
            try {
                stamp = fromCalendar(calendar, line);
            } catch (DateTimeException e) {
                return null;
            }
        } else {
            Matcher unix = UNIX.matcher(prefix);
            if (unix.find()) {
                String fraction = unix.group(2) != null ? unix.group(2) : unix.group(3) != null ? unix.group(3) : "0";
                stamp = new Stamp(Double.parseDouble(unix.group(1) + "." + fraction), true, false);
            }
        }
        if (first == null) {
            first = stamp;
        }
        return stamp != null && first != null && stamp.dated() == first.dated() ? stamp : null;
    }

    private @Nullable Stamp fromCalendar(Matcher m, long line) {
        int hours = number(m, "h");
        if (m.group("half") != null) {
            hours = hours % 12 + (m.group("half").equals("P") ? 12 : 0);
        }
        double second = Double.parseDouble(m.group("s").replace(',', '.').replace(':', '.'));
        double clock = Days.clock(hours, number(m, "min"), second);
        if (Double.isNaN(clock)) {
            return null;
        }
        int zone = m.group("zone") == null ? 0 : ZoneOffset.of(m.group("zone")).getTotalSeconds();
        LocalDate date = date(m, line);
        double seconds = date == null ? days.elapsed(clock) : date.toEpochDay() * Days.DAY + clock;
        return new Stamp(seconds - zone, date != null, clock >= Days.DAY);
    }

    private @Nullable LocalDate date(Matcher m, long line) {
        if (m.group("y") != null) {
            return LocalDate.of(number(m, "y"), number(m, "m"), number(m, "d"));
        }
        if (m.group("ordinal") != null) {
            return LocalDate.ofYearDay(number(m, "ordinalYear"), number(m, "ordinal"));
        }
        if (m.group("year") == null) {
            return null;
        }
        int a = number(m, "a");
        int b = number(m, "b");
        if (first == null) {
            dayFirst = a > 12;
            monthFirst = b > 12;
        }
        if (!dayFirst && !monthFirst) {
            notices.add(Notice.AMBIGUOUS_DATE, line);
            return null;
        }
        return LocalDate.of(number(m, "year"), dayFirst ? b : a, dayFirst ? a : b);
    }

    private static int number(Matcher m, String group) {
        return Integer.parseInt(m.group(group));
    }
}
