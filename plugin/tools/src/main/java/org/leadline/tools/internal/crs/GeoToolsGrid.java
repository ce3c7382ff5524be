package org.leadline.tools.internal.crs;

import java.util.function.Consumer;
import java.util.stream.IntStream;
import javax.measure.Unit;
import javax.measure.quantity.Length;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.api.referencing.crs.SingleCRS;
import org.geotools.api.referencing.operation.CoordinateOperation;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.metadata.iso.quality.PositionalAccuracyImpl;
import org.geotools.referencing.CRS;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.geotools.referencing.operation.AbstractCoordinateOperation;
import org.leadline.geometry.Geodetic;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.MapGrid;
import org.leadline.geometry.internal.PointBatch;
import org.leadline.geometry.internal.Text;

/**
 * A projected or geographic CRS. GeoTools does the datum shift and the projection, in two dimensions only: its own
 * way from Earth-centred coordinates is off by millimetres. As a consumer it moves Earth-centred batches to the CRS.
 */
final class GeoToolsGrid implements MapGrid, Consumer<PointBatch> {
    private static final double STEP_DEGREES = 1e-4;

    private static final double NO_SHIFT_DEGREES = 1e-7;

    private final int epsg;
    private final boolean projected;
    private final double metresPerUnit;
    private final MathTransform fromWgs84;
    private final MathTransform toWgs84;

    GeoToolsGrid(int epsg, CoordinateReferenceSystem system, Consumer<String> warnings) {
        this.epsg = epsg;
        projected = system instanceof ProjectedCRS;
        metresPerUnit = projected ? metresPerUnit(system) : 1;
        try {
            SingleCRS horizontal = CRS.getHorizontalCRS(system);
            SingleCRS wgs84 = (SingleCRS) CRS.decode("EPSG:4326", true);
            CoordinateOperation operation =
                    CRS.getCoordinateOperationFactory(true).createOperation(wgs84, horizontal);
            GeographicCRS base = system instanceof ProjectedCRS map ? map.getBaseCRS() : (GeographicCRS) horizontal;
            boolean omitted =
                    operation.getCoordinateOperationAccuracy().contains(PositionalAccuracyImpl.DATUM_SHIFT_OMITTED);
            if (omitted ? countsLikeWgs84(base) : movesNothing(CRS.findMathTransform(wgs84, base, true))) {
                fromWgs84 = CRS.findMathTransform(base, horizontal);
            } else if (base.getDatum().getEllipsoid().getAxisUnit().toString().equals("m")) {
                fromWgs84 = operation.getMathTransform();
            } else {
                throw new LeadlineException("EPSG:" + epsg
                        + " is on an ellipsoid that is defined in feet, to which GeoTools shifts wrongly by"
                        + " kilometres. Choose a CRS on a newer datum, and convert the cloud afterwards.");
            }
            toWgs84 = fromWgs84.inverse();
            if (omitted) {
                warnings.accept(noDatumShift(epsg));
            } else if (!CRS.equalsIgnoreMetadata(horizontal.getDatum(), wgs84.getDatum())) {
                double accuracy = AbstractCoordinateOperation.getAccuracy(operation);
                warnings.accept("EPSG:" + epsg + " is not on WGS 84. The shift between the datums is EPSG's general one"
                        + (accuracy > 0 ? ", good to about " + Text.trimmed(accuracy, 2) + " m" : "")
                        + ". If the navigation is already on that datum, say so with --nav-crs, and the shift"
                        + " cancels.");
            }
        } catch (FactoryException | TransformException e) {
            throw new LeadlineException(
                    "EPSG:" + epsg + " cannot be reached from WGS 84: " + e.getMessage() + " Choose another CRS.", e);
        }
        String unit = system.getCoordinateSystem().getAxis(0).getUnit().toString();
        if (projected && !unit.equals("m")) {
            warnings.accept("EPSG:" + epsg
                    + " does not measure in metres. Eastings and northings are in its unit; heights stay in metres.");
        }
    }

