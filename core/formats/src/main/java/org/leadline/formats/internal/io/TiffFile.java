package org.leadline.formats.internal.io;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import org.leadline.geometry.LeadlineException;

/** The structure of a TIFF or BigTIFF file. Decoders fill what is missing of one with zeros, and say nothing. */
public final class TiffFile {
    private static final int CLASSIC = 42;
    private static final int BIG = 43;
    private static final Set<Integer> OFFSET_TAGS = Set.of(273, 324);
    private static final Set<Integer> BYTE_COUNT_TAGS = Set.of(279, 325);
    private static final int[] BYTES_OF_TYPE = {0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 0, 0, 8, 8, 8};

    private record Values(long start, long count, int bytes) {}

    private final FileChannel channel;
    private final long length;
    private ByteOrder order = ByteOrder.BIG_ENDIAN;
    private int word = Integer.BYTES;

    private TiffFile(FileChannel channel) throws IOException {
        this.channel = channel;
        length = channel.size();
    }

    /** Refuses a TIFF whose directories, values, strips or tiles reach past its end. Any other file passes. */
    public static void requireWhole(Path path) {
        try (FileChannel channel = FileChannel.open(path)) {
            new TiffFile(channel).check();
        } catch (EOFException e) {
            throw new LeadlineException(path + " is truncated. Copy it again.", e);
        } catch (IOException e) {
            throw FileErrors.reading(path, e);
        }
    }

    private void check() throws IOException {
        order = number(0, 1) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
        long version = number(2, Short.BYTES);
        if (version != CLASSIC && version != BIG) {
            return;
        }
        word = version == BIG ? Long.BYTES : Integer.BYTES;
        Set<Long> seen = new HashSet<>();
        long directory = number(word, word);
        while (directory != 0 && seen.add(directory)) {
            directory = checkDirectory(directory);
        }
    }

    /** Returns where the next one starts. */
    private long checkDirectory(long start) throws IOException {
        int countBytes = word == Long.BYTES ? Long.BYTES : Short.BYTES;
        Values offsets = new Values(0, 0, 0);
        Values sizes = offsets;
        long entry = start + countBytes;
        for (long left = number(start, countBytes); left > 0; left--, entry += 4 + 2L * word) {
            int tag = (int) number(entry, Short.BYTES);
            int type = (int) number(entry + 2, Short.BYTES);
            int bytes = type < BYTES_OF_TYPE.length ? BYTES_OF_TYPE[type] : 0;
            long count = number(entry + 4, word);
            long field = entry + 4 + word;
            Values values = new Values(count * bytes <= word ? field : number(field, word), count, bytes);
            require(values.start, count * bytes);
            offsets = OFFSET_TAGS.contains(tag) && bytes > 0 ? values : offsets;
            sizes = BYTE_COUNT_TAGS.contains(tag) && bytes > 0 ? values : sizes;
        }
        for (long i = 0; i < Math.min(offsets.count, sizes.count); i++) {
            require(
                    number(offsets.start + i * offsets.bytes, offsets.bytes),
                    number(sizes.start + i * sizes.bytes, sizes.bytes));
        }
        return number(entry, word);
    }

    private void require(long start, long bytes) throws EOFException {
        if (start < 0 || bytes < 0 || bytes > length - start) {
            throw new EOFException();
        }
    }

    private long number(long at, int bytes) throws IOException {
        require(at, bytes);
        ByteBuffer buffer = ByteBuffer.allocate(bytes).order(order);
        while (buffer.hasRemaining()) {
            if (channel.read(buffer, at + buffer.position()) < 0) {
                throw new EOFException();
            }
        }
        return switch (bytes) {
            case 1 -> Byte.toUnsignedLong(buffer.get(0));
            case Short.BYTES -> buffer.getChar(0);
            case Integer.BYTES -> Integer.toUnsignedLong(buffer.getInt(0));
            default -> buffer.getLong(0);
        };
    }
}
