package org.leadline.adjust.internal.observe.board;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.ejml.dense.row.CommonOps_DDRM;
import org.leadline.adjust.internal.observe.Factors;
import org.leadline.adjust.internal.observe.Fit;
import org.leadline.adjust.internal.observe.Observation;
import org.leadline.adjust.internal.parameter.Parameters;
import org.leadline.adjust.internal.rig.Sensor;
import org.leadline.adjust.internal.trajectory.Instant;
import org.leadline.adjust.internal.trajectory.Jitter;
import org.leadline.adjust.internal.trajectory.Knots;
import org.leadline.adjust.internal.trajectory.Trajectory;
import org.leadline.adjust.internal.trajectory.Variogram;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Mount;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Track;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Text;
import org.leadline.geometry.internal.Vectors;
import org.leadline.geometry.internal.numeric.Matrices;
import org.leadline.solver.internal.Covariance;
import org.leadline.solver.internal.Loss;
import org.leadline.solver.internal.Noise;

/** A camera's poses against one fixed board. It learns their white noise and the navigation's, and sets wrong poses aside. */
public final class BoardPoses implements Observation {
    /** Three poses fix a mount, but fewer than this leave too few residuals to judge its error by. */
    public static final int FEWEST = 6;

    /** Nineteen in twenty good poses are within this many sigmas, over their six residuals. */
    private static final Loss LOSS = new Loss.Huber(3.5);

    /** A pose that is set aside stays in the problem with no pull, which gives the variance of its prediction. */
    private static final double ASIDE = 1e-9;

    /** Where the trajectory can follow a pose wholly, rounding would leave a redundancy of either sign. */
    private static final double LEAST_REDUNDANCY = 1e-6;

    /** So few poses changing sides do not move the result. */
    private static final double SETTLED_SHARE = 0.01;

    private final Trajectory trajectory;
    private final Board board;
    private final List<View> views;
    private final Jitter jitter;
    private final Sensor sensor;
    private Set<View> leftOut = Set.of();
    private BoardNoise noise;
    private List<Added> added = List.of();
    private List<BoardNoise.Solved> solved = List.of();
    private boolean isSettled = true;
    private boolean isFirstRound;
    private boolean removesJitter;

    private record Added(Sighting sighting, BoardFactor factor, int number, double[] information, double weight) {}

    /** A weight that stays for the round. One that followed the step would not be the one that the redundancies rest on. */
    private record Weighted(double share) implements Loss {
        @Override
        public double cost(double squared) {
            return share * squared;
        }

        @Override
        public double weight(double squared) {
            return share;
        }
    }

    /** The views are in time order, and the navigation covers {@link #FEWEST} of them. Mount and board must be roughly right. */
    public BoardPoses(Trajectory trajectory, Sensor sensor, Board board, List<View> views) {
        this.trajectory = trajectory;
        this.sensor = sensor;
        this.board = board;
        this.views = views;
        jitter = new Jitter(trajectory.logged());
        noise = firstNoise();
    }

    /** Forgets the noise and the wrong poses, once the unknowns or the trajectory's freedom have changed much. */
    public void restart() {
        removesJitter = false;
        noise = firstNoise();
    }

    /**
     * From now on takes the Jacobians at the fitted poses, so that a noisy navigation does not shrink the lever arm.
     * Hold what the data do not show first: such a fit, like any total least squares, runs away along it.
     */
    public void removeJitter() {
        removesJitter = true;
    }

    /** Leaves these views out of the next rounds, so that they can be predicted. */
    public void leaveOut(Set<View> unfitted) {
        leftOut = unfitted;
    }

    public Board board() {
        return board;
    }

    public Jitter jitter() {
        return jitter;
    }

