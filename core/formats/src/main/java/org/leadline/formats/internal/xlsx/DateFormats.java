package org.leadline.formats.internal.xlsx;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** Which cell styles show a number as a date or a time. Nothing else marks one in a workbook. */
final class DateFormats {
    private static final int MAX_STYLES = 1 << 16;
    private static final double MICROSECONDS_A_DAY = 86_400e6;
    // Fifteen digits, which is all that some programs write, hold a date to within this.
    private static final long ROUNDING_MICROSECONDS = 5;
    // Anything smaller is a time of day or a duration.
    private static final int FIRST_DATE = 367;
    private static final int LAST_DATE = 2_950_000;

    private final LocalDateTime dayZero;
    private final BitSet dates = new BitSet();
    private final BitSet clocks = new BitSet();

    DateFormats(boolean from1904) {
        // The 1900 system counts a 29 February 1900, so that its later dates count from the day before its zero.
        dayZero = (from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30)).atStartOfDay();
    }

    void read(XmlPart styles) {
        Map<Integer, String> codes = new HashMap<>();
        while (styles.next()) {
            int outer = styles.depth();
            if (styles.is("numFmts")) {
                while (styles.nextWithin(outer) && codes.size() < MAX_STYLES) {
                    codes.put(styles.whole(styles.attribute("numFmtId")), letters(styles.attribute("formatCode")));
                }
            } else if (styles.is("cellXfs")) {
                for (int style = 0; styles.nextWithin(outer) && style < MAX_STYLES; ) {
                    if (styles.is("xf")) {
                        String id = styles.attribute("numFmtId");
                        int format = id.isEmpty() ? 0 : styles.whole(id);
                        String code = codes.getOrDefault(format, builtIn(format));
                        clocks.set(style, code.contains("h") || code.contains("s"));
                        dates.set(style++, code.contains("d") || code.contains("y"));
                    }
                }
            }
        }
    }

    /** A number with all its digits or, in the style of a date or a time, as ISO 8601 has that. */
    String spelt(String number, int style) {
        double days = dates.get(style) || clocks.get(style) ? parsed(number) : Double.NaN;
        if (!(days >= 0 && days < LAST_DATE) || (days >= 1 && days < FIRST_DATE && !clocks.get(style))) {
            return number;
        }
        long whole = (long) days;
        long micros = Math.round((days - whole) * MICROSECONDS_A_DAY);
        long millis = Math.round(micros / 1000.0);
        micros = Math.abs(micros - 1000 * millis) <= ROUNDING_MICROSECONDS ? 1000 * millis : micros;
        LocalDateTime time = dayZero.plusDays(whole).plus(micros, ChronoUnit.MICROS);
        String clock = DateTimeFormatter.ISO_LOCAL_TIME.format(time);
        if (days < FIRST_DATE) {
            long hours = ChronoUnit.HOURS.between(dayZero, time);
            return hours < 24 ? clock : hours + clock.substring(2);
        }
        return time.toLocalDate() + (micros == 0 && !clocks.get(style) ? "" : " " + clock);
    }

    private static double parsed(String number) {
        try {
            return Double.parseDouble(number);
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }

    /** Those of d, y, h and s that a format uses, outside its literal text, colours and locale. */
    private static String letters(String code) {
        String bare = code.substring(0, Math.min(code.length(), 255))
                .toLowerCase(Locale.ROOT)
                .replaceAll("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]", "");
        // A digit's place shows a plain number, whatever letters follow it; but seconds may have decimals.
        boolean numeric = bare.replaceAll("s]?[.,]0+", "s").matches("(?s).*([0#?]|general|standard).*");
        return numeric ? "" : bare.replaceAll("[^dyhs]", "");
    }

    // The formats that ECMA-376 numbers, with those of East Asia.
    private static String builtIn(int format) {
        if (format == 22) {
            return "dh";
        }
        if ((format >= 18 && format <= 21) || (format >= 45 && format <= 47) || format == 32 || format == 33) {
            return "h";
        }
        boolean date =
                (format >= 14 && format <= 17) || (format >= 27 && format <= 36) || (format >= 50 && format <= 58);
        return date ? "d" : "";
    }
}
