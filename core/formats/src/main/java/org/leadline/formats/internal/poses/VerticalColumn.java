package org.leadline.formats.internal.poses;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.cloud.Heights;
import org.leadline.formats.internal.nav.HeightNames;
import org.leadline.formats.internal.nav.NavigationOptions;
import org.leadline.formats.internal.nav.PositionKind;
import org.leadline.formats.internal.table.Column;
import org.leadline.formats.internal.table.Quantity;
import org.leadline.formats.internal.table.Table;
import org.leadline.formats.internal.table.Unit;

/**
 * The column that a pose table's heights or depths come from.
 *
 * @param heights what it counts from, as far as the table says
 */
public record VerticalColumn(Quantity quantity, Column column, Heights heights) {
    /** What is left of the key of a height above sea level, without the words that say so: its name, then any unit. */
    private static final Pattern HEIGHT =
            Pattern.compile("(?:gps|gnss|ins)?(?:height|hgt|ht|h|altitude|alt|elevation|elev|z|)(.*)");

    private static final Pattern SEPARATION = Pattern.compile("geoid(?:al)?(?:sep.*|height|undulation)?|undulation");

    boolean countsDown() {
        return quantity == Quantity.DEPTH || quantity == Quantity.DOWN;
    }

    static boolean isEllipsoidal(Column column) {
        return (column.name() + column.unitText()).matches("(?i).*(ellips|wgs).*|h-?ell.*|ell.*|hae.*");
    }

    /** Null where there is none. Of two that fit alike, one at the usual index is taken. */
    static @Nullable VerticalColumn find(
            Table table, @Nullable PositionKind kind, int usualIndex, NavigationOptions options) {
        VerticalColumn sea = kind == PositionKind.NED ? null : aboveSeaLevel(table);
        if (sea != null && (kind != PositionKind.ENU || !table.has(Quantity.UP))) {
            return bestBeside(sea, table, usualIndex);
        }
        // Altitude comes last: under water it is the distance to the seabed.
        List<Quantity> candidates = kind == PositionKind.NED
                ? List.of(Quantity.DOWN, Quantity.DEPTH)
                : List.of(Quantity.UP, Quantity.HEIGHT, Quantity.DEPTH, Quantity.DOWN, Quantity.ALTITUDE);
        for (Quantity vertical : candidates) {
            Column column = table.findPreferring(vertical, usualIndex);
            if (column != null && !(vertical == Quantity.UP && isUpLocal(table, kind, options))) {
                return new VerticalColumn(vertical, column, heightsOf(table, vertical, column));
            }
        }
        return null;
    }

    private static Heights heightsOf(Table table, Quantity vertical, Column column) {
        if (vertical == Quantity.DEPTH || vertical == Quantity.DOWN) {
            return Heights.WATER_SURFACE;
        }
        List<String> keys = table.columns().stream().map(Column::key).toList();
        if (vertical == Quantity.ALTITUDE && keys.stream().anyMatch(key -> key.contains("depth"))) {
            throw table.namingError(
                    "has an altitude, which may be above the seabed, and no column that is plainly depth or height");
        }
        // A receiver logs the geoid's separation beside an altitude that it has taken it from, as in NMEA's GGA.
        boolean reduced = vertical == Quantity.ALTITUDE && keys.stream().anyMatch(SEPARATION.asMatchPredicate());
        return !isEllipsoidal(column) && (reduced || new ExportNotes(table.preamble()).heightsAreOrthometric())
                ? Heights.SEA_LEVEL
                : HeightNames.in(table.description(column));
    }

    /** An ellipsoidal height or a depth comes before a height above sea level. */
    private static VerticalColumn bestBeside(VerticalColumn sea, Table table, int usualIndex) {
        // One that says so in its brackets would be found again, as a height in an unknown unit.
        boolean inBrackets = HeightNames.in(sea.column.unitText()).isStated();
        Column height = inBrackets ? null : table.findPreferring(Quantity.HEIGHT, usualIndex);
        if (height != null && !HeightNames.in(height.name()).isStated()) {
            return new VerticalColumn(Quantity.HEIGHT, height, Heights.UNSTATED);
        }
        Column depth = table.findPreferring(Quantity.DEPTH, usualIndex);
        return depth == null ? sea : new VerticalColumn(Quantity.DEPTH, depth, Heights.WATER_SURFACE);
    }

    /** The first column whose name says that it is a height above sea level, if any does. */
    public static @Nullable VerticalColumn aboveSeaLevel(Table table) {
        for (Column column : table.columns()) {
            Heights heights = HeightNames.in(column.key() + " " + column.unitText());
            Matcher key = HEIGHT.matcher(withoutSeaLevel(column.key()));
            if (!heights.isStated() || !key.matches() || !(key.group(1).isEmpty() || isLength(key.group(1)))) {
                continue;
            }
            String unit = key.group(1) + withoutSeaLevel(column.unitText()).replaceAll("[,;\\s]", "");
            if (!unit.isEmpty() && !isLength(unit)) {
                throw table.namingError(
                        "gives height in \"" + column.unitText() + "\", which is not a known unit of length");
            }
            return new VerticalColumn(Quantity.HEIGHT, column.in(Unit.spelt(unit)), heights);
        }
        return null;
    }

    private static String withoutSeaLevel(String text) {
        return HeightNames.SEA_LEVEL.matcher(text).replaceAll("");
    }

    private static boolean isLength(String text) {
        Unit unit = Unit.spelt(text);
        return unit != null && unit.dimension() == Unit.Dimension.LENGTH;
    }

    /** Beside north and east, up counts from a local origin, and so is no height for the latitude and longitude. */
    private static boolean isUpLocal(Table table, @Nullable PositionKind kind, NavigationOptions options) {
        if (kind != PositionKind.GEODETIC || !table.has(Quantity.NORTH, Quantity.EAST)) {
            return false;
        }
        if (table.has(Quantity.HEIGHT) || table.has(Quantity.DEPTH)) {
            return true;
        }
        options.warnings.accept(table.path() + ": heights are taken from its "
                + (table.has(Quantity.ALTITUDE)
                        ? "altitude, since up belongs with north and east. If that is above the seabed,"
                        : "up column, which may count from a local origin. If so,")
                + " name the columns with " + options.columns.setting() + ".");
        return table.has(Quantity.ALTITUDE);
    }
}
