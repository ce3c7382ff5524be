package org.leadline.adjust.internal.observe.board;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.leadline.adjust.internal.trajectory.DriftModel;
import org.leadline.adjust.internal.trajectory.Variogram;
import org.leadline.geometry.internal.numeric.Matrices;
import org.leadline.geometry.internal.numeric.Quantiles;

/** The white noise of camera and navigation: what the tables state, and four variance components for what they do not. */
final class BoardNoise {
    /** Residuals below this, in metres and radians, are rounding. */
    static final double RESOLUTION = 1e-6;

    // A position's noise looks the same on either side. A turn of the vehicle swings the lever arm; one of the camera
    // does not.
    private static final int POSITION = 0;
    private static final int NAVIGATION_TURN = 1;
    private static final int CAMERA_TURN = 2;

    /** A multiple of the camera's stated covariance. */
    private static final int CAMERA_STATED = 3;

    private static final int LEVELS = 4;

    /** Of the noise that is seen. A level is found by multiplying it, so it must start above zero. */
    private static final double LEAST_START = 0.01;

    /** Counted as one more residual that fits, so that a level with no evidence stays as it is. */
    private static final double LEAST_REDUNDANCY = 0.1;

    private static final double[] SHIFTS = Matrix6.diagonal(1, 0);
    private static final double[] TURNS = Matrix6.diagonal(0, 1);

    private final double[] levels = new double[LEVELS];
    private final boolean cameraStates;
    private final boolean navigationStates;
    private final boolean navigationStatesTurn;

    /** One sighting as it was solved: its residual, its information matrix, its loss's weight and its whitened redundancies. */
    record Solved(
            Sighting sighting,
            double[] residual,
            double[] information,
            double[] root,
            double weight,
            double[] redundancies) {}

    /** Starts from how much each of these sightings' residuals differs from the one before, which drift hardly changes. */
    BoardNoise(List<Sighting> kept, Variogram changes, DriftModel drift) {
        Sighting middle = kept.get(kept.size() / 2);
        cameraStates = middle.ofCamera()[0] > 0;
        navigationStates = drift.isStated(0);
        navigationStatesTurn = drift.isStated(3);
        double[] unstated = new double[6];
        List<double[]> stated = kept.stream().map(this::covariance).toList();
        Arrays.setAll(
                unstated,
                c -> Math.max(
                        changes.noise(c) - Quantiles.median(stated, each -> each[7 * c]),
                        LEAST_START * changes.noise(c) + RESOLUTION * RESOLUTION));
        // The axis that drifts least shows the noise best.
        double position = Arrays.stream(unstated, 0, 3).min().orElseThrow();
        double turn = Arrays.stream(unstated, 3, 6).sum() / 3;
        double mostOfNavigation = Math.min(turn, position / (middle.arm().dot(middle.arm()) + RESOLUTION));
        levels[POSITION] = position;
        levels[NAVIGATION_TURN] = mostOfNavigation * (navigationStatesTurn ? LEAST_START : 0.3);
        levels[CAMERA_TURN] = turn;
        // Without correlations a multiple of the camera's covariance says nothing that the other levels do not.
        levels[CAMERA_STATED] = kept.stream().allMatch(each -> each.ofCamera()[4] == 0) ? 0 : 0.3;
    }

    /** Of a sighting's residual. */
    double[] covariance(Sighting sighting) {
        double[] navigation = Matrix6.propagated(Matrix6.carried(sighting.arm()), ofNavigation(sighting, 0));
        double least = RESOLUTION * RESOLUTION;
        double[] white = Matrix6.diagonal(levels[POSITION] + least, levels[CAMERA_TURN] + least);
        return Matrix6.plus(Matrix6.plus(navigation, 1, white), 1 + levels[CAMERA_STATED], sighting.ofCamera());
    }

    /** What the logged pose's own noise must have been, negated, given that it has this share of the position's. */
    double[] correction(Solved solved, double positionShare) {
        double[] atCamera = Matrix6.apply(solved.information(), solved.residual());
        double[] atBody = Matrix6.apply(
                Matrix6.transposed(Matrix6.carried(solved.sighting().arm())), atCamera);
        return Matrix6.plus(new double[6], -1, Matrix6.apply(ofNavigation(solved.sighting(), positionShare), atBody));
    }

    /** The position's noise goes to the side that states none, else to the camera. */
    double navigationShare() {
        return navigationStates ? 0 : cameraStates ? 1 : 0.5;
    }

    /** The same, but no more than a navigation that jitters by this sigma can have. */
    double navigationShare(double jitter) {
        return Math.min(navigationShare(), jitter * jitter / levels[POSITION]);
    }

    /** Whether both tables state their noise, so that the residuals can be held to it. */
    boolean isStated() {
        return cameraStates && navigationStates && navigationStatesTurn;
    }

    /** The sigma of the better of the two sources in one component, at the body. */
    double ofBetter(Sighting sighting, int component) {
        double navigation = ofNavigation(sighting, navigationShare())[7 * component];
        return Math.sqrt(Math.max(0, Math.min(navigation, covariance(sighting)[7 * component] - navigation)));
    }

    /**
     * Moves each level towards the likeliest: its observed over its expected squares. Returns the largest factor by
     * which a residual's variance changed.
     */
    double reestimate(List<Solved> kept) {
        double[] observed = new double[LEVELS];
        double[] expected = new double[LEVELS];
        for (Solved solved : kept) {
            double[] pull = Matrix6.apply(solved.information(), solved.residual());
            for (int level = 0; level < LEVELS; level++) {
                if (levels[level] > 0) {
                    double[] shape = shape(solved.sighting(), level);
                    observed[level] += solved.weight() * Matrices.dot(pull, Matrix6.apply(shape, pull));
                    double[] left = Matrix6.times(solved.root(), shape);
                    for (int i = 0; i < 36; i++) {
                        expected[level] += solved.redundancies()[i / 6] * left[i] * solved.root()[i];
                    }
                }
            }
        }
        Sighting middle = kept.get(kept.size() / 2).sighting();
        double[] before = covariance(middle);
        for (int level = 0; level < LEVELS; level++) {
            double now = levels[level];
            levels[level] *= (now * observed[level] + LEAST_REDUNDANCY) / (now * expected[level] + LEAST_REDUNDANCY);
        }
        double[] after = covariance(middle);
        return IntStream.range(0, 6)
                .mapToDouble(c -> Math.max(after[7 * c] / before[7 * c], before[7 * c] / after[7 * c]))
                .max()
                .orElseThrow();
    }

    private double[] ofNavigation(Sighting sighting, double positionShare) {
        return Matrix6.plus(
                sighting.ofNavigation(),
                1,
                Matrix6.diagonal(positionShare * levels[POSITION], levels[NAVIGATION_TURN]));
    }

    /** What one unit of a level adds to a residual's covariance. */
    private static double[] shape(Sighting sighting, int level) {
        return switch (level) {
            case POSITION -> SHIFTS;
            case NAVIGATION_TURN -> Matrix6.propagated(Matrix6.carried(sighting.arm()), TURNS);
            case CAMERA_TURN -> TURNS;
            default -> sighting.ofCamera();
        };
    }
}
