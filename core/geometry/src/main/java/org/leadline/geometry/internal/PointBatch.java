package org.leadline.geometry.internal;

import org.leadline.geometry.Pose;
import org.leadline.geometry.Vector3;

/**
 * Points in primitive arrays, the unit in which clouds stream. Whatever else a point carries rides along as an opaque
 * record of {@code recordLength} bytes, which only the formats interpret.
 */
public final class PointBatch {
    public final double[] x;
    public final double[] y;
    public final double[] z;
    public final double[] time;
    public final byte[] records;
    public final int recordLength;
    public int size;

    public PointBatch(int capacity, int recordLength) {
        this(capacity, recordLength, new byte[capacity * recordLength]);
    }

    /** Around records that were already read. */
    public PointBatch(int capacity, int recordLength, byte[] records) {
        x = new double[capacity];
        y = new double[capacity];
        z = new double[capacity];
        time = new double[capacity];
        this.records = records;
        this.recordLength = recordLength;
    }

    public int capacity() {
        return x.length;
    }

    /** Moves the points from {@code start} up to {@code end} by a 3x4 matrix, given row by row. */
    public void transform(double[] m, int start, int end) {
        for (int i = start; i < end; i++) {
            double oldX = x[i];
            double oldY = y[i];
            double oldZ = z[i];
            x[i] = m[0] * oldX + m[1] * oldY + m[2] * oldZ + m[3];
            y[i] = m[4] * oldX + m[5] * oldY + m[6] * oldZ + m[7];
            z[i] = m[8] * oldX + m[9] * oldY + m[10] * oldZ + m[11];
        }
    }

    /** Moves all its points. */
    public void transform(Pose pose) {
        double[] m = pose.rotation().matrix();
        Vector3 t = pose.translation();
        transform(new double[] {m[0], m[1], m[2], t.x(), m[3], m[4], m[5], t.y(), m[6], m[7], m[8], t.z()}, 0, size);
    }

    /** Filters in place: after setting the size to zero, call this in order for each point that stays. */
    public void keep(int index) {
        if (index != size) {
            copyPoint(index, this, size);
        }
        size++;
    }

    /** As {@link #keep(int)}, for the points from {@code start} up to {@code end}. */
    public void keep(int start, int end) {
        if (start == size) {
            size = end;
            return;
        }
        for (int i = start; i < end; i++) {
            keep(i);
        }
    }

    /** Copies a point, with its record, to a place in this or another batch. */
    public void copyPoint(int index, PointBatch target, int targetIndex) {
        target.x[targetIndex] = x[index];
        target.y[targetIndex] = y[index];
        target.z[targetIndex] = z[index];
        target.time[targetIndex] = time[index];
        System.arraycopy(records, index * recordLength, target.records, targetIndex * recordLength, recordLength);
    }
}
