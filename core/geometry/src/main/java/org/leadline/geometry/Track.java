package org.leadline.geometry;

import java.util.stream.IntStream;
import org.leadline.geometry.internal.numeric.Quantiles;
import org.leadline.geometry.internal.scratch.Rows;

/**
 * Poses in time order, such as {@code worldFromBody(t)}. Between samples it is linear in position and SLERP in
 * rotation. It never extrapolates and never bridges a gap longer than {@link #maxGap()}.
 */
public final class Track {
    private static final double UNIX_TIME_STEP = Math.ulp(2e9);
    private static final int POSE_WIDTH = 8;
    private static final int WIDTH_WITH_SIGMAS = 14;
    private static final int INTERVALS_FOR_MEDIAN = 100_001;

    private final Rows rows;
    private final double medianInterval;
    private final double maxGap;

    private Track(Rows rows, double medianInterval, double maxGap) {
        this.rows = rows;
        this.medianInterval = medianInterval;
        this.maxGap = maxGap;
    }

    public static Builder builder() {
        return new Builder();
    }

    /** The longest gap that is bridged by default, between samples that usually come at this interval. */
    public static double defaultMaxGap(double medianInterval) {
        return Math.max(1, 5 * medianInterval);
    }

    public int size() {
        return rows.size();
    }

    public double time(int index) {
        return rows.get(index, 0);
    }

    public double startTime() {
        return time(0);
    }

    public double endTime() {
        return time(size() - 1);
    }

    public Pose pose(int index) {
        return new Pose(
                Rotation.ofQuaternion(rows.get(index, 4), rows.get(index, 5), rows.get(index, 6), rows.get(index, 7)),
                vector(index, 1));
    }

    public boolean hasSigmas() {
        return rows.width() == WIDTH_WITH_SIGMAS;
    }

    public PoseSigma sigma(int index) {
        return hasSigmas() ? new PoseSigma(vector(index, 8), vector(index, 11)) : PoseSigma.UNKNOWN;
    }

    /** The usual time between samples; zero for a single sample. */
    public double medianInterval() {
        return medianInterval;
    }

    /** The longest interval that is bridged: by default 1 s or five median intervals, whichever is longer. */
    public double maxGap() {
        return maxGap;
    }

    public Track withMaxGap(double seconds) {
        return new Track(rows, medianInterval, seconds);
    }

    /** The index of the last sample at or before a time, or -1. */
    public int indexAtOrBefore(double time) {
        return rows.lastAtOrBelow(time + slack(time));
    }

    /** Whether poses are interpolated between this sample and the next. */
    public boolean bridgesAfter(int index) {
        return index >= 0 && index + 1 < size() && time(index + 1) - time(index) <= maxGap + slack(time(index + 1));
    }

    public boolean covers(double time) {
        return covers(indexAtOrBefore(time), time);
    }

    /** The pose at a time that the track {@link #covers}. */
    public Pose at(double time) {
        int index = coveringIndex(time);
        return bridgesAfter(index) ? pose(index).interpolate(pose(index + 1), fraction(index, time)) : pose(index);
    }

    /** The sigma at a time that the track {@link #covers}. */
    public PoseSigma sigmaAt(double time) {
        int index = coveringIndex(time);
        return bridgesAfter(index) ? sigma(index).interpolate(sigma(index + 1), fraction(index, time)) : sigma(index);
    }

    private boolean covers(int index, double time) {
        return index >= 0 && (bridgesAfter(index) || time - time(index) <= slack(time));
    }

    private int coveringIndex(double time) {
        int index = indexAtOrBefore(time);
        if (!covers(index, time)) {
            throw new IllegalArgumentException("the track has no pose at " + time + " s");
        }
        return index;
    }

    private double fraction(int index, double time) {
        return (time - time(index)) / (time(index + 1) - time(index));
    }

    // Offsets and other time scales round, and must not push a time that equals a sample's off the track.
    private static double slack(double time) {
        return Math.max(2 * Math.ulp(time), UNIX_TIME_STEP);
    }

    private Vector3 vector(int index, int column) {
        return new Vector3(rows.get(index, column), rows.get(index, column + 1), rows.get(index, column + 2));
    }

    /** Collects samples in rising time. Either all of them have a sigma or none has. */
    public static final class Builder {
        private Rows rows = new Rows(POSE_WIDTH);

        private Builder() {}

        public Builder add(double time, Pose pose) {
            return append(row(time, pose, POSE_WIDTH));
        }

        public Builder add(double time, Pose pose, PoseSigma sigma) {
            double[] row = row(time, pose, WIDTH_WITH_SIGMAS);
            System.arraycopy(sigma.position().toArray(), 0, row, 8, 3);
            System.arraycopy(sigma.rollPitchYaw().toArray(), 0, row, 11, 3);
            return append(row);
        }

        /** The track so far, after which the builder is empty again. */
        public Track build() {
            if (rows.size() == 0) {
                throw new IllegalStateException("a track needs at least one pose");
            }
            double median = medianInterval();
            Track track = new Track(rows, median, defaultMaxGap(median));
            rows = new Rows(POSE_WIDTH);
            return track;
        }

        private static double[] row(double time, Pose pose, int width) {
            double[] row = new double[width];
            row[0] = time;
            System.arraycopy(pose.translation().toArray(), 0, row, 1, 3);
            System.arraycopy(pose.rotation().quaternion(), 0, row, 4, 4);
            return row;
        }

        private Builder append(double[] row) {
            if (rows.size() == 0) {
                rows = new Rows(row.length);
            } else if (row.length != rows.width()) {
                throw new IllegalArgumentException("either every pose has a sigma or none has");
            }
            if (!Double.isFinite(row[0]) || (rows.size() > 0 && row[0] <= rows.get(rows.size() - 1, 0))) {
                throw new IllegalArgumentException("times must be finite and rise, but one is " + row[0]);
            }
            rows.add(row);
            return this;
        }

        private double medianInterval() {
            int intervals = rows.size() - 1;
            int count = Math.min(intervals, INTERVALS_FOR_MEDIAN);
            IntStream sample = IntStream.range(0, count).map(i -> (int) ((long) i * intervals / count));
            return count == 0
                    ? 0
                    : Quantiles.median(sample.mapToDouble(index -> rows.get(index + 1, 0) - rows.get(index, 0)));
        }
    }
}
