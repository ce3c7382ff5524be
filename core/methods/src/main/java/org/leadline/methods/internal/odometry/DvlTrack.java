package org.leadline.methods.internal.odometry;

import org.leadline.geometry.Pose;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Track;
import org.leadline.geometry.Vector3;

/**
 * A track in north, east, down that was reckoned from a Doppler log, with the log's velocity scaled and turned about
 * the body's z. Depth and attitude come from other sensors, and stay.
 */
public record DvlTrack(Track logged) {
    /** From the scale, and the turn in degrees. */
    public Track at(double... values) {
        Rotation bodyFromLog = Rotation.ofRollPitchYawDegrees(0, 0, values[1]);
        Track.Builder track = Track.builder();
        Pose before = logged.pose(0);
        Vector3 position = before.translation();
        for (int i = 0; i < logged.size(); i++) {
            Pose now = logged.pose(i);
            Rotation attitude = before.rotation().slerp(now.rotation(), 0.5);
            Vector3 inBody = attitude.inverse().apply(now.translation().minus(before.translation()));
            position = position.plus(attitude.apply(bodyFromLog.apply(inBody)).times(values[0]));
            Pose corrected = new Pose(
                    now.rotation(),
                    new Vector3(position.x(), position.y(), now.translation().z()));
            if (logged.hasSigmas()) {
                track.add(logged.time(i), corrected, logged.sigma(i));
            } else {
                track.add(logged.time(i), corrected);
            }
            before = now;
        }
        return track.build().withMaxGap(logged.maxGap());
    }
}
