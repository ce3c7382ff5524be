package org.leadline.methods.internal.overlap;

import java.util.List;
import org.leadline.geometry.internal.MountEstimate;
import org.leadline.geometry.internal.Verdict;
import org.leadline.methods.internal.passes.PassDistance;

/**
 * What a calibration from overlap found. Lengths are in metres.
 *
 * @param mounts one for each scanner, in their order
 * @param verdicts likewise
 * @param voxel the edge of the finest voxels
 * @param radius how far the last step looked for another pass
 * @param pairs the number of points that the last step matched
 */
public record OverlapCalibration(
        List<MountEstimate> mounts,
        List<Verdict> verdicts,
        List<TrackValue> track,
        PassDistance before,
        PassDistance after,
        double voxel,
        double radius,
        int pairs) {
    /** One of the track's unknowns. Its sigma is NaN where it is undetermined and keeps its start. */
    public record TrackValue(String key, double value, double sigma) {}
}
