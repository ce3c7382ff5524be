package org.leadline.formats.internal.laz.entropy;

import java.util.Arrays;

/** Writes an arithmetic-coded stream to memory. */
public final class RangeEncoder extends Coder {
    private byte[] bytes = new byte[64];
    private int size;
    // Bit 32 is a carry that has yet to reach the bytes.
    private long low;
    private long range = FULL_RANGE;

    @Override
    public int symbol(SymbolModel model, int symbol) {
        long unit = range >>> SymbolModel.PRECISION;
        long start = model.start(symbol) * unit;
        narrow(start, (model.isLast(symbol) ? range : model.start(symbol + 1) * unit) - start);
        model.count(symbol);
        return symbol;
    }

    @Override
    int bit(BitModel model, int bit) {
        long split = model.zeroShare() * (range >>> BitModel.PRECISION);
        narrow(bit == 0 ? 0 : split, bit == 0 ? split : range - split);
        model.count(bit);
        return bit;
    }

    @Override
    int fewBits(int count, int value) {
        long unit = range >>> count;
        narrow(value * unit, unit);
        return value;
    }

    /** Ends the stream, padded to exactly the bytes that a decoder will ask for. */
    public byte[] finish() {
        int end = size + Integer.BYTES;
        if (range > 2 * MIN_RANGE) {
            narrow(MIN_RANGE, MIN_RANGE >>> 1);
        } else {
            narrow(MIN_RANGE >>> 1, MIN_RANGE >>> 9);
        }
        return Arrays.copyOf(bytes, end);
    }

    private void narrow(long start, long width) {
        low += start;
        range = width;
        if (width < MIN_RANGE) {
            shiftOut();
        }
    }

    private void shiftOut() {
        if (low > FULL_RANGE) {
            int at = size - 1;
            while (++bytes[at] == 0) {
                at--;
            }
        }
        if (size + Integer.BYTES > bytes.length) {
            bytes = Arrays.copyOf(bytes, size + size / 2);
        }
        do {
            bytes[size++] = (byte) (low >>> 24);
            low = (low << 8) & FULL_RANGE;
            range <<= 8;
        } while (range < MIN_RANGE);
    }
}
