package org.leadline.methods.internal.formation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.AcousticFix;
import org.leadline.geometry.internal.Vectors;
import org.leadline.geometry.internal.numeric.Quantiles;

/**
 * Finds fixes that are stamped seconds late or early, which a descent would miss: a rolling ship makes a false minimum
 * at each of its periods. At the right delay neighbouring fixes agree best. Where the motion is too steady to show that,
 * it is the one at which the logs start on their fixes and then drift least.
 */
final class GrossDelays {
    /** Seconds either way. GPS time is 18 s ahead of UTC. */
    private static final double LONGEST = 20;

    /** Seconds, in which a vehicle travels about a fix's noise. */
    private static final double STEP = 0.1;

    /** Fixes in a run, for a median that two echoes do not move. */
    private static final int RUN = 7;

    /** Runs of each target, which bounds the cost and still catches the turns. */
    private static final int MOST_RUNS = 24;

    /** The delay must remove most of the drift, or chance could have done as well. */
    private static final double LEAST_GAIN = 2;

    /** A log that starts where it says is this near to its first fixes 99 times in 100. */
    private static final double NEAR_SIGMAS = 3;

    /** The mean logarithm of n squared jitters varies by about 1 / sqrt(n), and the best of all delays by three times that. */
    private static final double DECISIVE_SIGMAS = 4;

    /** Metres. Below the best USBL's noise, and keeps the logarithm finite. */
    private static final double LEAST_JITTER = 0.02;

    private final Formation formation;
    private final double bias;
    /** For each target, its runs in order of time. */
    private final List<List<List<AcousticFix>>> targets = new ArrayList<>();

    private GrossDelays(Formation formation, int end, double bias) {
        this.formation = formation;
        this.bias = bias;
        Map<Integer, List<AcousticFix>> byTarget = formation.fixes().stream()
                .filter(fix -> fix.kind() != AcousticFix.Kind.RANGE && fix.from() == end)
                .filter(fix -> formation.isVehicle(fix.to())
                        || formation.beacon(fix.to()).isKnown())
                .collect(Collectors.groupingBy(AcousticFix::to, TreeMap::new, Collectors.toList()));
        for (List<AcousticFix> fixes : byTarget.values()) {
            int runs = Math.min(MOST_RUNS, fixes.size() / RUN);
            targets.add(IntStream.range(0, runs)
                    .map(run -> run * fixes.size() / runs)
                    .mapToObj(first -> fixes.subList(first, first + RUN))
                    .toList());
        }
        targets.removeIf(List::isEmpty);
    }

    /** How late one end's fixes are, with its bearings turned by a bias; zero unless that is plain. */
    static double of(Formation formation, int end, double bias) {
        GrossDelays search = new GrossDelays(formation, end, bias);
        int pairs = (RUN - 1) * search.targets.stream().mapToInt(List::size).sum();
        if (pairs == 0) {
            return 0;
        }
        double smoothest = best(search::jitter);
        double steadiest = best(search::drift);
        double tolerated = search.jitter(smoothest) + DECISIVE_SIGMAS / Math.sqrt(pairs);
        if (search.drift(0) > LEAST_GAIN * search.drift(steadiest)
                && search.startsNear(steadiest)
                && search.jitter(steadiest) < tolerated) {
            return steadiest;
        }
        return search.jitter(0) > tolerated ? smoothest : 0;
    }

    private static double best(DoubleUnaryOperator misfit) {
        double best = 0;
        double least = misfit.applyAsDouble(0);
        for (int step = (int) (-LONGEST / STEP); step * STEP <= LONGEST; step++) {
            double own = misfit.applyAsDouble(step * STEP);
            if (own < least) {
                least = own;
                best = step * STEP;
            }
        }
        return best;
    }

    /** The mean logarithm of the squared change in residual from one fix to the next, in which an echo counts for little. */
    private double jitter(double delay) {
        return targets.stream()
                .flatMap(List::stream)
                .map(run -> residuals(run, delay))
                .flatMapToDouble(run ->
                        IntStream.range(1, run.size()).mapToDouble(i -> Vectors.distance(run.get(i), run.get(i - 1))))
                .map(metres -> 2 * Math.log(Math.hypot(metres, LEAST_JITTER)))
                .average()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** The root of the summed squares of the steps in plan that the logs would take from run to run. */
    private double drift(double delay) {
        double sum = 0;
        for (List<List<AcousticFix>> runs : targets) {
            Vector3 before = Vector3.ZERO;
            for (List<AcousticFix> run : runs) {
                Vector3 now = Starts.median(residuals(run, delay));
                sum += Math.pow(Vectors.distance(now, before), 2);
                before = now;
            }
        }
        return Math.sqrt(sum);
    }

    private boolean startsNear(double delay) {
        return targets.stream().map(runs -> runs.get(0)).allMatch(run -> {
            List<Vector3> residuals = residuals(run, delay);
            Vector3 usual = Starts.median(residuals);
            double scatter = Quantiles.lowerMedian(residuals, residual -> Vectors.distance(residual, usual));
            return usual.norm() < NEAR_SIGMAS * Math.max(scatter, Starts.horizontalSigma(formation, run.get(RUN - 1)));
        });
    }

    /** In plan. A fix that the delay would take off a log is left out, unless all are. */
    private List<Vector3> residuals(List<AcousticFix> run, double delay) {
        List<AcousticFix> moved = run.stream()
                .map(fix -> Formation.earlier(fix, delay))
                .filter(formation::covers)
                .toList();
        return (moved.isEmpty() ? run : moved)
                .stream()
                        .map(fix -> formation.residual(fix, bias))
                        .map(residual -> new Vector3(residual.x(), residual.y(), 0))
                        .toList();
    }
}
