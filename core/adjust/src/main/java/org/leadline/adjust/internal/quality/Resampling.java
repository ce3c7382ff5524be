package org.leadline.adjust.internal.quality;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.leadline.adjust.internal.observe.Factors;
import org.leadline.adjust.internal.parameter.Parameter;
import org.leadline.solver.internal.Block;

/**
 * The check against errors that neighbouring measurements share and that no model has. A parameter's error is the sum
 * of every measurement's pull on it. That sum's variance is the pulls' power at frequency zero, which the fit has
 * emptied, so it is read from the next few frequencies.
 */
public final class Resampling {
    /** Enough to give a sigma to a fifth, and few enough to see errors that last a sixth of the survey. */
    private static final int COSINES = 12;
    /** Eight to the shortest cosine's period. */
    private static final int GROUPS = 4 * COSINES;

    private Resampling() {}

    /** Widens each sigma that the residuals show to be too small. */
    public static void check(Factors factors, Precision precision) {
        List<Block> blocks =
                precision.parameters().stream().map(Parameter::block).distinct().toList();
        for (List<Factors.Placed> order : factors.orders()) {
            double[][] pulls = precision.covariance().pulls(blocks, groups(order));
            for (Parameter parameter : precision.parameters()) {
                int first = blocks.stream()
                        .limit(blocks.indexOf(parameter.block()))
                        .mapToInt(Block::size)
                        .sum();
                if (parameter.state() == Parameter.State.ESTIMATED) {
                    precision.widen(parameter, Math.sqrt(slowPower(pulls[first + parameter.component()])));
                }
            }
        }
    }

    private static int[][] groups(List<Factors.Placed> order) {
        int[] sorted = order.stream()
                .sorted(Comparator.comparingDouble(Factors.Placed::place))
                .mapToInt(Factors.Placed::factor)
                .toArray();
        int count = Math.min(GROUPS, sorted.length);
        return IntStream.range(0, count)
                .mapToObj(g -> Arrays.copyOfRange(
                        sorted, (int) ((long) g * sorted.length / count), (int) ((g + 1L) * sorted.length / count)))
                .toArray(int[][]::new);
    }

    private static double slowPower(double[] pulls) {
        int cosines = Math.min(COSINES, pulls.length - 1);
        double power = 0;
        for (int k = 1; k <= cosines; k++) {
            double amplitude = 0;
            for (int i = 0; i < pulls.length; i++) {
                amplitude += pulls[i] * Math.cos(Math.PI * k * (i + 0.5) / pulls.length);
            }
            power += 2 * amplitude * amplitude / cosines;
        }
        return power;
    }
}
