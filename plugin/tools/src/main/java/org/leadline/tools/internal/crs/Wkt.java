package org.leadline.tools.internal.crs;

import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeocentricCRS;
import org.geotools.referencing.CRS;
import org.geotools.referencing.wkt.Formattable;
import org.jspecify.annotations.Nullable;
import org.leadline.geometry.internal.Text;

/** A CRS as the OGC WKT that LAS asks for. GeoTools' own has words that the standard, and so GDAL and PDAL, lack. */
final class Wkt {
    private static final String AXIS = ", AXIS\\[\"[^\"]*\", [^]]*]";

    private static final Pattern TO_WGS84 = Pattern.compile(", TOWGS84\\[[^]]*]");
    private static final Pattern SPHEROID = Pattern.compile("SPHEROID\\[\"[^\"]*\", [^]A]*(AUTHORITY\\[[^]]*])?]");

    private Wkt() {}

    /** With the shift that the points came by, or with none, which leaves the choice to the reader. */
    static String of(CoordinateReferenceSystem system, double @Nullable [] toWgs84) {
        String bare = TO_WGS84.matcher(standard(system)).replaceAll("");
        if (toWgs84 == null) {
            return bare;
        }
        String terms =
                Arrays.stream(toWgs84).mapToObj(term -> Text.trimmed(term, 8)).collect(Collectors.joining(", "));
        return SPHEROID.matcher(bare).replaceFirst("$0, TOWGS84[" + terms + "]");
    }

    /** GeoTools gives each of EPSG's datums a shift that may be for another region, and may have wrong signs. */
    static String of(CoordinateReferenceSystem system) {
        return system.getIdentifiers().isEmpty() ? standard(system) : of(system, null);
    }

    private static String standard(CoordinateReferenceSystem system) {
        if (system instanceof GeocentricCRS) {
            return text(system).replaceAll("GEOCENTRIC_[XY]", "OTHER").replace("GEOCENTRIC_Z", "NORTH");
        }
        // This WKT has no three-dimensional geographic CRS; heights are ellipsoidal by default.
        String text = text(CRS.getHorizontalCRS(system))
                .replace("\"Oblique_Mercator\"", "\"Hotine_Oblique_Mercator_Azimuth_Center\"");
        if (text.contains("Polar Stereographic (variant B)")) {
            text = text.replace("Polar Stereographic (variant B)", "Polar_Stereographic")
                    .replace("Standard_Parallel_1", "latitude_of_origin");
        }

        // Without axes it means easting first, whatever order the authority gives, and that is how LAS holds points.
        // So it is with a polar map's, which run "South along 45 deg East" and have no word in the standard.
        boolean needsAxes = text.contains(", WEST]") || text.contains(", SOUTH]");
        return needsAxes ? text : text.replaceAll(AXIS, "");
    }

    static String text(CoordinateReferenceSystem system) {
        return ((Formattable) system).toWKT(Formattable.SINGLE_LINE, false);
    }
}
