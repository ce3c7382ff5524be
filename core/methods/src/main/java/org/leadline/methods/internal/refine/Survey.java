package org.leadline.methods.internal.refine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.leadline.adjust.internal.passes.Samples;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.PointBatch;
import org.leadline.geometry.internal.numeric.Quantiles;

/** Every vehicle's points, numbered one scan after another, on one clock on which the vehicles follow each other. */
final class Survey {
    private static final int TIMES_PER_VEHICLE = 400_000;

    final List<Vehicle> vehicles;
    final Mounts mounts;

    private final List<Vehicle.Scan> scans = new ArrayList<>();
    private final List<Integer> owners = new ArrayList<>();
    private final int[] firstPoint;
    private final List<double[]> scanTimes = new ArrayList<>();
    private final double[] clockShifts;

    Survey(List<Vehicle> vehicles, Mounts mounts) {
        this.vehicles = vehicles;
        this.mounts = mounts;
        for (int v = 0; v < vehicles.size(); v++) {
            scans.addAll(vehicles.get(v).scans());
            owners.addAll(Collections.nCopies(vehicles.get(v).scans().size(), v));
            scanTimes.add(vehicles.get(v).scans().stream()
                    .flatMapToDouble(scan -> Arrays.stream(Samples.draw(scan.points().size, TIMES_PER_VEHICLE))
                            .mapToDouble(i -> scan.points().time[i]
                                    + mounts.guess(scan.mount()).timeOffset()))
                    .sorted()
                    .toArray());
        }
        firstPoint = new int[scans.size() + 1];
        for (int s = 0; s < scans.size(); s++) {
            firstPoint[s + 1] = firstPoint[s] + scans.get(s).points().size;
        }
        clockShifts = new double[vehicles.size()];
        // So far apart that no stretch of time holds two vehicles.
        double spacing = 4 * longestDuration() + 1;
        Arrays.setAll(clockShifts, v -> v * spacing - scanTimes.get(v)[0]);
    }

    int size() {
        return firstPoint[scans.size()];
    }

    /** The times of a fair sample of a vehicle's points, rising. */
    double[] scanTimes(int vehicle) {
        return scanTimes.get(vehicle);
    }

    double duration(int vehicle) {
        return scanTimes(vehicle)[scanTimes(vehicle).length - 1] - scanTimes(vehicle)[0];
    }

    double longestDuration() {
        DoubleStream durations = IntStream.range(0, scanTimes.size()).mapToDouble(this::duration);
        return durations.max().orElseThrow();
    }

    /** A vehicle's share of the points. */
    double share(int vehicle) {
        DoubleStream sizes = vehicles.get(vehicle).scans().stream().mapToDouble(scan -> scan.points().size);
        return sizes.sum() / size();
    }

    int vehicleOf(int point) {
        return owners.get(scanOf(point));
    }

    int mountOf(int point) {
        return scans.get(scanOf(point)).mount();
    }

    Vector3 inSensor(int point) {
        int scan = scanOf(point);
        PointBatch points = scans.get(scan).points();
        int i = point - firstPoint[scan];
        return new Vector3(points.x[i], points.y[i], points.z[i]);
    }

    double sensorTime(int point) {
        int scan = scanOf(point);
        return scans.get(scan).points().time[point - firstPoint[scan]];
    }

    /** On the vehicle's own clock. It keeps the given time offset, so that passes stay the same. */
    double navigationTime(int point) {
        return sensorTime(point) + mounts.guess(mountOf(point)).timeOffset();
    }

    double surveyTime(int point) {
        return navigationTime(point) + clockShifts[vehicleOf(point)];
    }

    /** The median distance from a scanner to its points. */
    double usualRange() {
        return Quantiles.lowerMedian(Arrays.stream(Samples.draw(size(), 2000))
                .mapToDouble(i -> inSensor(i).norm()));
    }

    private int scanOf(int point) {
        int scan = 0;
        while (point >= firstPoint[scan + 1]) {
            scan++;
        }
        return scan;
    }
}
