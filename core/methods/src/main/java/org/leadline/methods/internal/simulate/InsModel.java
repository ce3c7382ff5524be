package org.leadline.methods.internal.simulate;

import org.leadline.geometry.Pose;
import org.leadline.geometry.PoseSigma;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Track;
import org.leadline.geometry.Vector3;

/**
 * An INS that dead-reckons on a Doppler log. Position and heading errors are random walks, and the heading error
 * turns every step that is taken. Gravity bounds roll and pitch, whose errors are Gauss-Markov. Metres, radians and
 * seconds; a walk is the sigma that it reaches after one second.
 *
 * @param rate poses a second
 * @param startPosition sigma of the first position, on each axis
 * @param startHeading sigma of the first heading
 * @param tilt sigma of roll and of pitch
 * @param tiltMemory correlation time of the roll and pitch errors
 */
public record InsModel(
        double rate,
        double startPosition,
        double horizontalWalk,
        double verticalWalk,
        double startHeading,
        double headingWalk,
        double tilt,
        double tiltMemory) {

    /** The same INS with its three random walks scaled. */
    InsModel withDriftTimes(double factor) {
        double horizontal = factor * horizontalWalk;
        double vertical = factor * verticalWalk;
        return new InsModel(
                rate, startPosition, horizontal, vertical, startHeading, factor * headingWalk, tilt, tiltMemory);
    }

    /** What the INS logs along a true track, with the sigmas that its errors really have. */
    Track measure(Track truth, Noise noise) {
        Track.Builder log = Track.builder();
        Vector3 previous = truth.pose(0).translation();
        Vector3 position = previous.plus(noise.nextVector(startPosition));
        Vector3 angleError = new Vector3(noise.next(tilt), noise.next(tilt), noise.next(startHeading));
        Spread spread = new Spread(this);
        for (int i = 0; i < truth.size(); i++) {
            Pose pose = truth.pose(i);
            double interval = i == 0 ? 0 : truth.time(i) - truth.time(i - 1);
            Vector3 step = pose.translation().minus(previous);
            previous = pose.translation();
            position = position.plus(
                            Rotation.ofRollPitchYaw(0, 0, angleError.z()).apply(step))
                    .plus(new Vector3(noise.next(horizontalWalk), noise.next(horizontalWalk), noise.next(verticalWalk))
                            .times(Math.sqrt(interval)));
            angleError = nextAngleError(angleError, interval, noise);
            spread.advance(step, interval);
            Vector3 angles = pose.rotation().rollPitchYaw().plus(angleError);
            Rotation attitude = Rotation.ofRollPitchYaw(angles.x(), angles.y(), angles.z());
            log.add(truth.time(i), new Pose(attitude, position), spread.sigma());
        }
        return log.build();
    }

    private Vector3 nextAngleError(Vector3 error, double interval, Noise noise) {
        double kept = Math.exp(-interval / tiltMemory);
        double fresh = tilt * Math.sqrt(1 - kept * kept);
        return new Vector3(
                kept * error.x() + noise.next(fresh),
                kept * error.y() + noise.next(fresh),
                error.z() + noise.next(headingWalk * Math.sqrt(interval)));
    }

    /** The variances of the position and heading errors, and the covariances that tie the two. */
    private static final class Spread {
        private final InsModel ins;
        private double north;
        private double east;
        private double down;
        private double heading;
        private double northWithHeading;
        private double eastWithHeading;

        Spread(InsModel ins) {
            this.ins = ins;
            north = ins.startPosition * ins.startPosition;
            east = north;
            down = north;
            heading = ins.startHeading * ins.startHeading;
        }

        // A heading error h adds h * (-step east, step north) to the position error.
        void advance(Vector3 step, double interval) {
            double walk = ins.horizontalWalk * ins.horizontalWalk * interval;
            north += walk - 2 * step.y() * northWithHeading + step.y() * step.y() * heading;
            east += walk + 2 * step.x() * eastWithHeading + step.x() * step.x() * heading;
            down += ins.verticalWalk * ins.verticalWalk * interval;
            northWithHeading -= step.y() * heading;
            eastWithHeading += step.x() * heading;
            heading += ins.headingWalk * ins.headingWalk * interval;
        }

        PoseSigma sigma() {
            return new PoseSigma(
                    new Vector3(Math.sqrt(north), Math.sqrt(east), Math.sqrt(down)),
                    new Vector3(ins.tilt, ins.tilt, Math.sqrt(heading)));
        }
    }
}
