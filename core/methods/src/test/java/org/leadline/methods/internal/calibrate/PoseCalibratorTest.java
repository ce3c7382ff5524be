package org.leadline.methods.internal.calibrate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.leadline.adjust.internal.observe.board.Matrix6;
import org.leadline.adjust.internal.rig.MountPart;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Mount;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Track;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.MountEstimate;

class PoseCalibratorTest {
    private final BoardRun run = new BoardRun(1);

    @Property(seed = "3", tries = 8)
    void findsAnyMountAndOffsetWithNoGuess(@ForAll long seed) {
        BoardRun any = new BoardRun(seed);
        any.truth = new Mount(new Pose(Rotation.exp(any.noise(2)), any.noise(1)), any.random.nextDouble(-2.8, 2.8));
        any.wrongShare = 0.1;
        any.poses = 100;

        assertDetermined(any, any.calibrate());
    }

    @Test
    void worksAtGimbalLockFarFromTheOriginWithNoSigmas() {
        run.truth = new Mount(new Pose(Rotation.ofRollPitchYawDegrees(0, -90, 180), new Vector3(0.7, 0, 0.2)), -0.3);
        DoubleFunction<Pose> level = run.motion;
        run.motion =
                time -> level.apply(time).compose(new Pose(Rotation.ofRollPitchYawDegrees(0, 90, 0), Vector3.ZERO));
        run.origin = new Vector3(7_900_000, 500_000, -40);
        run.statedShare = Double.NaN;

        PoseCalibration result = run.calibrate();

        assertDetermined(run, result);
        assertThat(result.worldFromBoard().translation().minus(run.origin).norm())
                .isCloseTo(Math.sqrt(14), within(0.01));
        assertThat(result.rmsPosition()).isCloseTo(0.002 * Math.sqrt(3), within(0.0003));
    }

    @Test
    void exactPosesGiveTheExactMount() {
        makeExact();

        // What is left comes from interpolating a curved path.
        assertThat(run.errors(run.calibrate())).containsExactly(new double[7], within(3e-5));
    }

    @Test
    void turnsOfNearlyHalfACircleAreNoTrouble() {
        run.motion = run.swaying(1, 179, 89, 179);

        assertDetermined(run, run.calibrate());
    }

    @Test
    void whatIsNotSolvedForKeepsTheGuessWithNoSigma() {
        run.guess = new Mount(
                new Pose(Rotation.IDENTITY, run.truth.bodyFromSensor().translation()), run.truth.timeOffset());
        run.solve = EnumSet.of(MountPart.ROTATION);

        PoseCalibration result = run.calibrate();

        assertDetermined(run, result);
        assertThat(result.estimate().sigmaTranslation()).isEqualTo(Vector3.ZERO);
        assertThat(result.estimate().sigmaTimeOffset()).isZero();
    }

    @Test
    void yawAloneLeavesTheVerticalLeverArmAtTheGuessHoweverNoisyTheAttitude() {
        for (double stated : new double[] {1, Double.NaN}) {
            for (double degrees : new double[] {0, 0.01, 0.2}) {
                run.motion = run.swaying(1, 0, 0, 90);
                run.attitudeNoise = Math.toRadians(degrees);
                run.statedShare = stated;
                run.guess = new Mount(new Pose(Rotation.IDENTITY, new Vector3(0, 0, 0.5)), 0);

                PoseCalibration result = run.calibrate();

                assertThat(result.estimate().undetermined()).containsExactly("translation_z");
                assertThat(result.estimate().sigmaTranslation().z()).isEqualTo(MountEstimate.GUESS_METRES);
                assertThat(run.errors(result))
                        .containsExactly(new double[] {0, 0, 0.5 - 0.18, 0, 0, 0, 0}, within(0.01));
            }
        }
    }

    @Test
    void withoutTurnsOnlyTheLeverArmIsUndetermined() {
        run.motion = run.swaying(1, 0, 0, 0);

        PoseCalibration result = run.calibrate();

        assertThat(result.estimate().undetermined()).containsExactly("translation_x", "translation_y", "translation_z");
        assertThat(Arrays.copyOfRange(run.errors(result), 3, 7)).containsExactly(new double[4], within(0.005));
    }

    @Test
    void aSteadyStraightLineShowsOnlyPitchAndYaw() {
        run.motion = time -> new Pose(Rotation.IDENTITY, new Vector3(0.05 * time, 0, 0));
        Rotation roughly = Rotation.ofRollPitchYawDegrees(0, 4, -5)
                .compose(run.truth.bodyFromSensor().rotation());
        run.guess = new Mount(new Pose(roughly, Vector3.ZERO), 0);

        PoseCalibration result = run.calibrate();

        assertThat(result.estimate().undetermined())
                .containsExactly("translation_x", "translation_y", "translation_z", "rotation_x", "time_offset");
        assertThat(Arrays.copyOfRange(run.errors(result), 4, 6)).containsExactly(new double[2], within(0.002));
        assertThat(result.estimate()
                        .mount()
                        .bodyFromSensor()
                        .rotation()
                        .compose(roughly.inverse())
                        .log()
                        .x())
                .isCloseTo(0, within(1e-12));
    }

