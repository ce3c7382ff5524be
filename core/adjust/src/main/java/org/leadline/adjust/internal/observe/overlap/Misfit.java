package org.leadline.adjust.internal.observe.overlap;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/**
 * The distances between passes at points that no step has seen, with the logged and with the corrected navigation.
 * Lengths are in metres.
 *
 * @param points those that have a distance both times
 * @param isBetter whether the fall is beyond chance, and large enough to matter
 */
public record Misfit(int points, Spread before, Spread after, boolean isBetter) {
    /** Three sigmas of a Gaussian. */
    private static final double CLIP_IN_MEDIANS = 4.5;
    // A fall must be of 2 % in the RMS to matter, and of four sigmas to be no chance.
    private static final double LEAST_GAIN = 0.04;
    private static final double LEAST_SIGMAS = 4;
    /** Passes that were pushed apart fit well where they still meet, and lose the rest of their matches. */
    private static final double LEAST_SHARE_KEPT = 0.8;
    // A fall of less than this is rounding.
    private static final double LEAST_CLIP = 1e-3;

    /** The median distance, and the one that nine in ten stay within. */
    public record Spread(double median, double ninetieth) {
        static Spread of(List<Match> matches) {
            return new Spread(Match.quantile(matches, 0.5), Match.quantile(matches, 0.9));
        }
    }

    /** By the mean of the squared distances, clipped so that stray points cannot decide. */
    static Misfit of(List<Match> before, List<Match> after) {
        Map<Integer, Match> earlier = before.stream().collect(Collectors.toMap(match -> match.point, match -> match));
        List<Match> later =
                after.stream().filter(match -> earlier.containsKey(match.point)).toList();
        List<Match> paired = later.stream()
                .map(match -> Objects.requireNonNull(earlier.get(match.point)))
                .toList();
        double clip = Math.pow(Math.max(LEAST_CLIP, CLIP_IN_MEDIANS * Match.quantile(paired, 0.5)), 2);
        double start = 0;
        double gain = 0;
        double squares = 0;
        for (int i = 0; i < later.size(); i++) {
            double was = Math.min(clip, Math.pow(paired.get(i).distance, 2));
            double fall = was - Math.min(clip, Math.pow(later.get(i).distance, 2));
            start += Math.max(was, LEAST_GAIN * clip / 10);
            gain += fall;
            squares += fall * fall;
        }
        boolean isBetter = gain > LEAST_GAIN * start
                && gain > LEAST_SIGMAS * Math.sqrt(squares)
                && after.size() > LEAST_SHARE_KEPT * before.size();
        return new Misfit(later.size(), Spread.of(paired), Spread.of(later), isBetter);
    }
}
