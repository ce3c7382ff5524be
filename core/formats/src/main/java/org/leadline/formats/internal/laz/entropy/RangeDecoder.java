package org.leadline.formats.internal.laz.entropy;

import java.nio.ByteBuffer;
import org.leadline.formats.internal.io.SeekableFile;

/** Reads an arithmetic-coded stream from a stretch of a file, through a buffer of bounded size. */
public final class RangeDecoder extends Coder {
    private final SeekableFile file;
    private final long end;
    private final byte[] buffer;
    private long bufferStart;
    private int filled;
    private int next;
    private long value;
    private long range = FULL_RANGE;

    public RangeDecoder(SeekableFile file, long start, long end, int bufferBytes) {
        this.file = file;
        this.end = end;
        bufferStart = start;
        buffer = new byte[(int) Math.max(0, Math.min(bufferBytes, end - start))];
        for (int i = 0; i < Integer.BYTES; i++) {
            value = (value << 8) | nextByte();
        }
        if (value == range) {
            throw new Undecodable();
        }
    }

    /** The place in the file after the last byte that was used. */
    public long position() {
        return bufferStart + next;
    }

    public boolean isUsedUp() {
        return position() == end;
    }

    @Override
    public int symbol(SymbolModel model, int ignored) {
        long unit = range >>> SymbolModel.PRECISION;
        long end = model.start(1) * unit;
        // Symbol 0 mostly means "as before", and is found without a division.
        if (value < end) {
            narrow(0, end);
            model.count(0);
            return 0;
        }
        int symbol = model.find(unitsInValue(unit));
        long start = model.start(symbol) * unit;
        narrow(start, (model.isLast(symbol) ? range : model.start(symbol + 1) * unit) - start);
        model.count(symbol);
        return symbol;
    }

    @Override
    int bit(BitModel model, int ignored) {
        long split = model.zeroShare() * (range >>> BitModel.PRECISION);
        int bit = value < split ? 0 : 1;
        narrow(bit == 0 ? 0 : split, bit == 0 ? split : range - split);
        model.count(bit);
        return bit;
    }

    @Override
    int fewBits(int count, int ignored) {
        long unit = range >>> count;
        int bits = unitsInValue(unit);
        if (bits >>> count != 0) {
            throw new Undecodable();
        }
        narrow(bits * unit, unit);
        return bits;
    }

    // Exact at these sizes, and faster than a division of longs.
    private int unitsInValue(long unit) {
        return (int) ((double) value / (double) unit);
    }

    private void narrow(long start, long width) {
        value -= start;
        range = width;
        while (range < MIN_RANGE) {
            value = (value << 8) | nextByte();
            range <<= 8;
        }
    }

    private int nextByte() {
        if (next == filled) {
            refill();
        }
        return buffer[next++] & 0xff;
    }

    private void refill() {
        bufferStart += filled;
        next = 0;
        filled = (int) Math.min(buffer.length, end - bufferStart);
        if (filled <= 0) {
            throw new Undecodable(true);
        }
        file.read(bufferStart, ByteBuffer.wrap(buffer, 0, filled));
    }
}
