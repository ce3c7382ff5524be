package org.leadline.methods.internal.planes;

import static org.leadline.methods.internal.planes.Unknowns.COUNT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;

/**
 * Sigmas from how far the mount moves when a group of points is left out. Errors that a group shares count once,
 * however many points it has: navigation errors in a stretch of time, and the scanner's own in a sector of its beams.
 * Each unknown takes the largest answer among the groupings.
 */
record Jackknife(Adjustment adjustment, Weights weights, List<Integer> free) {
    private static final int LONG_STRETCHES = 6;
    private static final int SHORT_STRETCHES = 24;
    private static final int SECTORS = 8;
    private static final int RANKED_BEARINGS = 4000;
    private static final int RANDOM_GROUPS = 24;

    /** The weight of a residual in the cost that was minimised. */
    interface Weights {
        double of(int plane, double residual);
    }

    /** For all seven unknowns; zero for those that are not free. */
    double[] sigmas() {
        double[] sigmas = new double[COUNT];
        if (free.isEmpty()) {
            return sigmas;
        }
        long count = adjustment.factors.size();
        SplittableRandom random = new SplittableRandom(3);
        List<List<Moments>> groupings = Stream.<Supplier<List<Moments>>>of(
                        () -> grouped(SHORT_STRETCHES, i -> (int) (SHORT_STRETCHES * (long) i / count)),
                        this::sectors,
                        () -> grouped(RANDOM_GROUPS, i -> random.nextInt(RANDOM_GROUPS)))
                .parallel()
                .map(Supplier::get)
                .collect(Collectors.toCollection(ArrayList::new));
        groupings.add(longStretches(groupings.get(0)));
        for (List<Moments> groups : groupings) {
            List<double[]> steps = IntStream.range(0, groups.size())
                    .mapToObj(group -> Moments.response(without(groups, group), free, Moments.RESIDUAL))
                    .toList();
            for (int i = 0; i < free.size(); i++) {
                int place = i;
                double mean = steps.stream().mapToDouble(step -> step[place]).sum() / steps.size();
                double squares = steps.stream()
                        .mapToDouble(step -> Math.pow(step[place] - mean, 2))
                        .sum();
                sigmas[free.get(i)] = Math.max(sigmas[free.get(i)], Math.sqrt(squares * (1 - 1.0 / steps.size())));
            }
        }
        return sigmas;
    }

    /** Widens sigmas by what the free unknowns would inherit from a usual error in those that are held at a guess. */
    void allowForGuessed(List<Integer> guessed, double[] sigmas) {
        if (free.isEmpty() || guessed.isEmpty()) {
            return;
        }
        DMatrixRMaj information = grouped(1, i -> 0).get(0).ofMount();
        for (int held : guessed) {
            double[] inherited = Moments.response(information, free, held);
            for (int i = 0; i < free.size(); i++) {
                sigmas[free.get(i)] = Math.hypot(sigmas[free.get(i)], inherited[i] * Unknowns.guessError(held));
            }
        }
    }

    private List<Moments> longStretches(List<Moments> shortOnes) {
        List<Moments> joined = Stream.generate(() -> new Moments(adjustment.planeCount))
                .limit(LONG_STRETCHES)
                .toList();
        for (int i = 0; i < SHORT_STRETCHES; i++) {
            joined.get(i * LONG_STRETCHES / SHORT_STRETCHES).add(shortOnes.get(i));
        }
        return joined;
    }

    private List<Moments> sectors() {
        double[] bearings = bearings();
        IntStream drawn = new SplittableRandom(5).ints(RANKED_BEARINGS, 0, bearings.length);
        double[] ranked = drawn.mapToDouble(i -> bearings[i]).sorted().toArray();
        double[] edges = IntStream.range(1, SECTORS)
                .mapToDouble(edge -> ranked[edge * RANKED_BEARINGS / SECTORS])
                .toArray();
        return grouped(SECTORS, i -> {
            int found = Arrays.binarySearch(edges, bearings[i]);
            return found < 0 ? -found - 1 : found;
        });
    }

    private DMatrixRMaj without(List<Moments> groups, int left) {
        Moments rest = new Moments(adjustment.planeCount);
        IntStream.range(0, groups.size()).filter(group -> group != left).forEach(group -> rest.add(groups.get(group)));
        return rest.ofMount();
    }

    private List<Moments> grouped(int count, IntUnaryOperator groupOf) {
        List<Moments> groups = Stream.generate(() -> new Moments(adjustment.planeCount))
                .limit(count)
                .toList();
        for (int i = 0; i < adjustment.rows.length; i++) {
            int plane = adjustment.planeOf[i];
            double[] row = adjustment.rows[i];
            groups.get(groupOf.applyAsInt(i)).add(plane, row, weights.of(plane, row[PlaneFactor.COLUMNS]));
        }
        return groups;
    }

    /** Each beam's angle about the sensor's axis along which the beams vary least: across the fan, for a profiler. */
    private double[] bearings() {
        double[] sums = new double[3];
        double[] squares = new double[3];
        for (PlaneFactor factor : adjustment.factors) {
            double[] beam = factor.sighting().beam().toArray();
            for (int axis = 0; axis < 3; axis++) {
                sums[axis] += beam[axis];
                squares[axis] += beam[axis] * beam[axis];
            }
        }
        int pole = Stream.of(0, 1, 2)
                .min(Comparator.comparingDouble(
                        axis -> squares[axis] - sums[axis] * sums[axis] / adjustment.factors.size()))
                .orElseThrow();
        return adjustment.factors.parallelStream()
                .map(factor -> factor.sighting().point().toArray())
                .mapToDouble(point -> Math.atan2(point[(pole + 1) % 3], point[(pole + 2) % 3]))
                .toArray();
    }
}
