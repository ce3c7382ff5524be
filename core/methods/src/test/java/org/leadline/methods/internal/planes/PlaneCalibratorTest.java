package org.leadline.methods.internal.planes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.leadline.adjust.internal.parameter.Priors;
import org.leadline.adjust.internal.rig.MountPart;
import org.leadline.adjust.internal.rig.Sensor;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Mount;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.MountEstimate;
import org.leadline.geometry.internal.Verdict;
import org.leadline.methods.internal.simulate.dive.DiveScene;
import org.leadline.methods.internal.simulate.dive.InsGrade;
import org.leadline.methods.internal.simulate.dive.SurveyPlan;

class PlaneCalibratorTest {
    @Test
    void findsTheMountInASmallRoomWithStraysFromTenDegreesOut() {
        Room room = new Room(1);
        room.size = new Vector3(3, 2.5, 2);
        room.rangeNoise = 0.002;
        room.guessDegrees = 10;
        room.clutter = 0.03;

        PlaneCalibration result = room.survey().calibrate();

        assertThat(room.metresOff(result)).isLessThan(0.002);
        assertThat(room.degreesOff(result)).isLessThan(0.06);
        assertThat(room.errors(result)[MountEstimate.TIME]).isCloseTo(0, within(0.001));
        assertThat(result.after().planes()).hasSize(6);
        assertThat(result.after().thickness()).isLessThan(0.002);
        assertThat(result.before().thickness()).isGreaterThan(0.01);
        assertThat(result.verdict().grade()).isEqualTo(Verdict.Grade.GOOD);
    }

    @Test
    void sigmasCoverAWanderingAttitude() {
        Room room = new Room(2);
        room.rangeNoise = 0.001;
        room.wander = 0.1;
        room.profiles = 150;

        PlaneCalibration result = room.survey().calibrate();

        assertThat(Arrays.stream(room.errorsOverSigma(result))
                        .map(Math::abs)
                        .max()
                        .orElseThrow())
                .isBetween(0.3, 3.5);
    }

    /** Its walls are several centimetres thick until the drift is taken out, and it has no sigma columns. */
    @Test
    void aDriftingRovGivesItsMountAndRangeScale() {
        DiveScene dive = new DiveScene(9, SurveyPlan.QUAY, InsGrade.BASIC);
        Sensor sensor = new Sensor("", dive.guess(), EnumSet.allOf(MountPart.class), Priors.USUAL);
        Platform rov = new Platform(dive.navigation(), true, Priors.USUAL);
        PlaneCalibration result = new PlaneCalibrator(
                        dive.scan(20_000).measured(), null, rov, sensor, PlaneCalibrator.Method.LEAST_SQUARES)
                .calibrate();

        MountEstimate estimate = result.estimate();
        double[] errors = Arrays.copyOf(Room.step(dive.trueMount(), estimate.mount()), MountEstimate.SIZE);
        errors[MountEstimate.SCALE] =
                estimate.mount().rangeScale() - dive.trueMount().rangeScale();
        assertThat(IntStream.range(0, errors.length)
                        .mapToDouble(c -> Math.abs(errors[c]) / estimate.sigma(c))
                        .max()
                        .orElseThrow())
                .isBetween(0.5, 3.5);
        assertThat(result.after().thickness()).isLessThan(0.005);
        assertThat(result.verdict().grade()).isNotEqualTo(Verdict.Grade.POOR);
    }

    @Test
    void panningAloneLeavesHeightAndHeadingAtTheGuess() {
        Room room = new Room(3);
        room.tilt = 0;
        room.jitter = 0.05;
        room.profiles = 150;

        PlaneCalibration result = room.survey().calibrate();

        assertThat(result.estimate().undetermined()).contains("translation_z", "rotation_z");
        double[] fromGuess = Room.step(room.guess, result.estimate().mount());
        assertThat(new double[] {fromGuess[2], fromGuess[5]}).containsExactly(new double[2], within(1e-12));
        assertThat(Arrays.stream(room.errorsOverSigma(result)).filter(ratio -> Math.abs(ratio) > 4))
                .isEmpty();
    }

    @Test
    void aFloorAndACeilingAreRefused() {
        Room room = new Room(4);
        room.faces = 0b110000;
        room.profiles = 100;

        assertThatThrownBy(room.survey()::calibrate)
                .isInstanceOf(LeadlineException.class)
                .hasMessageContaining("the 2 planes are parallel");
    }

    @Test
    void aGuessThatFlattensTheCloudIsRefusedWithOrWithoutLabels() {
        Room room = panningWithTheFanRolled(8, 0);

        for (int[] labels : Arrays.asList(null, room.labels)) {
            for (PlaneCalibrator.Method method : PlaneCalibrator.Method.values()) {
                assertThatThrownBy(() -> room.calibrate(labels, method))
                        .isInstanceOf(LeadlineException.class)
                        .hasMessageContaining("all the profiles lie in one plane");
            }
        }
    }

    @Test
    void theSearchDoesNotFlattenTheCloudToMakeItThin() {
        Room room = panningWithTheFanRolled(20, 10);

        PlaneCalibration result = room.calibrate();

        assertThat(room.degreesOff(result)).isLessThan(0.2);
        assertThat(result.estimate().undetermined()).containsExactly("translation_z", "rotation_z");
        assertThat(result.verdict().grade()).isEqualTo(Verdict.Grade.FAIR);
    }

    @Test
    void aNearlyFlatCloudFromAGuessAtRightAnglesIsPoor() {
        Room room = rolled(90, 0, 30);

        assertThat(room.calibrate().verdict().grade()).isEqualTo(Verdict.Grade.POOR);
    }

    @Test
    void powellOnGivenLabelsReachesTheTruthToo() {
        Room room = new Room(5);
        room.rangeNoise = 0.001;
        room.profiles = 60;
        room.survey();

        PlaneCalibration result = room.calibrate(room.labels, PlaneCalibrator.Method.POWELL);

        assertThat(room.metresOff(result)).isLessThan(0.002);
        assertThat(room.degreesOff(result)).isLessThan(0.06);
        assertThat(result.labels()).containsExactlyInAnyOrder(0, 1, 2, 3, 4, 5);
    }

    private static Room panningWithTheFanRolled(double truly, double guessed) {
        return rolled(truly, guessed, 0);
    }

    /** At a roll of zero the fan is level, and panning keeps it in its own plane. */
    private static Room rolled(double truly, double guessed, double tilt) {
        Room room = new Room(6);
        room.profiles = 60;
        room.tilt = tilt;
        Vector3 lever = room.truth.bodyFromSensor().translation();
        room.truth = new Mount(new Pose(Rotation.ofRollPitchYawDegrees(truly, 0, 0), lever), 0);
        room.survey().guess = new Mount(new Pose(Rotation.ofRollPitchYawDegrees(guessed, 0, 0), lever), 0);
        return room;
    }
}
