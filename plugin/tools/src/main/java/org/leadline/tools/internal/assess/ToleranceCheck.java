package org.leadline.tools.internal.assess;

import java.util.Objects;
import org.leadline.formats.internal.cloud.Attribute;
import org.leadline.formats.internal.cloud.CloudFrame;
import org.leadline.formats.internal.cloud.RecordLayout;
import org.leadline.geometry.Geodetic;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.internal.Text;
import org.leadline.methods.internal.assess.CloudSample;
import org.leadline.methods.internal.assess.Tolerance;
import org.leadline.tools.internal.framework.Arguments;
import org.leadline.tools.internal.framework.Option;
import org.leadline.tools.internal.output.PointSigmas;
import org.leadline.tools.internal.report.Previews;
import org.leadline.tools.internal.report.Report;

/** The share of a cloud's points whose uncertainty meets an IHO order, or the user's own tolerance. */
final class ToleranceCheck {
    static final Option<String> ORDER = Option.choice(
            "order",
            "Give the share of the points, or of the checkpoints, that meet this order of IHO S-44.",
            "exclusive",
            "special",
            "1a",
            "1b",
            "2");
    static final Option<Tolerance> OWN = Option.text(
                    "tolerance",
                    "HORIZONTAL,VERTICAL",
                    "The same for a tolerance of your own, at 95 % confidence.",
                    ToleranceCheck::parse)
            .in("m");

    private final Report report;
    private final String limit;
    private final CloudFrame frame;
    private final Tolerance tolerance;
    private long total;
    private long withoutHorizontal;
    private long withoutVertical;
    private long withoutSigmas;
    private long horizontal;
    private long vertical;
    private long both;

    ToleranceCheck(Arguments arguments, CloudFrame frame, Report report) {
        limit = arguments.has(ORDER) ? "IHO S-44 order " + arguments.get(ORDER) : "the tolerance";
        this.report = report;
        this.frame = frame;
        tolerance = arguments.has(ORDER)
                ? Objects.requireNonNull(Tolerance.IHO_ORDERS.get(arguments.get(ORDER)))
                : arguments.get(OWN);
    }

    static boolean isWanted(Arguments arguments) {
        return arguments.has(ORDER) || arguments.has(OWN);
    }

    void ofPoints(GroundCloud cloud) {
        RecordLayout layout = cloud.headers().get(0).layout();
        Attribute across = layout.find(PointSigmas.HORIZONTAL);
        Attribute upright = layout.find(PointSigmas.VERTICAL);
        if (across == null || upright == null) {
            throw new LeadlineException(cloud.name() + " has no " + PointSigmas.HORIZONTAL + " and "
                    + PointSigmas.VERTICAL + ". Make it with georeference --uncertainty, or give --checkpoints.");
        }
        CloudSample sample = Previews.newSample();
        cloud.forEach("checking the points", batch -> {
            for (int i = 0; i < batch.size; i++) {
                double error = Tolerance.SIGMAS_AT_95 * upright.get(batch.records, i * batch.recordLength);
                double sideways = Tolerance.SIGMAS_AT_95 * across.get(batch.records, i * batch.recordLength);
                // A merge with a cloud that has no sigmas leaves zeros.
                if (sideways + error > 0) {
                    add(sideways, error, batch.z[i]);
                } else {
                    total++;
                    withoutSigmas++;
                }
                // A sample keeps no attributes, so the value takes the time's place.
                batch.time[i] = error;
            }
            sample.add(batch);
        });
        if (total == 0) {
            throw new LeadlineException(cloud.name() + " holds no points. Check that it is the right file.");
        }
        say("point");
        report.say("This rests on the sigmas that georeference was given; any that it lacked count as zero.");
        if (withoutSigmas > 0) {
            report.warn(cloud.name() + " has " + Text.count(withoutSigmas, "point")
                    + " without sigmas, counted as outside. Georeference them with --uncertainty.");
        }
        report.show(() -> Previews.of(sample, frame)
                .measured("Vertical uncertainty at 95 %", i -> sample.points().time[i])
                .subList(0, 2));
    }

    /** An error that was not measured is NaN, and counts neither way. */
    void add(double horizontalError, double verticalError, double z) {
        Geodetic origin = frame.origin();
        double depth = (frame.axes() == CloudFrame.Axes.NED ? z : -z) - (origin == null ? 0 : origin.height());
        boolean across = !Double.isNaN(horizontalError) && tolerance.allowsHorizontal(horizontalError, depth);
        boolean upright = !Double.isNaN(verticalError) && tolerance.allowsVertical(verticalError, depth);
        total++;
        horizontal += across ? 1 : 0;
        vertical += upright ? 1 : 0;
        withoutHorizontal += Double.isNaN(horizontalError) ? 1 : 0;
        withoutVertical += Double.isNaN(verticalError) ? 1 : 0;
        both += (across || Double.isNaN(horizontalError)) && (upright || Double.isNaN(verticalError)) ? 1 : 0;
    }

    void say(String noun) {
        report.figure("share_within_tolerance", (double) both / total);
        report.figure("share_within_horizontal", (double) horizontal / (total - withoutHorizontal));
        report.figure("share_within_vertical", (double) vertical / (total - withoutVertical));
        report.figure("outside_tolerance", total - both);

        report.say(percent(both, total) + " of " + Text.count(total, noun) + " meet " + limit
                + (withoutHorizontal + withoutVertical > 0 ? ", as far as they show" : "") + ": "
                + percent(horizontal, total - withoutHorizontal) + " horizontally, "
                + percent(vertical, total - withoutVertical) + " vertically");
        if (both < total) {
            report.warn(Text.count(total - both, noun) + " outside " + limit + ".");
        }
    }

    // Rounded down, so that 100 % means all.
    private static String percent(long count, long of) {
        return of == 0 ? "unknown" : Text.fixed(Math.floor(10_000.0 * count / of) / 100, 2) + " %";
    }

    private static Tolerance parse(String text) {
        double[] metres = Option.parseNumbers(text, 2);
        if (metres[0] <= 0 || metres[1] <= 0) {
            throw new IllegalArgumentException("two lengths above zero");
        }
        return new Tolerance(metres[0], 0, metres[1], 0);
    }
}
