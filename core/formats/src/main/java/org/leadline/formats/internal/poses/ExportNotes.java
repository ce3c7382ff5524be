package org.leadline.formats.internal.poses;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.table.Quantity;
import org.leadline.formats.internal.table.Unit;

/** What the text above a post-processor's table says about its columns. */
record ExportNotes(String preamble) {
    /** Inertial Explorer's yaw turns about an upward axis. Its heading and azimuth are clockwise. */
    boolean yawIsAnticlockwise() {
        return preamble.contains("Inertial Explorer");
    }

    /** RTKLIB calls heights above the geoid geodetic: "(lat/lon/height=WGS84/geodetic,...". */
    boolean heightsAreOrthometric() {
        return preamble.matches("(?s).*lat/lon/height=\\w+/geodetic.*");
    }

    @Nullable
    Unit unitOf(Quantity quantity) {
        Unit unit = Unit.spelt(unitTextOf(quantity));
        return unit != null && unit.dimension() == quantity.dimension() ? unit : null;
    }

    /** POSPac gives its units in a sentence: "(time in Sec, ..., position in Meters, lat, long in Degrees, ...)". */
    String unitTextOf(Quantity quantity) {
        String subject =
                switch (quantity) {
                    case LATITUDE, LONGITUDE -> "lat, long";
                    case SIGMA_NORTH, SIGMA_EAST, SIGMA_DOWN -> "position SD";
                    default -> quantity.dimension() == Unit.Dimension.ANGLE ? "orientation angles and SD" : "position";
                };
        Matcher phrase = Pattern.compile("\\(time in [^\\n]{0,300}?, " + subject + " in ([^,)]{1,40})")
                .matcher(preamble);
        return phrase.find() ? phrase.group(1) : "";
    }
}
