package org.leadline.formats.internal.nav;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.cloud.Heights;
import org.leadline.geometry.Geodetic;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Pose;
import org.leadline.geometry.PoseSigma;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Track;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.MapGrid;
import org.leadline.geometry.internal.Remedy;
import org.leadline.geometry.internal.Text;

/**
 * Turns a log's samples into poses in one Cartesian world. Places on the Earth go through Earth-centred coordinates,
 * so that convergence, grid scale and curvature need no correction of their own.
 */
final class WorldPoses {

    private static final double QUATERNION_TOLERANCE = 0.02;

    private final NavigationLog log;
    private final @Nullable MapGrid crs;
    private final boolean hasAttitude;
    private final boolean gridHeading;
    private final @Nullable Geodetic origin;
    private final Pose worldFromEcef;

    private WorldPoses(NavigationLog log, boolean hasAttitude, NavigationOptions options) {
        this.hasAttitude = hasAttitude;
        this.log = log;
        crs = options.crs;
        gridHeading = Boolean.TRUE.equals(options.gridHeading);
        checkCrs(log, options);
        boolean onEarth = log.kind == PositionKind.GEODETIC || log.kind == PositionKind.PROJECTED;
        origin = options.origin == null && onEarth ? place(log, crs, log.rows.row(0)) : options.origin;
        worldFromEcef = origin == null ? Pose.IDENTITY : origin.ecefFromNed().inverse();
    }

    /** {@code lacking} is what the log lacks of an attitude. */
    static Navigation of(NavigationLog log, String lacking, NavigationOptions options) {
        WorldPoses poses = new WorldPoses(log, lacking.isEmpty(), options);
        boolean hasSigmas = log.hasSigmas()
                && IntStream.range(0, log.rows.size())
                        .anyMatch(i -> Arrays.stream(log.rows.row(i))
                                .skip(NavigationLog.SIGMAS)
                                .anyMatch(sigma -> sigma >= 0));
        Track.Builder track = Track.builder();
        for (int i = 0; i < log.rows.size(); i++) {
            double[] row = log.rows.row(i);
            if (hasSigmas) {
                Vector3 angles = vector(row, NavigationLog.SIGMAS + 3).times(Math.PI / 180);
                PoseSigma sigma = new PoseSigma(vector(row, NavigationLog.SIGMAS), angles);
                track.add(row[NavigationLog.TIME], poses.worldFromBody(row), sigma);
            } else {
                track.add(row[NavigationLog.TIME], poses.worldFromBody(row));
            }
        }
        Double maxGap = log.maxGap(options);
        Track built = maxGap == null ? track.build() : track.build().withMaxGap(maxGap);
        boolean mapInMetres =
                options.crs == null || (options.crs.metresPerUnit() == 1 && options.crsHeights.metresPerUnit() == 1);
        PoseRows kept = options.keepRows
                ? new PoseRows(log, built, poses.hasAttitude, mapInMetres, poses::worldFromBody)
                : null;
        PositionKind kind = Objects.requireNonNull(log.kind);
        // A local log's heights count from its origin, so they stay above sea level only where that adds nothing.
        boolean keepsZero = kind == PositionKind.ENU
                && !log.heights.equals(Heights.WATER_SURFACE)
                && (poses.origin == null || poses.origin.height() == 0);
        Heights heights = kind.isOnEarth() || keepsZero ? log.heights : Heights.UNSTATED;
        return new Navigation(log.name(), built, log.scale, kind, poses.origin, heights, lacking, kept);
    }

