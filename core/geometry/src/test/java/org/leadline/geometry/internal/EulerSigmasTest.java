package org.leadline.geometry.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Vector3;

class EulerSigmasTest {
    private static final int DRAWS = 4_000;

    @Property(seed = "4", tries = 30)
    void agreeWithMonteCarlo(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        check(random, random.nextDouble(-88, 88), 0.95, 1.05);
    }

    @Test
    void areOfTheRightSizeAtGimbalLock() {
        for (double pitch : new double[] {90, -90, 89.99, -89.9, 89.7, -89.5}) {
            check(new SplittableRandom(1), pitch, 0.6, 1.6);
        }
    }

    private static void check(SplittableRandom random, double pitch, double least, double most) {
        Rotation rotation =
                Rotation.ofRollPitchYawDegrees(random.nextDouble(-180, 180), pitch, random.nextDouble(-180, 180));
        Vector3[] causes = new Vector3[4];
        double[][] covariance = new double[3][3];
        for (int k = 0; k < causes.length; k++) {
            double[] cause = random.doubles(3, -0.002, 0.002).toArray();
            causes[k] = Vector3.of(cause, 0);
            for (int e = 0; e < 9; e++) {
                covariance[e / 3][e % 3] += cause[e / 3] * cause[e % 3];
            }
        }
        double[] squares = new double[4];
        for (int draw = 0; draw < DRAWS; draw++) {
            Vector3 turn = Vector3.ZERO;
            for (Vector3 cause : causes) {
                turn = turn.plus(cause.times(random.nextGaussian()));
            }
            Vector3 off = Rotation.exp(turn).compose(rotation).rollPitchYaw().minus(rotation.rollPitchYaw());
            double[] errors = {off.x(), off.y(), off.z(), off.z() - Math.signum(pitch) * off.x()};
            for (int i = 0; i < errors.length; i++) {
                squares[i] += Math.pow(Math.IEEEremainder(errors[i], 2 * Math.PI), 2) / DRAWS;
            }
        }

        EulerSigmas sigmas = EulerSigmas.of(rotation, covariance, 0);

        for (int i = 0; i < 3; i++) {
            assertThat(Math.sqrt(squares[i]) / sigmas.rollPitchYaw().toArray()[i])
                    .as("angle %d at a pitch of %s", i, pitch)
                    .isBetween(least, most);
        }
        assertThat(Math.sqrt(squares[3]) / sigmas.together()).isBetween(0.95, 1.05);
    }
}
