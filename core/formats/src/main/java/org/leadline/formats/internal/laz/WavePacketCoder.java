package org.leadline.formats.internal.laz;

import org.leadline.formats.internal.cloud.ValueType;
import org.leadline.formats.internal.laz.entropy.Coder;
import org.leadline.formats.internal.laz.entropy.IntegerCoder;
import org.leadline.formats.internal.laz.entropy.Models;

/** A point's reference to its waveform. */
final class WavePacketCoder {
    static final int BYTES = 29;

    private static final int OFFSET = 1;
    private static final int SIZE = 9;
    private static final int LOCATION = 13;
    private static final int DIRECTION = 17;
    // Where a packet lies, seen from the last one.
    private static final int SAME = 0;
    private static final int ADJOINING = 1;
    private static final int NEAR = 2;
    private static final int FAR = 3;

    private final Models descriptors = new Models(1, 256);
    private final Models moves = new Models(4, 4);
    private final IntegerCoder gaps = new IntegerCoder(32, 1);
    private final IntegerCoder sizes = new IntegerCoder(32, 1);
    private final IntegerCoder locations = new IntegerCoder(32, 1);
    private final IntegerCoder directions = new IntegerCoder(32, 3);
    private int lastMove;
    private int lastGap;

    /** Leaves the packet in {@code last}. */
    void code(Coder coder, byte[] last, int lastAt, byte[] records, int at) {
        last[lastAt] = (byte) coder.symbol(descriptors.of(0), records[at] & 0xff);
        long lastSize = Integer.toUnsignedLong(ValueType.intAt(last, lastAt + SIZE));
        long offset = Fields.longAt(records, at + OFFSET);
        Fields.putLong(
                last, lastAt + OFFSET, codeOffset(coder, Fields.longAt(last, lastAt + OFFSET), lastSize, offset));
        for (int field = SIZE; field < BYTES; field += Integer.BYTES) {
            IntegerCoder integers = field == SIZE ? sizes : field == LOCATION ? locations : directions;
            int axis = Math.max(0, (field - DIRECTION) / Integer.BYTES);
            int before = ValueType.intAt(last, lastAt + field);
            int coded = integers.code(coder, axis, before, ValueType.intAt(records, at + field));
            ValueType.putInt(last, lastAt + field, coded);
        }
    }

    private long codeOffset(Coder coder, long before, long lastSize, long offset) {
        long gap = offset - before;
        lastMove = coder.symbol(
                moves.of(lastMove), gap != (int) gap ? FAR : gap == 0 ? SAME : gap == lastSize ? ADJOINING : NEAR);
        return switch (lastMove) {
            case SAME -> before;
            case ADJOINING -> before + lastSize;
            case NEAR -> {
                lastGap = gaps.code(coder, 0, lastGap, (int) gap);
                yield before + lastGap;
            }
            default -> {
                long low = Integer.toUnsignedLong(coder.bits(32, (int) offset));
                yield low | ((long) coder.bits(32, (int) (offset >>> 32)) << 32);
            }
        };
    }
}
