package org.leadline.adjust.internal.observe.overlap;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * A time in which the scene leaves some directions to the navigation.
 *
 * @param directions any of {@link #DIRECTIONS}; all of them where no other pass saw what was scanned
 */
public record DegenerateSpan(int vehicle, double start, double end, List<String> directions) {
    public static final List<String> DIRECTIONS =
            List.of("north", "east", "down", "about_north", "about_east", "heading");

    /** Windows end at their last sampled point, which leaves small gaps between them. */
    private static final double TOUCHING_SECONDS = 0.5;
    // As many as a reader can follow, unless that leaves too few points in each for six motions.
    private static final int WINDOWS = 60;
    private static final int FEWEST_POINTS = 400;
    /** Two for each motion. With fewer, a window has no overlap to speak of. */
    private static final int FEWEST_MATCHES = 12;
    /** A little under a half, so that a slide along a diagonal names both of its axes. */
    private static final double MOSTLY = 0.4;

    public double seconds() {
        return end - start;
    }

    /** Of one vehicle's spans, those that have a direction, joined where they touch. */
    public static List<DegenerateSpan> joined(List<DegenerateSpan> spans, String direction) {
        List<DegenerateSpan> joined = new ArrayList<>();
        for (DegenerateSpan span : spans) {
            if (span.directions.contains(direction)) {
                boolean touches =
                        !joined.isEmpty() && span.start - joined.get(joined.size() - 1).end < TOUCHING_SECONDS;
                double start = touches ? joined.remove(joined.size() - 1).start : span.start;
                joined.add(new DegenerateSpan(span.vehicle, start, span.end, List.of(direction)));
            }
        }
        return joined;
    }

    static List<DegenerateSpan> all(Placement placement, List<Match> matches, double range) {
        Survey survey = placement.survey;
        int count = placement.points.length;
        Degeneracy.release(placement, matches, range);
        Degeneracy degeneracy = new Degeneracy(placement, matches, Math.max(FEWEST_POINTS, count / WINDOWS), range);
        List<DegenerateSpan> spans = new ArrayList<>();
        for (int v = 0; v < survey.vehicles(); v++) {
            Map<Integer, double[]> windows = new TreeMap<>();
            for (int i = 0; i < count; i++) {
                if (survey.vehicleOf(placement.points[i]) == v) {
                    double time = survey.navigationTime(placement.points[i]);
                    double[] span = windows.computeIfAbsent(degeneracy.windowOf(i), first -> new double[] {time, time});
                    span[0] = Math.min(span[0], time);
                    span[1] = Math.max(span[1], time);
                }
            }
            List<String> before = List.of();
            for (Map.Entry<Integer, double[]> window : windows.entrySet()) {
                List<String> names = IntStream.range(0, DIRECTIONS.size())
                        .filter(c -> degeneracy.count(window.getKey()) < FEWEST_MATCHES
                                || degeneracy.share(window.getKey(), c) > MOSTLY)
                        .mapToObj(DIRECTIONS::get)
                        .toList();
                if (!names.isEmpty()) {
                    double start = names.equals(before) ? spans.remove(spans.size() - 1).start : window.getValue()[0];
                    spans.add(new DegenerateSpan(v, start, window.getValue()[1], names));
                }
                before = names;
            }
        }
        return spans;
    }
}
