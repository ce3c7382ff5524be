package org.leadline.products.internal.gis;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.leadline.geometry.Geodetic;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.PointBatch;
import org.leadline.geometry.internal.Text;

/**
 * The horizontal CRS of a raster or a layer.
 *
 * @param epsg its code, or zero
 * @param centre the origin of a local transverse Mercator map, if it is one
 * @param toWgs84 from x, y to longitude, latitude; null in an engineering frame
 */
public record MapSystem(
        String name,
        int epsg,
        String wkt,
        @Nullable Geodetic centre,
        @Nullable UnaryOperator<double[]> toWgs84) {
    private static final String WGS84_WKT = "GEOGCS[\"WGS 84\",DATUM[\"WGS_1984\",SPHEROID[\"WGS"
            + " 84\",6378137,298.257223563]],PRIMEM[\"Greenwich\",0],UNIT[\"degree\",0.0174532925199433],AUTHORITY[\"EPSG\",\"4326\"]]";
    private static final double SEMI_MAJOR_AXIS = 6_378_137;
    private static final double ECCENTRICITY_SQUARED = 0.00669437999014;

    public static final MapSystem WGS84 = new MapSystem("WGS 84", 4326, WGS84_WKT, null, place -> place);

    public static MapSystem engineering(String axes) {
        String name = "Local " + axes + " with no place on the Earth";
        return new MapSystem(
                name, 0, "LOCAL_CS[\"" + name + "\",LOCAL_DATUM[\"Local\",32767],UNIT[\"metre\",1]]", null, null);
    }

    /** A map whose coordinates are the metres east and north of an origin, at the origin's height. */
    public static MapSystem around(Geodetic origin) {
        Geodetic centre = new Geodetic(origin.latitude(), Math.IEEEremainder(origin.longitude(), 360), origin.height());
        String name = "Local transverse Mercator at " + Text.fixed(centre.latitude(), 6) + " "
                + Text.fixed(centre.longitude(), 6);
        double scale = scaleAt(centre);
        String wkt = "PROJCS[\"" + name + "\"," + WGS84_WKT
                + ",PROJECTION[\"Transverse_Mercator\"],PARAMETER[\"latitude_of_origin\"," + centre.latitude()
                + "],PARAMETER[\"central_meridian\"," + centre.longitude() + "],PARAMETER[\"scale_factor\"," + scale
                + "],PARAMETER[\"false_easting\",0],PARAMETER[\"false_northing\",0],UNIT[\"metre\",1]]";
        Pose ecefFromNed = new Geodetic(centre.latitude(), centre.longitude(), 0).ecefFromNed();
        return new MapSystem(name, 0, wkt, centre, map -> {
            Geodetic place = Geodetic.ofEcef(ecefFromNed.apply(new Vector3(map[1] / scale, map[0] / scale, 0)));
            return new double[] {place.longitude(), place.latitude()};
        });
    }

    /** Moves east, north, up on to the local map. Verticals converge, so this depends on each point's height. */
    public void fromTangentPlane(PointBatch batch) {
        if (centre == null) {
            return;
        }
        double[] radii = radii(centre);
        double scale = scaleAt(centre);
        for (int i = 0; i < batch.size; i++) {
            batch.x[i] *= scale / (1 + (centre.height() + batch.z[i]) / radii[0]);
            batch.y[i] *= scale / (1 + (centre.height() + batch.z[i]) / radii[1]);
        }
    }

    static double scaleAt(Geodetic centre) {
        double[] radii = radii(centre);
        return 1 + centre.height() / Math.sqrt(radii[0] * radii[1]);
    }

    /** Of curvature, towards east and towards north. */
    private static double[] radii(Geodetic place) {
        double squeeze = 1 - ECCENTRICITY_SQUARED * Math.pow(Math.sin(Math.toRadians(place.latitude())), 2);
        double east = SEMI_MAJOR_AXIS / Math.sqrt(squeeze);
        return new double[] {east, east * (1 - ECCENTRICITY_SQUARED) / squeeze};
    }
}
