package org.leadline.formats.internal.cloud;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.leadline.formats.internal.cloud.CloudFrame.Axes;
import org.leadline.formats.internal.cloud.Heights.Direction;
import org.leadline.formats.internal.wkt.Lengths;
import org.leadline.formats.internal.wkt.WktNode;
import org.leadline.geometry.Geodetic;

/** A frame from well-known text of any flavour, and as OGC WKT 1. */
final class FrameWkt {
    private static final String[] PROJECTED = {"PROJCS", "PROJCRS", "PROJECTEDCRS"};
    private static final String[] GEODETIC = {"GEOGCS", "GEOCCS", "GEOGCRS", "GEOGRAPHICCRS", "GEODCRS", "GEODETICCRS"};
    private static final String[] ENGINEERING = {"LOCAL_CS", "ENGCRS", "ENGINEERINGCRS"};
    private static final String[] VERTICAL = {"VERT_CS", "VERTCS", "VERTCRS", "VERTICALCRS"};
    private static final String ELLIPSOIDAL_DATUM_TYPE = "2002";
    private static final Pattern OWN_LOCAL = Pattern.compile("(NED|ENU): [a-z, ]+ from (?:the"
            + " navigation|(-?[1-8]?\\d\\.\\d+|-?90\\.0+), (-?\\d{1,3}\\.\\d+), (-?\\d+\\.\\d+) m)");

    private FrameWkt() {}

    static CloudFrame read(String text) {
        WktNode root = WktNode.parse(text);
        WktNode plan = root.find(PROJECTED).or(() -> root.find(GEODETIC)).orElse(null);
        if (plan == null) {
            return root.find(ENGINEERING)
                    .map(local -> engineering(local, root))
                    .orElseGet(() -> unplaced(0, heightsOf(root)));
        }
        boolean isCartesian = plan.is("GEOCCS")
                || plan.child("CS")
                        .filter(cs -> cs.name().equalsIgnoreCase("Cartesian"))
                        .isPresent();
        Axes axes = plan.is(PROJECTED) ? Axes.PROJECTED : isCartesian ? Axes.GEOCENTRIC : Axes.GEOGRAPHIC;
        // A bound CRS is kept whole, for its datum shift.
        String horizontal = root.find("BOUNDCRS")
                .filter(bound -> bound.text().contains(plan.text()))
                .orElse(plan)
                .text();
        for (WktNode misplaced : plan.all(VERTICAL).toList()) {
            horizontal = horizontal.replaceFirst(",\\s*" + Pattern.quote(misplaced.text()), "");
        }
        Heights heights = axes == Axes.GEOCENTRIC
                ? Heights.UNSTATED
                : plan.all("AXIS")
                        .skip(2)
                        .findFirst()
                        .map(third -> Heights.UNSTATED.along(
                                third.unit() > 0 || axes == Axes.GEOGRAPHIC ? third.unit() : plan.unit(),
                                directionOf(third)))
                        .orElseGet(() -> heightsOf(root));
        return new CloudFrame(axes, null, plan.epsg(), horizontal, heights);
    }

    /** In metres; zero for any CRS but a projected one. */
    static double mapUnit(String wkt) {
        return WktNode.parse(wkt).find(PROJECTED).map(WktNode::unit).orElse(0.0);
    }

    /** What X and Y are called on a map. A polar one has axes that point south too, but none that points west. */
    static List<String> mapAxes(String wkt) {
        List<String> ways = WktNode.parse(wkt).find(PROJECTED).stream()
                .flatMap(map -> map.all("AXIS").limit(2))
                .map(axis -> axis.value(1).toLowerCase(Locale.ROOT) + "ing")
                .toList();
        return ways.size() == 2 && ways.contains("westing") ? ways : List.of("easting", "northing");
    }

    /** Whether it is geographic, in another unit than the degree. */
    static boolean hasOtherAngles(String wkt) {
        WktNode root = WktNode.parse(wkt);
        double unit = root.find(GEODETIC).map(WktNode::unit).orElse(0.0);
        return root.find(PROJECTED).isEmpty() && unit > 0 && Math.abs(Math.toDegrees(unit) - 1) > 1e-6;
    }

