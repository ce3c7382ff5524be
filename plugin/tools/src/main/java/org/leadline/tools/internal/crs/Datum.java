package org.leadline.tools.internal.crs;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.measure.Unit;
import javax.measure.quantity.Angle;
import org.geotools.api.referencing.ReferenceIdentifier;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.api.referencing.crs.SingleCRS;
import org.geotools.api.referencing.datum.Ellipsoid;
import org.geotools.api.referencing.datum.GeodeticDatum;
import org.geotools.api.referencing.datum.PrimeMeridian;
import org.jspecify.annotations.Nullable;
import org.leadline.tools.internal.crs.shift.DatumShift;
import org.leadline.tools.internal.crs.shift.EpsgShifts;
import org.leadline.tools.internal.crs.shift.EpsgTables;
import org.leadline.tools.internal.crs.shift.ShiftStep;
import org.leadline.tools.internal.crs.shift.Spheroid;

/**
 * A CRS's horizontal datum.
 *
 * @param code EPSG's, or zero
 * @param meridian its prime meridian, in degrees east of Greenwich
 * @param stated the shift from WGS 84 that its file states, if any
 */
record Datum(
        int code,
        String name,
        Spheroid spheroid,
        double meridian,
        @Nullable DatumShift stated) {
    static final Datum WGS84 = new Datum(EpsgShifts.WGS84, "WGS 84", Spheroid.WGS84, 0, null);

    private static final Pattern TO_WGS84 = Pattern.compile(
            "TOWGS84\\[(%1$s(?:,%1$s){2,6})]".formatted("\\s*[-+]?\\d+(?:\\.\\d*)?(?:[eE][-+]?\\d+)?\\s*"));
    // Its realisations, such as G2139, are all taken for it.
    private static final Pattern WGS84_NAME =
            Pattern.compile("(wgs|worldgeodeticsystem)(19)?84(g\\d+|transit|ensemble)?");
    private static final String NAMES = """
            SELECT DATUM_CODE, DATUM_NAME FROM EPSG_DATUM WHERE DEPRECATED = 0 AND DATUM_TYPE <> 'vertical'
            AND DATUM_TYPE <> 'engineering' UNION ALL
            SELECT OBJECT_CODE, ALIAS FROM EPSG_ALIAS WHERE OBJECT_TABLE_NAME = 'epsg_datum'\
            """;

    /** {@code wkt} is the text that a file holds for the system, or empty. A system with no code keeps its own shift. */
    static Datum of(SingleCRS system, boolean hasCode, String wkt) {
        GeodeticDatum datum = (GeodeticDatum) system.getDatum();
        SingleCRS base = system instanceof ProjectedCRS map ? map.getBaseCRS() : system;
        Ellipsoid ellipsoid = datum.getEllipsoid();
        double metres = Projection.inSystemUnit(ellipsoid.getAxisUnit());
        Spheroid spheroid = new Spheroid(ellipsoid.getSemiMajorAxis() * metres, ellipsoid.getSemiMinorAxis() * metres);
        PrimeMeridian prime = datum.getPrimeMeridian();
        // It may be in degrees, minutes and seconds, for which there is no factor.
        Unit<Angle> unit = prime.getAngularUnit();
        double radians = unit.getConverterTo(unit.getSystemUnit()).convert(prime.getGreenwichLongitude());
        double[] terms = terms(hasCode ? wkt : Wkt.text(system));
        DatumShift stated = terms == null ? null : stated(spheroid, terms);
        int code = !hasCode && stated != null && !stated.steps().isEmpty() ? 0 : codeOf(datum, spheroid);
        String name = code == EpsgShifts.WGS84 ? WGS84.name : base.getName().getCode();
        return new Datum(code, name, spheroid, Math.toDegrees(radians), stated);
    }

    boolean isWgs84() {
        return code == EpsgShifts.WGS84;
    }

    /** Whether coordinates pass between the two with no shift. */
    boolean isSame(Datum other) {
        return code == other.code && (code != 0 || equals(other));
    }

    private static int codeOf(GeodeticDatum datum, Spheroid spheroid) {
        String name = plain(datum.getName().getCode());
        if (WGS84_NAME.matcher(name).matches() && spheroid.isLike(Spheroid.WGS84)) {
            return EpsgShifts.WGS84;
        }
        for (ReferenceIdentifier identifier : datum.getIdentifiers()) {
            if ("EPSG".equalsIgnoreCase(identifier.getCodeSpace())
                    && identifier.getCode().matches("\\d{1,9}")) {
                return Integer.parseInt(identifier.getCode());
            }
        }
        List<Integer> named = EpsgTables.select(NAMES, row -> Map.entry(row.getInt(1), row.getString(2))).stream()
                .filter(known -> plain(known.getValue()).equals(name))
                .map(Map.Entry::getKey)
                .distinct()
                .toList();
        return named.size() == 1 ? named.get(0) : 0;
    }

    /** Esri writes D_European_1950 for the European Datum 1950. */
    private static String plain(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("^d_|datum|ensemble|[^a-z0-9]", "");
    }

    private static double @Nullable [] terms(String wkt) {
        Matcher found = TO_WGS84.matcher(wkt);
        if (!found.find()) {
            return null;
        }
        String[] numbers = found.group(1).split(",", -1);
        return Arrays.copyOf(
                Arrays.stream(numbers).mapToDouble(Double::parseDouble).toArray(), 7);
    }

    private static DatumShift stated(Spheroid spheroid, double[] terms) {
        ShiftStep.Helmert step = ShiftStep.Helmert.ofToWgs84(spheroid, terms);
        List<ShiftStep> steps = step.movesNothing() ? List.of() : List.of(step.inverse());
        return new DatumShift(
                List.of(), "the TOWGS84 that the file states", List.of(), Double.POSITIVE_INFINITY, steps);
    }
}
