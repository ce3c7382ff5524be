package org.leadline.formats.internal.cloud;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.io.Json;
import org.leadline.geometry.Geodetic;
import org.leadline.geometry.internal.Text;

/**
 * What a cloud's X, Y and Z mean.
 *
 * @param origin where a NED or ENU frame is tangent to WGS 84, if that is known
 * @param epsg the CRS's code, or zero
 * @param wkt the CRS as OGC WKT, or empty; {@link #compoundWkt} adds the heights
 */
public record CloudFrame(Axes axes, @Nullable Geodetic origin, int epsg, String wkt, Heights heights) {
    /** A sensor's frame, or any other that the file does not describe. */
    public static final CloudFrame UNSPECIFIED = local(Axes.UNSPECIFIED, null);

    private static final int FORMAT = 1;

    /** The kinds of frame. */
    public enum Axes {
        UNSPECIFIED,
        NED,
        ENU,
        PROJECTED,
        GEOGRAPHIC,
        GEOCENTRIC;

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public CloudFrame(Axes axes, @Nullable Geodetic origin, int epsg, String wkt) {
        this(axes, origin, epsg, wkt, Heights.ofWkt(wkt));
    }

    public CloudFrame with(Heights newHeights) {
        return new CloudFrame(axes, origin, epsg, wkt, newHeights);
    }

    /** The CRS with its vertical part, where the heights are stated. */
    public String compoundWkt() {
        return heights.compound(wkt);
    }

    public static CloudFrame local(Axes axes, @Nullable Geodetic origin) {
        return new CloudFrame(axes, origin, 0, "");
    }

    /** Reads what {@link #toJson} wrote; {@code source} names it in errors. */
    public static CloudFrame parse(String text, String source) {
        Json json = Json.parseObject(text, source);
        json.requireFormatUpTo(FORMAT);
        Json name = json.get("axes");
        Json origin = json.find("origin");
        Json epsg = json.find("epsg");
        Json wkt = json.find("wkt");
        for (Axes axes : Axes.values()) {
            if (axes.label().equals(name.text())) {
                double[] place = origin == null ? null : origin.numbers(3);
                return new CloudFrame(
                        axes,
                        place == null ? null : new Geodetic(place[0], place[1], place[2]),
                        epsg == null ? 0 : (int) epsg.number(),
                        wkt == null ? "" : wkt.text(),
                        json.find("heights") == null && wkt != null ? Heights.ofWkt(wkt.text()) : Heights.parse(json));
            }
        }
        throw name.error("unknown axes \"" + name.text() + "\". Upgrade Leadline, or correct them.");
    }

    public boolean isLocal() {
        return axes == Axes.NED || axes == Axes.ENU;
    }

    /** The stored form: {@link #figures} with a format version and the WKT. */
    public Map<String, Object> toJson() {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("format", FORMAT);
        json.putAll(figures());
        if (!wkt.isEmpty()) {
            json.put("wkt", wkt);
        }
        return json;
    }

    /** The keys "axes", and "origin" (latitude, longitude, height) and "epsg" where they are known. */
    public Map<String, Object> figures() {
        Map<String, Object> figures = new LinkedHashMap<>();
        figures.put("axes", axes.label());
        if (origin != null) {
            figures.put("origin", List.of(origin.latitude(), origin.longitude(), origin.height()));
        }
        if (epsg != 0) {
            figures.put("epsg", epsg);
        }
        heights.addTo(figures);
        return figures;
    }

    /** For people: the axes, and the origin or the CRS. */
    public String describe() {
        return describeAxes() + (heights.isStated() ? ", with heights counted from " + heights.describe() : "");
    }

    private String describeAxes() {
        String crs = epsg == 0 ? "" : " in EPSG:" + epsg;
        String from = origin == null
                ? " from the navigation's own origin"
                : " from " + Text.fixed(origin.latitude(), 9) + ", " + Text.fixed(origin.longitude(), 9) + ", "
                        + Text.fixed(origin.height(), 4) + " m (WGS 84)";
        return switch (axes) {
            case UNSPECIFIED -> "x, y, z in a frame that is not stated";
            case NED -> "north, east, down" + from;
            case ENU -> "east, north, up" + from;
            case PROJECTED -> "easting, northing, height" + crs;
            case GEOGRAPHIC -> "longitude, latitude, height" + crs;
            case GEOCENTRIC -> "Earth-centred X, Y, Z" + crs;
        };
    }
}
