package org.leadline.methods.internal.drift;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.leadline.geometry.Track;
import org.leadline.geometry.Vector3;
import org.leadline.solver.internal.Block;
import org.leadline.solver.internal.Covariance;
import org.leadline.solver.internal.Loss;
import org.leadline.solver.internal.Noise;
import org.leadline.solver.internal.Problem;

/**
 * How one navigation errs, in six components: what its sigma columns state, and rates of wander that are estimated from
 * each solution. North and east share a rate, as do the two tilts.
 */
public final class DriftModel {
    /** The rates, in their order. */
    public enum Rate {
        HORIZONTAL,
        VERTICAL,
        TILT,
        HEADING
    }

    private static final int[] RATE_OF = {0, 0, 1, 2, 2, 3};
    private static final double[] USUAL_WALKS = {0.1, 0.01, 1e-4, 3e-4};
    private static final double USUAL_MEMORY = 60;
    private static final double UNSTATED_SHARE = 0.05;
    private static final double LEAST_METRES = 1e-5;
    private static final double LEAST_RADIANS = 1e-6;
    // A reset of the navigation is a step far beyond its drift, which must not be smeared over its neighbours.
    private static final Loss LOSS = new Loss.Huber(5);
    private static final double LEAST_REDUNDANCY = 1;
    private static final double SPARED = 0.2;
    private static final double MOST_CHANGE = 10;

    private final Track track;
    private final List<AxisError> axes;
    private final double[] rates = new double[Rate.values().length];
    private boolean isStartFree;

    /** Starts from walks that reach these sigmas after a second, in metres and radians. */
    public DriftModel(Track track, double positionWalk, double attitudeWalk) {
        this.track = track;
        // Roll and pitch turn with the heading, so either may tilt about both level axes.
        AxisError tilt = new AxisError(
                track,
                sigma -> Math.max(sigma.rollPitchYaw().x(), sigma.rollPitchYaw().y()),
                LEAST_RADIANS);
        axes = List.of(
                new AxisError(track, sigma -> sigma.position().x(), LEAST_METRES),
                new AxisError(track, sigma -> sigma.position().y(), LEAST_METRES),
                new AxisError(track, sigma -> sigma.position().z(), LEAST_METRES),
                tilt,
                tilt,
                new AxisError(track, sigma -> sigma.rollPitchYaw().z(), LEAST_RADIANS));
        for (int c = 0; c < Knots.SIZE; c++) {
            setRate(c, Math.pow(c < 3 ? positionWalk : attitudeWalk, 2));
        }
    }

    /** Starts from what the sigma columns suggest, or else from a small vehicle's dead reckoning. */
    public static DriftModel usual(Track track) {
        DriftModel model = new DriftModel(track, 0, 0);
        Arrays.fill(model.rates, Double.POSITIVE_INFINITY);
        for (int c = 0; c < Knots.SIZE; c++) {
            AxisError axis = model.axes.get(c);
            double variance = Math.pow(axis.sigma(track.size() / 2), 2);
            double rate = !axis.isStated()
                    ? Math.pow(USUAL_WALKS[RATE_OF[c]], 2)
                    : axis.isBounded()
                            ? 2 * variance / USUAL_MEMORY
                            : UNSTATED_SHARE * variance / (track.endTime() - track.startTime());
            model.setRate(c, Math.min(rate, model.rates[RATE_OF[c]]));
        }
        return model;
    }

    /** Disbelieves the first position's stated sigma, where the log turns out to have an origin of its own. */
    public void freeStart() {
        isStartFree = true;
    }

    /** Whether the navigation's sigma bounds a component's error, as GNSS or a depth sensor does. */
    public boolean isBounded(int component) {
        return axes.get(component).isBounded();
    }

    private boolean isStated(int component) {
        return axes.get(component).isStated();
    }

    /** The sigma that each rate reaches after a second. */
    public Map<Rate, Double> walks() {
        Map<Rate, Double> walks = new EnumMap<>(Rate.class);
        for (int i = 0; i < rates.length; i++) {
            walks.put(Rate.values()[i], Math.sqrt(rates[i]));
        }
        return walks;
    }

