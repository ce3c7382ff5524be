package org.leadline.formats.internal.table;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Which quantity a column's name gives it, and which quantities stand in for each other. */
final class Roles {
    private static final List<Set<Quantity>> POSITIONS = List.of(
            EnumSet.of(Quantity.X, Quantity.Y, Quantity.Z),
            EnumSet.of(Quantity.NORTH, Quantity.EAST),
            EnumSet.of(Quantity.LATITUDE, Quantity.LONGITUDE),
            EnumSet.of(Quantity.EASTING, Quantity.NORTHING));
    private static final List<Set<Quantity>> ATTITUDES = List.of(
            EnumSet.of(Quantity.ROLL, Quantity.PITCH, Quantity.YAW, Quantity.HEADING),
            EnumSet.of(Quantity.QX, Quantity.QY, Quantity.QZ, Quantity.QW),
            EnumSet.of(Quantity.RX, Quantity.RY, Quantity.RZ));
    private static final Set<Quantity> VERTICALS =
            EnumSet.of(Quantity.DOWN, Quantity.UP, Quantity.HEIGHT, Quantity.ALTITUDE, Quantity.DEPTH);
    private static final Set<Quantity> TURNS = EnumSet.of(Quantity.YAW, Quantity.HEADING);

    private Roles() {}

    /** As {@link Quantity#fit}, but a column that has made way for another has no key, and fits nothing. */
    static int fit(Quantity quantity, Column column) {
        return column.key().isEmpty() ? 0 : quantity.fit(column);
    }

    static @Nullable Quantity of(Column column) {
        return Arrays.stream(Quantity.values())
                .filter(quantity -> fit(quantity, column) > 0)
                .findFirst()
                .orElse(null);
    }

    /** As {@link #of}, or a vertical whose name says what it counts from, as height_msl does. */
    static @Nullable Quantity withVerticals(Column column) {
        Quantity plain = of(column);
        PrefixedName qualified = plain == null ? PrefixedName.of(column) : null;
        return qualified != null && VERTICALS.contains(qualified.quantity()) ? qualified.quantity() : plain;
    }

    static boolean isPosition(Quantity quantity) {
        return formOf(POSITIONS, quantity) >= 0;
    }

    /** Whether it is a part of a pose, or the time of one. */
    static boolean isOfPose(Quantity quantity) {
        return quantity == Quantity.TIME
                || isPosition(quantity)
                || VERTICALS.contains(quantity)
                || formOf(ATTITUDES, quantity) >= 0;
    }

    /** Whether a reader that has one has no use for the other, as with a depth and a height. */
    static boolean compete(@Nullable Quantity one, @Nullable Quantity other) {
        if (one == null || other == null) {
            return false;
        }
        return one == other
                || VERTICALS.containsAll(List.of(one, other))
                || TURNS.containsAll(List.of(one, other))
                || areOtherForms(POSITIONS, one, other)
                || areOtherForms(ATTITUDES, one, other);
    }

    private static boolean areOtherForms(List<Set<Quantity>> forms, Quantity one, Quantity other) {
        int first = formOf(forms, one);
        int second = formOf(forms, other);
        return first >= 0 && second >= 0 && first != second;
    }

    private static int formOf(List<Set<Quantity>> forms, Quantity quantity) {
        int form = forms.size() - 1;
        while (form >= 0 && !forms.get(form).contains(quantity)) {
            form--;
        }
        return form;
    }
}
