package org.leadline.tools.internal.report;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.leadline.geometry.internal.Text;

/** Numbers as summaries and JSON have them. */
public final class Figures {
    private Figures() {}

    public static List<Double> list(double... values) {
        return Arrays.stream(values).boxed().toList();
    }

    public static List<Double> rounded(int decimals, double... values) {
        return Arrays.stream(values)
                .mapToObj(value -> Text.round(value, decimals))
                .toList();
    }

    /** Between commas. */
    public static String fixed(int decimals, double... values) {
        return Arrays.stream(values)
                .mapToObj(value -> Text.fixed(value, decimals))
                .collect(Collectors.joining(", "));
    }

    /** NaN where there are no values. */
    public static double rms(DoubleStream values) {
        return Math.sqrt(values.map(value -> value * value).average().orElse(Double.NaN));
    }

    public static String millimetres(double metres, int decimals) {
        return Text.fixed(1000 * metres, decimals) + " mm";
    }
}
