package org.leadline.formats.internal.time;

import java.io.Serializable;
import java.util.List;
import java.util.Locale;

/** What an input's times count from, which clock they follow, and how that is known. */
public record TimeScale(Count count, Clock clock, Evidence evidence) implements Serializable {
    public static final double WEEK_SECONDS = 604_800;
    public static final double DAY_SECONDS = 86_400;

    /** Nothing is known but the numbers. */
    public static final TimeScale UNKNOWN = new TimeScale(Count.UNKNOWN, Clock.UNKNOWN, Evidence.SIZE);

    /** What a user can declare. */
    public static final List<String> NAMES = List.of(
            "gps",
            "utc",
            "gps-week",
            "gps-adjusted",
            "gps-seconds",
            "gps-day",
            "gps-unix",
            "unix",
            "utc-week",
            "utc-day");

    public static final double UNIX_AT_GPS_EPOCH = 315_964_800;

    /** What adjusted GPS time leaves off GPS seconds. */
    public static final double ADJUSTMENT = 1e9;

    /** Where zero is. */
    public enum Count {
        UNKNOWN(0, 0, "seconds"),
        WEEK(0, WEEK_SECONDS, "seconds of the week"),
        DAY(0, DAY_SECONDS, "seconds of the day"),
        ADJUSTED(ADJUSTMENT, 0, "adjusted GPS time"),
        GPS(0, 0, "GPS seconds since 1980"),
        UNIX(-UNIX_AT_GPS_EPOCH, 0, "Unix time");

        /** Zero, in seconds after the GPS epoch and before leap seconds. */
        final double epoch;
        /** The time after which it starts again at zero; zero where it never does. */
        final double period;

        private final String words;

        Count(double epoch, double period, String words) {
            this.epoch = epoch;
            this.period = period;
            this.words = words;
        }
    }

    /** GPS time has no leap seconds, and so runs ahead of UTC. */
    public enum Clock {
        UNKNOWN,
        GPS,
        UTC
    }

    /** From weakest to strongest. A header's words may name the clock at any level. */
    public enum Evidence {
        /** The size of the numbers. */
        SIZE,
        /** The file spells it out, with dates or with a week column. */
        CONTENT,
        USER
    }

    /** This scale, but for what the user has declared by one of {@link #NAMES}. */
    public TimeScale declared(String name) {
        Count named =
                switch (name.substring(name.indexOf('-') + 1)) {
                    case "week" -> Count.WEEK;
                    case "day" -> Count.DAY;
                    case "adjusted" -> Count.ADJUSTED;
                    case "seconds" -> Count.GPS;
                    case "unix" -> Count.UNIX;
                    default -> count;
                };
        // Dates and week columns have been turned into a count already, which no declaration can change.
        Clock stated = name.startsWith("gps") ? Clock.GPS : Clock.UTC;
        return new TimeScale(evidence == Evidence.CONTENT ? count : named, stated, Evidence.USER);
    }

    /** The scales that times of this size can be in, the likeliest first. */
    public List<TimeScale> readings(double time) {
        if (count != Count.UNKNOWN) {
            return List.of(this);
        }
        // Some loggers count on past the end of the week.
        if (Math.abs(time) <= 2 * WEEK_SECONDS) {
            return List.of(counting(Count.WEEK));
        }
        if (time < ADJUSTMENT) {
            return List.of(counting(Count.ADJUSTED));
        }
        TimeScale gps = new TimeScale(Count.GPS, Clock.GPS, evidence);
        if (clock == Clock.UTC || (clock == Clock.GPS && evidence == Evidence.USER)) {
            return List.of(clock == Clock.UTC ? counting(Count.UNIX) : gps);
        }
        // Unix times are often stored under the name of GPS time; as that, they would lie in the future.
        TimeScale unix = new TimeScale(Count.UNIX, Clock.UNKNOWN, evidence);
        boolean past = time + UNIX_AT_GPS_EPOCH < System.currentTimeMillis() / 1000.0;
        return clock == Clock.GPS && past ? List.of(gps, unix) : List.of(unix, gps);
    }

    public boolean isUtc() {
        return clock == Clock.UTC || (clock == Clock.UNKNOWN && (count == Count.UNIX || count == Count.DAY));
    }

    /** The time after which the count starts again at zero; zero where it never does. */
    public double period() {
        return count.period;
    }

    /** The leap seconds to add to a time to get GPS time. A count with no date gets today's. */
    public int leapSecondsAt(double time) {
        if (!isUtc()) {
            return 0;
        }
        return period() > 0 ? LeapSeconds.LATEST : LeapSeconds.atUnix(unix(time));
    }

    /** Whether such times go into LAS as they are: it can say truly what they are, or nothing better is known. */
    public boolean suitsLas() {
        return count == Count.UNKNOWN
                || count == Count.DAY
                || (!isUtc() && (count == Count.WEEK || count == Count.ADJUSTED));
    }

    /** As adjusted GPS time or, from a count with no date, as GPS seconds of the week. */
    public double toLas(double time) {
        return time + ((period() > 0 ? 0 : count.epoch - ADJUSTMENT) + leapSecondsAt(time));
    }

    /** The GPS week in which a count of week seconds must start if its {@code weekTime} is near this scale's time. */
    public long weekOf(double time, double weekTime) {
        return Math.round((time + count.epoch - weekTime) / WEEK_SECONDS);
    }

    /** As in "Unix time", with the clock where it is not the usual one. */
    public String describe() {
        boolean usual = isUtc() == (count == Count.UNIX || count == Count.DAY);
        return count.words + (usual ? "" : " in " + clock.name().toUpperCase(Locale.ROOT) + (isUtc() ? "" : " time"));
    }

    TimeScale counting(Count newCount) {
        return new TimeScale(newCount, clock, evidence);
    }

    /** Without regard to leap seconds. */
    double unix(double time) {
        return time + count.epoch + UNIX_AT_GPS_EPOCH;
    }
}
