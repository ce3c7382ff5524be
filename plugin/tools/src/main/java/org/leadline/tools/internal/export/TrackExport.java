package org.leadline.tools.internal.export;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.cloud.CloudFrame;
import org.leadline.formats.internal.io.InputFile;
import org.leadline.formats.internal.io.OutputFile;
import org.leadline.formats.internal.io.TableWriter;
import org.leadline.formats.internal.nav.HeightNames;
import org.leadline.formats.internal.nav.Navigation;
import org.leadline.formats.internal.nav.PositionKind;
import org.leadline.formats.internal.nav.TrackWriter;
import org.leadline.formats.internal.time.TimeScale;
import org.leadline.geometry.Geodetic;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Track;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Text;
import org.leadline.tools.internal.crs.Crs;
import org.leadline.tools.internal.crs.DatumShifts;
import org.leadline.tools.internal.crs.DatumShifts.Placement;
import org.leadline.tools.internal.framework.BadRequest;
import org.leadline.tools.internal.framework.Option;
import org.leadline.tools.internal.output.OutputFrame;
import org.leadline.tools.internal.report.Previews;
import org.leadline.tools.internal.report.Report;

/** Navigation as a CSV table or an SBET. */
final class TrackExport {
    static final Option<String> NAV = Option.inputFiles(
            "nav",
            "Navigation to export: as a track (.csv, or an SBET as .out or .sbet), or as tracklines (.gpkg,"
                    + " .geojson).");

    private static final int METRE_DECIMALS = 6;
    private static final int PLACE_DECIMALS = 11;
    private static final int ANGLE_DECIMALS = 7;
    private static final int SBET_FIELDS = 17;

    private TrackExport() {}

    /** A table is on the map with this code, if there is one. */
    static void write(
            Navigation navigation, @Nullable Integer epsg, DatumShifts shifts, OutputFile file, Report report) {
        Path out = file.target();
        if (InputFile.extension(out).equals("csv")) {
            writeTable(report, navigation, crs(epsg, navigation, shifts, report), file);
        } else {
            writeSbet(report, navigation, file);
        }
        report.figure("poses", navigation.track().size());
        report.say(Text.count(navigation.track().size(), "pose") + " written to " + out);
        Previews.showTrack(report, navigation);
    }

    /** The map that the user asked for, if any. */
    static @Nullable Placement crs(@Nullable Integer epsg, Navigation navigation, DatumShifts shifts, Report report) {
        if (epsg == null) {
            return null;
        }
        Crs crs = Crs.of(epsg);
        if (crs.frame().axes() != CloudFrame.Axes.PROJECTED) {
            throw new BadRequest("--crs must be a projected CRS here. Without it a track is in latitude and"
                    + " longitude on WGS 84.");
        }
        crs.checkAreaOfUse(requireOrigin(navigation, "--crs"), report::warn);
        crs.warnOfUnit(report::warn);
        return shifts.navigationToOutput();
    }

    /** East first and up last: on the map, else as longitude and latitude, else in the log's own frame. */
    static Vector3 position(Navigation navigation, @Nullable Placement crs, int index) {
        Vector3 local = navigation.track().pose(index).translation();
        Geodetic origin = navigation.origin();
        if (origin == null) {
            return navigation.kind() == PositionKind.FREE ? local : new Vector3(local.y(), local.x(), -local.z());
        }
        if (crs == null) {
            Geodetic place = Geodetic.ofEcef(origin.ecefFromNed().apply(local));
            return new Vector3(place.longitude(), place.latitude(), place.height());
        }
        return new OutputFrame(CloudFrame.UNSPECIFIED, crs.move())
                .apply(origin.ecefFromNed().apply(local));
    }

    private static Geodetic requireOrigin(Navigation navigation, String user) {
        Geodetic origin = navigation.origin();
        if (origin == null) {
            throw new LeadlineException(navigation.name() + " has no place on the Earth, which " + user + " needs. "
                    + (navigation.kind() == PositionKind.FREE
                            ? "Name its columns north,east,down with --columns, and give"
                            : "Give")
                    + " its origin with --origin LAT,LON,HEIGHT.");
        }
        return origin;
    }

    /** Into north, east, down where the vehicle is, which turns away from the world's as it travels. */
    private static Rotation levelFromWorld(Navigation navigation, int index) {
        Geodetic origin = navigation.origin();
        if (origin == null) {
            return Rotation.IDENTITY;
        }
        Pose ecefFromWorld = origin.ecefFromNed();
        Geodetic place = Geodetic.ofEcef(
                ecefFromWorld.apply(navigation.track().pose(index).translation()));
        return place.ecefFromNed().rotation().inverse().compose(ecefFromWorld.rotation());
    }

