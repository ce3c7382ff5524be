package org.leadline.vision.internal.dense;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Voxel;

/** Merges the views' points, one to a cell, so that memory grows with the surface and not with the overlap. */
public final class DenseCloud {
    // Where a cell's weighted sums are. Places count from the cell's corner.
    private static final int PLACE = 0;
    private static final int NORMAL = 3;
    private static final int COLOUR = 6;
    private static final int SIZE = 9;
    private static final int WEIGHT = 10;

    private final double spacing;
    private final Map<Voxel, float[]> cells = new LinkedHashMap<>();

    public DenseCloud(double spacing) {
        this.spacing = spacing;
    }

    public void add(List<Surfel> surfels) {
        for (Surfel surfel : surfels) {
            Voxel cell = Voxel.of(surfel.place(), spacing);
            float[] sums = cells.computeIfAbsent(cell, key -> new float[WEIGHT + 1]);
            add(sums, PLACE, surfel.place().minus(cell.vector().times(spacing)), surfel.weight());
            add(sums, NORMAL, surfel.normal(), surfel.weight());
            add(sums, COLOUR, Images.levels(surfel.colour()), surfel.weight());
            sums[SIZE] += (float) (surfel.weight() * surfel.size());
            sums[WEIGHT] += (float) surfel.weight();
        }
    }

    public int size() {
        return cells.size();
    }

    public void forEach(Consumer<Surfel> sink) {
        cells.forEach((cell, sums) -> sink.accept(new Surfel(
                mean(sums, PLACE).plus(cell.vector().times(spacing)),
                mean(sums, NORMAL).normalized(),
                Images.colour(mean(sums, COLOUR)),
                sums[SIZE] / sums[WEIGHT],
                sums[WEIGHT])));
    }

    private static void add(float[] sums, int at, Vector3 value, double weight) {
        sums[at] += (float) (weight * value.x());
        sums[at + 1] += (float) (weight * value.y());
        sums[at + 2] += (float) (weight * value.z());
    }

    private static Vector3 mean(float[] sums, int at) {
        return new Vector3(sums[at], sums[at + 1], sums[at + 2]).times(1.0 / sums[WEIGHT]);
    }
}
