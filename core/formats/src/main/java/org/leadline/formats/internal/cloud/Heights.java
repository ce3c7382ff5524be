package org.leadline.formats.internal.cloud;

import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.leadline.formats.internal.io.Json;

/**
 * What a cloud's heights count from.
 *
 * @param datum the vertical datum's name, or empty
 * @param epsg the vertical CRS's code, or zero
 */
public record Heights(Zero zero, String datum, int epsg) {
    /** Those of the navigation, which are most often above the ellipsoid. */
    public static final Heights UNSTATED = new Heights(Zero.UNSTATED, "", 0);

    /** From a depth sensor, so they rise and fall with the tide. */
    public static final Heights WATER_SURFACE = new Heights(Zero.WATER_SURFACE, "", 0);

    /** From a navigation that applies a geoid model of its own: not ellipsoidal, and on no datum that has a name. */
    public static final Heights SEA_LEVEL = new Heights(Zero.SEA_LEVEL, "mean sea level", 5714);

    private static final String SURFACE_NAME = "Instantaneous water level";
    private static final Pattern VERTICAL = Pattern.compile("VERT(?:_CS|CRS|CS)\\[\"([^\"]*)\"(.*)", Pattern.DOTALL);
    private static final Pattern OWN_CODE =
            Pattern.compile("(?:AXIS\\[[^]]*]|]]),\\s*AUTHORITY\\[\"EPSG\",\\s*\"(\\d{1,9})\"]\\s*]");

    /** The kinds of reference. */
    public enum Zero {
        UNSTATED,
        WATER_SURFACE,
        SEA_LEVEL,
        DATUM
    }

    public static Heights above(String datum, int epsg) {
        return new Heights(Zero.DATUM, datum, epsg);
    }

    /** What the vertical part of a compound CRS says. */
    public static Heights ofWkt(String wkt) {
        Matcher vertical = VERTICAL.matcher(wkt);
        if (!vertical.find() || vertical.group(1).toLowerCase(Locale.ROOT).matches(".*(ellipsoid|unknown).*")) {
            return UNSTATED;
        }
        if (vertical.group(1).equals(SURFACE_NAME)) {
            return WATER_SURFACE;
        }
        Matcher code = OWN_CODE.matcher(vertical.group(2));
        return above(vertical.group(1), code.find() ? Integer.parseInt(code.group(1)) : 0);
    }

    static Heights parse(Json frame) {
        Json kind = frame.find("heights");
        Json code = frame.find("vertical_epsg");
        if (kind == null) {
            return UNSTATED;
        }
        return switch (kind.text()) {
            case "water-surface" -> WATER_SURFACE;
            case "datum" ->
                frame.find("sea_level") != null
                        ? SEA_LEVEL
                        : above(frame.get("vertical_datum").text(), code == null ? 0 : (int) code.number());
            default -> throw kind.error("unknown heights \"" + kind.text() + "\". Upgrade Leadline, or correct them.");
        };
    }

    public boolean isStated() {
        return zero != Zero.UNSTATED;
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
    }

    /** For people, to follow "counted from". */
    public String describe() {
        return switch (zero) {
            case UNSTATED -> "the navigation's own zero";
            case WATER_SURFACE -> "the water surface at the time of each point";
            case SEA_LEVEL -> "mean sea level, as the navigation gives it";
            case DATUM -> datum + (epsg == 0 ? "" : " (EPSG:" + epsg + ")");
        };
    }

    /** A horizontal CRS in OGC WKT, joined to these heights unless it has a vertical part already. */
    String compound(String horizontal) {
        if (!isStated()
                || !horizontal.matches("(?s)(PROJCS|GEOGCS)\\[\".*")
                || VERTICAL.matcher(horizontal).find()) {
            return horizontal;
        }
        String name = zero == Zero.WATER_SURFACE ? SURFACE_NAME : datum.replace('"', '\'');
        return "COMPD_CS[\"" + horizontal.split("\"", 3)[1] + " + " + name + "\", " + horizontal + ", VERT_CS[\"" + name
                + "\", VERT_DATUM[\"" + name + "\", 2005], UNIT[\"metre\", 1], AXIS[\"Up\", UP]"
                + (epsg == 0 ? "" : ", AUTHORITY[\"EPSG\",\"" + epsg + "\"]") + "]]";
    }
}
