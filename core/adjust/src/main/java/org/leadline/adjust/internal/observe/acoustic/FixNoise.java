package org.leadline.adjust.internal.observe.acoustic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.leadline.geometry.internal.AcousticFix;
import org.leadline.geometry.internal.numeric.Quantiles;
import org.leadline.solver.internal.Covariance;

/** The fixes' sigmas: as stated unless the residuals say that they are far larger, and otherwise from the residuals. */
final class FixNoise {
    /** Of one component. */
    private static final double MEDIAN_CHI_SQUARED = 0.4549;

    // Where to start with no sigma: a modem's range, and a small USBL's bearing.
    private static final double FIRST_METRES = 0.3;
    private static final double FIRST_RADIANS = 0.02;

    /** Fixes with no noise at all would make the normal equations singular. */
    private static final double LEAST_FACTOR = 1e-3;

    /** The median of a few dozen residuals is this far off by chance, so up to here a stated sigma is the better guess. */
    private static final double STATED_UP_TO = 1.5;

    /** A fix that nothing checks has a residual of rounding errors, which must not be magnified. */
    private static final double LEAST_REDUNDANCY = 0.02;

    // A median gives a sigma to a third from the first number of residuals, and to 15 % from the second.
    private static final int FEWEST = 12;
    private static final int FEWEST_OF_LINK = 60;

    /** Each of a fix's squared residuals, in sigmas, over the share of it that the other measurements check. */
    record Squares(AcousticFix fix, double[] rows) {
        /** {@code fit} is null for one that had no part in the solution. */
        static Squares of(FixFactor factor, Covariance.@Nullable Fit fit) {
            double[] rows = factor.residuals();
            Arrays.setAll(
                    rows,
                    row -> rows[row]
                            * rows[row]
                            / (fit == null ? 1 : Math.max(LEAST_REDUNDANCY, fit.redundancies()[row])));
            return new Squares(factor.fix, rows);
        }
    }

    /** Components that share a factor on their sigma: those of one link, or of all the links that have few fixes. */
    private record Group(AcousticFix.Kind kind, boolean isStated, int part, List<Integer> link) {
        static Group of(AcousticFix fix, int row, boolean ofLink) {
            boolean second = fix.kind() == AcousticFix.Kind.USBL ? row > 0 : row > 1;
            boolean isStated = fix.sigma().toArray()[row] > 0;
            List<Integer> link = ofLink && !isStated ? List.of(fix.from(), fix.to()) : List.of();
            return new Group(fix.kind(), isStated, second ? 1 : 0, link);
        }
    }

    private final Map<Group, Double> factors = new HashMap<>();

    private final Map<List<Object>, Long> linkSizes;

    FixNoise(List<AcousticFix> fixes) {
        linkSizes = fixes.stream().collect(Collectors.groupingBy(FixNoise::link, Collectors.counting()));
    }

    double[] sigmas(AcousticFix fix) {
        double[] sigmas = fix.sigma().toArray();
        for (int row = 0; row < sigmas.length; row++) {
            Group group = group(fix, row);
            // A USBL measures angles, so across its line of sight it errs in proportion to the range.
            double first = group.kind == AcousticFix.Kind.USBL && row > 0
                    ? FIRST_RADIANS * fix.value().norm()
                    : FIRST_METRES;
            sigmas[row] = (group.isStated ? sigmas[row] : first) * factors.getOrDefault(group, 1.0);
        }
        return sigmas;
    }

    /** The most that the stated sigmas of a kind were raised by. */
    double raisedBy(AcousticFix.Kind kind) {
        return IntStream.range(0, 2)
                .mapToDouble(part -> factors.getOrDefault(new Group(kind, true, part, List.of()), 1.0))
                .max()
                .orElseThrow();
    }

    /** By medians, which multipath cannot move. Returns the largest factor by which a variance changed. */
    double reestimate(List<Squares> fixes) {
        Map<Group, List<Double>> squares = new HashMap<>();
        for (Squares own : fixes) {
            for (int row = 0; row < own.rows.length; row++) {
                squares.computeIfAbsent(group(own.fix, row), first -> new ArrayList<>())
                        .add(own.rows[row]);
            }
        }
        double largest = 1;
        for (Map.Entry<Group, List<Double>> entry : squares.entrySet()) {
            if (entry.getValue().size() >= FEWEST) {
                double before = factors.getOrDefault(entry.getKey(), 1.0);
                double found = before
                        * Math.sqrt(
                                Quantiles.lowerMedian(entry.getValue().stream().mapToDouble(square -> square))
                                        / MEDIAN_CHI_SQUARED);
                double after = entry.getKey().isStated && found < STATED_UP_TO ? 1 : Math.max(LEAST_FACTOR, found);
                factors.put(entry.getKey(), after);
                largest = Math.max(largest, Math.pow(Math.max(after / before, before / after), 2));
            }
        }
        return largest;
    }

    private Group group(AcousticFix fix, int row) {
        return Group.of(fix, row, linkSizes.getOrDefault(link(fix), 0L) >= FEWEST_OF_LINK);
    }

    static List<Object> link(AcousticFix fix) {
        return List.of(fix.kind(), fix.from(), fix.to());
    }
}
