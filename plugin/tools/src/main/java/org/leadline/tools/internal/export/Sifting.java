package org.leadline.tools.internal.export;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.leadline.geometry.internal.Text;
import org.leadline.products.internal.filter.SiftedPoints;
import org.leadline.tools.internal.framework.Arguments;
import org.leadline.tools.internal.framework.Option;
import org.leadline.tools.internal.report.Report;

/** The options for thinning and for strays, and what came of them. */
final class Sifting {
    private static final Option<Double> THIN =
            Option.positive("thin", "m", "Keep the first point in each cube of this side.");
    private static final Option<Boolean> STRAYS =
            Option.flag("strays", "Flag isolated points as withheld, with class 7. They stay in a cloud.");
    private static final Option<Double> CUBE = Option.positive(
            "stray-cube",
            "m",
            "The side of the cubes in which --strays counts neighbours. By default it comes from the cloud's density.");
    private static final Option<Long> NEIGHBOURS = Option.integer(
            "stray-neighbours",
            1,
            1000,
            "A stray has fewer other points than this in its cube and the 26 around it.",
            "3");
    static final List<Option<?>> OPTIONS = List.of(THIN, STRAYS, CUBE, NEIGHBOURS);

    private static final double MANY_STRAYS = 0.02;

    private Sifting() {}

    /** Null where neither is wanted. */
    static SiftedPoints.@Nullable Request read(Arguments arguments) {
        boolean strays = arguments.get(STRAYS) || arguments.has(CUBE) || arguments.has(NEIGHBOURS);
        int neighbours = strays ? arguments.get(NEIGHBOURS).intValue() : 0;
        return strays || arguments.has(THIN)
                ? new SiftedPoints.Request(arguments.orElse(THIN, 0.0), neighbours, arguments.orElse(CUBE, 0.0))
                : null;
    }

    static void describe(SiftedPoints points, Report report) {
        long strays = points.strays();
        if (points.request.neighbours() > 0) {
            report.figure("strays", strays);
            report.figure("stray_cube", points.strayCube());
            report.say(Text.count(strays, "stray point") + " flagged as withheld, with class 7, judged in cubes of "
                    + Text.trimmed(points.strayCube(), 6) + " m");
            if ((double) strays > MANY_STRAYS * (double) points.judged()) {
                report.warn(Text.fixed(100.0 * (double) strays / (double) points.judged(), 1) + "% of the points were"
                        + " flagged as strays. If sparse parts of the surface are among them, give a larger"
                        + " --stray-cube.");
            }
        }
        if (points.request.thinning() > 0) {
            report.figure("thinned", points.thinned());
            report.say(Text.count(points.thinned(), "point") + " left out by thinning to "
                    + Text.trimmed(points.request.thinning(), 6) + " m");
        }
    }
}
