package org.leadline.methods.internal.calibrate.pairs;

import java.util.List;
import java.util.stream.IntStream;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Pose;
import org.leadline.geometry.internal.Remedy;
import org.leadline.geometry.internal.Text;
import org.leadline.geometry.internal.Vectors;
import org.leadline.geometry.internal.numeric.Quantiles;

/** How far the camera typically is from one of its poses, in metres and radians: the yardstick for residuals. */
public record Motion(double travel, double turn) {
    // Metres. Drift leaves less than this over a board run; a wrong unit leaves more.
    private static final double GROSS_RESIDUAL = 0.5;

    // Half of the least error that leaves a third of the travel, which is what is taken for a wrong unit.
    private static final double LEAST_STEP_ERROR = 1 / 6.0;

    public static Motion of(List<PosePair> pairs) {
        Pose middle = pairs.get(pairs.size() / 2).boardFromCamera();
        return new Motion(
                Quantiles.median(pairs, pair -> Vectors.distance(pair.cameraPosition(), middle.translation())),
                Quantiles.median(pairs, pair -> pair.cameraAttitude().angleTo(middle.rotation())));
    }

    /** The smaller of the shares in position and in attitude, since a vehicle may move in only one of them. */
    public double share(double residual, double turnResidual) {
        return Math.min(
                1, Math.min(residual / (travel + Alignment.RESOLUTION), turnResidual / (turn + Alignment.RESOLUTION)));
    }

    public double unexplained(List<PosePair> pairs, Alignment alignment) {
        double residual = alignment.positionScatter(pairs);
        double turnResidual = alignment.rotationScatter(pairs);
        double stated = 3
                * Quantiles.median(
                        pairs, pair -> pair.navigationSigma().position().norm());
        boolean withinSigmas = residual < stated;
        if (!withinSigmas
                && residual > Math.max(GROSS_RESIDUAL, travel / 3)
                && turnResidual < turn / 10
                && growsWithEachStep(pairs, alignment)) {
            throw new LeadlineException("the attitudes agree, but the positions differ by " + Text.fixed(residual, 1)
                    + " m where the camera travels " + Text.fixed(travel, 1) + " m. Check that both files are in"
                    + " metres, or name the unit as in x_mm, and check the size of the board's squares. For monocular"
                    + " poses, " + Remedy.UNKNOWN_SCALE.words() + ".");
        }
        return share(residual, turnResidual);
    }

    /** A wrong unit spoils every step in proportion to its length. A current builds up as much, but slowly. */
    private static boolean growsWithEachStep(List<PosePair> pairs, Alignment alignment) {
        List<Integer> steps = IntStream.range(1, pairs.size()).boxed().toList();
        double change = Quantiles.median(
                steps,
                i -> Vectors.distance(
                        alignment.positionResidual(pairs.get(i)), alignment.positionResidual(pairs.get(i - 1))));
        double length = Quantiles.median(
                steps,
                i -> Vectors.distance(
                        pairs.get(i).cameraPosition(), pairs.get(i - 1).cameraPosition()));
        return change > LEAST_STEP_ERROR * length;
    }
}
