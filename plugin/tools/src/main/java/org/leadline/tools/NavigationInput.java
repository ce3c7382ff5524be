package org.leadline.tools;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.leadline.formats.internal.Clouds;
import org.leadline.formats.internal.io.InputFile;
import org.leadline.formats.internal.nav.Chain;
import org.leadline.formats.internal.nav.Navigation;
import org.leadline.formats.internal.nav.NavigationOptions;
import org.leadline.formats.internal.nav.Navigations;
import org.leadline.formats.internal.table.Table;
import org.leadline.formats.internal.table.Unit;
import org.leadline.geometry.Geodetic;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.internal.Text;
import org.leadline.geometry.internal.Wheels;
import org.leadline.pdal.internal.Pdal;
import org.leadline.pdal.internal.PdalSbet;
import org.leadline.tools.internal.crs.Crs;

/** The parameters with which every tool takes navigation and other pose tables. */
final class NavigationInput {
    static final Parameter<String> NAV = Parameter.inputFiles(
                    "nav",
                    "The navigation: tables of times, positions and attitudes, SBETs or NMEA logs. Several files may"
                            + " follow each other, or hold position and attitude apart.")
            .required();
    static final Parameter<List<String>> COLUMNS = Parameter.names(
            "columns",
            "The table's columns, where its header is missing or unusual, as in"
                    + " time,lat,lon,depth,-,roll_deg,pitch_deg,yaw_deg. A - leaves one out.");
    static final Parameter<Geodetic> ORIGIN = Parameter.text(
                    "origin",
                    "LAT,LON,HEIGHT",
                    "The origin of the local frame on WGS 84; by default the first fix. With local navigation, where"
                            + " that navigation's origin is.",
                    NavigationInput::parseOrigin)
            .in("deg, deg, m");

    static final Parameter<Wheels> WHEELS = Parameter.text(
                    "wheels",
                    "CIRCUMFERENCE,AXLE",
                    "Take the navigation as a log of time,left,right: the revolutions so far of two such wheels.",
                    NavigationInput::parseWheels)
            .in("m");

    private static final Parameter<Path> CHAIN = Parameter.inputFile(
            "chain",
            "Take the navigation as a log of joints, of the pan-tilt unit, turntable or arm that this JSON file"
                    + " describes.");
    private static final Parameter<String> ANGLES = Parameter.choice(
            "angles",
            "The unit of angles whose header gives none. Needed unless their range proves degrees.",
            "deg",
            "rad");
    private static final Parameter<Integer> NAV_CRS =
            epsg("nav-crs", "The CRS of projected navigation, or of latitudes and longitudes that are not WGS 84.");
    private static final Parameter<String> HEADING =
            Parameter.choice("heading", "Which north the headings of projected navigation count from.", "true", "grid");
    private static final Parameter<Path> ACCURACY = Parameter.inputFile(
            "nav-accuracy",
            "An SBET's accuracy file; by default smrmsg*.out beside sbet*.out, or NAME-accuracy.out beside NAME.out.");
    private static final Parameter<Double> MAX_GAP = Parameter.positive(
            "max-gap",
            "s",
            "The longest gap in the navigation that is bridged; by default 1 s or five median intervals, whichever"
                    + " is longer.");

    /** Everything that says how to read {@link #NAV}, but for {@link #ORIGIN}, which not every tool needs. */
    static final List<Parameter<?>> OPTIONS = Tool.join(
            List.of(COLUMNS, ANGLES, NAV_CRS, HEADING, ACCURACY, MAX_GAP, CHAIN, WHEELS, CloudInput.READER),
            TimeInput.OPTIONS);

    /** Those of them that suit several vehicles' logs at once. */
    static final List<Parameter<?>> TABLE_OPTIONS =
            Tool.join(List.of(COLUMNS, ANGLES, NAV_CRS, HEADING, MAX_GAP, CloudInput.READER), TimeInput.OPTIONS);

    private NavigationInput() {}

    static Navigation read(Run run) {
        return readAdjusted(run, options -> {});
    }

    /** With options that no parameter sets. */
    static Navigation readAdjusted(Run run, Consumer<NavigationOptions> adjust) {
        return read(run, run.files(NAV, Navigations::hasLogName), adjust)
                .requireAttitude("Add the file that has it to --nav, or name the columns with --columns.");
    }

    /** Another vehicle's, in the world of the first. */
    static Navigation readBeside(Run run, List<Path> files, Navigation first, Consumer<NavigationOptions> adjust) {
        Navigation other = read(run, files, adjust.andThen(options -> options.origin = first.origin()))
                .requireAttitude("Give a log that has it.");
        if (first.origin() == null && other.origin() != null) {
            throw new LeadlineException(other.name() + " is placed on the Earth, but " + first.name()
                    + " is in a local frame. Say where that frame is with --origin.");
        }
        return other;
    }

    /** For a table with a row for each image, as a list of GPS tags is. */
    static void keepImageNames(NavigationOptions options) {
        options.keepRows = true;
        options.keepNotes = true;
        options.allowUntimed = true;
    }

