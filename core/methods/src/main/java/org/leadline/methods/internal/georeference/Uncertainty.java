package org.leadline.methods.internal.georeference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.leadline.geometry.Mount;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Track;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.MountEstimate;
import org.leadline.geometry.internal.PointBatch;
import org.leadline.geometry.internal.Vectors;
import org.leadline.geometry.internal.numeric.Svd;

/**
 * Carries the errors of the navigation, the mount and the scanner to each point, to first order and as independent of
 * each other. A sigma that is not known counts as zero. Safe on many threads.
 */
public final class Uncertainty {

    private final Track track;
    private final Mount mount;
    /** Independent errors of one sigma each, as changes of the mount. */
    private final List<double[]> mountErrors = new ArrayList<>();

    private final double rangeSigma;
    private final double beamSigma;

    /** An error of one sigma, which shifts the scanner, turns it about itself and stretches its rays. */
    private record Motion(Vector3 shift, Vector3 turn, double stretch) {
        Motion(Vector3 shift, Vector3 turn) {
            this(shift, turn, 0);
        }
    }

    /** Takes a point's index, the root of the sum of its two horizontal variances, and its vertical sigma. */
    @FunctionalInterface
    public interface Sink {
        void accept(int point, double horizontal, double vertical);
    }

    /**
     * With the scanner's noise in metres along a ray, and in radians across it each way.
     *
     * @param mountCovariance as a {@link MountEstimate} has it
     */
    public Uncertainty(Track track, Mount mount, double[][] mountCovariance, double rangeSigma, double beamSigma) {
        this.track = track;
        this.mount = mount;
        this.rangeSigma = rangeSigma;
        this.beamSigma = beamSigma;
        Svd parts = Svd.of(new DMatrixRMaj(mountCovariance));
        for (int i = 0; i < MountEstimate.SIZE; i++) {
            double sigma = Math.sqrt(parts.values()[i]);
            if (sigma > 0) {
                mountErrors.add(Arrays.stream(parts.right(i))
                        .map(share -> share * sigma)
                        .toArray());
            }
        }
    }

    /**
     * For points that are still in the sensor's frame, with their times before the offset. Those without a
     * pose get NaN.
     */
    public void of(PointBatch batch, double[] times, Sink sink) {
        for (int start = 0, end = 0; start < batch.size; start = end) {
            do {
                end++;
            } while (end < batch.size && times[end] == times[start]);
            double time = times[start] + mount.timeOffset();
            if (!track.covers(time)) {
                IntStream.range(start, end).forEach(i -> sink.accept(i, Double.NaN, Double.NaN));
                continue;
            }
            Pose worldFromBody = track.at(time);
            Rotation worldFromSensor =
                    worldFromBody.rotation().compose(mount.bodyFromSensor().rotation());
            List<Motion> errors = errors(time, worldFromBody);
            for (int i = start; i < end; i++) {
                Vector3 point = new Vector3(batch.x[i], batch.y[i], batch.z[i]).times(mount.rangeScale());
                add(i, worldFromSensor.apply(point), errors, sink);
            }
        }
    }

    private void add(int point, Vector3 ray, List<Motion> errors, Sink sink) {
        double squared = ray.dot(ray);
        double steepness = squared == 0 ? 0 : ray.z() * ray.z() / squared;
        double along = rangeSigma * rangeSigma;
        double across = beamSigma * beamSigma * squared;
        double vertical = along * steepness + across * (1 - steepness);
        double horizontal = along + 2 * across - vertical;
        for (Motion error : errors) {
            Vector3 moved = error.shift.plus(error.turn.cross(ray)).plus(ray.times(error.stretch));
            horizontal += moved.x() * moved.x() + moved.y() * moved.y();
            vertical += moved.z() * moved.z();
        }
        sink.accept(point, Math.sqrt(horizontal), Math.sqrt(vertical));
    }

    private List<Motion> errors(double time, Pose worldFromBody) {
        Rotation attitude = worldFromBody.rotation();
        Vector3 lever = attitude.apply(mount.bodyFromSensor().translation());
        double[] shifts = track.sigmaAt(time).position().toArray();
        double[] turns = track.sigmaAt(time).rollPitchYaw().toArray();
        Vector3 ahead = attitude.apply(Vectors.AXES.get(0));
        double yaw = Math.atan2(ahead.y(), ahead.x());
        List<Vector3> hinges = List.of(ahead, new Vector3(-Math.sin(yaw), Math.cos(yaw), 0), Vectors.AXES.get(2));
        List<Motion> errors = new ArrayList<>();
        for (int axis = 0; axis < 3; axis++) {
            if (shifts[axis] > 0) {
                errors.add(new Motion(Vectors.AXES.get(axis).times(shifts[axis]), Vector3.ZERO));
            }
            if (turns[axis] > 0) {
                Vector3 turn = hinges.get(axis).times(turns[axis]);
                errors.add(new Motion(turn.cross(lever), turn));
            }
        }
        Motion rate = mountErrors.isEmpty() ? new Motion(Vector3.ZERO, Vector3.ZERO) : rate(time, lever);
        for (double[] error : mountErrors) {
            double delay = error[MountEstimate.TIME];
            errors.add(new Motion(
                    attitude.apply(Vector3.of(error, 0)).plus(rate.shift.times(delay)),
                    attitude.apply(Vector3.of(error, MountEstimate.TURN)).plus(rate.turn.times(delay)),
                    error[MountEstimate.SCALE] / mount.rangeScale()));
        }
        return errors;
    }

    /** How the scanner moves in a second, between the samples about a time. */
    private Motion rate(double time, Vector3 lever) {
        int before = track.indexAtOrBefore(time);
        int from = track.bridgesAfter(before) ? before : before - 1;
        if (!track.bridgesAfter(from)) {
            return new Motion(Vector3.ZERO, Vector3.ZERO);
        }
        double perSecond = 1 / (track.time(from + 1) - track.time(from));
        Pose first = track.pose(from);
        Pose second = track.pose(from + 1);
        Vector3 turn = Vectors.turn(second.rotation(), first.rotation()).times(perSecond);
        return new Motion(Vectors.shift(second, first).times(perSecond).plus(turn.cross(lever)), turn);
    }
}
