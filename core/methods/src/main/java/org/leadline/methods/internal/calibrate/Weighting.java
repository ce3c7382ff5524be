package org.leadline.methods.internal.calibrate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.leadline.adjust.internal.observe.board.Matrix6;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.numeric.Quantiles;
import org.leadline.methods.internal.calibrate.pairs.Alignment;
import org.leadline.methods.internal.calibrate.pairs.Association;
import org.leadline.methods.internal.calibrate.pairs.PosePair;

/**
 * Gives each pose its covariance and the drift its steps, and sets wrong poses aside. The sigma columns come first;
 * what they leave unexplained is estimated.
 */
final class Weighting {
    private static final double MEDIAN_CHI_SQUARED_6 = 5.348;

    /** About six sigmas in both position and attitude, since real errors have long tails in both at once. */
    private static final double OUTLIER_CHI_SQUARED = 80;

    private static final double ORDINARY_MEDIANS = 3;
    private static final double SUSPECT_MEDIANS = 6;
    private static final int NEIGHBOURS = 4;
    private static final int OUTLIER_PASSES = 4;

    /** No variance is less than this share of its pair's, which keeps the normal equations well conditioned. */
    private static final double LEAST_SHARE = 1e-4;

    private static final double LEAST_SHARE_OF_STEP = 0.03;

    private final Residuals residuals;
    private final double[] start;
    private final double[] levels;
    private final double chiSquared;
    private final boolean[] wrong;
    private final DriftSmoother.Smoothed smoothed;

    /**
     * A pair with the covariances of its two poses, each in its own parent frame.
     *
     * @param walked the variances that the drift has gained since the first pair
     * @param drift a first estimate of it, but for a constant
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record Weighted(PosePair pair, double[] navigation, double[] camera, double[] walked, double[] drift) {}

    /** A pair that was set aside, and its residual less the drift. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record Rejected(PosePair pair, double[] residual) {}

    /** The levels of {@code earlier} are kept if the residuals are about as large as they were then. */
    Weighting(List<PosePair> pairs, Alignment alignment, boolean mayDrift, @Nullable Weighting earlier) {
        residuals = new Residuals(pairs, alignment, mayDrift);
        start = Matrix6.diagonal(
                Math.pow(10 * Residuals.typical(residuals.values, 0), 2),
                Math.pow(10 * Residuals.typical(residuals.values, 3), 2));
        wrong = earlier == null ? suspects(residuals) : earlier.wrongAmong(pairs);
        DriftSmoother smoother = earlier == null ? null : new DriftSmoother(residuals, earlier.levels, wrong, start);
        if (earlier != null && smoother != null && Math.abs(smoother.chiSquared / earlier.chiSquared - 1) < 0.02) {
            levels = earlier.levels;
            chiSquared = earlier.chiSquared;
        } else {
            levels = new NoiseLevels(residuals, wrong, start).estimate(mayDrift);
            smoother = new DriftSmoother(residuals, levels, wrong, start);
            chiSquared = smoother.chiSquared + 1e-9;
        }
        DriftSmoother.Smoothed found = smoother.smooth(true);
        for (int pass = 0; pass < OUTLIER_PASSES && review(found, wrong); pass++) {
            found = new DriftSmoother(residuals, levels, wrong, start).smooth(true);
        }
        smoothed = found;
    }

    boolean isReckoned() {
        return residuals.reckoned;
    }

    /** Whether the data added drift to what the sigma columns state. */
    boolean estimatesDrift() {
        return Arrays.stream(levels, 0, 6).anyMatch(level -> level > 0);
    }

    List<Rejected> rejected() {
        IntStream outliers = IntStream.range(0, wrong.length).filter(i -> wrong[i]);
        return outliers.mapToObj(i -> new Rejected(residuals.pairs.get(i), smoothed.surprise()[i]))
                .toList();
    }

    List<Weighted> inliers() {
        // Position noise is the same whichever side has it: it goes to the side that states none, else to the camera.
        double navigationShare = residuals.navigationStates(0) ? 0 : residuals.cameraStates(0) ? 1 : 0.5;
        double position = levels[Residuals.POSITION];
        double[] usualStep = new double[6];
        Arrays.setAll(
                usualStep,
                axis -> Quantiles.median(IntStream.range(1, wrong.length)
                        .mapToDouble(i -> residuals.step(i, levels)[axis])));
        List<Weighted> inliers = new ArrayList<>();
        double[] walked = new double[6];
        for (int i = 0; i < wrong.length; i++) {
            walked = Matrix6.plus(walked, 1, residuals.step(i, levels));
            if (!wrong[i]) {
                PosePair pair = residuals.pairs.get(i);
                double[] noise = residuals.noise(i, levels);
                double[] floor = Matrix6.diagonal(floor(noise, usualStep, 0), floor(noise, usualStep, 3));
                double[] navigation = Matrix6.plus(
                        residuals.navigation(i),
                        1,
                        Matrix6.diagonal(navigationShare * position, levels[Residuals.NAVIGATION_ROTATION]));
                double[] camera = Matrix6.plus(
                        Matrix6.diagonal((1 - navigationShare) * position, levels[Residuals.CAMERA_ROTATION]),
                        1 + levels[Residuals.CAMERA_STATED],
                        pair.cameraCovariance());
                double[] drift = smoothed.drift()[i];
                inliers.add(new Weighted(
                        pair, Matrix6.plus(navigation, 1, floor), Matrix6.plus(camera, 1, floor), walked, drift));
            }
        }
        return inliers;
    }

