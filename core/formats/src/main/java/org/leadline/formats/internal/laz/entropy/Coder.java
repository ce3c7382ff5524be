package org.leadline.formats.internal.laz.entropy;

/**
 * One arithmetic-coded stream, in either direction. Each method takes a value and returns it: an encoder writes the
 * value that it is given, and a decoder ignores that and returns the one that it reads. So the prediction of each field
 * is written once, and the two directions cannot drift apart.
 */
public abstract sealed class Coder permits RangeDecoder, RangeEncoder {
    static final long FULL_RANGE = 0xffffffffL;
    static final long MIN_RANGE = 1 << 24;

    private static final int MAX_BITS_AT_ONCE = 19;

    public abstract int symbol(SymbolModel model, int symbol);

    abstract int bit(BitModel model, int bit);

    abstract int fewBits(int count, int value);

    /** The lowest 1 to 32 bits of a value, with no model. */
    public final int bits(int count, int value) {
        if (count <= MAX_BITS_AT_ONCE) {
            return fewBits(count, value & ((1 << count) - 1));
        }
        int low = fewBits(16, value & 0xffff);
        return low | (fewBits(count - 16, (value >>> 16) & ((1 << (count - 16)) - 1)) << 16);
    }

    /** A byte, as its distance from a prediction. */
    public final int byteNear(SymbolModel model, int predicted, int value) {
        return (predicted + symbol(model, (value - predicted) & 0xff)) & 0xff;
    }
}
