package org.leadline.tools.internal.output;

import java.util.List;
import java.util.function.Consumer;
import org.leadline.formats.internal.cloud.CloudFrame;
import org.leadline.formats.internal.cloud.CloudFrame.Axes;
import org.leadline.formats.internal.nav.Navigation;
import org.leadline.formats.internal.nav.PositionKind;
import org.leadline.geometry.Geodetic;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.PointBatch;
import org.leadline.geometry.internal.Similarity;
import org.leadline.methods.internal.georeference.Georeferencer;
import org.leadline.tools.internal.crs.DatumShifts;
import org.leadline.tools.internal.crs.FastCrs;
import org.leadline.tools.internal.framework.Arguments;
import org.leadline.tools.internal.framework.BadRequest;
import org.leadline.tools.internal.framework.Option;
import org.leadline.tools.internal.input.NavigationFlags;
import org.leadline.tools.internal.report.Report;

/**
 * The frame that the user wants a cloud in.
 *
 * @param fromWorld moves a batch there from the navigation's world, in place and on any thread
 */
public record OutputFrame(CloudFrame frame, Consumer<PointBatch> fromWorld) {
    private static final double FAR_FROM_ORIGIN = 100_000;
    private static final Option<Integer> CRS = NavigationFlags.epsg(
            "crs",
            "Write easting, northing and height in this CRS, in place of a local frame. Heights stay the"
                    + " navigation's.");
    private static final Option<String> AXES =
            Option.firstOf("axes", "The local frame's X, Y, Z: north, east, down, or east, north, up.", "ned", "enu");

    public static final List<Option<?>> OPTIONS = List.of(NavigationFlags.ORIGIN, AXES, CRS);

    public static void validate(Arguments arguments) {
        if (arguments.has(CRS) && arguments.has(AXES) && arguments.get(AXES).equals("ned")) {
            throw new BadRequest(
                    "--crs gives easting, northing and height, and --axes ned a local frame. Give one of them.");
        }
    }

    public static OutputFrame of(Arguments arguments, Navigation navigation, DatumShifts shifts, Report report) {
        if (navigation.kind() == PositionKind.FREE) {
            if (arguments.has(CRS) || arguments.has(AXES) || arguments.has(NavigationFlags.ORIGIN)) {
                throw new LeadlineException(navigation.name() + " gives x, y, z in a frame of its own, so the cloud is"
                        + " in that frame and --axes, --origin and --crs do not apply. If the columns are"
                        + " north,east,down or east,north,up, name them so with --columns.");
            }
            return new OutputFrame(CloudFrame.UNSPECIFIED, batch -> {});
        }
        if (arguments.has(CRS)) {
            return inCrs(arguments, navigation, shifts, report);
        }
        double distance = navigation.track().pose(0).translation().norm();
        if (arguments.has(NavigationFlags.ORIGIN) && distance > FAR_FROM_ORIGIN) {
            report.warn("--origin is " + Math.round(distance / 1000) + " km from the start of " + navigation.name()
                    + ", so down is not the vertical there. Check it: latitude comes first.");
        }
        boolean isEnu = arguments.get(AXES).equals("enu");
        CloudFrame local = CloudFrame.local(isEnu ? Axes.ENU : Axes.NED, navigation.origin());
        return new OutputFrame(local.with(navigation.heights()), isEnu ? Georeferencer::toEnu : batch -> {});
    }

    public Vector3 apply(Vector3 inWorld) {
        PointBatch batch = new PointBatch(1, 0);
        batch.size = 1;
        batch.x[0] = inWorld.x();
        batch.y[0] = inWorld.y();
        batch.z[0] = inWorld.z();
        fromWorld.accept(batch);
        return new Vector3(batch.x[0], batch.y[0], batch.z[0]);
    }

    /** A map is not quite Cartesian, so the attitude is the nearest to where the axes go. */
    public Pose apply(Pose inWorld) {
        Vector3 place = apply(inWorld.translation());
        List<Vector3> axes = List.of(new Vector3(1, 0, 0), new Vector3(0, 1, 0), new Vector3(0, 0, 1));
        List<Vector3> turned = axes.stream()
                .map(axis -> apply(inWorld.apply(axis)).minus(place))
                .toList();
        return new Pose(Similarity.rotation(axes, turned), place);
    }

    private static OutputFrame inCrs(Arguments arguments, Navigation navigation, DatumShifts shifts, Report report) {
        Geodetic origin = navigation.origin();
        if (origin == null) {
            throw new LeadlineException(navigation.name() + " is in a local frame, whose place on the Earth --crs"
                    + " needs. Give its origin with --origin LAT,LON,HEIGHT; or, if it holds map coordinates, their CRS"
                    + " with --nav-crs.");
        }
        if (arguments.has(NavigationFlags.ORIGIN)
                && navigation.kind() != PositionKind.NED
                && navigation.kind() != PositionKind.ENU) {
            throw new BadRequest("--origin asks for a local frame and --crs for a map. With " + navigation.name()
                    + ", which is already placed on the Earth, give one of them.");
        }
        FastCrs crs = new FastCrs(shifts, report::warn);
        Pose ecefFromWorld = origin.ecefFromNed();

        if (navigation.heightsFromDepth()) {
            report.warn(navigation.name()
                    + " gives depths, so the cloud's heights count from the water surface, not from the ellipsoid.");
        } else if (navigation.heights().isStated() && crs.frame().axes() == Axes.GEOCENTRIC) {
            report.warn(navigation.name() + " gives heights above "
                    + navigation.heights().datum() + ", but an"
                    + " Earth-centred CRS needs them above the ellipsoid, so the cloud is off by the geoid's height, up"
                    + " to 100 m. Export the navigation with ellipsoidal heights, or choose a projected --crs.");
        }
        return new OutputFrame(
                crs.frame().withMetric(navigation.heights()), batch -> crs.fromLocal(ecefFromWorld, batch));
    }
}
