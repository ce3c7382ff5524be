package org.leadline.formats.internal.camera;

import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A time in a file's name. */
public final class NameTime {
    private static final Pattern DATED = Pattern.compile("(?<!\\d)((?:19|20)\\d\\d)[-_.]?(\\d\\d)[-_.]?(\\d\\d)[-_T ]?"
            + "(\\d\\d)[-_.:h]?(\\d\\d)[-_.:m]?(\\d\\d)(?:[.,](\\d{1,9})|[-_]?(\\d{3}|\\d{6}|\\d{9}))?(?!\\d)");
    // Unix or GPS time since 2001, whole or in thousandths down to nanoseconds; or seconds and nanoseconds.
    private static final Pattern COUNTED =
            Pattern.compile("(?<![\\d.])([12]\\d{9})(?:(\\d{3}|\\d{6}|\\d{9})|[_-](\\d{9}|\\d{6}))?(?!\\d|\\.\\d)");
    // Behind a minus, digits are as often a frame's number, so there a zone needs its word or a colon.
    private static final Pattern ZONE = Pattern.compile(
            "(?i)(?:\\+|[-_ ]?(?:utc|gmt)[-+]|-(?=\\d\\d:))(?<hours>0?\\d|1[0-4])(?:[-_:]?(?<minutes>00|30|45))?(?!\\d)");
    private static final Pattern DECIMAL = Pattern.compile("(?<![\\d.])\\d{1,10}\\.\\d{1,9}(?![\\d.])");
    private static final Pattern LAST_NUMBER = Pattern.compile("(?<!\\d)(\\d{1,10})\\D*+$");

    private NameTime() {}

    /** A date and time (as UTC unless a zone follows), a count of Unix time, or seconds with decimals; NaN for anything else. */
    public static double of(String name) {
        String stem = stem(name);
        double dated = dated(stem);
        if (!Double.isNaN(dated)) {
            return dated;
        }
        Matcher counted = COUNTED.matcher(stem);
        if (counted.find()) {
            return Long.parseLong(counted.group(1)) + fraction(counted.group(2), counted.group(3));
        }
        Matcher decimal = DECIMAL.matcher(stem);
        double last = Double.NaN;
        while (decimal.find()) {
            last = Double.parseDouble(decimal.group());
        }
        return last;
    }

    /** As {@link #of}, where the names are known to be times: so a whole number is seconds and not a frame's number. */
    public static double ofAnyNumber(String name) {
        Matcher number = LAST_NUMBER.matcher(stem(name));
        return Double.isNaN(of(name)) && number.find() ? Double.parseDouble(number.group(1)) : of(name);
    }

    static String stem(String name) {
        return name.replaceFirst("^.*[/\\\\]", "").replaceFirst("\\.[A-Za-z][A-Za-z0-9]{1,3}$", "");
    }

    /** Also reads EXIF's way of writing a date. */
    static double dated(String text) {
        Matcher date = DATED.matcher(text);
        if (!date.find()) {
            return Double.NaN;
        }
        int[] parts = IntStream.rangeClosed(1, 6)
                .map(i -> Integer.parseInt(date.group(i)))
                .toArray();
        try {
            return LocalDateTime.of(parts[0], parts[1], parts[2], parts[3], parts[4], parts[5])
                            .toEpochSecond(zoneIn(text.substring(date.end())))
                    + fraction(date.group(7), date.group(8));
        } catch (DateTimeException notADate) {
            return Double.NaN;
        }
    }

    private static ZoneOffset zoneIn(String behindTime) {
        Matcher zone = ZONE.matcher(behindTime);
        if (!zone.lookingAt()) {
            return ZoneOffset.UTC;
        }
        int minutes = 60 * Integer.parseInt(zone.group("hours"))
                + (zone.group("minutes") == null ? 0 : Integer.parseInt(zone.group("minutes")));
        return ZoneOffset.ofTotalSeconds(minutes * (behindTime.charAt(zone.start("hours") - 1) == '-' ? -60 : 60));
    }

    private static double fraction(@Nullable String digits, @Nullable String otherDigits) {
        return Double.parseDouble("0." + (digits != null ? digits : otherDigits != null ? otherDigits : "0"));
    }
}
