package org.leadline.geometry.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.numeric.Matrices;
import org.leadline.geometry.internal.numeric.Svd;

/** A scaling about the origin, followed by a rigid move. */
public record Similarity(double scale, Pose pose) {
    /** The one that brings each point nearest to its partner (Umeyama, 1991). With {@code scales} false it is rigid. */
    public static Similarity fit(List<Vector3> from, List<Vector3> to, boolean scales) {
        Vector3 fromCentre = Vectors.mean(from);
        Vector3 toCentre = Vectors.mean(to);
        List<Vector3> fromOffsets =
                from.stream().map(point -> point.minus(fromCentre)).toList();
        List<Vector3> toOffsets =
                to.stream().map(point -> point.minus(toCentre)).toList();
        Rotation rotation = rotation(fromOffsets, toOffsets);
        double agreement = IntStream.range(0, from.size())
                .mapToDouble(i -> rotation.apply(fromOffsets.get(i)).dot(toOffsets.get(i)))
                .sum();
        double squares =
                fromOffsets.stream().mapToDouble(offset -> offset.dot(offset)).sum();
        double scale = scales ? agreement / squares : 1;
        return new Similarity(
                scale,
                new Pose(rotation, toCentre.minus(rotation.apply(fromCentre).times(scale))));
    }

    /** The rotation that brings each vector nearest to its partner. Longer ones count for more. */
    public static Rotation rotation(List<Vector3> from, List<Vector3> to) {
        DMatrixRMaj products = new DMatrixRMaj(3, 3);
        for (int i = 0; i < from.size(); i++) {
            Matrices.addOuter(products, 1, to.get(i).toArray(), from.get(i).toArray());
        }
        return nearestRotation(products);
    }

    /** The orthogonal Procrustes solution: the rotation nearest to a 3x3 matrix. */
    public static Rotation nearestRotation(DMatrixRMaj matrix) {
        Svd svd = Svd.of(matrix);
        Rotation left = withAxes(Vector3.of(svd.left(0), 0), Vector3.of(svd.left(1), 0));
        Rotation right = withAxes(Vector3.of(svd.right(0), 0), Vector3.of(svd.right(1), 0));
        // By way of the matrix, so that the quaternion's sign does not follow the singular vectors'.
        return Rotation.ofMatrix(left.compose(right.inverse()).matrix());
    }

    public Vector3 apply(Vector3 point) {
        return pose.apply(point.times(scale));
    }

    /** A pose in the first frame, as one in the second. */
    public Pose apply(Pose other) {
        return pose.compose(new Pose(other.rotation(), other.translation().times(scale)));
    }

    /** The third axis follows from the first two, which rules out a mirror. */
    public static Rotation withAxes(Vector3 x, Vector3 y) {
        Vector3 z = x.cross(y);
        return Rotation.ofMatrix(x.x(), y.x(), z.x(), x.y(), y.y(), z.y(), x.z(), y.z(), z.z());
    }
}
