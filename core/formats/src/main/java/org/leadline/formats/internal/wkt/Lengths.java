package org.leadline.formats.internal.wkt;

import java.util.List;
import java.util.Optional;
import org.leadline.geometry.internal.Text;

/** Units of length by their size in metres, with the names and codes that the EPSG gives them. */
public final class Lengths {
    public static final double FOOT = 0.3048;
    public static final double US_FOOT = 1200.0 / 3937;

    // Files round a size to as few as seven digits, and the two feet differ by two parts in a million.
    private static final double SAME = 2e-7;

    private record Known(int code, String name, double metres) {}

    private static final List<Known> KNOWN = List.of(
            new Known(9001, "metre", 1),
            new Known(9002, "foot", FOOT),
            new Known(9003, "US survey foot", US_FOOT),
            new Known(9005, "Clarke's foot", 0.3047972654),
            new Known(9014, "fathom", 1.8288),
            new Known(9036, "kilometre", 1000),
            new Known(9096, "yard", 0.9144),
            new Known(1025, "millimetre", 0.001),
            new Known(1033, "centimetre", 0.01));

    private Lengths() {}

    /** Zero for a code that is not known. */
    public static double ofCode(int code) {
        return KNOWN.stream()
                .filter(unit -> unit.code == code)
                .mapToDouble(Known::metres)
                .findFirst()
                .orElse(0);
    }

    /** Zero for a size that is not known. */
    public static int codeOf(double metres) {
        return known(metres).map(Known::code).orElse(0);
    }

    public static String nameOf(double metres) {
        return known(metres).map(Known::name).orElse("unit of " + Text.trimmed(metres, 9) + " m");
    }

    /** A known unit's size with all its digits; any other as it is. */
    public static double exact(double metres) {
        return known(metres).map(Known::metres).orElse(metres);
    }

    public static boolean areSame(double one, double other) {
        return Math.abs(one - other) <= SAME * other;
    }

    private static Optional<Known> known(double metres) {
        return KNOWN.stream().filter(unit -> areSame(metres, unit.metres)).findFirst();
    }
}
