package org.leadline.methods.internal.calibrate;

import java.util.Arrays;
import org.leadline.adjust.internal.parameter.Quantity;
import org.leadline.adjust.internal.quality.Judge;
import org.leadline.adjust.internal.quality.Quality;
import org.leadline.geometry.internal.MountEstimate;
import org.leadline.geometry.internal.Remedy;
import org.leadline.geometry.internal.Text;
import org.leadline.geometry.internal.Vectors;
import org.leadline.geometry.internal.Verdict;
import org.leadline.methods.internal.calibrate.pairs.Motion;

/** What a calibration from poses adds to its verdict. */
final class PoseFindings {
    // Of the camera's motion. Tracks of one rigid body leave a few hundredths, and unrelated ones a quarter or more.
    private static final double FAIR_SHARE = 0.04;
    private static final double POOR_SHARE = 0.1;

    // A pose from a board is good to a centimetre or two even at several metres.
    private static final double FAIR_METRES = 0.03;
    private static final double POOR_METRES = 0.1;

    // The medians that find wrong poses fail as their share nears a half.
    private static final double FAIR_REJECTED = 0.2;
    private static final double POOR_REJECTED = 0.35;

    /** Fewer leave their noise uncertain by more than a third. */
    private static final int FEW_POSES = 10;

    /** Three sigmas of a board that was printed with care. */
    private static final double LEAST_SCALE_ERROR = 3 * Quantity.BOARD_SCALE.usualSigma();

    // Chance never gives four sigmas; a sigma that was optimistic by half never gives eight.
    private static final double FAIR_SIGMAS = 4;
    private static final double POOR_SIGMAS = 8;

    private PoseFindings() {}

    static void ofFit(Judge judge, HeldOut heldOut, Motion motion, int used, int rejected) {
        double share = motion.share(heldOut.position(), heldOut.rotation());
        String ofMotion = "held-out poses have a residual of " + Math.round(100 * share) + " % of the camera's motion";
        judge.weigh(share, FAIR_SHARE, POOR_SHARE, ofMotion);
        String inMillimetres = "held-out poses have a residual of " + Text.fixed(1000 * heldOut.position(), 0) + " mm";
        judge.weigh(heldOut.position(), FAIR_METRES, POOR_METRES, inMillimetres);
        String disagreement = rejected + " of " + (used + rejected) + " camera poses disagree with the rest";
        judge.weigh((double) rejected / (used + rejected), FAIR_REJECTED, POOR_REJECTED, disagreement);
        if (used < FEW_POSES) {
            judge.note(Verdict.Grade.FAIR, "the sigmas rest on only " + used + " poses");
        }
    }

    /** The mount allows for the scale, but scans that were calibrated with the same board do not. */
    static void ofScale(Judge judge, Quality.Finding scale) {
        double error = 1 / (1 + scale.value()) - 1;
        if (Math.abs(error) > Math.max(LEAST_SCALE_ERROR, FAIR_SIGMAS * scale.sigma())) {
            judge.note(
                    Verdict.Grade.FAIR,
                    "the camera's distances are " + Text.fixed(100 * Math.abs(error), 1) + " % "
                            + (error > 0 ? "longer" : "shorter") + " than the navigation's (check the board's size, or "
                            + Remedy.UNKNOWN_SCALE.words() + ")");
        }
    }

    static void ofClocks(Judge judge, boolean atBound, double rival) {
        if (atBound) {
            judge.note(Verdict.Grade.POOR, "the time offset did not settle");
        }
        if (!Double.isNaN(rival)) {
            judge.note(
                    Verdict.Grade.POOR,
                    "the motion repeats, and a time offset of " + Text.fixed(rival, 1)
                            + " s fits as well (give the rough offset in " + Remedy.MOUNT.words() + ")");
        }
    }

    static void ofPriors(Judge judge, MountEstimate estimate, PoseOptions options) {
        double[] moved =
                Arrays.copyOf(Vectors.difference(estimate.mount().bodyFromSensor(), options.guess.bodyFromSensor()), 7);
        moved[6] = estimate.mount().timeOffset() - options.guess.timeOffset();
        for (int c = 0; c < moved.length; c++) {
            double sigmas = Math.abs(moved[c]) / options.priorSigmas[c];
            String finding = MountEstimate.COMPONENTS.get(c) + " is " + Math.round(sigmas) + " sigmas from its prior";
            judge.weigh(sigmas, FAIR_SIGMAS, POOR_SIGMAS, finding);
        }
    }
}
