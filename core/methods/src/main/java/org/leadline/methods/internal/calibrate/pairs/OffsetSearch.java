package org.leadline.methods.internal.calibrate.pairs;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Finds the time offset roughly, as the candidate at which the closed form fits best. */
public record OffsetSearch(Association association, boolean unknownScale) {
    /** Offsets within this many seconds are one answer, which the adjustment refines. */
    public static final double NEAR = 3;

    /** Seconds. A vehicle's rates hardly change within it, so the adjustment converges from so far. */
    public static final double STEP = 0.1;

    /** Enough for medians that tell a twofold better fit, and few enough to try hundreds of offsets. */
    private static final int POSES = 80;

    /** Enough to cross twice {@link #NEAR} in first steps, and then to shorten them. */
    private static final int MOST_STEPS = 40;

    /** An offset farther from the guess must fit this many times better. */
    private static final double CLEARLY = 2;

    /** A candidate that fits this many times worse than the best is not worth polishing. */
    private static final double HOPELESS = 10;

    /** {@code rival} is a distant offset that fits as well, or NaN. */
    public record Found(double offset, double rival) {}

    private record Trial(double offset, double badness) {}

    public Found best(List<Double> candidates, double guess) {
        List<Trial> rough = Stream.concat(Stream.of(guess), candidates.stream())
                .map(this::trial)
                .filter(trial -> Double.isFinite(trial.badness))
                .sorted(Comparator.comparingDouble(trial -> Math.abs(trial.offset - guess)))
                .toList();
        if (rough.isEmpty()) {
            return new Found(guess, Double.NaN);
        }
        double hopeless = HOPELESS * least(rough);
        List<Trial> polished = new ArrayList<>();
        for (Trial trial : rough) {
            boolean known = polished.stream()
                    .anyMatch(other -> Math.abs(other.offset - trial.offset) < NEAR && other.badness <= trial.badness);
            if (!known && (trial.badness <= hopeless || trial.offset == guess)) {
                polished.add(polish(trial));
            }
        }
        double good = CLEARLY * least(polished);
        List<Trial> fitting =
                polished.stream().filter(trial -> trial.badness <= good).toList();
        double offset = fitting.get(0).offset;
        // Clocks that agree need no second opinion.
        boolean agree = Math.abs(offset - guess) <= NEAR;
        DoubleStream rivals =
                fitting.stream().mapToDouble(Trial::offset).filter(other -> Math.abs(other - offset) > NEAR);
        double rival = agree ? Double.NaN : rivals.findFirst().orElse(Double.NaN);
        return new Found(offset, rival);
    }

    private static double least(List<Trial> trials) {
        return trials.stream().mapToDouble(Trial::badness).min().orElseThrow();
    }

    /** Walks downhill, in shorter steps for as long as those still pay. */
    private Trial polish(Trial start) {
        Trial best = start;
        double step = 2 * STEP;
        for (int steps = 0; steps < MOST_STEPS && step > STEP / 100; steps++) {
            Trial ahead = trial(best.offset + step);
            Trial behind = trial(best.offset - step);
            Trial better = ahead.badness < behind.badness ? ahead : behind;
            if (better.badness < 0.98 * best.badness) {
                best = better;
            } else if (Math.max(ahead.badness, behind.badness) < 1.5 * best.badness) {
                break;
            } else {
                step /= 3;
            }
        }
        return best;
    }

    private Trial trial(double offset) {
        List<PosePair> found = association.pairs(offset, POSES);
        if (found.size() < Association.FEWEST_PAIRS) {
            return new Trial(offset, Double.POSITIVE_INFINITY);
        }
        double scale = unknownScale ? ClosedForm.scale(found) : 1;
        List<PosePair> pairs = found.stream().map(pair -> pair.scaled(scale)).toList();
        // Few poses, or a short stretch of the run, fit well by chance.
        double chance = (1 + Math.pow(12.0 / pairs.size(), 4)) / association.coveredShare(offset);
        return new Trial(offset, chance * ClosedForm.fit(pairs).badness(pairs));
    }
}
