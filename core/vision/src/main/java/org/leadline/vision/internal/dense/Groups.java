package org.leadline.vision.internal.dense;

import java.util.stream.IntStream;

/** Disjoint sets of numbers. */
final class Groups {
    private final int[] parents;

    Groups(int count) {
        parents = IntStream.range(0, count).toArray();
    }

    int of(int member) {
        int at = member;
        while (parents[at] != at) {
            parents[at] = parents[parents[at]];
            at = parents[at];
        }
        return at;
    }

    void join(int one, int other) {
        int root = of(other);
        parents[of(one)] = root;
    }
}
