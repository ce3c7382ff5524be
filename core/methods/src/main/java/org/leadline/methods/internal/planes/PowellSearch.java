package org.leadline.methods.internal.planes;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.leadline.adjust.internal.parameter.Parameter;
import org.leadline.adjust.internal.rig.Sensor;
import org.leadline.methods.internal.passes.Powell;

/** The pan-tilt paper's method: the sum of the planes' thicknesses, minimised without derivatives. */
final class PowellSearch {
    /** Tight enough that the search, and not its tolerances, limits the result. */
    private static final Powell POWELL = new Powell(1e-8, 1e-11, 1e-8, 1e-11, 50);

    /** Of a usual guess's error. A line search starts with a step of one, which must not leave the nearest valley. */
    private static final double FIRST_STEP = 0.1;

    private PowellSearch() {}

    /** Moves the sensor's parameters that are estimated. */
    static void minimise(PlaneStart.Found found, Sensor sensor) {
        List<Parameter> free = sensor.parameters().all().stream()
                .filter(parameter -> parameter.state() == Parameter.State.ESTIMATED)
                .toList();
        if (free.isEmpty()) {
            return;
        }
        double[] start = free.stream().mapToDouble(Parameter::value).toArray();
        Consumer<double[]> move = steps -> IntStream.range(0, start.length)
                .forEach(i -> free.get(i)
                        .set(start[i]
                                + steps[i] * FIRST_STEP * free.get(i).quantity().usualSigma()));
        move.accept(POWELL.minimise(free.size(), steps -> {
            move.accept(steps);
            return found.under(sensor.mount()).planes().planes().stream()
                    .mapToDouble(Plane::thickness)
                    .sum();
        }));
    }
}
