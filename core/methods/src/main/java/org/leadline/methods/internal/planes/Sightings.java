package org.leadline.methods.internal.planes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.leadline.geometry.Mount;
import org.leadline.geometry.Track;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.PointBatch;

/**
 * The points that the navigation covers under one time offset, in time order.
 *
 * @param sources where each is in its batch
 */
record Sightings(List<Sighting> all, int[] sources) {
    /** A random choice of about {@code wanted} of a batch's points, in time order. */
    static int[] choose(PointBatch points, int wanted) {
        SplittableRandom random = new SplittableRandom(2);
        int[] chosen = IntStream.range(0, points.size)
                .filter(i -> random.nextInt(points.size) < wanted)
                .toArray();
        if (IntStream.range(1, chosen.length).allMatch(i -> points.time[chosen[i - 1]] <= points.time[chosen[i]])) {
            return chosen;
        }
        Comparator<Integer> byTime = (a, b) -> Double.compare(points.time[a], points.time[b]);
        return Arrays.stream(chosen).boxed().sorted(byTime).mapToInt(i -> i).toArray();
    }

    static Sightings of(PointBatch points, int[] chosen, Track track, double offset) {
        int[] sources = new int[chosen.length];
        List<Sighting> all = new ArrayList<>(chosen.length);
        double time = Double.NaN;
        Sighting.Motion motion = null;
        for (int i : chosen) {
            if (points.time[i] != time) {
                time = points.time[i];
                motion = track.covers(time + offset) ? Sighting.Motion.of(track, time, offset) : null;
            }
            if (motion != null) {
                sources[all.size()] = i;
                all.add(new Sighting(new Vector3(points.x[i], points.y[i], points.z[i]), motion));
            }
        }
        return new Sightings(all, Arrays.copyOf(sources, all.size()));
    }

    Vector3[] inWorld(Mount mount) {
        return all.parallelStream().map(sighting -> sighting.inWorld(mount)).toArray(Vector3[]::new);
    }
}
