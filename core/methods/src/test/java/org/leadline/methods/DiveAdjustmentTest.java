package org.leadline.methods;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.PointBatch;
import org.leadline.geometry.internal.Vectors;
import org.leadline.methods.internal.simulate.dive.DiveScene;
import org.leadline.methods.internal.simulate.dive.InsGrade;
import org.leadline.methods.internal.simulate.dive.SurveyPlan;

class DiveAdjustmentTest {
    private final DiveScene scene = new DiveScene(1, SurveyPlan.PATCH, InsGrade.SURVEY);

    @Test
    void withExactNavigationLongRangesAreFoundAndDoNotMoveTheMount() {
        scene.errors.rangeScale = 1 / 1.005;
        PointBatch points = scene.scan(40_000).measured();
        CalibratedMount found = DiveAdjustment.of(scene.trueNavigation(), scene.guess())
                .scan(points.time, points.x, points.y, points.z)
                .calibrate();

        assertThat(Vectors.shift(
                                found.mount().bodyFromSensor(),
                                scene.trueMount().bodyFromSensor())
                        .norm())
                .isLessThan(0.008);
        CalibratedMount.Estimate scale = found.systematicErrors().get(SystematicError.RANGE_SCALE);
        assertThat(scale.isEstimated()).isTrue();
        assertThat(Math.abs(scale.value() - (1 / 1.005 - 1))).isLessThan(Math.min(0.001, 3 * scale.sigma()));
        assertThat(found.mount().rangeScale()).isEqualTo(1 + scale.value());
    }

    @Test
    void boardPosesAloneGiveAMountAndAPriorOfZeroLeavesAnErrorOut() {
        CalibratedMount found = DiveAdjustment.of(scene.navigation(), scene.guess())
                .boardPoses(scene.cameraPoses())
                .prior(SystematicError.DEPTH_DRIFT, 0)
                .calibrate();

        assertThat(Vectors.shift(
                                found.mount().bodyFromSensor(),
                                scene.trueMount().bodyFromSensor())
                        .norm())
                .isLessThan(3 * found.sigmaTranslation().norm());
        assertThat(found.systematicErrors())
                .containsKey(SystematicError.DVL_SCALE)
                .doesNotContainKey(SystematicError.DEPTH_DRIFT);
    }

    @Test
    void badInputIsRefusedAtOnce() {
        DiveAdjustment dive = DiveAdjustment.of(scene.navigation(), scene.guess());
        double[] one = {1};

        assertThatThrownBy(() -> dive.scan(one, one, one, one))
                .isInstanceOf(LeadlineException.class)
                .hasMessageContaining("covers none");
        assertThatThrownBy(() -> dive.scan(one, one, one, new double[] {Double.NaN}))
                .hasMessageContaining("point 0 is not finite");
        assertThatThrownBy(() -> dive.controlPoint(1, Vector3.ZERO, Vector3.ZERO, 0.01))
                .hasMessageContaining("a time that the track covers");
        assertThatThrownBy(dive::adjust).hasMessageContaining("give the scan");
    }
}
