package org.leadline.methods.internal.simulate.dive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Track;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.AcousticFix;
import org.leadline.geometry.internal.PointBatch;
import org.leadline.geometry.internal.Vectors;
import org.leadline.methods.internal.georeference.Georeferencer;
import org.leadline.methods.internal.simulate.Motion;
import org.leadline.methods.internal.simulate.Noise;

class DiveSceneTest {
    @Property(seed = "1", tries = 12)
    void theTruthPutsEveryReturnWhereItCameFrom(@ForAll long seed, @ForAll SurveyPlan plan) {
        DiveScene scene = new DiveScene(seed, plan, InsGrade.SURVEY);
        scene.errors.rangeNoise = 0;
        DiveScene.Scan scan = scene.scan(2_000);
        PointBatch cloud = scan.measured();

        new Georeferencer(scene.trueNavigation(), scene.trueMount()).apply(cloud, cloud.time, null);

        assertThat(cloud.size).isEqualTo(2_000);
        double[] apart = IntStream.range(0, cloud.size)
                .filter(i -> !Double.isNaN(scan.truth().x[i]))
                .mapToDouble(i -> Vectors.distance(point(cloud, i), point(scan.truth(), i)))
                .toArray();
        assertThat(apart.length).isGreaterThan(1_975);
        // What remains is the interpolation between 20 poses a second.
        assertThat(Arrays.stream(apart).max().orElseThrow()).isLessThan(0.003);
        assertThat(Arrays.stream(scan.truth().z).filter(Double::isFinite))
                .allMatch(depth -> depth > 76 && depth < 80.4);
        assertThat(scene.cameraPoses().size()).isGreaterThan(50);
    }

    @Test
    void theSigmaColumnsAreThoseOfTheErrors() {
        int dives = 150;
        double[] squares = new double[6];
        for (int seed = 0; seed < dives; seed++) {
            Noise noise = new Noise(seed, "test");
            DiveErrors errors = new DiveErrors(InsGrade.NAVIGATION, noise);
            errors.current = Vector3.ZERO;
            Track truth = new Motion(
                            0, 60, time -> new Pose(Rotation.IDENTITY, new Vector3(time, 15 * Math.sin(time / 12), 0)))
                    .log(DvlNavigation.RATE);
            Track log = DvlNavigation.measure(truth, InsGrade.NAVIGATION, errors, noise);
            for (int i = 50; i < log.size(); i += 100) {
                double[] off = Vectors.difference(log.pose(i), truth.pose(i));
                for (int axis = 0; axis < 6; axis++) {
                    squares[axis] += Math.pow(off[axis] / Vectors.six(log.sigma(i))[axis], 2) / (12 * dives);
                }
            }
        }

        assertThat(Arrays.stream(squares).map(Math::sqrt))
                .allSatisfy(ratio -> assertThat(ratio).isBetween(0.85, 1.15));
        assertThat(new DiveScene(1, SurveyPlan.PATCH, InsGrade.BASIC)
                        .navigation()
                        .hasSigmas())
                .isFalse();
    }

    @Test
    void soundTakesTheQuickestPath() {
        DiveErrors errors = new DiveScene(1, SurveyPlan.PATCH, InsGrade.SURVEY).errors;
        errors.soundSpeed = 1500;
        errors.thermoclineDepth = 30;
        errors.thermoclineDrop = 0;
        Vector3 target = new Vector3(60, -80, 80);
        assertThat(Vectors.distance(SupportShip.heard(Vector3.ZERO, target, errors), target))
                .isLessThan(1e-6);

        errors.thermoclineDrop = 30;
        Vector3 heard = SupportShip.heard(Vector3.ZERO, target, errors);

        // Fermat's principle, with a sharp boundary: try every place at which the ray could cross it.
        DoubleUnaryOperator seconds = out -> Math.hypot(out, 30) / 1500 + Math.hypot(100 - out, 50) / 1470;
        double best = IntStream.range(0, 10_000)
                .mapToObj(cm -> cm / 100.0)
                .min(Comparator.comparingDouble(seconds::applyAsDouble))
                .orElseThrow();
        assertThat(heard.norm()).isCloseTo(1500 * seconds.applyAsDouble(best), within(0.01));
        assertThat(heard.normalized().z()).isCloseTo(30 / Math.hypot(best, 30), within(3e-4));
    }

    @Test
    void fixesAreLateAndTurnedAsTheErrorsSay() {
        DiveScene scene = new DiveScene(2, SurveyPlan.LAWNMOWER, InsGrade.SURVEY);
        scene.errors.soundSpeed = 1500;
        scene.errors.thermoclineDrop = 0;
        scene.errors.multipathShare = 0;
        scene.errors.usblLatency = 1.3;
        scene.errors.usblHeading = 0.02;
        Track ship = scene.trueShipNavigation();
        Track vehicle = scene.trueNavigation();

        List<AcousticFix> fixes = scene.fixes().stream()
                .filter(fix -> fix.kind() == AcousticFix.Kind.USBL)
                .toList();

        double rms = Vectors.rms(
                fixes,
                fix -> ship.at(fix.time() - 1.3)
                        .apply(Rotation.ofRollPitchYaw(0, 0, -0.02).apply(fix.value()))
                        .minus(vehicle.at(fix.time() - 1.3).translation()));
        assertThat(rms / Vectors.rms(fixes, AcousticFix::sigma)).isBetween(0.85, 1.15);
    }

    @Test
    void controlIsSeenWhereItIsOnceNothingIsWrong() {
        DiveScene scene = new DiveScene(3, SurveyPlan.QUAY, InsGrade.SURVEY);
        scene.errors.drift = 0;

        assertThat(Vectors.rms(
                        scene.control(scene.trueMount()), point -> point.seen().minus(point.known())))
                .isLessThan(0.03);
        assertThat(Vectors.rms(
                        scene.control(scene.guess()), point -> point.seen().minus(point.known())))
                .isGreaterThan(0.05);
    }

    private static Vector3 point(PointBatch batch, int i) {
        return new Vector3(batch.x[i], batch.y[i], batch.z[i]);
    }
}
