package org.leadline.methods.internal.sfm;

import java.util.SplittableRandom;

/** What the RANSAC loops share. */
final class Sampling {
    private static final double FAILURE_CHANCE = 1e-3;

    private Sampling() {}

    static int[] draw(SplittableRandom random, int size, int from) {
        return random.ints(0, from).distinct().limit(size).toArray();
    }

    /** How many samples it takes to be nearly sure of a clean one. */
    static double needed(int inliers, int all, int size) {
        return inliers == 0
                ? Double.POSITIVE_INFINITY
                : Math.log(FAILURE_CHANCE) / Math.log1p(-Math.pow((double) inliers / all, size));
    }
}
