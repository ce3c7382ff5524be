package org.leadline.formats.internal.laz.entropy;

import java.util.Arrays;

/** The adaptive probabilities of an alphabet. The schedule on which they are refreshed is part of the format. */
public final class SymbolModel {
    static final int PRECISION = 15;

    private static final int ONE = 1 << PRECISION;

    private final int size;
    private final char[] counts;
    private final char[] starts;
    // For each equal slice of the unit interval, the symbol in which it begins.
    private final char[] firstInSlice;
    private final int sliceShift;
    private boolean slicesAreStale;
    private int total;
    private int period;
    private int untilRefresh;

    public SymbolModel(int size) {
        this.size = size;
        counts = new char[size];
        starts = new char[size + 1];
        int slices = Math.min(128, 4 * Integer.highestOneBit(size));
        firstInSlice = new char[slices + 1];
        sliceShift = PRECISION - Integer.numberOfTrailingZeros(slices);
        Arrays.fill(counts, (char) 1);
        starts[size] = ONE;
        period = size;
        refresh();
        period = (size + 6) / 2;
        untilRefresh = period;
    }

    /** Where a symbol's share of the interval begins, in units of 2^-15. */
    int start(int symbol) {
        return starts[symbol];
    }

    boolean isLast(int symbol) {
        return symbol == size - 1;
    }

    /** The symbol whose share holds this place. */
    int find(int place) {
        if (slicesAreStale) {
            indexSlices();
        }
        int inside = Math.min(place, ONE - 1);
        int symbol = firstInSlice[inside >>> sliceShift];
        while (starts[symbol + 1] <= inside) {
            symbol++;
        }
        return symbol;
    }

    void count(int symbol) {
        counts[symbol]++;
        if (--untilRefresh == 0) {
            refresh();
        }
    }

    private void refresh() {
        total += period;
        if (total > ONE) {
            total = 0;
            for (int i = 0; i < size; i++) {
                counts[i] = (char) ((counts[i] + 1) >>> 1);
                total += counts[i];
            }
        }
        int share = (int) (0x80000000L / total);
        int below = 0;
        for (int i = 0; i < size; i++) {
            starts[i] = (char) ((share * below) >>> (31 - PRECISION));
            below += counts[i];
        }
        period = Math.min(5 * period / 4, 8 * (size + 6));
        untilRefresh = period;
        slicesAreStale = true;
    }

    private void indexSlices() {
        // Marking where each symbol begins, then filling the gaps, needs no branch that depends on the data.
        Arrays.fill(firstInSlice, (char) 0);
        int roundUp = (1 << sliceShift) - 1;
        for (int symbol = 1; symbol < size; symbol++) {
            firstInSlice[(starts[symbol] + roundUp) >>> sliceShift] = (char) symbol;
        }
        int begun = 0;
        for (int slice = 0; slice < firstInSlice.length; slice++) {
            begun = Math.max(begun, firstInSlice[slice]);
            firstInSlice[slice] = (char) begun;
        }
        slicesAreStale = false;
    }
}
