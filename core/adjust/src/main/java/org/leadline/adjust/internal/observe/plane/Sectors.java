package org.leadline.adjust.internal.observe.plane;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.leadline.adjust.internal.passes.Samples;
import org.leadline.geometry.internal.Scatter;

/** Divides a scanner's beams into sectors with equal numbers of points, since a scanner's own errors follow the beam. */
final class Sectors {
    /** Enough to place an edge to a hundredth. */
    private static final int RANKED = 4000;

    private Sectors() {}

    /** Each point's sector, by its angle about the sensor's axis along which the beams vary least: across the fan, for a profiler. */
    static int[] of(Sightings sightings, int count) {
        int[] drawn = Samples.draw(sightings.size(), RANKED);
        Scatter beams = new Scatter();
        Arrays.stream(drawn)
                .mapToObj(sightings::measured)
                .filter(point -> point.norm() > 0)
                .forEach(point -> beams.add(point.normalized()));
        double[][] spread = beams.covariance().toArray();
        int pole = IntStream.range(0, 3)
                .reduce((a, b) -> spread[b][b] < spread[a][a] ? b : a)
                .orElseThrow();
        IntToDoubleFunction bearing = i -> {
            double[] point = sightings.measured(i).toArray();
            return Math.atan2(point[(pole + 1) % 3], point[(pole + 2) % 3]);
        };
        double[] ranked = Arrays.stream(drawn).mapToDouble(bearing).sorted().toArray();
        double[] edges = IntStream.range(1, count)
                .mapToDouble(edge -> ranked[edge * ranked.length / count])
                .toArray();
        return IntStream.range(0, sightings.size())
                .parallel()
                .map(i -> Arrays.binarySearch(edges, bearing.applyAsDouble(i)))
                .map(found -> found < 0 ? -found - 1 : found)
                .toArray();
    }
}
