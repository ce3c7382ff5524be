package org.leadline.tools.internal.input;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.leadline.formats.internal.camera.ImageTimes;
import org.leadline.formats.internal.camera.NameTime;
import org.leadline.formats.internal.table.Table;
import org.leadline.formats.internal.time.TimeScale;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.internal.Text;
import org.leadline.geometry.internal.numeric.Quantiles;
import org.leadline.tools.internal.report.Report;

/** When each file's sweep starts. */
record SweepStarts(Map<Path, Double> times, TimeScale scale) {
    static final String FROM_NAME = "name";
    static final SweepStarts NONE = new SweepStarts(Map.of(), TimeScale.UNKNOWN);

    private static final Pattern PADDED = Pattern.compile("(?<!\\d)0\\d+\\D*$");

    static SweepStarts ofNames(List<Path> files, Report report) {
        Map<Path, Double> times = new HashMap<>();
        boolean mayCountFrames = false;
        for (Path file : files) {
            String name = String.valueOf(file.getFileName()).replaceFirst("(\\.[A-Za-z]+)+$", "");
            boolean isWhole = Double.isNaN(NameTime.of(name));
            double time = NameTime.ofAnyNumber(name);
            if (Double.isNaN(time) || (isWhole && PADDED.matcher(name).find())) {
                throw new LeadlineException(
                        file + " has no time in its name, such as 1700000000.25, 1700000000250000000"
                                + " or 2023-11-14-22-13-20-250. Give --sweep-times a table with the columns"
                                + " file and time.");
            }
            mayCountFrames |= isWhole;
            times.put(file, time);
        }
        if (mayCountFrames) {
            report.warn("the whole numbers in the scans' names are taken as seconds. If they count frames, give"
                    + " --sweep-times a table with the columns file and time.");
        }
        return new SweepStarts(times, TimeScale.UNKNOWN);
    }

    static SweepStarts ofTable(List<Path> files, Path path, Table.Naming naming) {
        ImageTimes table = ImageTimes.ofSweeps(path, naming);
        Map<Path, Double> times = new HashMap<>();
        for (Path file : files) {
            Path whole = file.toAbsolutePath().normalize();
            // A row may name the file with any of its folders.
            int folders = whole.getNameCount() - 1;
            String name = IntStream.rangeClosed(0, folders)
                    .mapToObj(from -> whole.subpath(from, folders + 1).toString())
                    .filter(table::lists)
                    .findFirst()
                    .orElse(whole.toString());
            double time = table.of(name);
            if (Double.isNaN(time)) {
                throw new LeadlineException(
                        path + " has no time for " + file + ". Add its row, or leave the file out.");
            }
            times.put(file, time);
        }
        return new SweepStarts(times, table.heading().scale());
    }

    /** Zero where the scans have times of their own. */
    double of(Path file) {
        return times.getOrDefault(file, 0.0);
    }

    /** The usual time from one start to the next; NaN where there is but one. */
    double interval() {
        double[] sorted = times.values().stream()
                .mapToDouble(Double::doubleValue)
                .distinct()
                .sorted()
                .toArray();
        return sorted.length < 2
                ? Double.NaN
                : Quantiles.lowerMedian(IntStream.range(1, sorted.length).mapToDouble(i -> sorted[i] - sorted[i - 1]));
    }

    /** One scanner starts no two sweeps at once. */
    void requireDistinct(String scans, Report report) {
        long distinct = times.values().stream().distinct().count();
        String problem =
                scans + ": " + Text.count(times.size(), "sweep") + " have only " + Text.count(distinct, "start time")
                        + (distinct > 1 ? ", in steps of " + Text.trimmed(interval(), 6) + " s" : "") + ".";
        if (2 * distinct < times.size()) {
            throw new LeadlineException(problem + " Give --sweep-times a table that has all their digits.");
        }
        if (distinct < times.size()) {
            report.warn(problem + " Check that they have all their digits, and that all files are from one scanner.");
        }
    }
}
