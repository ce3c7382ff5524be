package org.leadline.products.internal.grid;

import java.io.Serializable;
import java.util.SplittableRandom;
import org.leadline.geometry.internal.PointBatch;

/**
 * How many cells a cloud occupies at each size, as HyperLogLog sketches, and the cell size that follows. Halving the cell
 * quadruples that number on a covered surface, but only doubles it once scan lines come apart.
 */
public final class Occupancy implements Serializable {
    private static final long serialVersionUID = 1;
    private static final double FINEST = 1.0 / 2048;
    private static final int LEVELS = 24;
    private static final int INDEX_BITS = 12;
    private static final int REGISTERS = 1 << INDEX_BITS;
    private static final double POINTS_A_CELL = 3.5;
    private static final double COVERED_RATIO = 3.4;

    private final byte[][] ranks = new byte[LEVELS][REGISTERS];
    private long points;

    public static Occupancy of(PointBatch batch) {
        Occupancy sketch = new Occupancy();
        sketch.points = batch.size;
        long lastX = Long.MIN_VALUE;
        long lastY = Long.MIN_VALUE;
        for (int i = 0; i < batch.size; i++) {
            long x = (long) Math.floor(batch.x[i] / FINEST);
            long y = (long) Math.floor(batch.y[i] / FINEST);
            for (int level = 0; level < LEVELS && ((x ^ lastX) | (y ^ lastY)) >> level != 0; level++) {
                long hash = new SplittableRandom(new SplittableRandom(x >> level).nextLong() + (y >> level)).nextLong();
                int register = (int) (hash & (REGISTERS - 1));
                sketch.ranks[level][register] =
                        (byte) Math.max(sketch.ranks[level][register], Long.numberOfLeadingZeros(hash) + 1);
            }
            lastX = x;
            lastY = y;
        }
        return sketch;
    }

    public void add(Occupancy other) {
        points += other.points;
        for (int level = 0; level < LEVELS; level++) {
            for (int i = 0; i < REGISTERS; i++) {
                ranks[level][i] = (byte) Math.max(ranks[level][i], other.ranks[level][i]);
            }
        }
    }

    /** The finest round size whose cells hold a few points each and join up; failing that, join up best. */
    public double cellSize() {
        int best = 11;
        double bestRatio = 0;
        for (int level = 0; level < LEVELS - 1 && bestRatio < COVERED_RATIO; level++) {
            double ratio = cells(level) / cells(level + 1);
            if (points >= POINTS_A_CELL * cells(level) && ratio > 1.1 * bestRatio) {
                best = level;
                bestRatio = ratio;
            }
        }
        return roundUp(0.95 * Math.scalb(FINEST, best));
    }

    /** The next of 1, 2, 5, 10 and so on. */
    public static double roundUp(double value) {
        int exponent = (int) Math.floor(Math.log10(value));
        double digit = value / Math.pow(10, exponent);
        return Double.parseDouble((digit <= 1 ? 1 : digit <= 2 ? 2 : digit <= 5 ? 5 : 10) + "e" + exponent);
    }

    private double cells(int level) {
        double sum = 0;
        double unused = 0;
        for (byte rank : ranks[level]) {
            sum += Math.scalb(1.0, -rank);
            unused += rank == 0 ? 1 : 0;
        }
        double estimate = 0.7213 * REGISTERS * REGISTERS / sum;
        return estimate < 2.5 * REGISTERS && unused > 0 ? REGISTERS * Math.log(REGISTERS / unused) : estimate;
    }
}
