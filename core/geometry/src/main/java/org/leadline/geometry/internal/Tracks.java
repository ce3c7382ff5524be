package org.leadline.geometry.internal;

import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.leadline.geometry.Pose;
import org.leadline.geometry.PoseSigma;
import org.leadline.geometry.Track;

/** Changed copies of tracks. */
public final class Tracks {
    private Tracks() {}

    /** In another world. */
    public static Track moved(Track track, Pose newFromOld) {
        return copy(track, newFromOld, track.hasSigmas() ? track::sigma : null);
    }

    /** With one sigma throughout. */
    public static Track withSigma(Track track, PoseSigma sigma) {
        return copy(track, Pose.IDENTITY, i -> sigma);
    }

    private static Track copy(Track track, Pose newFromOld, @Nullable IntFunction<PoseSigma> sigma) {
        Track.Builder copy = Track.builder();
        for (int i = 0; i < track.size(); i++) {
            if (sigma == null) {
                copy.add(track.time(i), newFromOld.compose(track.pose(i)));
            } else {
                copy.add(track.time(i), newFromOld.compose(track.pose(i)), sigma.apply(i));
            }
        }
        return copy.build().withMaxGap(track.maxGap());
    }
}
