package org.leadline.formats.internal.nav;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.leadline.formats.internal.cloud.Heights;
import org.leadline.formats.internal.io.InputFile;
import org.leadline.formats.internal.time.TimeLink;
import org.leadline.formats.internal.time.Timeline;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.internal.Remedy;
import org.leadline.geometry.internal.Text;

/** Makes one track of the logs in any number of files, whatever their formats. */
public final class Navigations {
    private Navigations() {}

    /** {@code reader} is not asked where the options say that the files are logs of encoders. */
    public static Navigation read(
            List<Path> files, NavigationOptions options, Function<InputFile, NavigationLog> reader) {
        if (options.accuracy != null && files.size() > 1) {
            throw new LeadlineException(Remedy.ACCURACY_FILE.words() + " belongs to one SBET, but there are "
                    + files.size() + " logs. Name each accuracy file as its SBET, with smrmsg for sbet, and leave "
                    + Remedy.ACCURACY_SETTING.words() + " out.");
        }
        List<NavigationLog> logs =
                files.stream().map(file -> readOne(file, options, reader)).toList();
        NavigationLog log = logs.size() == 1 ? logs.get(0) : merge(logs, options);
        if (options.timeline != null && log.timed) {
            moveTo(options.timeline, "the navigation", log, options.timeOffset, options);
        }
        for (int i = 0; options.keepRows && i < log.rows.size(); i++) {
            log.givenTimes.add(log.time(i));
        }
        LogTimes.mergeRepeats(log, options.warnings);
        dropNullIsland(log, options);
        if (options.wheels != null) {
            EncoderLogs.drive(log, options.wheels);
        }
        Navigation navigation = WorldPoses.of(log, Resampler.complete(log, options), options);
        if (log.kind != PositionKind.FREE && log.timed) {
            Jumps.report(log, navigation.track(), options.warnings);
        }
        if (navigation.lacking().isEmpty() && options.ofVehicle && options.wheels == null) {
            if (options.convention == Convention.ROS && !log.fromTable) {
                options.warnings.accept(log.name() + " is read in the convention that its format has. The ROS"
                        + " convention applies only to tables of poses.");
            }
            Plausibility.report(log, navigation.track(), options);
        }
        return navigation;
    }

    private static NavigationLog readOne(
            Path path, NavigationOptions options, Function<InputFile, NavigationLog> reader) {
        NavigationLog log;
        try (InputFile file = InputFile.open(path)) {
            if (options.chain != null) {
                log = new EncoderLogs(file, options).joints(options.chain);
            } else if (options.wheels != null) {
                log = new EncoderLogs(file, options).wheels();
            } else {
                log = reader.apply(file);
            }
        }
        if (log.rows.size() == 0) {
            throw new LeadlineException(path + " holds no poses with a time. Check that it is the right file.");
        }
        // A depth is a sensor's, from the surface, unless the CRS itself counts depths.
        if (options.crsHeights.isStated()
                && (options.crsHeights.isDown() || !log.heights.equals(Heights.WATER_SURFACE))) {
            log.heights = options.crsHeights.along(0, Heights.Direction.UNSTATED);
        }
        log.scale = options.timeScale == null ? log.scale : log.scale.declared(options.timeScale);
        LogTimes.straighten(log, options.warnings);
        return log;
    }

