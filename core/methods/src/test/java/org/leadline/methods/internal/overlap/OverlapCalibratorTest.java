package org.leadline.methods.internal.overlap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.leadline.adjust.internal.observe.overlap.Survey;
import org.leadline.adjust.internal.parameter.Priors;
import org.leadline.adjust.internal.parameter.Quantity;
import org.leadline.adjust.internal.passes.Revisits;
import org.leadline.adjust.internal.passes.Samples;
import org.leadline.adjust.internal.rig.MountPart;
import org.leadline.adjust.internal.rig.Sensor;
import org.leadline.adjust.internal.trajectory.WheelErrors;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Mount;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Track;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.MountEstimate;
import org.leadline.geometry.internal.PointBatch;
import org.leadline.geometry.internal.Verdict;
import org.leadline.geometry.internal.Wheels;
import org.leadline.methods.internal.odometry.DvlTrack;

class OverlapCalibratorTest {
    private static final Set<MountPart> ALL = EnumSet.allOf(MountPart.class);
    private static final Mount MOUNT = mount(4, -50, 20, 0.5, -0.2, 0.3, -0.015);
    private static final Mount GUESS = mount(0, -45, 25, 0.45, -0.25, 0.35, 0);
    private static final double[] HALL = {12, 9, 3};
    private static final Track EIGHTS = track(120, OverlapCalibratorTest::eights);

    @Property(seed = "6", tries = 3)
    void findsTheMountFromTenDegreesOff(
            @ForAll @DoubleRange(min = -10, max = 10) double roll,
            @ForAll @DoubleRange(min = -10, max = 10) double pitch,
            @ForAll boolean left) {
        Mount guess = mount(4 + roll, -50 + pitch, left ? 10 : 30, 0.45, -0.25, 0.35, 0);

        OverlapCalibration found = calibrate(EIGHTS, scan(EIGHTS, MOUNT, HALL, guess));

        assertNear(found.mounts().get(0).mount(), MOUNT);
        assertThat(found.verdicts().get(0).grade()).isEqualTo(Verdict.Grade.GOOD);
        assertThat(found.after().quantile(0.5)).isLessThan(found.before().quantile(0.5) / 5);
    }

    @Test
    void findsTwoScannersAndADopplerLogAtOnce() {
        Mount second = mount(80, 10, -70, -0.4, 0.1, 0.2, 0.03);
        Track logged = new DvlTrack(EIGHTS).at(new double[] {1 / 1.02, -1.5});

        OverlapCalibration found = calibrate(
                logged,
                Reckoning.DVL,
                scan(EIGHTS, MOUNT, HALL, GUESS),
                scan(EIGHTS, second, HALL, mount(85, 5, -65, -0.35, 0.15, 0.25, 0)));

        assertThat(1 + valueOf(found, Quantity.DVL_SCALE)).isCloseTo(1.02, within(5e-4));
        assertThat(Math.toDegrees(valueOf(found, Quantity.DVL_MISALIGNMENT))).isCloseTo(1.5, within(0.02));
        assertThat(found.mounts().get(1).mount().timeOffset()).isCloseTo(0.03, within(0.001));
        assertNear(found.mounts().get(0).mount(), MOUNT);
        assertNear(found.mounts().get(1).mount(), second);
    }

    @Test
    void findsTheWheelsOfALevelVehicleButNotTheScannersHeight() {
        Wheels wheels = new Wheels(1, 0.6);
        Track.Builder driven = Track.builder();
        Pose pose = Pose.IDENTITY;
        for (int i = 0; i < 4000; i++) {
            driven.add(i * 0.03, pose);
            double ahead = 0.01 * (1 + 0.4 * Math.sin(i / 70.0));
            double turn = 0.003 * Math.sin(i / 318.0) + 0.002 * Math.sin(i / 40.0);
            pose = pose.compose(wheels.step(ahead + turn, ahead - turn));
        }
        Track truth = driven.build();
        Track logged = WheelErrors.redriven(truth, wheels, new Wheels(1.01, 0.595));

        OverlapCalibration found = calibrate(
                logged, Reckoning.of(new Wheels(1.01, 0.595)), scan(truth, MOUNT, new double[] {18, 18, 3}, GUESS));

        assertThat(1.01 * (1 + valueOf(found, Quantity.WHEEL_CIRCUMFERENCE))).isCloseTo(1, within(0.001));
        assertThat(0.595 * (1 + valueOf(found, Quantity.AXLE_LENGTH))).isCloseTo(0.6, within(0.001));
        assertThat(found.mounts().get(0).undetermined()).containsExactly("translation_z");
        assertThat(found.mounts().get(0).mount().bodyFromSensor().translation().z())
                .isEqualTo(0.35);
    }

    @Test
    void sigmasCoverWhatAWanderingNavigationDoes() {
        Track wandering = track(
                120,
                t -> new Pose(
                                Rotation.ofRollPitchYawDegrees(0.05 * Math.sin(t / 7), 0, 0.1 * Math.sin(t / 11)),
                                new Vector3(Math.sin(t / 6), Math.cos(t / 13), Math.sin(t / 4)).times(0.02))
                        .compose(eights(t)));

        MountEstimate found =
                calibrate(wandering, scan(EIGHTS, MOUNT, HALL, GUESS)).mounts().get(0);

        Pose pose = found.mount().bodyFromSensor();
        double degrees = pose.rotation().angleTo(MOUNT.bodyFromSensor().rotation());
        double metres =
                pose.translation().minus(MOUNT.bodyFromSensor().translation()).norm();
        assertThat(degrees / found.sigmaRotation().norm()).isBetween(0.1, 3.0);
        assertThat(metres / found.sigmaTranslation().norm()).isBetween(0.1, 3.0);
    }

