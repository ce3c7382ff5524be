package org.leadline.formats.internal.cloud;

import java.io.Serializable;
import java.util.Locale;
import java.util.Map;
import org.leadline.formats.internal.io.Json;
import org.leadline.formats.internal.wkt.Lengths;

/**
 * What a cloud's Z counts from, in which unit and which way. Where nothing is said it is metres, upwards.
 *
 * @param datum the vertical datum's name, or empty
 * @param epsg the vertical CRS's code, or zero
 * @param unit in metres, or zero where it is not stated
 */
public record Heights(Zero zero, String datum, int epsg, double unit, Direction direction) implements Serializable {
    /** Those of the navigation, which are most often above the ellipsoid. */
    public static final Heights UNSTATED = new Heights(Zero.UNSTATED, "", 0);

    /** From a depth sensor, so they rise and fall with the tide. */
    public static final Heights WATER_SURFACE = new Heights(Zero.WATER_SURFACE, "", 0);

    /** From a navigation or a table that has applied a geoid model of its own: not ellipsoidal, and on no datum that has a name. */
    public static final Heights SEA_LEVEL = new Heights(Zero.SEA_LEVEL, "mean sea level", 5714);

    private static final String SURFACE_NAME = "Instantaneous water level";

    /** The kinds of reference. */
    public enum Zero {
        UNSTATED,
        WATER_SURFACE,
        SEA_LEVEL,
        DATUM
    }

    /** The way in which Z grows. A NED frame's axes say that themselves. */
    public enum Direction {
        UNSTATED,
        UP,
        DOWN
    }

    private Heights(Zero zero, String datum, int epsg) {
        this(zero, datum, epsg, 0, Direction.UNSTATED);
    }

    public static Heights above(String datum, int epsg) {
        return new Heights(Zero.DATUM, datum, epsg);
    }

    /** Those of a vertical CRS that is known by its code alone. */
    public static Heights ofCode(int epsg) {
        return above("the file's vertical datum", epsg);
    }

    /** Those of a vertical CRS, whose name may show that it is no datum. */
    public static Heights named(String name, int epsg) {
        String lower = name.toLowerCase(Locale.ROOT);
        if (lower.startsWith(SURFACE_NAME.toLowerCase(Locale.ROOT))) {
            return WATER_SURFACE;
        }
        boolean isNoDatum = lower.matches("(?s).*(ellipsoid|unknown|unnamed).*|\\s*|wgs[ _]?(19)?84");
        return !isNoDatum ? above(name, epsg) : epsg == 0 || lower.contains("ellipsoid") ? UNSTATED : ofCode(epsg);
    }

    /** A vertical CRS's name without its direction and unit, as NAVD88 of "NAVD88 depth (ftUS)". */
    public static String datumOf(String name) {
        return name.replaceFirst(
                "(?i)([ _](height|depth))?([ _]?\\((m|ft|ftUS|ftIntl|US ?ft|(US survey )?f(oo|ee)t)\\))?$", "");
    }

    /** The same reference, counted in this unit and direction. */
    public Heights along(double newUnit, Direction newDirection) {
        return new Heights(zero, datum, epsg, newUnit, newDirection);
    }

    /** With what these leave open taken from the others. */
    public Heights orElse(Heights others) {
        return (isStated() ? this : others)
                .along(unit > 0 ? unit : others.unit, direction == Direction.UNSTATED ? others.direction : direction);
    }

    static Heights parse(Json frame) {
        Json positive = frame.find("z_positive");
        return parseZero(frame)
                .along(
                        parseUnit(frame, "z_unit_m"),
                        positive == null
                                ? Direction.UNSTATED
                                : switch (positive.text()) {
                                    case "up" -> Direction.UP;
                                    case "down" -> Direction.DOWN;
                                    default ->
                                        throw positive.error("z_positive must be \"up\" or \"down\". Correct it.");
                                });
    }

    static double parseUnit(Json frame, String key) {
        Json unit = frame.find(key);
        if (unit != null && !(unit.number() > 0)) {
            throw unit.error(key + " must be the unit's length in metres, such as 0.3048. Correct it.");
        }
        return unit == null ? 0 : Lengths.exact(unit.number());
    }

    private static Heights parseZero(Json frame) {
        Json kind = frame.find("heights");
        Json code = frame.find("vertical_epsg");
        int epsg = code == null ? 0 : (int) code.number();
        if (kind == null) {
            return epsg == 0 ? UNSTATED : ofCode(epsg);
        }
        return switch (kind.text()) {
            case "water-surface" -> WATER_SURFACE;
            case "datum" ->
                frame.find("sea_level") != null
                        ? SEA_LEVEL
                        : above(frame.get("vertical_datum").text(), epsg);
            default -> throw kind.error("unknown heights \"" + kind.text() + "\". Upgrade Leadline, or correct them.");
        };
    }

    /** Whether the reference is known. */
    public boolean isStated() {
        return zero != Zero.UNSTATED;
    }

    public boolean isDown() {
        return direction == Direction.DOWN;
    }

    public double metresPerUnit() {
        return unit > 0 ? unit : 1;
    }

    /** What turns Z into a height in metres. */
    public double toMetresUp() {
        return isDown() ? -metresPerUnit() : metresPerUnit();
    }

    /** One datum has many spellings, so its code decides where both have one. */
    public boolean countsFromSameAs(Heights other) {
        boolean bothHaveCodes = epsg != 0 && other.epsg != 0;
        return zero == other.zero && (bothHaveCodes ? epsg == other.epsg : datum.equals(other.datum));
    }

    void addTo(Map<String, Object> figures) {
        if (isStated()) {
            figures.put("heights", zero == Zero.WATER_SURFACE ? "water-surface" : "datum");
        }
        if (!datum.isEmpty()) {
            figures.put("vertical_datum", datum);
        }
        if (zero == Zero.SEA_LEVEL) {
            // A reader that does not know this key takes it for a datum, and so does not reduce it again either.
            figures.put("sea_level", true);
        }
        if (epsg != 0) {
            figures.put("vertical_epsg", epsg);
        }
        if (unit > 0) {
            figures.put("z_unit_m", unit);
        }
        if (direction != Direction.UNSTATED) {
            figures.put("z_positive", direction.name().toLowerCase(Locale.ROOT));
        }
    }

    /** For people, to follow "counted from". */
    public String describe() {
        return switch (zero) {
            case UNSTATED -> "the navigation's own zero";
            case WATER_SURFACE -> "the water surface at the time of each point";
            case SEA_LEVEL -> "mean sea level";
            case DATUM -> datum + (epsg == 0 ? "" : " (EPSG:" + epsg + ")");
        };
    }

    /** The name of a vertical CRS, which {@link #named} reads back. */
    public String title() {
        return !isStated() ? "unknown" : zero == Zero.WATER_SURFACE ? SURFACE_NAME : datum.replace('"', '\'');
    }
}
