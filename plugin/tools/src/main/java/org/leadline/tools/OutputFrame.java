package org.leadline.tools;

import java.util.List;
import java.util.function.Consumer;
import org.leadline.formats.internal.cloud.CloudFrame;
import org.leadline.formats.internal.cloud.CloudFrame.Axes;
import org.leadline.formats.internal.cloud.Heights;
import org.leadline.formats.internal.nav.Navigation;
import org.leadline.formats.internal.nav.PositionKind;
import org.leadline.geometry.Geodetic;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.PointBatch;
import org.leadline.geometry.internal.Similarity;
import org.leadline.methods.internal.georeference.Georeferencer;
import org.leadline.tools.internal.crs.FastCrs;

/**
 * The frame that the user wants a cloud in.
 *
 * @param fromWorld moves a batch there from the navigation's world, in place and on any thread
 */
record OutputFrame(CloudFrame frame, Consumer<PointBatch> fromWorld) {
    private static final double FAR_FROM_ORIGIN = 100_000;
    private static final Parameter<Integer> CRS = NavigationInput.epsg(
            "crs",
            "Write easting, northing and height in this CRS, in place of a local frame. Heights stay the navigation's.");
    private static final Parameter<String> AXES = Parameter.choice(
                    "axes", "The local frame's X, Y, Z: north, east, down, or east, north, up.", "ned", "enu")
            .orElse("ned");

    static final List<Parameter<?>> OPTIONS = List.of(NavigationInput.ORIGIN, AXES, CRS);

    static void validate(Arguments arguments) {
        if (arguments.has(CRS) && arguments.has(AXES) && arguments.get(AXES).equals("ned")) {
            throw new UsageException(
                    "--crs gives easting, northing and height, and --axes ned a local frame. Give one of them.");
        }
    }

    static OutputFrame of(Run run, Navigation navigation) {
        if (navigation.kind() == PositionKind.FREE) {
            if (run.has(CRS) || run.has(AXES) || run.has(NavigationInput.ORIGIN)) {
                throw new LeadlineException(
                        navigation.name() + " gives x, y, z in a frame of its own, so the cloud is in that frame and"
                                + " --axes, --origin and --crs do not apply. If the columns are north,east,down or"
                                + " east,north,up, name them so with --columns.");
            }
            return new OutputFrame(CloudFrame.UNSPECIFIED, batch -> {});
        }
        if (run.has(CRS)) {
            return inCrs(run, navigation);
        }
        double distance = navigation.track().pose(0).translation().norm();
        if (run.has(NavigationInput.ORIGIN) && distance > FAR_FROM_ORIGIN) {
            run.warn("--origin is " + Math.round(distance / 1000) + " km from the start of " + navigation.name()
                    + ", so down is not the vertical there. Check it: latitude comes first.");
        }
        return run.get(AXES).equals("enu")
                ? new OutputFrame(
                        CloudFrame.local(Axes.ENU, navigation.origin()).with(heightsOf(navigation)),
                        Georeferencer::toEnu)
                : new OutputFrame(
                        CloudFrame.local(Axes.NED, navigation.origin()).with(heightsOf(navigation)), batch -> {});
    }

    private static Heights heightsOf(Navigation navigation) {
        return navigation.heightsFromDepth() ? Heights.WATER_SURFACE : Heights.UNSTATED;
    }

    Vector3 apply(Vector3 inWorld) {
        PointBatch batch = new PointBatch(1, 0);
        batch.size = 1;
        batch.x[0] = inWorld.x();
        batch.y[0] = inWorld.y();
        batch.z[0] = inWorld.z();
        fromWorld.accept(batch);
        return new Vector3(batch.x[0], batch.y[0], batch.z[0]);
    }

    /** A map is not quite Cartesian, so the attitude is the nearest to where the axes go. */
    Pose apply(Pose inWorld) {
        Vector3 place = apply(inWorld.translation());
        List<Vector3> axes = List.of(new Vector3(1, 0, 0), new Vector3(0, 1, 0), new Vector3(0, 0, 1));
        return new Pose(
                Similarity.rotation(
                        axes,
                        axes.stream()
                                .map(axis -> apply(inWorld.apply(axis)).minus(place))
                                .toList()),
                place);
    }

    private static OutputFrame inCrs(Run run, Navigation navigation) {
        Geodetic origin = navigation.origin();
        if (origin == null) {
            throw new LeadlineException(
                    navigation.name() + " is in a local frame, whose place on the Earth --crs needs."
                            + " Give its origin with --origin LAT,LON,HEIGHT; or, if it holds map coordinates, their"
                            + " CRS with --nav-crs.");
        }
        if (run.has(NavigationInput.ORIGIN)
                && navigation.kind() != PositionKind.NED
                && navigation.kind() != PositionKind.ENU) {
            throw new UsageException("--origin asks for a local frame and --crs for a map. With " + navigation.name()
                    + ", which is already placed on the Earth, give one of them.");
        }
        FastCrs crs = new FastCrs(run.get(CRS), run::warn);
        Pose ecefFromWorld = origin.ecefFromNed();
        crs.checkAreaOfUse(
                Geodetic.ofEcef(ecefFromWorld.apply(navigation.track().pose(0).translation())), run::warn);
        if (navigation.heightsFromDepth()) {
            run.warn(navigation.name()
                    + " gives depths, so the cloud's heights count from the water surface, not from the ellipsoid.");
        }
        return new OutputFrame(crs.frame().with(heightsOf(navigation)), batch -> crs.fromLocal(ecefFromWorld, batch));
    }
}
