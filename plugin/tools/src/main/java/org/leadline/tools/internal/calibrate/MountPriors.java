package org.leadline.tools.internal.calibrate;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.leadline.tools.internal.framework.Arguments;
import org.leadline.tools.internal.framework.BadRequest;
import org.leadline.tools.internal.framework.Option;
import org.leadline.tools.internal.report.Figures;

/** The parameters that say how well a calibration's first guess is known. */
final class MountPriors {
    private static final Option<List<Double>> TRANSLATION = sigmas(
                    "prior-translation",
                    "One sigma of the first guess's lever arm: one number, or one for each body axis.")
            .in("m");
    private static final Option<List<Double>> ROTATION = sigmas(
                    "prior-rotation",
                    "One sigma of the first guess's rotation: one number, or one about each body axis.")
            .in("deg");
    private static final Option<Double> TIME =
            Option.positive("prior-time", "s", "One sigma of the first guess's time offset.");

    static final List<Option<?>> OPTIONS = List.of(TRANSLATION, ROTATION, TIME);

    private MountPriors() {}

    /** In metres, radians and seconds, in the order of a mount's sigmas; infinite where there is no prior. */
    static double[] read(Arguments arguments, boolean hasGuess) {
        if (!hasGuess && OPTIONS.stream().anyMatch(arguments::has)) {
            throw new BadRequest("a prior says how well the first guess is known. Give that guess with --mount.");
        }
        double[] sigmas = new double[7];
        Arrays.fill(sigmas, Double.POSITIVE_INFINITY);
        for (int axis = 0; axis < 3; axis++) {
            if (arguments.has(TRANSLATION)) {
                sigmas[axis] = arguments.get(TRANSLATION).get(axis);
            }
            if (arguments.has(ROTATION)) {
                sigmas[3 + axis] = Math.toRadians(arguments.get(ROTATION).get(axis));
            }
        }
        if (arguments.has(TIME)) {
            sigmas[6] = arguments.get(TIME);
        }
        return sigmas;
    }

    private static Option<List<Double>> sigmas(String name, String description) {
        return Option.text(name, "SIGMA[,SIGMA,SIGMA]", description, text -> {
            double[] given = Option.parseNumbers(text, text.contains(",") ? 3 : 1);
            if (Arrays.stream(given).anyMatch(sigma -> sigma < 1e-9)) {
                throw new IllegalArgumentException("above zero");
            }
            return given.length == 1 ? Collections.nCopies(3, given[0]) : Figures.list(given);
        });
    }
}
