package org.leadline.products.internal.grid;

import java.io.Serializable;

/** A square of cells. Columns count east and rows north, from the zero of the coordinates. */
public record BlockKey(long column, long row) implements Serializable, Comparable<BlockKey> {
    public static final int SIDE = 128;
    public static final int CELLS = SIDE * SIDE;

    static BlockKey ofCell(long column, long row) {
        return new BlockKey(Math.floorDiv(column, SIDE), Math.floorDiv(row, SIDE));
    }

    public long firstColumn() {
        return column * SIDE;
    }

    public long firstRow() {
        return row * SIDE;
    }

    @Override
    public int compareTo(BlockKey other) {
        return row == other.row ? Long.compare(column, other.column) : Long.compare(row, other.row);
    }
}
