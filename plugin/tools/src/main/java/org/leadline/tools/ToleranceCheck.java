package org.leadline.tools;

import java.util.Objects;
import org.leadline.formats.internal.cloud.Attribute;
import org.leadline.formats.internal.cloud.CloudFrame;
import org.leadline.formats.internal.cloud.RecordLayout;
import org.leadline.geometry.Geodetic;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.internal.Text;
import org.leadline.methods.internal.assess.CloudSample;
import org.leadline.methods.internal.assess.Tolerance;

/** The share of a cloud's points whose uncertainty meets an IHO order, or the user's own tolerance. */
final class ToleranceCheck {
    static final Parameter<String> ORDER = Parameter.choice(
            "order",
            "Give the share of the points, or of the checkpoints, that meet this order of IHO S-44.",
            "exclusive",
            "special",
            "1a",
            "1b",
            "2");
    static final Parameter<Tolerance> OWN = Parameter.text(
                    "tolerance",
                    "HORIZONTAL,VERTICAL",
                    "The same for a tolerance of your own, at 95 % confidence.",
                    ToleranceCheck::parse)
            .in("m");

    private final Run run;
    private final CloudFrame frame;
    private final Tolerance tolerance;
    private long total;
    private long horizontal;
    private long vertical;
    private long both;

    ToleranceCheck(Run run, CloudFrame frame) {
        this.run = run;
        this.frame = frame;
        tolerance = run.has(ORDER) ? Objects.requireNonNull(Tolerance.IHO_ORDERS.get(run.get(ORDER))) : run.get(OWN);
    }

    static boolean isWanted(Run run) {
        return run.has(ORDER) || run.has(OWN);
    }

    void ofPoints(CloudInput cloud) {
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
                add(Tolerance.SIGMAS_AT_95 * across.get(batch.records, i * batch.recordLength), error, batch.z[i]);
                // A sample keeps no attributes, so the value takes the time's place.
                batch.time[i] = error;
            }
            sample.add(batch);
        });
        if (total == 0) {
            throw new LeadlineException(cloud.name() + " holds no points. Check that it is the right file.");
        }
        say("point");
        run.show(() -> Previews.of(sample, frame)
                .measured("Vertical uncertainty at 95 %", i -> sample.points().time[i])
                .subList(0, 2));
    }

    void add(double horizontalError, double verticalError, double z) {
        Geodetic origin = frame.origin();
        double depth = (frame.axes() == CloudFrame.Axes.NED ? z : -z) - (origin == null ? 0 : origin.height());
        boolean across = tolerance.allowsHorizontal(horizontalError, depth);
        boolean upright = tolerance.allowsVertical(verticalError, depth);
        total++;
        horizontal += across ? 1 : 0;
        vertical += upright ? 1 : 0;
        both += across && upright ? 1 : 0;
    }

    void say(String noun) {
        run.figure("share_within_tolerance", (double) both / total);
        run.figure("share_within_horizontal", (double) horizontal / total);
        run.figure("share_within_vertical", (double) vertical / total);
        run.figure("outside_tolerance", total - both);
        run.say(percent(both) + " of " + Text.count(total, noun) + " meet "
                + (run.has(ORDER) ? "IHO S-44 order " + run.get(ORDER) : "the tolerance") + ": " + percent(horizontal)
                + " horizontally, " + percent(vertical) + " vertically");
    }

    // Rounded down, so that 100 % means all.
    private String percent(long count) {
        return Text.fixed(Math.floor(10_000.0 * count / total) / 100, 2) + " %";
    }

    private static Tolerance parse(String text) {
        double[] metres = Parameter.parseNumbers(text, 2);
        if (metres[0] <= 0 || metres[1] <= 0) {
            throw new IllegalArgumentException("two lengths above zero");
        }
        return new Tolerance(metres[0], 0, metres[1], 0);
    }
}
