package org.leadline.adjust.internal.observe.overlap;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.leadline.adjust.internal.passes.Revisits;
import org.leadline.adjust.internal.passes.Samples;
import org.leadline.adjust.internal.passes.WorldPoints;

/**
 * The times after which a survey sees a place again.
 *
 * @param between the least time between two passes
 * @param within the least time between two looks within a pass, as by a sweeping scanner; else {@code between}
 * @param stretch the length of the stretches in which surfaces are looked for
 * @param reach the radius of a place in a small sample of the survey
 */
public record Timing(double between, double within, double stretch, double reach) {
    /** A little more than the search for revisits takes. */
    private static final int SAMPLED = 6_000;
    /** Ever shorter parts of the survey, down to about one sweep of a scanner. */
    private static final int[] ZOOMS = {8, 64, 512};
    /** Fewer points than this show no pauses at a place. */
    private static final int FEWEST_ZOOMED = 1_500;
    /** A sweeping scanner comes back to most places. A line scanner does so only on the inside of a turn. */
    private static final double PLACES_SEEN_AGAIN = 0.3;

    /** Null where no place is seen twice. */
    public static @Nullable Timing of(Survey survey) {
        double between = Double.POSITIVE_INFINITY;
        double within = Double.POSITIVE_INFINITY;
        for (int v = 0; v < survey.vehicles(); v++) {
            Revisits whole = Revisits.of(zoom(survey, v, 1));
            between = whole.exist() ? Math.min(between, whole.separation()) : between;
            for (int zoom : ZOOMS) {
                WorldPoints part = zoom(survey, v, zoom);
                if (part.size() >= FEWEST_ZOOMED) {
                    double half = Revisits.halfAbsence(part, PLACES_SEEN_AGAIN);
                    within = half < within ? half : within;
                }
            }
        }
        double duration = survey.longestDuration();
        double reach = Revisits.reachIn(place(survey, Samples.draw(survey.size(), SAMPLED)));
        if (Double.isFinite(between)) {
            return new Timing(between, Math.min(within, between), between, reach);
        }
        if (survey.vehicles() > 1) {
            return new Timing(2 * duration, Math.min(within, 2 * duration), 2 * duration, reach);
        }
        return Double.isFinite(within) ? new Timing(within, within, Math.max(within, duration / 8), reach) : null;
    }

    /** A sample from the middle of a vehicle's time. */
    private static WorldPoints zoom(Survey survey, int vehicle, int zoom) {
        double[] times = survey.scanTimes(vehicle);
        double from = times[(int) ((times.length - 1) * (0.5 - 0.5 / zoom))];
        double to = times[(int) ((times.length - 1) * (0.5 + 0.5 / zoom))];
        int[] inside = IntStream.range(0, survey.size())
                .filter(i -> survey.vehicleOf(i) == vehicle
                        && survey.navigationTime(i) >= from
                        && survey.navigationTime(i) <= to)
                .toArray();
        IntStream drawn = Arrays.stream(Samples.draw(inside.length, SAMPLED));
        return place(survey, drawn.map(i -> inside[i]).toArray());
    }

    private static WorldPoints place(Survey survey, int[] points) {
        return survey.place(points);
    }
}
