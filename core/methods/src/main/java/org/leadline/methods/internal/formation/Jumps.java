package org.leadline.methods.internal.formation;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.leadline.adjust.internal.trajectory.Knots;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Vectors;
import org.leadline.geometry.internal.numeric.Quantiles;

/** Finds where a correction changes far faster between two fixes than it does elsewhere. */
final class Jumps {
    /** A random walk's step in plan is practically never so many times its median. */
    private static final double MEDIANS = 6;

    /** An echo's path is longer by more than this. */
    private static final double LEAST_METRES = 1;

    /** For one line of a warning. */
    private static final int MOST = 5;

    private Jumps() {}

    /** Of the times of a vehicle's fixes, distinct and rising, those that follow a jump. */
    static List<Double> of(Knots knots, double[] times) {
        IntToDoubleFunction metres =
                i -> Vectors.distance(Vector3.of(knots.at(times[i]), 0), Vector3.of(knots.at(times[i - 1]), 0));
        IntToDoubleFunction walk = i -> metres.applyAsDouble(i) / Math.sqrt(times[i] - times[i - 1]);
        double usual = Quantiles.lowerMedian(IntStream.range(1, times.length).mapToDouble(walk));
        return IntStream.range(1, times.length)
                .filter(i -> metres.applyAsDouble(i) > LEAST_METRES && walk.applyAsDouble(i) > MEDIANS * usual)
                .limit(MOST)
                .mapToObj(i -> times[i])
                .toList();
    }
}
