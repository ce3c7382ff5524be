package org.leadline.products.internal.filter;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.leadline.geometry.internal.PointBatch;

class SieveTest {
    @Property(seed = "10", tries = 20)
    void straysAreThoseThatACountOfAllPairsFinds(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        PointBatch points = new PointBatch(300, 0);
        points.size = 300;
        List<double[]> axes = List.of(points.x, points.y, points.z);
        axes.forEach(axis -> Arrays.setAll(axis, i -> random.nextDouble(-6, 6)));
        try (Sieve sieve = new Sieve(Path.of(System.getProperty("java.io.tmpdir")))) {
            sieve.add(points, i -> false);
            sieve.seal();
            sieve.findStrays(1, 3);
            for (int point = 0; point < points.size; point++) {
                int own = point;
                long near = IntStream.range(0, points.size)
                        .filter(i -> i != own
                                && axes.stream()
                                        .allMatch(axis -> Math.abs(Math.floor(axis[i]) - Math.floor(axis[own])) <= 1))
                        .count();
                assertThat(sieve.verdict(point)).isEqualTo(near < 3 ? Sieve.Verdict.STRAY : Sieve.Verdict.KEPT);
            }
        }
    }
}
