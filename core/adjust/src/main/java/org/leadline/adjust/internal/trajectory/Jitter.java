package org.leadline.adjust.internal.trajectory;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.leadline.geometry.Track;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Vectors;
import org.leadline.geometry.internal.numeric.Quantiles;

/** What of a track's motion from sample to sample is only noise, along and about the world's axes. */
public final class Jitter {
    /** Enough for a median to a tenth. */
    private static final int SAMPLES = 200;

    /** Seconds. Over a shorter time the rates would share the noise of the pose between. */
    private static final double SHORTEST_REACH = 0.05;

    /** Up to sixteen times the shortest: no vehicle holds its rates for longer. */
    private static final int MOST_DOUBLINGS = 4;

    private final Track track;
    private final double[] ofPose = new double[Knots.SIZE];
    private final double[] ofRates = new double[Knots.SIZE];
    private final double shiftReach;
    private final double turnReach;

    public Jitter(Track track) {
        this.track = track;
        List<double[]> thirds =
                spread(track.size() - 3).mapToObj(this::thirdDifference).toList();
        // The squares of a third difference's weights add up to 20.
        Arrays.setAll(ofPose, c -> sigma(thirds, c) / Math.sqrt(20));
        shiftReach = steadiestReach(0);
        turnReach = steadiestReach(3);
    }

    /** One sigma of a sample. In a sparse track it includes some motion. */
    public double ofPose(int component) {
        return ofPose[component];
    }

    /** One sigma of the {@link #rates}. */
    public double ofRate(int component) {
        return ofRates[component];
    }

    /** The seconds on each side over which a rate is taken. */
    public double reach(int component) {
        return component < 3 ? shiftReach : turnReach;
    }

    /** At a time that the track covers. Noise in them would pose as information on a time offset, so it is smoothed away. */
    public Rates rates(double time) {
        double[] ofShift = over(time, shiftReach);
        return new Rates(
                Vector3.of(ofShift, 0), Vector3.of(turnReach == shiftReach ? ofShift : over(time, turnReach), 3));
    }

    /** Doubling the reach changes the rates ever less while they are noisy, and ever more once it cuts corners. */
    private double steadiestReach(int first) {
        double reach = Math.max(SHORTEST_REACH, track.medianInterval());
        double[] change = changeOnDoubling(reach);
        for (int doubling = 0; doubling < MOST_DOUBLINGS; doubling++) {
            double[] next = changeOnDoubling(2 * reach);
            if (Vector3.of(next, first).norm() >= Vector3.of(change, first).norm()) {
                break;
            }
            reach *= 2;
            change = next;
        }
        System.arraycopy(change, first, ofRates, first, 3);
        return reach;
    }

    private double[] changeOnDoubling(double reach) {
        List<double[]> changes = new ArrayList<>();
        spread(track.size()).mapToDouble(track::time).forEach(time -> {
            double[] near = over(time, reach);
            double[] far = over(time, 2 * reach);
            Arrays.setAll(far, c -> far[c] - near[c]);
            changes.add(far);
        });
        return IntStream.range(0, Knots.SIZE)
                .mapToDouble(c -> sigma(changes, c))
                .toArray();
    }

    private double[] over(double time, double reach) {
        double from = covered(time, -reach);
        double to = covered(time, reach);
        double[] rates = Vectors.difference(track.at(to), track.at(from));
        Arrays.setAll(rates, c -> to > from ? rates[c] / (to - from) : 0);
        return rates;
    }

    /** A time about so far away, or nearer at a gap or an end. */
    private double covered(double time, double away) {
        for (double step = away; Math.abs(step) >= SHORTEST_REACH; step /= 2) {
            if (track.covers(time + step)) {
                return time + step;
            }
        }
        return time;
    }

    private double[] thirdDifference(int first) {
        double[] third = new double[Knots.SIZE];
        for (int i = 0; i < 3; i++) {
            double[] step = Vectors.difference(track.pose(first + i + 1), track.pose(first + i));
            for (int c = 0; c < Knots.SIZE; c++) {
                third[c] += i == 1 ? -2 * step[c] : step[c];
            }
        }
        return third;
    }

    private static double sigma(List<double[]> values, int component) {
        return values.isEmpty()
                ? 0
                : Quantiles.robustSigma(Quantiles.median(values, each -> Math.abs(each[component])));
    }

    private static IntStream spread(int size) {
        int count = Math.min(size, SAMPLES);
        return IntStream.range(0, count).map(i -> (int) ((long) i * size / count));
    }
}
