package org.leadline.formats.internal.las;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.leadline.formats.internal.io.FileErrors;
import org.leadline.formats.internal.io.InputFile;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.internal.Text;

/** Reads and checks everything in a LAS file but its points. No size that the file claims is trusted. */
final class LasHeaderReader {
    /** The most bytes of variable length records that are kept in memory. */
    private static final int MAX_RECORD_BYTES = 1 << 22;

    private static final int MAX_RECORDS = 10_000;
    private static final int MAX_POINT_LENGTH = 4096;

    private final Path path;
    private final List<String> warnings;
    private final List<Vlr> records = new ArrayList<>();
    private long recordBytes;

    private LasHeaderReader(Path path, List<String> warnings) {
        this.path = path;
        this.warnings = warnings;
    }

    /** Leaves the file at its first point. */
    static LasHeader read(InputFile file, List<String> warnings) {
        try {
            return new LasHeaderReader(file.path(), warnings).read(file.stream());
        } catch (EOFException e) {
            throw new LeadlineException(
                    file.path() + " is truncated: it ends before its first point. Copy or export it again.", e);
        } catch (IOException e) {
            throw FileErrors.reading(file.path(), e);
        }
    }

    private LasHeader read(InputStream stream) throws IOException {
        byte[] block = Arrays.copyOf(readFully(stream, LasHeader.LEGACY_BYTES), LasHeader.EXTENDED_BYTES);
        LasHeader header = new LasHeader(block, records, List.of());
        ByteBuffer bytes = header.bytes();
        int size = bytes.getChar(LasHeader.HEADER_SIZE);
        int minor = header.minorVersion();
        if (block[LasHeader.VERSION] != 1 || minor < 0 || minor > 4) {
            throw new LeadlineException(path + " is LAS " + block[LasHeader.VERSION] + "." + minor
                    + ", and only 1.0 to 1.4 are read. Export it as LAS 1.4.");
        }
        int defined = minor == 4
                ? LasHeader.EXTENDED_BYTES
                : minor == 3 ? LasHeader.EXTENDED_RECORDS_START : LasHeader.LEGACY_BYTES;
        if (size < LasHeader.LEGACY_BYTES || header.pointsStart() < size) {
            throw damaged("a header of " + size + " bytes, with the points at byte " + header.pointsStart());
        }
        byte[] rest = readFully(stream, size - LasHeader.LEGACY_BYTES);
        bytes.put(LasHeader.LEGACY_BYTES, rest, 0, Math.min(size, defined) - LasHeader.LEGACY_BYTES);
        checkPoints(header);
        long room = header.pointsStart() - size;
        room -= readRecords(stream, bytes.getInt(LasHeader.RECORD_COUNT), false, room);
        stream.skipNBytes(room);
        readExtendedRecords(header);
        return new LasHeader(block, List.copyOf(records), extraFields(header));
    }

    private void checkPoints(LasHeader header) {
        PointFormat format = header.format();
        if (format.id() > PointFormat.LAST) {
            throw damaged("point format " + format.id() + ", where 0 to " + PointFormat.LAST + " exist");
        }
        if (header.pointLength() < format.length() || header.pointLength() > MAX_POINT_LENGTH) {
            throw damaged("points of " + header.pointLength() + " bytes, where format " + format.id() + " takes "
                    + format.length() + " and the limit with extra bytes is " + MAX_POINT_LENGTH);
        }
        if (header.pointCount() < 0) {
            throw damaged(Long.toUnsignedString(header.pointCount()) + " points");
        }
        for (int axis = 0; axis < 3; axis++) {
            if (header.scale(axis) == 0
                    || !Double.isFinite(Math.abs(header.scale(axis)) * 0x1p31 + Math.abs(header.offset(axis)))) {
                throw damaged("a scale of " + header.scale(axis) + " and an offset of " + header.offset(axis) + " for "
                        + "XYZ".charAt(axis));
            }
        }
    }

