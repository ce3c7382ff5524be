package org.leadline.products.internal.grid;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A grid that is read block by block. */
public interface Cells {
    /** A block's cells by {@link Band}, row by row from the south-west; null if it has none. */
    float @Nullable [][] block(BlockKey key);

    static float[][] empty(int cells) {
        float[][] bands = new float[Band.values().length][cells];
        for (float[] band : bands) {
            Arrays.fill(band, Float.NaN);
        }
        return bands;
    }

    /** One band of any square, row by row from its south-west cell, with NaN for no value. */
    default float[] window(Band band, long column, long row, int side) {
        float[] window = new float[side * side];
        Arrays.fill(window, Float.NaN);
        BlockKey first = BlockKey.ofCell(column, row);
        BlockKey last = BlockKey.ofCell(column + side - 1, row + side - 1);
        for (long up = first.row(); up <= last.row(); up++) {
            for (long across = first.column(); across <= last.column(); across++) {
                BlockKey key = new BlockKey(across, up);
                float[][] block = block(key);
                int left = (int) (key.firstColumn() - column);
                int bottom = (int) (key.firstRow() - row);
                int from = Math.max(0, left);
                int length = Math.min(side, left + BlockKey.SIDE) - from;
                for (int y = Math.max(0, bottom); block != null && y < Math.min(side, bottom + BlockKey.SIDE); y++) {
                    int start = (y - bottom) * BlockKey.SIDE + from - left;
                    System.arraycopy(block[band.index], start, window, y * side + from, length);
                }
            }
        }
        return window;
    }
}
