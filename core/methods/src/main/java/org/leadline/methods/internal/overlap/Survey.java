package org.leadline.methods.internal.overlap;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.leadline.adjust.internal.passes.Samples;
import org.leadline.adjust.internal.passes.WorldPoints;
import org.leadline.geometry.Mount;
import org.leadline.geometry.Track;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.AdjustableTrack;
import org.leadline.geometry.internal.PlaneFit;
import org.leadline.geometry.internal.PointBatch;
import org.leadline.geometry.internal.numeric.Quantiles;
import org.leadline.methods.internal.georeference.Georeferencer;
import org.leadline.methods.internal.passes.Scanner;

/** The points of all scanners, numbered one scanner after another, which it can place for any values of the unknowns. */
final class Survey {
    private static final double FLAT_SHARE_OF_RANGE = 0.005;

    final Unknowns unknowns;

    private final List<Scanner> scanners;
    private final AdjustableTrack track;
    private final int[] firstPoint;
    private final Map<List<Double>, Track> tracks = new LinkedHashMap<>();

    Survey(List<Scanner> scanners, AdjustableTrack track) {
        this.scanners = scanners;
        this.track = track;
        unknowns = new Unknowns(scanners.stream().map(Scanner::guess).toList(), track.unknowns());
        firstPoint = new int[scanners.size() + 1];
        for (int s = 0; s < scanners.size(); s++) {
            firstPoint[s + 1] = firstPoint[s] + scanners.get(s).points().size;
        }
    }

    int size() {
        return firstPoint[scanners.size()];
    }

    int scannerOf(int point) {
        int scanner = 0;
        while (point >= firstPoint[scanner + 1]) {
            scanner++;
        }
        return scanner;
    }

    /** The median distance from a scanner to its points. */
    double usualRange() {
        return Quantiles.lowerMedian(Arrays.stream(Samples.draw(size(), 2000)).mapToDouble(this::range));
    }

    /** Places points whose numbers rise. Their times keep the guessed offset, so that passes stay the same. */
    WorldPoints place(int[] points, double[] changes) {
        int count = points.length;
        WorldPoints placed =
                new WorldPoints(new double[count], new double[count], new double[count], new double[count]);
        Arrays.fill(placed.x(), Double.NaN);
        Track worldFromBody = trackFor(unknowns.trackValues(changes));
        int end = 0;
        for (int s = 0; s < scanners.size(); s++) {
            int start = end;
            while (end < count && points[end] < firstPoint[s + 1]) {
                end++;
            }
            PointBatch source = scanners.get(s).points();
            PointBatch batch = new PointBatch(end - start, 0);
            double[] times = new double[end - start];
            for (; batch.size < times.length; batch.size++) {
                int i = batch.size;
                int from = points[start + i] - firstPoint[s];
                batch.x[i] = source.x[from];
                batch.y[i] = source.y[from];
                batch.z[i] = source.z[from];
                // Points without a pose leave the batch, so each carries its place where its time would be.
                batch.time[i] = start + i;
                times[i] = source.time[from];
                placed.time()[start + i] = times[i] + scanners.get(s).guess().timeOffset();
            }
            new Georeferencer(worldFromBody, unknowns.mount(s, changes)).apply(batch, times, null);
            for (int i = 0; i < batch.size; i++) {
                int at = (int) batch.time[i];
                placed.x()[at] = batch.x[i];
                placed.y()[at] = batch.y[i];
                placed.z()[at] = batch.z[i];
            }
        }
        return placed;
    }

    /** Whether the points and the places that they were seen from lie in one plane. */
    boolean isFlat(double[] changes) {
        int[] points = Samples.draw(size(), 500);
        WorldPoints cloud = place(points, changes);
        Track worldFromBody = trackFor(unknowns.trackValues(changes));
        List<Vector3> places = new ArrayList<>();
        for (int i = 0; i < points.length; i++) {
            if (cloud.isPlaced(i) && worldFromBody.covers(cloud.time()[i])) {
                Mount mount = unknowns.mount(scannerOf(points[i]), changes);
                Vector3 lever = mount.bodyFromSensor().translation();
                places.add(worldFromBody.at(cloud.time()[i]).apply(lever));
                places.add(new Vector3(cloud.x()[i], cloud.y()[i], cloud.z()[i]));
            }
        }
        if (places.isEmpty()) {
            return false;
        }
        PlaneFit plane = PlaneFit.of(places);
        return Quantiles.lower(places.stream().mapToDouble(place -> Math.abs(plane.distance(place))), 0.9)
                < FLAT_SHARE_OF_RANGE * usualRange();
    }

    /** Most placings differ only in the mounts, and reckoning a long track again is slow. */
    private synchronized Track trackFor(double[] values) {
        if (tracks.size() > values.length + 1) {
            tracks.clear();
        }
        return tracks.computeIfAbsent(Arrays.stream(values).boxed().toList(), key -> track.at(values));
    }

    private double range(int point) {
        int scanner = scannerOf(point);
        PointBatch points = scanners.get(scanner).points();
        int i = point - firstPoint[scanner];
        return new Vector3(points.x[i], points.y[i], points.z[i]).norm();
    }
}
