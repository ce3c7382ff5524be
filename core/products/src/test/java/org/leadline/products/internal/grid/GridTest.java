package org.leadline.products.internal.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.leadline.geometry.internal.PointBatch;
import org.locationtech.jts.geom.LineString;

class GridTest {
    private static PointBatch points(int count, IntFunction<double[]> place) {
        PointBatch batch = new PointBatch(count, 0);
        for (; batch.size < count; batch.size++) {
            double[] point = place.apply(batch.size);
            batch.x[batch.size] = point[0];
            batch.y[batch.size] = point[1];
            batch.z[batch.size] = point[2];
        }
        return batch;
    }

    @Property(seed = "1", tries = 10)
    void sumsDoNotDependOnHowThePointsAreSplit(@ForAll long seed, @ForAll @IntRange(min = 1, max = 99) int cut) {
        SplittableRandom random = new SplittableRandom(seed);
        double[][] all = new double[100][];
        Arrays.setAll(all, i ->
                new double[] {random.nextDouble(3), random.nextDouble(3), random.nextDouble(-11_000, -10_999)});
        Function<PointBatch, CellSums> sum = batch ->
                CellSums.of(batch, new double[100], 1).values().iterator().next();
        List<CellSums> parts =
                List.of(sum.apply(points(100 - cut, i -> all[cut + i])), sum.apply(points(cut, i -> all[i])));
        assertThat(CellSums.merge(parts.iterator()).rows())
                .isEqualTo(sum.apply(points(100, i -> all[i])).rows());
    }

    @Test
    void cellsSpanTheGapsBetweenScanLines() {
        // A point every millimetre, in lines 0.1 m apart.
        PointBatch lines = points(200_000, i -> new double[] {i % 4000 * 0.001, 0.1 * Math.floor(i / 4000.0), 0});
        assertThat(Occupancy.of(lines).cellSize()).isBetween(0.1, 0.2);
    }

    @Test
    void fillingAndContoursCrossBlocks(@TempDir Path folder) {
        // A cone on the corner of four blocks, with a slot cut out along their edge.
        PointBatch cone = points(3600, i -> {
            double x = i % 60 - 29.5;
            double y = Math.floor(i / 60.0) - 29.5;
            return new double[] {x, y + Math.signum(y), Math.hypot(x, y + Math.signum(y))};
        });
        try (BlockFile measured = new BlockFile(folder.resolve("a"));
                BlockFile filled = new BlockFile(folder.resolve("b"))) {
            CellSums.of(cone, new double[cone.size], 1).forEach(measured::add);
            measured.finish(1, done -> {});
            measured.keys().forEach(key -> filled.put(key, Objects.requireNonNull(GapFiller.fill(measured, key, 2))));
            Map<Double, List<LineString>> lines = new HashMap<>();
            Contours contours = new Contours(
                    1,
                    20,
                    (level, line) -> lines.computeIfAbsent(level, any -> new ArrayList<>())
                            .add(line));
            filled.keys().forEach(key -> contours.add(filled, key));
            contours.flush();
            assertThat(lines.get(20.0))
                    .singleElement()
                    .matches(LineString::isClosed)
                    .satisfies(ring -> assertThat(ring.getLength()).isCloseTo(40 * Math.PI, within(0.1)));
            assertThat(Footprint.of(filled, 1).shape().getArea()).isEqualTo(3600);
        }
    }
}