    private static void checkCrs(NavigationLog log, NavigationOptions options) {
        MapGrid crs = options.crs;
        if (log.kind == PositionKind.PROJECTED) {
            if (crs == null || !crs.isProjected()) {
                throw new LeadlineException(log.name() + " has eastings and northings. Name their projected CRS with "
                        + Remedy.NAVIGATION_CRS_CODE.words()
                        + "; or, if they are a local frame, call the columns east and north.");
            }
            if (options.gridHeading == null) {
                throw new LeadlineException(log.name() + " is projected, and its headings could count from true or from"
                        + " grid north, which differ by degrees. " + Remedy.CHOOSE_NORTH.words() + ".");
            }
        } else if (crs != null && (log.kind != PositionKind.GEODETIC || crs.isProjected())) {
            throw new LeadlineException(log.name() + " has no "
                    + (crs.isProjected() ? "easting and northing" : "latitude and longitude") + " columns for "
                    + Remedy.NAVIGATION_CRS.words() + " to describe. Leave it out, or name the columns with "
                    + options.columns.setting() + ".");
        } else if (crs != null && !crs.countsDegrees() && !log.placesAreBare) {
            throw new LeadlineException(log.name() + " gives the unit of its latitudes and longitudes, and "
                    + Remedy.NAVIGATION_CRS.words() + " has another, such as grads. Give the CRS that is in degrees;"
                    + " or, if the numbers are in this one's unit, name the columns lat and lon with no unit.");
        } else if (Boolean.TRUE.equals(options.gridHeading)) {
            throw new LeadlineException(log.name() + " is not projected, so it has no grid north. Leave out "
                    + Remedy.GRID_HEADINGS.words() + ".");
        }
    }

    private Pose worldFromBody(double[] row) {
        Vector3 position = vector(row, NavigationLog.PLAN);
        Rotation attitude = hasAttitude ? attitude(log, row) : Rotation.IDENTITY;
        if (log.kind == PositionKind.FREE) {
            return new Pose(attitude, position);
        }
        if (log.kind == PositionKind.NED || log.kind == PositionKind.ENU) {
            boolean intoEnu = log.turnsIntoEnu() && !Double.isNaN(row[NavigationLog.ATTITUDE + 3]);
            return new Pose(
                    intoEnu ? Convention.NED_FROM_ENU.compose(attitude) : attitude,
                    new Vector3(position.x(), position.y(), -position.z()));
        }
        Geodetic place = place(log, crs, row);
        if (gridHeading && crs != null) {
            attitude =
                    Rotation.ofRollPitchYaw(0, 0, crs.azimuthOfGridNorth(place)).compose(attitude);
        }
        return worldFromEcef.compose(place.ecefFromNed()).compose(new Pose(attitude, Vector3.ZERO));
    }

    static Rotation attitude(NavigationLog log, double[] row) {
        Vector3 parts = vector(row, NavigationLog.ATTITUDE);
        double w = row[NavigationLog.ATTITUDE + 3];
        if (Double.isNaN(w)) {
            return Rotation.ofRollPitchYawDegrees(parts.x(), parts.y(), parts.z());
        }
        double length = Math.hypot(parts.norm(), w);
        if (Math.abs(length - 1) > QUATERNION_TOLERANCE) {
            throw log.error(
                    row,
                    "the quaternion has length " + Text.trimmed(length, 4)
                            + ", not 1. Check that the columns are what they are taken for, and name them if not.");
        }
        return Rotation.ofQuaternion(parts.x(), parts.y(), parts.z(), w);
    }

    private static Geodetic place(NavigationLog log, @Nullable MapGrid crs, double[] row) {
        Vector3 position = vector(row, NavigationLog.PLAN);
        if (log.kind == PositionKind.GEODETIC && (Math.abs(position.x()) > 90 || Math.abs(position.y()) > 720)) {
            throw log.error(
                    row,
                    "latitude " + Text.trimmed(position.x(), 6) + " and longitude " + Text.trimmed(position.y(), 6)
                            + " are not on the Earth. Check the order and the unit of the columns; name NMEA-style"
                            + " ones as in \"lat (ddmm)\".");
        }
        if (crs == null) {
            return new Geodetic(position.x(), position.y(), position.z());
        }
        try {
            return crs.isProjected()
                    ? crs.toWgs84(position)
                    : crs.toWgs84(new Vector3(position.y(), position.x(), position.z()));
        } catch (LeadlineException e) {
            throw log.error(row, String.valueOf(e.getMessage()));
        }
    }

    private static Vector3 vector(double[] row, int first) {
        return new Vector3(row[first], row[first + 1], row[first + 2]);
    }
}
