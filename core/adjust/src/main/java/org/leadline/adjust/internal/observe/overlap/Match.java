package org.leadline.adjust.internal.observe.overlap;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.leadline.adjust.internal.passes.Passes;
import org.leadline.adjust.internal.passes.Patch;
import org.leadline.adjust.internal.passes.Quadric;
import org.leadline.adjust.internal.passes.WorldPoints;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.numeric.Quantiles;

/** A point, and the plane that was seen under it at another time. Its numbers are those of a {@link Placement}. */
final class Match {
    // Stray points and foliage make patches that are no surface.
    private static final double ROUGHEST = 0.5;
    // A cloud without noise would otherwise divide by zero.
    private static final double THINNEST = 1e-9;
    // Radians. A gentler slope may come from errors of attitude alone.
    private static final double LEAST_TILT = 0.01;
    // An even strip is sqrt(12) of its standard deviations wide.
    private static final double WIDTH_IN_SPREADS = 3.5;

    final int point;
    final int[] members;
    /** How much of each member's movement the plane follows. */
    final float[] shares;

    final double distance;
    final double thickness;
    final double roughness;
    /** In which the members were seen, up to a second. */
    final double seconds;

    /** Two vectors whose outer products sum to the covariance of the normal. */
    Vector3 tilt;

    Vector3 crossTilt;

    Vector3 normal;
    /** As it was fitted, before any degeneracy tilts it. */
    final Vector3 fitted;
    /** Axes in its plane, over the members' spread along them. */
    final Vector3 along;

    final Vector3 across;
    final Vector3 centroid;
    /** The share of its distance that lies along the rays: their noise, and the roughness that they happened to hit. */
    double rangeShare;

    /** Of its distance, as one of many that are not independent. */
    double variance;
    /** Per square metre. */
    double weight;

    private Match(WorldPoints cloud, int point, Patch patch) {
        this.point = point;
        members = patch.members();
        Quadric surface = Quadric.of(cloud, patch);
        shares = surface.shares();
        distance = surface.distance();
        thickness = Math.max(THINNEST, surface.thickness());
        roughness = patch.roughness() * thickness / Math.max(THINNEST, patch.thickness());
        tilt = surface.tilts()[0];
        crossTilt = surface.tilts()[1];
        normal = surface.normal();
        fitted = normal;
        along = patch.along();
        across = patch.across();
        centroid = patch.centroid();
        double first = Double.POSITIVE_INFINITY;
        double last = Double.NEGATIVE_INFINITY;
        for (int member : members) {
            first = Math.min(first, cloud.time()[member]);
            last = Math.max(last, cloud.time()[member]);
        }
        seconds = Math.min(1, last - first);
        tiltAtLeast(LEAST_TILT);
    }

    /** From the variances of the drift that the knots cannot follow, which both ends have, and from the distance's. */
    void apportion(Vector3 unfollowed, double ofDistance) {
        rangeShare = Math.max(0, 1 - 2 * alongNormal(unfollowed) / ofDistance);
    }

    /** Drift while a patch is scanned tilts it, and hardly thickens it. {@code wander} is its variance a second. */
    void allowFor(Vector3 wander) {
        tiltAtLeast(Math.sqrt(alongNormal(wander) * seconds) / (WIDTH_IN_SPREADS * thickness / roughness));
    }

    /** From the variances along the world's axes. */
    double alongNormal(Vector3 variances) {
        return variances.x() * normal.x() * normal.x()
                + variances.y() * normal.y() * normal.y()
                + variances.z() * normal.z() * normal.z();
    }

    private void tiltAtLeast(double least) {
        tilt = tilt.times(Math.max(1, least / tilt.norm()));
        crossTilt = crossTilt.times(Math.max(1, least / crossTilt.norm()));
    }

    /** For those of the queries that have one. */
    static List<Match> all(Passes passes, int[] queries, double radius) {
        return Arrays.stream(queries)
                .parallel()
                .mapToObj(i -> of(passes, i, radius))
                .filter(Objects::nonNull)
                .toList();
    }

    /** Each point tries the passes in an order of its own. The nearest would be one that has drifted alike. */
    private static @Nullable Match of(Passes passes, int point, double radius) {
        int size = Integer.highestOneBit(passes.count()) * 2;
        long lot = (point + 1) * 0x9e3779b97f4a7c15L;
        int stride = (int) (lot >>> 28) | 1;
        for (int turn = 0, at = (int) (lot >>> 48); turn < size; turn++, at += stride) {
            int stretch = at & (size - 1);
            int[] members =
                    stretch < passes.count() ? passes.neighboursIn(stretch, point, radius, Quadric.POINTS) : null;
            Patch patch = members == null ? null : Patch.under(passes.cloud, point, members);
            if (patch != null && patch.roughness() < ROUGHEST) {
                return new Match(passes.cloud, point, patch);
            }
        }
        return null;
    }

    /** Of the unsigned distances. */
    static double quantile(List<Match> matches, double share) {
        return Quantiles.lower(matches.stream().mapToDouble(match -> Math.abs(match.distance)), share);
    }
}
