package org.leadline.tools.honesty;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.leadline.geometry.internal.MountEstimate;

/** One tool's errors over its sigmas, on one dive or on many. */
public final class Score {
    private static final List<String> AXES = List.of("north", "east", "down", "roll", "pitch", "yaw");

    final Map<String, Integer> verdicts = new TreeMap<>();
    final Tally seconds = new Tally();
    final Tally trackMetres = new Tally();
    final Tally outOfShape = new Tally();
    final Tally withinHorizontal = new Tally();
    final Tally withinVertical = new Tally();

    private final List<Tally> mount = tallies(MountEstimate.SIZE);
    private final List<Tally> mountErrors = tallies(MountEstimate.SIZE);
    private final List<Tally> track = tallies(AXES.size());
    // These keep the guess and a prior's sigma, so they would say more of the simulator than of the tool.
    private final Tally undetermined = new Tally();
    private final Tally withoutSigma = new Tally();
    private String reason = "";

    void conclude(String verdict, String why) {
        verdicts.merge(verdict, 1, Integer::sum);
        reason = why;
    }

    void addMount(int component, double error, double sigma, boolean isUndetermined) {
        if (isUndetermined) {
            undetermined.add(error / sigma);
        } else {
            mount.get(component).add(error / sigma);
            mountErrors.get(component).add(error);
        }
    }

    void addTrack(int axis, double error, double sigma) {
        if (sigma > 0) {
            track.get(axis).add(error / sigma);
        } else {
            withoutSigma.add(error);
        }
    }

    /** Error over sigma, of the components that were determined. */
    Tally mount() {
        return sum(mount);
    }

    Tally track() {
        return sum(track);
    }

    public void add(Score other) {
        other.verdicts.forEach((verdict, count) -> verdicts.merge(verdict, count, Integer::sum));
        List<Tally> mine = all();
        List<Tally> theirs = other.all();
        IntStream.range(0, mine.size()).forEach(i -> mine.get(i).add(theirs.get(i)));
    }

    /** Of one dive. */
    public String line() {
        List<String> parts = new ArrayList<>(List.of(format("%-7s", String.join(" ", verdicts.keySet()))));
        if (seconds.count() > 0) {
            parts.add(format("%5.1f s", seconds.mean()));
        }
        if (mount().count() > 0) {
            parts.add("mount"
                    + mount.stream()
                            .map(each -> each.count() == 0 ? "     -" : format(" %5.1f", each.mean()))
                            .collect(Collectors.joining()));
        }
        if (trackMetres.count() > 0) {
            parts.add(format(
                    "track %.0f mm, %.2f sigmas (worst %.1f)",
                    1000 * trackMetres.rms(), track().rms(), track().worst()));
        }
        if (outOfShape.count() > 0) {
            parts.add(format(
                    "shape %.1f mm, within %.0f %% and %.0f %%",
                    1000 * outOfShape.mean(), 100 * withinHorizontal.mean(), 100 * withinVertical.mean()));
        }
        return (String.join("  ", parts) + "  " + reason).stripTrailing();
    }

    /** Of many. */
    public List<String> summary() {
        List<String> lines = new ArrayList<>();
        lines.add(Stream.of("good", "fair", "poor", "refused")
                        .map(verdict -> verdicts.getOrDefault(verdict, 0) + " " + verdict)
                        .collect(Collectors.joining(", "))
                + (seconds.count() > 0 ? format("; %.1f s a dive", seconds.mean()) : ""));
        if (mount().count() > 0) {
            lines.add(format(
                    "mount: RMS error over sigma %.2f of %d components, worst %.1f",
                    mount().rms(), mount().count(), mount().worst()));
            lines.add("  " + each(MountEstimate.COMPONENTS, mount));
            lines.add(format(
                    "  RMS error of a component: %.1f mm, %.3f deg, %.1f ms",
                    1000 * sum(mountErrors.subList(0, MountEstimate.TURN)).rms(),
                    Math.toDegrees(sum(mountErrors.subList(MountEstimate.TURN, MountEstimate.TIME))
                            .rms()),
                    1000 * mountErrors.get(MountEstimate.TIME).rms()));
        }
        if (undetermined.count() > 0) {
            lines.add(format(
                    "undetermined: RMS error over sigma %.2f of %d components, worst %.1f",
                    undetermined.rms(), undetermined.count(), undetermined.worst()));
        }
        if (trackMetres.count() > 0) {
            lines.add(format(
                    "track: RMS error over sigma %.2f, worst %.1f; RMS error %.0f mm; %.0f %% of its values have no sigma",
                    track().rms(),
                    track().worst(),
                    1000 * trackMetres.rms(),
                    100.0 * withoutSigma.count() / (AXES.size() * trackMetres.count())));
            lines.add("  " + each(AXES, track));
        }
        if (outOfShape.count() > 0) {
            lines.add(format(
                    "cloud: %.1f mm RMS out of shape on average, worst %.1f;"
                            + " within the 95 %% bounds: %.1f %% horizontally, %.1f %% vertically",
                    1000 * outOfShape.mean(),
                    1000 * outOfShape.worst(),
                    100 * withinHorizontal.mean(),
                    100 * withinVertical.mean()));
        }
        return lines;
    }

    private List<Tally> all() {
        List<Tally> single =
                List.of(seconds, trackMetres, outOfShape, withinHorizontal, withinVertical, undetermined, withoutSigma);
        return Stream.of(single, mount, mountErrors, track)
                .flatMap(List::stream)
                .toList();
    }

    private static String each(List<String> names, List<Tally> tallies) {
        return IntStream.range(0, names.size())
                .filter(i -> tallies.get(i).count() > 0)
                .mapToObj(i -> format("%s %.2f", names.get(i), tallies.get(i).rms()))
                .collect(Collectors.joining(", "));
    }

    private static Tally sum(List<Tally> tallies) {
        Tally sum = new Tally();
        tallies.forEach(sum::add);
        return sum;
    }

    private static List<Tally> tallies(int count) {
        return Stream.generate(Tally::new).limit(count).toList();
    }

    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
