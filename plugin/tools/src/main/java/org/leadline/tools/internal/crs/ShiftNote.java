package org.leadline.tools.internal.crs;

import java.util.LinkedHashMap;
import java.util.Map;
import org.leadline.geometry.Geodetic;
import org.leadline.geometry.internal.Text;
import org.leadline.tools.internal.crs.shift.AreaOfUse;
import org.leadline.tools.internal.crs.shift.DatumShift;

/**
 * What the user is told of a datum shift between two datums.
 *
 * @param name empty if none is applied
 * @param area where it holds; or, if none is applied, the nearest shift that could be
 * @param isAsked whether the user chose it
 */
record ShiftNote(
        String from,
        String to,
        String code,
        String name,
        String area,
        double accuracy,
        boolean moves,
        boolean covers,
        boolean isAsked) {
    static ShiftNote of(Datum from, Datum to, DatumShift shift, Geodetic site, boolean isAsked) {
        String area =
                shift.areas().isEmpty() ? "" : shift.areaWithin(AreaOfUse.WORLD).name();
        boolean covers = !shift.name().isEmpty() && shift.degreesTo(site) == 0;
        return new ShiftNote(
                from.name(),
                to.name(),
                shift.code(),
                shift.name(),
                area,
                shift.accuracy(),
                !shift.steps().isEmpty(),
                covers,
                isAsked);
    }

    /** Reads what {@link #stored} wrote. */
    static ShiftNote parse(String line) {
        String[] parts = line.split("\t", -1);
        return new ShiftNote(
                parts[0],
                parts[1],
                parts[2],
                parts[3],
                parts[4],
                Double.parseDouble(parts[5]),
                Boolean.parseBoolean(parts[6]),
                Boolean.parseBoolean(parts[7]),
                Boolean.parseBoolean(parts[8]));
    }

    /** Of no shift, with a word on one that the user could choose. */
    ShiftNote offering(ShiftNote nearest) {
        return new ShiftNote(from, to, code, name, nearest.title(), accuracy, moves, covers, isAsked);
    }

    String stored() {
        return String.join("\t", from, to, code, name, area, "" + accuracy, "" + moves, "" + covers, "" + isAsked);
    }

    /** A shift by zero, or one that the user chose for the site, is no news. */
    boolean isWarning() {
        return name.isEmpty() ? !isAsked : !covers || (moves && !isAsked);
    }

    String words() {
        String pair = " between " + from + " and " + to;
        if (name.isEmpty()) {
            return isAsked
                    ? "No datum shift is applied" + pair
                    : "no datum shift" + pair
                            + " that needs no grid covers the site, and none is applied. That is right"
                            + " only if the data are already on the same datum."
                            + (area.isEmpty() ? "" : " --datum-shift chooses one, such as " + area + ".");
        }
        if (!isWarning()) {
            return "The datum shift" + pair + " is " + title() + (moves ? "" : "; it changes no coordinate");
        }
        String choose = " --datum-shift chooses another.";
        if (covers) {
            return "the datum shift" + pair + " is " + title() + "." + choose;
        }
        return (isAsked
                        ? "the datum shift" + pair + " does not cover the site. It is "
                        : "no datum shift" + pair + " covers the site. The nearest is used: ")
                + title() + ", but not here, where other programs may apply none." + choose;
    }

    String title() {
        if (code.isEmpty()) {
            return name;
        }
        return code + ", " + name + ", for " + area
                + (Double.isFinite(accuracy)
                        ? ", good to about " + Text.trimmed(accuracy, 3) + " m"
                        : ", of no stated accuracy");
    }

    Map<String, Object> figures() {
        Map<String, Object> figures = new LinkedHashMap<>();
        figures.put("from", from);
        figures.put("to", to);
        figures.put("code", name.isEmpty() ? "none" : code.isEmpty() ? "TOWGS84" : code);
        if (!code.isEmpty()) {
            figures.put("name", name);
            figures.put("area", area);
            figures.put("covers_site", covers);
        }
        if (Double.isFinite(accuracy)) {
            figures.put("accuracy_m", accuracy);
        }
        return figures;
    }
}
