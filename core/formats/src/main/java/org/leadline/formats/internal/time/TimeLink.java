package org.leadline.formats.internal.time;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.time.TimeScale.Clock;
import org.leadline.formats.internal.time.TimeScale.Count;
import org.leadline.formats.internal.time.TimeScale.Evidence;

/** Puts an input's times on the navigation's timeline. Only whole seconds are ever added, so nothing is lost. */
public final class TimeLink {
    // The readings of one number are decades apart, so anything this close is the right one.
    private static final double NEAR = 30 * TimeScale.DAY_SECONDS;

    private final TimeScale from;
    private final TimeScale to;
    private double shift;
    private boolean leapsByDate;
    private int leapSeconds;
    private boolean leapsAssumed;
    private double period;
    private double anchor;

    private TimeLink(TimeScale from, TimeScale to) {
        this.from = from;
        this.to = to;
    }

    /**
     * Where the two cannot be related, the link changes nothing, and the times then fail to meet.
     *
     * @param first one of the input's first times
     * @param offset the mount's time offset, which is applied after this link
     * @param gpsWeek the week in which a count of week seconds starts
     */
    public static TimeLink between(
            TimeScale scale, double first, double offset, Timeline navigation, @Nullable Long gpsWeek) {
        List<TimeScale> ours = readings(scale, first, navigation.scale());
        List<TimeScale> theirs = readings(navigation.scale(), navigation.start(), scale);
        boolean offsetBridgesThem = Math.abs(offset) > TimeScale.DAY_SECONDS
                && navigation.distanceTo(first + offset) < TimeScale.DAY_SECONDS;
        for (TimeScale from : offsetBridgesThem ? List.<TimeScale>of() : ours) {
            for (TimeScale to : theirs) {
                TimeLink link = new TimeLink(withClockOf(to, from), withClockOf(from, to));
                if (link.relate(first, navigation, gpsWeek) && navigation.distanceTo(link.apply(first)) < NEAR) {
                    return link;
                }
            }
        }
        return new TimeLink(ours.get(0), theirs.get(0));
    }

    /** The input's scale, as it was settled. */
    public TimeScale from() {
        return from;
    }

    /** The navigation's scale, as it was settled. */
    public TimeScale to() {
        return to;
    }

    public double apply(double time) {
        double moved = time + (leapsByDate ? shift + from.leapSecondsAt(time) : shift);
        return period == 0 ? moved : moved + period * Math.rint((anchor - moved) / period);
    }

    /** The first {@code count} times, converted. The array itself is returned where none of them changes. */
    public double[] apply(double[] times, int count) {
        if (shift == 0 && period == 0 && !leapsByDate) {
            return times;
        }
        double[] converted = new double[count];
        for (int i = 0; i < count; i++) {
            converted[i] = i > 0 && times[i] == times[i - 1] ? converted[i - 1] : apply(times[i]);
        }
        return converted;
    }

    /** Whether the conversion rests on something that the user should check. */
    public boolean isGuess() {
        boolean undatedDay = (from.count() == Count.DAY) != (to.count() == Count.DAY);
        return leapsAssumed
                || undatedDay
                || (leapSeconds != 0 && (from.isUtc() ? from : to).evidence() != Evidence.USER);
    }

    /** What was converted, as a sentence; empty where both are in one scale. */
    public String describe(String input, String navigation, double first) {
        if (apply(first) == first || (from.count() == to.count() && from.isUtc() == to.isUtc())) {
            return "";
        }
        return input + " is taken as " + from.describe() + " and " + navigation + " as " + to.describe()
                + (leapSeconds == 0
                        ? ""
                        : ", " + leapSeconds + " leap seconds apart" + (leapsAssumed ? " (as since 2017)" : ""))
                + ".";
    }

    private static List<TimeScale> readings(TimeScale scale, double time, TimeScale other) {
        List<TimeScale> readings = new ArrayList<>(scale.readings(time));
        if (other.count() == Count.DAY
                && scale.count() == Count.UNKNOWN
                && scale.clock() != Clock.GPS
                && Math.abs(time) < TimeScale.DAY_SECONDS) {
            readings.add(0, scale.counting(Count.DAY));
        }
        return readings;
    }

    // Two logs that count alike follow one clock, unless something says otherwise, as a declaration is meant to.
    private static TimeScale withClockOf(TimeScale other, TimeScale scale) {
        boolean alike = scale.clock() == Clock.UNKNOWN
                && scale.count() == other.count()
                && scale.count() != Count.UNIX
                && other.evidence() != Evidence.USER;
        return alike ? new TimeScale(scale.count(), other.clock(), scale.evidence()) : scale;
    }

    private boolean relate(double first, Timeline navigation, @Nullable Long gpsWeek) {
        boolean weekAgainstDate = from.period() + to.period() == TimeScale.WEEK_SECONDS;
        TimeScale dated = from.period() == 0 ? from : to;
        boolean weekColumn = dated.count() == Count.ADJUSTED && dated.evidence() == Evidence.CONTENT;
        // Week seconds fit any week's survey equally well, so the week is never guessed.
        if (weekAgainstDate && gpsWeek == null && !weekColumn) {
            return false;
        }
        double weekStart = gpsWeek == null ? 0 : (double) gpsWeek * TimeScale.WEEK_SECONDS;
        shift = from.count().epoch - to.count().epoch;
        addLeapSeconds(first, navigation, gpsWeek == null ? Double.NaN : weekStart);
        anchor = navigation.middle();
        if (weekAgainstDate && gpsWeek != null) {
            shift += from.period() > 0 ? weekStart : -weekStart;
            anchor = first + shift;
            period = from.period();
        } else if (from.period() > 0) {
            period = to.period() > 0 ? Math.min(from.period(), to.period()) : from.period();
        } else if (to.period() > 0) {
            shift += to.period() * Math.rint((anchor - apply(first)) / to.period());
        }
        return true;
    }

    private void addLeapSeconds(double first, Timeline navigation, double weekStart) {
        double date = from.period() == 0
                ? from.unix(first)
                : to.period() == 0 ? to.unix(navigation.start()) : from.unix(weekStart + first);
        int then = LeapSeconds.atUnix(date);
        leapSeconds = from.isUtc() == to.isUtc() ? 0 : then;
        leapsAssumed = leapSeconds != 0 && Double.isNaN(date);
        leapsByDate = from.isUtc() && from.period() == 0;
        shift += from.isUtc() && !leapsByDate ? then : 0;
        shift -= to.period() == 0 ? to.leapSecondsAt(navigation.start()) : to.isUtc() ? then : 0;
    }
}