    /** The views that the navigation covers, at the unknowns' present values. */
    public List<Sighting> sightings() {
        Mount mount = sensor.mount();
        Track track = trajectory.logged();
        double[] worldFromBoard = Matrix6.turned(board.pose().rotation());
        Vector3 wander = trajectory.wander();
        List<Sighting> sightings = new ArrayList<>();
        for (View view : views) {
            double time = view.time + mount.timeOffset();
            if (track.covers(time)) {
                Instant instant = trajectory.at(time);
                Pose logged = track.at(time);
                Pose body = instant.pose();
                Pose camera = body.compose(mount.bodyFromSensor());
                sightings.add(new Sighting(
                        view,
                        time,
                        instant,
                        logged,
                        Vectors.shift(camera, body),
                        Vectors.difference(camera, board.inWorld(view.boardFromCamera)),
                        Matrix6.propagated(worldFromBoard, view.covariance),
                        trajectory.wanders()
                                ? betweenKnots(time, wander)
                                : PoseVariance.of(logged, Vectors.six(track.sigmaAt(time)))));
            }
        }
        if (sightings.size() < FEWEST) {
            throw new LeadlineException("at a time offset of " + Text.fixed(mount.timeOffset(), 3)
                    + " s the navigation covers only " + Text.count(sightings.size(), "camera pose")
                    + ". Record the navigation from before the first to after the last.");
        }
        return sightings;
    }

    /** The residuals of the poses that are kept, as measurements of the navigation's remaining error. */
    public Variogram variogram() {
        return variogram(kept(sightings()));
    }

    /** By the time on the navigation's clock, what the last round would add to each logged pose for its own noise. */
    public NavigableMap<Double, double[]> whiteCorrections() {
        NavigableMap<Double, double[]> corrections = new TreeMap<>();
        solved.forEach(
                each -> corrections.put(each.sighting().time(), noise.correction(each, noise.navigationShare())));
        return corrections;
    }

    @Override
    public List<Parameters> parameters() {
        return List.of(sensor.parameters(), board.scale());
    }

    @Override
    public void addTo(Factors factors) {
        added = new ArrayList<>();
        // The first residuals are mostly the start's, and say nothing of a pose's worth.
        Loss loss = isFirstRound ? Loss.SQUARED : LOSS;
        for (Sighting sighting : sightings()) {
            View view = sighting.view();
            if (!leftOut.contains(view)) {
                Pose fitted =
                        removesJitter ? Vectors.moved(sighting.logged(), 1, view.ofNavigation) : sighting.logged();
                BoardFactor factor = new BoardFactor(
                        sighting.instant(), sensor, board, fitted, jitter.rates(sighting.time()), sighting.residual());
                double[] information = Matrix6.inverse(noise.covariance(sighting));
                Noise weights = Noise.ofInformation(Matrix6.rows(information));
                double squared = Matrices.dot(sighting.residual(), Matrix6.apply(information, sighting.residual()));
                double weight = view.isWrong ? ASIDE : loss.weight(squared);
                int number = view.isWrong
                        ? factors.problem().add(factor, weights, new Weighted(weight))
                        : factors.add(factor, weights, new Weighted(weight), sighting.time());
                added.add(new Added(sighting, factor, number, information, weight));
            }
        }
    }

    @Override
    public double reweigh(Covariance covariance) {
        List<BoardNoise.Solved> all =
                added.stream().map(each -> solved(each, covariance)).toList();
        isFirstRound = false;
        int changed = WrongPoses.review(all);
        isSettled = changed <= SETTLED_SHARE * all.size();
        double share = noise.navigationShare(new Vector3(jitter.ofPose(0), jitter.ofPose(1), jitter.ofPose(2)).norm());
        solved = new ArrayList<>();
        for (int i = 0; i < all.size(); i++) {
            View view = all.get(i).sighting().view();
            boolean counts = !view.isWrong && added.get(i).weight() != ASIDE;
            view.ofNavigation = counts ? noise.correction(all.get(i), share) : new double[6];
            if (counts) {
                solved.add(all.get(i));
            }
        }
        return solved.isEmpty() ? 1 : noise.reestimate(solved);
    }

    @Override
    public boolean isLinear() {
        return true;
    }

    @Override
    public boolean isSettled() {
        return isSettled;
    }

