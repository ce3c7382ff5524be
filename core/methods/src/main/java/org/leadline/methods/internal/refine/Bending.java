package org.leadline.methods.internal.refine;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.leadline.adjust.internal.trajectory.DriftModel;
import org.leadline.adjust.internal.trajectory.Knots;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.numeric.Quantiles;
import org.leadline.solver.internal.Block;
import org.leadline.solver.internal.Covariance;
import org.leadline.solver.internal.Loss;
import org.leadline.solver.internal.Noise;
import org.leadline.solver.internal.Problem;

/** The semi-rigid deformation: a correction that is linear between knots, as stiff as the navigation is good. */
final class Bending implements Deformation {
    // A pause this many times the usual time between knots gets a knot at each end.
    private static final double LONG_PAUSE = 2;

    final DriftModel drift;

    private final Vehicle vehicle;
    private final double[] scanTimes;
    private Knots knots;
    private int firstStep;

    /** {@code scanTimes} are rising, and a fair sample of the points'. */
    Bending(Vehicle vehicle, double[] scanTimes, DriftModel drift) {
        this.vehicle = vehicle;
        this.scanTimes = scanTimes;
        this.drift = drift;
        knots = new Knots(vehicle.track(), samples(1));
    }

    Knots knots() {
        return knots;
    }

    /** Into at most so many intervals with equally many points. None is shorter than a line or than the navigation's. */
    void divide(int intervals) {
        knots = knots.movedTo(samples(intervals));
    }

    /** How many knots so many intervals would really give. */
    int mostKnots(int intervals) {
        return samples(Math.max(1, intervals)).length;
    }

    @Override
    public List<Block> blocks() {
        return knots.blocks();
    }

    @Override
    public int block(double time) {
        return knots.interval(time);
    }

    @Override
    public double fraction(int block, double time) {
        return knots.fraction(block, time);
    }

    @Override
    public Pose apply(double time, Pose logged) {
        return knots.apply(time, logged);
    }

    @Override
    public Vector3 pivot(int block, Pose corrected) {
        return corrected.translation();
    }

    @Override
    public void addPriors(Problem problem, double[] firstSigmas) {
        firstStep = drift.addTo(problem, knots, firstSigmas);
        for (ControlPoint point : vehicle.control()) {
            Noise noise = Noise.ofSigmas(point.sigma(), point.sigma(), point.sigma());
            problem.add(new ControlFactor(knots, vehicle.track(), point), noise, Loss.SQUARED);
        }
    }

    @Override
    public Vector3 wander() {
        return drift.wander();
    }

    @Override
    public double learn(Covariance covariance, boolean sparing) {
        return drift.reestimate(covariance, knots, firstStep, sparing);
    }

    private int[] samples(int intervals) {
        int last = scanTimes.length - 1;
        double[] times = new double[intervals + 1];
        Arrays.setAll(times, k -> scanTimes[(int) ((long) k * last / intervals)]);
        double usual = Quantiles.lowerMedian(IntStream.range(0, intervals).mapToDouble(k -> times[k + 1] - times[k]));
        BitSet samples = new BitSet();
        Arrays.stream(times).forEach(time -> samples.set(sampleAt(time)));
        for (int i = 0; i < last; i++) {
            if (scanTimes[i + 1] - scanTimes[i]
                    > Math.max(LONG_PAUSE * usual, vehicle.track().maxGap())) {
                samples.set(sampleAt(scanTimes[i]) + 1);
                samples.set(sampleAt(scanTimes[i + 1]));
            }
        }
        samples.set(sampleAt(scanTimes[last]) + 1);
        vehicle.control().forEach(point -> samples.set(sampleAt(point.time())));
        return samples.stream().toArray();
    }

    private int sampleAt(double time) {
        return Math.max(0, Math.min(vehicle.track().size() - 2, vehicle.track().indexAtOrBefore(time)));
    }
}
