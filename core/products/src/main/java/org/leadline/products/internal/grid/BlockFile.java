package org.leadline.products.internal.grid;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.DoubleConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.io.FileErrors;
import org.leadline.geometry.internal.scratch.ScratchFile;

/** A grid in a scratch file beside an output: first its sums, then its cells. Memory holds an index and a few blocks. */
public final class BlockFile implements Cells, AutoCloseable {
    private static final int CACHED_BLOCKS = 26;
    private static final int LINK_BYTES = Long.BYTES + Integer.BYTES;
    private static final int BLOCK_BYTES = Band.values().length * BlockKey.CELLS * Float.BYTES;

    private final ScratchFile file;
    /** Each block's latest sums, which start with the place of those before. */
    private final Map<BlockKey, Long> latestSums = new HashMap<>();

    private final TreeMap<BlockKey, Long> blocks = new TreeMap<>();
    private final Map<BlockKey, float[][]> cache = new LinkedHashMap<>(CACHED_BLOCKS, 1, true);

    public BlockFile(Path output) {
        file = ScratchFile.in(
                output.toAbsolutePath().resolveSibling(".").normalize(), cause -> FileErrors.writing(output, cause));
    }

    public void add(BlockKey key, CellSums sums) {
        ByteBuffer bytes = ByteBuffer.allocate(LINK_BYTES + sums.rows().length * Long.BYTES);
        long before = latestSums.getOrDefault(key, -1L);
        bytes.putLong(before).putInt(sums.rows().length).asLongBuffer().put(sums.rows());
        latestSums.put(key, file.append(bytes.clear()));
    }

    public int blocksWithSums() {
        return latestSums.size();
    }

    /** The scratch space that {@link #finish} will take. */
    public long bytesToFinish() {
        return (long) latestSums.size() * BLOCK_BYTES;
    }

    /** Turns the sums into cells. */
    public void finish(double cellArea, DoubleConsumer progress) {
        forEachSum((key, sums) -> {
            put(key, sums.bands(cellArea));
            progress.accept((double) blocks.size() / latestSums.size());
        });
    }

    /** Hands over each block's sums, merged. */
    public void forEachSum(BiConsumer<BlockKey, CellSums> action) {
        for (BlockKey key : new TreeSet<>(latestSums.keySet())) {
            UnaryOperator<Long> earlier = at -> read(at, LINK_BYTES).getLong();
            Stream<Long> places = Stream.iterate(latestSums.get(key), at -> at >= 0, earlier);
            action.accept(key, CellSums.merge(places.map(this::sumsAt).iterator()));
        }
    }

    public void put(BlockKey key, float[][] bands) {
        ByteBuffer bytes = ByteBuffer.allocate(BLOCK_BYTES);
        for (Band band : Band.values()) {
            bytes.asFloatBuffer().put(band.index * BlockKey.CELLS, bands[band.index]);
        }
        blocks.put(key, file.append(bytes.clear()));
        cache.remove(key);
    }

    public NavigableSet<BlockKey> keys() {
        return blocks.navigableKeySet();
    }

    /** Whether a square of a block's size, with this south-west cell, meets any block. */
    public boolean touches(long column, long row) {
        return IntStream.range(0, 4)
                .anyMatch(corner -> blocks.containsKey(BlockKey.ofCell(
                        column + (corner & 1) * (BlockKey.SIDE - 1L), row + (corner >> 1) * (BlockKey.SIDE - 1L))));
    }

    @Override
    public float @Nullable [][] block(BlockKey key) {
        Long at = blocks.get(key);
        float[][] bands = cache.get(key);
        if (at != null && bands == null) {
            ByteBuffer bytes = read(at, BLOCK_BYTES);
            bands = new float[Band.values().length][BlockKey.CELLS];
            for (Band band : Band.values()) {
                bytes.asFloatBuffer().get(band.index * BlockKey.CELLS, bands[band.index]);
            }
            cache.put(key, bands);
            if (cache.size() > CACHED_BLOCKS) {
                cache.remove(cache.keySet().iterator().next());
            }
        }
        return bands;
    }

    @Override
    public void close() {
        file.close();
    }

    private CellSums sumsAt(long at) {
        long[] rows = new long[read(at, LINK_BYTES).getInt(Long.BYTES)];
        read(at + LINK_BYTES, rows.length * Long.BYTES).asLongBuffer().get(rows);
        return new CellSums(rows);
    }

    private ByteBuffer read(long at, int length) {
        return ByteBuffer.wrap(file.read(at, length));
    }
}