    private static void writeTable(Report report, Navigation navigation, @Nullable Placement crs, OutputFile file) {
        Track track = navigation.track();

        boolean free = navigation.kind() == PositionKind.FREE;
        boolean hasAttitude = navigation.lacking().isEmpty();
        if (free && hasAttitude) {
            TrackWriter.writeFree(file, track);
            return;
        }
        boolean local = navigation.origin() == null;
        boolean depth = navigation.heightsFromDepth();
        List<String> columns = new ArrayList<>(List.of("time"));
        if (free || local) {
            columns.addAll(free ? List.of("x", "y", "z") : List.of("north", "east", "down"));
        } else {
            columns.addAll(crs == null ? List.of("latitude", "longitude") : List.of("easting", "northing"));
            // Beside eastings in feet, a height with no unit could be taken for feet.
            boolean inMetres = crs == null || crs.frame().metresPerUnit() == 1;
            columns.add(HeightNames.column(navigation.heights()) + (inMetres ? "" : "_m"));
        }
        columns.addAll(hasAttitude ? List.of("roll_deg", "pitch_deg", "yaw_deg") : List.of());
        columns.addAll(TrackWriter.sigmaColumns(free).subList(0, !track.hasSigmas() ? 0 : hasAttitude ? 6 : 3));
        TableWriter table = new TableWriter(file, columns);
        for (int i = 0; i < track.size(); i++) {
            Vector3 place = position(navigation, crs, i);
            table.exact(track.time(i));
            if (local) {
                table.fixed(METRE_DECIMALS, track.pose(i).translation().toArray());
            } else {
                table.fixed(
                                crs == null ? PLACE_DECIMALS : METRE_DECIMALS,
                                crs == null ? place.y() : place.x(),
                                crs == null ? place.x() : place.y())
                        .fixed(METRE_DECIMALS, depth ? -place.z() : place.z());
            }
            if (hasAttitude) {
                Rotation attitude =
                        levelFromWorld(navigation, i).compose(track.pose(i).rotation());
                table.fixed(ANGLE_DECIMALS, attitude.rollPitchYawDegrees().toArray());
            }
            if (track.hasSigmas()) {
                TrackWriter.write(table, track.sigma(i), hasAttitude);
            }
            table.endRow();
        }
        table.flush();
        report.say("The columns are " + String.join(", ", columns) + ". Times are "
                + navigation.scale().describe() + (hasAttitude && !local ? ", and yaw counts from true north" : ""));
    }

    private static void writeSbet(Report report, Navigation navigation, OutputFile file) {
        navigation.requireAttitude("An SBET needs it: add the file that has it to --nav, or write a .csv.");
        requireOrigin(navigation, "an SBET");
        Track track = navigation.track();
        DoubleUnaryOperator weekSeconds = weekSeconds(report, navigation);
        byte[] held = new byte[1024 * SBET_FIELDS * Double.BYTES];
        ByteBuffer bytes = ByteBuffer.wrap(held).order(ByteOrder.LITTLE_ENDIAN);
        for (int i = 0; i < track.size(); i++) {
            Vector3 place = position(navigation, null, i);
            Rotation levelFromWorld = levelFromWorld(navigation, i);
            Vector3 velocity = levelFromWorld.apply(velocity(track, i));
            Vector3 angles = levelFromWorld.compose(track.pose(i).rotation()).rollPitchYaw();
            // With no wander angle the velocity's axes are north, west and up.
            double[] record = {
                weekSeconds.applyAsDouble(track.time(i)),
                Math.toRadians(place.y()),
                Math.toRadians(place.x()),
                place.z(),
                velocity.x(),
                -velocity.y(),
                -velocity.z(),
                angles.x(),
                angles.y(),
                angles.z()
            };
            Arrays.stream(Arrays.copyOf(record, SBET_FIELDS)).forEach(bytes::putDouble);
            if (!bytes.hasRemaining() || i + 1 == track.size()) {
                file.append(Arrays.copyOf(held, bytes.position()));
                bytes.clear();
            }
        }
        report.say("Velocities are differences of the positions; the wander angle, accelerations and angular rates are"
                + " zero");
        if (navigation.heightsFromDepth()) {
            report.warn(navigation.name() + " gives depths, so the SBET's heights count from the water surface, not"
                    + " from the ellipsoid.");
        } else if (navigation.heights().isStated()) {
            report.warn(navigation.name() + " gives heights above "
                    + navigation.heights().datum() + ", and an SBET"
                    + " cannot say so: its readers will take them as above the ellipsoid. A .csv records it.");
        }
        if (track.hasSigmas()) {
            report.warn("an SBET has no place for the sigmas of " + navigation.name() + ". A .csv keeps them.");
        }
    }

    private static DoubleUnaryOperator weekSeconds(Report report, Navigation navigation) {
        double start = navigation.track().startTime();
        TimeScale scale = navigation.scale().readings(start).get(0);
        if (scale.count() == TimeScale.Count.DAY) {
            report.warn("the times of " + navigation.name() + " have no date, so the SBET's are seconds of the day, not"
                    + " of the GPS week.");
            return time -> time;
        }
        if (scale.count() == TimeScale.Count.WEEK) {
            return scale::toLas;
        }
        double week = Math.floor((scale.toLas(start) + TimeScale.ADJUSTMENT) / TimeScale.WEEK_SECONDS);
        report.figure("gps_week", (long) week);
        report.say("Times were converted from " + scale.describe() + " to seconds of GPS week " + (long) week);
        return time -> scale.toLas(time) + (TimeScale.ADJUSTMENT - week * TimeScale.WEEK_SECONDS);
    }

    private static Vector3 velocity(Track track, int index) {
        int from = index > 0 && track.bridgesAfter(index - 1) ? index - 1 : index;
        int to = index + 1 < track.size() && track.bridgesAfter(index) ? index + 1 : index;
        Vector3 step = track.pose(to).translation().minus(track.pose(from).translation());
        return from == to ? Vector3.ZERO : step.times(1 / (track.time(to) - track.time(from)));
    }
}