    private static double floor(double[] noise, double[] step, int first) {
        double[] sorted = {noise[7 * first], noise[7 * first + 7], noise[7 * first + 14]};
        Arrays.sort(sorted);
        // One axis may be far better known than the others, as depth is, and must keep its weight.
        double ofNoise = LEAST_SHARE * Math.max(sorted[0], sorted[1] / 100);
        double ofStep = LEAST_SHARE_OF_STEP
                * Arrays.stream(step, first, first + 3).min().orElseThrow();
        return Math.max(ofNoise, ofStep) + Alignment.RESOLUTION * Alignment.RESOLUTION;
    }

    private boolean[] wrongAmong(List<PosePair> pairs) {
        BitSet indices = new BitSet();
        rejected().forEach(rejected -> indices.set(rejected.pair().index()));
        boolean[] among = new boolean[pairs.size()];
        int kept = 0;
        for (int i = 0; i < among.length; i++) {
            among[i] = indices.get(pairs.get(i).index());
            kept += among[i] ? 0 : 1;
        }
        return kept < Association.FEWEST_PAIRS ? new boolean[among.length] : among;
    }

    /** Before any noise is known: the residuals that are far from zero, or from the median of their neighbours. */
    private static boolean[] suspects(Residuals residuals) {
        int count = residuals.size();
        double[][] local = new double[count][6];
        for (int i = 0; i < count; i++) {
            double[] window = new double[Math.min(count - 1, 2 * NEIGHBOURS)];
            int from = Math.max(0, Math.min(i - NEIGHBOURS, count - 1 - window.length));
            for (int axis = 0; axis < 6; axis++) {
                for (int k = 0; k < window.length; k++) {
                    window[k] = residuals.values[from + k < i ? from + k : from + k + 1][axis];
                }

                local[i][axis] = residuals.values[i][axis] - Quantiles.median(Arrays.stream(window));
            }
        }
        IntPredicate suspect = beyond(residuals.values, SUSPECT_MEDIANS).or(beyond(local, SUSPECT_MEDIANS));
        boolean[] wrong = new boolean[count];
        int[] found = IntStream.range(0, count).filter(suspect).toArray();
        if (count - found.length >= Association.FEWEST_PAIRS) {
            Arrays.stream(found).forEach(i -> wrong[i] = true);
        }
        return wrong;
    }

    private static IntPredicate beyond(double[][] vectors, double medians) {
        double shift = medians * Residuals.typical(vectors, 0);
        double turn = medians * Residuals.typical(vectors, 3);
        return i -> Vector3.of(vectors[i], 0).norm() > shift
                || Vector3.of(vectors[i], 3).norm() > turn;
    }

    /** Judges each pair by what the others predict for it, and says whether anything changed. */
    private static boolean review(DriftSmoother.Smoothed smoothed, boolean[] wrong) {
        double[] squares = smoothed.surpriseChiSquared();
        int count = squares.length;
        double level = Math.max(0.01, Quantiles.median(Arrays.stream(squares)) / MEDIAN_CHI_SQUARED_6);
        // The median of a few residuals, just fitted, can be far too low.
        double limit = OUTLIER_CHI_SQUARED * level * (1 + Math.pow(15.0 / count, 2));
        // A small residual is not a wrong pose, whatever its sigma.
        IntPredicate large = beyond(smoothed.surprise(), ORDINARY_MEDIANS);
        boolean[] next = new boolean[count];
        int kept = 0;
        for (int i = 0; i < count; i++) {
            // A wrong pose drags the drift, and so makes its neighbours look wrong until it is gone.
            boolean dragged = (i > 0 && !wrong[i - 1] && squares[i - 1] > 2 * squares[i])
                    || (i + 1 < count && !wrong[i + 1] && squares[i + 1] > 2 * squares[i]);
            next[i] = squares[i] > limit && large.test(i) && (wrong[i] || !dragged);
            kept += next[i] ? 0 : 1;
        }
        if (kept < Association.FEWEST_PAIRS || Arrays.equals(next, wrong)) {
            return false;
        }
        System.arraycopy(next, 0, wrong, 0, count);
        return true;
    }
}
