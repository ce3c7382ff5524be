package org.leadline.tools.internal.input;

import java.util.List;
import org.leadline.formats.internal.time.TimeScale;
import org.leadline.tools.internal.framework.Option;

/** The parameters that say what an input's times are. */
public final class TimeFlags {
    static final Option<String> NAV_TIME = scale("nav-time", "The navigation's time scale");
    static final Option<String> SCAN_TIME = scale("scan-time", "The scans' time scale");
    static final Option<String> SWEEP_TIMES = Option.text(
                    "sweep-times",
                    "name|TABLE",
                    "The points' times count from the start of each file's sweep, which the file's name gives, or a"
                            + " table with the columns file and time.",
                    text -> text)
            .reading(source -> source.equalsIgnoreCase(SweepStarts.FROM_NAME) ? List.of() : List.of(source));
    public static final Option<Long> GPS_WEEK = Option.integer(
            "gps-week",
            0,
            9999,
            "The GPS week in which an input in seconds of the week starts. Needed where another input has dates.");
    public static final Option<String> DATES = Option.choice(
            "dates",
            "Whether 01/02/2024 has the day or the month first, where a table does not show it.",
            "dmy",
            "mdy");

    static final List<Option<?>> OPTIONS = List.of(NAV_TIME, GPS_WEEK, DATES);

    private TimeFlags() {}

    public static Option<String> scale(String name, String subject) {
        return Option.choice(
                        name,
                        subject + ", where it is not detected rightly: " + String.join(", ", TimeScale.NAMES) + ".",
                        TimeScale.NAMES.toArray(String[]::new))
                .shownAs("SCALE");
    }
}
