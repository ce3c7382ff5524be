package org.leadline.tools.internal.calibrate;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.leadline.adjust.internal.observe.board.PoseVariance;
import org.leadline.formats.internal.Formats;
import org.leadline.formats.internal.nav.Navigation;
import org.leadline.formats.internal.nav.NavigationOptions;
import org.leadline.formats.internal.time.TimeLink;
import org.leadline.formats.internal.time.TimeScale;
import org.leadline.formats.internal.time.Timeline;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Mount;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Track;
import org.leadline.geometry.internal.Text;
import org.leadline.geometry.internal.Vectors;
import org.leadline.methods.internal.calibrate.CameraFix;
import org.leadline.tools.internal.framework.Arguments;
import org.leadline.tools.internal.framework.Option;
import org.leadline.tools.internal.input.Inputs;
import org.leadline.tools.internal.input.TimeFlags;
import org.leadline.tools.internal.input.TimeMismatch;

/** A table of camera poses, on the navigation's timeline; or, where neither has times, paired with its rows. */
final class CameraInput {
    private static final String OF_CAMERA =
            "The camera's poses in the board's frame (boardFromCamera), as a pose table.";

    static final Option<Path> CAMERA = Option.inputFile("camera", OF_CAMERA).required();
    static final Option<Path> OPTIONAL_CAMERA = Option.inputFile("camera", OF_CAMERA);
    static final Option<List<String>> COLUMNS =
            Option.names("camera-columns", "The camera table's columns, where its header is missing or unusual.");
    static final Option<String> TIME = TimeFlags.scale("camera-time", "The camera's time scale");

    static final Option<List<CameraFix>> FIX = Option.text(
            "camera-fix",
            "FIX,...",
            "Mend camera poses that are in another form: one of inverse (for cameraFromBoard), inverse-rotation and"
                    + " inverse-position, and one of w-first and w-last. A run without it names the one that fits.",
            CameraInput::parseFixes);

    /** Those that say how to read the table. */
    static final List<Option<?>> OPTIONS = List.of(COLUMNS, FIX, TIME);

    final Navigation table;
    final Track track;
    final List<CameraFix> fixes;

    /** By the index in the track. */
    final Map<Integer, double[]> covariances = new HashMap<>();

    /** For each pose of the track, its index in the table's own track. */
    private final List<Integer> sources;

    CameraInput(Path file, Arguments arguments, Inputs inputs, Navigation navigation, Mount guess) {
        boolean timed = navigation.rows().isTimed();
        NavigationOptions options = inputs.tableOptions(COLUMNS);
        options.timeScale = arguments.find(TIME);
        options.timeline = timed ? navigation.timeline() : null;
        options.timeOffset = guess.timeOffset();
        options.keepRows = true;
        options.keepNotes = true;
        options.allowUntimed = true;
        options.ofVehicle = false;
        fixes = arguments.orElse(FIX, List.of());
        table = Formats.readNavigation(List.of(file), options)
                .requireAttitude("Name its columns with --camera-columns.");
        if (table.rows().isTimed() != timed) {
            throw new LeadlineException((timed ? table : navigation).name() + " has no time column, but "
                    + (timed ? navigation : table).name() + " has. Add or name its times; or, to pair the rows, leave"
                    + " the other's out with a - in " + (timed ? "--columns." : "--camera-columns."));
        }
        Map<Double, Integer> pairs = new TreeMap<>();
        if (timed) {
            requireSameDay(navigation, guess, options);
            IntStream.range(0, table.track().size())
                    .forEach(i -> pairs.put(table.track().time(i), i));
        } else {
            pairs.putAll(pair(navigation, table, options.warnings));
        }
        sources = List.copyOf(pairs.values());
        Track.Builder mended = Track.builder();
        int index = 0;
        for (Map.Entry<Double, Integer> pair : pairs.entrySet()) {
            mended.add(pair.getKey(), mend(index++), table.track().sigma(pair.getValue()));
        }
        track = mended.build();
    }

