package org.leadline.methods.internal.simulate;

import java.util.Arrays;
import org.ejml.dense.row.CommonOps_DDRM;
import org.leadline.adjust.internal.observe.board.Matrix6;
import org.leadline.geometry.Pose;
import org.leadline.geometry.PoseSigma;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Track;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Vectors;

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
            log.add(truth.time(i), Vectors.moved(reckoned, Vector3.ZERO, jitter), sigmas[i]);
        }
        return log.build();
    }

    /** The sigmas of each pose, by carrying the covariance of its error in the world's axes along the track. */
    PoseSigma[] sigmas(Track truth) {
        PoseSigma[] sigmas = new PoseSigma[truth.size()];
        double[] walks = {horizontalWalk, horizontalWalk, verticalWalk, tiltWalk, tiltWalk, headingWalk};
        double[] rates = CommonOps_DDRM.diag(
                        Arrays.stream(walks).map(walk -> walk * walk).toArray())
                .data;
        double[] covariance = new double[36];
        for (int i = 0; i < truth.size(); i++) {
            Pose pose = truth.pose(i);
            if (i > 0) {
                double[] carried =
                        Matrix6.propagated(Matrix6.carried(Vectors.shift(pose, truth.pose(i - 1))), covariance);
                double[] fresh = Matrix6.propagated(Matrix6.turned(pose.rotation()), rates);
                covariance = Matrix6.plus(carried, truth.time(i) - truth.time(i - 1), fresh);
            }
            double tilt = Math.sqrt((covariance[7 * 3] + covariance[7 * 4]) / 2 + tiltNoise * tiltNoise);
            sigmas[i] = new PoseSigma(
                    new Vector3(sigma(covariance, 0), sigma(covariance, 1), sigma(covariance, 2)),
                    new Vector3(tilt, tilt, sigma(covariance, 5)));
        }
        return sigmas;
    }

    private static double sigma(double[] covariance, int index) {
        return Math.sqrt(covariance[7 * index]);
    }
}
