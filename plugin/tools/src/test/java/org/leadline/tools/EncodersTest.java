package org.leadline.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.leadline.adjust.internal.trajectory.WheelErrors;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Track;
import org.leadline.geometry.internal.Wheels;

/** Joint logs, wheel logs, Doppler corrections and profiles, against values worked out by hand. */
class EncodersTest {
    private Survey survey;

    @BeforeEach
    void start(@TempDir Path folder) {
        survey = Survey.in(folder).with("chain.json", """
                {"joints": [{"column": "rail", "type": "prismatic", "axis": [2, 0, 0]}, {"column": "pan", "axis": [0, 0, 1]},
                  {"column": "tilt", "axis": [0, 1, 0], "translation_m": [0.5, 0, -0.1]}]}""");
    }

    private static void assertAt(double[] point, double... expected) {
        assertThat(point).containsExactly(expected, within(2e-6));
    }

    @Test
    void aProfilerOnAPanTiltUnitOnARail() {
        survey.with("nav.csv", "time,Tilt (deg),pan_rad,rail_mm", "100,30,1.5707963268,3000")
                .with("scan.csv", "time,range,angle_deg", "100,2,60");
        // In the sensor (1, 1.732, 0); tilted up (0.866, 1.732, -0.5); shifted (1.366, 1.732, -0.6); then panned.
        assertAt(survey.firstPoint("chain", "chain.json"), 3 - 1.732051, 1.366025, -0.6);
    }

    @Test
    void whatAChainOrAProfileLeavesOpenIsRefused() {
        survey.with("nav.csv", "time,tilt_deg,pan,rail", "100,30,10,0");
        assertThatThrownBy(() -> survey.georeference("chain", "chain.json"))
                .hasMessageContainingAll("no unit for pan", "--angles");
        survey.with("nav.csv", "time,tilt_deg,rail", "100,30,0");
        assertThatThrownBy(() -> survey.georeference("chain", "chain.json"))
                .hasMessageContaining("one column called pan");
        survey.with("chain.json", "{\"joints\": [{\"column\": \"pan\", \"axes\": [0, 0, 1]}]}");
        assertThatThrownBy(() -> survey.georeference("chain", "chain.json")).hasMessageContaining("Did you mean axis?");
        Survey.in(survey.folder()).with("scan.csv", "time,range,angle", "100,2,1.5");
        assertThatThrownBy(() -> survey.georeference()).hasMessageContaining("angle_deg or angle_rad");
        survey.with("scan.csv", "time,range,angle", "100,2,90", "100,0,91");
        assertThat(survey.georeference().number("invalid")).isEqualTo(1);
        survey.with("scan.csv", "time,range,angle", "100,2,90", "100,NaN,91");
        assertThatThrownBy(() -> survey.georeference())
                .hasMessageContainingAll("line 3", "no return", "--drop-invalid");
    }

    @Test
    void wheelsDriveStraightAndThenPivotToTheRight() {
        survey.with("nav.csv", "time,left,right", "100,5,7", "101,6,8", "102,6.7853981634,8")
                .with("scan.csv", "time,x,y,z", "102,1,0,0");
        // Two metres north, then a quarter turn about the right wheel, half a metre away.
        assertAt(survey.firstPoint("wheels", "2,1"), 2.5, 1.5, 0);
    }

    @Test
    void aWheelTrackIsDrivenAgainWithOtherWheels() {
        Wheels assumed = new Wheels(1, 2);
        Pose straight = assumed.step(1, 1);
        Track driven = Track.builder()
                .add(0, Pose.IDENTITY)
                .add(1, straight)
                .add(2, straight.compose(assumed.step(Math.PI / 4, 0)))
                .build();
        assertAt(
                WheelErrors.redriven(driven, assumed, new Wheels(2, 1))
                        .pose(2)
                        .translation()
                        .toArray(),
                2.5,
                0.5,
                0);
    }

    @Test
    void aDopplerCorrectionScalesAndTurnsTheTravelButNotTheView() {
        survey.with("scan.csv", "time,x,y,z", "102,10,0,0");
        assertAt(survey.firstPoint("dvl", "1.5,30"), 10 + 2.598076, 1.5, 0);
    }
}
