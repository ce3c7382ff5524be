package org.leadline.geometry.internal;

import org.leadline.geometry.Rotation;
import org.leadline.geometry.Vector3;

/** A 3x3 matrix by rows, for writing Jacobians as they are derived.  */
public record Matrix3(Vector3 x, Vector3 y, Vector3 z) {
    public static final Matrix3 IDENTITY = of(Rotation.IDENTITY);

    public static Matrix3 of(Rotation rotation) {
        double[] m = rotation.matrix();
        return new Matrix3(new Vector3(m[0], m[1], m[2]), new Vector3(m[3], m[4], m[5]), new Vector3(m[6], m[7], m[8]));
    }

    /** The matrix that takes {@code w} to {@code v.cross(w)}. */
    public static Matrix3 cross(Vector3 v) {
        return new Matrix3(new Vector3(0, -v.z(), v.y()), new Vector3(v.z(), 0, -v.x()), new Vector3(-v.y(), v.x(), 0));
    }

    /** The derivative of {@code log(exp(d) exp(turn))} by {@code d} at zero: the inverse left Jacobian of SO(3). */
    public static Matrix3 logDerivative(Vector3 turn) {
        double angle = turn.norm();
        double curvature = angle < 1e-4 ? 1.0 / 12 : (1 - angle / 2 / Math.tan(angle / 2)) / (angle * angle);
        Matrix3 cross = cross(turn);
        return IDENTITY.plus(cross.times(-0.5)).plus(cross.times(cross).times(curvature));
    }

    /** The derivative of {@code log(exp(turn + d) exp(-turn))} by {@code d} at zero: the left Jacobian of SO(3). */
    public static Matrix3 expDerivative(Vector3 turn) {
        double angle = turn.norm();
        double first = angle < 1e-3 ? 0.5 : (1 - Math.cos(angle)) / (angle * angle);
        double second = angle < 1e-3 ? 1.0 / 6 : (angle - Math.sin(angle)) / (angle * angle * angle);
        Matrix3 cross = cross(turn);
        return IDENTITY.plus(cross.times(first)).plus(cross.times(cross).times(second));
    }

    public Matrix3 plus(Matrix3 other) {
        return new Matrix3(x.plus(other.x), y.plus(other.y), z.plus(other.z));
    }

    public Matrix3 times(double factor) {
        return new Matrix3(x.times(factor), y.times(factor), z.times(factor));
    }

    public Vector3 times(Vector3 vector) {
        return new Vector3(x.dot(vector), y.dot(vector), z.dot(vector));
    }

    public Matrix3 times(Matrix3 right) {
        return new Matrix3(right.transposeTimes(x), right.transposeTimes(y), right.transposeTimes(z));
    }

    /** The transposed inverse times the determinant. */
    public Matrix3 cofactors() {
        return new Matrix3(y.cross(z), z.cross(x), x.cross(y));
    }

    public double[][] toArray() {
        return new double[][] {x.toArray(), y.toArray(), z.toArray()};
    }

    public Vector3 transposeTimes(Vector3 vector) {
        return x.times(vector.x()).plus(y.times(vector.y())).plus(z.times(vector.z()));
    }
}
