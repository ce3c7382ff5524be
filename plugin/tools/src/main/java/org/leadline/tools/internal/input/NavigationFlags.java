package org.leadline.tools.internal.input;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.leadline.formats.internal.nav.Navigation;
import org.leadline.geometry.Geodetic;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.internal.Text;
import org.leadline.geometry.internal.Wheels;
import org.leadline.tools.internal.crs.DatumShifts.Wanted;
import org.leadline.tools.internal.framework.Option;
import org.leadline.tools.internal.report.Report;

/** The parameters with which every tool takes navigation and other pose tables. */
public final class NavigationFlags {
    public static final Option<String> NAV = Option.inputFiles(
                    "nav",
                    "The navigation: tables of times, positions and attitudes, SBETs or NMEA logs. Several files may"
                            + " follow each other, or hold position and attitude apart.")
            .required();
    public static final Option<List<String>> COLUMNS = Option.names(
            "columns",
            "The table's columns, where its header is missing or unusual, as in"
                    + " time,lat,lon,depth,-,roll_deg,pitch_deg,yaw_deg. A - leaves one out.");
    public static final Option<Geodetic> ORIGIN = Option.text(
                    "origin",
                    "LAT,LON,HEIGHT",
                    "The origin of the local frame on WGS 84; by default the first fix. With local navigation, where"
                            + " that navigation's origin is.",
                    NavigationFlags::parseOrigin)
            .in("deg, deg, m");

    static final Option<Wheels> WHEELS = Option.text(
                    "wheels",
                    "CIRCUMFERENCE,AXLE",
                    "Take the navigation as a log of time,left,right: the revolutions so far of two such wheels.",
                    NavigationFlags::parseWheels)
            .in("m");

    static final Option<Path> CHAIN = Option.inputFile(
            "chain",
            "Take the navigation as a log of joints, of the pan-tilt unit, turntable or arm that this JSON file"
                    + " describes.");
    static final Option<String> ANGLES = Option.choice(
            "angles",
            "The unit of angles whose header gives none. Needed unless their range proves degrees.",
            "deg",
            "rad");
    static final Option<String> CONVENTION = Option.choice(
            "nav-convention",
            "The axes of a navigation table. ned is north, east, down with yaw from north; ros is east, north, up"
                    + " with a forward, left, up body and yaw from east. Either also places x, y, z. The mount is"
                    + " always for a forward, right, down body.",
            "ned",
            "ros");
    static final Option<Boolean> NEGATIVE_DEPTHS =
            Option.flag("negative-depths", "The navigation's depths count upwards: they are negative under water.");
    static final Option<Integer> NAV_CRS = epsg(
            "nav-crs",
            "The CRS of projected navigation, or of latitudes and longitudes that are not WGS 84."
                    + " A compound one also gives the heights' datum and unit.");
    /** Stands for every tool's own --crs, which it reads by its name. */
    static final Option<Integer> OUTPUT_CRS = epsg("crs", "");

    public static final Option<Wanted> DATUM_SHIFT = Option.text(
            "datum-shift",
            "EPSG:n|none",
            "The datum shift, by the code of EPSG's operation; by default the best for the site that needs no grid."
                    + " Give several between commas where several datums meet.",
            NavigationFlags::parseShift);

    static final Option<String> HEADING =
            Option.choice("heading", "Which north the headings of projected navigation count from.", "true", "grid");
    static final Option<Path> ACCURACY = Option.inputFile(
            "nav-accuracy",
            "An SBET's accuracy file; by default smrmsg*.out beside sbet*.out, or NAME-accuracy.out beside NAME.out.");
    static final Option<Double> MAX_GAP = Option.positive(
            "max-gap",
            "s",
            "The longest gap in the navigation that is bridged; by default 1 s or five median intervals, whichever"
                    + " is longer.");

    /** Everything that says how to read {@link #NAV}, but for {@link #ORIGIN}, which not every tool needs. */
    public static final List<Option<?>> OPTIONS = Option.join(
            List.of(COLUMNS, ANGLES, CONVENTION, NEGATIVE_DEPTHS, NAV_CRS, DATUM_SHIFT, HEADING),
            List.of(ACCURACY, MAX_GAP, CHAIN, WHEELS, CloudFlags.READER),
            TimeFlags.OPTIONS);

    /** Those of them that suit several vehicles' logs at once. */
    public static final List<Option<?>> TABLE_OPTIONS = Option.join(
            List.of(
                    COLUMNS,
                    ANGLES,
                    CONVENTION,
                    NEGATIVE_DEPTHS,
                    NAV_CRS,
                    DATUM_SHIFT,
                    HEADING,
                    MAX_GAP,
                    CloudFlags.READER),
            TimeFlags.OPTIONS);

    private NavigationFlags() {}

    /** As a figure, and as the flag that gives it, after some words. */
    public static void sayOrigin(Report report, Geodetic origin, String words) {
        report.figure("origin", List.of(origin.latitude(), origin.longitude(), origin.height()));
        report.say(words + " " + ORIGIN.flag() + " " + Text.fixed(origin.latitude(), 10) + ","
                + Text.fixed(origin.longitude(), 10) + "," + Text.fixed(origin.height(), 5));
    }

    public static Navigation requireTrajectory(Navigation navigation) {
        if (navigation.track().size() < 2) {
            throw new LeadlineException(
                    navigation.name() + " holds one pose, which is no trajectory. Check that it is the right file.");
        }
        return navigation;
    }

    public static Option<Integer> epsg(String name, String description) {
        return Option.text(name, "EPSG:n", description, text -> {
            if (!text.matches("(?i)(EPSG:)?\\d{1,9}")) {
                throw new IllegalArgumentException("one EPSG code, such as EPSG:32633");
            }
            return Integer.parseInt(text.substring(text.indexOf(':') + 1));
        });
    }

    private static Wanted parseShift(String text) {
        if (text.equalsIgnoreCase("none")) {
            return new Wanted(List.of(), true);
        }
        if (!text.matches("(?i)(EPSG:)?\\d{1,9}(, ?(EPSG:)?\\d{1,9}){0,9}")) {
            throw new IllegalArgumentException("none, or the code of one of EPSG's operations, such as EPSG:1314");
        }
        return new Wanted(
                Arrays.stream(text.split(",", -1))
                        .map(code -> Integer.valueOf(code.replaceAll("\\D", "")))
                        .toList(),
                false);
    }

    private static Wheels parseWheels(String text) {
        double[] values = Option.parseNumbers(text, 2);
        if (values[0] <= 0 || values[1] <= 0) {
            throw new IllegalArgumentException("two lengths above zero");
        }
        return new Wheels(values[0], values[1]);
    }

    public static Geodetic parseOrigin(String text) {
        double[] values = Option.parseNumbers(text, 3);
        if (Math.abs(values[0]) > 90 || Math.abs(values[1]) > 360) {
            throw new IllegalArgumentException("a latitude within 90 degrees, then a longitude and a height");
        }
        return new Geodetic(values[0], values[1], values[2]);
    }
}
