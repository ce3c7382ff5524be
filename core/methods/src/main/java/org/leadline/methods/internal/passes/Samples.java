package org.leadline.methods.internal.passes;

import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Repeatable samples. */
public final class Samples {
    private Samples() {}

    /** About {@code wanted} of the numbers below {@code count}, rising. Random, as a stride would follow the beams. */
    public static int[] draw(int count, int wanted) {
        SplittableRandom random = new SplittableRandom(wanted);
        return IntStream.range(0, count)
                .filter(i -> random.nextDouble() * count < wanted)
                .toArray();
    }
}
