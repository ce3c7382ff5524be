package org.leadline.geometry.internal.numeric;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** Medians, quantiles and the robust scale. Each is NaN for no values. */
public final class Quantiles {
    /** One over the upper quartile of the standard normal distribution. */
    private static final double SIGMA_PER_MAD = 1.4826;

    private Quantiles() {}

    /** Of an even count, the mean of the middle two. NaN ranks last. */
    public static double median(DoubleStream values) {
        double[] sorted = sorted(values);
        return sorted.length == 0 ? Double.NaN : (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    public static <T> double median(List<T> items, ToDoubleFunction<T> value) {
        return median(items.stream().mapToDouble(value));
    }

    /** The value of rank {@code share (n - 1)}, rounded down: at 0.5, the lower median. NaN is left out. */
    public static double lower(DoubleStream values, double share) {
        double[] sorted = sorted(values.filter(value -> !Double.isNaN(value)));
        return sorted.length == 0 ? Double.NaN : sorted[(int) (share * (sorted.length - 1))];
    }

    public static double lowerMedian(DoubleStream values) {
        return lower(values, 0.5);
    }

    public static <T> double lowerMedian(List<T> items, ToDoubleFunction<T> value) {
        return lowerMedian(items.stream().mapToDouble(value));
    }

    /** The value of rank {@code share n}, for a share below one: at 0.5, the upper median. NaN ranks last. */
    public static double upper(DoubleStream values, double share) {
        double[] sorted = sorted(values);
        return sorted.length == 0 ? Double.NaN : sorted[(int) (share * sorted.length)];
    }

    /** The standard deviation of a Gaussian that has this median absolute deviation (MAD). */
    public static double robustSigma(double mad) {
        return SIGMA_PER_MAD * mad;
    }

    private static double[] sorted(DoubleStream values) {
        double[] sorted = values.toArray();
        Arrays.sort(sorted);
        return sorted;
    }
}
