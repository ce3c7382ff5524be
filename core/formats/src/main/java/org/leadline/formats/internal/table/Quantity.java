package org.leadline.formats.internal.table;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.leadline.formats.internal.table.Unit.Dimension;

/** What a column can hold, with the other names that it goes by, the surest first. */
public enum Quantity {
    TIME(
            Dimension.TIME,
            "gpstime timegps gpst gpsseconds gpssow gpstow sow tow secondsofweek timeofweek weekseconds corrtime"
                    + " timestamp stamp unixtime timeunix unix epochtime datetime datetimeutc utcdatetime utctime"
                    + " timeutc timestamputc utc isotime timeofday secondsofday sod t zeit seconds"),
    DATE(Dimension.NONE, "utcdate dateutc gpsdate datum"),
    WEEK(Dimension.NONE, "gpsweek weeknumber"),
    X(Dimension.LENGTH, "tx px posx positionx prsrx"),
    Y(Dimension.LENGTH, "ty py posy positiony prsry"),
    Z(Dimension.LENGTH, "tz pz posz positionz prsrz"),
    NORTH(Dimension.LENGTH, "n"),
    EAST(Dimension.LENGTH, "e"),
    DOWN(Dimension.LENGTH, "d"),
    UP(Dimension.LENGTH, "u"),
    LATITUDE(Dimension.ANGLE, "lat"),
    LONGITUDE(Dimension.ANGLE, "lon long lng"),
    EASTING(Dimension.LENGTH, ""),
    NORTHING(Dimension.LENGTH, ""),
    HEIGHT(Dimension.LENGTH, "ellipsoidheight ellipsoidalheight heightellipsoid ellheight ellht hell hae hgt h"),
    ALTITUDE(Dimension.LENGTH, "alt elevation elev orthometricheight orthoheight hmsl"),
    DEPTH(Dimension.LENGTH, ""),
    RANGE(Dimension.LENGTH, "distance r"),
    ANGLE(Dimension.ANGLE, "scanangle beamangle theta bearing"),
    ROLL(Dimension.ANGLE, ""),
    PITCH(Dimension.ANGLE, ""),
    YAW(Dimension.ANGLE, ""),
    HEADING(Dimension.ANGLE, "trueheading headingtrue hdg hdng head azimuth"),
    QX(Dimension.NONE, "quatx orientationx qrsx"),
    QY(Dimension.NONE, "quaty orientationy qrsy"),
    QZ(Dimension.NONE, "quatz orientationz qrsz"),
    QW(Dimension.NONE, "quatw orientationw qrsw"),
    RX(Dimension.ANGLE, "rvecx rotvecx"),
    RY(Dimension.ANGLE, "rvecy rotvecy"),
    RZ(Dimension.ANGLE, "rvecz rotvecz"),
    SIGMA_NORTH(Dimension.LENGTH, "north northing n latitude lat x"),
    SIGMA_EAST(Dimension.LENGTH, "east easting e longitude lon y"),
    SIGMA_DOWN(Dimension.LENGTH, "down up height depth d u h altitude alt z"),
    SIGMA_ROLL(Dimension.ANGLE, "roll"),
    SIGMA_PITCH(Dimension.ANGLE, "pitch"),
    SIGMA_YAW(Dimension.ANGLE, "yaw heading hdg hdng azimuth"),
    SIGMA_POSITION(Dimension.LENGTH, "position"),
    SIGMA_ROTATION(Dimension.ANGLE, "rotation");

    private static final int OWN_NAME = 100;
    private static final Pattern SIGMA =
            Pattern.compile("(?:sigma|stddev|stdev|std|sd)(.+)|(.+?)(?:sigma|stddev|stdev|std|sd)");

    private final Dimension dimension;
    // For a sigma, the names of what it is the sigma of. A list is immutable, whatever Error Prone can see of it.
    @SuppressWarnings("ImmutableEnumChecker")
    private final List<String> synonyms;

    Quantity(Dimension dimension, String synonyms) {
        this.dimension = dimension;
        this.synonyms = synonyms.isEmpty() ? List.of() : List.of(synonyms.split(" ", -1));
    }

    /** The name that Leadline writes, without a unit. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    public Dimension dimension() {
        return dimension;
    }

    /** How well a column's name fits: best to the letter, then but for case and unit, then as a synonym; else 0. */
    int fit(Column column) {
        if (column.name().equals(label())) {
            return OWN_NAME + 1;
        }
        String key = column.key();
        if (name().startsWith("SIGMA")) {
            Matcher sigma = SIGMA.matcher(key);
            key = !sigma.matches() ? "" : sigma.group(1) != null ? sigma.group(1) : sigma.group(2);
        }
        if (key.equals(label())) {
            return OWN_NAME;
        }
        return synonyms.contains(key) ? OWN_NAME - 1 - synonyms.indexOf(key) : 0;
    }
}
