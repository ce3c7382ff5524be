package org.leadline.formats.internal.nav;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.cloud.Heights;
import org.leadline.formats.internal.time.TimeScale;
import org.leadline.formats.internal.time.Timeline;
import org.leadline.geometry.Geodetic;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Track;

/**
 * A log as {@code worldFromBody(t)}. The world is north, east, down, unless the log came in a free frame.
 *
 * @param name the log's files, for messages
 * @param origin the world's origin on the Earth, if that is known
 * @param heights what the heights of a log on the Earth count from, where that is not the ellipsoid
 * @param lacking what it lacks of an attitude, as in "heading"; the track's rotations then mean nothing
 */
public record Navigation(
        String name,
        Track track,
        TimeScale scale,
        PositionKind kind,
        @Nullable Geodetic origin,
        Heights heights,
        String lacking,
        @Nullable PoseRows keptRows) {
    /** Only of a log that was read with {@link NavigationOptions#keepRows}. */
    public PoseRows rows() {
        return Objects.requireNonNull(keptRows);
    }

    /** The same log with a corrected track, which its rows no longer match. */
    public Navigation withTrack(Track corrected) {
        return new Navigation(name, corrected, scale, kind, origin, heights, lacking, null);
    }

    public boolean heightsFromDepth() {
        return heights.zero() == Heights.Zero.WATER_SURFACE;
    }

    /** Refuses a log that cannot share a world with this one, as its heights count from something else. */
    public void requireHeightsLike(Navigation other) {
        if (kind.isOnEarth() && other.kind.isOnEarth()) {
            HeightNames.requireAlike(name, heights, other.name, other.heights);
        }
    }

    public Timeline timeline() {
        return new Timeline(scale, track.startTime(), track.endTime());
    }

    /** This log, or an error with the given way out if it has positions only. */
    public Navigation requireAttitude(String advice) {
        if (!lacking.isEmpty()) {
            throw new LeadlineException(name + " has positions but no attitude: it lacks " + lacking + ". " + advice);
        }
        return this;
    }
}
