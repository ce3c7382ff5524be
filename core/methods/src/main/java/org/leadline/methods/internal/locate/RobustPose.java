package org.leadline.methods.internal.locate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.leadline.geometry.Pose;
import org.leadline.geometry.internal.camera.Lens;
import org.leadline.geometry.internal.numeric.Quantiles;
import org.leadline.solver.internal.Loss;

/** One image's best pose, without the corners that disagree with the rest. */
final class RobustPose {
    // With fewer, any half of the corners fits a pose nearly exactly, and cannot outvote the rest.
    private static final int FEWEST_TO_VOTE = 7;
    private static final double MEDIAN_RESIDUAL_PER_SIGMA = 1.1774;
    // Gaussian errors go beyond this once in 25,000 corners.
    private static final double WRONG_SIGMAS = 4.5;
    private static final int MAX_ROUNDS = 10;

    private RobustPose() {}

    /** A fit to all the corners in which wrong ones have no say; null where there is not even a first guess. */
    static @Nullable PoseFit search(Lens lens, List<Match> matches) {
        List<PoseFit> fits = new ArrayList<>();
        for (Pose start : PlanarStarts.of(lens, matches)) {
            fits.add(descend(new PoseFit(lens, matches, start)));
        }
        if (fits.isEmpty()) {
            return null;
        }
        PoseFit best = best(fits);
        // Wrong corners can spoil both starts; the mirror image of a robust fit is free of them.
        Pose mirrored = PlanarStarts.mirrored(best.boardFromCamera(), Match.centre(matches));
        return best(List.of(best, descend(new PoseFit(lens, matches, mirrored))));
    }

    /** Least squares on the corners that agree with {@link #search}'s fit, whose noise is at least {@code leastSigma}. */
    static PoseFit trim(PoseFit rough, double leastSigma) {
        PoseFit fit = rough;
        double sigma = sigma(rough);
        for (int round = 0; round < MAX_ROUNDS; round++) {
            double limit = WRONG_SIGMAS * Math.max(leastSigma, sigma);
            Pose cameraFromBoard = fit.boardFromCamera().inverse();
            List<Match> kept = rough.matches().stream()
                    .filter(match -> match.residual(rough.lens(), cameraFromBoard) <= limit)
                    .toList();
            if (rough.matches().size() < FEWEST_TO_VOTE || kept.size() < FEWEST_TO_VOTE - 1 || Match.inLine(kept)) {
                kept = rough.matches();
            }
            if (round > 0 && kept.equals(fit.matches())) {
                break;
            }
            fit = PoseFit.leastSquares(rough.lens(), kept, fit.boardFromCamera());
            sigma = Math.sqrt(fit.squares() / fit.redundancy());
        }
        return fit;
    }

    private static PoseFit descend(PoseFit start) {
        if (start.matches().size() < FEWEST_TO_VOTE) {
            return PoseFit.leastSquares(start.lens(), start.matches(), start.boardFromCamera());
        }
        PoseFit fit = start;
        double before = Double.POSITIVE_INFINITY;
        for (int round = 0; round < MAX_ROUNDS && sigma(fit) < 0.8 * before; round++) {
            before = sigma(fit);
            fit = fit.robust(2 * before);
        }
        return fit;
    }

    private static PoseFit best(List<PoseFit> fits) {
        Loss loss = new Loss.Cauchy(
                3 * fits.stream().mapToDouble(RobustPose::sigma).min().orElseThrow());
        return Collections.min(
                fits,
                Comparator.comparingDouble(fit -> fit.residuals()
                        .map(residual -> loss.cost(residual * residual))
                        .sum()));
    }

    private static double sigma(PoseFit fit) {
        double absorbed = Math.sqrt(2.0 * fit.matches().size() / fit.redundancy());
        return Math.max(PixelNoise.LEAST, absorbed * Quantiles.median(fit.residuals()) / MEDIAN_RESIDUAL_PER_SIGMA);
    }
}
