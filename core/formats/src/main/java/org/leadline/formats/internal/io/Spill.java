package org.leadline.formats.internal.io;

import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;

/** Records of one length, sorted into heaps by key in one scratch file. Memory grows with the keys alone. */
public final class Spill<K> implements AutoCloseable {
    private static final int BUFFERED_BYTES = 2 << 20;
    private static final int LINK_BYTES = Long.BYTES + Integer.BYTES;

    /** A chain of blocks, each of which starts with the place of the next and its own length. */
    private static final class Heap {
        private ByteArrayOutputStream pending = new ByteArrayOutputStream(0);
        private long first = -1;
        private long last = -1;
        private long count;
    }

    private final Path folder;
    private final FileChannel channel;
    private final Map<K, Heap> heaps = new LinkedHashMap<>();
    private int buffered;
    private long size;

    /** The scratch file is beside {@code output}. */
    public Spill(Path output) {
        folder = folderOf(output);
        channel = scratchBeside(output);
    }

    /** A file that the system removes once it is closed, or its process ends. */
    public static FileChannel scratchBeside(Path output) {
        Path folder = folderOf(output);
        try {
            return FileChannel.open(
                    folder.resolve(".leadline-" + UUID.randomUUID() + ".scratch"),
                    StandardOpenOption.CREATE_NEW,
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
        } catch (IOException e) {
            throw FileErrors.writing(folder, e);
        }
    }

    private static Path folderOf(Path output) {
        Path folder = output.toAbsolutePath();
        while (folder.getParent() != null && !Files.isDirectory(folder)) {
            folder = folder.getParent();
        }
        return folder;
    }

    /** Adds one record. */
    public void add(K key, byte[] bytes, int start, int length) {
        Heap heap = heaps.computeIfAbsent(key, unused -> new Heap());
        heap.pending.write(bytes, start, length);
        heap.count++;
        buffered += length;
        if (buffered > BUFFERED_BYTES) {
            flush();
        }
    }

    public List<K> keys() {
        return List.copyOf(heaps.keySet());
    }

    public long count(K key) {
        Heap heap = heaps.get(key);
        return heap == null ? 0 : heap.count;
    }

    /** Hands over a heap in blocks of whole records, each an array of its own, in the order in which they were added. */
    public void read(K key, Consumer<ByteBuffer> blocks) {
        flush();
        Heap heap = heaps.get(key);
        for (long at = heap == null ? -1 : heap.first; at >= 0; ) {
            ByteBuffer link = readAt(at, LINK_BYTES);
            blocks.accept(readAt(at + LINK_BYTES, link.getInt(Long.BYTES)).order(ByteOrder.LITTLE_ENDIAN));
            at = link.getLong(0);
        }
    }

    private void flush() {
        if (buffered == 0) {
            return;
        }
        for (Heap heap : heaps.values()) {
            int length = heap.pending.size();
            if (length > 0) {
                writeAt(
                        size,
                        ByteBuffer.allocate(LINK_BYTES + length)
                                .putLong(-1)
                                .putInt(length)
                                .put(heap.pending.toByteArray()));
                if (heap.last < 0) {
                    heap.first = size;
                } else {
                    writeAt(heap.last, ByteBuffer.allocate(Long.BYTES).putLong(size));
                }
                heap.last = size;
                heap.pending = new ByteArrayOutputStream(0);
                size += LINK_BYTES + length;
            }
        }
        buffered = 0;
    }

    private void writeAt(long position, ByteBuffer bytes) {
        try {
            bytes.flip();
            while (bytes.hasRemaining()) {
                channel.write(bytes, position + bytes.position());
            }
        } catch (IOException e) {
            throw FileErrors.writing(folder, e);
        }
    }

    private ByteBuffer readAt(long position, int length) {
        ByteBuffer bytes = ByteBuffer.allocate(length);
        try {
            while (bytes.hasRemaining()) {
                if (channel.read(bytes, position + bytes.position()) < 0) {
                    throw new EOFException("a scratch file was cut short");
                }
            }
        } catch (IOException e) {
            throw FileErrors.reading(folder, e);
        }
        return bytes.flip();
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException e) {
            throw FileErrors.writing(folder, e);
        }
    }
}