    @Test
    void aVehicleAtRestGivesBackTheGuess() {
        run.motion = time -> Pose.IDENTITY;
        run.guess = run.truth;
        for (int pass = 0; pass < 2; pass++) {
            PoseCalibration result = run.calibrate();

            assertThat(result.estimate().undetermined()).hasSize(7);
            assertThat(run.errors(result)).containsExactly(new double[7], within(1e-12));
            makeExact();
        }
    }

    @Test
    void findsOffsetsOfMinutesEvenWhereTheSpansDoNotOverlap() {
        for (double offset : new double[] {4, -18, 1000.3}) {
            run.truth = new Mount(run.truth.bodyFromSensor(), offset);
            assertDetermined(run, run.calibrate());
        }
    }

    @Test
    void saysWhyPosesCannotBeUsed() {
        run.inverted = true;
        assertThatThrownBy(run::calibrate)
                .isInstanceOf(LeadlineException.class)
                .hasMessageContaining("cameraFromBoard");

        run.truth = new Mount(Pose.IDENTITY, 1000);
        run.solve = EnumSet.of(MountPart.TRANSLATION, MountPart.ROTATION);
        assertThatThrownBy(run::calibrate)
                .hasMessageContainingAll("covers 0 of 200", "from 1700000000 to 1700000203.95 s", "time_offset_s");

        run.poses = 3;
        assertThatThrownBy(run::calibrate).hasMessageContaining("has 3 poses");
    }

    @Test
    void findsTheScaleOfMonocularPoses() {
        for (double scale : new double[] {0.02, 37}) {
            Track metric = run.camera();
            Track.Builder camera = Track.builder();
            for (int i = 0; i < metric.size(); i++) {
                camera.add(
                        metric.time(i),
                        new Pose(
                                metric.pose(i).rotation(),
                                metric.pose(i).translation().times(1 / scale)));
            }
            run.options.unknownScale = true;

            PoseCalibration result = PoseCalibrator.calibrate(run.navigation(), camera.build(), run.options);

            assertDetermined(run, result);
            assertThat(result.scale()).isCloseTo(scale, within(Math.min(4 * result.sigmaScale(), 0.002 * scale)));
        }
    }

    @Test
    void aPriorAsGoodAsTheDataMeetsThemHalfWay() {
        Track navigation = run.navigation();
        Track camera = run.camera();
        MountEstimate free =
                PoseCalibrator.calibrate(navigation, camera, run.options).estimate();
        double sigma = free.sigmaTranslation().z();
        Pose found = free.mount().bodyFromSensor();
        run.options.guess =
                new Mount(new Pose(found.rotation(), found.translation().plus(new Vector3(0, 0, 2 * sigma))), 0);
        run.options.priorSigmas[2] = sigma;

        MountEstimate tied =
                PoseCalibrator.calibrate(navigation, camera, run.options).estimate();

        assertThat(tied.mount().bodyFromSensor().translation().z())
                .isCloseTo(found.translation().z() + sigma, within(0.4 * sigma));
        assertThat(tied.sigmaTranslation().z()).isLessThan(0.9 * sigma);
    }

    /** A small board fixes its own place in the image far better than its tilt, which only a full covariance can say. */
    @Test
    void fullCovariancesRecoverWhatTheTiltOfTheBoardHides() {
        run.cameraPosition = 0;
        run.cameraRotation = 0;
        run.attitudeNoise = 1e-5;
        Track exact = run.camera();
        Track.Builder noisy = Track.builder();
        Map<Integer, double[]> covariances = new HashMap<>();
        for (int i = 0; i < exact.size(); i++) {
            noisy.add(exact.time(i), new Pose(Rotation.exp(run.noise(0.003)), run.noise(1e-4)).compose(exact.pose(i)));
            covariances.put(
                    i, Matrix6.propagated(Matrix6.carried(exact.pose(i).translation()), Matrix6.diagonal(1e-8, 9e-6)));
        }
        Track camera = noisy.build();
        Track navigation = run.navigation();
        PoseCalibration without = PoseCalibrator.calibrate(navigation, camera, run.options);
        run.options.cameraCovariances = covariances;

        PoseCalibration with = PoseCalibrator.calibrate(navigation, camera, run.options);

        assertDetermined(run, with);
        assertThat(with.estimate().sigmaTranslation().norm())
                .isLessThan(without.estimate().sigmaTranslation().norm() / 5);
    }

    private void makeExact() {
        run.attitudeNoise = 0;
        run.cameraPosition = 0;
        run.cameraRotation = 0;
    }

    private static void assertDetermined(BoardRun run, PoseCalibration result) {
        assertThat(result.estimate().undetermined()).isEmpty();
        assertThat(result.offsetAtBound()).isFalse();
        assertThat(run.errors(result)).containsExactly(new double[7], within(0.008));
        for (int i = 0; i < 7; i++) {
            assertThat(Math.abs(run.errors(result)[i])).isLessThanOrEqualTo(4 * BoardRun.sigmas(result)[i]);
        }
    }
}
