package org.leadline.formats.internal.nav;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.cloud.Heights;
import org.leadline.formats.internal.io.OutputFile;
import org.leadline.formats.internal.io.TableWriter;
import org.leadline.geometry.Pose;
import org.leadline.geometry.PoseSigma;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Track;
import org.leadline.geometry.Vector3;

/** The rows behind a track: what else they say of each pose, and the way back to a table of their kind. */
public record PoseRows(
        NavigationLog log,
        Track track,
        boolean hasAttitude,
        boolean mapInMetres,
        Function<double[], Pose> worldFromRow) {
    private static final int METRE_DECIMALS = 6;
    private static final int DEGREE_DECIMALS = 7;
    private static final int LATITUDE_DECIMALS = 11;
    private static final int QUATERNION_DECIMALS = 9;

    /** False where the table has no times, and the track's are its row numbers, from 1. */
    public boolean isTimed() {
        return log.timed;
    }

    /** How many rows came in, including those that repeat a time or have no pose. */
    public int count() {
        return log.givenTimes.size();
    }

    /** The line of a single table that a pose of the track came from. */
    public long line(int index) {
        return (long) log.rows.get(index, NavigationLog.PLACE);
    }

    /** The pose's image or name; empty where it has none. */
    public String name(int index) {
        return log.notes == null ? "" : log.notes.names.getOrDefault(line(index), "");
    }

    /** By rows: shifts along the table's x, y and z, then turns about them. */
    public double @Nullable [] covariance(int index) {
        return log.notes == null || log.kind != PositionKind.FREE ? null : log.notes.covariances.get(line(index));
    }

    /**
     * Writes a row for each that came in, in time order and in the same coordinates, with each pose changed by a
     * function of its time and itself. A row that had no pose gets NaN. A table in the ROS convention stays in it, and
     * says so in a last column.
     */
    public void writeCorrected(OutputFile file, BiFunction<Double, Pose, Pose> correction) {
        writeCorrected(file, correction, null);
    }

    /** The same with sigma columns, unless {@code sigma} is null. */
    public void writeCorrected(
            OutputFile file, BiFunction<Double, Pose, Pose> correction, @Nullable DoubleFunction<PoseSigma> sigma) {
        List<String> columns = new ArrayList<>(log.timed ? List.of("time") : List.of());
        boolean free = log.namedXyz || log.kind == PositionKind.FREE;
        columns.addAll(free ? List.of("x", "y", "z") : positionColumns());
        if (hasAttitude) {
            columns.addAll(free ? List.of("qx", "qy", "qz", "qw") : List.of("roll_deg", "pitch_deg", "yaw_deg"));
        }
        if (sigma != null) {
            columns.addAll(TrackWriter.sigmaColumns(free).subList(0, hasAttitude ? 6 : 3));
        }
        int values = columns.size() - (log.timed ? 1 : 0);
        boolean ros = log.convention == Convention.ROS;
        columns.addAll(ros ? List.of(Convention.ROS_COLUMN) : List.of());
        TableWriter table = new TableWriter(file, columns);
        for (int i = 0; i < count(); i++) {
            double time = log.givenTimes.get(i, 0);
            if (log.timed) {
                table.exact(time);
            }
            int index = track.indexAtOrBefore(time);
            if (track.covers(time)) {
                write(table, log.rows.row(index), correction.apply(time, track.at(time)));
                if (sigma != null) {
                    TrackWriter.write(
                            table, free && ros ? eastFirst(sigma.apply(time)) : sigma.apply(time), hasAttitude);
                }
            } else {
                IntStream.range(0, values).forEach(column -> table.exact(Double.NaN));
            }
            if (ros) {
                table.fixed(0, 1);
            }
            table.endRow();
        }
        table.flush();
    }

    private List<String> positionColumns() {
        String vertical = HeightNames.column(log.heights) + (mapInMetres ? "" : "_m");
        return switch (Objects.requireNonNull(log.kind)) {
            case NED -> List.of("north", "east", "down");
            case ENU -> List.of("east", "north", vertical.startsWith("height_") ? vertical : "up");
            case GEODETIC -> List.of("latitude", "longitude", vertical);
            case PROJECTED -> List.of("easting", "northing", vertical);
            case FREE -> List.of("x", "y", "z");
        };
    }

    private static PoseSigma eastFirst(PoseSigma sigma) {
        Vector3 position = sigma.position();
        return new PoseSigma(new Vector3(position.y(), position.x(), position.z()), sigma.rollPitchYaw());
    }

    private void write(TableWriter table, double[] row, Pose pose) {
        if (log.kind == PositionKind.FREE) {
            table.fixed(METRE_DECIMALS, pose.translation().toArray());
            table.fixed(QUATERNION_DECIMALS, hasAttitude ? pose.rotation().quaternion() : new double[0]);
            return;
        }
        // With no attitude of its own, a row gives the axes that its angles count from.
        Arrays.fill(row, NavigationLog.ATTITUDE, NavigationLog.ATTITUDE + 3, 0);
        row[NavigationLog.ATTITUDE + 3] = Double.NaN;
        moveTo(row, pose.translation());
        int swap = log.kind == PositionKind.ENU ? 1 : 0;
        boolean depths = log.heights.equals(Heights.WATER_SURFACE) && log.kind != PositionKind.ENU;
        boolean downwards = log.kind == PositionKind.NED || depths;
        int decimals = log.kind == PositionKind.GEODETIC ? LATITUDE_DECIMALS : METRE_DECIMALS;
        table.fixed(decimals, row[NavigationLog.PLAN + swap], row[NavigationLog.PLAN + 1 - swap]);
        table.fixed(METRE_DECIMALS, (downwards ? -1 : 1) * row[NavigationLog.VERTICAL]);
        Rotation attitude = worldFromRow.apply(row).rotation().inverse().compose(pose.rotation());
        Rotation written = log.convention == null ? attitude : log.convention.exchange(attitude);
        if (hasAttitude && log.namedXyz) {
            table.fixed(QUATERNION_DECIMALS, written.quaternion());
        } else if (hasAttitude) {
            table.fixed(DEGREE_DECIMALS, written.rollPitchYawDegrees().toArray());
        }
    }

    /** Newton's method from the row's own place, which serves every kind of coordinates alike. */
    private void moveTo(double[] row, Vector3 target) {
        Vector3 place = worldFromRow.apply(row).translation();
        Vector3[] jacobian = new Vector3[3];
        for (int axis = 0; axis < 3; axis++) {
            double[] nudged = row.clone();
            double nudge =
                    log.kind == PositionKind.GEODETIC && axis < 2 ? -Math.copySign(1e-5, row[NavigationLog.PLAN]) : 1;
            nudged[NavigationLog.PLAN + axis] += nudge;
            jacobian[axis] =
                    worldFromRow.apply(nudged).translation().minus(place).times(1 / nudge);
        }
        for (int pass = 0; pass < 2; pass++) {
            Vector3 rest = target.minus(worldFromRow.apply(row).translation());
            for (int axis = 0; axis < 3; axis++) {
                Vector3 normal = jacobian[(axis + 1) % 3].cross(jacobian[(axis + 2) % 3]);
                row[NavigationLog.PLAN + axis] += rest.dot(normal) / jacobian[axis].dot(normal);
            }
        }
    }
}
