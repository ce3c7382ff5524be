package org.leadline.methods.internal.formation;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.leadline.adjust.internal.parameter.Prior;
import org.leadline.adjust.internal.trajectory.DriftModel;
import org.leadline.adjust.internal.trajectory.Instant;
import org.leadline.adjust.internal.trajectory.Knots;
import org.leadline.geometry.internal.AcousticFix;
import org.leadline.solver.internal.Block;
import org.leadline.solver.internal.Covariance;
import org.leadline.solver.internal.Loss;
import org.leadline.solver.internal.Noise;
import org.leadline.solver.internal.Problem;

/** The unknowns of a formation at some of its poses, and the problem that ties them to some of its fixes. */
final class Graph {
    // Of a first pose that has no sigma column: metres along north, east and down, then radians about them.
    private static final double[] UNSTATED_START = {50, 50, 0.3, 0.005, 0.005, 0.03};
    private static final double UNKNOWN_BEACON_METRES = 1000;
    private static final double STRETCH_SIGMA = 0.05;
    private static final double BIAS_SIGMA = 1;
    private static final int ITERATIONS = 40;
    // In chi-squared, so that a longer survey is solved as well as a short one.
    private static final double SETTLED_COST = 0.3;

    /** What all graphs of one formation share. {@code holder} is the vehicle whose first pose is held, if any is. */
    record Model(Formation formation, List<DriftModel> drifts, FixNoise noise, int holder) {}

    /** A problem at its minimum. The fixes' factors are its last. */
    record Solved(Problem problem, List<FixFactor> fixes, int[] firstSteps, double cost) {
        Covariance.Fit fit(Covariance covariance, int fix) {
            return covariance.fit(problem.size() - fixes.size() + fix);
        }
    }

    final Model model;
    final List<Knots> knots;
    /** Each beacon's shift from where it was first put. */
    final List<Block> beacons;

    final Block stretch;
    /** One for each end. */
    final List<Block> biases;

    private Graph(Model model, List<Knots> knots, List<Block> beacons, Block stretch, List<Block> biases) {
        this.model = model;
        this.knots = knots;
        this.beacons = beacons;
        this.stretch = stretch;
        this.biases = biases;
    }

    /** With no correction, and everything acoustic held. */
    static Graph start(Model model, double[] biases) {
        Formation formation = model.formation;
        return new Graph(
                model,
                formation.vehicles().stream()
                        .map(vehicle -> new Knots(vehicle.track(), new int[] {0, 1}))
                        .toList(),
                formation.beacons().stream().map(beacon -> Block.of(0, 0, 0)).toList(),
                scalar(0, false),
                Arrays.stream(biases).mapToObj(bias -> scalar(bias, false)).toList());
    }

    /** A copy with these knots. */
    Graph with(IntFunction<Knots> others) {
        return new Graph(
                model,
                IntStream.range(0, knots.size()).mapToObj(others).toList(),
                beacons.stream()
                        .map(beacon -> Block.of(beacon.vector(0).toArray()))
                        .toList(),
                scalar(stretch.value(0), !stretch.isHeld(0)),
                biases.stream()
                        .map(bias -> scalar(bias.value(0), !bias.isHeld(0)))
                        .toList());
    }

    /** A copy with knots at these samples of each vehicle. */
    Graph at(IntFunction<int[]> samples) {
        return with(v -> knots.get(v).movedTo(samples.apply(v)));
    }

    /** A copy in which these are solved for. */
    Graph freeing(boolean scale, boolean headings) {
        Graph copy = with(v -> knots.get(v).copy());
        List<Block> headingBiases =
                biases.stream().map(bias -> scalar(bias.value(0), headings)).toList();
        return new Graph(model, copy.knots, copy.beacons, scalar(stretch.value(0), scale), headingBiases);
    }

    End end(int end, double time) {
        Formation formation = model.formation;
        if (formation.isVehicle(end)) {
            Formation.Member vehicle = formation.vehicles().get(end);
            return new End(new Instant(knots.get(end), time, vehicle.track().at(time)), null, vehicle.transducer());
        }
        int beacon = end - knots.size();
        return end == AcousticFix.NOWHERE
                ? End.WORLD
                : new End(null, beacons.get(beacon), formation.beacon(end).place());
    }

    FixFactor factor(AcousticFix fix) {
        Block bias = biases.get(Math.max(0, fix.from()));
        End source = end(fix.from(), fix.time());
        return new FixFactor(fix, source, end(fix.to(), fix.time()), stretch, bias, model.noise.sigmas(fix));
    }

    /** With one loss for ranges, and one for fixes of three components. */
    Solved solve(List<AcousticFix> fixes, List<Loss> losses) {
        Solved built = build(fixes, losses);
        double tolerance = SETTLED_COST / (fixes.size() + 1);
        double cost = built.problem.solve(ITERATIONS, tolerance).finalCost();
        return new Solved(built.problem, built.fixes, built.firstSteps, cost);
    }

    Solved build(List<AcousticFix> fixes, List<Loss> losses) {
        Problem problem = new Problem();
        int[] firstSteps = new int[knots.size()];
        for (int v = 0; v < firstSteps.length; v++) {
            double[] start = UNSTATED_START.clone();
            if (v == model.holder) {
                Arrays.fill(start, 0, 2, 0);
            }
            firstSteps[v] = model.drifts.get(v).addTo(problem, knots.get(v), start);
        }
        for (int b = 0; b < beacons.size(); b++) {
            double sigma = Math.min(
                    UNKNOWN_BEACON_METRES, model.formation.beacons().get(b).sigma());
            Prior.addTo(problem, beacons.get(b), sigma, sigma, sigma);
        }
        Prior.addTo(problem, stretch, STRETCH_SIGMA);
        biases.forEach(bias -> Prior.addTo(problem, bias, BIAS_SIGMA));
        List<FixFactor> factors = fixes.stream().map(this::factor).toList();
        factors.forEach(
                factor -> problem.add(factor, Noise.unit(factor.size()), losses.get(factor.size() == 1 ? 0 : 1)));
        return new Solved(problem, factors, firstSteps, Double.NaN);
    }

    private static Block scalar(double value, boolean free) {
        Block block = Block.of(value);
        if (!free) {
            block.fix();
        }
        return block;
    }
}
