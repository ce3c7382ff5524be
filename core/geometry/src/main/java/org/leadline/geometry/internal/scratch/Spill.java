package org.leadline.geometry.internal.scratch;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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

    private final ScratchFile file;
    private final Map<K, Heap> heaps = new LinkedHashMap<>();
    private int buffered;

    /** Takes over an empty file. */
    public Spill(ScratchFile file) {
        this.file = file;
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

    /** Hands over a heap in the order of adding, in blocks of whole records that are each an array of their own. */
    public void read(K key, Consumer<ByteBuffer> blocks) {
        flush();
        Heap heap = heaps.get(key);
        for (long at = heap == null ? -1 : heap.first; at >= 0; ) {
            ByteBuffer link = ByteBuffer.wrap(file.read(at, LINK_BYTES));
            blocks.accept(ByteBuffer.wrap(file.read(at + LINK_BYTES, link.getInt(Long.BYTES)))
                    .order(ByteOrder.LITTLE_ENDIAN));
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
                ByteBuffer link =
                        ByteBuffer.allocate(LINK_BYTES + length).putLong(-1).putInt(length);
                long start = file.append(link.put(heap.pending.toByteArray()).flip());
                if (heap.last < 0) {
                    heap.first = start;
                } else {
                    file.write(heap.last, ByteBuffer.allocate(Long.BYTES).putLong(0, start));
                }
                heap.last = start;
                heap.pending = new ByteArrayOutputStream(0);
            }
        }
        buffered = 0;
    }

    @Override
    public void close() {
        file.close();
    }
}
