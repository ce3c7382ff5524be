package org.leadline.vision.internal.dense;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.numeric.Quantiles;

/** A plane for every second pixel of a view: the points, in the camera's frame, whose dot product with it is 1. */
public final class DepthMap {
    static final int STRIDE = 2;

    final Pinhole camera;
    final int columns;
    final int rows;
    private final float[] planes;

    DepthMap(Pinhole camera) {
        this.camera = camera;
        columns = (camera.width() + STRIDE - 1) / STRIDE;
        rows = (camera.height() + STRIDE - 1) / STRIDE;
        planes = new float[3 * columns * rows];
    }

    @Nullable
    Vector3 plane(int column, int row) {
        if (column < 0 || row < 0 || column >= columns || row >= rows) {
            return null;
        }
        int at = 3 * (row * columns + column);
        return planes[at] == 0 && planes[at + 1] == 0 && planes[at + 2] == 0
                ? null
                : new Vector3(planes[at], planes[at + 1], planes[at + 2]);
    }

    @Nullable
    Vector3 planeNear(double u, double v) {
        return plane((int) (u / STRIDE + 0.5), (int) (v / STRIDE + 0.5));
    }

    /** Zero stands for none. */
    void set(int column, int row, Vector3 plane) {
        int at = 3 * (row * columns + column);
        planes[at] = (float) plane.x();
        planes[at + 1] = (float) plane.y();
        planes[at + 2] = (float) plane.z();
    }

    /** Fills the gaps from a map of half the size. */
    void fillFrom(DepthMap coarse) {
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                Vector3 plane = coarse.plane(column / 2, row / 2);
                if (plane != null && plane(column, row) == null && plane.dot(ray(column, row)) > 0) {
                    set(column, row, plane);
                }
            }
        }
    }

    Vector3 ray(int column, int row) {
        return camera.ray(STRIDE * column, STRIDE * row);
    }

    /** The median distance between neighbouring samples of the surface; NaN if there are none. */
    public double spacing() {
        DoubleStream sizes = IntStream.range(0, columns * rows)
                .mapToDouble(i -> {
                    Vector3 plane = plane(i % columns, i / columns);
                    return plane == null ? 0 : sampleSize(camera, plane, ray(i % columns, i / columns));
                })
                .filter(size -> size > 0);
        return Quantiles.upper(sizes, 0.5);
    }

    /** The side of a square as large as the piece of a plane that one sample covers. */
    static double sampleSize(Pinhole camera, Vector3 plane, Vector3 ray) {
        double depth = 1 / plane.dot(ray);
        return STRIDE * depth * Math.sqrt(depth * plane.norm() / (camera.fx() * camera.fy()));
    }
}
