package org.leadline.tools.internal.crs.shift;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Vector3;
import org.leadline.tools.internal.crs.shift.ShiftStep.Helmert;

/** EPSG's current operations between datums, as far as they need neither a grid nor an epoch. Datums go by their codes. */
public final class EpsgShifts {
    public static final int WGS84 = 6326;

    private static final Set<Integer> POSITION_VECTOR = Set.of(9603, 1031, 1035, 9606, 1033, 1037, 1061, 1062, 1063);
    private static final Set<Integer> COORDINATE_FRAME = Set.of(9607, 1032, 1038, 9636, 1034, 1039);
    private static final Set<Integer> FULL_MATRIX = Set.of(1132, 1133, 1140);
    private static final int LONGITUDE_ROTATION = 9601;
    private static final int OFFSETS = 9619;

    private static final int SEXAGESIMAL = 9110;
    private static final double SAME_MERIDIAN_DEGREES = 1e-8;

    private static final int LATITUDE_OFFSET = 8601;
    private static final int LONGITUDE_OFFSET = 8602;
    private static final int TRANSLATION_X = 8605;
    private static final int ROTATION_X = 8608;
    private static final int SCALE_DIFFERENCE = 8611;
    private static final int PIVOT_X = 8617;
    private static final int PIVOT_Y = 8618;
    private static final int PIVOT_Z = 8667;

    private static final String SYSTEMS =
            "SELECT COORD_REF_SYS_CODE FROM EPSG_COORDINATEREFERENCESYSTEM WHERE DATUM_CODE = ?";
    private static final String OPERATIONS = """
            SELECT o.COORD_OP_CODE, o.COORD_OP_NAME, o.COORD_OP_METHOD_CODE, o.COORD_OP_ACCURACY, s.DATUM_CODE, t.DATUM_CODE
            FROM EPSG_COORDOPERATION o
            JOIN EPSG_COORDINATEREFERENCESYSTEM s ON s.COORD_REF_SYS_CODE = o.SOURCE_CRS_CODE
            JOIN EPSG_COORDINATEREFERENCESYSTEM t ON t.COORD_REF_SYS_CODE = o.TARGET_CRS_CODE\
            """;
    private static final String AREAS = """
            SELECT EXTENT_NAME, EXTENT_DESCRIPTION LIKE '%- offshore%',
            BBOX_SOUTH_BOUND_LAT, BBOX_NORTH_BOUND_LAT, BBOX_WEST_BOUND_LON, BBOX_EAST_BOUND_LON
            FROM EPSG_USAGE u JOIN EPSG_EXTENT e ON e.EXTENT_CODE = u.EXTENT_CODE
            WHERE u.OBJECT_CODE = ? AND u.OBJECT_TABLE_NAME = 'epsg_coordoperation' ORDER BY u.USAGE_CODE\
            """;
    private static final String PARAMETERS = """
            SELECT PARAMETER_CODE, PARAMETER_VALUE * FACTOR_B / FACTOR_C
            FROM EPSG_COORDOPERATIONPARAMVALUE v JOIN EPSG_UNITOFMEASURE u ON u.UOM_CODE = v.UOM_CODE
            WHERE COORD_OP_CODE = ?\
            """;
    private static final String ELLIPSOID = """
            SELECT SEMI_MAJOR_AXIS, SEMI_MINOR_AXIS, INV_FLATTENING, FACTOR_B / FACTOR_C
            FROM EPSG_DATUM d JOIN EPSG_ELLIPSOID e ON e.ELLIPSOID_CODE = d.ELLIPSOID_CODE
            JOIN EPSG_UNITOFMEASURE u ON u.UOM_CODE = e.UOM_CODE WHERE d.DATUM_CODE = ?\
            """;
    private static final String ROTATION = """
            SELECT PARAMETER_VALUE, u.UOM_CODE, FACTOR_B / FACTOR_C FROM EPSG_COORDOPERATIONPARAMVALUE v
            JOIN EPSG_UNITOFMEASURE u ON u.UOM_CODE = v.UOM_CODE WHERE COORD_OP_CODE = ?\
            """;
    private static final String MERIDIAN = """
            SELECT GREENWICH_LONGITUDE, u.UOM_CODE, FACTOR_B / FACTOR_C FROM EPSG_DATUM d
            JOIN EPSG_PRIMEMERIDIAN m ON m.PRIME_MERIDIAN_CODE = d.PRIME_MERIDIAN_CODE
            JOIN EPSG_UNITOFMEASURE u ON u.UOM_CODE = m.UOM_CODE WHERE d.DATUM_CODE = ?\
            """;
    private static final String MEMBERS =
            "SELECT DATUM_CODE FROM EPSG_DATUMENSEMBLEMEMBER WHERE DATUM_ENSEMBLE_CODE = ?";
    private static final String PATH =
            "SELECT SINGLE_OPERATION_CODE FROM EPSG_COORDOPERATIONPATH WHERE CONCAT_OPERATION_CODE = ? ORDER BY OP_PATH_STEP";
    private static final String SUCCESSORS =
            "SELECT SUPERSEDED_BY FROM EPSG_SUPERSESSION WHERE OBJECT_CODE = ? AND OBJECT_TABLE_NAME = 'epsg_coordoperation'";

