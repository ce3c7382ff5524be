package org.leadline.adjust.internal.trajectory;

import org.jspecify.annotations.Nullable;
import org.leadline.geometry.Track;

/** A track's rates at many times, without its jitter. Safe on many threads. */
public final class RateTable {
    private final Track track;
    private final Jitter jitter;
    /** At each sample that was asked for. Two threads may both fill one in. */
    private final @Nullable Rates[] atSamples;

    public RateTable(Track track) {
        this.track = track;
        jitter = new Jitter(track);
        atSamples = new Rates[track.size()];
    }

    /** At a time that the track covers. Linear between the samples' own, since only so is it uncorrelated with the pose's noise. */
    public Rates at(double time) {
        int sample = track.indexAtOrBefore(time);
        Rates before = atSample(sample);
        if (!track.bridgesAfter(sample)) {
            return before;
        }
        Rates after = atSample(sample + 1);
        double share = (time - track.time(sample)) / (track.time(sample + 1) - track.time(sample));
        return new Rates(
                before.velocity().times(1 - share).plus(after.velocity().times(share)),
                before.spin().times(1 - share).plus(after.spin().times(share)));
    }

    private Rates atSample(int sample) {
        Rates found = atSamples[sample];
        if (found == null) {
            found = jitter.rates(track.time(sample));
            atSamples[sample] = found;
        }
        return found;
    }
}
