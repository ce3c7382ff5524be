package org.leadline.methods.internal.assess;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.leadline.adjust.internal.passes.WorldPoints;
import org.leadline.geometry.internal.KdTree;
import org.leadline.geometry.internal.PointBatch;

/** All the points of a small cloud, or a repeatable random choice from a large one, without their records. */
public final class CloudSample {
    private static final int FIRST_CAPACITY = 1 << 12;

    private final SplittableRandom random = new SplittableRandom(1);
    private final int limit;
    private PointBatch points = new PointBatch(0, 0);
    private long total;

    public CloudSample(int limit) {
        this.limit = limit;
    }

    public static CloudSample of(Cloud cloud, int limit) {
        CloudSample sample = new CloudSample(limit);
        cloud.forEachBatch(sample::add);
        return sample;
    }

    public int size() {
        return points.size;
    }

    /** The number of points in the whole cloud. */
    public long total() {
        return total;
    }

    public boolean isThinned() {
        return total > points.size;
    }

    public PointBatch points() {
        return points;
    }

    public WorldPoints inWorld() {
        return new WorldPoints(
                Arrays.copyOf(points.x, points.size),
                Arrays.copyOf(points.y, points.size),
                Arrays.copyOf(points.z, points.size),
                Arrays.copyOf(points.time, points.size));
    }

    KdTree tree() {
        return new KdTree(points.x, points.y, points.z, points.size);
    }

    public void add(PointBatch batch) {
        for (int i = 0; i < batch.size; i++) {
            total++;
            long place = total <= limit ? append() : random.nextLong(total);
            if (place < limit) {
                int at = (int) place;
                points.x[at] = batch.x[i];
                points.y[at] = batch.y[i];
                points.z[at] = batch.z[i];
                points.time[at] = batch.time[i];
            }
        }
    }

    private int append() {
        if (points.size == points.capacity()) {
            PointBatch full = points;
            points = new PointBatch(Math.min(limit, Math.max(FIRST_CAPACITY, 2 * full.size)), 0);
            for (int i = 0; i < full.size; i++) {
                full.copyPoint(i, points, points.size++);
            }
        }
        return points.size++;
    }
}
