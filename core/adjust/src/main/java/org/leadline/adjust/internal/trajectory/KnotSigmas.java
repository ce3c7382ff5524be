package org.leadline.adjust.internal.trajectory;

import java.util.Arrays;
import org.leadline.geometry.PoseSigma;
import org.leadline.geometry.Vector3;
import org.leadline.solver.internal.Block;
import org.leadline.solver.internal.Covariance;

/** The uncertainty of a corrected track: that of its knots, and linear between them. */
public final class KnotSigmas {
    private final Knots knots;
    private final double[][] sigmas;

    public KnotSigmas(Knots knots, Covariance covariance) {
        this.knots = knots;
        sigmas = new double[knots.count()][Knots.SIZE];
        for (int k = 0; k < sigmas.length; k++) {
            Block block = knots.blocks().get(k);
            double[][] own = covariance.between(block, block);
            Arrays.setAll(sigmas[k], c -> Math.sqrt(Math.max(0, own[c][c])));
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