    /** A concatenated operation has the method zero. */
    private record Operation(int code, String name, int method, double accuracy, int source, int target) {
        int otherThan(int datum) {
            return source == datum ? target : source;
        }
    }

    private static final Map<Integer, List<Operation>> OF_DATUM = new ConcurrentHashMap<>();
    private static final Map<List<Integer>, List<DatumShift>> OF_PAIR = new ConcurrentHashMap<>();

    private EpsgShifts() {}

    /** Those that EPSG gives between the two, in either direction. The second is not WGS 84, which has thousands. */
    public static List<DatumShift> direct(int from, int to) {
        return OF_PAIR.computeIfAbsent(List.of(from, to), pair -> {
            List<DatumShift> found = new ArrayList<>();
            for (Operation operation : touching(to)) {
                DatumShift shift = operation.otherThan(to) == from ? shift(operation, from) : null;
                if (shift != null) {
                    found.add(shift);
                }
            }
            return List.copyOf(found);
        });
    }

    /** From WGS 84, by way of one other datum. */
    public static List<DatumShift> indirect(int to) {
        List<DatumShift> found = new ArrayList<>();
        for (int hub : touching(to).stream()
                .map(operation -> operation.otherThan(to))
                .distinct()
                .toList()) {
            // A modern frame is nearer to WGS 84 than any way by an old datum would bring it.
            if (hub != WGS84 && hub != to && !direct(hub, to).isEmpty() && (isModern(hub) || !isModern(to))) {
                for (DatumShift second : direct(hub, to)) {
                    direct(WGS84, hub).forEach(first -> found.add(first.then(second)));
                }
            }
        }
        return found;
    }

    /** Whether EPSG has replaced a part of it by a part of one of the others. */
    public static boolean isSuperseded(DatumShift shift, List<DatumShift> others) {
        return shift.codes().stream()
                .flatMap(code -> EpsgTables.select(SUCCESSORS, row -> row.getInt(1), code).stream())
                .anyMatch(successor ->
                        others.stream().anyMatch(other -> other.codes().contains(successor)));
    }

    private static boolean isModern(int datum) {
        return spheroid(datum).isLike(Spheroid.WGS84);
    }

    private static List<Operation> touching(int datum) {
        return OF_DATUM.computeIfAbsent(datum, code -> {
            List<Operation> found = new ArrayList<>();
            for (int system : EpsgTables.select(SYSTEMS, row -> row.getInt(1), code)) {
                found.addAll(operations("o.SOURCE_CRS_CODE = ? AND o.DEPRECATED = 0", system));
                found.addAll(operations("o.TARGET_CRS_CODE = ? AND o.DEPRECATED = 0", system));
            }
            found.removeIf(operation -> operation.otherThan(code) == 0);
            return found;
        });
    }

    private static List<Operation> operations(String condition, int value) {
        EpsgTables.RowReader<Operation> reader = row -> {
            double accuracy = row.getObject(4) == null ? Double.POSITIVE_INFINITY : row.getDouble(4);
            return new Operation(
                    row.getInt(1), row.getString(2), row.getInt(3), accuracy, row.getInt(5), row.getInt(6));
        };
        return EpsgTables.select(OPERATIONS + " WHERE " + condition, reader, value);
    }

    private static @Nullable DatumShift shift(Operation operation, int from) {
        List<ShiftStep> steps = operation.method == 0 ? path(operation) : single(operation);
        if (steps == null) {
            return null;
        }
        EpsgTables.RowReader<AreaOfUse> reader = row -> new AreaOfUse(
                row.getString(1),
                row.getBoolean(2),
                row.getDouble(3),
                row.getDouble(4),
                row.getDouble(5),
                row.getDouble(6));
        List<AreaOfUse> area = EpsgTables.select(AREAS, reader, operation.code).stream()
                .limit(1)
                .toList();
        DatumShift shift = new DatumShift(List.of(operation.code), operation.name, area, operation.accuracy, steps);
        return operation.source == from ? shift : shift.inverse();
    }

    /** EPSG lists the parts of a concatenated operation in order, but each in its own direction. */
    private static @Nullable List<ShiftStep> path(Operation whole) {
        List<ShiftStep> steps = new ArrayList<>();
        int reached = whole.source;
        for (int code : EpsgTables.select(PATH, row -> row.getInt(1), whole.code)) {
            // A conversion has no CRSs of its own, and changes no datum.
            for (Operation part : operations("o.COORD_OP_CODE = ?", code)) {
                List<ShiftStep> own = single(part);
                if (own == null || (part.source != reached && part.target != reached)) {
                    return null;
                }
                for (ShiftStep step : own) {
                    steps.add(part.source == reached ? step : step.inverse());
                }
                reached = part.otherThan(reached);
            }
        }
        return reached == whole.target ? steps : null;
    }

