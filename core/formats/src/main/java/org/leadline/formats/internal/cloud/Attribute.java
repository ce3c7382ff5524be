package org.leadline.formats.internal.cloud;

/**
 * Something that a point carries besides its place and time, and where it sits in the point's record.
 * {@code value = stored * scale + bias}.
 *
 * @param offset the first byte within the record
 * @param bitCount the width of a bit field that starts at {@code firstBit}; zero for a whole value
 */
public record Attribute(
        String name, ValueType type, int offset, int firstBit, int bitCount, double scale, double bias) {
    public Attribute(String name, ValueType type, int offset) {
        this(name, type, offset, 0, 0, 1, 0);
    }

    public Attribute named(String newName) {
        return new Attribute(newName, type, offset, firstBit, bitCount, scale, bias);
    }

    /** Whether it is a colour channel that runs to 255. */
    public boolean isByteColour() {
        return type == ValueType.U8 && !isScaled() && AttributeNames.COLOURS.contains(name);
    }

    /** A channel of 8 bits read as one of 16, by the factor that LAS prescribes; any other attribute as it is. */
    public Attribute asDeepColour() {
        return isByteColour() ? new Attribute(name, type, offset, firstBit, bitCount, 1 << Byte.SIZE, 0) : this;
    }

    public boolean isScaled() {
        return scale != 1 || bias != 0;
    }

    /** The stored bits in the record that starts at {@code record}. */
    public long bits(byte[] records, int record) {
        long bits = type.bitsAt(records, record + offset);
        return bitCount == 0 ? bits : (bits >> firstBit) & ((1L << bitCount) - 1);
    }

    public double get(byte[] records, int record) {
        double stored = type.valueOf(bits(records, record));
        return isScaled() ? stored * scale + bias : stored;
    }

    /** Stores the nearest value, or a wrong one where it is out of range: {@link #get} it back to know. */
    public void set(byte[] records, int record, double value) {
        long bits = type.bitsOf(isScaled() ? (value - bias) / scale : value);
        if (bitCount > 0) {
            long mask = ((1L << bitCount) - 1) << firstBit;
            bits = (type.bitsAt(records, record + offset) & ~mask) | ((bits << firstBit) & mask);
        }
        type.putBits(records, record + offset, bits);
    }

    /** Whether copying the bytes to the other attribute keeps the value. */
    public boolean isStoredLike(Attribute other) {
        return type == other.type && bitCount == 0 && other.bitCount == 0 && scale == other.scale && bias == other.bias;
    }
}