    /** The time of an image's row in such a table, or NaN. */
    static ToDoubleFunction<String> timesByImage(Navigation navigation) {
        Map<String, Double> times = new HashMap<>();
        IntStream.range(0, navigation.track().size())
                .forEach(i ->
                        times.put(navigation.rows().name(i), navigation.track().time(i)));
        if (times.keySet().equals(Set.of(""))) {
            throw new UsageException(
                    "give --image-times, since " + navigation.name() + " has no image column to match the images by.");
        }
        return image ->
                times.getOrDefault(image, times.getOrDefault(image.substring(image.lastIndexOf('/') + 1), Double.NaN));
    }

    /** As a figure, and as the flag that gives it, after some words. */
    static void sayOrigin(Run run, Geodetic origin, String words) {
        run.figure("origin", List.of(origin.latitude(), origin.longitude(), origin.height()));
        run.say(words + " " + ORIGIN.flag() + " " + Text.fixed(origin.latitude(), 10) + ","
                + Text.fixed(origin.longitude(), 10) + "," + Text.fixed(origin.height(), 5));
    }

    static Navigation requireTrajectory(Navigation navigation) {
        if (navigation.track().size() < 2) {
            throw new LeadlineException(
                    navigation.name() + " holds one pose, which is no trajectory. Check that it is the right file.");
        }
        return navigation;
    }

    /** Corrected navigation is CSV, which must not get another format's name. */
    static void requireTableName(Path out) {
        if (!List.of("csv", "txt", "").contains(InputFile.extension(out))) {
            throw new UsageException("the corrected navigation is a CSV table, so " + out + " should end in .csv.");
        }
    }

    /** Whether a file holds poses rather than points. */
    static boolean recognises(Run run, Path file) {
        if (run.has(CHAIN) || run.has(WHEELS)) {
            return true;
        }
        if (!CloudInput.usesPdal(run)) {
            CloudInput.refusePdalInput(file);
        } else if (!Navigations.mayBeLog(file)) {
            return PdalSbet.isTrackPipeline(file);
        }
        return !Clouds.isBinaryCloud(file) && Navigations.recognises(file, tableOptions(run, COLUMNS));
    }

    /** These may have positions only. */
    static Navigation read(Run run, List<Path> files) {
        return read(run, files, options -> {});
    }

    static Navigation read(Run run, List<Path> files, Consumer<NavigationOptions> adjust) {
        for (Path file : files) {
            if (Clouds.isBinaryCloud(file) || Pdal.hasOwnExtension(file)) {
                throw new LeadlineException(
                        file + " is a cloud, not navigation. Check which file goes with which flag.");
            }
        }
        NavigationOptions options = tableOptions(run, COLUMNS);
        if (CloudInput.usesPdal(run)) {
            options.sbetSource = new PdalSbet(CloudInput.pdal(run), run::protect);
        } else {
            files.forEach(CloudInput::refusePdalInput);
        }
        Integer epsg = run.find(NAV_CRS);
        options.crs = epsg == null ? null : Crs.of(epsg, run::warn).asGrid();
        options.gridHeading = run.has(HEADING) ? run.get(HEADING).equals("grid") : null;
        options.origin = run.find(ORIGIN);
        options.accuracy = run.find(ACCURACY);
        options.maxGap = run.find(MAX_GAP);
        options.timeScale = run.find(TimeInput.NAV_TIME);
        if (run.has(CHAIN) && run.has(WHEELS)) {
            throw new UsageException(
                    "the navigation is a log of joints or of wheels. Give one of --chain and --wheels.");
        }
        options.chain = run.has(CHAIN) ? Chain.read(run.get(CHAIN)) : null;
        options.wheels = run.find(WHEELS);
        adjust.accept(options);
        return Navigations.read(files, options);
    }

    /** For a second table, such as camera poses, whose columns another parameter names. */
    static NavigationOptions tableOptions(Run run, Parameter<List<String>> columns) {
        NavigationOptions options = new NavigationOptions(run::warn);
        options.columns = naming(run, columns);
        options.gpsWeek = run.find(TimeInput.GPS_WEEK);
        if (run.has(ANGLES)) {
            options.angles = run.get(ANGLES).equals("deg") ? Unit.DEGREE : Unit.RADIAN;
        }
        return options;
    }

    static Table.Naming naming(Run run, Parameter<List<String>> columns) {
        return new Table.Naming(
                Objects.requireNonNullElse(run.find(columns), List.of()),
                columns.flag(),
                Objects.requireNonNullElse(run.find(TimeInput.DATES), ""));
    }

    static Parameter<Integer> epsg(String name, String description) {
        return Parameter.text(name, "EPSG:n", description, text -> {
            if (!text.matches("(?i)(EPSG:)?\\d{1,9}")) {
                throw new IllegalArgumentException("one EPSG code, such as EPSG:32633");
            }
            return Integer.parseInt(text.substring(text.indexOf(':') + 1));
        });
    }

    private static Wheels parseWheels(String text) {
        double[] values = Parameter.parseNumbers(text, 2);
        if (values[0] <= 0 || values[1] <= 0) {
            throw new IllegalArgumentException("two lengths above zero");
        }
        return new Wheels(values[0], values[1]);
    }

    static Geodetic parseOrigin(String text) {
        double[] values = Parameter.parseNumbers(text, 3);
        if (Math.abs(values[0]) > 90 || Math.abs(values[1]) > 360) {
            throw new IllegalArgumentException("a latitude within 90 degrees, then a longitude and a height");
        }
        return new Geodetic(values[0], values[1], values[2]);
    }
}
