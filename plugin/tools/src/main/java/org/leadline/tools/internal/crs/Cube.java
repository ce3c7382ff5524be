package org.leadline.tools.internal.crs;

import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.PointBatch;

/**
 * A CRS within one cube of Earth-centred space, as a quadratic for each coordinate. The cubes are fixed, so a point's
 * result does not depend on which others come with it.
 */
final class Cube {
    static final double EDGE = 512;
    /** Each coordinate has a constant, three slopes, three squares and three products. */
    static final int TERMS = 10;

    private static final double HALF = EDGE / 2;
    // Well inside the 0.05 mm that is promised.
    private static final double TOLERANCE_METRES = 2e-5;

    /** Empty where the quadratic is not good enough. */
    final double[] coefficients;

    private final Vector3 centre;

    Cube(Vector3 centre, double[] coefficients) {
        this.centre = centre;
        this.coefficients = coefficients;
    }

    static Vector3 centreFor(double x, double y, double z) {
        return new Vector3(
                (Math.floor(x / EDGE) + 0.5) * EDGE,
                (Math.floor(y / EDGE) + 0.5) * EDGE,
                (Math.floor(z / EDGE) + 0.5) * EDGE);
    }

    /** By central differences on a lattice of 27 points. {@code unitsPerMetre} is for the first two coordinates. */
    static Cube fit(Vector3 centre, Consumer<PointBatch> exact, double unitsPerMetre) {
        PointBatch mapped = lattice(centre, HALF);
        try {
            exact.accept(mapped);
        } catch (LeadlineException partlyOffTheMap) {
            return new Cube(centre, new double[0]);
        }
        double[] coefficients = new double[3 * TERMS];
        double[][] values = {mapped.x, mapped.y, mapped.z};
        int[] strides = {9, 3, 1};
        int middle = 13;
        for (int c = 0; c < 3; c++) {
            double[] v = values[c];
            coefficients[c * TERMS] = v[middle];
            for (int axis = 0; axis < 3; axis++) {
                int s = strides[axis];
                int t = strides[(axis + 1) % 3];
                coefficients[c * TERMS + 1 + axis] = (v[middle + s] - v[middle - s]) / EDGE;
                coefficients[c * TERMS + 4 + axis] =
                        ((v[middle + s] - v[middle]) + (v[middle - s] - v[middle])) / (2 * HALF * HALF);
                coefficients[c * TERMS + 7 + axis] =
                        ((v[middle + s + t] - v[middle + s - t]) - (v[middle - s + t] - v[middle - s - t]))
                                / (EDGE * EDGE);
            }
        }
        Cube cube = new Cube(centre, coefficients);
        // The inner lattice catches a jump, as at the antimeridian, which a quadratic can bridge at the outer one.
        PointBatch inner = lattice(centre, HALF / 2);
        exact.accept(inner);
        return cube.matches(mapped, HALF, unitsPerMetre) && cube.matches(inner, HALF / 2, unitsPerMetre)
                ? cube
                : new Cube(centre, new double[0]);
    }

    private boolean matches(PointBatch mapped, double spacing, double unitsPerMetre) {
        PointBatch fitted = lattice(centre, spacing);
        map(fitted, 0, fitted.size);
        return IntStream.range(0, fitted.size).allMatch(i -> {
            double east = (fitted.x[i] - mapped.x[i]) / unitsPerMetre;
            double north = (fitted.y[i] - mapped.y[i]) / unitsPerMetre;
            return new Vector3(east, north, fitted.z[i] - mapped.z[i]).norm() < TOLERANCE_METRES;
        });
    }

    boolean isUsable() {
        return coefficients.length > 0;
    }

    /** The end of the run of points, from {@code start} on, that lie in it. */
    int endOfRun(PointBatch batch, int start) {
        double x = centre.x() - HALF;
        double y = centre.y() - HALF;
        double z = centre.z() - HALF;
        int end = start + 1;
        while (end < batch.size
                && batch.x[end] >= x
                && batch.x[end] < x + EDGE
                && batch.y[end] >= y
                && batch.y[end] < y + EDGE
                && batch.z[end] >= z
                && batch.z[end] < z + EDGE) {
            end++;
        }
        return end;
    }

    void map(PointBatch batch, int start, int end) {
        for (int i = start; i < end; i++) {
            double x = batch.x[i] - centre.x();
            double y = batch.y[i] - centre.y();
            double z = batch.z[i] - centre.z();
            batch.x[i] = at(0, x, y, z);
            batch.y[i] = at(TERMS, x, y, z);
            batch.z[i] = at(2 * TERMS, x, y, z);
        }
    }

    private double at(int first, double x, double y, double z) {
        double[] c = coefficients;
        return c[first]
                + (x * (c[first + 1] + c[first + 4] * x + c[first + 7] * y)
                        + y * (c[first + 2] + c[first + 5] * y + c[first + 8] * z)
                        + z * (c[first + 3] + c[first + 6] * z + c[first + 9] * x));
    }

    private static PointBatch lattice(Vector3 centre, double spacing) {
        PointBatch batch = new PointBatch(27, 0);
        for (; batch.size < batch.capacity(); batch.size++) {
            int i = batch.size;
            batch.x[i] = centre.x() + spacing * (Math.floorDiv(i, 9) - 1);
            batch.y[i] = centre.y() + spacing * (Math.floorDiv(i, 3) % 3 - 1);
            batch.z[i] = centre.z() + spacing * (i % 3 - 1);
        }
        return batch;
    }
}
