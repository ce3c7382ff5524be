package org.leadline.formats.internal.cloud;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.table.Column;
import org.leadline.formats.internal.table.Unit;

/**
 * The field from which a sweep's points have their times, which count from the sweep's start.
 *
 * @param hasUnit whether its name gives a unit, so that the times are seconds; if not, they are the file's numbers
 */
public record SweepOffsets(String field, boolean hasUnit) implements CloudHeader.Details {
    /** Where FAST-LIO and its kin keep the time, in milliseconds, as PCL's point types have no field for it. */
    private static final String CURVATURE = "curvature";

    // Livox has offset_time, Ouster t, Velodyne time, Autoware time_stamp, and Hesai and RoboSense timestamp.
    private static final List<String> KEYS = Stream.of(
                    List.of("offsettime", "timeoffset", "relativetime", "reltime", "deltatime", "t"),
                    AttributeNames.TIME_KEYS,
                    List.of(CURVATURE))
            .flatMap(List::stream)
            .toList();

    /** The likeliest of these columns, with its unit where the name implies one; null if none has such a name. */
    public static @Nullable Column find(List<Column> columns) {
        return columns.stream()
                .filter(column -> KEYS.contains(column.key()))
                .min(Comparator.comparingInt(column -> KEYS.indexOf(column.key())))
                .map(column ->
                        column.unit() == null && column.key().equals(CURVATURE) ? column.in(Unit.MILLISECOND) : column)
                .orElse(null);
    }

    public static SweepOffsets of(Column column) {
        return new SweepOffsets(column.name(), column.unit() != null);
    }
}
