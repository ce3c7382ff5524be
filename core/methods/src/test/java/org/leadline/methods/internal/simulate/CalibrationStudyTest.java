package org.leadline.methods.internal.simulate;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.leadline.geometry.Pose;
import org.leadline.geometry.PoseSigma;
import org.leadline.geometry.Track;
import org.leadline.geometry.internal.Vectors;

class CalibrationStudyTest {
    private static final Pose MOUNT = TankScene.TRUE_MOUNT.bodyFromSensor();
    private static final Track PLAN = DivePlan.paper(MOUNT, 25);
    private static final DeadReckoning INS = new DeadReckoning(0.001, 0.0001, 0.001, 0.002, 0);

    @Test
    void theStatedSigmasAreThoseOfTheErrors() {
        PoseSigma[] sigmas = INS.sigmas(PLAN);
        double[] variances = new double[6];
        for (int run = 0; run < 1000; run++) {
            double[] error = Vectors.difference(
                    INS.measure(PLAN, sigmas, new Noise(1, "test", run)).pose(24), PLAN.pose(24));
            for (int i = 0; i < 6; i++) {
                variances[i] += error[i] * error[i] / 1000;
            }
        }
        for (int i = 0; i < 3; i++) {
            assertEquals(1, Math.sqrt(variances[i]) / sigmas[24].position().toArray()[i], 0.08);
            assertEquals(
                    1, Math.sqrt(variances[3 + i]) / sigmas[24].rollPitchYaw().toArray()[i], 0.1);
        }
    }

    @Property(seed = "5", tries = 30)
    void aRunStartsWithinTheBoundsAndDependsOnNoOther(@ForAll long seed, @ForAll @IntRange(max = 15_000) int run) {
        CalibrationStudy study = new CalibrationStudy(seed, PLAN, MOUNT, INS, TankScene.CAMERA);
        double[] start = study.run(run, List.of()).start();
        study.run(run + 1, List.of());

        assertArrayEquals(start, study.run(run, List.of()).start());
        for (int i = 0; i < 6; i++) {
            assertTrue(Math.abs(start[i]) <= (i < 3 ? 0.1 : Math.toRadians(20)));
        }
    }

    @Test
    void aFailureCountsAgainstTheShareButNotInTheSigma() {
        ErrorTally tally = new ErrorTally(2.5, 1);
        for (double error : new double[] {1, 2, 6}) {
            tally.add(new double[] {error, 0, 0, 0, 0, 0});
        }
        tally.add(null);

        assertEquals(1, tally.failed());
        assertEquals(3, tally.bias(0), 1e-12);
        assertEquals(Math.sqrt(7), tally.sigma(0), 1e-12);
        assertEquals(0.5, tally.shareWithin(0));
        assertEquals(0.75, tally.shareWithin(3));
        assertEquals(0.5, tally.shareAllWithin());
    }
}
