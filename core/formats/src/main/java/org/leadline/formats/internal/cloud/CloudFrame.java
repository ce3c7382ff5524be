package org.leadline.formats.internal.cloud;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.io.Json;
import org.leadline.formats.internal.wkt.Lengths;
import org.leadline.geometry.Geodetic;
import org.leadline.geometry.internal.Text;

/**
 * What a cloud's X, Y and Z mean: their axes, units and references, whichever way the file says them.
 *
 * @param origin where a NED or ENU frame is tangent to WGS 84, if that is known
 * @param epsg the horizontal CRS's code, or zero; a file's word for it may be a compound one until it is looked up
 * @param wkt the horizontal CRS, or empty; {@link #compoundWkt} adds the heights
 * @param unit that of X and Y in metres, which overrides the CRS's; zero where it is not stated
 */
public record CloudFrame(Axes axes, @Nullable Geodetic origin, int epsg, String wkt, Heights heights, double unit) {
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
        this(axes, origin, epsg, wkt, Heights.UNSTATED);
    }

    public CloudFrame(Axes axes, @Nullable Geodetic origin, int epsg, String wkt, Heights heights) {
        this(axes, origin, epsg, wkt, heights, FrameWkt.mapUnit(wkt));
    }

    /** From WKT 1, ESRI's or WKT 2, compound or not. The axes are unspecified where it gives none that are known. */
    public static CloudFrame ofWkt(String wkt) {
        return FrameWkt.read(wkt);
    }

    public CloudFrame with(Heights newHeights) {
        return new CloudFrame(axes, origin, epsg, wkt, newHeights, unit);
    }

    /** For a Z that is known to be in metres, which must be said where the map is in another unit. */
    public CloudFrame withMetric(Heights newHeights) {
        return with(newHeights.along(metresPerUnit() == 1 ? 0 : 1, Heights.Direction.UNSTATED));
    }

    public CloudFrame withUnit(double newUnit) {
        return new CloudFrame(axes, origin, epsg, wkt, heights, newUnit);
    }

    /** Of X and Y on the map, where they are lengths. */
    public double metresPerUnit() {
        return unit > 0 ? unit : 1;
    }

    /** What turns X and Y into the unit of the CRS: 1, unless the file overrides that. */
    public double toCrsUnit() {
        double own = FrameWkt.mapUnit(wkt);
        return own == 0 || unit == 0 || Lengths.areSame(unit, own) ? 1 : unit / own;
    }

    /** As OGC WKT, with a vertical part where there is something to say of Z. Empty where no WKT fits the numbers. */
    public String compoundWkt() {
        return toCrsUnit() == 1 ? FrameWkt.write(this) : "";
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
                // Older records hold another program's compound WKT whole, and perhaps its code.
                CloudFrame stated = ofWkt(wkt == null ? "" : wkt.text());
                Heights heights = Heights.parse(json).orElse(stated.heights);
                boolean isLocal = axes == Axes.NED || axes == Axes.ENU;
                double unit = Heights.parseUnit(json, "unit_m");
                return new CloudFrame(
                        axes,
                        place == null ? null : new Geodetic(place[0], place[1], place[2]),
                        stated.epsg != 0 && (epsg == null || stated.heights.unit() > 0)
                                ? stated.epsg
                                : epsg == null ? 0 : (int) epsg.number(),
                        wkt != null && stated.wkt.isEmpty() ? wkt.text() : stated.wkt,
                        isLocal ? heights.along(0, Heights.Direction.UNSTATED) : heights,
                        unit > 0 ? unit : stated.unit);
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
        if (unit > 0 && (unit != 1 || FrameWkt.mapUnit(wkt) != 1)) {
            figures.put("unit_m", unit);
        }
        heights.addTo(figures);
        return figures;
    }

    /** For people: the axes, and the origin or the CRS. */
    public String describe() {
        boolean isMetric = metresPerUnit() == 1 && heights.metresPerUnit() == 1;
        String plan = axes == Axes.GEOGRAPHIC
                ? FrameWkt.hasOtherAngles(wkt) ? "the CRS's angles" : "degree"
                : Lengths.nameOf(metresPerUnit());
        String units = " (X and Y: " + plan + "; Z: "
                + (heights.unit() > 0 ? Lengths.nameOf(heights.unit()) : "not stated") + ")";
        return describeAxes()
                + (isMetric ? "" : units)
                + (heights.isStated() ? ", with " + vertical() + "s counted from " + heights.describe() : "");
    }

    private String vertical() {
        return heights.isDown() ? "depth" : "height";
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
            case PROJECTED -> String.join(", ", FrameWkt.mapAxes(wkt)) + ", " + vertical() + crs;
            case GEOGRAPHIC -> "longitude, latitude, " + vertical() + crs;
            case GEOCENTRIC -> "Earth-centred X, Y, Z" + crs;
        };
    }
}
