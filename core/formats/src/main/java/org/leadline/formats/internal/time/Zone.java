package org.leadline.formats.internal.time;

import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A time zone as a header names it.
 *
 * @param id null where the name leaves the offset open. Abbreviations do: CST and BST each stand for several zones, and
 *     CET is often written for a clock that keeps summer time.
 */
public record Zone(String text, @Nullable ZoneId id) {
    private static final Pattern SPELLING = Pattern.compile("(?<![\\p{L}\\d])(?:"
            + "(?<region>(?:Africa|America|Antarctica|Arctic|Asia|Atlantic|Australia|Europe|Indian|Pacific|US)"
            + "/[\\w/-]+)"
            + "|(?:(?i:utc|gmt|ut) ?|(?<![^(\\[]))(?<sign>[-+\u2212\u2013]) ?(?<hours>\\d\\d?)"
            + "(?::?(?<minutes>[0-5]\\d)|[.,](?<part>\\d\\d?))?(?: ?h)?"
            + "|(?<utc>(?i:utc|gmt|zulu|ut|z))"
            + "|(?i:local(?: (?:standard|daylight|summer))?|lokal|ortszeit|lst[/_]ldt|l[sd]?t)"
            + "|(?i:mes?z|[cew]es?t|[abcehijkmnp][sd]t)|(?:A[CEKW]|NZ|SA)[SD]T|MSK|WIB"
            + "|(?<=[(\\[])[A-Z]{1,4}T(?<!GPST)(?=[)\\]])"
            + ")(?![\\p{L}\\d])");

    /** The zone that a text names, or null. Of "local (UTC+1)" the clear part counts. */
    public static @Nullable Zone in(String text) {
        Zone best = null;
        for (Matcher found = SPELLING.matcher(text); found.find(); ) {
            Zone zone = new Zone(found.group(), idOf(found));
            // What follows may be an offset in a spelling that is not known, as in UTC_1 or UTC plus 1.
            if (zone.isUtc()
                    && text.substring(found.end()).matches("(?i)[ _]*([-+\u00b1]\\W*\\d|\\d\\d?\\b|plus|minus).*")) {
                return new Zone(text.substring(found.start()).replaceAll("[)\\]]", ""), null);
            }
            best = best == null || best.isUtc() || (best.id == null && !zone.isUtc()) ? zone : best;
        }
        return best;
    }

    /** A name with no zone in it. */
    public static String without(String text) {
        String rest = SPELLING.matcher(text).replaceAll("");
        return rest.replaceAll("(?i)[(\\[][\\s,;/]*(time)?[\\s,;/]*[)\\]]", "").strip();
    }

    public boolean isUtc() {
        return ZoneOffset.UTC.equals(id);
    }

    /** Whether the offset depends on the date. */
    public boolean needsDate() {
        return !(id instanceof ZoneOffset);
    }

    /** Seconds ahead of UTC when its clocks show this time; NaN in an hour that they skip or show twice. */
    public double offsetAt(double local) {
        List<ZoneOffset> offsets = id == null || !Double.isFinite(local)
                ? List.of()
                : id.getRules()
                        .getValidOffsets(
                                LocalDateTime.ofEpochSecond((int) Math.floor(local / 60) * 60L, 0, ZoneOffset.UTC));
        return offsets.size() == 1 ? offsets.get(0).getTotalSeconds() : Double.NaN;
    }

    private static @Nullable ZoneId idOf(Matcher found) {
        try {
            if (found.group("sign") == null) {
                return found.group("region") != null
                        ? ZoneId.of(found.group())
                        : found.group("utc") != null ? ZoneOffset.UTC : null;
            }
            String part = found.group("part");
            // 5.5 is half an hour past, but 5.30 may be meant so too.
            if (part != null && !part.matches("00?|50?|75")) {
                return null;
            }
            int seconds = 3600 * Integer.parseInt(found.group("hours"))
                    + (found.group("minutes") == null ? 0 : 60 * Integer.parseInt(found.group("minutes")))
                    + (part == null ? 0 : (int) (3600 * Double.parseDouble("0." + part)));
            return ZoneOffset.ofTotalSeconds(found.group("sign").equals("+") ? seconds : -seconds);
        } catch (DateTimeException e) {
            return null;
        }
    }
}
