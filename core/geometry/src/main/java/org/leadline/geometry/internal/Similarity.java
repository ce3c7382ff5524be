package org.leadline.geometry.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Vector3;

/** A scaling about the origin, followed by a rigid move. */
public record Similarity(double scale, Pose pose) {
    /** The one that brings each point nearest to its partner (Umeyama, 1991). With {@code scales} false it is rigid. */
    public static Similarity fit(List<Vector3> from, List<Vector3> to, boolean scales) {
        Vector3 fromCentre = centre(from);
        Vector3 toCentre = centre(to);
        List<Vector3> fromOffsets =
                from.stream().map(point -> point.minus(fromCentre)).toList();
        List<Vector3> toOffsets =
                to.stream().map(point -> point.minus(toCentre)).toList();
        Rotation rotation = rotation(fromOffsets, toOffsets);
        double agreement = IntStream.range(0, from.size())
                .mapToDouble(i -> rotation.apply(fromOffsets.get(i)).dot(toOffsets.get(i)))
                .sum();
        double scale = scales
                ? agreement
                        / fromOffsets.stream()
                                .mapToDouble(offset -> offset.dot(offset))
                                .sum()
                : 1;
        return new Similarity(
                scale,
                new Pose(rotation, toCentre.minus(rotation.apply(fromCentre).times(scale))));
    }

    /** The rotation that brings each vector nearest to its partner. Longer ones count for more. */
    public static Rotation rotation(List<Vector3> from, List<Vector3> to) {
        double[][] products = new double[3][3];
        for (int i = 0; i < from.size(); i++) {
            double[] a = to.get(i).toArray();
            double[] b = from.get(i).toArray();
            for (int e = 0; e < 9; e++) {
                products[e / 3][e % 3] += a[e / 3] * b[e % 3];
            }
        }
        SingularValueDecomposition svd = new SingularValueDecomposition(MatrixUtils.createRealMatrix(products));
        return frame(svd.getU()).compose(frame(svd.getV()).inverse());
    }

    public Vector3 apply(Vector3 point) {
        return pose.apply(point.times(scale));
    }

    /** A pose in the first frame, as one in the second. */
    public Pose apply(Pose other) {
        return pose.compose(new Pose(other.rotation(), other.translation().times(scale)));
    }

    // The third axis follows from the first two, which rules out a mirror.
    private static Rotation frame(RealMatrix axes) {
        Vector3 x = Vector3.of(axes.getColumn(0), 0);
        Vector3 y = Vector3.of(axes.getColumn(1), 0);
        Vector3 z = x.cross(y);
        return Rotation.ofMatrix(x.x(), y.x(), z.x(), x.y(), y.y(), z.y(), x.z(), y.z(), z.z());
    }

    private static Vector3 centre(List<Vector3> points) {
        return points.stream().reduce(Vector3.ZERO, Vector3::plus).times(1.0 / points.size());
    }
}
