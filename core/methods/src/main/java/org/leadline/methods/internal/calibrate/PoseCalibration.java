package org.leadline.methods.internal.calibrate;

import java.util.List;
import org.leadline.adjust.internal.quality.Quality;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.MountEstimate;
import org.leadline.geometry.internal.Verdict;

/**
 * A mount from poses, and how well it fits them.
 *
 * @param quality of the adjustment, with its systematic errors
 * @param scale metres per unit of the camera's positions
 * @param used the camera poses that were fitted
 * @param rejected those set aside as wrong
 * @param uncovered those outside the navigation or in its gaps
 * @param rmsPosition metres between the camera's place by the navigation and by the board, over the poses used
 * @param rmsRotation the same for its attitude, in radians
 * @param offsetAtBound whether refining the time offset ran as far from the search's answer as it may
 * @param unexplainedMotion the typical residual as a share of the camera's motion; near one, the two tracks are unrelated
 */
public record PoseCalibration(
        MountEstimate estimate,
        Verdict verdict,
        Quality quality,
        Pose worldFromBoard,
        Correction correction,
        Drift drift,
        double scale,
        double sigmaScale,
        int used,
        List<Outlier> rejected,
        int uncovered,
        double rmsPosition,
        double rmsRotation,
        HeldOut heldOut,
        boolean offsetAtBound,
        double unexplainedMotion) {

    /** A camera pose, by its index in the track, and its residual beyond the drift in metres and radians. */
    public record Outlier(int index, double position, double rotation) {}

    /**
     * The random walk, as its sigmas after one second along and about the world's axes.
     *
     * @param estimated whether the data showed another than the sigma columns state
     */
    public record Drift(Vector3 position, Vector3 rotation, boolean estimated) {}

    public int outliers() {
        return rejected.size();
    }
}
