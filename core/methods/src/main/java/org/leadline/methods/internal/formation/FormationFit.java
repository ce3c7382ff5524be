package org.leadline.methods.internal.formation;

import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import org.leadline.geometry.Pose;
import org.leadline.geometry.PoseSigma;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.AcousticFix;

/**
 * What aligning a formation found. Ends are numbered as in the fixes.
 *
 * @param residuals one for each fix, in the order given
 * @param scale what the measured distances must be multiplied by; its sigma is zero where it was held
 * @param biases for each end that has a USBL, what its bearings need added, in radians
 * @param latencies for each of those, and for position fixes on {@link AcousticFix#NOWHERE}, how late they are stamped
 * @param raised the factor by which each kind's stated sigmas were too small; one where they were not
 * @param mirrored the ends whose mirror image fits about as well, each with its distance from it
 * @param unanchored the vehicles that no fix ties to an anchor
 * @param holder the vehicle whose first position holds a formation that has no anchor, or -1
 */
public record FormationFit(
        List<Placed> vehicles,
        List<Beacon> beacons,
        List<Residual> residuals,
        Estimate scale,
        Map<Integer, Estimate> biases,
        Map<Integer, Estimate> latencies,
        Map<AcousticFix.Kind, Double> raised,
        Map<Integer, Double> mirrored,
        List<Integer> unanchored,
        int holder) {
    /**
     * One vehicle's result.
     *
     * @param pose the corrected pose, from a time and the logged pose
     * @param origin how far its log was moved as a whole, before any drift was taken out
     * @param walk the horizontal drift that was found beyond what its sigmas state, in metres after a second
     * @param jumps the first few times at which its correction changes far faster than elsewhere
     */
    public record Placed(
            BiFunction<Double, Pose, Pose> pose,
            DoubleFunction<PoseSigma> sigma,
            Vector3 origin,
            double walk,
            List<Double> jumps) {}

    /** A beacon's place. One that {@code isLevel} with what ranges it has no known depth. */
    public record Beacon(Vector3 place, Vector3 sigma, boolean isLevel) {}

    /** A number that was solved for. {@code unusual} is what the data alone make of it, if its prior hardly allows that; else NaN. */
    public record Estimate(double value, double sigma, double unusual) {}

    /** How far the result is from a fix, in metres; NaN for one that has no navigation. */
    public record Residual(AcousticFix fix, double metres, boolean isUsed) {}
}
