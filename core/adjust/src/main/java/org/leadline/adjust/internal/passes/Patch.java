package org.leadline.adjust.internal.passes;

import org.jspecify.annotations.Nullable;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Matrix3;
import org.leadline.geometry.internal.Scatter;

/**
 * The plane through a few neighbouring points, under a point of another pass.
 *
 * @param along an axis in the plane, divided by the members' spread along it
 * @param across a second such axis, along which the members' places are uncorrelated with the first
 * @param offset from the members' centroid to the point
 * @param thickness the members' standard deviation about the plane
 */
public record Patch(
        int[] members,
        Vector3 centroid,
        Vector3 normal,
        Vector3 along,
        Vector3 across,
        Vector3 offset,
        double thickness) {
    /** Enough for a thickness and a normal that noise hardly moves, and few enough to stay on one face of a boulder. */
    public static final int POINTS = 14;

    // In units of the members' spread: a disc's rim is at two.
    private static final double FARTHEST_FOOT = 2;
    // Points that are ten times as long as wide are one scan line, which has no normal.
    private static final double LEAST_ASPECT = 0.01;

    /** Null where the members lie along a line, or the point is beyond their edge. */
    public static @Nullable Patch under(WorldPoints cloud, int point, int[] members) {
        Scatter scatter = new Scatter();
        for (int j : members) {
            scatter.add(cloud.at(j));
        }
        Vector3 centroid = scatter.centroid();
        Matrix3 spread = scatter.covariance();
        Vector3 normal = Scatter.quickNormal(spread);
        Vector3 u = normal.cross(Math.abs(normal.x()) < 0.7 ? new Vector3(1, 0, 0) : new Vector3(0, 1, 0))
                .normalized();
        Vector3 v = normal.cross(u);
        double uu = u.dot(spread.times(u));
        double uv = u.dot(spread.times(v));
        double vv = v.dot(spread.times(v));
        if (!(uu * vv - uv * uv > LEAST_ASPECT * (uu + vv) * (uu + vv))) {
            return null;
        }
        Vector3 along = u.times(1 / Math.sqrt(uu));
        Vector3 across = v.minus(u.times(uv / uu)).times(1 / Math.sqrt(vv - uv * uv / uu));
        Vector3 offset = cloud.at(point).minus(centroid);
        double a = along.dot(offset);
        double b = across.dot(offset);
        if (a * a + b * b > FARTHEST_FOOT * FARTHEST_FOOT) {
            return null;
        }
        double variance = Math.max(0, normal.dot(spread.times(normal))) * members.length / (members.length - 3);
        return new Patch(members, centroid, normal, along, across, offset, Math.sqrt(variance));
    }

    /** From the plane to the point, signed. */
    public double distance() {
        return normal.dot(offset);
    }

    /** Thickness over width: the normal is only as good as this is small. */
    public double roughness() {
        return thickness * Math.sqrt((along.dot(along) + across.dot(across)) / 2);
    }
}
