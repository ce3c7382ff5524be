package org.leadline.methods.internal.calibrate;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.leadline.adjust.internal.Adjustment;
import org.leadline.adjust.internal.observe.board.BoardPoses;
import org.leadline.adjust.internal.observe.board.Sighting;
import org.leadline.adjust.internal.parameter.Parameter;
import org.leadline.adjust.internal.quality.Quality;
import org.leadline.adjust.internal.rig.Sensor;
import org.leadline.adjust.internal.trajectory.DriftModel;
import org.leadline.adjust.internal.trajectory.Knots;
import org.leadline.adjust.internal.trajectory.ReckoningErrors;
import org.leadline.adjust.internal.trajectory.Trajectory;
import org.leadline.geometry.Track;
import org.leadline.geometry.Vector3;
import org.leadline.methods.internal.calibrate.pairs.Association;

/** One adjustment of a camera's poses alone: a rigid fit first, and then one with whatever drift that leaves. */
final class PoseFit {
    /** The start is near and the problem nearly linear; it is the variances that take rounds. */
    static final int MOST_ROUNDS = 25;

    /** Enough to bring the time offset in, so that what the residuals still share is drift. */
    private static final int RIGID_ROUNDS = 2;

    /** Seconds. A vehicle's drift within a shorter time is lost in a camera's noise. */
    private static final double CLOSEST_KNOTS = 0.2;

    /** A rate that the rounds change by less than this factor is still the one that was stated, or none. */
    private static final double AS_STARTED = 2;

    final Sensor sensor;
    final Trajectory trajectory;
    final BoardPoses poses;
    final Adjustment adjustment;

    private final boolean mayDrift;
    private final double[] unseenRates = new double[Knots.SIZE];

    /** The sensor is at its start. */
    PoseFit(Association association, Sensor sensor, PoseOptions options) {
        this.sensor = sensor;
        mayDrift = options.mayDrift();
        DriftModel drift = DriftModel.usual(association.navigation());
        if (options.isLevel) {
            drift.levelTilt();
        }
        trajectory =
                new Trajectory(drift, new ReckoningErrors("", drift, options.ofReckoning()), new double[Knots.SIZE]);
        poses = CameraStart.observe("", trajectory, sensor, association, options);
        adjustment = new Adjustment(List.of(trajectory, poses));
    }

    /** Solves for all that is not held. */
    PoseFit solve() {
        // A rigid fit would give these whatever drift they can mimic.
        List<Parameter> systematic = adjustment.parameters().stream()
                .filter(each -> !each.quantity().isOfMount())
                .toList();
        systematic.forEach(Parameter::consider);
        adjustment.settle(RIGID_ROUNDS);
        systematic.forEach(Parameter::estimate);
        poses.restart();
        if (mayDrift && wanders()) {
            trajectory.divide(knots());
            poses.restart();
        }
        adjustment.settle(MOST_ROUNDS);
        return this;
    }

    /** Leaves these systematic errors to their priors, and judges the result. */
    Quality finish(List<Parameter> unseen) {
        unseen.forEach(Parameter::consider);
        poses.removeJitter();
        return adjustment.judge(adjustment.settle(MOST_ROUNDS).isConverged());
    }

    /** The walk as it is stated, unless the data show another. */
    PoseCalibration.Drift drift() {
        DriftModel model = trajectory.drift();
        double[] walks = new double[Knots.SIZE];
        boolean isEstimated = false;
        for (int c = 0; c < Knots.SIZE && trajectory.wanders(); c++) {
            double rate = model.walkRate(c);
            boolean differs = rate > AS_STARTED * unseenRates[c] || AS_STARTED * rate < model.statedRate(c);
            walks[c] = Math.sqrt(differs ? rate : model.statedRate(c));
            isEstimated |= differs;
        }
        return new PoseCalibration.Drift(Vector3.of(walks, 0), Vector3.of(walks, 3), isEstimated);
    }

    /** Starts the drift's rates from the residuals, and says whether there is any drift to solve for. */
    private boolean wanders() {
        DriftModel model = trajectory.drift();
        Set<Integer> shown = model.startFrom(poses.variogram(), poses.jitter());
        boolean isStated = IntStream.range(0, Knots.SIZE).anyMatch(model::isStated);
        if (shown.isEmpty() && !isStated) {
            // Errors that follow the motion keep coming back, and may have hidden a walk.
            adjustment.settle(RIGID_ROUNDS);
            shown = model.startFrom(poses.variogram(), poses.jitter());
        }
        for (int c = 0; c < Knots.SIZE; c++) {
            unseenRates[c] = shown.contains(c) ? model.statedRate(c) : model.walkRate(c);
        }
        return isStated || !shown.isEmpty();
    }

    /** The navigation's sample nearest to each camera pose. */
    private int[] knots() {
        Track track = trajectory.logged();
        List<Integer> samples = new ArrayList<>();
        for (Sighting sighting : poses.sightings()) {
            int before = Math.min(track.indexAtOrBefore(sighting.time()), track.size() - 2);
            int nearest = 2 * sighting.time() < track.time(before) + track.time(before + 1) ? before : before + 1;
            if (samples.isEmpty()
                    || track.time(nearest) - track.time(samples.get(samples.size() - 1)) >= CLOSEST_KNOTS) {
                samples.add(nearest);
            }
        }
        return samples.size() < 2
                ? new int[] {0, track.size() - 1}
                : samples.stream().mapToInt(Integer::intValue).toArray();
    }
}
