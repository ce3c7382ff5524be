package org.leadline.products.internal.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.stream.DoubleStream;

/** A grid's cells, with their extent and an even sample of them. */
public final class Grid {
    private static final int SAMPLED_CELLS = 50_000;

    /** In the map's unit. */
    public final double cell;

    public final BlockFile blocks;
    public final DoubleSummaryStatistics columns = new DoubleSummaryStatistics();
    public final DoubleSummaryStatistics rows = new DoubleSummaryStatistics();
    public final DoubleSummaryStatistics values = new DoubleSummaryStatistics();
    /** Each is x, y and then the bands. */
    public final List<double[]> sample = new ArrayList<>();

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
