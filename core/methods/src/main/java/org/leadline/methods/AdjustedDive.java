package org.leadline.methods;

import org.leadline.geometry.Track;

/** A mount and a track that belong together, ready for {@link Georeferencing}. */
public final class AdjustedDive {
    private final CalibratedMount calibration;
    private final Track track;

    AdjustedDive(CalibratedMount calibration, Track track) {
        this.calibration = calibration;
        this.track = track;
    }

    public CalibratedMount calibration() {
        return calibration;
    }

    /** The corrected {@code worldFromBody}, with a pose and its sigmas for each that was logged. */
    public Track track() {
        return track;
    }
}
