package org.leadline.methods.internal.passes;

import org.jspecify.annotations.Nullable;
import org.leadline.geometry.Vector3;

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
    public static final int POINTS = 14;

    // In units of the members' spread: a disc's rim is at two.
    private static final double FARTHEST_FOOT = 2;
    private static final double LEAST_ASPECT = 0.01;
    private static final int SQUARINGS = 4;

    /** Null where the members lie along a line, or the point is beyond their edge. */
    public static @Nullable Patch under(WorldPoints cloud, int point, int[] members) {
        Vector3 centroid = Vector3.ZERO;
        for (int j : members) {
            centroid = centroid.plus(at(cloud, j));
        }
        centroid = centroid.times(1.0 / members.length);
        Symmetric spread = Symmetric.scatter(cloud, members, centroid);
        Vector3 normal = spread.leastAxis();
        Vector3 u = normal.cross(Math.abs(normal.x()) < 0.7 ? new Vector3(1, 0, 0) : new Vector3(0, 1, 0))
                .normalized();
        Vector3 v = normal.cross(u);
        double uu = spread.between(u, u);
        double uv = spread.between(u, v);
        double vv = spread.between(v, v);
        if (!(uu * vv - uv * uv > LEAST_ASPECT * (uu + vv) * (uu + vv))) {
            return null;
        }
        Vector3 along = u.times(1 / Math.sqrt(uu));
        Vector3 across = v.minus(u.times(uv / uu)).times(1 / Math.sqrt(vv - uv * uv / uu));
        Vector3 offset = at(cloud, point).minus(centroid);
        double a = along.dot(offset);
        double b = across.dot(offset);
        if (a * a + b * b > FARTHEST_FOOT * FARTHEST_FOOT) {
            return null;
        }
        double variance = Math.max(0, spread.between(normal, normal)) * members.length / (members.length - 3);
        return new Patch(members, centroid, normal, along, across, offset, Math.sqrt(variance));
    }

    /** From the plane to the point, signed. */
    public double distance() {
        return normal.dot(offset);
    }

    /** How much of a member's movement the plane follows, under the point. The shares sum to one. */
    public double share(WorldPoints cloud, int member) {
        Vector3 from = at(cloud, member).minus(centroid);
        return (1 + along.dot(offset) * along.dot(from) + across.dot(offset) * across.dot(from)) / members.length;
    }

    /** Thickness over width: the normal is only as good as this is small. */
    public double roughness() {
        return thickness * Math.sqrt((along.dot(along) + across.dot(across)) / 2);
    }

    private static Vector3 at(WorldPoints cloud, int i) {
        return new Vector3(cloud.x()[i], cloud.y()[i], cloud.z()[i]);
    }

    /** A symmetric 3x3 matrix by rows. A general eigensolver would take most of a calibration's time. */
    private record Symmetric(Vector3 a, Vector3 b, Vector3 c) {
        static Symmetric scatter(WorldPoints cloud, int[] members, Vector3 centroid) {
            double[] sums = new double[6];
            for (int j : members) {
                double x = cloud.x()[j] - centroid.x();
                double y = cloud.y()[j] - centroid.y();
                double z = cloud.z()[j] - centroid.z();
                sums[0] += x * x;
                sums[1] += x * y;
                sums[2] += x * z;
                sums[3] += y * y;
                sums[4] += y * z;
                sums[5] += z * z;
            }
            return new Symmetric(
                            new Vector3(sums[0], sums[1], sums[2]),
                            new Vector3(sums[1], sums[3], sums[4]),
                            new Vector3(sums[2], sums[4], sums[5]))
                    .times(1.0 / members.length);
        }

        double between(Vector3 left, Vector3 right) {
            return left.dot(apply(right));
        }

        /** The least axis is the adjugate's greatest, which repeated squaring leaves in every row. */
        Vector3 leastAxis() {
            Symmetric m = new Symmetric(b.cross(c), c.cross(a), a.cross(b));
            for (int i = 0; i < SQUARINGS; i++) {
                m = m.times(1 / (m.a.x() + m.b.y() + m.c.z()));
                m = new Symmetric(m.apply(m.a), m.apply(m.b), m.apply(m.c));
            }
            return (m.a.x() > Math.max(m.b.y(), m.c.z()) ? m.a : m.b.y() > m.c.z() ? m.b : m.c).normalized();
        }

        private Vector3 apply(Vector3 v) {
            return new Vector3(a.dot(v), b.dot(v), c.dot(v));
        }

        private Symmetric times(double factor) {
            return new Symmetric(a.times(factor), b.times(factor), c.times(factor));
        }
    }
}