    private static @Nullable List<ShiftStep> single(Operation operation) {
        int method = operation.method;
        if (method == LONGITUDE_ROTATION) {
            // Steps count from Greenwich, so only what the prime meridians do not explain is left.
            double east = degrees(ROTATION, operation.code)
                    - degrees(MERIDIAN, operation.source)
                    + degrees(MERIDIAN, operation.target);
            return Math.abs(east) < SAME_MERIDIAN_DEGREES ? List.of() : List.of(new ShiftStep.Offsets(east, 0));
        }
        if (method != OFFSETS
                && !POSITION_VECTOR.contains(method)
                && !COORDINATE_FRAME.contains(method)
                && !FULL_MATRIX.contains(method)) {
            return null;
        }
        Map<Integer, Double> values = new HashMap<>();
        EpsgTables.select(PARAMETERS, row -> Map.entry(row.getInt(1), row.getDouble(2)), operation.code)
                .forEach(parameter -> values.put(parameter.getKey(), parameter.getValue()));
        if (method == OFFSETS) {
            Vector3 offsets = vector(values, LONGITUDE_OFFSET, LATITUDE_OFFSET, 0);
            return List.of(new ShiftStep.Offsets(Math.toDegrees(offsets.x()), Math.toDegrees(offsets.y())));
        }
        Helmert step = helmert(operation, values).about(vector(values, PIVOT_X, PIVOT_Y, PIVOT_Z));
        return step.movesNothing() ? List.of() : List.of(step);
    }

    private static Helmert helmert(Operation operation, Map<Integer, Double> values) {
        Spheroid from = spheroid(operation.source);
        Spheroid to = spheroid(operation.target);
        Vector3 translation = vector(values, TRANSLATION_X, TRANSLATION_X + 1, TRANSLATION_X + 2);
        Vector3 turn = vector(values, ROTATION_X, ROTATION_X + 1, ROTATION_X + 2);
        double scale = 1 + values.getOrDefault(SCALE_DIFFERENCE, 0.0);
        if (FULL_MATRIX.contains(operation.method)) {
            // The axes turn about X, then Y, then Z; the matrix's rows are where they end up.
            Rotation axes = Rotation.ofRollPitchYaw(turn.x(), 0, 0)
                    .compose(Rotation.ofRollPitchYaw(0, turn.y(), 0))
                    .compose(Rotation.ofRollPitchYaw(0, 0, turn.z()));
            return new Helmert(
                    from,
                    to,
                    axes.apply(new Vector3(scale, 0, 0)),
                    axes.apply(new Vector3(0, scale, 0)),
                    axes.apply(new Vector3(0, 0, scale)),
                    translation);
        }
        // To turn the axes one way is to turn the point the other.
        double sign = COORDINATE_FRAME.contains(operation.method) ? -1 : 1;
        return Helmert.positionVector(from, to, translation, turn.times(sign), scale);
    }

    private static double degrees(String query, int code) {
        EpsgTables.RowReader<Double> reader = row -> {
            if (row.getInt(2) != SEXAGESIMAL) {
                return Math.toDegrees(row.getDouble(1) * row.getDouble(3));
            }
            // As DD.MMSSsss.
            BigDecimal angle = BigDecimal.valueOf(row.getDouble(1));
            BigDecimal minutes = angle.remainder(BigDecimal.ONE).movePointRight(2);
            return angle.intValue()
                    + minutes.intValue() / 60.0
                    + minutes.remainder(BigDecimal.ONE).doubleValue() / 36;
        };
        return EpsgTables.select(query, reader, code).stream().findFirst().orElse(0.0);
    }

    private static Vector3 vector(Map<Integer, Double> values, int x, int y, int z) {
        return new Vector3(values.getOrDefault(x, 0.0), values.getOrDefault(y, 0.0), values.getOrDefault(z, 0.0));
    }

    private static Spheroid spheroid(int datum) {
        EpsgTables.RowReader<Spheroid> reader = row -> {
            double major = row.getDouble(1);
            double minor = row.getObject(2) == null ? major * (1 - 1 / row.getDouble(3)) : row.getDouble(2);
            return new Spheroid(major * row.getDouble(4), minor * row.getDouble(4));
        };
        List<Spheroid> own = EpsgTables.select(ELLIPSOID, reader, datum);
        // An ensemble has the ellipsoid of its members.
        return own.isEmpty()
                ? spheroid(
                        EpsgTables.select(MEMBERS, row -> row.getInt(1), datum).get(0))
                : own.get(0);
    }
}
