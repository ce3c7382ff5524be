package org.leadline.adjust.internal.passes;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Repeatable samples. */
public final class Samples {
    private Samples() {}

    public static <T> List<T> of(List<T> items, int wanted) {
        return Arrays.stream(draw(items.size(), wanted)).mapToObj(items::get).toList();
    }

    /** About {@code wanted} of the numbers below {@code count}, rising. Random, as a stride would follow the beams. */
    public static int[] draw(int count, int wanted) {
        SplittableRandom random = new SplittableRandom(wanted);
        return IntStream.range(0, count)
                .filter(i -> random.nextDouble() * count < wanted)
                .toArray();
    }
}
