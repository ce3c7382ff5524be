package org.leadline.adjust.internal.observe.overlap;

import org.leadline.geometry.Track;

/**
 * A track's depth without its quick changes. Depth is the one length that neither the range scale nor the DVL's scale
 * touches, so it alone shows the size of a survey. Its noise is in the residuals too, and would pull on that size.
 */
final class SmoothDepth {
    /** Seconds to either side. A vehicle's real rise and fall takes longer than this. */
    private static final double LEAST_REACH = 2;
    /** The noise in so many independent means pulls the scale by a tenth of its prior's sigma at most. */
    private static final int MOST_MEANS = 60;

    private final Track track;
    private final double reach;
    /** Of the depths before each sample. */
    private final double[] sums;

    SmoothDepth(Track track, double scannedSeconds) {
        this.track = track;
        reach = Math.max(LEAST_REACH, scannedSeconds / (2 * MOST_MEANS));
        sums = new double[track.size() + 1];
        for (int i = 0; i < track.size(); i++) {
            sums[i + 1] = sums[i] + track.pose(i).translation().z();
        }
    }

    /** At a time that the track covers. */
    double at(double time) {
        int first = Math.max(0, track.indexAtOrBefore(time - reach));
        int end = Math.min(track.size(), track.indexAtOrBefore(time + reach) + 2);
        return (sums[end] - sums[first]) / (end - first);
    }
}
