package org.leadline.products.internal.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.leadline.geometry.internal.numeric.Quantiles;

/** A grid's cells, with their extent and an even sample of them. */
public final class Grid {
    private static final int SAMPLED_CELLS = 50_000;
    // In radii that hold nine cells in ten. A transit to a site is seldom as long.
    private static final double OUTLYING = 50;
    // A grid that is no wider harms nobody.
    private static final double FEWEST_OUTLYING_CELLS = 1000;

    /** In the map's unit. */
    public final double cell;

    public final BlockFile blocks;
    public final DoubleSummaryStatistics columns = new DoubleSummaryStatistics();
    public final DoubleSummaryStatistics rows = new DoubleSummaryStatistics();
    public final DoubleSummaryStatistics values = new DoubleSummaryStatistics();
    /** Each is x, y and then the bands. */
    public final List<double[]> sample = new ArrayList<>();

    /** The centres of the cells that lie farthest west, east, south and north. */
    private final double[][] outermost = new double[4][];

    private long filled;

    public Grid(BlockFile blocks, double cell) {
        this.blocks = blocks;
        this.cell = cell;
        survey();
    }

    /** Copies the measured cells to an empty file, and fills their gaps of up to so many cells. */
    public static BlockFile fill(BlockFile measured, double widest, BlockFile result, DoubleConsumer progress) {
        Set<BlockKey> keys = GapFiller.candidates(measured.keys(), widest);
        double done = 0;
        for (BlockKey key : keys) {
            float[][] bands = GapFiller.fill(measured, key, widest);
            if (bands != null) {
                result.put(key, bands);
            }
            progress.accept(++done / keys.size());
        }
        return result;
    }

    public long filledCells() {
        return filled;
    }

    public double[] sampled(Band band) {
        return sample.stream().mapToDouble(row -> row[2 + band.index]).toArray();
    }

    public double width() {
        return columns.getMax() - columns.getMin() + 1;
    }

    public double height() {
        return rows.getMax() - rows.getMin() + 1;
    }

    /**
     * The centre of a cell that lies far from all but a few, or null. One stray point is enough to make a grid too
     * large for any program to draw.
     */
    public double @Nullable [] outlier() {
        double x = Quantiles.median(sample, row -> row[0]);
        double y = Quantiles.median(sample, row -> row[1]);
        ToDoubleFunction<double[]> distance = place -> Math.hypot(place[0] - x, place[1] - y);
        double most = Quantiles.lower(sample.stream().mapToDouble(distance), 0.9) + cell;
        double[] farthest = Collections.max(List.of(outermost), Comparator.comparingDouble(distance));
        return distance.applyAsDouble(farthest) > Math.max(OUTLYING * most, FEWEST_OUTLYING_CELLS * cell)
                ? farthest
                : null;
    }

    private void noteIfOutermost(long column, long row) {
        if (column == columns.getMin() || column == columns.getMax() || row == rows.getMin() || row == rows.getMax()) {
            double[] centre = {(column + 0.5) * cell, (row + 0.5) * cell};
            outermost[0] = column == columns.getMin() ? centre : outermost[0];
            outermost[1] = column == columns.getMax() ? centre : outermost[1];
            outermost[2] = row == rows.getMin() ? centre : outermost[2];
            outermost[3] = row == rows.getMax() ? centre : outermost[3];
        }
    }

    private void survey() {
        int step = 1;
        for (BlockKey key : blocks.keys()) {
            float[][] bands = Objects.requireNonNull(blocks.block(key));
            for (int i = 0; i < BlockKey.CELLS; i++) {
                if (Float.isNaN(bands[Band.VALUE.index][i])) {
                    continue;
                }
                long column = key.firstColumn() + i % BlockKey.SIDE;
                long row = key.firstRow() + i / BlockKey.SIDE;
                columns.accept((double) column);
                rows.accept((double) row);
                noteIfOutermost(column, row);
                filled += (long) bands[Band.FILLED.index][i];
                if (values.getCount() % step == 0) {
                    int at = i;
                    DoubleStream centre = DoubleStream.of((column + 0.5) * cell, (row + 0.5) * cell);
                    sample.add(DoubleStream.concat(centre, Arrays.stream(bands).mapToDouble(band -> band[at]))
                            .toArray());
                }
                values.accept(bands[Band.VALUE.index][i]);
                // By three, since a step that divides a block's side would draw stripes.
                if (sample.size() > 2 * SAMPLED_CELLS) {
                    int[] next = {0};
                    sample.removeIf(unused -> next[0]++ % 3 != 0);
                    step *= 3;
                }
            }
        }
    }
}
