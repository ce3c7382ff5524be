package org.leadline.methods.internal.locate;

import static org.ejml.dense.row.CommonOps_DDRM.extract;
import static org.ejml.dense.row.CommonOps_DDRM.trace;

import org.ejml.data.DMatrixRMaj;
import org.leadline.geometry.Pose;
import org.leadline.geometry.internal.camera.Sighting;

/** What one image gives: a pose, or the reason why none. */
public sealed interface Location {
    /**
     * A pose.
     *
     * @param covariance of shifts along the board's axes and then turns about them, in metres and radians
     * @param rms of the corners' distances from their projections, in pixels
     * @param pixelSigma the error in each coordinate that the covariance stands on
     * @param ambiguous whether the mirrored pose fits about as well; the covariance then reaches to it
     */
    record Found(
            Pose boardFromCamera,
            DMatrixRMaj covariance,
            Sighting used,
            int rejected,
            double rms,
            double pixelSigma,
            boolean ambiguous)
            implements Location {

        /** The RMS over the three axes, in metres. */
        public double sigmaPosition() {
            return Math.sqrt(trace(extract(covariance, 0, 3, 0, 3)) / 3);
        }

        /** The RMS over the three axes, in radians. */
        public double sigmaRotation() {
            return Math.sqrt(trace(extract(covariance, 3, 6, 3, 6)) / 3);
        }
    }

    /** No pose. */
    record Missing(String reason) implements Location {}
}
