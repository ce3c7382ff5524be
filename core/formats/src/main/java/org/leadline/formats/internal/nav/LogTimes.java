package org.leadline.formats.internal.nav;

import java.util.function.Consumer;
import org.leadline.formats.internal.time.TimeScale;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.internal.Text;
import org.leadline.geometry.internal.scratch.Rows;

/** Makes a log's times continuous and rising. */
final class LogTimes {
    // A clock that was not yet set gives zero. A log that really starts at zero goes on from there.
    private static final double NEAR_ZERO = 3600;
    private static final double STRAY_GAP = 30 * TimeScale.DAY_SECONDS;
    private static final double STRAY_SHARE = 0.1;
    // A step back of nearly a whole week or day is its end, with at most this share of it missing from the log.
    private static final double GAP_AT_ROLLOVER = 0.25;
    private static final double MOST_CONFLICTS = 1.0 / 3;

    private LogTimes() {}

    /** For one file's samples: names stray times, counts on past rollovers and leap seconds, and sorts. */
    static void straighten(NavigationLog log, Consumer<String> warnings) {
        refuseUnsetClock(log);
        TimeScale scale = log.scale.readings(log.time(0)).get(0);
        if (scale.period() > 0) {
            unwrap(log, scale.period());
        } else {
            countLeapSeconds(log, scale);
        }
        Rows rows = log.rows;
        for (int i = 1; i < rows.size(); i++) {
            if (log.time(i) < log.time(i - 1)) {
                warnings.accept(log.place(rows.row(i))
                        + " is earlier than the sample before it. The samples were sorted by time.");
                rows.sort();
                break;
            }
        }
        refuseStrays(log);
    }

    /** Makes one sample of those that share a time, in a log that is in order. The first value of each kind is kept. */
    static void mergeRepeats(NavigationLog log, Consumer<String> warnings) {
        Rows rows = log.rows;
        int kept = 1;
        int conflicts = 0;
        String first = "";
        for (int i = 1; i < rows.size(); i++) {
            if (log.time(i) > log.time(kept - 1)) {
                rows.copy(i, kept++);
            } else if (!fillFrom(rows, i, kept - 1) && conflicts++ == 0) {
                first = log.place(rows.row(i));
            }
        }
        if (conflicts > Math.max(2, MOST_CONFLICTS * rows.size())) {
            throw new LeadlineException(first + " has the time of the sample before it but other values, as have "
                    + (conflicts - 1) + " more of " + rows.size()
                    + ". A spreadsheet may have rounded the times: export them with all their decimals.");
        }
        if (conflicts > 0) {
            warnings.accept(first + " has the time of the sample before it but other values ("
                    + Text.count(conflicts, "such sample") + " in all). The first sample of each time is used.");
        }
        rows.truncate(kept);
    }

    /** False where the two have different values for the same thing. */
    private static boolean fillFrom(Rows rows, int from, int to) {
        boolean agree = true;
        for (int slot = NavigationLog.PLAN; slot < rows.width(); slot++) {
            if (Double.isNaN(rows.get(to, slot))) {
                rows.set(to, slot, rows.get(from, slot));
            } else {
                agree &= !(Math.abs(rows.get(from, slot) - rows.get(to, slot)) > 0);
            }
        }
        return agree;
    }

    private static void refuseUnsetClock(NavigationLog log) {
        int zero = -1;
        double nearest = Double.POSITIVE_INFINITY;
        int others = 0;
        for (int i = log.rows.size() - 1; i >= 0; i--) {
            double time = log.time(i);
            if (time == 0) {
                zero = i;
            } else {
                double period =
                        log.scale.count() == TimeScale.Count.DAY ? TimeScale.DAY_SECONDS : TimeScale.WEEK_SECONDS;
                nearest = Math.min(nearest, Math.min(Math.abs(time), Math.abs(time - period)));
                others++;
            }
        }
        if (zero >= 0 && others > 0 && nearest > NEAR_ZERO) {
            throw log.error(
                    log.rows.row(zero),
                    "the time is 0, far from all the others, as from a clock that was not set. Correct or remove it.");
        }
    }

    private static void unwrap(NavigationLog log, double period) {
        double added = 0;
        double least = 0;
        double previous = log.time(0);
        for (int i = 1; i < log.rows.size(); i++) {
            double step = log.time(i) - previous;
            previous = log.time(i);
            if (Math.abs(Math.abs(step) - period) < GAP_AT_ROLLOVER * period) {
                added -= Math.copySign(period, step);
                least = Math.min(least, added);
            }
            log.rows.set(i, NavigationLog.TIME, previous + added);
        }
        double toFirstPeriod = -least;
        if (toFirstPeriod > 0) {
            log.change(NavigationLog.TIME, time -> time + toFirstPeriod);
        }
    }

    private static void countLeapSeconds(NavigationLog log, TimeScale scale) {
        double start = Double.POSITIVE_INFINITY;
        for (int i = 0; i < log.rows.size(); i++) {
            start = Math.min(start, log.time(i));
        }
        int atStart = scale.leapSecondsAt(start);
        for (int i = 0; scale.isUtc() && i < log.rows.size(); i++) {
            boolean inLeap =
                    !log.inLeapSecond.isEmpty() && log.inLeapSecond.contains(log.rows.get(i, NavigationLog.PLACE));
            double leaps = scale.leapSecondsAt(log.time(i) - (inLeap ? 1 : 0)) - atStart;
            log.rows.set(i, NavigationLog.TIME, log.time(i) + leaps);
        }
    }

    private static void refuseStrays(NavigationLog log) {
        int size = log.rows.size();
        for (int i = 1; i < size; i++) {
            int fewer = Math.min(i, size - i);
            if (log.time(i) - log.time(i - 1) > STRAY_GAP && size > 2 && fewer <= Math.max(1, STRAY_SHARE * size)) {
                int stray = fewer == i ? i - 1 : i;
                throw log.error(
                        log.rows.row(stray),
                        "the time " + Text.trimmed(log.time(stray), 3) + " s is "
                                + Text.trimmed((log.time(i) - log.time(i - 1)) / TimeScale.DAY_SECONDS, 0)
                                + " days from the rest of the log. Correct or remove it.");
            }
        }
    }
}
