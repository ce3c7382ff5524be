package org.leadline.methods.internal.passes;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.leadline.adjust.internal.passes.Passes;
import org.leadline.adjust.internal.passes.Patch;
import org.leadline.adjust.internal.passes.Revisits;
import org.leadline.adjust.internal.passes.WorldPoints;
import org.leadline.geometry.internal.numeric.Quantiles;

/**
 * How far points are from the surface that another pass saw: the distance to the plane through the nearest points of
 * the nearest such pass.
 *
 * @param distances in metres, unsigned and in the points' order; NaN where no other pass saw the place
 * @param radius how far another pass was looked for, in metres; NaN where no place is seen twice
 * @param separation the least time between two passes, in seconds; NaN where no place is seen twice
 */
public record PassDistance(double[] distances, double radius, double separation) {
    /** A pass that is further off than the width of a place has not seen the same one. */
    private static final double RADIUS_IN_REACHES = 2;

    /** For world points in any order. The radius and the time separation come from the points. */
    public static PassDistance of(double[] x, double[] y, double[] z, double[] time, int count) {
        WorldPoints cloud = new WorldPoints(x, y, z, Arrays.copyOf(time, count));
        return of(cloud, Revisits.of(cloud), IntStream.range(0, count).toArray());
    }

    /** For some of a cloud's points. */
    public static PassDistance of(WorldPoints cloud, Revisits revisits, int[] points) {
        double[] distances = new double[points.length];
        double radius = RADIUS_IN_REACHES * revisits.reach();
        if (revisits.exist()) {
            Passes passes = new Passes(cloud, revisits.separation());
            Arrays.parallelSetAll(distances, i -> distance(passes, points[i], radius));
        } else {
            Arrays.fill(distances, Double.NaN);
        }
        return new PassDistance(distances, radius, revisits.separation());
    }

    /** The number of points that have a distance. */
    public long overlapping() {
        return Arrays.stream(distances).filter(Double::isFinite).count();
    }

    /** The distance that this share of those points stays within, such as 0.5 for the median; NaN without any. */
    public double quantile(double share) {
        return Quantiles.lower(Arrays.stream(distances), share);
    }

    private static double distance(Passes passes, int point, double radius) {
        int best = passes.nearestStretch(point, radius);
        Patch patch = best == Passes.NONE ? null : passes.patchIn(best, point, radius);
        return patch == null ? Double.NaN : Math.abs(patch.distance());
    }
}