    private static double metresPerUnit(CoordinateReferenceSystem system) {
        Unit<Length> unit = system.getCoordinateSystem().getAxis(0).getUnit().asType(Length.class);
        return unit.getConverterTo(unit.getSystemUnit()).convert(1.0);
    }

    @Override
    public double metresPerUnit() {
        return metresPerUnit;
    }

    private static boolean countsLikeWgs84(GeographicCRS system) {
        return system.getDatum().getPrimeMeridian().getGreenwichLongitude() == 0
                && system.getCoordinateSystem()
                        .getAxis(0)
                        .getUnit()
                        .equals(DefaultGeographicCRS.WGS84.getAxis(0).getUnit());
    }

    // EPSG equates ETRS89, NAD83 and others with WGS 84, yet GeoTools' shift by zero moves points by millimetres.
    private static boolean movesNothing(MathTransform shift) throws TransformException {
        double[] probes = {10, 50, 100, -30, -100, 20};
        double[] moved = new double[probes.length];
        shift.transform(probes, 0, moved, 0, probes.length / 2);
        return IntStream.range(0, probes.length).allMatch(i -> Math.abs(moved[i] - probes[i]) < NO_SHIFT_DEGREES);
    }

    static String noDatumShift(int epsg) {
        return "no shift from WGS 84 to the datum of EPSG:" + epsg
                + " is known, and none is applied. That is right only if the navigation is on that datum.";
    }

    @Override
    public boolean isProjected() {
        return projected;
    }

    @Override
    public Geodetic toWgs84(Vector3 point) {
        // The inverse is not quite the forward transform's inverse. Its own error, measured once, corrects it.
        double[] first = apply(toWgs84, point.x(), point.y());
        double[] second = apply(toWgs84, apply(fromWgs84, first[0], first[1]));
        return new Geodetic(
                2 * first[1] - second[1], first[0] + Math.IEEEremainder(first[0] - second[0], 360), point.z());
    }

    @Override
    public double azimuthOfGridNorth(Geodetic place) {
        // The step stays on the map at the poles, where the meridian ends.
        double latitude = Math.max(-90 + STEP_DEGREES, Math.min(90 - STEP_DEGREES, place.latitude()));
        double[] meridian = apply(
                fromWgs84, place.longitude(), latitude - STEP_DEGREES, place.longitude(), latitude + STEP_DEGREES);
        return -Math.atan2(meridian[2] - meridian[0], meridian[3] - meridian[1]);
    }

    @Override
    public void accept(PointBatch batch) {
        double[] plan = new double[2 * batch.size];
        for (int i = 0; i < batch.size; i++) {
            Geodetic place = Geodetic.ofEcef(new Vector3(batch.x[i], batch.y[i], batch.z[i]));
            plan[2 * i] = place.longitude();
            plan[2 * i + 1] = place.latitude();
            batch.z[i] = place.height();
        }
        double[] mapped = apply(fromWgs84, plan);
        for (int i = 0; i < batch.size; i++) {
            batch.x[i] = mapped[2 * i];
            batch.y[i] = mapped[2 * i + 1];
        }
    }

    private double[] apply(MathTransform transform, double... points) {
        double[] result = new double[points.length];
        try {
            transform.transform(points, 0, result, 0, points.length / 2);
        } catch (TransformException e) {
            throw new LeadlineException(offTheMap(points, 0), e);
        }
        for (int i = 0; i < result.length; i++) {
            if (!Double.isFinite(result[i])) {
                throw new LeadlineException(offTheMap(points, i - i % 2));
            }
        }
        return result;
    }

    private String offTheMap(double[] points, int at) {
        return "EPSG:" + epsg + " is not defined near " + Text.trimmed(points[at], 4) + ", "
                + Text.trimmed(points[at + 1], 4) + ". Check the code, and the order of the navigation's columns.";
    }
}
