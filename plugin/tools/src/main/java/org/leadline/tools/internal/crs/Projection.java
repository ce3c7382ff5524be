package org.leadline.tools.internal.crs;

import java.util.List;
import java.util.Locale;
import javax.measure.Quantity;
import javax.measure.Unit;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeocentricCRS;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.api.referencing.crs.SingleCRS;
import org.geotools.api.referencing.cs.AxisDirection;
import org.geotools.api.referencing.cs.CoordinateSystem;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.referencing.CRS;
import org.geotools.referencing.cs.AbstractCS;
import org.geotools.referencing.cs.DefaultEllipsoidalCS;
import org.geotools.referencing.operation.transform.ConcatenatedTransform;
import org.geotools.referencing.operation.transform.ProjectiveTransform;
import org.jspecify.annotations.Nullable;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Text;

/** Between a CRS's coordinates and the longitude from Greenwich, latitude and height on its own datum. */
final class Projection {
    /** Of its first axis, in metres or radians. */
    final double unit;

    final boolean isGeocentric;
    private final Datum datum;
    private final String title;
    private final List<AxisDirection> directions;
    private final boolean isNorthFirst;
    private final @Nullable MathTransform forward;
    private final @Nullable MathTransform backward;

    Projection(SingleCRS system, Datum datum, String title) {
        this.datum = datum;
        this.title = title;
        CoordinateSystem axes = system.getCoordinateSystem();
        unit = inSystemUnit(axes.getAxis(0).getUnit());
        isGeocentric = system instanceof GeocentricCRS;
        isNorthFirst = system instanceof ProjectedCRS && isNorthFirst(axes);
        directions = List.of(axes.getAxis(0).getDirection(), axes.getAxis(1).getDirection());
        if (system instanceof ProjectedCRS && CRS.getHorizontalCRS(system) instanceof ProjectedCRS map) {

            CoordinateSystem base = map.getBaseCRS().getCoordinateSystem();
            MathTransform given = ConcatenatedTransform.create(
                    ProjectiveTransform.create(AbstractCS.swapAndScaleAxis(DefaultEllipsoidalCS.GEODETIC_2D, base)),
                    map.getConversionFromBase().getMathTransform());
            try {
                forward = ProjectionFlaws.mended(given, map, title);
                backward = forward.inverse();
            } catch (TransformException e) {
                throw new LeadlineException(
                        title + " is a projection that GeoTools cannot undo. Choose another CRS.", e);
            }
        } else {
            forward = null;
            backward = null;
        }
    }

    static <Q extends Quantity<Q>> double inSystemUnit(Unit<Q> unit) {
        return unit.getConverterTo(unit.getSystemUnit()).convert(1.0);
    }

    static boolean countsBackwards(CoordinateReferenceSystem system) {
        CoordinateSystem axes = system.getCoordinateSystem();
        return axes.getDimension() > 1
                && List.of(axes.getAxis(0), axes.getAxis(1)).stream()
                        .anyMatch(axis ->
                                List.of(AxisDirection.WEST, AxisDirection.SOUTH).contains(axis.getDirection()));
    }

    /** Files have the easting first whatever their CRS says. At a pole both axes run along meridians. */
    static boolean isNorthFirst(CoordinateSystem axes) {
        AxisDirection first = axes.getAxis(0).getDirection();
        return (first.equals(AxisDirection.NORTH)
                        && axes.getAxis(1).getDirection().equals(AxisDirection.EAST))
                || (first.name().contains(" along ")
                        && axes.getAxis(0)
                                .getName()
                                .getCode()
                                .toLowerCase(Locale.ROOT)
                                .startsWith("north"));
    }

    boolean isProjected() {
        return forward != null;
    }

    Vector3 toCoordinates(Vector3 place) {
        if (isGeocentric) {
            return datum.spheroid().toCentred(place).times(1 / unit);
        }
        double longitude = place.x() - datum.meridian();
        longitude = Math.abs(longitude) > 180 ? Math.IEEEremainder(longitude, 360) : longitude;
        if (forward == null) {
            return new Vector3(longitude / degreesPerUnit(), place.y() / degreesPerUnit(), place.z());
        }
        double[] map = apply(forward, longitude, place.y());
        return new Vector3(map[isNorthFirst ? 1 : 0], map[isNorthFirst ? 0 : 1], place.z());
    }

    Vector3 toPlace(Vector3 point) {
        if (isGeocentric) {
            return datum.spheroid().toPlace(point.times(unit));
        }
        double[] angles = backward == null
                ? new double[] {point.x() * degreesPerUnit(), point.y() * degreesPerUnit()}
                : isNorthFirst ? apply(backward, point.y(), point.x()) : apply(backward, point.x(), point.y());
        if (Math.abs(angles[1]) > 90 + 1e-9) {
            throw new LeadlineException(offTheMap(point.x(), point.y()));
        }
        return new Vector3(angles[0] + datum.meridian(), angles[1], point.z());
    }

    /** The bearing of a step on the map, in radians from grid north, whichever way the axes count. */
    double bearing(Vector3 step) {
        if (!directions.contains(AxisDirection.WEST) && !directions.contains(AxisDirection.SOUTH)) {
            return Math.atan2(step.x(), step.y());
        }
        return Math.atan2(along(AxisDirection.EAST, step), along(AxisDirection.NORTH, step));
    }

    private double along(AxisDirection direction, Vector3 step) {
        int axis = directions.get(0).absolute().equals(direction) ? 0 : 1;
        return step.toArray()[axis] * (directions.get(axis).equals(direction) ? 1 : -1);
    }

    boolean countsDegrees() {
        return isProjected() || isGeocentric || degreesPerUnit() == 1;
    }

    private double degreesPerUnit() {
        double degrees = Math.toDegrees(unit);
        return Math.abs(degrees - 1) < 1e-12 ? 1 : degrees;
    }

    private double[] apply(MathTransform transform, double x, double y) {
        double[] point = {x, y};
        try {
            transform.transform(point, 0, point, 0, 1);
        } catch (TransformException | IllegalArgumentException e) {
            throw new LeadlineException(offTheMap(x, y), e);
        }
        if (!Double.isFinite(point[0]) || !Double.isFinite(point[1])) {
            throw new LeadlineException(offTheMap(x, y));
        }
        return point;
    }

    private String offTheMap(double x, double y) {
        return title + " is not defined near " + Text.trimmed(x, 4) + ", " + Text.trimmed(y, 4)
                + ". Check the code, and the order of the coordinates.";
    }
}
