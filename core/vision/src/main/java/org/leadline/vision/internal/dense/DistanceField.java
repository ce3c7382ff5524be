package org.leadline.vision.internal.dense;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Voxel;

/** The signed distance to a surface, kept only near it: the weighted mean of the distances to nearby points' planes. */
public final class DistanceField {
    private static final int BITS = 2;
    private static final int SIDE = 1 << BITS;
    // A voxel holds its weight, then the weighted distance, red, green and blue, and then its support.
    private static final int VALUES = 6;
    private static final int SUPPORT = 5;
    // In voxels. The least reach covers all corners of the cell that a point is in.
    private static final double LEAST_REACH = 2.4;
    private static final double MOST_REACH = 6;
    private static final double REACH_IN_SAMPLES = 4;
    // One point gives at most 1, so that a stray or two make no surface.
    private static final float LEAST_SUPPORT = 2;

    final double voxel;
    private final Map<Voxel, float[]> blocks = new LinkedHashMap<>();

    public DistanceField(double voxel) {
        this.voxel = voxel;
    }

    public void add(Surfel surfel) {
        Vector3 place = surfel.place().times(1 / voxel);
        double reach = Math.max(LEAST_REACH, Math.min(MOST_REACH, REACH_IN_SAMPLES * surfel.size() / voxel));
        Voxel low = Voxel.of(place.minus(new Vector3(reach - 1, reach - 1, reach - 1)), SIDE);
        Voxel high = Voxel.of(place.plus(new Vector3(reach, reach, reach)), SIDE);
        for (long z = low.z(); z <= high.z(); z++) {
            for (long y = low.y(); y <= high.y(); y++) {
                for (long x = low.x(); x <= high.x(); x++) {
                    Voxel block = new Voxel(x, y, z);
                    float[] values = blocks.computeIfAbsent(block, key -> new float[VALUES * SIDE * SIDE * SIDE]);
                    add(values, block.vector().times(SIDE).minus(place), reach, surfel);
                }
            }
        }
    }

    private static void add(float[] block, Vector3 corner, double reach, Surfel surfel) {
        double falloff = 1 / (reach * reach);
        for (int i = 0; i < SIDE * SIDE * SIDE; i++) {
            double x = corner.x() + (i & (SIDE - 1));
            double y = corner.y() + ((i >> BITS) & (SIDE - 1));
            double z = corner.z() + (i >> (2 * BITS));
            double closeness = 1 - (x * x + y * y + z * z) * falloff;
            if (closeness > 0) {
                float weight = (float) (surfel.weight() * closeness * closeness);
                block[VALUES * i] += weight;
                block[VALUES * i + SUPPORT] += (float) (closeness * closeness);
                block[VALUES * i + 1] += weight * (float) surfel.normal().dot(new Vector3(x, y, z));
                for (int band = 0; band < 3; band++) {
                    block[VALUES * i + 2 + band] += weight * Images.band(surfel.colour(), band);
                }
            }
        }
    }

    /** Visits the voxels whose distance is known. */
    void forEach(Consumer<Voxel> sink) {
        blocks.forEach((block, values) -> {
            for (int i = 0; i < SIDE * SIDE * SIDE; i++) {
                if (values[VALUES * i + SUPPORT] >= LEAST_SUPPORT) {
                    sink.accept(new Voxel(
                            SIDE * block.x() + i % SIDE,
                            SIDE * block.y() + i / SIDE % SIDE,
                            SIDE * block.z() + i / (SIDE * SIDE)));
                }
            }
        });
    }

    /** In voxels, positive outside; NaN where it is not known. */
    double distance(Voxel cell) {
        return mean(cell, 1);
    }

    Vector3 levels(Voxel cell) {
        return new Vector3(mean(cell, 2), mean(cell, 3), mean(cell, 4));
    }

    private double mean(Voxel cell, int value) {
        float[] block = blocks.get(cell.coarser(BITS));
        int at = VALUES
                * (int) ((cell.x() & (SIDE - 1)) + SIDE * ((cell.y() & (SIDE - 1)) + SIDE * (cell.z() & (SIDE - 1))));
        return block == null || block[at + SUPPORT] < LEAST_SUPPORT ? Double.NaN : block[at + value] / block[at];
    }
}
