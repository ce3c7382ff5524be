package org.leadline.formats.internal.wkt;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** WKT 2 (ISO 19162) in the grammar of WKT 1. Methods and parameters keep their EPSG names. */
public final class Wkt2 {
    private static final double DEGREE = Math.PI / 180;

    private Wkt2() {}

    /** A projected or geographic CRS, easting first. Any other text is returned as it is. */
    public static String asWkt1(String text) {
        WktNode root = WktNode.parse(text);
        WktNode system = root.find("PROJCRS", "PROJECTEDCRS", "GEOGCRS", "GEOGRAPHICCRS", "GEODCRS")
                .orElse(null);
        if (system == null) {
            return text;
        }
        WktNode base = system.child("BASEGEOGCRS", "BASEGEODCRS").orElse(null);
        if (base == null) {
            return geographic(system, system.unit() > 0 ? system.unit() : DEGREE, root);
        }
        double unit = system.unit() > 0 ? system.unit() : 1;
        WktNode conversion = system.child("CONVERSION").orElse(system);
        String method =
                conversion.child("METHOD", "PROJECTION").map(WktNode::name).orElse("");
        String parameters = conversion
                .all("PARAMETER")
                .map(parameter ->
                        ",PARAMETER[" + quoted(parameter.name()) + "," + plain(valueOf(parameter, unit)) + "]")
                .collect(Collectors.joining());
        List<String> ways = system.all("AXIS")
                .limit(2)
                .map(axis -> axis.value(1).toUpperCase(Locale.ROOT))
                .toList();
        String axes = !ways.contains("WEST")
                ? ""
                : ways.stream()
                        .map(way -> ",AXIS[" + quoted(way) + "," + way + "]")
                        .collect(Collectors.joining());
        return "PROJCS[" + quoted(system.name()) + "," + geographic(base, DEGREE, root) + ",PROJECTION["
                + quoted(method) + "]" + parameters + ",UNIT[" + quoted(Lengths.nameOf(unit)) + "," + plain(unit) + "]"
                + axes + "]";
    }

    /** WKT 1 has angles in degrees, and lengths in the map's unit. */
    private static double valueOf(WktNode parameter, double mapUnit) {
        boolean isLength =
                parameter.child("LENGTHUNIT").isPresent() || parameter.name().matches("(?i).*(easting|northing).*");
        boolean isScale = parameter.name().matches("(?i).*scale.*");
        double wanted = isLength ? mapUnit : isScale ? 1 : DEGREE;
        return inUnit(parameter, wanted);
    }

    private static double inUnit(WktNode measure, double wanted) {
        double unit = measure.unit();
        return measure.number(1) * (unit == 0 || Lengths.areSame(unit, wanted) ? 1 : unit / wanted);
    }

    private static String geographic(WktNode system, double angle, WktNode root) {
        WktNode datum =
                system.child("DATUM", "GEODETICDATUM", "TRF", "ENSEMBLE").orElse(system);
        WktNode ellipsoid = datum.child("ELLIPSOID", "SPHEROID").orElse(datum);
        String meridian = system.child("PRIMEM", "PRIMEMERIDIAN")
                .map(prime -> quoted(prime.name()) + "," + plain(inUnit(prime, angle)))
                .orElse("\"Greenwich\",0");
        return "GEOGCS[" + quoted(system.name()) + ",DATUM["
                + quoted(datum.name().replace(" ensemble", "")) + ",SPHEROID[" + quoted(ellipsoid.name()) + ","
                + plain(inUnit(ellipsoid, 1)) + "," + plain(ellipsoid.number(2)) + "]"
                + root.find("ABRIDGEDTRANSFORMATION").map(Wkt2::toWgs84).orElse("") + "],PRIMEM[" + meridian + "],UNIT["
                + (Lengths.areSame(angle, DEGREE) ? "\"degree\"," : "\"angle\",") + plain(angle) + "]]";
    }

    /** A Helmert shift as a position vector transformation. A bound CRS gives the scale as a factor, not in ppm. */
    private static String toWgs84(WktNode shift) {
        double[] terms =
                shift.all("PARAMETER").mapToDouble(term -> term.number(1)).toArray();
        if (terms.length != 3 && terms.length != 7) {
            return "";
        }
        boolean turnsFrame = shift.child("METHOD")
                .filter(method -> method.name().matches("(?i)coordinate frame.*"))
                .isPresent();
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < 7; i++) {
            double term =
                    i >= terms.length ? 0 : i == 6 ? (terms[i] - 1) * 1e6 : i >= 3 && turnsFrame ? -terms[i] : terms[i];
            text.append(i == 0 ? ",TOWGS84[" : ",").append(plain(term));
        }
        return text + "]";
    }

    private static String plain(double number) {
        return Double.isFinite(number) ? BigDecimal.valueOf(number).toPlainString() : "NaN";
    }

    private static String quoted(String name) {
        return '"' + name.replace('"', '\'') + '"';
    }
}
