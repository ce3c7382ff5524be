package org.leadline.adjust.internal.passes;

import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.leadline.geometry.internal.Voxel;

/**
 * One random point of each voxel in each pass, so that near surfaces count no more than far ones.
 *
 * @param points their numbers in the survey, rising
 * @param voxel the voxels' edge, in metres
 */
public record Subsample(int[] points, double voxel) {
    /** Enough to even out the density, and few enough to place quickly. */
    private static final int CANDIDATES_PER_POINT = 2;
    // The count goes with about the square of the voxel, so a few tries bring it near, and nothing depends on more.
    private static final int TRIES = 6;
    private static final double NEAR_ENOUGH = 0.15;

    /** Of {@code count} points, which {@code place} puts in the world, with the voxel size that leaves about so many. */
    public static Subsample of(int count, Function<int[], WorldPoints> place, Revisits revisits, int wanted) {
        int[] candidates = Samples.draw(count, CANDIDATES_PER_POINT * wanted);
        WorldPoints cloud = place.apply(candidates);
        int[] order = shuffled(
                IntStream.range(0, candidates.length).filter(cloud::isPlaced).toArray());
        double target = Math.max(1, Math.min(wanted, 0.8 * order.length));
        double voxel = Math.max(1e-6, 20 * revisits.reach() / Math.sqrt(target));
        int[] kept = firstOfEachVoxel(cloud, order, voxel, revisits.separation());
        for (int i = 0; i < TRIES && kept.length > 0 && Math.abs(kept.length / target - 1) > NEAR_ENOUGH; i++) {
            voxel *= Math.pow(kept.length / target, 0.7);
            kept = firstOfEachVoxel(cloud, order, voxel, revisits.separation());
        }
        return new Subsample(Arrays.stream(kept).map(i -> candidates[i]).toArray(), voxel);
    }

    private static int[] firstOfEachVoxel(WorldPoints cloud, int[] order, double voxel, double separation) {
        // Voxels are known by a 64-bit hash, in an open table.
        long[] table = new long[4 * Integer.highestOneBit(order.length + 1)];
        BitSet kept = new BitSet();
        for (int i : order) {
            long key = Voxel.of(cloud.x()[i], cloud.y()[i], cloud.z()[i], voxel)
                            .hash((long) Math.floor(cloud.time()[i] / separation))
                    | 1;
            int slot = (int) (key >>> 32) & (table.length - 1);
            while (table[slot] != 0 && table[slot] != key) {
                slot = (slot + 1) & (table.length - 1);
            }
            if (table[slot] == 0) {
                table[slot] = key;
                kept.set(i);
            }
        }
        return kept.stream().toArray();
    }

    private static int[] shuffled(int[] values) {
        SplittableRandom random = new SplittableRandom(1);
        for (int i = values.length - 1; i > 0; i--) {
            int j = random.nextInt(i + 1);
            int value = values[i];
            values[i] = values[j];
            values[j] = value;
        }
        return values;
    }
}
