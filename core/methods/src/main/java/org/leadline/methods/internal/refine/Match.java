package org.leadline.methods.internal.refine;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.leadline.adjust.internal.passes.Passes;
import org.leadline.adjust.internal.passes.Patch;
import org.leadline.adjust.internal.passes.WorldPoints;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Extent;
import org.leadline.geometry.internal.numeric.Quantiles;

/** A point, and the plane that was seen under it at another time. Its numbers are those of a {@link Placement}. */
final class Match {
    // Stray points and foliage make patches that are no surface.
    private static final double ROUGHEST = 0.5;
    private static final double THINNEST = 1e-9;
    // Radians. A gentler slope may come from errors of attitude alone.
    private static final double LEAST_TILT = 0.01;
    private static final double WIDTH_IN_SPREADS = 3.5;

    final int point;
    final int[] members;
    /** How much of each member's movement the plane follows. */
    final float[] shares;

    final double distance;
    final double thickness;
    final double roughness;
    /** In which the members were seen, up to a second. */
    private final double seconds;

    /** Two vectors whose outer products sum to the covariance of the normal. */
    Vector3 tilt;

    Vector3 crossTilt;

    Vector3 normal;
    /** Of its distance, as one of many that are not independent. */
    double variance;
    /** Per square metre. */
    double weight;

    private Match(WorldPoints cloud, int point, Patch patch) {
        this.point = point;
        members = patch.members();
        shares = new float[members.length];
        for (int j = 0; j < members.length; j++) {
            shares[j] = (float) patch.share(cloud, members[j]);
        }
        distance = patch.distance();
        thickness = Math.max(THINNEST, patch.thickness());
        roughness = patch.roughness();
        tilt = patch.along().times(thickness / Math.sqrt(members.length));
        crossTilt = patch.across().times(thickness / Math.sqrt(members.length));
        normal = patch.normal();
        double[] times = Extent.range(
                Arrays.stream(members).mapToDouble(j -> cloud.time()[j]).toArray(), members.length);
        seconds = Math.min(1, times[1] - times[0]);
        tiltAtLeast(LEAST_TILT);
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
            Patch patch = stretch < passes.count() ? passes.patchIn(stretch, point, radius) : null;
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
