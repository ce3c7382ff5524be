package org.leadline.products.internal.filter;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.io.FileErrors;
import org.leadline.formats.internal.io.Spill;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.internal.PointBatch;
import org.leadline.geometry.internal.Text;

/**
 * Decides which points are strays and which are thinned away. Places go to a scratch file and come back in heaps of
 * whole blocks of cubes, so memory does not grow with the cloud. Points are known by their number in the stream.
 */
// Every buffer here is a whole array.
@SuppressWarnings("ByteBufferBackingArray")
public final class Sieve implements AutoCloseable {
    /** What becomes of a point. */
    public enum Verdict {
        KEPT,
        STRAY,
        THINNED
    }

    private static final Verdict[] VERDICTS = Verdict.values();
    private static final int RECORD_BYTES = 32;
    private static final int HEAP_POINTS = 60_000;
    private static final int BLOCK_BITS = 5;
    private static final int PROBES = 2000;
    private static final int FINEST = -12;
    private static final int SIZES = 26;
    private static final double CROWDED_SHARE = 0.95;

    private record Cube(long x, long y, long z) {
        static Cube of(ByteBuffer block, int at, double size) {
            return new Cube(
                    (long) Math.floor(block.getDouble(at) / size),
                    (long) Math.floor(block.getDouble(at + 8) / size),
                    (long) Math.floor(block.getDouble(at + 16) / size));
        }

        /** One of the 27 cubes around and including this one, which is the first. */
        Cube neighbour(int index) {
            int turned = (index + 13) % 27;
            return new Cube(x + turned % 3 - 1, y + turned / 3 % 3 - 1, z + turned / 9 - 1);
        }

        Cube block() {
            return new Cube(x >> BLOCK_BITS, y >> BLOCK_BITS, z >> BLOCK_BITS);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Cube cube && x == cube.x && y == cube.y && z == cube.z;
        }

        // The default collides all over a lattice.
        @Override
        public int hashCode() {
            long mixed = x * 0x9E3779B97F4A7C15L + y * 0xC2B2AE3D27D4EB4FL + z * 0x165667B19E3779F9L;
            return Long.hashCode((mixed ^ (mixed >>> 29)) * 0xBF58476D1CE4E5B9L);
        }
    }

    private interface Visitor {
        void visit(ByteBuffer block, int at);
    }

