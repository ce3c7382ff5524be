package org.leadline.methods.internal.formation;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.AcousticFix;
import org.leadline.geometry.internal.Vectors;
import org.leadline.geometry.internal.numeric.Quantiles;

/** Where an end that only ranges reach would be on the other side of its partners, which give the same ranges. */
final class Mirror {
    private static final int NEIGHBOURS = 10;

    private final Graph graph;
    private final int end;
    private final double[] times;
    /** At each of its fixes, from the end to its image. */
    private final List<Vector3> jumps;

    Mirror(Graph graph, List<AcousticFix> fixes, int end) {
        this.graph = graph;
        this.end = end;
        List<AcousticFix> own = fixes.stream().filter(fix -> fix.touches(end)).toList();
        times = own.stream().mapToDouble(AcousticFix::time).toArray();
        List<Vector3> sights = own.stream()
                .map(fix -> graph.end(fix.partnerOf(end), fix.time())
                        .place()
                        .minus(graph.end(end, fix.time()).place()))
                .toList();
        int reach = graph.model.formation().isVehicle(end) ? NEIGHBOURS : sights.size();
        jumps = IntStream.range(0, reach == NEIGHBOURS ? sights.size() : Math.min(1, sights.size()))
                .mapToObj(i -> jump(sights.subList(Math.max(0, i - reach), Math.min(sights.size(), i + reach))))
                .toList();
    }

    /** The times from which it might have been on the other side: the start, and when it was nearest to the mirror. */
    double[] crossings() {
        Optional<Integer> nearest = IntStream.range(0, jumps.size())
                .boxed()
                .min(Comparator.comparingDouble(i -> jumps.get(i).norm()));
        return nearest.stream()
                .flatMapToInt(i -> IntStream.of(0, i))
                .distinct()
                .mapToDouble(i -> i == 0 ? Double.NEGATIVE_INFINITY : times[i])
                .toArray();
    }

    /** A copy of the graph in which it is mirrored from a time on. */
    Graph from(double crossing) {
        Graph mirrored = graph.with(
                v -> graph.knots.get(v).shifted(time -> v == end && time >= crossing ? jumpAt(time) : Vector3.ZERO));
        if (!graph.model.formation().isVehicle(end)) {
            mirrored.beacons.get(end - graph.knots.size()).add(jumps.get(0).toArray());
        }
        return mirrored;
    }

    /** The usual distance between its places in the graph and in another, from a time on. */
    double distanceIn(Graph other, double crossing) {
        return Quantiles.lowerMedian(Arrays.stream(times)
                .filter(time -> time >= crossing)
                .map(time -> Vectors.distance(
                        other.end(end, time).place(), graph.end(end, time).place())));
    }

    /** The usual size of its correction in a graph. */
    double fromLog(Graph in) {
        return Quantiles.lowerMedian(Arrays.stream(times)
                .map(time -> Vector3.of(in.knots.get(end).at(time), 0).norm()));
    }

    private Vector3 jumpAt(double time) {
        int found = Arrays.binarySearch(times, time);
        return jumps.get(Math.min(jumps.size() - 1, found >= 0 ? found : -found - 1));
    }

    /** Across the line that the partners lie on in plan, as the end sees them. */
    private static Vector3 jump(List<Vector3> sights) {
        Vector3 centre = Vectors.mean(sights);
        double twiceCross = 0;
        double difference = 0;
        for (Vector3 sight : sights) {
            Vector3 offset = sight.minus(centre);
            twiceCross += 2 * offset.x() * offset.y();
            difference += offset.x() * offset.x() - offset.y() * offset.y();
        }
        double line = Math.atan2(twiceCross, difference) / 2;
        Vector3 normal = new Vector3(-Math.sin(line), Math.cos(line), 0);
        return normal.times(2 * normal.dot(centre));
    }
}
