package org.leadline.methods.internal.calibrate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.leadline.adjust.internal.observe.board.Matrix6;
import org.leadline.adjust.internal.rig.MountPart;
import org.leadline.geometry.Mount;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Vectors;
import org.leadline.methods.internal.calibrate.pairs.Alignment;
import org.leadline.methods.internal.calibrate.pairs.PosePair;
import org.leadline.solver.internal.Block;
import org.leadline.solver.internal.Covariance;
import org.leadline.solver.internal.Factor;
import org.leadline.solver.internal.Loss;
import org.leadline.solver.internal.Noise;
import org.leadline.solver.internal.Problem;

/**
 * The graph of Castillón et al. (2021), section IV: a vehicle pose for each camera pose, the board's pose and
 * the mount. Added to it are a chain of drifts, and corrections to the time offset and the scale at which the
 * pairs were made.
 */
final class PoseGraph {
    private static final Loss LOSS = new Loss.Huber(3.5);
    private static final int MAX_ITERATIONS = 30;
    private static final double TOLERANCE = 1e-6;
    private static final double LAST_STEP = 0.05;
    private static final double LEAST_STEP = 1e-14;

    private final List<Weighting.Weighted> pairs;
    private final Form form;
    private final Problem problem = new Problem();
    private final List<Block> trajectory = new ArrayList<>();
    private final List<Block> drifts = new ArrayList<>();
    private final Block bodyFromCamera;
    private final Block worldFromBoard;
    private final Block delay = Block.of(0);
    private final Block logScale = Block.of(0);
    private final boolean[] drifting = new boolean[6];
    private final int[] navigationFactors;

    /** Whether the scale is free, and whether a drift in attitude bends the path. */
    record Form(boolean unknownScale, boolean reckoned) {}

    PoseGraph(List<Weighting.Weighted> pairs, Alignment start, Set<Component> held, Form form) {
        this.pairs = pairs;
        this.form = form;
        double[] walked = Matrix6.plus(
                pairs.get(pairs.size() - 1).walked(), -1, pairs.get(0).walked());
        boolean turns = walked[3] + walked[4] + walked[5] > 0;
        for (int axis = 0; axis < 6; axis++) {
            drifting[axis] = walked[axis] > 0 || (axis < 3 && turns && form.reckoned());
        }
        bodyFromCamera = Block.of(start.bodyFromCamera());
        // The drift counts from the first pair, so the board starts where that pair puts it.
        Vector3 shift = Vector3.of(whereDrifting(pairs.get(0).drift()), 0);
        worldFromBoard = Block.of(new Pose(Rotation.IDENTITY, shift).compose(start.worldFromBoard()));
        held.forEach(component -> block(component).hold(component.index));
        if (!form.unknownScale()) {
            logScale.fix();
        }
        navigationFactors = new int[pairs.size()];
        for (int i = 0; i < pairs.size(); i++) {
            add(i, turns ? 6 : 3);
        }
    }

