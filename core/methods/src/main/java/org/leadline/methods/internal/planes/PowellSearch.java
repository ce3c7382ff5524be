package org.leadline.methods.internal.planes;

import java.util.List;
import org.leadline.geometry.Mount;
import org.leadline.methods.internal.passes.MountChange;
import org.leadline.methods.internal.passes.Powell;

/** The pan-tilt paper's method: the sum of the planes' thicknesses, minimised without derivatives. */
final class PowellSearch {
    private static final Powell POWELL = new Powell(1e-8, 1e-11, 1e-8, 1e-11, 50);
    private static final double LEAST_THICKNESS = 1e-6;
    // A line search starts with a step of one, which must not leave the nearest valley.
    private static final double FIRST_STEP = 0.1;

    private PowellSearch() {}

    static Mount minimise(List<Sighting> sightings, int[] labels, Mount start, List<Integer> free) {
        if (free.isEmpty()) {
            return start;
        }
        double[] best = POWELL.minimise(free.size(), values -> cost(sightings, labels, moved(start, free, values)));
        return moved(start, free, best);
    }

    /** The weights under which least squares has the same minimum. */
    static Jackknife.Weights weights(List<Plane> planes) {
        return (number, residual) -> 1
                / (planes.get(number).points()
                        * Math.max(LEAST_THICKNESS, planes.get(number).thickness()));
    }

    private static double cost(List<Sighting> sightings, int[] labels, Mount mount) {
        return Segmentation.fit(labels, i -> sightings.get(i).inWorld(mount)).planes().stream()
                .mapToDouble(Plane::thickness)
                .sum();
    }

    private static Mount moved(Mount start, List<Integer> free, double[] values) {
        double[] step = new double[Unknowns.COUNT];
        for (int i = 0; i < values.length; i++) {
            step[free.get(i)] = values[i] * FIRST_STEP * Unknowns.guessError(free.get(i));
        }
        return MountChange.apply(start, step, 0);
    }
}
