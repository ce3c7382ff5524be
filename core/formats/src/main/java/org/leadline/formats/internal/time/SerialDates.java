package org.leadline.formats.internal.time;

import java.time.Instant;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.leadline.geometry.internal.numeric.Quantiles;

/** Dates as a spreadsheet saves them unformatted: days since 30 December 1899. Seconds of a day are as large. */
public final class SerialDates {
    private static final int DAY_OF_1970 = 25_569;
    private static final int DAY_OF_2100 = 73_051;

    private SerialDates() {}

    /** Whether there are some, and all would be dates from 1970 to 2099. */
    public static boolean couldBe(double... numbers) {
        return numbers.length > 0 && Arrays.stream(numbers).allMatch(day -> day >= DAY_OF_1970 && day < DAY_OF_2100);
    }

    /** To the 0.1 ms, since the fifteen digits of a spreadsheet hold little more. */
    public static double toUnix(double days) {
        return Math.rint((days - DAY_OF_1970) * TimeScale.DAY_SECONDS * 1e4) / 1e4;
    }

    /** As in 2024-03-05T10:00:00Z. */
    public static String describe(double days) {
        return Instant.ofEpochSecond(Math.round(toUnix(days))).toString();
    }

    /** Whether a number, read as a date, falls within a day of a navigation that has dates. */
    public static boolean meets(double days, Timeline navigation) {
        if (!couldBe(days) || navigation.start() <= 2 * TimeScale.WEEK_SECONDS) {
            return false;
        }
        TimeScale dates = new TimeScale(TimeScale.Count.UNIX, TimeScale.Clock.UTC, TimeScale.Evidence.CONTENT);
        TimeLink link = TimeLink.between(dates, toUnix(days), 0, navigation, null);
        return navigation.distanceTo(link.apply(toUnix(days))) < TimeScale.DAY_SECONDS;
    }

    /** The median step between the numbers that differ; NaN where none do. */
    public static double step(double... numbers) {
        double[] sorted = Arrays.stream(numbers).distinct().sorted().toArray();
        DoubleStream steps = IntStream.range(1, sorted.length).mapToDouble(i -> sorted[i] - sorted[i - 1]);
        return sorted.length < 2 ? Double.NaN : Quantiles.lower(steps, 0.5);
    }
}
