package org.leadline.tools.internal.report;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.leadline.adjust.internal.passes.Samples;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Track;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Vectors;
import org.leadline.geometry.internal.numeric.Quantiles;

/** Tracks, and values along them. */
public final class TrackPictures {
    private static final int MOST_SAMPLES = 1_500;
    private static final int MEDIANS = 80;

    private TrackPictures() {}

    /** To be given tracks by {@link #add}. */
    public static Picture plan(String title, boolean ned) {
        return Picture.lines(title, ned ? "east (m)" : "x (m)", ned ? "north (m)" : "y (m)")
                .equal();
    }

    /** {@code change} gives the pose to draw, from a time and the track's pose. */
    public static Picture add(
            Picture plan, String name, Track track, boolean ned, BiFunction<Double, Pose, Pose> change) {
        List<Vector3> places = samples(track)
                .mapToObj(i -> change.apply(track.time(i), track.pose(i)).translation())
                .toList();
        return ned ? plan.add(name, places, Vector3::y, Vector3::x) : plan.add(name, places, Vector3::x, Vector3::y);
    }

    /** One track as it is. */
    public static Picture of(String title, Track track, boolean ned) {
        return add(plan(title, ned), "", track, ned, (time, pose) -> pose);
    }

    /** To be given lines by {@link #addOverTime}. */
    public static Picture overTime(String title, String label) {
        return Picture.lines(title, "time since the start (s)", label);
    }

    /** A value of each sample, by its index. */
    public static Picture addOverTime(
            Picture picture, String name, Track track, double start, IntToDoubleFunction value) {
        double[] times = samples(track).mapToDouble(i -> track.time(i) - start).toArray();
        return picture.add(name, times, samples(track).mapToDouble(value).toArray());
    }

    /** A correction's shift and its turn over time. */
    public static List<Picture> correction(String title, Track track, BiFunction<Double, Pose, Pose> correction) {
        Picture shifts = overTime(title + ": shift", "shift (m)");
        Picture turns = overTime(title + ": turn", "turn (deg)");
        IntFunction<Pose> corrected = i -> correction.apply(track.time(i), track.pose(i));
        for (int axis = 0; axis < 3; axis++) {
            int c = axis;
            String name = List.of("north", "east", "down").get(axis);
            IntToDoubleFunction shift =
                    i -> Vectors.shift(corrected.apply(i), track.pose(i)).toArray()[c];
            addOverTime(shifts, name, track, track.startTime(), shift);
            addOverTime(turns, "about " + name, track, track.startTime(), i -> {
                Vector3 turn = Vectors.turn(
                        corrected.apply(i).rotation(), track.pose(i).rotation());
                return Math.toDegrees(turn.toArray()[c]);
            });
        }
        return List.of(shifts, turns);
    }

    /** Residuals over time, and as a histogram. Each set is its times and then its values. */
    public static List<Picture> residuals(String title, String label, Map<String, double[][]> sets) {
        DoubleStream allTimes = sets.values().stream().flatMapToDouble(set -> Arrays.stream(set[0]));
        double start = allTimes.min().orElse(0);
        Picture dots = overTime(title + ", over time", label);
        Map<String, double[]> values = new LinkedHashMap<>();
        sets.forEach((name, set) -> {
            int[] drawn = Samples.draw(set[0].length, MOST_SAMPLES);
            dots.add(name, Arrays.stream(drawn).boxed().toList(), i -> set[0][i] - start, i -> set[1][i])
                    .style("dots");
            values.put(name, set[1]);
        });
        return List.of(dots, Picture.histogram(title, label, values));
    }

    static void addMedians(Picture picture, String name, double[] times, double[] values) {
        double width = Math.max(1e-9, Arrays.stream(times).max().orElse(0)) / MEDIANS;
        picture.add(name, IntStream.range(0, MEDIANS).boxed().toList(), bin -> (bin + 0.5) * width, bin -> {
            IntStream inside = IntStream.range(0, times.length).filter(i -> (int) (times[i] / width) == bin);
            return Quantiles.lower(inside.mapToDouble(i -> values[i]), 0.5);
        });
    }

    private static IntStream samples(Track track) {
        return IntStream.iterate(0, i -> i < track.size(), i -> i + 1 + track.size() / MOST_SAMPLES);
    }
}
