package org.leadline.adjust.internal.observe.board;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.numeric.Quantiles;

/** Sets aside the camera poses that the others contradict, as a board that was seen mirrored or misread gives. */
final class WrongPoses {
    private static final double MEDIAN_CHI_SQUARED_6 = 5.348;

    /** About six sigmas in both position and attitude, since real errors have long tails in both at once. */
    private static final double OUTLIER_CHI_SQUARED = 80;

    /** A pose comes back only well inside the limit, or one on the limit would come and go for ever. */
    private static final double READMITTED_SHARE = 0.7;

    /** A residual within this many medians is no wrong pose, whatever its sigma. */
    private static final double ORDINARY_MEDIANS = 3;

    /** Gaussian noise never reaches so many medians, and long tails seldom do. */
    private static final double SUSPECT_MEDIANS = 6;

    /** On each side. Their median outvotes three wrong poses in a row, and is near enough to share the drift. */
    private static final int NEIGHBOURS = 4;

    /** Sigmas that are stated over ten times too large do not sharpen the test further. */
    private static final double LEAST_LEVEL = 0.01;

    /** Among about so few residuals, just fitted, the median can be far too low. */
    private static final double FEW = 15;

    private WrongPoses() {}

    /** Before any noise is known: those whose residuals are far from zero, or from the median of their neighbours. */
    static void suspect(List<Sighting> sightings) {
        int count = sightings.size();
        double[][] residuals = sightings.stream().map(Sighting::residual).toArray(double[][]::new);
        double[][] local = new double[count][6];
        for (int i = 0; i < count; i++) {
            double[] window = new double[Math.min(count - 1, 2 * NEIGHBOURS)];
            int from = Math.max(0, Math.min(i - NEIGHBOURS, count - 1 - window.length));
            for (int axis = 0; axis < 6; axis++) {
                for (int k = 0; k < window.length; k++) {
                    window[k] = residuals[from + k < i ? from + k : from + k + 1][axis];
                }
                local[i][axis] = residuals[i][axis] - Quantiles.median(Arrays.stream(window));
            }
        }
        sightings.forEach(sighting -> sighting.view().isWrong = false);
        mark(sightings, beyond(residuals, SUSPECT_MEDIANS).or(beyond(local, SUSPECT_MEDIANS)));
    }

    /** Judges each pose by what all the others predict for it, and returns how many changed sides. */
    static int review(List<BoardNoise.Solved> all) {
        int count = all.size();
        double[][] surprises = new double[count][6];
        double[] squares = new double[count];
        for (int i = 0; i < count; i++) {
            BoardNoise.Solved solved = all.get(i);
            double[] whitened = Matrix6.apply(solved.root(), solved.residual());
            for (int row = 0; row < 6; row++) {
                // Left out, a residual grows by its redundancy's inverse, and its variance by that of the prediction.
                double redundancy = solved.redundancies()[row];
                surprises[i][row] = solved.residual()[row] / redundancy;
                squares[i] += Math.pow(whitened[row] / redundancy, 2)
                        / (1 + (1 - redundancy) / (solved.weight() * redundancy));
            }
        }
        double level = Math.max(LEAST_LEVEL, Quantiles.median(Arrays.stream(squares)) / MEDIAN_CHI_SQUARED_6);
        double limit = OUTLIER_CHI_SQUARED * level * (1 + Math.pow(FEW / count, 2));
        IntPredicate wasWrong = i -> all.get(i).sighting().view().isWrong;
        // A wrong pose drags the drift, and so makes its neighbours look wrong until it is gone.
        IntPredicate isDragged = i -> IntStream.of(i - 1, i + 1)
                .anyMatch(k -> k >= 0 && k < count && !wasWrong.test(k) && squares[k] > 2 * squares[i]);
        IntPredicate isFar = i ->
                wasWrong.test(i) ? squares[i] > READMITTED_SHARE * limit : squares[i] > limit && !isDragged.test(i);
        return mark(
                all.stream().map(BoardNoise.Solved::sighting).toList(), isFar.and(beyond(surprises, ORDINARY_MEDIANS)));
    }

    private static int mark(List<Sighting> sightings, IntPredicate isWrong) {
        BitSet wrong = new BitSet();
        IntStream.range(0, sightings.size()).filter(isWrong).forEach(wrong::set);
        if (sightings.size() - wrong.cardinality() < BoardPoses.FEWEST) {
            return 0;
        }
        int changed = 0;
        for (int i = 0; i < sightings.size(); i++) {
            View view = sightings.get(i).view();
            changed += view.isWrong == wrong.get(i) ? 0 : 1;
            view.isWrong = wrong.get(i);
        }
        return changed;
    }

    private static IntPredicate beyond(double[][] vectors, double medians) {
        double shift = medians * typical(vectors, 0);
        double turn = medians * typical(vectors, 3);
        return i -> Vector3.of(vectors[i], 0).norm() > shift
                || Vector3.of(vectors[i], 3).norm() > turn;
    }

    private static double typical(double[][] vectors, int first) {
        return BoardNoise.RESOLUTION
                + Quantiles.median(Arrays.stream(vectors)
                        .mapToDouble(each -> Vector3.of(each, first).norm()));
    }
}
