package org.leadline.products.internal.grid;

import java.io.Serializable;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.stream.LongStream;
import org.leadline.geometry.internal.PointBatch;

/** The sums of some points over the cells of one block. They are whole numbers, so no order of merging changes them. */
public final class CellSums implements Serializable {
    /** The square of a larger value, in steps, would overflow. */
    public static final double LARGEST_VALUE = 30_000;

    private static final long serialVersionUID = 1;
    private static final double STEPS_A_METRE = 1e5;
    private static final int LOW_BITS = 31;
    private static final int CELL = 0;
    private static final int COUNT = 1;
    private static final int SUM = 2;
    private static final int SQUARES_HIGH = 3;
    private static final int SQUARES_LOW = 4;
    private static final int SIGMA_COUNT = 5;
    private static final int SIGMA_SUM = 6;
    private static final int FIELDS = 7;

    /** A row of fields for each cell that has points, in the cells' order. */
    private final long[] rows;

    CellSums(long[] rows) {
        this.rows = rows;
    }

    /** The sums of a batch whose z is the value to grid. A point with no sigma has NaN. */
    public static Map<BlockKey, CellSums> of(PointBatch batch, double[] sigmas, double cell) {
        Map<BlockKey, LongStream.Builder> members = new HashMap<>();
        for (int i = 0; i < batch.size; i++) {
            long column = (long) Math.floor(batch.x[i] / cell);
            long row = (long) Math.floor(batch.y[i] / cell);
            long index =
                    Math.floorMod(row, BlockKey.SIDE) * (long) BlockKey.SIDE + Math.floorMod(column, BlockKey.SIDE);
            members.computeIfAbsent(BlockKey.ofCell(column, row), key -> LongStream.builder())
                    .add(index << Integer.SIZE | i);
        }
        Map<BlockKey, CellSums> sums = new HashMap<>();
        members.forEach(
                (key, points) -> sums.put(key, sum(points.build().sorted().toArray(), batch.z, sigmas)));
        return sums;
    }

    private static CellSums sum(long[] cellsAndPoints, double[] values, double[] sigmas) {
        long[] rows = new long[Math.min(cellsAndPoints.length, BlockKey.CELLS) * FIELDS];
        int at = -FIELDS;
        for (long member : cellsAndPoints) {
            if (at < 0 || rows[at + CELL] != member >> Integer.SIZE) {
                at += FIELDS;
                rows[at + CELL] = member >> Integer.SIZE;
            }
            long steps = Math.round(values[(int) member] * STEPS_A_METRE);
            rows[at + COUNT]++;
            rows[at + SUM] += steps;
            rows[at + SQUARES_HIGH] += (steps * steps) >> LOW_BITS;
            rows[at + SQUARES_LOW] += (steps * steps) & ((1L << LOW_BITS) - 1);
            double sigma = sigmas[(int) member];
            if (sigma > 0 && sigma < LARGEST_VALUE) {
                rows[at + SIGMA_COUNT]++;
                rows[at + SIGMA_SUM] += Math.round(sigma * STEPS_A_METRE);
            }
        }
        return new CellSums(Arrays.copyOf(rows, at + FIELDS));
    }

    /** Merges sums of one block. */
    public static CellSums merge(Iterator<CellSums> parts) {
        long[] all = new long[BlockKey.CELLS * FIELDS];
        parts.forEachRemaining(part -> {
            for (int from = 0; from < part.rows.length; from += FIELDS) {
                int to = (int) part.rows[from + CELL] * FIELDS;
                all[to + CELL] = part.rows[from + CELL];
                for (int field = COUNT; field < FIELDS; field++) {
                    all[to + field] += part.rows[from + field];
                }
            }
        });
        int end = 0;
        for (int at = 0; at < all.length; at += FIELDS) {
            if (all[at + COUNT] > 0) {
                System.arraycopy(all, at, all, end, FIELDS);
                end += FIELDS;
            }
        }
        return new CellSums(Arrays.copyOf(all, end));
    }

    public static CellSums ofBytes(byte[] bytes) {
        long[] rows = new long[bytes.length / Long.BYTES];
        ByteBuffer.wrap(bytes).asLongBuffer().get(rows);
        return new CellSums(rows);
    }

    public byte[] toBytes() {
        byte[] bytes = new byte[rows.length * Long.BYTES];
        ByteBuffer.wrap(bytes).asLongBuffer().put(rows);
        return bytes;
    }

    long[] rows() {
        return rows;
    }

    /** The block's cells by {@link Band}, with NaN for no value. */
    public float[][] bands(double cellArea) {
        float[][] bands = Cells.empty(BlockKey.CELLS);
        for (int at = 0; at < rows.length; at += FIELDS) {
            int cell = (int) rows[at + CELL];
            double count = (double) rows[at + COUNT];
            double scatter = count < 2 ? Double.NaN : scatter(at);
            // A cell's points share their navigation's error, so their sigma does not shrink with their number.
            double sigma = rows[at + SIGMA_SUM] / STEPS_A_METRE / rows[at + SIGMA_COUNT];
            bands[Band.VALUE.index][cell] = (float) (rows[at + SUM] / STEPS_A_METRE / count);
            bands[Band.DENSITY.index][cell] = (float) (count / cellArea);
            bands[Band.UNCERTAINTY.index][cell] = (float) (Double.isNaN(sigma) || scatter > sigma ? scatter : sigma);
            bands[Band.SCATTER.index][cell] = (float) scatter;
            bands[Band.FILLED.index][cell] = 0;
        }
        return bands;
    }

    private double scatter(int at) {
        double count = (double) rows[at + COUNT];
        BigInteger spread = BigInteger.valueOf(rows[at + SQUARES_HIGH])
                .shiftLeft(LOW_BITS)
                .add(BigInteger.valueOf(rows[at + SQUARES_LOW]))
                .multiply(BigInteger.valueOf(rows[at + COUNT]))
                .subtract(BigInteger.valueOf(rows[at + SUM]).pow(2));
        return Math.sqrt(spread.doubleValue() / (count * (count - 1))) / STEPS_A_METRE;
    }
}
