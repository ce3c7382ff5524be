package org.leadline.formats.internal.pcd;

import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.cloud.ValueType;
import org.leadline.formats.internal.fields.Rows;
import org.leadline.formats.internal.io.FileErrors;
import org.leadline.formats.internal.io.InputFile;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.internal.Text;
import org.leadline.geometry.internal.scratch.ScratchFile;

/**
 * The rows of a binary_compressed file. It packs one field of all points after another, so no row is whole until all is
 * unpacked: into memory if that is small, and otherwise into a temporary file.
 */
final class CompressedRows implements Rows {
    private static final int MOST_BYTES_IN_MEMORY = 4 << 20;

    private final Path path;
    private final List<PcdHeader.Entry> entries;
    private final long points;
    private final int rowLength;
    private final boolean storesPadding;
    private byte[] memory = new byte[0];
    private @Nullable ScratchFile spill;
    private long done;

    CompressedRows(InputFile file, InputStream stream, PcdHeader header) {
        path = file.path();
        entries = header.entries();
        points = header.points();
        rowLength = entries.stream().mapToInt(PcdHeader.Entry::bytes).sum();
        int padding = entries.stream()
                .filter(PcdHeader.Entry::isPadding)
                .mapToInt(PcdHeader.Entry::bytes)
                .sum();
        try {
            byte[] sizes = stream.readNBytes(2 * Integer.BYTES);
            if (sizes.length < 2 * Integer.BYTES && points > 0) {
                throw new EOFException();
            }
            sizes = Arrays.copyOf(sizes, 2 * Integer.BYTES);
            long packed = ValueType.U32.bitsAt(sizes, 0);
            long unpacked = ValueType.U32.bitsAt(sizes, Integer.BYTES);
            storesPadding = unpacked == points * rowLength;
            if (!(storesPadding || unpacked == points * (rowLength - padding)) || unpacked > packed * Lzf.MAX_RATIO) {
                throw FileErrors.damaged(
                        path, "the sizes of its compressed data do not fit its " + Text.count(points, "point"));
            }
            if (file.length() >= 0 && packed > file.length()) {
                throw new EOFException();
            }
            unpack(stream, packed, unpacked);
            // A gzip file's checksum is at its end.
            stream.transferTo(OutputStream.nullOutputStream());
        } catch (IOException e) {
            close();
            throw FileErrors.reading(path, e);
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    private void unpack(InputStream stream, long packed, long unpacked) throws IOException {
        boolean small = unpacked <= MOST_BYTES_IN_MEMORY;
        ByteArrayOutputStream held = new ByteArrayOutputStream(small ? (int) unpacked : 0);
        if (!Lzf.unpack(stream, packed, small ? held : spillStream(), unpacked)) {
            throw FileErrors.damaged(path, "its compressed data do not unpack to its " + Text.count(points, "point"));
        }
        memory = held.toByteArray();
    }

    @Override
    public @Nullable Block next() {
        int count = (int) Math.min(Rows.perBlock(rowLength), points - done);
        if (count == 0) {
            return null;
        }
        byte[] rows = new byte[count * rowLength];
        long columnStart = 0;
        int offset = 0;
        for (PcdHeader.Entry entry : entries) {
            int width = entry.bytes();
            if (storesPadding || !entry.isPadding()) {
                byte[] column = read(columnStart + done * width, count * width);
                for (int i = 0; i < count; i++) {
                    System.arraycopy(column, i * width, rows, i * rowLength + offset, width);
                }
                columnStart += points * width;
            }
            offset += width;
        }
        done += count;
        return new Block(count, () -> rows);
    }

    private byte[] read(long start, int length) {
        return spill == null
                ? Arrays.copyOfRange(memory, (int) start, (int) start + length)
                : spill.read(start, length);
    }

    private LeadlineException noRoom(IOException cause) {
        return new LeadlineException(
                path + " could not be unpacked in " + System.getProperty("java.io.tmpdir")
                        + ". Make room there, or name another folder with JAVA_OPTS=-Djava.io.tmpdir=FOLDER.",
                cause);
    }

    @Override
    public double progress() {
        return points == 0 ? 1 : (double) done / (double) points;
    }

    @Override
    public void close() {
        if (spill != null) {
            spill.close();
        }
    }

    /** Fills the temporary file, whose failures must not be blamed on the input. */
    private OutputStream spillStream() {
        ScratchFile file = ScratchFile.temporary(this::noRoom);
        spill = file;
        return new OutputStream() {
            @Override
            public void write(int value) {
                write(new byte[] {(byte) value}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int from, int length) {
                file.append(ByteBuffer.wrap(bytes, from, length));
            }
        };
    }
}
