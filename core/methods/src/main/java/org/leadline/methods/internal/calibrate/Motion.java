package org.leadline.methods.internal.calibrate;

import java.util.List;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Pose;
import org.leadline.geometry.internal.Remedy;
import org.leadline.geometry.internal.Text;
import org.leadline.geometry.internal.numeric.Quantiles;

/** How far the camera typically is from one of its poses, in metres and radians: the yardstick for misses. */
record Motion(double travel, double turn) {
    // Metres. Drift leaves less than this over a board run; a wrong unit leaves more.
    private static final double GROSS_MISS = 0.5;

    static Motion of(List<PosePair> pairs) {
        Pose middle = pairs.get(pairs.size() / 2).boardFromCamera();
        return new Motion(
                Quantiles.median(
                        pairs,
                        pair -> pair.boardFromCamera()
                                .translation()
                                .minus(middle.translation())
                                .norm()),
                Quantiles.median(
                        pairs, pair -> pair.boardFromCamera().rotation().angleTo(middle.rotation())));
    }

    /** The smaller of the shares in position and in attitude, since a vehicle may move in only one of them. */
    double share(double miss, double turnMiss) {
        return Math.min(1, Math.min(miss / (travel + Alignment.RESOLUTION), turnMiss / (turn + Alignment.RESOLUTION)));
    }

    double unexplained(List<PosePair> pairs, Alignment alignment) {
        double miss = alignment.positionScatter(pairs);
        double turnMiss = alignment.rotationScatter(pairs);
        double stated = 3
                * Quantiles.median(
                        pairs, pair -> pair.navigationSigma().position().norm());
        boolean withinSigmas = miss < stated;
        if (!withinSigmas && miss > Math.max(GROSS_MISS, travel / 3) && turnMiss < turn / 10) {
            throw new LeadlineException("the attitudes agree, but the positions miss by " + Text.fixed(miss, 1)
                    + " m where the camera travels " + Text.fixed(travel, 1)
                    + " m."
                    + " Check that both files are in metres, or name the unit as in x_mm,"
                    + " and check the size of the board's squares."
                    + " For monocular poses, " + Remedy.UNKNOWN_SCALE.words() + ".");
        }
        return share(miss, turnMiss);
    }
}
