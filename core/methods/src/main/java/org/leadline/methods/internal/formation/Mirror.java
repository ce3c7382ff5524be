package org.leadline.methods.internal.formation;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.leadline.adjust.internal.observe.acoustic.AcousticFixes;
import org.leadline.adjust.internal.observe.acoustic.Station;
import org.leadline.adjust.internal.trajectory.Trajectory;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.AcousticFix;
import org.leadline.geometry.internal.Vectors;
import org.leadline.geometry.internal.numeric.Quantiles;

/** Where an end that only ranges reach would be on the other side of its partners, which give the same ranges. */
final class Mirror {
    /** Fixes to either side: enough to hold several partners, and few enough that the formation has not turned. */
    private static final int NEIGHBOURS = 10;

    private final AcousticFixes fixes;
    private final Station station;
    private final int end;
    private final double[] times;
    /** At each of its fixes, where it was at first. */
    private final List<Vector3> places;
    /** And from there to its image. */
    private final List<Vector3> jumps;

    Mirror(AcousticFixes fixes, List<AcousticFix> sample, Station station, int end) {
        this.fixes = fixes;
        this.station = station;
        this.end = end;
        List<AcousticFix> own = sample.stream().filter(fix -> fix.touches(end)).toList();
        times = own.stream().mapToDouble(AcousticFix::time).toArray();
        places = own.stream().map(fix -> fixes.place(end, fix.time())).toList();
        List<Vector3> sights = IntStream.range(0, times.length)
                .mapToObj(i -> fixes.place(own.get(i).partnerOf(end), times[i]).minus(places.get(i)))
                .toList();
        int reach = station instanceof Station.Vehicle ? NEIGHBOURS : sights.size();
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

    /** Mirrors it from a time on. */
    void reflect(double crossing) {
        if (station instanceof Station.Vehicle vehicle) {
            Trajectory trajectory = vehicle.trajectory();
            trajectory.replace(trajectory.knots().shifted(time -> time >= crossing ? jumpAt(time) : Vector3.ZERO));
        } else if (station instanceof Station.Beacon beacon) {
            beacon.shift().add(jumps.get(0).toArray());
        }
    }

    /** How far in plan it now usually is from where it was at first, from a time on. */
    double moved(double crossing) {
        return Quantiles.lowerMedian(IntStream.range(0, times.length)
                .filter(i -> times[i] >= crossing)
                .mapToDouble(i -> {
                    Vector3 shift = fixes.place(end, times[i]).minus(places.get(i));
                    return Math.hypot(shift.x(), shift.y());
                }));
    }

    /** The usual size of its correction now. A beacon has no log. */
    double fromLog() {
        return station instanceof Station.Vehicle vehicle
                ? Quantiles.lowerMedian(Arrays.stream(times)
                        .map(time -> Vector3.of(vehicle.trajectory().knots().at(time), 0)
                                .norm()))
                : 0;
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