    private static NavigationLog merge(List<NavigationLog> logs, NavigationOptions options) {
        NavigationLog first = logs.get(0);
        NavigationLog merged = new NavigationLog(logs.stream().anyMatch(NavigationLog::hasSigmas));
        merged.scale = first.scale;
        merged.placesAreBare = logs.stream().allMatch(log -> log.placesAreBare || log.kind == null);
        for (NavigationLog log : logs) {
            if (merged.kind != null && log.kind != null && log.kind != merged.kind) {
                throw new LeadlineException(log.name() + " gives its positions in another form than " + merged.name()
                        + ". Export all the logs alike.");
            }
            merged.kind = merged.kind == null ? log.kind : merged.kind;
            TimeLink link = moveTo(first.timeline(), first.name(), log, 0, options);
            if (link.from().count() != link.to().count() && link.apply(log.time(0)) == log.time(0)) {
                throw new LeadlineException(log.name() + " starts at " + Text.fixed(log.time(0), 1) + " s, which looks"
                        + " like " + link.from().describe() + ", and " + first.name() + " at "
                        + Text.fixed(first.time(0), 1) + " s, like " + link.to().describe() + ". Check that they are"
                        + " from one run, and give the week of week seconds with " + Remedy.GPS_WEEK.words() + ".");
            }
            merged.append(log);
        }
        merged.heights = commonHeights(logs, options);
        merged.rows.sort();
        double period = merged.scale.readings(first.time(0)).get(0).period();
        if (merged.time(0) < 0 && first.time(0) >= 0 && period > 0) {
            merged.change(NavigationLog.TIME, time -> time + period);
        }
        return merged;
    }

    private static Heights commonHeights(List<NavigationLog> logs, NavigationOptions options) {
        List<NavigationLog> vertical =
                logs.stream().filter(log -> log.has(NavigationLog.VERTICAL)).toList();
        NavigationLog common = vertical.isEmpty() ? logs.get(0) : vertical.get(0);
        boolean onEarth = logs.stream().anyMatch(log -> log.kind != null && log.kind.isOnEarth());
        for (NavigationLog log : vertical) {
            if (onEarth && !log.heights.equals(common.heights)) {
                HeightNames.requireAlike(common.name(), common.heights, log.name(), log.heights);
                options.warnings.accept("the heights of " + common.name() + " count from " + common.heights.describe()
                        + ", and those of " + log.name() + " from " + log.heights.describe() + ". They are joined as if"
                        + " that were the same; to use only one, remove the other's column.");
            }
            common = log.heights.equals(Heights.WATER_SURFACE) ? log : common;
        }
        return common.heights;
    }

    // Both are continuous, so one shift holds throughout.
    private static TimeLink moveTo(
            Timeline timeline, String owner, NavigationLog log, double offset, NavigationOptions options) {
        double start = log.time(0);
        TimeLink link = TimeLink.between(log.scale, start, offset, timeline, options.gpsWeek);
        String conversion = link.describe(log.name(), owner, start);
        if (!conversion.isEmpty()) {
            options.warnings.accept(conversion);
        }
        double shift = Math.rint(link.apply(start) - start);
        if (shift != 0) {
            log.change(NavigationLog.TIME, time -> time + shift);
            log.scale = timeline.scale();
        }
        return link;
    }

    /** A receiver with no fix gives latitude and longitude zero. */
    private static void dropNullIsland(NavigationLog log, NavigationOptions options) {
        int zeros = 0;
        boolean elsewhere = false;
        for (int i = 0; log.kind == PositionKind.GEODETIC && i < log.rows.size(); i++) {
            double distance =
                    Math.abs(log.rows.get(i, NavigationLog.PLAN)) + Math.abs(log.rows.get(i, NavigationLog.PLAN + 1));
            zeros += distance == 0 ? 1 : 0;
            elsewhere |= distance > 1;
        }
        boolean warned = false;
        for (int i = 0; zeros > 0 && elsewhere && i < log.rows.size(); i++) {
            if (log.rows.get(i, NavigationLog.PLAN) == 0 && log.rows.get(i, NavigationLog.PLAN + 1) == 0) {
                if (!warned) {
                    options.warnings.accept(log.place(log.rows.row(i)) + ": latitude and longitude 0 are taken for no"
                            + " fix (" + Text.count(zeros, "such sample") + " in all).");
                    warned = true;
                }
                for (int slot = NavigationLog.PLAN; slot <= NavigationLog.VERTICAL; slot++) {
                    log.rows.set(i, slot, Double.NaN);
                }
            }
        }
    }
}