    /** A pose of the track. Its covariance, which turns with it, is kept. */
    private Pose mend(int index) {
        int source = sources.get(index);
        Pose pose = table.track().pose(source);
        double[] covariance = table.rows().covariance(source);
        for (CameraFix fix : fixes) {
            if (covariance == null && table.track().hasSigmas() && !fix.reorders()) {
                covariance = PoseVariance.of(pose, Vectors.six(table.track().sigma(source)));
            }
            covariance = covariance == null ? null : fix.apply(pose, covariance);
            pose = fix.apply(pose);
        }
        if (covariance != null) {
            covariances.put(index, covariance);
        }
        return pose;
    }

    private static List<CameraFix> parseFixes(String text) {
        List<String> keys = List.of(text.toLowerCase(Locale.ROOT).strip().split("\\s*,\\s*", -1));
        List<CameraFix> fixes = Stream.of(CameraFix.values())
                .filter(fix -> keys.contains(fix.key()))
                .toList();
        if (fixes.stream().map(CameraFix::reorders).distinct().count() != keys.size()) {
            throw new IllegalArgumentException(
                    "inverse, inverse-rotation or inverse-position; w-first or w-last; or one of each, with a comma");
        }
        return fixes;
    }

    /** How a user finds a pose of the track again. */
    Map<String, Object> identify(int index) {
        int source = sources.get(index);
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("line", table.rows().line(source));
        if (table.rows().isTimed()) {
            json.put("time", track.time(index));
        }
        if (!table.rows().name(source).isEmpty()) {
            json.put("image", table.rows().name(source));
        }
        return json;
    }

    private void requireSameDay(Navigation navigation, Mount guess, NavigationOptions options) {
        Timeline times = table.timeline();
        if (navigation.timeline().distanceTo(times.middle() + guess.timeOffset()) > TimeScale.DAY_SECONDS) {
            TimeLink link = TimeLink.between(
                    times.scale(), times.start(), guess.timeOffset(), navigation.timeline(), options.gpsWeek);
            throw new LeadlineException(new TimeMismatch(
                            "camera", table.name(), times.start(), times.end(), link, navigation, guess.timeOffset())
                    .explain());
        }
    }

    /** The camera's poses by the navigation's row numbers. One with no partner gets a number that is no row's. */
    private static Map<Double, Integer> pair(Navigation navigation, Navigation camera, Consumer<String> warnings) {
        Map<Double, Integer> pairs = new TreeMap<>();
        if (navigation.rows().name(0).isEmpty() || camera.rows().name(0).isEmpty()) {
            if (navigation.rows().count() != camera.rows().count()) {
                throw new LeadlineException(navigation.name() + " has "
                        + Text.count(navigation.rows().count(), "row") + " and " + camera.name() + " "
                        + camera.rows().count() + ", and neither has times. To pair"
                        + " them, give both the same rows, or give both an image column.");
            }
            IntStream.range(0, camera.track().size())
                    .forEach(i -> pairs.put(camera.track().time(i), i));
            return pairs;
        }
        Map<String, Integer> partners = byName(navigation);
        List<String> alone = new ArrayList<>();
        byName(camera).forEach((name, index) -> {
            Integer partner = partners.get(name);
            if (partner == null) {
                alone.add(name);
            }
            pairs.put(partner == null ? -alone.size() : navigation.track().time(partner), index);
        });
        if (!alone.isEmpty()) {
            warnings.accept(navigation.name() + " has no row for " + Text.count(alone.size(), "image") + " of "
                    + camera.name() + ", such as " + alone.get(0) + ".");
        }
        return pairs;
    }

    private static Map<String, Integer> byName(Navigation poses) {
        Map<String, Integer> indices = new LinkedHashMap<>();
        for (int i = 0; i < poses.track().size(); i++) {
            String name = poses.rows().name(i).replaceAll(".*[/\\\\]", "").replaceAll("\\.\\p{Alpha}\\w*$", "");
            if (indices.put(name, i) != null) {
                throw new LeadlineException(
                        poses.name() + ", line " + poses.rows().line(i) + ": the name \"" + name
                                + "\" comes twice. Give each row its own, since rows without times are paired by name.");
            }
        }
        return indices;
    }
}
