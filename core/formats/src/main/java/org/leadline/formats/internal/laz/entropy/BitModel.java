package org.leadline.formats.internal.laz.entropy;

/** The adaptive probability of a bit. */
final class BitModel {
    static final int PRECISION = 13;

    private int zeros = 1;
    private int total = 2;
    private int zeroShare = 1 << (PRECISION - 1);
    private int period = 4;
    private int untilRefresh = 4;

    /** The probability of a zero, in units of 2^-13. */
    int zeroShare() {
        return zeroShare;
    }

    void count(int bit) {
        zeros += 1 - bit;
        if (--untilRefresh > 0) {
            return;
        }
        total += period;
        if (total > 1 << PRECISION) {
            zeros = (zeros + 1) / 2;
            total = Math.max((total + 1) / 2, zeros + 1);
        }
        zeroShare = (int) ((zeros * (0x80000000L / total)) >>> (31 - PRECISION));
        period = Math.min(5 * period / 4, 64);
        untilRefresh = period;
    }
}
