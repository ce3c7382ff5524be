package org.leadline.formats.internal.nav;

import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.leadline.formats.internal.cloud.Heights;
import org.leadline.formats.internal.table.Column;
import org.leadline.geometry.LeadlineException;

/** The words by which a column's name says that its heights are above sea level and not above the ellipsoid. */
public final class HeightNames {
    /** Any of them, in any case, with what may stand between and before them. */
    public static final Pattern SEA_LEVEL =
            Pattern.compile("(?i)(?:above[ _-]?)?(?:a?msl|asl|(?:mean[ _-]?)?sea[ _-]?level"
                    + "|ortho(?:metric)?|navd[ _-]?88|egm[ _-]?(?:96|2008|08))|above[ _-]?geoid");

    private static final Map<String, Heights> DATUMS = Map.of(
            "navd88", Heights.above("NAVD88 height", 5703),
            "egm96", Heights.above("EGM96 height", 5773),
            "egm2008", Heights.above("EGM2008 height", 3855));

    private HeightNames() {}

    /** What a column's name and unit say of its heights. */
    public static Heights in(String header) {
        if (!SEA_LEVEL.matcher(header).find()) {
            return Heights.UNSTATED;
        }
        String key = Column.keyOf(header).replace("egm08", "egm2008");
        Stream<String> named = DATUMS.keySet().stream().sorted().filter(key::contains);
        return named.findFirst().map(DATUMS::get).orElse(Heights.SEA_LEVEL);
    }

    /** The name of a column that is read as such heights again, or as depths. */
    public static String column(Heights heights) {
        if (!heights.isStated() || heights.zero() == Heights.Zero.WATER_SURFACE) {
            return heights.isStated() ? "depth" : "height";
        }
        Stream<String> named = DATUMS.keySet().stream().filter(key -> in(key).epsg() == heights.epsg());
        return "height_" + named.findFirst().orElse("msl");
    }

    /** Refuses to put heights above sea level into one world with heights that are not known to be. */
    public static void requireAlike(String oneLog, Heights one, String otherLog, Heights other) {
        boolean depths = one.zero() == Heights.Zero.WATER_SURFACE || other.zero() == Heights.Zero.WATER_SURFACE;
        if (!depths && one.isStated() != other.isStated()) {
            throw new LeadlineException((one.isStated() ? oneLog : otherLog) + " has heights above sea level, but those"
                    + " of " + (one.isStated() ? otherLog : oneLog) + " are taken as above the ellipsoid, which is up"
                    + " to 100 m away. Export both alike; or, if both are above sea level, name each column"
                    + " height_msl.");
        }
    }
}
