package org.leadline.tools.internal.crs;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leadline.geometry.Geodetic;
import org.leadline.geometry.Vector3;
import org.leadline.tools.internal.crs.shift.AreaOfUse;
import org.leadline.tools.internal.crs.shift.DatumShift;
import org.leadline.tools.internal.crs.shift.EpsgShifts;

/**
 * Chooses among EPSG's shifts for a site, by PROJ's rules, so that programs built on PROJ undo what was done.
 *
 * @param wanted the codes of the operations that the user asks for
 */
record ShiftChoice(Geodetic site, List<Integer> wanted) {
    private static final double SAME_DEGREES = 1e-7;
    // Many areas end at the coast, and surveys go on over the shelf.
    private static final double REACH_DEGREES = 2;

    /** Every shift from WGS 84 to a datum. */
    static List<DatumShift> candidates(Datum datum) {
        return datum.isWgs84() || datum.code() == 0
                ? List.of()
                : Stream.concat(direct(Datum.WGS84, datum).stream(), EpsgShifts.indirect(datum.code()).stream())
                        .toList();
    }

    /** Those that need no third datum. */
    static List<DatumShift> direct(Datum from, Datum to) {
        return from.code() == 0 || to.code() == 0 || to.isWgs84() || from.isSame(to)
                ? List.of()
                : EpsgShifts.direct(from.code(), to.code());
    }

    /** Where none covers the site, one that ends nearby: that is metres off, and no shift at all hundreds. */
    DatumShift fromWgs84(Datum datum, AreaOfUse area) {
        DatumShift asked = wanted.isEmpty() ? null : asked(candidates(datum));
        if (asked != null) {
            return asked;
        }
        List<DatumShift> direct = direct(Datum.WGS84, datum);
        DatumShift best = best(direct, area);
        DatumShift stated = datum.stated();
        if (stated != null && (best == null || !movesAlike(best, stated))) {
            // Many files state one shift for a whole datum, or one with wrong signs; only one of the site's own is
            // trusted.
            DatumShift same = best(
                    candidates(datum).stream()
                            .filter(shift -> movesAlike(shift, stated))
                            .toList(),
                    area);
            if (same != null || candidates(datum).isEmpty()) {
                return same == null ? stated : same;
            }
        }
        if (best != null) {
            return best;
        }
        List<DatumShift> all = candidates(datum);
        best = best(all, area);
        if (best != null) {
            return best;
        }
        return ranked(direct.isEmpty() ? all : direct).stream()
                .filter(shift -> shift.degreesTo(site) < REACH_DEGREES)
                .findFirst()
                .orElse(DatumShift.NONE);
    }

    /** One that EPSG gives between two datums, or null if the way is through WGS 84. */
    @Nullable
    DatumShift between(Datum from, Datum to, AreaOfUse area) {
        if (from.isWgs84() || to.isWgs84()) {
            return null;
        }
        DatumShift asked = asked(direct(from, to));
        boolean isThroughWgs84 =
                !wanted.isEmpty() && (asked(candidates(from)) != null || asked(candidates(to)) != null);
        // A way through one of the two holds the direct shift, and is not what the user means by it.
        return asked != null || isThroughWgs84 ? asked : best(direct(from, to), area);
    }

    /** The nearest first, and of those the most accurate. */
    List<DatumShift> ranked(List<DatumShift> shifts) {
        return shifts.stream()
                .sorted(Comparator.<DatumShift>comparingDouble(shift -> shift.degreesTo(site))
                        .thenComparingInt(shift -> shift.codes().size())
                        .thenComparingDouble(DatumShift::accuracy)
                        .thenComparing(DatumShift::code))
                .toList();
    }

    private @Nullable DatumShift asked(List<DatumShift> shifts) {
        return shifts.stream()
                .filter(shift -> wanted.containsAll(shift.codes()))
                .findFirst()
                .orElse(null);
    }

    private @Nullable DatumShift best(List<DatumShift> shifts, AreaOfUse area) {
        List<DatumShift> covering =
                shifts.stream().filter(shift -> shift.degreesTo(site) == 0).toList();
        // Of two that are as accurate, that for more of the CRS, the simpler, and then the later version.
        Comparator<DatumShift> order = Comparator.<DatumShift, Boolean>comparing(
                        shift -> Double.isInfinite(shift.accuracy()))
                .thenComparing(shift -> (float) -shift.areaWithin(area).overlap(area))
                .thenComparingDouble(DatumShift::accuracy)
                .thenComparingInt(shift -> shift.steps().size())
                .thenComparingInt(shift -> shift.name().length())
                .thenComparing(DatumShift::name, Comparator.reverseOrder());
        return covering.stream()
                .filter(shift -> !EpsgShifts.isSuperseded(shift, covering))
                .sorted(order)
                .reduce((best, next) -> replaces(next, best, area) ? next : best)
                .orElse(null);
    }

    /** A more accurate one does, or one as accurate for a part of the area; but the box of an offshore one takes in land. */
    private static boolean replaces(DatumShift next, DatumShift best, AreaOfUse whole) {
        AreaOfUse area = next.areaWithin(whole);
        boolean isMoreLocal = next.accuracy() == best.accuracy() && area.isWithin(best.areaWithin(whole));
        return (next.accuracy() < best.accuracy() || isMoreLocal) && !area.isOffshore();
    }

    private boolean movesAlike(DatumShift one, DatumShift other) {
        Vector3 place = new Vector3(site.longitude(), site.latitude(), 0);
        return one.inPlan(place).minus(other.inPlan(place)).norm() < SAME_DEGREES;
    }
}