    @Override
    public boolean shake() {
        List<Sighting> kept = kept(added.stream().map(Added::sighting).toList());
        Variogram changes = variogram(kept);
        Sighting middle = kept.get(kept.size() / 2);
        double[] ofPose = new double[6];
        double[] ofRates = new double[6];
        for (int c = 0; c < 6; c++) {
            int component = c;
            // A fitted pose is as good as the better of its two sources, and no worse than their disagreement.
            double scatter = Math.sqrt(changes.noise(component));
            double better = Math.max(noise.ofBetter(middle, c), jitter.ofPose(c));
            ofPose[c] = Math.max(BoardNoise.RESOLUTION, Math.min(scatter, better));
            ofRates[c] = Math.max(
                    BoardNoise.RESOLUTION / jitter.reach(c), Math.min(scatter / jitter.reach(c), jitter.ofRate(c)));
        }
        Random random = new Random(1);
        UnaryOperator<double[]> drawn = sigmas -> Arrays.stream(sigmas)
                .map(sigma -> sigma * random.nextGaussian())
                .toArray();
        added.forEach(each -> each.factor().shake(drawn.apply(ofPose), drawn.apply(ofRates)));
        return true;
    }

    @Override
    public List<Fit> fits() {
        List<Sighting> all = sightings();
        List<Sighting> kept = kept(all);
        double rms = Vectors.rms(kept, sighting -> Vector3.of(sighting.residual(), 0));
        double overStated = noise.isStated() ? Math.max(overStated(kept, 0), overStated(kept, 3)) : 1;
        return List.of(new Fit("camera poses", kept.size(), all.size() - kept.size(), rms, overStated));
    }

    /** In position (from 0) or in attitude (from 3). */
    private double overStated(List<Sighting> kept, int first) {
        double squares = 0;
        double stated = 0;
        for (Sighting sighting : kept) {
            double[] sigmas = Vectors.six(trajectory.logged().sigmaAt(sighting.time()));
            double[] navigation =
                    Matrix6.propagated(Matrix6.carried(sighting.arm()), PoseVariance.of(sighting.logged(), sigmas));
            for (int c = first; c < first + 3; c++) {
                squares += sighting.residual()[c] * sighting.residual()[c];
                stated +=
                        sighting.ofCamera()[7 * c] + navigation[7 * c] + BoardNoise.RESOLUTION * BoardNoise.RESOLUTION;
            }
        }
        return Math.sqrt(squares / stated);
    }

    private BoardNoise firstNoise() {
        List<Sighting> sightings = sightings();
        views.forEach(view -> view.ofNavigation = new double[6]);
        isFirstRound = true;
        WrongPoses.suspect(sightings);
        List<Sighting> kept = kept(sightings);
        return new BoardNoise(kept, variogram(kept), trajectory.drift());
    }

    /** The correction is straight between two knots, and a walk is not: it is a Brownian bridge. */
    private double[] betweenKnots(double time, Vector3 wander) {
        Knots knots = trajectory.knots();
        int interval = knots.interval(time);
        double fraction = knots.fraction(interval, time);
        Vector3 bridge = wander.times(fraction * (1 - fraction) * (knots.time(interval + 1) - knots.time(interval)));
        return CommonOps_DDRM.diag(Vectors.six(bridge, Vector3.ZERO)).data;
    }

    private static BoardNoise.Solved solved(Added added, Covariance covariance) {
        double[] residual = added.factor().residual();
        double[] redundancies = covariance.fit(added.number()).redundancies();
        Arrays.setAll(redundancies, row -> Math.max(LEAST_REDUNDANCY, Math.min(1, redundancies[row])));

        return new BoardNoise.Solved(
                added.sighting(),
                residual,
                added.information(),
                Matrix6.root(added.information()),
                added.weight(),
                redundancies);
    }

    private static List<Sighting> kept(List<Sighting> sightings) {
        return sightings.stream().filter(sighting -> !sighting.view().isWrong).toList();
    }

    private static Variogram variogram(List<Sighting> sightings) {
        return new Variogram(
                sightings.stream().mapToDouble(Sighting::time).toArray(),
                sightings.stream().map(Sighting::residual).toList());
    }
}
