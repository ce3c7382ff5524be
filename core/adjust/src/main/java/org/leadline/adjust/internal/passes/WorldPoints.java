package org.leadline.adjust.internal.passes;

import java.util.Arrays;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.KdTree;

/** Points in the world with their times. One that has no pose is NaN. */
public record WorldPoints(double[] x, double[] y, double[] z, double[] time) {
    public int size() {
        return time.length;
    }

    public boolean isPlaced(int i) {
        return !Double.isNaN(x[i]);
    }

    public Vector3 at(int i) {
        return new Vector3(x[i], y[i], z[i]);
    }

    public double squaredDistance(int i, int j) {
        double dx = x[i] - x[j];
        double dy = y[i] - y[j];
        double dz = z[i] - z[j];
        return dx * dx + dy * dy + dz * dz;
    }

    public WorldPoints select(int[] indices) {
        return new WorldPoints(pick(x, indices), pick(y, indices), pick(z, indices), pick(time, indices));
    }

    public KdTree tree() {
        return new KdTree(x, y, z, size());
    }

    private static double[] pick(double[] values, int[] indices) {
        double[] picked = new double[indices.length];
        Arrays.setAll(picked, i -> values[indices[i]]);
        return picked;
    }
}
