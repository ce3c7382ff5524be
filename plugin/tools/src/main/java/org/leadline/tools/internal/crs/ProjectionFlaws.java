package org.leadline.tools.internal.crs;

import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.referencing.CRS;
import org.geotools.referencing.operation.transform.AffineTransform2D;
import org.geotools.referencing.operation.transform.ConcatenatedTransform;
import org.leadline.geometry.LeadlineException;

/** The projections that GeoTools offers but computes wrongly, or that other programs read wrongly. */
final class ProjectionFlaws {
    private static final String CHOOSE = " Choose a CRS that is made for the site, such as its UTM zone.";
    private static final String WRONG =
            "(?i).*(cylindrical.equal.area|behrmann|robinson|grinten|gnomonic|orthographic).*";
    private static final double STEP_DEGREES = 1e-4;

    private ProjectionFlaws() {}

    /** The same transform from longitude and latitude in degrees, mended if it can be and refused if not. */
    static MathTransform mended(MathTransform transform, ProjectedCRS map, String title) throws TransformException {
        String method = method(map);
        if (method.equals("Equal Earth")) {
            throw new LeadlineException(
                    title + " is a projection that GeoTools computes on a sphere, which is kilometres off." + CHOOSE);
        }
        if (method.matches(WRONG)) {
            throw new LeadlineException(
                    title + " has the projection " + method + ", which GeoTools computes kilometres off." + CHOOSE);
        }
        boolean isSwiss = method.matches("Oblique_Mercator|Hotine Oblique Mercator .variant B.")
                && Math.abs(value(map, "azimuth") - 90) < 1e-9;
        return isSwiss ? centred(transform, map) : transform;
    }

    static void refuseMisread(ProjectedCRS map, String title) {
        if (method(map).equals("Krovak") && map.getName().getCode().matches("S-JTSK_(Ferro_)?Krovak")) {
            throw new LeadlineException(
                    title + " is Esri's, and programs disagree on its axes. Choose EPSG:5513 or EPSG:5514.");
        }
        if (method(map).matches("(?i)equidistant.conic")) {
            throw new LeadlineException(
                    title + " has the projection " + method(map) + ", whose WKT GDAL cannot read." + CHOOSE);
        }
        if (method(map).contains("Belgium")) {
            throw new LeadlineException(title + " is a projection that GDAL, PDAL and QGIS read 750 m off."
                    + " Choose EPSG:31370, which has the same coordinates.");
        }
    }

    /** At an azimuth of 90 degrees GeoTools takes the arc sine of nearly one, and the meridian is centimetres off. */
    private static MathTransform centred(MathTransform transform, ProjectedCRS map) throws TransformException {
        double longitude = value(map, "longitude_of_center");
        double latitude = value(map, "latitude_of_center");
        double[] points = {longitude, latitude, longitude + STEP_DEGREES, latitude};
        transform.transform(points, 0, points, 0, 2);
        int east = Math.abs(points[2] - points[0]) > Math.abs(points[3] - points[1]) ? 0 : 1;
        double unit =
                Projection.inSystemUnit(map.getCoordinateSystem().getAxis(0).getUnit());
        double error =
                (points[east] - value(map, "false_easting") / unit) / (points[2 + east] - points[east]) * STEP_DEGREES;
        return ConcatenatedTransform.create(new AffineTransform2D(1, 0, 0, 1, -error, 0), transform);
    }

    private static String method(ProjectedCRS map) {
        return map.getConversionFromBase().getMethod().getName().getCode();
    }

    /** In degrees or metres. */
    private static double value(ProjectedCRS map, String name) {
        return CRS.getMapProjection(map).getParameterValues().parameter(name).doubleValue();
    }
}
