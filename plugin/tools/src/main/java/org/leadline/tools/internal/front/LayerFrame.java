package org.leadline.tools.internal.front;

import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.EngineeringCRS;
import org.geotools.api.referencing.crs.GeocentricCRS;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.referencing.CRS;
import org.geotools.referencing.crs.DefaultEngineeringCRS;
import org.geotools.referencing.crs.DefaultGeocentricCRS;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.geotools.referencing.cs.DefaultCartesianCS;
import org.geotools.referencing.cs.DefaultEllipsoidalCS;
import org.geotools.referencing.datum.DefaultEngineeringDatum;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.cloud.CloudFrame;
import org.leadline.formats.internal.cloud.CloudFrame.Axes;
import org.leadline.formats.internal.cloud.Heights;
import org.leadline.geometry.Geodetic;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Vector3;
import org.leadline.tools.internal.crs.Crs;
import org.leadline.tools.internal.crs.Frames;
import org.leadline.tools.internal.crs.GroundScale;
import org.leadline.tools.internal.crs.Systems;
import org.locationtech.jts.geom.Coordinate;

/**
 * How a file's coordinates appear in a layer: east as x, and z up in metres. The CRS has two dimensions, since GeoTools keeps
 * z through a reprojection only then.
 *
 * @param toLayer moves one point from the file's frame
 * @param toFile its inverse
 */
public record LayerFrame(CoordinateReferenceSystem crs, UnaryOperator<Vector3> toLayer, UnaryOperator<Vector3> toFile) {
    // Not GeoTools' generic CRS, which passes for any other and would put a tank in the Gulf of Guinea.
    private static final CoordinateReferenceSystem LOCAL = new DefaultEngineeringCRS(
            "Local east, north, up", DefaultEngineeringDatum.UNKNOWN, DefaultCartesianCS.PROJECTED);
    private static final CoordinateReferenceSystem UNSTATED = new DefaultEngineeringCRS(
            "Frame not stated", DefaultEngineeringDatum.UNKNOWN, DefaultCartesianCS.GENERIC_2D);
    private static final int WGS84_CODE = 4326;
    private static final double WGS84_SEMI_MAJOR = 6_378_137;

    /** {@code givenOrigin} places a local frame that records none. */
    public static LayerFrame of(
            CloudFrame frame, @Nullable Geodetic givenOrigin, Path path, Consumer<String> warnings) {
        if (frame.isLocal()) {
            return local(frame.axes(), frame.origin() == null ? givenOrigin : frame.origin());
        }
        CloudFrame whole = Frames.identified(frame);
        CoordinateReferenceSystem system = systemOf(whole, path, warnings);
        // GeoTIFF keys, as PDAL writes them, give an Earth-centred cloud the code of its datum's geographic CRS.
        if (frame.axes() == Axes.GEOCENTRIC && system instanceof GeographicCRS base) {
            system = new DefaultGeocentricCRS(base.getName().getCode(), base.getDatum(), DefaultCartesianCS.GEOCENTRIC);
        }
        if (system instanceof GeocentricCRS earth
                && earth.getDatum().getEllipsoid().getSemiMajorAxis() == WGS84_SEMI_MAJOR) {
            GeographicCRS plan = new DefaultGeographicCRS(earth.getDatum(), DefaultEllipsoidalCS.GEODETIC_2D);
            return new LayerFrame(plan, LayerFrame::geographic, LayerFrame::ecef);
        }
        GroundScale factors = GroundScale.toStandard(whole);
        return new LayerFrame(plan(system), factors::apply, factors.inverse()::apply);
    }

    private static LayerFrame local(Axes axes, @Nullable Geodetic origin) {
        UnaryOperator<Vector3> same = point -> point;
        UnaryOperator<Vector3> flip = point -> new Vector3(point.y(), point.x(), 0 - point.z());
        if (origin == null) {
            return axes == Axes.NED ? new LayerFrame(LOCAL, flip, flip) : new LayerFrame(LOCAL, same, same);
        }
        UnaryOperator<Vector3> ned = axes == Axes.NED ? same : flip;
        Pose ecefFromNed = origin.ecefFromNed();
        Pose nedFromEcef = ecefFromNed.inverse();
        return new LayerFrame(
                DefaultGeographicCRS.WGS84,
                point -> geographic(ecefFromNed.apply(ned.apply(point))),
                point -> ned.apply(nedFromEcef.apply(ecef(point))));
    }

    private static Vector3 geographic(Vector3 ecef) {
        Geodetic place = Geodetic.ofEcef(ecef);
        return new Vector3(place.longitude(), place.latitude(), place.height());
    }

    private static Vector3 ecef(Vector3 geographic) {
        return new Geodetic(geographic.y(), geographic.x(), geographic.z()).ecef();
    }

    private static CoordinateReferenceSystem systemOf(CloudFrame frame, Path path, Consumer<String> warnings) {
        String problem = "";
        if (frame.epsg() != 0) {
            try {
                return Crs.decode(frame.epsg());
            } catch (LeadlineException e) {
                problem = String.valueOf(e.getMessage());
            }
        }
        if (!frame.wkt().isEmpty()) {
            try {
                return plan(Systems.parse(frame.wkt()));
            } catch (LeadlineException e) {
                problem = String.valueOf(e.getMessage());
            }
        }
        if (!problem.isEmpty()) {
            warnings.accept(path + ": GeoTools does not know its CRS, so the layer has no place on a map. " + problem);
        }
        return UNSTATED;
    }

    private static CoordinateReferenceSystem plan(CoordinateReferenceSystem system) {
        return system instanceof GeocentricCRS
                ? system
                : Objects.requireNonNullElse(CRS.getHorizontalCRS(system), system);
    }

    /** For features in this CRS that make a new file, whose frame is {@link #frameFor} it. */
    public static UnaryOperator<Vector3> eastFirst(@Nullable CoordinateReferenceSystem system) {
        return system != null && isNorthFirst(system)
                ? point -> new Vector3(point.y(), point.x(), point.z())
                : point -> point;
    }

    private static boolean isNorthFirst(CoordinateReferenceSystem system) {
        return CRS.getAxisOrder(plan(system)) == CRS.AxisOrder.NORTH_EAST;
    }

    static CloudFrame frameFor(@Nullable CoordinateReferenceSystem system) {
        if (system == null || system instanceof EngineeringCRS) {
            return LOCAL.equals(system) ? CloudFrame.local(Axes.ENU, null) : CloudFrame.UNSPECIFIED;
        }
        int epsg = epsgOf(plan(system));
        try {
            return Crs.frameOf(epsg == 0 ? plan(system) : Crs.decode(epsg), epsg)
                    .withMetric(Heights.UNSTATED);
        } catch (LeadlineException unknownCode) {
            return Crs.frameOf(plan(system), 0);
        }
    }

    /** Zero where it has none. */
    public static int epsgOf(CoordinateReferenceSystem system) {
        if (CRS.equalsIgnoreMetadata(system, DefaultGeographicCRS.WGS84)) {
            return WGS84_CODE;
        }
        return Systems.codeOf(system);
    }

    public Coordinate place(Vector3 inFile) {
        Vector3 point = toLayer.apply(inFile);
        return new Coordinate(point.x(), point.y(), point.z());
    }
}