    private void add(int i, int driftSize) {
        Weighting.Weighted weighted = pairs.get(i);
        double[] first =
                whereDrifting(Matrix6.plus(weighted.drift(), -1, pairs.get(0).drift()));
        Block drift = Block.of(Arrays.copyOf(first, driftSize));
        for (int axis = 0; axis < driftSize; axis++) {
            if (!drifting[axis] || (i == 0 && !(startSigma(axis) > 0))) {
                drift.hold(axis);
            } else if (i == 0) {
                problem.add(
                        new PriorFactor(List.of(drift), axis, 0, null), Noise.ofSigmas(startSigma(axis)), Loss.SQUARED);
            }
        }
        drifts.add(drift);
        Block worldFromBody = Block.of(Vectors.moved(weighted.pair().worldFromBody(), -1, first));
        trajectory.add(worldFromBody);
        navigationFactors[i] = problem.add(
                new NavigationFactor(weighted.pair(), List.of(worldFromBody, delay, drift)),
                Matrix6.noise(weighted.navigation()),
                LOSS);
        List<Block> seen = List.of(worldFromBody, bodyFromCamera, worldFromBoard, logScale);
        problem.add(new CameraFactor(weighted.pair().boardFromCamera(), seen), Matrix6.noise(weighted.camera()), LOSS);
        if (i > 0 && drifts()) {
            Weighting.Weighted before = pairs.get(i - 1);
            double[] sigmas = new double[driftSize];
            for (int axis = 0; axis < driftSize; axis++) {
                double gained = weighted.walked()[axis] - before.walked()[axis];
                sigmas[axis] = Math.sqrt(gained + LEAST_STEP + 1e-4 * weighted.navigation()[7 * axis] / pairs.size());
            }
            Vector3 travel = weighted.pair().position().minus(before.pair().position());
            Factor step = new DriftFactor(form.reckoned() ? travel : Vector3.ZERO, List.of(drifts.get(i - 1), drift));
            problem.add(step, Noise.ofSigmas(sigmas), LOSS);
        }
    }

    /** The first drift only moves the board, unless it turns the vehicle and leaves its path as it is. */
    private double startSigma(int axis) {
        return axis < 3 || form.reckoned() ? 0 : Vectors.six(pairs.get(0).pair().navigationSigma())[axis];
    }

    private double[] whereDrifting(double[] values) {
        double[] kept = new double[6];
        Arrays.setAll(kept, axis -> drifting[axis] ? values[axis] : 0);
        return kept;
    }

    /** Ties the mount to a guess, whose time offset counts from that of the pairs. */
    PoseGraph withPriors(Mount guess, double[] sigmas) {
        Pose pose = guess.bodyFromSensor();
        double[] values = Arrays.copyOf(pose.translation().toArray(), 7);
        values[6] = guess.timeOffset();
        for (Component component : Component.values()) {
            if (Double.isFinite(sigmas[component.place()])) {
                Rotation guessed = component.part == MountPart.ROTATION ? pose.rotation() : null;
                problem.add(
                        new PriorFactor(List.of(block(component)), component.index, values[component.place()], guessed),
                        Noise.ofSigmas(sigmas[component.place()]),
                        Loss.SQUARED);
            }
        }
        return this;
    }

    Problem.Summary solve() {
        return problem.solve(MAX_ITERATIONS, TOLERANCE, LAST_STEP);
    }

    Covariance covariance() {
        return problem.covariance();
    }

    Block block(Component component) {
        return component.part == MountPart.TIME ? delay : bodyFromCamera;
    }

    Block logScale() {
        return logScale;
    }

    Form form() {
        return form;
    }

    boolean drifts() {
        return drifting[0] || drifting[1] || drifting[2] || drifting[3] || drifting[4] || drifting[5];
    }

    List<Weighting.Weighted> weighted() {
        return pairs;
    }

    List<PosePair> pairs() {
        return pairs.stream().map(Weighting.Weighted::pair).toList();
    }

    int[] navigationFactors() {
        return navigationFactors;
    }

    /** The factors that came with one pair. */
    int[] factorsOf(int pair) {
        return IntStream.range(0, pair > 0 && drifts() ? 3 : 2)
                .map(k -> navigationFactors[pair] + k)
                .toArray();
    }

    Pose worldFromBody(int pair) {
        return trajectory.get(pair).pose();
    }

    /** The navigation's slow error at a pair, along and about the world's axes. */
    double[] drift(int pair) {
        Block drift = drifts.get(pair);
        return Vectors.six(drift.vector(0), drift.size() == 6 ? drift.vector(3) : Vector3.ZERO);
    }

    Alignment alignment() {
        return new Alignment(bodyFromCamera.pose(), worldFromBoard.pose());
    }

    double delay() {
        return delay.value(0);
    }

    double scale() {
        return Math.exp(logScale.value(0));
    }
}
