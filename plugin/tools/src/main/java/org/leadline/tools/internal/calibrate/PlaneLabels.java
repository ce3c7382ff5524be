package org.leadline.tools.internal.calibrate;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.internal.PointBatch;
import org.leadline.geometry.internal.Text;
import org.leadline.methods.internal.planes.Segmentation;
import org.leadline.tools.internal.framework.Arguments;
import org.leadline.tools.internal.framework.Option;
import org.leadline.tools.internal.input.CloudInput;
import org.leadline.tools.internal.input.ScanSample;
import org.leadline.tools.internal.input.ScanTimes;

/**
 * A sample of the scans, with the user's own planes if there are any.
 *
 * @param numbers each point's plane from zero, or -1; null where the planes are to be found
 * @param names the attribute's value for each number
 */
record PlaneLabels(PointBatch points, int @Nullable [] numbers, double[] names) {
    static final Option<String> LABELS = Option.text(
            "labels",
            "ATTRIBUTE",
            "The scans' attribute that numbers your own planes; negative or NaN for none. By default planes are found.",
            text -> text);

    /** Beyond so many points the navigation sets the limit, and not the scanner's noise. */
    private static final int MOST_POINTS = 250_000;

    /** Bytes, where each point has a time of its own. */
    private static final int HEAP_PER_POINT = 1200;

    /** An attribute with more values is a measurement, and no label. */
    private static final int MOST_LABELS = 500;

    /** As many points as an adjustment of planes needs, and the heap allows. */
    static PlaneLabels read(Arguments arguments, CloudInput scans, ScanTimes times) {
        int limit = (int) Math.min(MOST_POINTS, Runtime.getRuntime().maxMemory() / HEAP_PER_POINT);
        if (!arguments.has(LABELS)) {
            return new PlaneLabels(ScanSample.labels(times, limit, "").points(), null, new double[0]);
        }
        String attribute = asStored(arguments.get(LABELS), scans);
        ScanSample.Labelled sample = ScanSample.labels(times, limit, attribute);
        double[] names = distinct(sample.labels(), attribute, scans);
        return new PlaneLabels(sample.points(), numbered(sample.labels(), names), names);
    }

    /** What the user calls the plane with this number. */
    String name(int number) {
        return numbers == null ? Integer.toString(number) : Text.trimmed(names[number], 6);
    }

    /** CloudCompare saves "Original cloud index" with spaces or underscores, and in PLY after "scalar_". */
    private static String asStored(String typed, CloudInput scans) {
        List<String> names = scans.headers().get(0).layout().names();
        Stream<String> alike = names.stream().filter(name -> bare(name).equals(bare(typed)));
        return Stream.concat(names.stream().filter(typed::equalsIgnoreCase), alike)
                .findFirst()
                .orElse(typed);
    }

    private static String bare(String name) {
        return name.toLowerCase(Locale.ROOT).replaceFirst("^scalar_(?=.)", "").replace(' ', '_');
    }

    private static double[] distinct(double[] labels, String attribute, CloudInput scans) {
        DoubleStream onPlanes = Arrays.stream(labels).filter(label -> label >= 0);
        double[] names = onPlanes.map(Math::abs).distinct().sorted().toArray();
        if (names.length > MOST_LABELS) {
            throw new LeadlineException(attribute + " takes more than " + MOST_LABELS + " values in " + scans.name()
                    + ". Name an attribute that has one value for each plane, or leave --labels out.");
        }
        return names;
    }

    private static int[] numbered(double[] labels, double[] names) {
        return Arrays.stream(labels)
                .mapToInt(label -> label >= 0 ? Arrays.binarySearch(names, Math.abs(label)) : Segmentation.NONE)
                .toArray();
    }
}
