package org.leadline.formats.internal.las;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.leadline.formats.internal.cloud.Attribute;
import org.leadline.formats.internal.cloud.ValueType;

/** One field of the extra bytes, as its 192-byte descriptor. It is written back as it was read. */
record ExtraField(byte[] descriptor) {
    static final int RECORD_ID = 4;
    static final int DESCRIPTOR_BYTES = 192;
    static final int NAME_BYTES = 32;

    // In the order of the specification's type codes 1 to 10. Codes 11 to 30 are pairs and triples of the same.
    private static final List<ValueType> TYPES = List.of(ValueType.values());
    private static final int LAST_CODE = 30;
    private static final int HAS_RANGE = 0b110;
    private static final int HAS_SCALE = 0b1000;
    private static final int HAS_OFFSET = 0b10000;
    private static final int SCALE_AT = 112;
    private static final int OFFSET_AT = 136;

    static ExtraField of(String name, ValueType type, double scale, double bias) {
        byte[] descriptor = new byte[DESCRIPTOR_BYTES];
        ByteBuffer bytes = LasBytes.wrap(descriptor);
        bytes.put(2, (byte) (TYPES.indexOf(type) + 1));
        LasBytes.putText(bytes, 4, NAME_BYTES, name);
        if (scale != 1 || bias != 0) {
            bytes.put(3, (byte) (HAS_SCALE | HAS_OFFSET))
                    .putDouble(SCALE_AT, scale)
                    .putDouble(OFFSET_AT, bias);
        }
        return new ExtraField(descriptor);
    }

    String name() {
        return LasBytes.text(descriptor, 4, NAME_BYTES);
    }

    boolean isValid() {
        return code() <= LAST_CODE
                && attributes(0).stream()
                        .allMatch(part -> part.scale() != 0 && Double.isFinite(part.scale() + part.bias()));
    }

    int length() {
        return count() * type().bytes();
    }

    /** For a file with other points than those that the minimum and maximum were taken from. */
    ExtraField withoutRange() {
        byte[] copy = descriptor.clone();
        copy[3] = (byte) (code() == 0 ? options() : options() & ~HAS_RANGE);
        return new ExtraField(copy);
    }

    /** The field's values, one for each element, when it starts at this offset in the record. */
    List<Attribute> attributes(int offset) {
        ByteBuffer bytes = LasBytes.wrap(descriptor);
        int options = code() == 0 ? 0 : options();
        String name = name().isEmpty() ? "extra" : name();
        List<Attribute> attributes = new ArrayList<>();
        for (int i = 0; i < count(); i++) {
            double scale = (options & HAS_SCALE) == 0 ? 1 : bytes.getDouble(SCALE_AT + i * Double.BYTES);
            double bias = (options & HAS_OFFSET) == 0 ? 0 : bytes.getDouble(OFFSET_AT + i * Double.BYTES);
            String label = count() == 1 ? name : name + "_" + i;
            attributes.add(new Attribute(label, type(), offset + i * type().bytes(), 0, 0, scale, bias));
        }
        return attributes;
    }

    private int code() {
        return descriptor[2] & 0xff;
    }

    private int options() {
        return descriptor[3] & 0xff;
    }

    // Code 0 is plain bytes, and keeps their number in the options.
    private int count() {
        return code() == 0 ? options() : (code() - 1) / TYPES.size() + 1;
    }

    private ValueType type() {
        return code() == 0 ? ValueType.U8 : TYPES.get((code() - 1) % TYPES.size());
    }
}
