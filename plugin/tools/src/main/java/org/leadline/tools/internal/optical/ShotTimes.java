package org.leadline.tools.internal.optical;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.camera.CornerTable;
import org.leadline.formats.internal.camera.ExifTime;
import org.leadline.formats.internal.camera.ImageTimes;
import org.leadline.formats.internal.camera.NameTime;
import org.leadline.formats.internal.camera.Shot;
import org.leadline.formats.internal.camera.TimeHeading;
import org.leadline.formats.internal.table.Table;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.internal.camera.Sighting;
import org.leadline.tools.internal.framework.Arguments;
import org.leadline.tools.internal.framework.BadRequest;
import org.leadline.tools.internal.framework.Option;
import org.leadline.tools.internal.input.Inputs;
import org.leadline.tools.internal.report.Report;

/** Gives images their times: from a table, from EXIF or from their names, but all from the same source. */
final class ShotTimes {
    static final Option<Path> TABLE = Option.inputFile(
            "image-times", "A table of image and time. Without it, times come from EXIF or the names.");
    static final Option<List<String>> COLUMNS =
            Option.names("image-time-columns", "That table's columns, where its header is missing or unusual.");
    static final Option<String> SOURCE = Option.choice(
            "times-from",
            "Where the times are, if not in a table: exif, name or none. By default, whichever most images have.",
            "exif",
            "name",
            "none");

    private static final Sighting NOT_YET = new Sighting(List.of());

    /** The table of times, if there is one. */
    final @Nullable Path table;

    final Table.Naming naming;
    private final @Nullable String chosen;
    private final Report report;

    ShotTimes(Arguments arguments, Inputs inputs, Report report) {
        table = arguments.find(TABLE);
        chosen = arguments.find(SOURCE);
        naming = inputs.naming(COLUMNS);
        this.report = report;
    }

    static void validate(Arguments arguments) {
        if (arguments.has(TABLE) && arguments.has(SOURCE)) {
            throw new BadRequest("give either --image-times or --times-from.");
        }
    }

    /** Whether the user has said where the times are. */
    boolean isChosen() {
        return table != null || chosen != null;
    }

    /** Shots with no corners yet. Where the others have times, an image that has none is skipped. */
    CornerTable ofFiles(Map<String, Path> files, SkippedImages skipped) {
        List<Shot> shots = files.keySet().stream()
                .map(name -> new Shot(name, Double.NaN, NOT_YET))
                .toList();
        List<ExifTime> exif = new ArrayList<>();
        if (table == null && (chosen == null || chosen.equals("exif"))) {
            for (Path file : files.values()) {
                report.progress("Reading times", (double) exif.size() / files.size());
                exif.add(ExifTime.of(file));
            }
        }
        return choose(shots, exif, skipped);
    }

    /** A table's own times stand, unless others are asked for. */
    CornerTable ofCorners(CornerTable corners, SkippedImages skipped) {
        if (corners.shots().stream().anyMatch(Shot::hasTime) && !isChosen()) {
            report.figure("times_from", "corners");
            return corners;
        }
        if (corners.shots().stream().anyMatch(shot -> shot.image().isEmpty())) {
            throw new LeadlineException("the corners have times but no image names, so they can take no other times."
                    + " Leave out --image-times and --times-from, or add an image column.");
        }
        return choose(corners.shots(), List.of(), skipped);
    }

    private CornerTable choose(List<Shot> shots, List<ExifTime> exif, SkippedImages skipped) {
        if (table != null) {
            ImageTimes times = new ImageTimes(table, naming);
            return new CornerTable(
                    timed(shots, "table", i -> times.of(shots.get(i).image()), skipped), times.heading());
        }
        String source = chosen == null ? likeliest(shots, exif) : chosen;
        if (source.equals("exif")) {
            if (exif.stream().anyMatch(time -> !Double.isNaN(time.seconds()) && !time.fine())) {
                report.warn("EXIF gives whole seconds only, which is too coarse for a moving camera. Give"
                        + " --image-times, or --times-from none to pair the poses by row.");
            }
            if (exif.stream().anyMatch(time -> !Double.isNaN(time.seconds()) && !time.zoned())) {
                report.warn("EXIF names no time zone, so its times are taken as UTC.");
            }
            return new CornerTable(timed(shots, source, i -> exif.get(i).seconds(), skipped), TimeHeading.PLAIN);
        }
        if (source.equals("name")) {
            ToDoubleFunction<String> reader = chosen == null ? NameTime::of : NameTime::ofAnyNumber;
            IntToDoubleFunction time = i -> reader.applyAsDouble(shots.get(i).image());
            return new CornerTable(timed(shots, source, time, skipped), TimeHeading.PLAIN);
        }
        report.figure("times_from", "none");
        report.say("The poses have no times, and are in the order of the images.");
        return new CornerTable(shots.stream().map(shot -> shot.at(Double.NaN)).toList(), TimeHeading.PLAIN);
    }

    private static String likeliest(List<Shot> shots, List<ExifTime> exif) {
        if (2 * exif.stream().filter(ExifTime::fine).count() > shots.size()) {
            return "exif";
        }
        // A number that many names share, such as a version or the start of the dive, is no time.
        DoubleStream inNames = shots.stream().mapToDouble(shot -> NameTime.of(shot.image()));
        long named = inNames.filter(Double::isFinite).distinct().count();
        if (2 * named > shots.size()) {
            return "name";
        }
        return 2 * exif.stream().filter(time -> !Double.isNaN(time.seconds())).count() > shots.size() ? "exif" : "none";
    }

    private List<Shot> timed(List<Shot> shots, String source, IntToDoubleFunction time, SkippedImages skipped) {
        String lack = "no time in " + (table != null ? table : source.equals("exif") ? "its EXIF" : "its name");
        List<Shot> timed = new ArrayList<>();
        for (int i = 0; i < shots.size(); i++) {
            Shot shot = shots.get(i).at(time.applyAsDouble(i));
            if (shot.hasTime()) {
                timed.add(shot);
            } else {
                skipped.add(shot.image(), lack);
            }
        }
        if (timed.isEmpty()) {
            throw new LeadlineException(shots.get(0).image() + " has " + lack + ", nor has any other image. Give a"
                    + " table with these names as --image-times, or pass --times-from none.");
        }
        report.figure("times_from", source);
        report.say("Times are from " + (table != null ? table : source.equals("exif") ? "EXIF" : "the images' names"));
        return timed;
    }
}
