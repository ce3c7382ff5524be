package org.leadline.formats.internal.time;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leadline.geometry.internal.Text;

/**
 * A well-known amount by which one clock is off from another.
 *
 * @param seconds what to add to the sensor's times
 * @param cause completes "They are"
 */
public record ClockOffset(double seconds, String cause) {
    private static final double HOUR = 3600;
    private static final int FARTHEST_ZONE = 14;
    private static final int TAI_AHEAD_OF_GPS = 19;
    private static final double ROLLOVER = 1024 * TimeScale.WEEK_SECONDS;
    // A sensor may start a little before the navigation, or stop after it.
    private static final double SHARE_THAT_FITS = 0.9;
    private static final double TOLERANCE = 1e-3;

    /** Sentences, with a space before them, on what would bring times that miss the navigation into it; or nothing. */
    public static String hint(double start, double end, Timeline navigation) {
        ClockOffset offset = find(start, end, navigation);
        String unit = wrongUnit(start, end, navigation);
        return !unit.isEmpty() || offset == null
                ? unit
                : " The clocks may be " + offset.cause + ": " + Text.trimmed(offset.seconds, 0)
                        + " s added to the sensor's times would fit.";
    }

    /** The likeliest that brings these times into the navigation's; null if none does, or they are within it. */
    public static @Nullable ClockOffset find(double start, double end, Timeline navigation) {
        if (isWithin(start, end, navigation)) {
            return null;
        }
        double apart = navigation.middle() - (start + end) / 2;
        double slack = navigation.end() - navigation.start() - (end - start);
        boolean meet = start <= navigation.end() && end >= navigation.start();
        for (List<ClockOffset> alike : candidates(Math.abs(apart))) {
            Optional<ClockOffset> best = alike.stream()
                    .map(offset -> new ClockOffset(Math.copySign(offset.seconds, apart), offset.cause))
                    // Times that only overhang a long navigation would fit after almost any shift.
                    .filter(offset -> !meet || Math.abs(offset.seconds) > slack / 2)
                    .filter(offset -> offset.fits(start, end, navigation))
                    .min(Comparator.comparingDouble(offset -> Math.abs(offset.seconds - apart)));
            if (best.isPresent()) {
                return best.get();
            }
        }
        return null;
    }

    /** A sentence, with a space before it, if either's times fit the other's in a finer unit than seconds. */
    public static String wrongUnit(double start, double end, Timeline navigation) {
        List<String> names = List.of("milliseconds", "microseconds", "nanoseconds");
        List<String> columns = List.of("time_ms", "time_us", "time_ns");
        for (int i = 0; i < names.size() && !isWithin(start, end, navigation); i++) {
            double perSecond = Math.pow(1000, i + 1.0);
            Timeline scaled =
                    new Timeline(navigation.scale(), navigation.start() / perSecond, navigation.end() / perSecond);
            boolean isSensor = matches(start / perSecond, end / perSecond, navigation);
            if (isSensor || matches(start, end, scaled)) {
                return " The " + (isSensor ? "sensor" : "navigation") + "'s times would fit as " + names.get(i)
                        + ". If so, name that column " + columns.get(i) + ".";
            }
        }
        return "";
    }

    // Any number is near zero once it is divided enough, so there the durations must agree too.
    private static boolean matches(double start, double end, Timeline navigation) {
        double duration = navigation.end() - navigation.start();
        boolean alike = end - start > duration / 20 && end - start < 2 * duration;
        return overlaps(start, end, navigation) && (alike || (navigation.start() > duration && start > end - start));
    }

    /** Their sizes, in groups from the likeliest on. */
    private static List<List<ClockOffset>> candidates(double apart) {
        int leaps = LeapSeconds.LATEST;
        List<ClockOffset> scales = List.of(
                new ClockOffset(leaps, leaps + " s apart, the leap seconds between UTC and GPS time"),
                new ClockOffset(
                        TAI_AHEAD_OF_GPS,
                        TAI_AHEAD_OF_GPS + " s apart, the leap seconds between GPS time and TAI, which PTP uses"),
                new ClockOffset(
                        leaps + TAI_AHEAD_OF_GPS,
                        (leaps + TAI_AHEAD_OF_GPS) + " s apart, the leap seconds between UTC and TAI, which PTP uses"));
        List<ClockOffset> epochs = List.of(
                new ClockOffset(ROLLOVER, "1024 weeks apart, a GPS week rollover"),
                new ClockOffset(2 * ROLLOVER, "2048 weeks apart, two GPS week rollovers"),
                new ClockOffset(TimeScale.ADJUSTMENT, "1e9 s apart, as GPS seconds and adjusted GPS time are"),
                new ClockOffset(TimeScale.UNIX_AT_GPS_EPOCH, "as far apart as the Unix and GPS epochs, 1970 and 1980"),
                new ClockOffset(
                        TimeScale.UNIX_AT_GPS_EPOCH + TimeScale.ADJUSTMENT,
                        "as far apart as the epochs of Unix time and adjusted GPS time"));
        long days = Math.round(apart / TimeScale.DAY_SECONDS);
        List<ClockOffset> dates = days == 0
                ? List.of()
                : List.of(new ClockOffset(
                        (double) days * TimeScale.DAY_SECONDS,
                        (days % 7 == 0 ? Text.count(days / 7, "week") : Text.count(days, "day"))
                                + " apart, as after a wrong date"));
        List<List<ClockOffset>> plain = List.of(epochs, zones(1), dates, zones(0.5));
        List<List<ClockOffset>> all = new ArrayList<>(List.of(scales));
        all.addAll(plain);
        plain.forEach(group -> all.add(group.stream()
                .flatMap(offset -> Stream.of(-leaps, leaps)
                        .map(more -> new ClockOffset(
                                offset.seconds + more, offset.cause + ", but for " + leaps + " leap seconds")))
                .toList()));
        return all;
    }

    private static List<ClockOffset> zones(double first) {
        return DoubleStream.iterate(first, hours -> hours <= FARTHEST_ZONE, hours -> hours + 1)
                .mapToObj(hours -> new ClockOffset(
                        hours * HOUR,
                        Text.trimmed(hours, 1) + (hours == 1 ? " hour" : " hours")
                                + " apart, as local time and UTC are"))
                .toList();
    }

    private boolean fits(double start, double end, Timeline navigation) {
        return Math.abs(seconds) < HOUR / 2
                ? isWithin(start + seconds, end + seconds, navigation)
                : overlaps(start + seconds, end + seconds, navigation);
    }

    private static boolean isWithin(double start, double end, Timeline navigation) {
        return navigation.distanceTo(start) <= TOLERANCE && navigation.distanceTo(end) <= TOLERANCE;
    }

    private static boolean overlaps(double start, double end, Timeline navigation) {
        double shared = Math.min(end, navigation.end()) - Math.max(start, navigation.start());
        return shared >= SHARE_THAT_FITS * Math.min(end - start, navigation.end() - navigation.start());
    }
}
