package org.leadline.tools.internal.crs;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.geotools.api.referencing.FactoryException;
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

    private static final Pattern POLAR_AXIS = Pattern.compile("\"(North|South) along [^\"]*\"]");
    private static final Pattern POLAR_VARIANT_B =
            Pattern.compile("(?s)\"Polar_Stereographic\"(.*)\"latitude_of_origin\"(,(?!\\s*-?90(\\.0*)?\\s*]).*)");

    private Wkt() {}

    /** The other way: GeoTools refuses a polar map's standard axes, and would take its latitude of true scale for the pole. */
    static String forGeoTools(String wkt) {
        String text = wkt.replaceAll("(,\\s*AXIS\\[\"[^\"]*\",\\s*(NORTH|SOUTH)]),\\s*AXIS\\[\"[^\"]*\",\\s*\\2]", "");
        Matcher polar = POLAR_VARIANT_B.matcher(text);
        return polar.find()
                ? polar.replaceFirst("\"Polar Stereographic (variant B)\"$1\"Standard_Parallel_1\"$2")
                        .replaceAll(",\\s*PARAMETER\\[\"scale_factor\",\\s*1(\\.0*)?]", "")
                : text;
    }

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

        // A polar map's axes run "South along 45 deg East", of which the standard has only the first word.
        Matcher polar = POLAR_AXIS.matcher(text);
        if (polar.find()) {
            String direction = polar.group(1).toUpperCase(Locale.ROOT);
            // GDAL goes by the code, and swaps the points if the axes are not in EPSG's order.
            List<String> names = isNorthFirst(system) ? List.of("Northing", "Easting") : List.of("Easting", "Northing");
            String axes = names.stream()
                    .map(name -> ", AXIS[\"" + name + "\", " + direction + "]")
                    .collect(Collectors.joining());
            int at = text.lastIndexOf(", AXIS[", polar.start());
            return text.substring(0, at).replaceAll(AXIS, "")
                    + axes
                    + text.substring(at).replaceAll(AXIS, "");
        }
        // Without axes it means easting first, whatever order the authority gives, and that is how LAS holds points.

        boolean needsAxes = text.contains(", WEST]") || text.contains(", SOUTH]");
        return needsAxes ? text : text.replaceAll(AXIS, "");
    }

    private static boolean isNorthFirst(CoordinateReferenceSystem system) {
        int epsg = Systems.codeOf(system);
        try {
            return epsg != 0
                    && Projection.isNorthFirst(CRS.decode("EPSG:" + epsg, false).getCoordinateSystem());
        } catch (FactoryException unknownCode) {
            return false;
        }
    }

    static String text(CoordinateReferenceSystem system) {
        return ((Formattable) system).toWKT(Formattable.SINGLE_LINE, false);
    }
}
