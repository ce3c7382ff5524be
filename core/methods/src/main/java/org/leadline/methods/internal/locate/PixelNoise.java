package org.leadline.methods.internal.locate;

import java.util.List;
import org.leadline.geometry.internal.numeric.Quantiles;

/**
 * The corners' error in each coordinate, in pixels.
 *
 * @param typical that of all the images
 * @param stated whether the user gave it
 */
record PixelNoise(double typical, boolean stated) {
    /** Keeps exact corners from giving a singular covariance. */
    static final double LEAST = 1e-3;

    // What the other images count for in one image's sigma, in degrees of freedom.
    private static final int WEIGHT_OF_TYPICAL = 12;
    private static final double ASSUMED = 0.5;

    static PixelNoise of(List<PoseFit> fits) {
        int redundancy = fits.stream().mapToInt(PoseFit::redundancy).sum();
        double variance = fits.isEmpty() ? 0 : Quantiles.median(fits, PixelNoise::medianUnbiasedVariance);
        // A handful of corners can fit well by chance, so an assumed figure makes up what they lack.
        int lacking = Math.max(0, WEIGHT_OF_TYPICAL - redundancy);
        double blended = (redundancy * variance + lacking * ASSUMED * ASSUMED) / (redundancy + lacking);
        return new PixelNoise(Math.max(LEAST, Math.sqrt(blended)), false);
    }

    /** An image's own scatter, drawn towards the typical one the fewer corners it has. */
    double in(PoseFit fit) {
        return stated
                ? typical
                : Math.sqrt((fit.squares() + WEIGHT_OF_TYPICAL * typical * typical)
                        / (fit.redundancy() + WEIGHT_OF_TYPICAL));
    }

    // Wilson and Hilferty's approximation of the median of chi-squared.
    private static double medianUnbiasedVariance(PoseFit fit) {
        return fit.squares() / (fit.redundancy() * Math.pow(1 - 2.0 / (9 * fit.redundancy()), 3));
    }
}
