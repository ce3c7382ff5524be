package org.leadline.vision.internal;

import java.util.Arrays;
import java.util.List;
import org.leadline.geometry.internal.camera.Pixel;

/**
 * An image's SIFT features, the strongest first.
 *
 * @param descriptors {@link #LENGTH} unsigned bytes for each pixel: RootSIFT, scaled to a norm of {@link #NORM}
 */
public record Features(List<Pixel> pixels, byte[] descriptors) {
    public static final int MOST = 8000;
    public static final int LENGTH = 128;
    public static final int NORM = 512;
    private static final double LONGEST_SIDE = 1600;

    /** How many of an image's pixels, each way, become one before it is searched. */
    public static double shrink(int width, int height) {
        return Math.max(1, Math.max(width, height) / LONGEST_SIDE);
    }

    public static Features of(GreyImage image) {
        return OpenCv.recogniser().features(image, shrink(image.width(), image.height()));
    }

    /** The first so many, which keep their indices. */
    public Features strongest(int most) {
        return most >= pixels.size()
                ? this
                : new Features(pixels.subList(0, most), Arrays.copyOf(descriptors, most * LENGTH));
    }

    /** The features that are each other's clear best, as an index here, then one in the other, and so on. */
    public int[] match(Features other) {
        return OpenCv.recogniser().match(this, other);
    }
}
