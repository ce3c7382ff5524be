package org.leadline.methods.internal.calibrate;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.leadline.geometry.Vector3;
import org.leadline.methods.internal.calibrate.pairs.PosePair;
import org.leadline.solver.internal.Block;
import org.leadline.solver.internal.Covariance;

/**
 * Sigmas that hold when the graph's assumption of independent errors does not. Each is the largest of three: the
 * graph's own, scaled up for misfit; what the residuals' slow variation implies; and, where the graph has no drift,
 * what theirs implies.
 */
final class Uncertainty {
    private static final int COSINES = 12;
    private static final int LAGS_PER_RUN = 30;
    private static final int BOARD_AND_MOUNT = 13;

    private final PoseGraph graph;
    private final Covariance covariance;
    private final double[] times;
    private final double[][] pulls;
    private final double misfit;
    private final List<double[]> positionResiduals;
    private final double[] driftRates;

    Uncertainty(PoseGraph graph, double cost) {
        this.graph = graph;
        covariance = graph.covariance();
        times = graph.pairs().stream().mapToDouble(PosePair::time).toArray();
        pulls = covariance.pulls(
                List.of(graph.block(Component.TRANSLATION_X), graph.block(Component.TIME_OFFSET), graph.logScale()),
                IntStream.range(0, times.length).mapToObj(graph::factorsOf).toArray(int[][]::new));
        misfit = Math.max(1, cost / (6 * times.length - BOARD_AND_MOUNT));
        Stream<Vector3> residuals = graph.pairs().stream().map(graph.alignment()::positionResidual);
        positionResiduals = residuals.map(Vector3::toArray).toList();
        driftRates = IntStream.range(0, 3).mapToDouble(this::driftRate).toArray();
    }

    double sigma(Component component) {
        return sigma(graph.block(component), component.index, pulls[component.place()]);
    }

    /** As a share of the scale. */
    double sigmaOfScale() {
        return sigma(graph.logScale(), 0, pulls[Component.values().length]);
    }

    /** The graph's own, between the mount's components. */
    List<List<Double>> correlations() {
        double[][] joint = covariance.of(graph.block(Component.TRANSLATION_X), graph.block(Component.TIME_OFFSET));
        return IntStream.range(0, joint.length)
                .mapToObj(i -> IntStream.range(0, joint.length)
                        .mapToObj(j ->
                                i == j ? 1 : joint[i][j] == 0 ? 0 : joint[i][j] / Math.sqrt(joint[i][i] * joint[j][j]))
                        .toList())
                .toList();
    }

    private double sigma(Block block, int index, double[] ownPulls) {
        if (block.isHeld(index)) {
            return 0;
        }
        double variance = Math.max(misfit * covariance.variance(block, index), correlatedVariance(ownPulls));
        if (!graph.drifts() && Arrays.stream(driftRates).anyMatch(rate -> rate > 0)) {
            variance =
                    Math.max(variance, driftVariance(covariance.sensitivity(block, index, graph.navigationFactors())));
        }
        return Math.sqrt(variance);
    }

    /**
     * The error is the sum of each pair's pull. The sum's variance is the pulls' power at frequency zero, which the
     * fit has emptied, so it is read from the next few frequencies.
     */
    private double correlatedVariance(double[] ownPulls) {
        int count = times.length;
        int cosines = Math.min(COSINES, count - 1);
        double power = 0;
        for (int k = 1; k <= cosines; k++) {
            double amplitude = 0;
            for (int i = 0; i < count; i++) {
                amplitude += ownPulls[i] * Math.cos(Math.PI * k * (i + 0.5) / count);
            }
            power += 2 * amplitude * amplitude;
        }
        return power / cosines;
    }

    /** Each step of a random walk in position displaces every later pose. */
    private double driftVariance(double[][] gains) {
        double variance = 0;
        for (int axis = 0; axis < 3; axis++) {
            double laterGain = 0;
            for (int i = times.length - 1; i > 0; i--) {
                laterGain += gains[i][axis];
                variance += driftRates[axis] * (times[i] - times[i - 1]) * laterGain * laterGain;
            }
        }
        return variance;
    }

    /** Variance per second, from how much more the residuals differ when further apart; zero if chance explains that. */
    private double driftRate(int axis) {
        int lag = Math.max(2, times.length / LAGS_PER_RUN);
        double near = meanSquareChange(axis, 1);
        double far = meanSquareChange(axis, lag);
        boolean significant = far > near * (1 + 4 / Math.sqrt(times.length));
        return significant ? (far - near) / (meanInterval(lag) - meanInterval(1)) : 0;
    }

    private double meanSquareChange(int axis, int lag) {
        return IntStream.range(lag, times.length)
                .mapToDouble(i -> Math.pow(
                        positionResiduals.get(i)[axis] - positionResiduals.get(i - lag)[axis], 2))
                .average()
                .orElseThrow();
    }

    private double meanInterval(int lag) {
        return lag * (times[times.length - 1] - times[0]) / (times.length - 1);
    }
}
