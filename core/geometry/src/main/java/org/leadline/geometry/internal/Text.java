package org.leadline.geometry.internal;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;

/** Numbers for files and messages, and hints, the same in every locale. */
public final class Text {
    private Text() {}

    /** With exactly this many decimals. */
    public static String fixed(double value, int decimals) {
        return Double.isFinite(value) ? rounded(value, decimals).toPlainString() : Double.toString(value);
    }

    /** With at most this many decimals and no trailing zeros. */
    public static String trimmed(double value, int decimals) {
        return Math.abs(value) < 1e21
                ? rounded(value, decimals).stripTrailingZeros().toPlainString()
                : Double.toString(value);
    }

    /** Appends a number with exactly this many decimals. */
    public static void appendFixed(StringBuilder text, double value, int decimals) {
        long unit = 1;
        for (int i = 0; i < decimals; i++) {
            unit *= 10;
        }
        if (decimals == 0 || decimals > 15 || !(Math.abs(value) * unit < 1e15)) {
            text.append(fixed(value, decimals));
            return;
        }
        long digits = Math.round(Math.abs(value) * unit);
        if (value < 0 && digits != 0) {
            text.append('-');
        }
        text.append(digits / unit);
        // The leading 1 keeps the fraction's leading zeros, and then makes way for the point.
        int point = text.length();
        text.append(unit + digits % unit).setCharAt(point, '.');
    }

    /** The value rounded to this many decimals. */
    public static double round(double value, int decimals) {
        return Double.parseDouble(fixed(value, decimals));
    }

    /** Such as "1 point" and "1,200 points". */
    public static String count(long count, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
    }

    /** A sentence, with a space before it, that offers the closest known name; empty where none is close. */
    public static String didYouMean(String typed, Collection<String> known) {
        String lower = typed.toLowerCase(Locale.ROOT);
        return known.stream()
                .filter(name -> distance(lower, name) <= Math.max(2, name.length() / 3)
                        || (lower.length() > 3 && name.startsWith(lower)))
                .min(Comparator.comparingInt(name -> distance(lower, name)))
                .map(name -> " Did you mean " + name + "?")
                .orElse("");
    }

    private static BigDecimal rounded(double value, int decimals) {
        return BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN);
    }

    private static int distance(String a, String b) {
        int[] row = new int[b.length() + 1];
        for (int j = 0; j < row.length; j++) {
            row[j] = j;
        }
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j < row.length; j++) {
                int replace = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replace, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[b.length()];
    }
}
