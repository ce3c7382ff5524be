package org.leadline.products.internal.filter;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import org.leadline.formats.internal.io.Outputs;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.internal.PointBatch;
import org.leadline.geometry.internal.Text;
import org.leadline.geometry.internal.Voxel;
import org.leadline.geometry.internal.scratch.ScratchFile;
import org.leadline.geometry.internal.scratch.Spill;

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
        places = new Spill<>(Outputs.scratchBeside(beside));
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
        try (ScratchFile file = Outputs.scratchBeside(beside)) {
            verdicts = file.map(count / 4 + 1);
        }
    }

    public Verdict verdict(long point) {
        return VERDICTS[(verdicts.get((int) (point / 4)) >> (2 * (int) (point % 4))) & 3];
    }

    /** The smallest power of two at which most points have that many others in their own cube. */
    public double naturalCube(int neighbours) {
        int used = (int) Math.min(PROBES, places.count(0));
        List<Map<Voxel, long[]>> counts = new ArrayList<>();
        for (int level = 0; level < SIZES; level++) {
            Map<Voxel, long[]> cubes = new HashMap<>();
            for (int i = 0; i < used; i++) {
                cubes.put(cubeAt(probes, i * RECORD_BYTES, sizeAt(level)), new long[1]);
            }
            counts.add(cubes);
        }
        forEach(places, 0, (block, at) -> {
            for (int level = SIZES - 1; level >= 0; level--) {
                long[] inCube = counts.get(level).get(cubeAt(block, at, sizeAt(level)));
                if (inCube == null) {
                    return;
                }
                inCube[0]++;
            }
        });
        for (int level = 0; level < SIZES; level++) {
            int crowded = 0;
            for (int i = 0; i < used; i++) {
                long[] inCube = counts.get(level).get(cubeAt(probes, i * RECORD_BYTES, sizeAt(level)));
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
        try (Spill<Integer> heaps = new Spill<>(Outputs.scratchBeside(beside))) {
            int[] owners = new int[8];
            forEach(places, 0, (block, at) -> {
                Voxel cube = cubeAt(block, at, size);
                // The corners of its neighbourhood lie in every block that needs to know of it.
                for (int i = 0; i < owners.length; i++) {
                    owners[i] = heapOf(cube.plus(2L * (i & 1) - 1, (i & 2) - 1, (i & 4) / 2 - 1), heapCount);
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
                Map<Voxel, Long> counts = new HashMap<>();
                forEach(heaps, heap, (block, at) -> counts.merge(cubeAt(block, at, size), 1L, Long::sum));
                forEach(heaps, heap, (block, at) -> {
                    Voxel cube = cubeAt(block, at, size);
                    long others = -1;
                    for (int i = 0; i < 27 && others < neighbours; i++) {
                        others += counts.getOrDefault(neighbour(cube, i), 0L);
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
        try (Spill<Integer> heaps = new Spill<>(Outputs.scratchBeside(beside))) {
            forEach(places, 0, (block, at) -> {
                heaps.add(heapOf(cubeAt(block, at, size), heapCount), block.array(), at, RECORD_BYTES);
            });
            for (int heap : heaps.keys()) {
                Set<Voxel> taken = new HashSet<>();
                forEach(heaps, heap, (block, at) -> {
                    long point = block.getLong(at + 24);
                    if (verdict(point) == Verdict.KEPT && !taken.add(cubeAt(block, at, size))) {
                        mark(point, Verdict.THINNED);
                    }
                });
            }
        }
    }

    private static Voxel cubeAt(ByteBuffer block, int at, double size) {
        return Voxel.of(block.getDouble(at), block.getDouble(at + 8), block.getDouble(at + 16), size);
    }

    /** One of the 27 cubes around and including this one, which is the first. */
    private static Voxel neighbour(Voxel cube, int index) {
        int turned = (index + 13) % 27;
        return cube.plus(turned % 3 - 1, turned / 3 % 3 - 1, turned / 9 - 1);
    }

    private int heapCount() {
        return (int) (places.count(0) / HEAP_POINTS + 1);
    }

    private static int heapOf(Voxel cube, int heapCount) {
        return Math.floorMod(cube.coarser(BLOCK_BITS).hashCode(), heapCount);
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
