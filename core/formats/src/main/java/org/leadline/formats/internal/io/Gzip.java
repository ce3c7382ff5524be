package org.leadline.formats.internal.io;

import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.zip.Deflater;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/** Pieces of a gzip file. Members may follow one another, so each can be packed on its own thread. */
public final class Gzip {
    private Gzip() {}

    public static boolean isNamedBy(Path path) {
        return path.toString().matches("(?is).*\\.gz");
    }

    public static byte[] member(byte[] bytes) {
        return member(bytes, Deflater.DEFAULT_COMPRESSION);
    }

    /** A member whose length depends only on the number of bytes, so that it can be written over later. */
    public static byte[] storedMember(byte[] bytes) {
        return member(bytes, Deflater.NO_COMPRESSION);
    }

    private static byte[] member(byte[] bytes, int level) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream gzip = new LevelledStream(packed, level)) {
            gzip.write(bytes);
        } catch (IOException e) {
            throw new IllegalStateException("writing to memory failed", e);
        }
        return packed.toByteArray();
    }

    /** Unpacks a file's bytes, and fails wherever within a member they are cut. */
    static InputStream unpacking(InputStream packed, FileChannel file, int bufferBytes) throws IOException {
        return new WholeMembers(packed, file, bufferBytes);
    }

    /** Its superclass takes a member that is cut in its first bytes for padding after the one before. */
    private static final class WholeMembers extends GZIPInputStream {
        // A member's last field, then a header with the longest file name.
        private static final int TAIL_BYTES = 300;

        private final FileChannel file;

        WholeMembers(InputStream packed, FileChannel file, int bufferBytes) throws IOException {
            super(packed, bufferBytes);
            this.file = file;
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            int count = super.read(bytes, offset, length);
            if (count < 0 && startsAnotherMember()) {
                throw new EOFException();
            }
            return count;
        }

        // A member ends with its unpacked length.
        private boolean startsAnotherMember() throws IOException {
            ByteBuffer tail = ByteBuffer.allocate((int) Math.min(TAIL_BYTES, file.size()));
            file.read(tail.order(ByteOrder.LITTLE_ENDIAN), file.size() - tail.capacity());
            for (int end = tail.capacity(); end >= Integer.BYTES; end--) {
                if (tail.getInt(end - Integer.BYTES) == (int) inf.getBytesWritten()) {
                    return end < tail.capacity() && tail.get(end) == (byte) GZIP_MAGIC;
                }
            }
            return false;
        }
    }

    private static final class LevelledStream extends GZIPOutputStream {
        LevelledStream(OutputStream target, int level) throws IOException {
            super(target);
            def.setLevel(level);
        }
    }
}
