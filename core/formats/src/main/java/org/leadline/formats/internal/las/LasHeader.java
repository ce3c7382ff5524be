package org.leadline.formats.internal.las;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.leadline.formats.internal.cloud.TimeDetails;
import org.leadline.formats.internal.time.TimeScale;
import org.leadline.geometry.internal.Extent;
import org.leadline.geometry.internal.Text;

/**
 * A LAS file's public header block and its variable length records.
 *
 * @param block the public header block, padded with zeros to the length that it has in LAS 1.4
 * @param extraFields the extra bytes that the file describes
 */
record LasHeader(byte[] block, List<Vlr> records, List<ExtraField> extraFields) implements TimeDetails {
    static final int LEGACY_BYTES = 227;
    static final int EXTENDED_BYTES = 375;

    static final int GLOBAL_ENCODING = 6;
    static final int VERSION = 24;
    static final int SYSTEM = 26;
    static final int SOFTWARE = 58;
    static final int CREATION_DAY = 90;
    static final int HEADER_SIZE = 94;
    static final int POINTS_START = 96;
    static final int RECORD_COUNT = 100;
    static final int POINT_FORMAT = 104;
    static final int POINT_LENGTH = 105;
    static final int LEGACY_POINT_COUNT = 107;
    static final int LEGACY_RETURN_COUNTS = 111;
    static final int SCALES = 131;
    static final int OFFSETS = 155;
    static final int BOUNDS = 179;
    static final int WAVEFORM_START = 227;
    static final int EXTENDED_RECORDS_START = 235;
    static final int EXTENDED_RECORD_COUNT = 243;
    static final int POINT_COUNT = 247;
    static final int RETURN_COUNTS = 255;

    static final int COMPRESSED_BIT = 0x80;

    static final int ADJUSTED_TIME_BIT = 1;
    static final int INTERNAL_WAVEFORM_BIT = 2;
    static final int EXTERNAL_WAVEFORM_BIT = 4;
    static final int SYNTHETIC_RETURNS_BIT = 8;
    static final int WKT_BIT = 16;

    /** The time bit is too often wrong to be believed; the size of the times tells week from adjusted time. */
    @Override
    public TimeScale timeScale() {
        return new TimeScale(TimeScale.Count.UNKNOWN, TimeScale.Clock.GPS, TimeScale.Evidence.SIZE);
    }

    ByteBuffer bytes() {
        return LasBytes.wrap(block);
    }

    int minorVersion() {
        return block[VERSION + 1];
    }

    int globalEncoding() {
        return bytes().getChar(GLOBAL_ENCODING);
    }

    // The two top bits mark compression.
    PointFormat format() {
        return new PointFormat(block[POINT_FORMAT] & 0x3f);
    }

    boolean isCompressed() {
        return (block[POINT_FORMAT] & 0xc0) != 0;
    }

    int pointLength() {
        return bytes().getChar(POINT_LENGTH);
    }

    long pointsStart() {
        return Integer.toUnsignedLong(bytes().getInt(POINTS_START));
    }

    long pointCount() {
        long extended = bytes().getLong(POINT_COUNT);
        return extended != 0 ? extended : Integer.toUnsignedLong(bytes().getInt(LEGACY_POINT_COUNT));
    }

    double scale(int axis) {
        return bytes().getDouble(SCALES + axis * Double.BYTES);
    }

    @Override
    public List<String> disagreements(Path path, Extent measured) {
        if (measured.count() != pointCount() || measured.count() == 0) {
            return List.of();
        }
        for (int axis = 0; axis < 3; axis++) {
            double max = bytes().getDouble(BOUNDS + 16 * axis);
            double min = bytes().getDouble(BOUNDS + 16 * axis + 8);
            // Writers may take the bounds before they round the points.
            double tolerance = 1.001 * Math.abs(scale(axis));
            if (!(Math.abs(min - measured.min(axis)) <= tolerance && Math.abs(max - measured.max(axis)) <= tolerance)) {
                return List.of(path + ": the bounds in its header are wrong. They give " + "XYZ".charAt(axis) + " from "
                        + min + " to " + max + ", but the points run from " + Text.trimmed(measured.min(axis), 7)
                        + " to " + Text.trimmed(measured.max(axis), 7)
                        + ". Leadline goes by the points; other programs may not.");
            }
        }
        return List.of();
    }

    /** Whether the other file has the same scales and offsets. */
    boolean sharesGrid(LasHeader other) {
        return IntStream.range(0, 3)
                .allMatch(axis -> scale(axis) == other.scale(axis) && offset(axis) == other.offset(axis));
    }

    double offset(int axis) {
        return bytes().getDouble(OFFSETS + axis * Double.BYTES);
    }
}
