package org.leadline.adjust.internal.quality;

import java.util.Arrays;
import org.leadline.adjust.internal.trajectory.ConstantErrors;
import org.leadline.adjust.internal.trajectory.Knots;
import org.leadline.adjust.internal.trajectory.Trajectory;
import org.leadline.geometry.PoseSigma;
import org.leadline.geometry.Vector3;

/** The uncertainty of a corrected track: that at its knots with the constant errors', and linear between them. */
public final class TrackSigmas {
    private final Knots knots;
    private final double[][] sigmas;

    public TrackSigmas(Trajectory trajectory, Precision precision) {
        knots = trajectory.knots();
        sigmas = new double[knots.count()][];
        ConstantErrors constants = trajectory.constants();
        for (int k = 0; k < sigmas.length; k++) {
            double[][] jacobian = constants.jacobian(
                    knots.time(k), trajectory.logged().pose(knots.sample(k)), knots.at(knots.time(k)));
            sigmas[k] = Arrays.stream(precision.variances(knots.blocks().get(k), constants.parameters(), jacobian))
                    .map(Math::sqrt)
                    .toArray();
        }
    }

    public PoseSigma at(double time) {
        int interval = knots.interval(time);
        return of(sigmas[interval]).interpolate(of(sigmas[interval + 1]), knots.fraction(interval, time));
    }

    private static PoseSigma of(double[] six) {
        double tilt = Math.hypot(six[3], six[4]) / Math.sqrt(2);
        return new PoseSigma(Vector3.of(six, 0), new Vector3(tilt, tilt, six[5]));
    }
}
