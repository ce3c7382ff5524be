package org.leadline.adjust.internal.quality;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.leadline.geometry.internal.MountEstimate;
import org.leadline.geometry.internal.Text;
import org.leadline.geometry.internal.Verdict;

/** Gathers the evidence on any calibration into a verdict, which is as bad as the worst finding. */
public final class Judge {
    // Each fair limit moves a point by 10 to 20 mm, at 4 m of range and 1 m/s. At a poor one a tape or a drawing does
    // as well.
    private static final double FAIR_METRES = 0.01;
    private static final double POOR_METRES = 0.05;
    private static final double FAIR_DEGREES = 0.25;
    private static final double POOR_DEGREES = 1.5;
    private static final double FAIR_SECONDS = 0.02;
    private static final double POOR_SECONDS = 0.1;

    private final List<String> poor = new ArrayList<>();
    private final List<String> fair = new ArrayList<>();

    /** With no finding yet. */
    public Judge() {}

    /** Starts with what every calibration has: its sigmas, and what it left undetermined. */
    public Judge(MountEstimate estimate) {
        double metres = estimate.largestSigma(0, MountEstimate.TURN);
        double degrees = Math.toDegrees(estimate.largestSigma(MountEstimate.TURN, MountEstimate.TIME));
        double seconds = estimate.largestSigma(MountEstimate.TIME, MountEstimate.SCALE);
        String leverArm = "the lever arm is known only to " + Text.fixed(1000 * metres, 0) + " mm";
        weigh(metres, FAIR_METRES, POOR_METRES, leverArm);
        weigh(degrees, FAIR_DEGREES, POOR_DEGREES, "the rotation is known only to " + Text.fixed(degrees, 2) + " deg");
        String offset = "the time offset is known only to " + Text.fixed(1000 * seconds, 0) + " ms";
        weigh(seconds, FAIR_SECONDS, POOR_SECONDS, offset);
        if (!estimate.undetermined().isEmpty()) {
            note(
                    estimate.claimsAnything() ? Verdict.Grade.FAIR : Verdict.Grade.POOR,
                    "the data do not determine " + String.join(", ", estimate.undetermined()));
        }
    }

    /** Notes a finding if a figure, of which less is better, is above a limit. */
    public Judge weigh(double figure, double fairAbove, double poorAbove, String finding) {
        return note(
                figure > poorAbove ? Verdict.Grade.POOR : figure > fairAbove ? Verdict.Grade.FAIR : Verdict.Grade.GOOD,
                finding);
    }

    /** A finding is a clause in lower case, with no full stop. */
    public Judge note(Verdict.Grade grade, String finding) {
        if (grade != Verdict.Grade.GOOD) {
            (grade == Verdict.Grade.POOR ? poor : fair).add(finding);
        }
        return this;
    }

    public Verdict verdict() {
        return new Verdict(
                !poor.isEmpty() ? Verdict.Grade.POOR : fair.isEmpty() ? Verdict.Grade.GOOD : Verdict.Grade.FAIR,
                Stream.concat(poor.stream(), fair.stream()).toList());
    }
}
