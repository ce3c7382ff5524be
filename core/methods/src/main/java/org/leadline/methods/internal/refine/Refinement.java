package org.leadline.methods.internal.refine;

import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import org.leadline.adjust.internal.trajectory.DriftModel;
import org.leadline.geometry.Pose;
import org.leadline.geometry.PoseSigma;
import org.leadline.geometry.internal.MountEstimate;

/**
 * What a refinement found. It is to be used only if the misfit is better, or control points ask for it.
 *
 * @param tracks one for each vehicle, in their order
 * @param mounts one for each mount, in their order
 * @param apart the vehicles whose scans are not tied to those of the first
 * @param thickness of the surfaces in one pass, in metres
 * @param separation the least time between the two ends of a match, in seconds
 * @param interval the median time between two knots, or the length of a rigid scan, in seconds
 */
public record Refinement(
        List<Corrected> tracks,
        List<MountEstimate> mounts,
        Misfit misfit,
        List<DegenerateSpan> degenerate,
        List<Integer> apart,
        double thickness,
        double separation,
        double interval) {
    /**
     * One vehicle's result.
     *
     * @param pose the corrected pose, from a time and the logged pose
     * @param sigma of that pose; unknown for rigid scans
     * @param walks the sigma that each of the navigation's errors was found to reach in a second; none for rigid scans
     */
    public record Corrected(
            BiFunction<Double, Pose, Pose> pose, DoubleFunction<PoseSigma> sigma, Map<DriftModel.Rate, Double> walks) {}
}
