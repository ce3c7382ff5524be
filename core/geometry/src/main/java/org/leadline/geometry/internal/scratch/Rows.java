package org.leadline.geometry.internal.scratch;

import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.Arrays;

/**
 * A growing table of doubles. Past its first rows it lives in mapped scratch space, so that a day's navigation at
 * 200 Hz fits a 64 MB heap.
 */
public final class Rows {
    private static final int BLOCK_SHIFT = 15;
    private static final int BLOCK_ROWS = 1 << BLOCK_SHIFT;
    private static final int FIRST_ROWS = 64;

    private final int width;
    private DoubleBuffer[] blocks;
    private int size;

    public Rows(int width) {
        this.width = width;
        blocks = new DoubleBuffer[] {DoubleBuffer.allocate(FIRST_ROWS * width)};
    }

    public int width() {
        return width;
    }

    public int size() {
        return size;
    }

    public double get(int row, int column) {
        return blocks[row >>> BLOCK_SHIFT].get((row & (BLOCK_ROWS - 1)) * width + column);
    }

    public void set(int row, int column, double value) {
        blocks[row >>> BLOCK_SHIFT].put((row & (BLOCK_ROWS - 1)) * width + column, value);
    }

    /** A copy of one row. */
    public double[] row(int row) {
        double[] values = new double[width];
        blocks[row >>> BLOCK_SHIFT].get((row & (BLOCK_ROWS - 1)) * width, values);
        return values;
    }

    public void add(double... values) {
        int block = size >>> BLOCK_SHIFT;
        int at = (size & (BLOCK_ROWS - 1)) * width;
        if (block == blocks.length) {
            blocks = Arrays.copyOf(blocks, block + 1);
            blocks[block] = scratchBlock();
        } else if (at == blocks[block].capacity()) {
            blocks[block] = DoubleBuffer.wrap(Arrays.copyOf(blocks[block].array(), 2 * at));
        }
        blocks[block].put(at, values, 0, width);
        size++;
    }

    public void copy(int from, int to) {
        for (int column = 0; from != to && column < width; column++) {
            set(to, column, get(from, column));
        }
    }

    /** Forgets the rows from this one on; none may be added afterwards. */
    public void truncate(int newSize) {
        size = newSize;
    }

    /** In sorted rows, the last whose first value is at most this one, or -1. */
    public int lastAtOrBelow(double value) {
        int low = -1;
        int high = size;
        while (high - low > 1) {
            int middle = (low + high) >>> 1;
            if (get(middle, 0) <= value) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Sorts by the first value, keeping the order of equal ones: a merge sort, which reads and writes in sequence. */
    public void sort() {
        Rows source = this;
        Rows target = new Rows(width);
        for (int row = 0; row < size; row++) {
            target.add(row(row));
        }
        while (source.endOfRun(0) < size) {
            for (int start = 0; start < size; ) {
                start = source.mergeTwoRuns(start, target);
            }
            Rows merged = target;
            target = source;
            source = merged;
        }
        blocks = source.blocks;
    }

    private int endOfRun(int start) {
        int end = Math.min(start + 1, size);
        while (end < size && !(get(end, 0) < get(end - 1, 0))) {
            end++;
        }
        return end;
    }

    private int mergeTwoRuns(int start, Rows target) {
        int middle = endOfRun(start);
        int end = endOfRun(middle);
        int left = start;
        int right = middle;
        for (int row = start; row < end; row++) {
            int from = left == middle || (right < end && get(right, 0) < get(left, 0)) ? right++ : left++;
            for (int column = 0; column < width; column++) {
                target.set(row, column, get(from, column));
            }
        }
        return end;
    }

    private DoubleBuffer scratchBlock() {
        try (ScratchFile file = ScratchFile.temporary(ScratchFile::noSpace)) {
            return file.map((long) BLOCK_ROWS * width * Double.BYTES)
                    .order(ByteOrder.nativeOrder())
                    .asDoubleBuffer();
        }
    }
}