    /** Other programs drop Leadline's record from a copy and keep the WKT, whose name tells the frame. */
    private static CloudFrame engineering(WktNode local, WktNode root) {
        Matcher own = OWN_LOCAL.matcher(local.name());
        Heights heights = heightsOf(root);
        if (!own.lookingAt()) {
            // The X and Y of another's frame may be any pair, so turning Z over could mirror the cloud.
            return unplaced(
                    local.unit(),
                    heights.along(heights.unit() > 0 ? heights.unit() : local.unit(), Direction.UNSTATED));
        }
        Geodetic origin = own.group(2) == null
                ? null
                : new Geodetic(
                        Double.parseDouble(own.group(2)),
                        Double.parseDouble(own.group(3)),
                        Double.parseDouble(own.group(4)));
        return CloudFrame.local(Axes.valueOf(own.group(1)), origin).with(heights.along(0, Direction.UNSTATED));
    }

    private static CloudFrame unplaced(double unit, Heights heights) {
        return new CloudFrame(Axes.UNSPECIFIED, null, 0, "", heights, unit);
    }

    private static Heights heightsOf(WktNode root) {
        WktNode system = root.find(VERTICAL).orElse(null);
        if (system == null) {
            return Heights.UNSTATED;
        }
        boolean isEllipsoidal = system.find("SPHEROID").isPresent()
                || system.all("VERT_DATUM").anyMatch(datum -> datum.value(1).equals(ELLIPSOIDAL_DATUM_TYPE));
        boolean esriSaysDown = system.all("PARAMETER")
                .anyMatch(term -> term.name().equalsIgnoreCase("Direction") && term.number(1) < 0);
        Direction direction = esriSaysDown
                ? Direction.DOWN
                : system.child("AXIS").map(FrameWkt::directionOf).orElse(Direction.UP);
        return (isEllipsoidal ? Heights.UNSTATED : Heights.named(system.name(), system.epsg()))
                .along(system.unit(), direction);
    }

    private static Direction directionOf(WktNode axis) {
        return axis.value(1).equalsIgnoreCase("down") ? Direction.DOWN : Direction.UP;
    }

    static String write(CloudFrame frame) {
        Heights heights = frame.heights();
        if (frame.isLocal()) {
            // GDAL takes a LOCAL_CS of two axes only, so the third is a system of its own.
            boolean isNed = frame.axes() == Axes.NED;
            String name = frame.axes() + ": " + frame.describe().replace('"', '\'');
            String axes =
                    isNed ? "AXIS[\"North\",NORTH],AXIS[\"East\",EAST]" : "AXIS[\"East\",EAST],AXIS[\"North\",NORTH]";
            return "COMPD_CS[\"" + name + "\",LOCAL_CS[\"" + name
                    + "\",LOCAL_DATUM[\"Local tangent plane\",32767],UNIT[\"metre\",1]," + axes + "],"
                    + vertical(heights.along(1, isNed ? Direction.DOWN : Direction.UP), 0) + "]";
        }
        // Readers take Z to be in the map's unit where nothing else is said.
        boolean hasOwnUnit = heights.unit() > 0 && (heights.unit() != 1 || frame.metresPerUnit() != 1);
        if (!(heights.isStated() || hasOwnUnit || heights.isDown())
                || !frame.wkt().matches("(?s)(PROJCS|GEOGCS)\\[\".*")) {
            return frame.wkt();
        }
        return "COMPD_CS[\"" + frame.wkt().split("\"", 3)[1] + " + " + heights.title() + "\", " + frame.wkt() + ", "
                + vertical(heights, heights.epsg()) + "]";
    }

    private static String vertical(Heights heights, int epsg) {
        double unit = heights.metresPerUnit();
        String way = heights.isDown() ? "Down" : "Up";
        return "VERT_CS[\"" + heights.title() + "\", VERT_DATUM[\"" + heights.title() + "\", 2005], UNIT[\""
                + Lengths.nameOf(unit) + "\", " + (unit == 1 ? "1" : Double.toString(unit)) + "], AXIS[\"" + way
                + "\", " + way.toUpperCase(Locale.ROOT) + "]"
                + (epsg == 0 ? "" : ", AUTHORITY[\"EPSG\",\"" + epsg + "\"]") + "]";
    }
}
