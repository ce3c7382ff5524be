package org.leadline.tools.internal.crs.shift;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leadline.geometry.Geodetic;
import org.leadline.geometry.Vector3;

/**
 * A way from one datum to another: one of EPSG's operations, or several in turn.
 *
 * @param codes those of the operations; none for a file's own shift
 * @param areas it holds where all of these do
 * @param accuracy in metres; infinite where EPSG states none
 * @param steps none if it changes no coordinate
 */
public record DatumShift(
        List<Integer> codes, String name, List<AreaOfUse> areas, double accuracy, List<ShiftStep> steps) {
    /** Keeps latitudes and longitudes as they are. */
    public static final DatumShift NONE = new DatumShift(List.of(), "", List.of(), Double.POSITIVE_INFINITY, List.of());

    public DatumShift then(DatumShift next) {
        return new DatumShift(
                join(codes, next.codes),
                name + " + " + next.name,
                join(areas, next.areas),
                accuracy + next.accuracy,
                join(steps, next.steps));
    }

    public DatumShift inverse() {
        List<ShiftStep> back =
                new ArrayList<>(steps.stream().map(ShiftStep::inverse).toList());
        Collections.reverse(back);
        return new DatumShift(codes, name, areas, accuracy, List.copyOf(back));
    }

    /** Shifts longitude and latitude as if on the ellipsoid, which is what EPSG's operations in two dimensions mean. */
    public Vector3 inPlan(Vector3 place) {
        Vector3 moved = place;
        for (ShiftStep step : steps) {
            moved = step.apply(new Vector3(moved.x(), moved.y(), 0));
        }
        return new Vector3(moved.x(), moved.y(), place.z());
    }

    public Vector3 inSpace(Vector3 place) {
        Vector3 moved = place;
        for (ShiftStep step : steps) {
            moved = step.apply(moved);
        }
        return moved;
    }

    /** Of a shift from WGS 84: the TOWGS84 that undoes it, or null if there is none. */
    public double @Nullable [] toWgs84() {
        if (steps.isEmpty()) {
            return name.isEmpty() ? null : new double[7];
        }
        return steps.size() == 1 && steps.get(0) instanceof ShiftStep.Helmert step
                ? step.inverse().toWgs84()
                : null;
    }

    /** Zero where it holds. */
    public double degreesTo(Geodetic place) {
        return areas.stream().mapToDouble(area -> area.degreesTo(place)).max().orElse(0);
    }

    /** The one of its areas that has least in common with a CRS's. */
    public AreaOfUse areaWithin(AreaOfUse whole) {
        return areas.stream()
                .min(Comparator.<AreaOfUse>comparingDouble(area -> area.overlap(whole))
                        .thenComparingDouble(area -> area.overlap(AreaOfUse.WORLD)))
                .orElse(AreaOfUse.WORLD);
    }

    /** As the user names it. */
    public String code() {
        return codes.stream().map(code -> "EPSG:" + code).collect(Collectors.joining(","));
    }

    private static <T> List<T> join(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
