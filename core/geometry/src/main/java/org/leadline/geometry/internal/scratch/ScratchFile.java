package org.leadline.geometry.internal.scratch;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.UUID;
import java.util.function.Function;

/** A file that the system removes once it is closed, or its process ends. Its owner words its failures. */
public final class ScratchFile implements AutoCloseable {
    private static final int ZEROS = 1 << 16;

    private interface Access<T> {
        T call() throws IOException;
    }

    private final Function<IOException, RuntimeException> failure;
    private final FileChannel channel;
    private long size;

    private ScratchFile(Access<Path> path, OpenOption creation, Function<IOException, RuntimeException> failure) {
        this.failure = failure;
        channel = checked(() -> FileChannel.open(
                path.call(),
                creation,
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE));
    }

    /** Among the system's temporary files. */
    public static ScratchFile temporary(Function<IOException, RuntimeException> failure) {
        return new ScratchFile(() -> Files.createTempFile("leadline-", ".scratch"), StandardOpenOption.WRITE, failure);
    }

    /** For data as large as an output, whose folder is likelier to have room. */
    public static ScratchFile in(Path folder, Function<IOException, RuntimeException> failure) {
        return new ScratchFile(
                () -> folder.resolve(".leadline-" + UUID.randomUUID() + ".scratch"),
                StandardOpenOption.CREATE_NEW,
                failure);
    }

    /** Takes over a file that another process has filled. */
    public static ScratchFile adopt(Path file, Function<IOException, RuntimeException> failure) {
        ScratchFile adopted = new ScratchFile(() -> file, StandardOpenOption.WRITE, failure);
        adopted.size = adopted.checked(adopted.channel::size);
        return adopted;
    }

    /** The failure of a {@link #temporary} file whose owner has nothing to add. */
    public static UncheckedIOException noSpace(IOException cause) {
        return new UncheckedIOException(
                "no scratch space in " + System.getProperty("java.io.tmpdir") + " (" + cause.getMessage()
                        + "). Free some, or name another folder with JAVA_OPTS=-Djava.io.tmpdir=FOLDER.",
                cause);
    }

    public FileChannel channel() {
        return channel;
    }

    public long size() {
        return size;
    }

    /** Adds the bytes that remain in the buffer, and returns where they start. */
    public long append(ByteBuffer bytes) {
        long start = size;
        write(start, bytes);
        return start;
    }

    public void write(long position, ByteBuffer bytes) {
        long end = position + bytes.remaining();
        while (bytes.hasRemaining()) {
            checked(() -> channel.write(bytes, end - bytes.remaining()));
        }
        size = Math.max(size, end);
    }

    public byte[] read(long position, int length) {
        byte[] bytes = new byte[length];
        ByteBuffer target = ByteBuffer.wrap(bytes);
        while (target.hasRemaining()) {
            if (checked(() -> channel.read(target, position + target.position())) < 0) {
                throw failure.apply(new EOFException("a scratch file was cut short"));
            }
        }
        return bytes;
    }

    /** Makes an empty file so many zeros, as memory that outlives its closing. */
    public ByteBuffer map(long bytes) {
        // Written out first: a full disk is then an exception here, not a crash on some later store.
        ByteBuffer zeros = ByteBuffer.allocate(ZEROS);
        while (size < bytes) {
            append(zeros.clear());
        }
        return checked(() -> channel.map(FileChannel.MapMode.READ_WRITE, 0, bytes));
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException e) {
            throw failure.apply(e);
        }
    }

    private <T> T checked(Access<T> access) {
        try {
            return access.call();
        } catch (IOException e) {
            throw failure.apply(e);
        }
    }
}
