package org.leadline.adjust.internal.passes;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leadline.geometry.internal.Extent;
import org.leadline.geometry.internal.KdTree;

/** A cloud cut into stretches of time, with a tree for each, so that a search never wades through a point's own pass. */
public final class Passes {
    public static final int NONE = -1;

    public final WorldPoints cloud;
    private final double separation;
    private final List<Stretch> stretches;

    private record Stretch(int[] members, KdTree tree, double[] times, double[] x, double[] y, double[] z) {
        static Stretch of(WorldPoints cloud, int[] members) {
            WorldPoints own = cloud.select(members);
            return new Stretch(members, own.tree(), range(own.time()), range(own.x()), range(own.y()), range(own.z()));
        }

        private static double[] range(double[] values) {
            return Extent.range(values, values.length);
        }
    }

    public Passes(WorldPoints cloud, double separation) {
        this(cloud, i -> true, separation, separation);
    }

    /** With stretches of their own length, in which only some of the points can be found. */
    public Passes(WorldPoints cloud, IntPredicate findable, double separation, double length) {
        this.cloud = cloud;
        this.separation = separation;
        IntStream withPlace = IntStream.range(0, cloud.size()).filter(cloud::isPlaced);
        int[] placed = withPlace.filter(findable).toArray();
        double[] starts =
                starts(Arrays.stream(placed).mapToDouble(i -> cloud.time()[i]).toArray(), length);
        List<IntStream.Builder> members =
                Stream.generate(IntStream::builder).limit(starts.length).toList();
        for (int i : placed) {
            int at = Arrays.binarySearch(starts, cloud.time()[i]);
            members.get(at >= 0 ? at : -at - 2).add(i);
        }
        stretches = members.parallelStream()
                .map(each -> Stretch.of(cloud, each.build().toArray()))
                .toList();
    }

    public int count() {
        return stretches.size();
    }

    /** The point of one stretch that is nearest to point {@code i} and far enough from it in time, or NONE. */
    public int nearestIn(int stretch, int i, double radius) {
        Stretch other = stretches.get(stretch);
        double time = cloud.time()[i];
        if (Math.max(time - other.times[0], other.times[1] - time) < separation
                || isOutside(cloud.x()[i], other.x, radius)
                || isOutside(cloud.y()[i], other.y, radius)
                || isOutside(cloud.z()[i], other.z, radius)) {
            return NONE;
        }
        int[] found = new int[1];
        IntPredicate apart = j -> Math.abs(cloud.time()[other.members[j]] - time) >= separation;
        return other.tree.nearest(cloud.x()[i], cloud.y()[i], cloud.z()[i], 1, radius, apart, found) == 0
                ? NONE
                : other.members[found[0]];
    }

    /** The stretch that holds the nearest such point, or NONE. */
    public int nearestStretch(int point, double radius) {
        int best = NONE;
        double least = radius;
        for (int stretch = 0; stretch < count(); stretch++) {
            int nearest = nearestIn(stretch, point, least);
            if (nearest != NONE) {
                best = stretch;
                least = Math.sqrt(cloud.squaredDistance(point, nearest));
            }
        }
        return best;
    }

    /** The surface that one stretch saw at point {@code i}, if it saw one within the radius. */
    public @Nullable Patch patchIn(int stretch, int i, double radius) {
        int[] members = neighboursIn(stretch, i, radius, Patch.POINTS);
        return members == null ? null : Patch.under(cloud, i, members);
    }

    /** So many points of one stretch, about the one that is nearest to point {@code i}, if that is within the radius. */
    public int @Nullable [] neighboursIn(int stretch, int i, double radius, int wanted) {
        int nearest = nearestIn(stretch, i, radius);
        if (nearest == NONE) {
            return null;
        }
        Stretch other = stretches.get(stretch);
        double time = cloud.time()[i];
        boolean mayBeNear = !isOutside(time, other.times, separation);
        int[] found = new int[wanted];
        int count = other.tree.nearest(
                cloud.x()[nearest],
                cloud.y()[nearest],
                cloud.z()[nearest],
                found.length,
                Double.MAX_VALUE,
                mayBeNear ? j -> Math.abs(cloud.time()[other.members[j]] - time) >= separation : j -> true,
                found);
        Arrays.setAll(found, j -> other.members[found[j]]);
        return count < found.length ? null : found;
    }

    private static boolean isOutside(double value, double[] range, double margin) {
        return !(value >= range[0] - margin && value <= range[1] + margin);
    }

    private static double[] starts(double[] times, double length) {
        Arrays.sort(times);
        DoubleStream.Builder starts = DoubleStream.builder();
        double last = Double.NEGATIVE_INFINITY;
        for (double time : times) {
            if (time - last >= length) {
                starts.add(time);
                last = time;
            }
        }
        return starts.build().toArray();
    }
}
