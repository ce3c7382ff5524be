package org.leadline.formats.internal.poses;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.cloud.Heights;
import org.leadline.formats.internal.nav.NavigationLog;
import org.leadline.formats.internal.nav.NavigationOptions;
import org.leadline.formats.internal.poses.PoseTableReader.Source;
import org.leadline.formats.internal.table.Column;
import org.leadline.formats.internal.table.Table;
import org.leadline.formats.internal.table.Unit;
import org.leadline.geometry.internal.MapGrid;

/** Relates the units in a table's header to that of its CRS, and warns where feet and metres may be mixed up. */
final class LengthUnits {
    private LengthUnits() {}

    /**
     * What takes an easting or a northing, as its column reads it, to the unit of the CRS.
     *
     * @param spelt the unit as the table spells it
     */
    static double toMapUnit(Table table, Column column, String spelt, MapGrid map, NavigationOptions options) {
        Unit unit = column.unit();
        if (unit == null) {
            return 1;
        }
        // The two feet differ by metres at a map's coordinates, and a plain "ft" does not say which it is.
        if (unit == Unit.FOOT && !Column.keyOf(spelt).startsWith("i")) {
            if (isFoot(map.metresPerUnit())) {
                return 1 / unit.toStandard(1);
            }
            options.warnings.accept(table.path() + " has its map coordinates in feet, and its CRS is not in feet. They"
                    + " are taken as international feet; if they are US survey feet, name them easting_usft and"
                    + " northing_usft.");
        }
        return 1 / map.metresPerUnit();
    }

    /** Warns of lengths that have no unit, and are thus metres, beside others in feet. */
    static void warnOfBareOnes(Table table, List<Source> sources, @Nullable MapGrid map, NavigationOptions options) {
        boolean mapInFeet = map != null && map.metresPerUnit() != 1;
        boolean feet = false;
        boolean heightInMetres = false;
        Column bare = null;
        for (Source source : sources) {
            Unit unit = source.column().unit();
            boolean onMap = map != null && source.slot() < NavigationLog.VERTICAL;
            if (unit != null) {
                feet |= isFoot(unit.toStandard(1));
                heightInMetres |= source.slot() == NavigationLog.VERTICAL && unit == Unit.METRE;
            } else if (onMap) {
                feet |= mapInFeet;
            } else if (source.isLength() && bare == null) {
                bare = source.column();
            }
        }
        if (feet && bare != null && !heightInMetres) {
            options.warnings.accept(table.path() + " gives no unit for " + bare.name() + ", so it is taken as metres,"
                    + " though other lengths there are not. Name each length with its unit, as in " + bare.name()
                    + "_ft or " + bare.name() + "_m.");
        }
    }

    /** The unit of a vertical CRS. */
    static Unit of(Heights heights, Table table) {
        return Stream.of(Unit.METRE, Unit.FOOT, Unit.US_SURVEY_FOOT)
                .filter(unit -> Math.abs(unit.toStandard(1) - heights.metresPerUnit()) < 1e-9)
                .findFirst()
                .orElseThrow(() -> table.namingError("needs a unit for its heights, as its CRS has an unusual one"));
    }

    /** Any of the feet that maps use. */
    static boolean isFoot(double metres) {
        return Math.abs(metres - 0.3048) < 1e-5;
    }
}
