package org.leadline.tools.internal.input;

import org.leadline.formats.internal.nav.Navigation;
import org.leadline.formats.internal.time.ClockOffset;
import org.leadline.formats.internal.time.SerialDates;
import org.leadline.formats.internal.time.TimeLink;
import org.leadline.formats.internal.time.TimeScale;
import org.leadline.geometry.Track;
import org.leadline.geometry.internal.Text;

/**
 * Says why a sensor's times and the navigation's do not meet.
 *
 * @param what "scan" or "camera", which also names its flag
 * @param start the sensor's first time, as its file has it
 * @param offset the mount's time offset
 */
public record TimeMismatch(
        String what, String name, double start, double end, TimeLink link, Navigation navigation, double offset) {
    private static final double HOUR = 3600;
    private static final double SERIAL_OF_2000 = 36_526;

    /** Both spans, then the likeliest cause with its cure. */
    public String explain() {
        Track track = navigation.track();
        return name + " runs from " + Text.fixed(start, 1) + " to " + Text.fixed(end, 1) + " s, but "
                + navigation.name() + " from " + Text.fixed(track.startTime(), 1) + " to "
                + Text.fixed(track.endTime(), 1) + " s.\n" + cause();
    }

    /** Sentences, with a space before them, if a well-known offset would bring the times inside; else nothing. */
    public String hint() {
        double first = Math.min(link.apply(start), link.apply(end)) + offset;
        double last = Math.max(link.apply(start), link.apply(end)) + offset;
        ClockOffset known = ClockOffset.find(first, last, navigation.timeline());
        String leap = leapSecondHint();
        double size = known == null ? 0 : Math.abs(known.seconds());
        boolean isSaid = !leap.isEmpty() && (size > HOUR / 4 || size == leapSeconds());
        return known == null || isSaid
                ? leap
                : leap + " They " + (leap.isEmpty() ? "are " : "could also be ") + known.cause() + ". If so, add "
                        + Text.trimmed(known.seconds(), 0) + " to the mount's time_offset_s.";
    }

    private String leapSecondHint() {
        int leaps = leapSeconds();
        boolean sensorBehind = fitsWith(leaps);
        if (fitsWith(0) || !(sensorBehind || fitsWith(-leaps))) {
            return "";
        }
        String hint =
                " A shift of " + leaps + " s would cover it all: that is the leap seconds between UTC and GPS time.";
        if (link.from().isUtc() != link.to().isUtc() && link.from().isUtc() != sensorBehind) {
            return hint + " They were applied; if both inputs follow one clock, say so with --" + what
                    + "-time and --nav-time.";
        }
        return hint + " If so, pass --" + (sensorBehind ? what : "nav") + "-time utc.";
    }

    private int leapSeconds() {
        return link.from().declared("utc").leapSecondsAt(start);
    }

    private String cause() {
        if (fitsWith(0)) {
            return "The clocks agree, but the navigation has gaps.";
        }
        if (start == 0 && end == 0) {
            return "Every time is zero. Export the " + what + " with its times." + sweepHint();
        }
        String unit = ClockOffset.wrongUnit(start, end, navigation.timeline());
        if (!unit.isEmpty()) {
            return unit.strip() + sweepHint();
        }
        TimeScale ours = link.from();
        TimeScale theirs = link.to();
        double navigationStart = navigation.track().startTime();
        String looks = "The " + what + " looks like " + ours.describe() + " and the navigation like "
                + theirs.describe() + ".";
        if (SerialDates.meets(start, navigation.timeline())) {
            return "The " + what + "'s times look like a spreadsheet's serial dates, from "
                    + SerialDates.describe(start)
                    + ". Call their column \"time (serial)\", or save it formatted as yyyy-mm-dd hh:mm:ss.000.";
        }
        if (navigationStart > SERIAL_OF_2000
                && navigationStart < 2 * SERIAL_OF_2000
                && navigation.track().medianInterval() < 2e-5) {
            return "The navigation's times may be a spreadsheet's days. Save them formatted as yyyy-mm-dd"
                    + " hh:mm:ss.000.";
        }
        if (ours.period() + theirs.period() == TimeScale.WEEK_SECONDS && link.apply(start) == start) {
            long week =
                    ours.period() == 0 ? ours.weekOf(start, navigationStart) : theirs.weekOf(navigationStart, start);
            TimeLink inWeek = TimeLink.between(ours, start, offset, navigation.timeline(), week);
            return looks
                    + (navigation.timeline().distanceTo(inWeek.apply(start) + offset) < HOUR
                            ? " Try --gps-week " + week + "."
                            : " In no --gps-week do they meet. Check that the files are from the same run; name"
                                    + " times such as 195942.0 \"time (hhmmss)\"." + sweepHint());
        }
        if (!hint().isEmpty()) {
            return hint().strip() + sweepHint();
        }
        double apart = navigationStart - link.apply(start);

        if (ours.count() != theirs.count()
                || Math.abs(Math.abs(apart) - TimeScale.UNIX_AT_GPS_EPOCH) < TimeScale.DAY_SECONDS) {
            return looks + " Check that the files are from the same run, and declare their scales with --" + what
                    + "-time and --nav-time." + sweepHint();
        }
        return "Check that the files are from the same run, and the mount's time_offset_s (" + Text.trimmed(offset, 3)
                + " s); " + Text.trimmed(apart, 3) + " s would make them start together." + sweepHint();
    }

    private String sweepHint() {
        boolean isAtZero = Math.min(Math.abs(start), Math.abs(end)) <= (end - start) / 2;
        return isAtZero && what.equals("scan")
                ? " If its times count from the start of each file's sweep, pass --sweep-times name or"
                        + " --sweep-times TABLE."
                : "";
    }

    private boolean fitsWith(double shift) {
        double first = Math.min(link.apply(start), link.apply(end)) + offset + shift;
        double last = Math.max(link.apply(start), link.apply(end)) + offset + shift;
        return first >= navigation.track().startTime() - 1e-3
                && last <= navigation.track().endTime() + 1e-3;
    }
}
