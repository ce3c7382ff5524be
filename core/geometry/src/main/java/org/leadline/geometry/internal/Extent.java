package org.leadline.geometry.internal;

import java.io.Serializable;
import java.util.Arrays;
import org.leadline.geometry.Vector3;

/** The count, the bounds and the time span of some points. Without points, minima are above maxima. */
public final class Extent implements Serializable {
    private static final long serialVersionUID = 1;
    private static final int TIME = 3;

    private final double[] min = new double[4];
    private final double[] max = new double[4];
    private long count;

    public Extent() {
        Arrays.fill(min, Double.POSITIVE_INFINITY);
        Arrays.fill(max, Double.NEGATIVE_INFINITY);
    }

    public static Extent of(PointBatch batch) {
        Extent extent = new Extent();
        double[][] columns = {batch.x, batch.y, batch.z, batch.time};
        for (int axis = 0; axis < columns.length; axis++) {
            double[] range = range(columns[axis], batch.size);
            extent.min[axis] = range[0];
            extent.max[axis] = range[1];
        }
        extent.count = batch.size;
        return extent;
    }

    /** The least and the greatest of the first {@code count} values. */
    public static double[] range(double[] values, int count) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < count; i++) {
            if (values[i] < low) {
                low = values[i];
            }
            if (values[i] > high) {
                high = values[i];
            }
        }
        return new double[] {low, high};
    }

    public void add(Vector3 point, double time) {
        double[] values = {point.x(), point.y(), point.z(), time};
        include(values, values, 1);
    }

    public void add(Extent other) {
        include(other.min, other.max, other.count);
    }

    private void include(double[] low, double[] high, long points) {
        Arrays.setAll(min, axis -> Math.min(min[axis], low[axis]));
        Arrays.setAll(max, axis -> Math.max(max[axis], high[axis]));
        count += points;
    }

    public long count() {
        return count;
    }

    /** Along x, y or z, for 0, 1 or 2. */
    public double min(int axis) {
        return min[axis];
    }

    /** Along x, y or z, for 0, 1 or 2. */
    public double max(int axis) {
        return max[axis];
    }

    public double startTime() {
        return min[TIME];
    }

    public double endTime() {
        return max[TIME];
    }
}
