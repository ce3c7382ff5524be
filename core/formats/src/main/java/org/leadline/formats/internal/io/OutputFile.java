package org.leadline.formats.internal.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

/** An output that is being written under a hidden name until its {@link Outputs} commits. */
public final class OutputFile {
    private static final long FLUSH_BYTES = 1 << 25;

    private final Path target;
    private final Path staged;
    private final FileChannel channel;
    private CompletableFuture<?> flushing = CompletableFuture.completedFuture(true);
    private long unflushed;

    OutputFile(Path target, Path staged) throws IOException {
        this.target = target;
        this.staged = staged;
        channel = FileChannel.open(staged, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        isLockedByAnother(channel);
    }

    /** Whether a staged file's writer is alive, on whatever machine. */
    static boolean isInUse(Path staged) {
        try (FileChannel other = FileChannel.open(staged, StandardOpenOption.WRITE)) {
            return isLockedByAnother(other);
        } catch (IOException notOurs) {
            return true;
        }
    }

    /** Takes the lock if it is free. It lies past any end, where it hinders no library that writes the file. */
    private static boolean isLockedByAnother(FileChannel file) {
        try {
            return file.tryLock(Long.MAX_VALUE - 1, 1, false) == null;
        } catch (IOException | UnsupportedOperationException noLocksHere) {
            return false;
        }
    }

    /** The name that the file will have. */
    public Path target() {
        return target;
    }

    public long size() {
        try {
            return channel.size();
        } catch (IOException e) {
            throw FileErrors.writing(target, e);
        }
    }

    public void append(String text) {
        append(text.getBytes(StandardCharsets.UTF_8));
    }

    public void append(byte[] bytes) {
        writeAt(size(), bytes);
    }

    public void writeAt(long position, byte[] bytes) {
        try {
            ByteBuffer buffer = ByteBuffer.wrap(bytes);
            while (buffer.hasRemaining()) {
                channel.write(buffer, position + buffer.position());
            }
            flushAhead(bytes.length);
        } catch (IOException e) {
            throw FileErrors.writing(target, e);
        }
    }

    /** Waits until all of it is on the disk. */
    void force() throws IOException {
        try {
            flushing.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof UncheckedIOException failure
                    ? Objects.requireNonNull(failure.getCause())
                    : new IOException(e);
        }
        channel.force(true);
    }

    /** The disk works beside the processors. A failure is kept, as the system reports it only once. */
    private void flushAhead(int written) {
        unflushed += written;
        if (unflushed > FLUSH_BYTES && flushing.isDone() && !flushing.isCompletedExceptionally()) {
            unflushed = 0;
            flushing = CompletableFuture.runAsync(
                    () -> {
                        try {
                            channel.force(false);
                        } catch (IOException e) {
                            throw new UncheckedIOException(e);
                        }
                    },
                    task -> {
                        Thread thread = new Thread(task, "leadline-flush");
                        thread.setDaemon(true);
                        thread.start();
                    });
        }
    }

    /** Its hidden name, for a library that opens files itself. */
    public Path staged() {
        return staged;
    }

    FileChannel channel() {
        return channel;
    }
}
