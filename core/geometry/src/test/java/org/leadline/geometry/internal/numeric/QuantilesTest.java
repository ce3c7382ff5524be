package org.leadline.geometry.internal.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class QuantilesTest {
    @Property(seed = "1", tries = 100)
    void ranksTheNumbersFromOneInAnyOrder(@ForAll long seed, @ForAll @IntRange(min = 1, max = 40) int count) {
        List<Integer> numbers =
                new ArrayList<>(IntStream.rangeClosed(1, count).boxed().toList());
        Collections.shuffle(numbers, new Random(seed));
        double[] values = numbers.stream().mapToDouble(i -> i).toArray();

        assertThat(Quantiles.median(numbers, i -> i)).isEqualTo((count + 1) / 2.0);
        assertThat(Quantiles.lowerMedian(numbers, i -> i)).isEqualTo(Math.ceil(count / 2.0));
        assertThat(Quantiles.upper(Arrays.stream(values), 0.5)).isEqualTo(Math.floor(count / 2.0) + 1);
        assertThat(Quantiles.lower(Arrays.stream(values), 0)).isEqualTo(1);
        assertThat(Quantiles.lower(Arrays.stream(values), 1)).isEqualTo(count);
    }

    @Test
    void onlyTheLowerQuantileLeavesOutNaN() {
        double[] values = {Double.NaN, 7, 1, 3};
        assertThat(Quantiles.lower(Arrays.stream(values), 1)).isEqualTo(7);
        assertThat(Quantiles.median(Arrays.stream(values))).isEqualTo(5);
        assertThat(Quantiles.upper(Arrays.stream(values), 0.5)).isEqualTo(7);
    }

    @Test
    void noValuesGiveNaN() {
        assertThat(Quantiles.median(DoubleStream.empty())).isNaN();
        assertThat(Quantiles.lower(DoubleStream.of(Double.NaN), 0.5)).isNaN();
        assertThat(Quantiles.upper(DoubleStream.empty(), 0.5)).isNaN();
    }

    @Test
    void theRobustSigmaOfAGaussianIsItsOwn() {
        // Tables put the standard normal's upper quartile at 0.67449.
        assertThat(Quantiles.robustSigma(3 * 0.67449)).isCloseTo(3, within(1e-4));
    }
}