    @Test
    void aBareFloorUnderLevelPassesShowsNoLeverArm() {
        Track level = track(
                120,
                t -> new Pose(
                        Rotation.ofRollPitchYaw(
                                0, 0, eights(t).rotation().rollPitchYaw().z()),
                        eights(t).translation()));

        MountEstimate found = calibrate(level, scan(level, MOUNT, new double[] {1e3, 1e3, 3}, GUESS))
                .mounts()
                .get(0);

        assertThat(found.undetermined()).contains("translation_x", "translation_y", "translation_z", "rotation_z");
    }

    @Test
    void oneStraightPassIsRefused() {
        Track line = track(60, t -> new Pose(Rotation.IDENTITY, new Vector3(t, 0, 0)));
        Scanner scanner =
                scan(line, mount(0, 90, 0, 0, 0, 0, 0), new double[] {1e3, 5, 3}, mount(0, 88, 0, 0, 0, 0, 0));

        assertThatThrownBy(() -> calibrate(line, scanner))
                .isInstanceOf(LeadlineException.class)
                .hasMessageContaining("do not overlap");
    }

    @Test
    void powellsMethodLowersTheEntropyToNearTheMount() {
        Mount guess = mount(2, -48, 22, 0.5, -0.2, 0.3, -0.015);
        Sensor sensor = new Sensor("", guess, ALL, Priors.USUAL);
        Survey survey = new Survey(
                List.of(new Survey.Scan(scan(EIGHTS, MOUNT, HALL, guess).points(), sensor, 0)),
                List.of(Reckoning.NOT_ASKED.trajectory(EIGHTS, Priors.USUAL)));
        EntropySearch search = new EntropySearch(survey, new Revisits(15, 1), () -> {});
        int[] points = Samples.draw(survey.size(), 4000);
        search.minimise(points, 1, sensor.parameters().all().subList(3, 6));
        Rotation found = sensor.mount().bodyFromSensor().rotation();
        assertThat(Math.toDegrees(found.angleTo(MOUNT.bodyFromSensor().rotation())))
                .isLessThan(0.7);
        double least = search.entropy(points, 1);
        sensor.moveTo(MOUNT);
        assertThat(least).isLessThan(search.entropy(points, 1));
    }

    private static void assertNear(Mount found, Mount truth) {
        Pose error = truth.bodyFromSensor().inverse().compose(found.bodyFromSensor());
        assertThat(error.translation().norm()).isLessThan(0.005);
        assertThat(Math.toDegrees(error.rotation().log().norm())).isLessThan(0.02);
        assertThat(found.timeOffset()).isCloseTo(truth.timeOffset(), within(0.001));
    }

    private static OverlapCalibration calibrate(Track track, Scanner scanner) {
        return calibrate(track, Reckoning.NOT_ASKED, scanner);
    }

    private static OverlapCalibration calibrate(Track track, Reckoning reckoning, Scanner... scanners) {
        OverlapCalibrator.Request request =
                new OverlapCalibrator.Request(ALL, reckoning, Priors.USUAL, OverlapCalibrator.Method.POINT_TO_PLANE);
        return OverlapCalibrator.calibrate(List.of(scanners), track, request, done -> {});
    }

    private static double valueOf(OverlapCalibration found, Quantity quantity) {
        return found.quality().systematicErrors().stream()
                .filter(error -> error.quantity() == quantity)
                .findFirst()
                .orElseThrow()
                .value();
    }

    /** A profiler with 5 mm of noise and 25 m of reach, in a box of these half sizes. */
    private static Scanner scan(Track track, Mount mount, double[] box, Mount guess) {
        SplittableRandom random = new SplittableRandom(1);
        PointBatch points = new PointBatch(20_000, 0);
        for (int i = 0; i < points.capacity(); i++) {
            double time = 1 + (track.endTime() - 2) * i / points.capacity();
            Pose worldFromSensor = track.at(time + mount.timeOffset()).compose(mount.bodyFromSensor());
            double angle = random.nextDouble(2 * Math.PI);
            double[] from = worldFromSensor.translation().toArray();
            double[] ray = worldFromSensor
                    .rotation()
                    .apply(new Vector3(Math.cos(angle), Math.sin(angle), 0))
                    .toArray();
            double range = Double.MAX_VALUE;
            for (int axis = 0; axis < 3; axis++) {
                range = Math.min(range, (Math.copySign(box[axis], ray[axis]) - from[axis]) / ray[axis]);
            }
            range += random.nextGaussian(0, 0.005);
            if (range < 25) {
                points.x[points.size] = range * Math.cos(angle);
                points.y[points.size] = range * Math.sin(angle);
                points.time[points.size++] = time;
            }
        }
        return new Scanner(points, guess);
    }

    private static Pose eights(double time) {
        double a = 2 * Math.PI * time / 60;
        return new Pose(
                Rotation.ofRollPitchYaw(
                        0.2 * Math.sin(time / 1.7),
                        0.2 * Math.sin(time / 2.3),
                        Math.atan2(5 * Math.cos(2 * a), 8 * Math.cos(a)) + 0.2 * Math.sin(time / 1.3)),
                new Vector3(8 * Math.sin(a), 2.5 * Math.sin(2 * a), 0.5 * Math.sin(time / 3)));
    }

    private static Track track(double seconds, DoubleFunction<Pose> path) {
        Track.Builder track = Track.builder();
        IntStream.rangeClosed(0, (int) (20 * seconds)).forEach(i -> track.add(i / 20.0, path.apply(i / 20.0)));
        return track.build();
    }

    private static Mount mount(double roll, double pitch, double yaw, double x, double y, double z, double offset) {
        return new Mount(new Pose(Rotation.ofRollPitchYawDegrees(roll, pitch, yaw), new Vector3(x, y, z)), offset);
    }
}
