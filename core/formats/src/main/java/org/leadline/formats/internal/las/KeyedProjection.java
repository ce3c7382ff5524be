package org.leadline.formats.internal.las;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.leadline.formats.internal.wkt.Lengths;

/** A projection that GeoTIFF keys define by its parameters, as WKT: the usual methods, on the datums of such files. */
final class KeyedProjection {
    private static final int ANGULAR_UNIT = 2054;
    private static final int DATUM = 2050;
    private static final int PROJECTION = 3074;
    private static final int METHOD = 3075;
    private static final List<Integer> DEGREES = List.of(0, 9102, 9122);
    private static final String GRS80 = "\"GRS 1980\",6378137,298.257222101";

    private record Base(int epsg, int datumEpsg, String name, String datum, String ellipsoid) {}

    /** Writers differ in which of several keys they use for one parameter. */
    private record Parameter(String name, double otherwise, int... keys) {}

    private record Method(String name, Parameter... parameters) {}

    private static final List<Base> BASES = List.of(
            new Base(4326, 6326, "WGS 84", "WGS_1984", "\"WGS 84\",6378137,298.257223563"),
            new Base(4258, 6258, "ETRS89", "European_Terrestrial_Reference_System_1989", GRS80),
            new Base(4269, 6269, "NAD83", "North_American_Datum_1983", GRS80),
            new Base(4152, 6152, "NAD83(HARN)", "NAD83_High_Accuracy_Reference_Network", GRS80),
            new Base(4759, 6759, "NAD83(NSRS2007)", "NAD83_National_Spatial_Reference_System_2007", GRS80),
            new Base(6318, 1116, "NAD83(2011)", "NAD83_National_Spatial_Reference_System_2011", GRS80),
            new Base(4617, 6140, "NAD83(CSRS)", "NAD83_Canadian_Spatial_Reference_System", GRS80),
            new Base(4283, 6283, "GDA94", "Geocentric_Datum_of_Australia_1994", GRS80));

    private static final int[] LATITUDES = {3085, 3081, 3089};
    private static final int[] LONGITUDES = {3084, 3080, 3088};
    private static final Parameter LATITUDE = new Parameter("latitude_of_origin", 0, LATITUDES);
    private static final Parameter LONGITUDE = new Parameter("central_meridian", Double.NaN, LONGITUDES);
    private static final Parameter SCALE = new Parameter("scale_factor", 1, 3092, 3093);
    private static final Parameter FIRST = new Parameter("standard_parallel_1", Double.NaN, 3078);
    private static final Parameter SECOND = new Parameter("standard_parallel_2", Double.NaN, 3079);
    private static final Parameter EAST = new Parameter("false_easting", 0, 3082, 3086, 3090);
    private static final Parameter NORTH = new Parameter("false_northing", 0, 3083, 3087, 3091);
    private static final Method TRANSVERSE = new Method("Transverse_Mercator", LATITUDE, LONGITUDE, SCALE, EAST, NORTH);
    private static final Map<Integer, Method> METHODS = Map.of(
            1, TRANSVERSE,
            8, new Method("Lambert_Conformal_Conic_2SP", FIRST, SECOND, LATITUDE, LONGITUDE, EAST, NORTH),
            9, new Method("Lambert_Conformal_Conic_1SP", LATITUDE, LONGITUDE, SCALE, EAST, NORTH),
            11,
                    new Method(
                            "Albers_Conic_Equal_Area",
                            FIRST,
                            SECOND,
                            new Parameter("latitude_of_center", 0, LATITUDES),
                            new Parameter("longitude_of_center", Double.NaN, LONGITUDES),
                            EAST,
                            NORTH));

    private KeyedProjection() {}

    /** Empty where the keys leave something open, or use a method or a datum that is not known here. */
    static String wkt(GeoKeys keys, double unit) {
        Base base = BASES.stream()
                .filter(known -> GeoKeys.isCode(keys.code(GeoKeys.GEOGRAPHIC))
                        ? known.epsg == keys.code(GeoKeys.GEOGRAPHIC)
                        : known.datumEpsg == keys.code(DATUM))
                .findFirst()
                .orElse(null);
        // The projections 16001 to 16060 are UTM's northern zones, and 16101 to 16160 its southern ones.
        int zone = keys.code(PROJECTION) % 100;
        int hemisphere = keys.code(PROJECTION) / 100 - 160;
        boolean isUtm = zone >= 1 && zone <= 60 && (hemisphere == 0 || hemisphere == 1);
        Method method = isUtm ? TRANSVERSE : METHODS.get(keys.code(METHOD));
        if (base == null || method == null || unit == 0 || !DEGREES.contains(keys.code(ANGULAR_UNIT))) {
            return "";
        }
        double[] values = isUtm
                ? new double[] {0, 6.0 * zone - 183, 0.9996, 500_000 / unit, hemisphere * 1e7 / unit}
                : Stream.of(method.parameters)
                        .mapToDouble(term -> keys.number(term.otherwise, term.keys))
                        .toArray();
        if (!DoubleStream.of(values).allMatch(Double::isFinite)) {
            return "";
        }
        String parameters = IntStream.range(0, values.length)
                .mapToObj(i -> "PARAMETER[\"%s\",%s]"
                        .formatted(
                                method.parameters[i].name,
                                BigDecimal.valueOf(values[i]).toPlainString()))
                .collect(Collectors.joining(","));
        return """
                PROJCS["%s / %s",GEOGCS["%1$s",DATUM["%s",SPHEROID[%s],AUTHORITY["EPSG","%s"]],PRIMEM["Greenwich",0],\
                UNIT["degree",0.0174532925199433],AUTHORITY["EPSG","%s"]],PROJECTION["%2$s"],%s,UNIT["%s",%s]]""".formatted(
                        base.name,
                        method.name,
                        base.datum,
                        base.ellipsoid,
                        base.datumEpsg,
                        base.epsg,
                        parameters,
                        Lengths.nameOf(unit),
                        unit);
    }
}
