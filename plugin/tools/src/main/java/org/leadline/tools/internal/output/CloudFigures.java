package org.leadline.tools.internal.output;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.leadline.formats.internal.cloud.CloudFrame;
import org.leadline.geometry.internal.Extent;
import org.leadline.geometry.internal.Text;
import org.leadline.tools.internal.report.Report;

/** The figures that describe a cloud, under the same keys in every tool. */
public final class CloudFigures {
    private CloudFigures() {}

    public static void add(Report report, Extent extent, CloudFrame frame, boolean hasTime) {
        report.figure("points", extent.count());
        addExtent(report, extent, frame, hasTime);
    }

    public static void addExtent(Report report, Extent extent, CloudFrame frame, boolean hasTime) {
        if (extent.count() > 0) {
            report.figure("min", corner(extent::min));
            report.figure("max", corner(extent::max));
        }
        if (extent.count() > 0 && hasTime) {
            report.figure("time_min", extent.startTime());
            report.figure("time_max", extent.endTime());
        }
        frame.figures().forEach(report::figure);
    }

    // Rounded far below any step, to shed the noise of scaling integers.
    private static List<Double> corner(IntToDoubleFunction coordinate) {
        return IntStream.range(0, 3)
                .mapToDouble(coordinate)
                .mapToObj(value -> Text.round(value, Math.abs(value) < 1000 ? 11 : 8))
                .toList();
    }
}
