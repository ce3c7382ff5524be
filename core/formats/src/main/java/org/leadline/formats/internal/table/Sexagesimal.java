package org.leadline.formats.internal.table;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Angles in degrees, minutes and seconds, with or without marks and a hemisphere letter. */
final class Sexagesimal {
    private static final int MAX_CHARACTERS = 60;
    private static final String NUMBER = "(\\d+(?:[.,]\\d+)?)";
    private static final Pattern ANGLE = Pattern.compile("([NSEW])? *([-+\u2212])?" + NUMBER
            + "(?:(?: *[\u00b0\u00bad:-] *| +)" + NUMBER + "(?:(?: *['\u2032\u2019m:-] *| +)" + NUMBER
            + ")?)? *(?:[\u00b0\u00ba'\u2032\u2019\"\u2033\u201ds]|''|deg)? *([NSEWnew])?");

    private Sexagesimal() {}

    /** The angle in degrees, or NaN. Only the {@code hemispheres} are allowed, the positive one first, as in "NS". */
    static double degrees(String cell, String hemispheres) {
        Matcher angle = ANGLE.matcher(cell);
        if (cell.length() > MAX_CHARACTERS || !angle.matches() || (angle.group(1) != null && angle.group(6) != null)) {
            return Double.NaN;
        }
        // A lone s is seconds after "5m 30", but south after anything else.
        boolean lowerSouth = cell.endsWith("s") && !cell.contains("m");
        String letter = lowerSouth ? "S" : angle.group(1) != null ? angle.group(1) : angle.group(6);
        double degrees = 0;
        for (int part = 0; part < 3 && angle.group(3 + part) != null; part++) {
            double value = Double.parseDouble(angle.group(3 + part).replace(',', '.'));
            boolean more = part < 2 && angle.group(4 + part) != null;
            if ((part > 0 && value > 60) || (more && value != Math.rint(value))) {
                return Double.NaN;
            }
            degrees += value / Math.pow(60, part);
        }
        boolean minus = angle.group(2) != null && !angle.group(2).equals("+");
        return letter == null
                ? (minus ? -degrees : degrees)
                : inHemisphere(minus ? -degrees : degrees, letter, hemispheres);
    }

    /** The angle with the letter's sign; NaN where the letter is not allowed or contradicts a minus. */
    static double inHemisphere(double degrees, String letter, String hemispheres) {
        int side = letter.length() == 1 ? hemispheres.indexOf(Character.toUpperCase(letter.charAt(0))) : -1;
        if (side < 0 || (degrees < 0 && side % 2 == 0)) {
            return Double.NaN;
        }
        return side % 2 == 0 ? degrees : -Math.abs(degrees);
    }

    /** A number such as ddmm.mm or hhmmss.ss, which has so many pairs of digits after its first, in its last unit. */
    static double unpacked(double value, int pairs) {
        double higher = Math.floor(Math.abs(value) / 100);
        return pairs == 0
                ? value
                : Math.copySign(60 * unpacked(higher, pairs - 1) + (Math.abs(value) - 100 * higher), value);
    }

    /** Whether a cell that is no plain number can only be such an angle. */
    static boolean isAngle(String cell) {
        return !Double.isNaN(degrees(cell, "NSEW")) && !cell.matches("[-+]?\\d+ +[\\d.,]+");
    }
}