    /** The variance that the position's error gains in a second, along each axis, at about the middle of the track. */
    public Vector3 wander() {
        int from = Math.min(track.size() / 2, track.size() - 2);
        int to = Math.max(from + 1, track.indexAtOrBefore(track.time(from) + 1));
        double[] variances = new double[3];
        Arrays.setAll(
                variances,
                c -> axes.get(c).step(from, to, rates[RATE_OF[c]]).variance() / (track.time(to) - track.time(from)));
        return Vector3.of(variances, 0);
    }

    /**
     * Adds the first knot's prior and every step, and returns the first step's number.
     *
     * @param unstated the first knot's sigma in each component that the navigation has none for; zero holds it
     */
    public int addTo(Problem problem, Knots knots, double[] unstated) {
        Block first = knots.blocks().get(0);
        double[] sigmas = new double[Knots.SIZE];
        for (int c = 0; c < Knots.SIZE; c++) {
            sigmas[c] = isStated(c) && !(isStartFree && c < 2 && !isBounded(c))
                    ? axes.get(c).sigma(knots.sample(0))
                    : unstated[c];
            if (sigmas[c] == 0) {
                first.hold(c);
                sigmas[c] = Double.POSITIVE_INFINITY;
            }
        }
        Prior.addTo(problem, first, sigmas);
        int firstStep = problem.size();
        boolean[] reckoned = {
            !axes.get(0).isBounded(), !axes.get(1).isBounded(), !axes.get(2).isBounded()
        };
        Noise unit = Noise.unit(Knots.SIZE);
        for (int k = 1; k < knots.count(); k++) {
            double[] kept = new double[Knots.SIZE];
            double[] weights = new double[Knots.SIZE];
            for (int c = 0; c < Knots.SIZE; c++) {
                AxisError.Step step = step(knots, k, c);
                kept[c] = step.kept();
                weights[c] = 1 / Math.sqrt(step.variance());
            }
            Vector3 travel = track.pose(knots.sample(k))
                    .translation()
                    .minus(track.pose(knots.sample(k - 1)).translation());
            Block before = knots.blocks().get(k - 1);
            problem.add(new StepFactor(before, knots.blocks().get(k), travel, reckoned, kept, weights), unit, LOSS);
        }
        return firstStep;
    }

    /**
     * Moves each rate towards the likeliest: its steps' squares over their redundancy. One that the solution says
     * nothing of stays, or falls if {@code sparing}, which leaves that direction to the navigation. Returns the largest
     * factor by which a rate changed on evidence.
     */
    public double reestimate(Covariance covariance, Knots knots, int firstStep, boolean sparing) {
        double[] squares = new double[rates.length];
        double[] redundancies = new double[rates.length];
        for (int k = 1; k < knots.count(); k++) {
            Covariance.Fit fit = covariance.fit(firstStep + k - 1);
            for (int c = 0; c < Knots.SIZE; c++) {
                double share = step(knots, k, c).byRate();
                squares[RATE_OF[c]] += share * fit.squares()[c];
                redundancies[RATE_OF[c]] += share * fit.redundancies()[c];
            }
        }
        double[] before = rates.clone();
        double largest = 1;
        for (int c = 0; c < Knots.SIZE; c++) {
            int rate = RATE_OF[c];
            double evidence = Math.max(0, redundancies[rate]) + LEAST_REDUNDANCY;
            double change = (squares[rate] + (sparing && redundancies[rate] < SPARED ? SPARED : 1) * LEAST_REDUNDANCY)
                    / evidence;
            setRate(c, before[rate] * Math.max(1 / MOST_CHANGE, Math.min(MOST_CHANGE, change)));
            change = (squares[rate] + LEAST_REDUNDANCY) / evidence;
            largest = Math.max(largest, Math.max(change, 1 / change));
        }
        return largest;
    }

    private AxisError.Step step(Knots knots, int knot, int component) {
        return axes.get(component).step(knots.sample(knot - 1), knots.sample(knot), rates[RATE_OF[component]]);
    }

    private void setRate(int component, double rate) {
        rates[RATE_OF[component]] = Math.max(rate, Math.pow(component < 3 ? LEAST_METRES : LEAST_RADIANS, 2));
    }
}
