package org.leadline.methods.internal.planes;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.leadline.adjust.internal.observe.plane.PlanePoints;
import org.leadline.adjust.internal.parameter.Priors;
import org.leadline.adjust.internal.trajectory.DriftModel;
import org.leadline.adjust.internal.trajectory.Knots;
import org.leadline.adjust.internal.trajectory.ReckoningErrors;
import org.leadline.adjust.internal.trajectory.Trajectory;
import org.leadline.geometry.Track;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Vectors;

/** What carries a scanner past planes. Its navigation wanders only if its sigmas or the planes say so: that costs precision. */
public final class Platform {
    /** Metres. What stays within this is a head on a stand or an arm, whose joints have no DVL and see no tide. */
    private static final double STAND_METRES = 1;

    /** An INS's errors change over several seconds. */
    private static final double KNOT_SECONDS = 1;

    /** In which the residual that lasts is first taken to arise. Too short is the safe side, since rates fall readily. */
    private static final double DRIFT_SECONDS = 10;

    /** So that each still has hundreds of a sample's points. */
    private static final int MOST_KNOTS = 400;

    final Trajectory trajectory;

    /** {@code isLevel} says whether the track's third axis is the vertical. */
    public Platform(Track track, boolean isLevel, Priors priors) {
        Vector3 first = track.pose(0).translation();
        boolean travels = IntStream.range(0, track.size())
                .anyMatch(i -> Vectors.distance(track.pose(i).translation(), first) > STAND_METRES);
        DriftModel drift = DriftModel.usual(track);
        if (isLevel) {
            drift.levelTilt();
        }
        Priors own = travels && isLevel ? priors : ReckoningErrors.none(priors);
        trajectory = new Trajectory(drift, new ReckoningErrors("", drift, own), new double[Knots.SIZE]);
    }

    /** Gives it knots, if there is reason to, from points that have been solved without. Returns whether it did. */
    boolean letWander(PlanePoints observed, double range) {
        if (trajectory.wanders()) {
            return false;
        }
        Track track = trajectory.logged();
        double lasting = observed.lastingResidual();
        if (lasting == 0 && !track.hasSigmas()) {
            return false;
        }
        trajectory.drift().explain(lasting, DRIFT_SECONDS, lasting / range / Math.sqrt(DRIFT_SECONDS));
        double[] span = observed.span();
        double step = Math.max(KNOT_SECONDS, (span[1] - span[0]) / MOST_KNOTS);
        IntStream within = DoubleStream.iterate(span[0], time -> time < span[1] + step, time -> time + step)
                .mapToInt(track::indexAtOrBefore);
        trajectory.divide(IntStream.concat(IntStream.of(0, track.size() - 1), within)
                .sorted()
                .distinct()
                .toArray());
        return true;
    }
}
