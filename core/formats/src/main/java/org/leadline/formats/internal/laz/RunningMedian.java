package org.leadline.formats.internal.laz;

/** LAZ's stand-in for the median of the last five values: it drops the largest or the smallest, not the oldest. */
final class RunningMedian {
    private int lowest;
    private int lower;
    private int middle;
    private int higher;
    private int highest;
    private boolean dropsHighest = true;

    int get() {
        return middle;
    }

    // An insertion by minima and maxima, because branches on noisy steps are mispredicted.
    void add(int value) {
        if (dropsHighest) {
            dropsHighest = value < middle;
            highest = Math.max(higher, value);
            higher = Math.max(middle, Math.min(higher, value));
            middle = Math.max(lower, Math.min(middle, value));
            lower = Math.max(lowest, Math.min(lower, value));
            lowest = Math.min(lowest, value);
        } else {
            dropsHighest = value <= middle;
            lowest = Math.min(lower, value);
            lower = Math.min(middle, Math.max(lower, value));
            middle = Math.min(higher, Math.max(middle, value));
            higher = Math.min(highest, Math.max(higher, value));
            highest = Math.max(highest, value);
        }
    }
}
