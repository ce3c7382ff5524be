package org.leadline.adjust.internal.trajectory;

import org.leadline.geometry.Pose;
import org.leadline.geometry.Track;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Vectors;

/** How fast a body moves along the world's axes, and turns about them. */
public record Rates(Vector3 velocity, Vector3 spin) {
    /** Seconds. Over a longer time the rates of a lively vehicle would be smoothed away. */
    private static final double LONGEST_REACH = 0.05;

    /** At a time that the track covers. */
    public static Rates of(Track track, double time) {
        // Rates from neighbouring samples alone would share the pose's noise, and so pull on a time offset.
        return of(track, time, Math.min(LONGEST_REACH, 2 * track.medianInterval()));
    }

    /** The mean rates over {@code reach} seconds to either side, for a time offset that is known no better than that. */
    public static Rates of(Track track, double time, double reach) {
        double from = track.covers(time - reach) ? time - reach : time;
        double to = track.covers(time + reach) ? time + reach : time;
        double perSecond = to > from ? 1 / (to - from) : 0;
        Pose before = track.at(from);
        Pose after = track.at(to);
        return new Rates(
                Vectors.shift(after, before).times(perSecond),
                Vectors.turn(after.rotation(), before.rotation()).times(perSecond));
    }

    /** A residual's derivative by time, from those by a shift of the body and by a turn of it. */
    public double derivative(Vector3 byShift, Vector3 byTurn) {
        return byShift.dot(velocity) + byTurn.dot(spin);
    }
}
