package org.leadline.methods.internal.overlap;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.leadline.adjust.internal.quality.Judge;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.MountEstimate;
import org.leadline.geometry.internal.Text;
import org.leadline.geometry.internal.Verdict;
import org.leadline.geometry.internal.numeric.Quantiles;
import org.leadline.methods.internal.passes.MountChange;

/** The sigmas and the verdicts of a finished calibration. */
final class Findings {
    // The scatter between passes over that within one. Below a millimetre or so the ratio says nothing.
    private static final double FAIR_MISFIT = 2.5;
    private static final double POOR_MISFIT = 6;
    private static final double LEAST_THICKNESS = 0.002;
    private static final double FAIR_TURN_DEGREES = 25;
    private static final double POOR_TURN_DEGREES = 45;

    private final Unknowns unknowns;
    private final double[] changes;
    private final PlaneStep last;
    private final double[] sigmas;
    private final boolean twoPasses;
    private final boolean leverArmWanted;

    /** {@code last} is a further step from the solution, which is not taken. */
    Findings(Unknowns unknowns, double[] changes, BitSet wanted, BitSet free, PlaneStep last) {
        this.unknowns = unknowns;
        this.changes = changes;
        this.last = last;
        Precision precision = new Precision(last);
        twoPasses = precision.twoPasses;
        leverArmWanted = wanted.get(0);
        sigmas = precision.sigmas(free);
        // A solution is no better than its distance from where the planes agree best.
        Arrays.setAll(
                sigmas,
                i -> wanted.get(i) && !free.get(i)
                        ? Double.NaN
                        : Math.hypot(sigmas[i], last.step[i]) * unknowns.usefulSigma(i));
    }

    List<MountEstimate> mounts() {
        return IntStream.range(0, unknowns.guesses.size()).mapToObj(this::mount).toList();
    }

    List<Verdict> verdicts(boolean flat) {
        return IntStream.range(0, unknowns.guesses.size())
                .mapToObj(scanner -> verdict(scanner, flat))
                .toList();
    }

    List<OverlapCalibration.TrackValue> track() {
        double[] values = unknowns.trackValues(changes);
        return IntStream.range(0, values.length)
                .mapToObj(i -> new OverlapCalibration.TrackValue(
                        unknowns.ofTrack.get(i).key(), values[i], sigmas[unknowns.firstOfTrack() + i]))
                .toList();
    }

    private MountEstimate mount(int scanner) {
        return MountChange.estimate(unknowns.mount(scanner, changes), sigmas, unknowns.index(scanner, 0));
    }

    private Verdict verdict(int scanner, boolean flat) {
        double thickness = Quantiles.lowerMedian(last.pairs, Pair::thickness);
        double turn = Math.toDegrees(
                Vector3.of(changes, unknowns.index(scanner, MountChange.TURN)).norm());
        String scattered = "the passes still scatter by " + Text.fixed(1000 * last.scatter, 0)
                + " mm where one pass is " + Text.fixed(1000 * thickness, 0)
                + " mm thick, so the navigation drifts, something held is" + " wrong or the guess is too far off";
        String turned = "the rotation is " + Text.fixed(turn, 0) + " deg from the guess";
        Judge judge = new Judge(mount(scanner))
                .weigh(last.scatter / Math.max(LEAST_THICKNESS, thickness), FAIR_MISFIT, POOR_MISFIT, scattered)
                .weigh(turn, FAIR_TURN_DEGREES, POOR_TURN_DEGREES, turned);
        if (flat) {
            judge.note(Verdict.Grade.POOR, "the scanner and all its points lie in one plane, where any passes agree");
        }
        if (twoPasses) {
            judge.note(
                    Verdict.Grade.FAIR,
                    "with only two passes, an error of the navigation can pass for one of the mount"
                            + (leverArmWanted ? ", so measure the lever arm and solve for the rotation alone" : ""));
        }
        for (OverlapCalibration.TrackValue value : track()) {
            if (Double.isNaN(value.sigma())) {
                judge.note(Verdict.Grade.FAIR, "the data do not determine " + value.key());
            }
        }
        return judge.verdict();
    }
}
