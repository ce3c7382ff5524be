package org.leadline.adjust.internal.observe.plane;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.leadline.geometry.internal.numeric.Quantiles;

/**
 * The points' noise: a sigma for each plane, of which one share of the variance lies along the beam and the rest in any
 * direction. Across a plane, {@code variance = sigma^2 (1 - alongBeam + alongBeam incidence^2)}.
 */
record PlaneNoise(double[] sigmas, double alongBeam) {
    /** Each halves the sigma of a grazing beam, or nearly. Finer steps would not change a result. */
    private static final double[] SHARES_ALONG_BEAM = {0, 0.5, 0.75, 0.9, 0.96};

    /** Enough for each sigma to a hundredth or two. */
    private static final int ENOUGH_POINTS = 16_000;

    /** And for a small plane's to a tenth. */
    private static final int ENOUGH_OF_PLANE = 150;

    /** Of the range. Files are rounded to about this, and less would spoil the normal equations' condition. */
    static final double LEAST_SHARE_OF_RANGE = 1e-5;

    /** A point's distance from its plane, and the cosine of its beam's angle to the normal. */
    record Residual(int plane, double metres, double incidence) {}

    /** The labelled points that are enough to show the noise. */
    static int[] sample(int[] labels, int planes) {
        int[] sizes = new int[planes];
        Arrays.stream(labels).filter(label -> label >= 0).forEach(label -> sizes[label]++);
        double share = ENOUGH_POINTS / (double) Arrays.stream(sizes).sum();
        SplittableRandom random = new SplittableRandom(4);
        return IntStream.range(0, labels.length)
                .filter(i -> labels[i] >= 0
                        && random.nextDouble() < Math.max(share, ENOUGH_OF_PLANE / (double) sizes[labels[i]]))
                .toArray();
    }

    /** By the likelihood of a Laplace distribution, which a few strays do not sway. */
    static double likeliestAlongBeam(List<Residual> residuals) {
        double best = 0;
        double least = Double.POSITIVE_INFINITY;
        for (double share : SHARES_ALONG_BEAM) {
            double sizes = 0;
            double logScales = 0;
            for (Residual residual : residuals) {
                double scale = Math.sqrt(showing(share, residual.incidence));
                sizes += Math.abs(residual.metres) / scale;
                logScales += Math.log(scale);
            }
            double cost = residuals.size() * Math.log(sizes) + logScales;
            best = cost < least ? share : best;
            least = Math.min(least, cost);
        }
        return best;
    }

    /** By medians. No plane counts as better than the usual one, or a small one that is thin by chance would rule. */
    static PlaneNoise of(List<Residual> residuals, int planes, double alongBeam, double range) {
        ToDoubleFunction<Residual> size =
                residual -> Math.abs(residual.metres) / Math.sqrt(showing(alongBeam, residual.incidence));
        double usual = Math.max(LEAST_SHARE_OF_RANGE * range, Quantiles.median(residuals, size));
        double[] sigmas = new double[planes];
        residuals.stream()
                .collect(Collectors.groupingBy(Residual::plane))
                .forEach((plane, own) ->
                        sigmas[plane] = Quantiles.robustSigma(Math.max(usual, Quantiles.median(own, size))));
        return new PlaneNoise(sigmas, alongBeam);
    }

    /** The share of the variance that shows across a plane. */
    static double showing(double alongBeam, double incidence) {
        return 1 - alongBeam * (1 - incidence * incidence);
    }
}