    private final Path beside;
    private final Spill<Integer> places;
    private final ByteBuffer record = ByteBuffer.allocate(RECORD_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    private final ByteBuffer probes = ByteBuffer.allocate(PROBES * RECORD_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    private final SplittableRandom random = new SplittableRandom(1);
    private ByteBuffer verdicts = ByteBuffer.allocate(0);
    private long count;

    public Sieve(Path beside) {
        this.beside = beside;
        places = new Spill<>(beside);
    }

    /** Takes the next points. Those that are {@code exempt} are kept, and count for nothing. */
    public void add(PointBatch batch, IntPredicate exempt) {
        for (int i = 0; i < batch.size; i++, count++) {
            if (!exempt.test(i)) {
                long seen = places.count(0);
                record.clear()
                        .putDouble(batch.x[i])
                        .putDouble(batch.y[i])
                        .putDouble(batch.z[i])
                        .putLong(count);
                places.add(0, record.array(), 0, RECORD_BYTES);
                long slot = seen < PROBES ? seen : random.nextLong(seen + 1);
                if (slot < PROBES) {
                    probes.put((int) slot * RECORD_BYTES, record.array());
                }
            }
        }
    }

    /** Once all points are in, and before any is judged. */
    public void seal() {
        if (count / 4 >= Integer.MAX_VALUE) {
            throw new LeadlineException(Text.count(count, "point") + " are more than can be sifted at once. Export"
                    + " the survey in parts.");
        }
        try (FileChannel channel = Spill.scratchBeside(beside)) {
            verdicts = channel.map(FileChannel.MapMode.READ_WRITE, 0, count / 4 + 1);
        } catch (IOException e) {
            throw FileErrors.writing(beside, e);
        }
    }

    public Verdict verdict(long point) {
        return VERDICTS[(verdicts.get((int) (point / 4)) >> (2 * (int) (point % 4))) & 3];
    }

    /** The smallest power of two at which most points have that many others in their own cube. */
    public double naturalCube(int neighbours) {
        int used = (int) Math.min(PROBES, places.count(0));
        List<Map<Cube, long[]>> counts = new ArrayList<>();
        for (int level = 0; level < SIZES; level++) {
            Map<Cube, long[]> cubes = new HashMap<>();
            for (int i = 0; i < used; i++) {
                cubes.put(Cube.of(probes, i * RECORD_BYTES, sizeAt(level)), new long[1]);
            }
            counts.add(cubes);
        }
        forEach(places, 0, (block, at) -> {
            for (int level = SIZES - 1; level >= 0; level--) {
                long[] inCube = counts.get(level).get(Cube.of(block, at, sizeAt(level)));
                if (inCube == null) {
                    return;
                }
                inCube[0]++;
            }
        });
        for (int level = 0; level < SIZES; level++) {
            int crowded = 0;
            for (int i = 0; i < used; i++) {
                long[] inCube = counts.get(level).get(Cube.of(probes, i * RECORD_BYTES, sizeAt(level)));
                crowded += inCube != null && inCube[0] > neighbours ? 1 : 0;
            }
            if (crowded >= CROWDED_SHARE * used) {
                return sizeAt(level);
            }
        }
        return sizeAt(SIZES - 1);
    }

    private static double sizeAt(int level) {
        return Math.scalb(1.0, FINEST + level);
    }

    /** A stray has fewer than {@code neighbours} other points in its cube and the 26 around it. */
    public void findStrays(double size, int neighbours) {
        int heapCount = heapCount();
        try (Spill<Integer> heaps = new Spill<>(beside)) {
            int[] owners = new int[8];
            forEach(places, 0, (block, at) -> {
                Cube cube = Cube.of(block, at, size);
                // The corners of its neighbourhood lie in every block that needs to know of it.
                for (int i = 0; i < owners.length; i++) {
                    owners[i] = heapOf(
                            new Cube(cube.x + 2L * (i & 1) - 1, cube.y + (i & 2) - 1, cube.z + (i & 4) / 2 - 1),
                            heapCount);
                    int same = 0;
                    while (owners[same] != owners[i]) {
                        same++;
                    }
                    if (same == i) {
                        heaps.add(owners[i], block.array(), at, RECORD_BYTES);
                    }
                }
            });
            for (int heap : heaps.keys()) {
                Map<Cube, Long> counts = new HashMap<>();
                forEach(heaps, heap, (block, at) -> counts.merge(Cube.of(block, at, size), 1L, Long::sum));
                forEach(heaps, heap, (block, at) -> {
                    Cube cube = Cube.of(block, at, size);
                    long others = -1;
                    for (int i = 0; i < 27 && others < neighbours; i++) {
                        others += counts.getOrDefault(cube.neighbour(i), 0L);
                    }
                    if (others < neighbours && heapOf(cube, heapCount) == heap) {
                        mark(block.getLong(at + 24), Verdict.STRAY);
                    }
                });
            }
        }
    }

    /** Keeps the first point in each cube. Strays are kept, and take no cube. */
    public void thin(double size) {
        int heapCount = heapCount();
        try (Spill<Integer> heaps = new Spill<>(beside)) {
            forEach(
                    places,
                    0,
                    (block, at) ->
                            heaps.add(heapOf(Cube.of(block, at, size), heapCount), block.array(), at, RECORD_BYTES));
            for (int heap : heaps.keys()) {
                Set<Cube> taken = new HashSet<>();
                forEach(heaps, heap, (block, at) -> {
                    long point = block.getLong(at + 24);
                    if (verdict(point) == Verdict.KEPT && !taken.add(Cube.of(block, at, size))) {
                        mark(point, Verdict.THINNED);
                    }
                });
            }
        }
    }

    private int heapCount() {
        return (int) (places.count(0) / HEAP_POINTS + 1);
    }

    private static int heapOf(Cube cube, int heapCount) {
        return Math.floorMod(cube.block().hashCode(), heapCount);
    }

    private void mark(long point, Verdict verdict) {
        int at = (int) (point / 4);
        verdicts.put(at, (byte) (verdicts.get(at) | ((verdict == Verdict.STRAY ? 1 : 2) << (2 * (int) (point % 4)))));
    }

    private static void forEach(Spill<Integer> spill, int heap, Visitor visitor) {
        spill.read(heap, block -> {
            for (int at = 0; at < block.limit(); at += RECORD_BYTES) {
                visitor.visit(block, at);
            }
        });
    }

    @Override
    public void close() {
        places.close();
    }
}
