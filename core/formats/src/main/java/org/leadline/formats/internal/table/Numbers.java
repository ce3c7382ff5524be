package org.leadline.formats.internal.table;

import com.fasterxml.jackson.core.io.NumberInput;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;

/** Numbers as tables spell them. */
final class Numbers {
    private static final double[] POWERS_OF_TEN = {
        1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18
    };
    private static final int MAX_CHARACTERS = 400;
    private static final Pattern DECIMAL = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");
    private static final Pattern GROUPED_WITH_POINT = Pattern.compile("[+-]?[1-9]\\d{0,2}([,' \u2019]\\d{3})+\\.\\d+"
            + "|[+-]?[1-9]\\d{0,2}((?<gap>[,' \u2019])\\d{3}(\\k<gap>\\d{3})+|[' \u2019]\\d{3})");
    private static final Pattern GROUPED_WITH_COMMA = Pattern.compile("[+-]?[1-9]\\d{0,2}([.' \u2019]\\d{3})+,\\d+"
            + "|[+-]?[1-9]\\d{0,2}((?<gap>[.' \u2019])\\d{3}(\\k<gap>\\d{3})+|[' \u2019]\\d{3})");
    private static final Pattern MISSING =
            Pattern.compile("(?i)|[+-]?(nan(\\(ind\\))?|inf(inity)?|1\\.#(ind|qnan|inf)0*)|#?n/?a"
                    + "|null|none|nil|#[\\p{L}/0.]{2,12}[!?]?|[-\u2013\u2014.,*?]+");

    private Numbers() {}

    /** The fast path: a sign, digits and a decimal mark. Anything else is NaN. */
    static double plain(byte[] bytes, int from, int to, byte decimalMark) {
        boolean negative = from < to && bytes[from] == '-';
        long mantissa = 0;
        int digits = 0;
        int mark = -1;
        for (int i = negative ? from + 1 : from; i < to; i++) {
            int digit = bytes[i] - '0';
            if (digit >= 0 && digit <= 9) {
                mantissa = mantissa * 10 + digit;
                digits++;
            } else if (bytes[i] == decimalMark && mark < 0) {
                mark = i;
            } else {
                return Double.NaN;
            }
        }
        if (digits == 0 || digits > MAX_CHARACTERS) {
            return Double.NaN;
        }
        if (digits >= POWERS_OF_TEN.length || mantissa > 1L << 53) {
            return NumberInput.parseDouble(
                    new String(bytes, from, to - from, StandardCharsets.US_ASCII).replace(',', '.'), true);
        }
        // Both numbers are exact, so their quotient is rounded correctly.
        double value = mark < 0 ? (double) mantissa : mantissa / POWERS_OF_TEN[to - mark - 1];
        return negative ? -value : value;
    }

    /** Any spelling, with exponents, typographic signs and grouped thousands. What is no number is NaN. */
    static double parse(String cell, boolean decimalComma) {
        if (cell.length() > MAX_CHARACTERS) {
            return Double.NaN;
        }
        String text = cell.replace('\u2212', '-').replace('\u2013', '-');
        if (text.startsWith("'")) {
            text = text.substring(1);
        }
        Pattern grouped = decimalComma ? GROUPED_WITH_COMMA : GROUPED_WITH_POINT;
        if (grouped.matcher(text).matches()) {
            text = text.replaceAll(decimalComma ? "[.' \u2019]" : "[,' \u2019]", "");
        }
        if (decimalComma) {
            if (text.indexOf('.') >= 0) {
                return Double.NaN;
            }
            text = text.replace(',', '.');
        }
        text = text.replace('D', 'E');
        return DECIMAL.matcher(text).matches() ? NumberInput.parseDouble(text, true) : Double.NaN;
    }

    static boolean isNumber(String cell) {
        return !Double.isNaN(parse(cell, false)) || !Double.isNaN(parse(cell, true));
    }

    /** Whether a cell says that there is no value, as NaN, --.-- and #N/A do. */
    static boolean isMissing(String cell) {
        return MISSING.matcher(cell).matches();
    }
}
