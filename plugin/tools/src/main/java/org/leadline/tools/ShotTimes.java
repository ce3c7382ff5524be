package org.leadline.tools;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.leadline.formats.internal.camera.CornerTable;
import org.leadline.formats.internal.camera.ExifTime;
import org.leadline.formats.internal.camera.ImageTimes;
import org.leadline.formats.internal.camera.NameTime;
import org.leadline.formats.internal.camera.Shot;
import org.leadline.formats.internal.camera.TimeHeading;
import org.leadline.formats.internal.table.Table;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.internal.camera.Sighting;

/** Gives images their times: from a table, from EXIF or from their names, but all from the same source. */
final class ShotTimes {
    static final Parameter<Path> TABLE = Parameter.inputFile(
            "image-times", "A table of image and time. Without it, times come from EXIF or the names.");
    static final Parameter<List<String>> COLUMNS =
            Parameter.names("image-time-columns", "That table's columns, where its header is missing or unusual.");
    static final Parameter<String> SOURCE = Parameter.choice(
            "times-from",
            "Where the times are, if not in a table: exif, name or none. By default, whichever most images have.",
            "exif",
            "name",
            "none");

    private static final Sighting NOT_YET = new Sighting(List.of());

    private final Run run;
    private final List<Shot> shots;
    private final SkippedImages skipped;

    private ShotTimes(Run run, List<Shot> shots, SkippedImages skipped) {
        this.run = run;
        this.shots = shots;
        this.skipped = skipped;
    }

    /** Shots with no corners yet. Where the others have times, an image that has none is skipped. */
    static CornerTable ofFiles(Run run, Map<String, Path> files, SkippedImages skipped) {
        List<Shot> shots = files.keySet().stream()
                .map(name -> new Shot(name, Double.NaN, NOT_YET))
                .toList();
        List<ExifTime> exif = new ArrayList<>();
        if (!run.has(TABLE) && (!run.has(SOURCE) || run.get(SOURCE).equals("exif"))) {
            for (Path file : files.values()) {
                run.progress("Reading times", (double) exif.size() / files.size());
                exif.add(ExifTime.of(file));
            }
        }
        return new ShotTimes(run, shots, skipped).choose(exif);
    }

    /** A table's own times stand, unless others are asked for. */
    static CornerTable ofCorners(Run run, CornerTable corners, SkippedImages skipped) {
        if (corners.shots().stream().anyMatch(Shot::hasTime) && !run.has(TABLE) && !run.has(SOURCE)) {
            run.figure("times_from", "corners");
            return corners;
        }
        if (corners.shots().stream().anyMatch(shot -> shot.image().isEmpty())) {
            throw new LeadlineException("the corners have times but no image names, so they can take no other times."
                    + " Leave out --image-times and --times-from, or add an image column.");
        }
        return new ShotTimes(run, corners.shots(), skipped).choose(List.of());
    }

    private CornerTable choose(List<ExifTime> exif) {
        if (run.has(TABLE)) {
            ImageTimes table = new ImageTimes(run.get(TABLE), naming(run, COLUMNS));
            return timed("table", i -> table.of(shots.get(i).image()), "no time in " + run.get(TABLE), table.heading());
        }
        String source = run.has(SOURCE) ? run.get(SOURCE) : likeliest(exif);
        if (source.equals("exif")) {
            if (exif.stream().anyMatch(time -> !Double.isNaN(time.seconds()) && !time.fine())) {
                run.warn("EXIF gives whole seconds only, which is too coarse for a moving camera. Give --image-times,"
                        + " or --times-from none to pair the poses by row.");
            }
            if (exif.stream().anyMatch(time -> !Double.isNaN(time.seconds()) && !time.zoned())) {
                run.warn("EXIF names no time zone, so its times are taken as UTC.");
            }
            return timed(source, i -> exif.get(i).seconds(), "no time in its EXIF", TimeHeading.PLAIN);
        }
        if (source.equals("name")) {
            ToDoubleFunction<String> reader = run.has(SOURCE) ? NameTime::ofAnyNumber : NameTime::of;
            return timed(
                    source, i -> reader.applyAsDouble(shots.get(i).image()), "no time in its name", TimeHeading.PLAIN);
        }
        run.figure("times_from", "none");
        run.say("The poses have no times, and are in the order of the images.");
        return new CornerTable(shots.stream().map(shot -> shot.at(Double.NaN)).toList(), TimeHeading.PLAIN);
    }

    static Table.Naming naming(Run run, Parameter<List<String>> columns) {
        return new Table.Naming(
                run.has(columns) ? run.get(columns) : List.of(),
                "--" + columns.name(),
                run.has(TimeInput.DATES) ? run.get(TimeInput.DATES) : "");
    }

    private String likeliest(List<ExifTime> exif) {
        if (2 * exif.stream().filter(ExifTime::fine).count() > shots.size()) {
            return "exif";
        }
        // A number that many names share, such as a version or the start of the dive, is no time.
        long named = shots.stream()
                .mapToDouble(shot -> NameTime.of(shot.image()))
                .filter(Double::isFinite)
                .distinct()
                .count();
        if (2 * named > shots.size()) {
            return "name";
        }
        return 2 * exif.stream().filter(time -> !Double.isNaN(time.seconds())).count() > shots.size() ? "exif" : "none";
    }

    private CornerTable timed(String source, IntToDoubleFunction time, String lack, TimeHeading heading) {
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
        run.figure("times_from", source);
        run.say("Times are from "
                + (run.has(TABLE) ? run.get(TABLE) : source.equals("exif") ? "EXIF" : "the images' names"));
        return new CornerTable(timed, heading);
    }
}
