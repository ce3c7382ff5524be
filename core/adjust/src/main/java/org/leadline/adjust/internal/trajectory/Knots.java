package org.leadline.adjust.internal.trajectory;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Track;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Vectors;
import org.leadline.solver.internal.Block;

/**
 * A track's correction, linear in time between some of its samples and constant beyond them. Each knot's block is a
 * shift along the world's axes, then a rotation vector about them that turns the body in its place.
 */
public final class Knots {
    public static final int SIZE = 6;

    private final Track track;
    private final int[] samples;
    private final double[] times;
    private final List<Block> blocks;

    /** No correction, at two or more of the track's samples, rising. */
    public Knots(Track track, int[] samples) {
        this(track, samples, time -> new double[SIZE]);
    }

    private Knots(Track track, int[] samples, DoubleFunction<double[]> start) {
        this.track = track;
        this.samples = samples;
        times = Arrays.stream(samples).mapToDouble(track::time).toArray();
        blocks = Arrays.stream(times).mapToObj(start).map(Block::of).toList();
    }

    /** The same correction, at other samples. */
    public Knots movedTo(int[] otherSamples) {
        return new Knots(track, otherSamples, this::at);
    }

    public Knots copy() {
        return movedTo(samples);
    }

    /** A copy with a further shift at each knot's time. */
    public Knots shifted(DoubleFunction<Vector3> shift) {
        Knots copy = copy();
        for (int k = 0; k < count(); k++) {
            copy.blocks.get(k).add(Arrays.copyOf(shift.apply(times[k]).toArray(), SIZE));
        }
        return copy;
    }

    public List<Block> blocks() {
        return blocks;
    }

    public int count() {
        return times.length;
    }

    public int sample(int knot) {
        return samples[knot];
    }

    public double time(int knot) {
        return times[knot];
    }

    /** The knot that starts the interval at or nearest to a time. */
    public int interval(double time) {
        int found = Arrays.binarySearch(times, time);
        return Math.max(0, Math.min(times.length - 2, found >= 0 ? found : -found - 2));
    }

    /** The share of the interval's second knot. */
    public double fraction(int interval, double time) {
        return Math.max(0, Math.min(1, (time - times[interval]) / (times[interval + 1] - times[interval])));
    }

    public double[] at(double time) {
        int interval = interval(time);
        return between(blocks.get(interval), blocks.get(interval + 1), fraction(interval, time));
    }

    /** The corrected {@code worldFromBody}. */
    public Pose apply(double time, Pose logged) {
        return Vectors.moved(logged, 1, at(time));
    }

    static double[] between(Block first, Block second, double fraction) {
        double[] values = new double[SIZE];
        for (int c = 0; c < SIZE; c++) {
            values[c] = first.value(c) + fraction * (second.value(c) - first.value(c));
        }
        return values;
    }
}
