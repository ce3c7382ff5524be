package org.leadline.methods.internal.simulate;

import java.util.function.DoubleFunction;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Track;

/** A vehicle's true path: its exact pose at any time, counted in seconds from {@code start} on the INS clock. */
public record Motion(double start, double duration, DoubleFunction<Pose> worldFromBodyAfter) {
    // The log runs on at both ends, as a real one does, so that a wrong time offset leaves nothing uncovered.
    private static final double LOG_MARGIN = 1;

    public Pose worldFromBody(double time) {
        return worldFromBodyAfter.apply(time - start);
    }

    /** The path as a faultless INS would log it. */
    public Track log(double rate) {
        Track.Builder track = Track.builder();
        long samples = Math.round((duration + 2 * LOG_MARGIN) * rate);
        for (long i = 0; i <= samples; i++) {
            double time = ((start - LOG_MARGIN) * rate + i) / rate;
            track.add(time, worldFromBody(time));
        }
        return track.build();
    }
}
