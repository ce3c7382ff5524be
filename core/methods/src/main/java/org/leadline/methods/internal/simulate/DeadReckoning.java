package org.leadline.methods.internal.simulate;

import static org.ejml.dense.row.CommonOps_DDRM.addEquals;
import static org.ejml.dense.row.CommonOps_DDRM.mult;
import static org.ejml.dense.row.CommonOps_DDRM.multTransB;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.leadline.geometry.Pose;
import org.leadline.geometry.PoseSigma;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Track;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Matrix3;

/**
 * The INS of Castillón et al. (2021), equation 21: each true step is followed by an error in the body's frame, and
 * nothing ever corrects the sum. Metres and radians; a walk is the sigma that it reaches after one second.
 *
 * @param tiltNoise sigma of a further error in each reading of roll and pitch, which does not add up
 */
public record DeadReckoning(
        double horizontalWalk, double verticalWalk, double tiltWalk, double headingWalk, double tiltNoise) {

    /** What the INS logs along a true track, with the given sigmas. */
    Track measure(Track truth, PoseSigma[] sigmas, Noise noise) {
        Track.Builder log = Track.builder();
        Pose reckoned = truth.pose(0);
        for (int i = 0; i < truth.size(); i++) {
            if (i > 0) {
                double root = Math.sqrt(truth.time(i) - truth.time(i - 1));
                Vector3 shift =
                        new Vector3(noise.next(horizontalWalk), noise.next(horizontalWalk), noise.next(verticalWalk));
                Vector3 turn = new Vector3(noise.next(tiltWalk), noise.next(tiltWalk), noise.next(headingWalk));
                reckoned = reckoned.compose(truth.pose(i - 1).inverse().compose(truth.pose(i)))
                        .compose(new Pose(Rotation.exp(turn.times(root)), shift.times(root)));
            }
            Vector3 jitter = new Vector3(noise.next(tiltNoise), noise.next(tiltNoise), 0);
            log.add(truth.time(i), PoseError.added(reckoned, Vector3.ZERO, jitter), sigmas[i]);
        }
        return log.build();
    }

    /** The sigmas of each pose, by carrying the covariance of its error in the world's axes along the track. */
    PoseSigma[] sigmas(Track truth) {
        PoseSigma[] sigmas = new PoseSigma[truth.size()];
        DMatrixRMaj covariance = new DMatrixRMaj(6, 6);
        for (int i = 0; i < truth.size(); i++) {
            Pose pose = truth.pose(i);
            if (i > 0) {
                DMatrixRMaj carried =
                        steering(pose.translation().minus(truth.pose(i - 1).translation()));
                DMatrixRMaj fresh = walks(pose.rotation());
                covariance = multTransB(mult(carried, covariance, null), carried, null);
                addEquals(covariance, truth.time(i) - truth.time(i - 1), multTransB(fresh, fresh, null));
            }
            double tilt = Math.sqrt((covariance.get(3, 3) + covariance.get(4, 4)) / 2 + tiltNoise * tiltNoise);
            sigmas[i] = new PoseSigma(
                    new Vector3(sigma(covariance, 0), sigma(covariance, 1), sigma(covariance, 2)),
                    new Vector3(tilt, tilt, sigma(covariance, 5)));
        }
        return sigmas;
    }

    /** An attitude error r adds r x step to the position error. */
    private static DMatrixRMaj steering(Vector3 step) {
        DMatrixRMaj carried = CommonOps_DDRM.identity(6);
        CommonOps_DDRM.insert(new DMatrixRMaj(Matrix3.cross(step.times(-1)).toArray()), carried, 0, 3);
        return carried;
    }

    /** A column for each of the six walks, in the world's axes. */
    private DMatrixRMaj walks(Rotation worldFromBody) {
        double[] axes = worldFromBody.matrix();
        DMatrixRMaj walks = new DMatrixRMaj(6, 6);
        for (int i = 0; i < 9; i++) {
            boolean vertical = i % 3 == 2;
            walks.set(i / 3, i % 3, axes[i] * (vertical ? verticalWalk : horizontalWalk));
            walks.set(3 + i / 3, 3 + i % 3, axes[i] * (vertical ? headingWalk : tiltWalk));
        }
        return walks;
    }

    private static double sigma(DMatrixRMaj covariance, int index) {
        return Math.sqrt(covariance.get(index, index));
    }
}
