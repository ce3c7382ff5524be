package org.leadline.tools.internal.cluster;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.DoubleStream;
import org.leadline.formats.internal.cloud.Heights;
import org.leadline.formats.internal.nav.Navigation;
import org.leadline.formats.internal.nav.PositionKind;
import org.leadline.formats.internal.time.TimeScale;
import org.leadline.geometry.Geodetic;
import org.leadline.geometry.Pose;
import org.leadline.geometry.PoseSigma;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Track;
import org.leadline.geometry.Vector3;

/**
 * The samples of a navigation that some seconds need, to be sent to a task. The first and the last sample always come
 * too, so that times and frames are related as they are for the whole.
 *
 * @param samples their numbers in the whole
 * @param rows for each its time, place and quaternion, and its sigmas if it has any
 * @param origin latitude, longitude and height, or nothing
 */
public record NavigationSlice(
        String name,
        int[] samples,
        double[] rows,
        double maxGap,
        TimeScale scale,
        PositionKind kind,
        double[] origin,
        Heights heights)
        implements Serializable {
    // A sigma takes its rate from the interval before a sample, and a time may round across one.
    private static final int MARGIN = 2;
    private static final int POSE_WIDTH = 8;
    private static final int SIGMA_WIDTH = 6;

    /** The whole seconds are on the navigation's timeline. */
    public static NavigationSlice of(Navigation navigation, long[] seconds) {
        Track track = navigation.track();
        BitSet wanted = new BitSet();
        wanted.set(0);
        wanted.set(track.size() - 1);
        for (long second : seconds) {
            wanted.set(
                    Math.max(0, track.indexAtOrBefore((double) second) - MARGIN),
                    Math.min(track.size(), track.indexAtOrBefore(second + 1.0) + MARGIN + 1));
        }
        Geodetic origin = navigation.origin();
        int[] samples = wanted.stream().toArray();
        DoubleStream rows = Arrays.stream(samples).boxed().flatMapToDouble(sample -> Arrays.stream(row(track, sample)));
        double[] place =
                origin == null ? new double[0] : new double[] {origin.latitude(), origin.longitude(), origin.height()};
        return new NavigationSlice(
                navigation.name(),
                samples,
                rows.toArray(),
                track.maxGap(),
                navigation.scale(),
                navigation.kind(),
                place,
                navigation.heights());
    }

    private static double[] row(Track track, int sample) {
        double[] row = new double[POSE_WIDTH + (track.hasSigmas() ? SIGMA_WIDTH : 0)];
        Pose pose = track.pose(sample);
        row[0] = track.time(sample);
        System.arraycopy(pose.translation().toArray(), 0, row, 1, 3);
        System.arraycopy(pose.rotation().quaternion(), 0, row, 4, 4);
        if (track.hasSigmas()) {
            System.arraycopy(track.sigma(sample).position().toArray(), 0, row, POSE_WIDTH, 3);
            System.arraycopy(track.sigma(sample).rollPitchYaw().toArray(), 0, row, POSE_WIDTH + 3, 3);
        }
        return row;
    }

    public Navigation navigation() {
        Track.Builder track = Track.builder();
        int width = rows.length / samples.length;
        for (int at = 0; at < rows.length; at += width) {
            Pose pose = new Pose(
                    Rotation.ofQuaternion(rows[at + 4], rows[at + 5], rows[at + 6], rows[at + 7]),
                    Vector3.of(rows, at + 1));
            if (width == POSE_WIDTH) {
                track.add(rows[at], pose);
            } else {
                int sigmas = at + POSE_WIDTH;
                track.add(rows[at], pose, new PoseSigma(Vector3.of(rows, sigmas), Vector3.of(rows, sigmas + 3)));
            }
        }
        Geodetic place = origin.length == 0 ? null : new Geodetic(origin[0], origin[1], origin[2]);
        return new Navigation(name, track.build().withMaxGap(maxGap), scale, kind, place, heights, "", null);
    }
}
