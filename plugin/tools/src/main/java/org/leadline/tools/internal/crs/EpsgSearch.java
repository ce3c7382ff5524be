package org.leadline.tools.internal.crs;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.geotools.api.parameter.ParameterValue;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.api.referencing.crs.VerticalCRS;
import org.geotools.api.referencing.cs.AxisDirection;
import org.geotools.api.referencing.cs.CoordinateSystemAxis;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.referencing.CRS;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.geotools.referencing.cs.DefaultEllipsoidalCS;
import org.leadline.formats.internal.cloud.Heights;
import org.leadline.formats.internal.cloud.Heights.Direction;
import org.leadline.geometry.LeadlineException;
import org.leadline.tools.internal.crs.shift.EpsgTables;

/** Searches of the EPSG database by content. GeoTools' own build every CRS in it, which takes many seconds. */
final class EpsgSearch {
    private static final String SYSTEMS = "EPSG_COORDINATEREFERENCESYSTEM";
    // An oblique Mercator at an azimuth of 90 degrees magnifies the last digit of its parameters to centimetres.
    private static final double SAME_PLACE_METRES = 0.2;

    private record Row(int code, String name, String other) {}

    private EpsgSearch() {}

    /** A vertical CRS, followed by those on its datum in other units or directions. Empty for any other code. */
    static List<Heights> verticalFamily(int epsg) {
        List<Row> all = rows("SELECT COORD_REF_SYS_CODE, COORD_REF_SYS_NAME, '' FROM " + SYSTEMS
                + " WHERE COORD_REF_SYS_KIND = 'vertical' ORDER BY DEPRECATED, 1");
        List<Heights> family = new ArrayList<>();
        for (Row own : all.stream().filter(row -> row.code == epsg).toList()) {
            for (Row row : all) {
                if (Heights.datumOf(row.name).equals(Heights.datumOf(own.name))
                        && Crs.decode(row.code) instanceof VerticalCRS system) {
                    CoordinateSystemAxis axis = system.getCoordinateSystem().getAxis(0);
                    Direction direction =
                            axis.getDirection().equals(AxisDirection.DOWN) ? Direction.DOWN : Direction.UP;
                    family.add(
                            row.code == epsg ? 0 : family.size(),
                            Heights.named(row.name, row.code).along(unitOf(system), direction));
                }
            }
        }
        return family;
    }

    /** The code of a CRS that has none: one on a datum of the same name that maps places alike. Zero if none does. */
    static int identify(CoordinateReferenceSystem system) {
        GeographicCRS base = system instanceof ProjectedCRS map ? map.getBaseCRS() : (GeographicCRS) system;
        Set<String> names = List.of(
                        base.getName().getCode(), base.getDatum().getName().getCode())
                .stream()
                .map(EpsgSearch::key)
                .collect(Collectors.toSet());
        List<Row> bases = rows("SELECT COORD_REF_SYS_CODE, COORD_REF_SYS_NAME, DATUM_NAME FROM " + SYSTEMS
                + " C JOIN EPSG_DATUM D ON C.DATUM_CODE = D.DATUM_CODE WHERE COORD_REF_SYS_KIND = 'geographic 2D' AND"
                + " COORD_REF_SYS_CODE < 32767 ORDER BY C.DEPRECATED, 1");
        for (Row row : bases) {
            if (!names.contains(key(row.name)) && !names.contains(key(row.other))) {
                continue;
            }
            if (system instanceof ProjectedCRS map) {
                List<Row> candidates = new ArrayList<>(projectedOn(row.code, map));
                // Of those that differ only in the order of their axes, the one with its name, unless deprecated.
                candidates.sort(Comparator.comparing(other -> other.other.matches("(?i)1|true")
                        || !key(other.name).equals(key(map.getName().getCode()))));
                for (Row candidate : candidates) {
                    if (mapsAlike(map, candidate.code)) {
                        return candidate.code;
                    }
                }
            } else if (Crs.decode(row.code)
                    .getCoordinateSystem()
                    .getAxis(0)
                    .getUnit()
                    .equals(base.getCoordinateSystem().getAxis(0).getUnit())) {
                return row.code;
            }
        }
        return 0;
    }

    /** So that ESRI's D_North_American_1983 and GCS_ETRS_1989 meet the EPSG's NAD83 and ETRS89. */
    private static String key(String name) {
        return name.toLowerCase(Locale.ROOT)
                .replaceAll("^(gcs|d)_|datum|ensemble|\\bv1\\b|[^a-z0-9+]", "")
                .replace("northamerican", "nad")
                .replaceFirst("19(\\d\\d)", "$1");
    }

    /** Those whose central meridian is within a degree, as the database holds angles in several notations. */
    private static List<Row> projectedOn(int base, ProjectedCRS map) {
        double meridian = parameter(map, "central_meridian|longitude.*");
        return rows("SELECT DISTINCT COORD_REF_SYS_CODE, COORD_REF_SYS_NAME, C.DEPRECATED FROM " + SYSTEMS
                + " C JOIN EPSG_COORDOPERATIONPARAMVALUE P ON P.COORD_OP_CODE = C.PROJECTION_CONV_CODE WHERE"
                + " COORD_REF_SYS_KIND = 'projected' AND BASE_CRS_CODE = " + base + " AND P.PARAMETER_CODE IN (8802,"
                + " 8812, 8822, 8833) AND ABS(P.PARAMETER_VALUE - (" + meridian + ")) < 1 ORDER BY 3, 1");
    }

    private static double parameter(ProjectedCRS map, String name) {
        return map.getConversionFromBase().getParameterValues().values().stream()
                .filter(value -> value.getDescriptor().getName().getCode().matches("(?i)" + name))
                .mapToDouble(value -> ((ParameterValue<?>) value).doubleValue())
                .findFirst()
                .orElse(0);
    }

    private static boolean mapsAlike(ProjectedCRS map, int code) {
        try {
            ProjectedCRS known = (ProjectedCRS) Crs.decode(code);
            double east = parameter(map, "central_meridian|longitude.*");
            double north = parameter(map, "latitude_of.*");
            north = Math.max(-80, Math.min(80, north == 0 ? parameter(map, "standard_parallel_1") : north));
            double[] probes = {east + 1, north + 1, east - 0.5, north + 3};
            double[] own = projected(map, probes);
            double[] theirs = projected(known, probes);
            for (int i = 0; i < probes.length; i++) {
                if (!(Math.abs(own[i] - theirs[i]) * unitOf(map) < SAME_PLACE_METRES)) {
                    return false;
                }
            }
            return unitOf(map) == unitOf(known);
        } catch (FactoryException | TransformException | LeadlineException unusable) {
            return false;
        }
    }

    private static double[] projected(ProjectedCRS map, double[] places) throws FactoryException, TransformException {
        MathTransform projection = CRS.findMathTransform(
                new DefaultGeographicCRS(map.getDatum(), DefaultEllipsoidalCS.GEODETIC_2D), map, true);
        double[] mapped = new double[places.length];
        projection.transform(places, 0, mapped, 0, places.length / 2);
        return mapped;
    }

    private static double unitOf(CoordinateReferenceSystem system) {
        return Systems.metresPerUnit(system);
    }

    private static List<Row> rows(String query) {
        return EpsgTables.select(
                query, row -> new Row(row.getInt(1), row.getString(2), Objects.toString(row.getString(3), "")));
    }
}