    // They follow the points, so a second stream fetches them. They may hold the CRS, or COPC's hierarchy.
    private void readExtendedRecords(LasHeader header) throws IOException {
        long start = header.bytes().getLong(LasHeader.EXTENDED_RECORDS_START);
        int count = header.bytes().getInt(LasHeader.EXTENDED_RECORD_COUNT);
        if (header.minorVersion() == 3) {
            start = header.bytes().getLong(LasHeader.WAVEFORM_START);
            count = (header.globalEncoding() & LasHeader.EXTERNAL_WAVEFORM_BIT) == 0 ? 1 : 0;
        }
        if (count == 0 || start < header.pointsStart()) {
            return;
        }
        try (InputFile again = InputFile.open(path)) {
            long pointBytes = again.length() - header.pointsStart();
            if (again.length() >= 0
                    && !header.isCompressed()
                    && pointBytes / header.pointLength() < header.pointCount()) {
                throw FileErrors.truncated(path, header.pointCount(), pointBytes / header.pointLength());
            }
            if (again.length() >= 0 && start > again.length()) {
                throw new EOFException();
            }
            again.stream().skipNBytes(start);
            readRecords(again.stream(), count, true, again.length() < 0 ? Long.MAX_VALUE : again.length() - start);
        } catch (EOFException e) {
            throw FileErrors.cutShort(path, "the records after its points are");
        }
    }

    /** Returns the number of bytes read, which is at most {@code room}. */
    private long readRecords(InputStream stream, int count, boolean extended, long room) throws IOException {
        if (count < 0 || count > MAX_RECORDS) {
            throw damaged(
                    Integer.toUnsignedString(count) + " variable length records, where the limit is " + MAX_RECORDS);
        }
        int headerLength = Vlr.headerLength(extended);
        long used = 0;
        for (int i = 0; i < count; i++) {
            if (!extended && room - used < headerLength) {
                warnings.add(path + " claims " + Text.count(count, "variable length record") + " but has " + i + ".");
                break;
            }
            byte[] head = readFully(stream, headerLength);
            ByteBuffer bytes = LasBytes.wrap(head);
            long length = extended ? bytes.getLong(20) : bytes.getChar(20);
            used += headerLength;
            if (extended && length > room - used) {
                throw new EOFException();
            }
            if (length < 0 || length > room - used) {
                throw damaged("variable length record " + (i + 1) + " a length of " + length
                        + " bytes, which runs into the points");
            }
            used += length;
            String user = LasBytes.text(head, 2, 16);
            int id = bytes.getChar(18);
            if (length > MAX_RECORD_BYTES - recordBytes) {
                stream.skipNBytes(length);
                warnings.add(path + ": its record " + user + " " + id + " of " + Text.count(length, "byte")
                        + " is too large to carry into an output. Keep this file if you need it.");
            } else {
                recordBytes += length;
                String description = LasBytes.text(head, headerLength - 32, 32);
                records.add(new Vlr(user, id, description, readFully(stream, (int) length), extended));
            }
        }
        return used;
    }

    private List<ExtraField> extraFields(LasHeader header) {
        List<ExtraField> fields = new ArrayList<>();
        int room = header.pointLength() - header.format().length();
        for (Vlr record : records) {
            if (!record.is(Vlr.SPECIFICATION, ExtraField.RECORD_ID)) {
                continue;
            }
            for (int end = ExtraField.DESCRIPTOR_BYTES;
                    end <= record.data().length;
                    end += ExtraField.DESCRIPTOR_BYTES) {
                ExtraField field =
                        new ExtraField(Arrays.copyOfRange(record.data(), end - ExtraField.DESCRIPTOR_BYTES, end));
                if (!field.isValid() || field.length() > room) {
                    warnings.add(path + ": the description of its extra bytes does not fit its points from \""
                            + field.name() + "\" on. Those bytes are kept without their names.");
                    return fields;
                }
                room -= field.length();
                fields.add(field);
            }
        }
        return fields;
    }

    private static byte[] readFully(InputStream stream, int count) throws IOException {
        byte[] bytes = stream.readNBytes(count);
        if (bytes.length < count) {
            throw new EOFException();
        }
        return bytes;
    }

    private LeadlineException damaged(String claim) {
        return FileErrors.damaged(path, "its header gives " + claim);
    }
}
