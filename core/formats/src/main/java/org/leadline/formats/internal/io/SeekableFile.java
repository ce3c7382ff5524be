package org.leadline.formats.internal.io;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.internal.scratch.ScratchFile;

/** A file that many threads read at places of their own. A gzipped one is first unpacked to a temporary file. */
public final class SeekableFile implements AutoCloseable {
    private final Path path;
    private final FileChannel channel;
    private final long size;

    private SeekableFile(Path path, FileChannel channel) throws IOException {
        this.path = path;
        this.channel = channel;
        size = channel.size();
    }

    public static SeekableFile open(Path path) {
        try (InputFile file = InputFile.open(path)) {
            return new SeekableFile(path, file.length() < 0 ? unpack(file) : FileChannel.open(path));
        } catch (IOException e) {
            throw FileErrors.reading(path, e);
        }
    }

    private static FileChannel unpack(InputFile file) throws IOException {
        FileChannel copy = ScratchFile.temporary(cause -> new LeadlineException(
                        file.path() + " must be unpacked, but " + System.getProperty("java.io.tmpdir")
                                + " is not writable. Unpack it with gunzip first.",
                        cause))
                .channel();
        try {
            file.stream().transferTo(Channels.newOutputStream(copy));
            return copy;
        } catch (IOException e) {
            copy.close();
            throw e;
        }
    }

    public Path path() {
        return path;
    }

    public long size() {
        return size;
    }

    public ByteBuffer read(long position, int count) {
        ByteBuffer bytes = ByteBuffer.allocate(count).order(ByteOrder.LITTLE_ENDIAN);
        read(position, bytes);
        return bytes.flip();
    }

    /** Fills a buffer that is at its start. */
    public void read(long position, ByteBuffer target) {
        try {
            while (target.hasRemaining()) {
                if (channel.read(target, position + target.position()) < 0) {
                    throw new EOFException();
                }
            }
        } catch (IOException e) {
            throw FileErrors.reading(path, e);
        }
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException e) {
            throw FileErrors.reading(path, e);
        }
    }
}
