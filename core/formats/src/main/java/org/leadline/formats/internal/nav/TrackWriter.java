package org.leadline.formats.internal.nav;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.leadline.formats.internal.io.OutputFile;
import org.leadline.formats.internal.io.TableWriter;
import org.leadline.geometry.Pose;
import org.leadline.geometry.PoseSigma;
import org.leadline.geometry.Track;

/** Writes tracks as the tables that Leadline reads, with sigma columns where the track has sigmas. */
public final class TrackWriter {
    private static final int METRE_DECIMALS = 6;
    private static final int DEGREE_DECIMALS = 7;
    private static final int QUATERNION_DECIMALS = 9;

    private TrackWriter() {}

    /** As north, east, down and roll, pitch, yaw. */
    public static void writeNed(OutputFile file, Track track) {
        write(file, track, false);
    }

    /** As x, y, z and a quaternion, for poses in any frame. */
    public static void writeFree(OutputFile file, Track track) {
        write(file, track, true);
    }

    public static List<String> sigmaColumns(boolean free) {
        Stream<String> axes = free ? Stream.of("x", "y", "z") : Stream.of("north", "east", "down");
        return Stream.concat(axes, Stream.of("roll_deg", "pitch_deg", "yaw_deg"))
                .map("sigma_"::concat)
                .toList();
    }

    public static void write(TableWriter table, PoseSigma sigma, boolean withAttitude) {
        table.fixed(METRE_DECIMALS, sigma.position().toArray());
        if (withAttitude) {
            table.fixed(
                    DEGREE_DECIMALS, sigma.rollPitchYaw().times(180 / Math.PI).toArray());
        }
    }

    private static void write(OutputFile file, Track track, boolean free) {
        List<String> columns = new ArrayList<>(
                free
                        ? List.of("time", "x", "y", "z", "qx", "qy", "qz", "qw")
                        : List.of("time", "north", "east", "down", "roll_deg", "pitch_deg", "yaw_deg"));
        if (track.hasSigmas()) {
            columns.addAll(sigmaColumns(free));
        }
        TableWriter table = new TableWriter(file, columns);
        for (int i = 0; i < track.size(); i++) {
            Pose pose = track.pose(i);
            table.exact(track.time(i)).fixed(METRE_DECIMALS, pose.translation().toArray());
            if (free) {
                table.fixed(QUATERNION_DECIMALS, pose.rotation().quaternion());
            } else {
                table.fixed(
                        DEGREE_DECIMALS, pose.rotation().rollPitchYawDegrees().toArray());
            }
            if (track.hasSigmas()) {
                write(table, track.sigma(i), true);
            }
            table.endRow();
        }
        table.flush();
    }
}
