package org.leadline.tools.internal.input;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.leadline.formats.internal.cloud.CloudHeader;
import org.leadline.formats.internal.cloud.SweepOffsets;
import org.leadline.formats.internal.table.Unit;
import org.leadline.formats.internal.time.TimeScale;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.internal.Text;
import org.leadline.tools.internal.report.Report;

/** Finds what the sweeps' own times count, from the size of those in a few files. Drivers name no unit. */
final class SweepUnits {
    private static final List<Unit> UNITS = List.of(Unit.SECOND, Unit.MILLISECOND, Unit.MICROSECOND, Unit.NANOSECOND);
    // Spinning lidars take 0.05 to 0.2 s. The units are a thousand apart, so just one gives from 2 ms up to this.
    private static final double LONGEST_USUAL_SWEEP = 2;
    private static final double LONGEST_SWEEP = 1000 * LONGEST_USUAL_SWEEP;
    private static final double SURELY_NANOSECONDS = 1e6 * LONGEST_USUAL_SWEEP;

    private final CloudInput sweeps;
    private final SweepStarts starts;
    private final Map<SweepOffsets, List<TimeSpan>> samples = new LinkedHashMap<>();

    /** The sweeps must still give their times as the files have them. */
    SweepUnits(CloudInput sweeps, SweepStarts starts) {
        this.sweeps = sweeps;
        this.starts = starts;
        Function<CloudHeader, SweepOffsets> field =
                header -> header.details() instanceof SweepOffsets offsets ? offsets : new SweepOffsets("time", true);
        sweeps.headers().stream()
                .collect(Collectors.groupingBy(field, LinkedHashMap::new, Collectors.toList()))
                .forEach((offsets, headers) -> samples.put(offsets, TimeSpan.ofSome(sweeps, headers)));
    }

    /** Whether they are on the starts' clock already, as Hesai's and RoboSense's are. */
    boolean areAbsolute() {
        List<TimeSpan> all = samples.values().stream().flatMap(List::stream).toList();
        return all.stream().anyMatch(span -> starts.of(span.file()) > LONGEST_USUAL_SWEEP)
                && UNITS.stream().anyMatch(unit -> all.stream().allMatch(span -> isAtStart(span, unit)));
    }

    private boolean isAtStart(TimeSpan span, Unit unit) {
        double start = starts.of(span.file());
        return (unit == Unit.SECOND || start > TimeScale.ADJUSTMENT)
                && Math.abs(unit.toStandard(span.first()) - start) < LONGEST_USUAL_SWEEP / 2;
    }

    /** The seconds in a count of each field whose name gives no unit. */
    Map<String, Double> choose(Report report) {
        Map<String, Double> units = new HashMap<>();
        samples.forEach((offsets, spans) -> {
            double largest = spans.stream().mapToDouble(TimeSpan::reach).max().orElse(0);
            if (largest == 0) {
                report.warn(sweeps.name()
                        + ": the points have no times of their own, so each has that of its sweep's start."
                        + " If a field holds them, name it time with --scan-columns.");
                return;
            }
            boolean whole = spans.stream().allMatch(TimeSpan::isWhole);
            Unit unit = offsets.hasUnit() ? Unit.SECOND : unitOf(largest, whole);
            double seconds = unit.toStandard(largest);
            requireOffsets(offsets, spans, seconds);
            String reading = offsets.field() + " is read as "
                    + (offsets.hasUnit() ? "the time" : unit.name().toLowerCase(Locale.ROOT) + "s")
                    + " from each sweep's start, up to " + Text.trimmed(seconds, 6) + " s.";
            boolean fillsInterval = seconds > starts.interval() / 2 && seconds < 1.5 * starts.interval();
            boolean isUsual = unit == (whole ? Unit.NANOSECOND : Unit.SECOND) && seconds <= LONGEST_USUAL_SWEEP;
            if (offsets.hasUnit() || fillsInterval || isUsual) {
                report.say("The field " + reading);
            } else {
                report.warn(sweeps.name() + ": going by its size, the field " + reading
                        + " If that is wrong, name it time_s, time_ms, time_us or time_ns with --scan-columns.");
            }
            if (!offsets.hasUnit()) {
                units.put(offsets.field(), unit.toStandard(1));
            }
        });
        return units;
    }

    /** The coarsest in which a sweep is of a usual length, or ends about when the next starts. */
    private Unit unitOf(double largest, boolean whole) {
        double room = Double.isNaN(starts.interval()) ? (whole ? 0 : LONGEST_SWEEP) : 1.5 * starts.interval();
        double longest = Math.max(LONGEST_USUAL_SWEEP, Math.min(room, LONGEST_SWEEP));
        return UNITS.stream()
                .filter(unit -> largest < SURELY_NANOSECONDS && unit.toStandard(largest) <= longest)
                .findFirst()
                .orElse(Unit.NANOSECOND);
    }

    private static void requireOffsets(SweepOffsets offsets, List<TimeSpan> spans, double seconds) {
        boolean farFromZero = spans.stream()
                .allMatch(span -> span.reach() > LONGEST_USUAL_SWEEP
                        && span.duration() > 0
                        && span.reach() > 20 * span.duration());
        TimeSpan span = spans.get(0);
        boolean fitsNoUnit = !offsets.hasUnit() && span.reach() > 1e8 && !span.isWhole();
        if (farFromZero
                || fitsNoUnit
                || (seconds > LONGEST_SWEEP && !offsets.hasUnit())
                || seconds > TimeScale.DAY_SECONDS) {
            throw new LeadlineException(span.file() + ": its " + offsets.field() + " runs from "
                    + Text.trimmed(span.first(), 3)
                    + " to " + Text.trimmed(span.last(), 3) + ", so it does not count from the sweep's start. Leave out"
                    + " --sweep-times, or name the field that does time with --scan-columns.");
        }
    }
}
