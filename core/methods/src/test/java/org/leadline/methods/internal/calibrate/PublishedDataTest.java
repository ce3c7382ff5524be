package org.leadline.methods.internal.calibrate;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.leadline.adjust.internal.parameter.Priors;
import org.leadline.adjust.internal.trajectory.ReckoningErrors;
import org.leadline.geometry.Mount;
import org.leadline.geometry.Pose;
import org.leadline.geometry.PoseSigma;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Track;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Vectors;
import org.leadline.testing.SharedData;

class PublishedDataTest {

    /** Fits the even 5 s blocks and scores the odd ones. OpenCV's best there is 11.59 mm and 0.649 degrees. */
    @Test
    void predictsTheRobotArmWithinThreePercentOfOpenCv() throws IOException {
        String stem = "handeye-eth-robot-arm/robot_arm_complete_bag_color_and_ir_";
        Track arm = quaternionTrack(rows(stem + "base_link_sr300_hinge.csv")).withMaxGap(0.1);
        List<double[]> camera = rows(stem + "target_ir.csv");
        Function<Integer, List<double[]>> blocks = parity -> camera.stream()
                .filter(row -> (int) ((row[0] - camera.get(0)[0]) / 5) % 2 == parity)
                .toList();

        PoseOptions options = new PoseOptions();
        options.priors = ReckoningErrors.none(Priors.USUAL);
        options.isLevel = false;
        PoseCalibration result = PoseCalibrator.calibrate(arm, quaternionTrack(blocks.apply(0)), options);

        Mount mount = result.estimate().mount();
        List<Pose> residuals = blocks.apply(1).stream()
                .filter(row -> arm.covers(row[0] + mount.timeOffset()))
                .map(row -> result.worldFromBoard()
                        .compose(pose(row))
                        .inverse()
                        .compose(arm.at(row[0] + mount.timeOffset()))
                        .compose(mount.bodyFromSensor()))
                .toList();
        assertThat(residuals).hasSize(804);
        assertThat(Vectors.rms(residuals, Pose::translation)).isLessThan(1.03 * 0.01159);
        assertThat(Math.toDegrees(
                        Vectors.rms(residuals, residual -> residual.rotation().log())))
                .isLessThan(1.03 * 0.649);
        assertThat(result.estimate().undetermined()).isEmpty();
    }

    @Test
    void findsTheMountOfAnIndependentlySimulatedTankWithinItsSigmas() throws IOException {
        Track.Builder navigation = Track.builder();
        for (double[] row : rows("simulated/tank/nav.csv")) {
            navigation.add(
                    row[0],
                    new Pose(Rotation.ofRollPitchYawDegrees(row[4], row[5], row[6]), Vector3.of(row, 1)),
                    new PoseSigma(Vector3.of(row, 7), Vector3.of(row, 10).times(Math.PI / 180)));
        }
        Track.Builder camera = Track.builder();
        rows("simulated/tank/camera.csv")
                .forEach(row -> camera.add(row[0], pose(row), PoseSigma.of(row[8], Math.toRadians(row[9]))));
        BoardRun run = new BoardRun(0);
        run.truth = new Mount(
                new Pose(
                        Rotation.ofRollPitchYawDegrees(3.1497225, -82.2745774, -166.2898631),
                        new Vector3(0.7584354, -0.2576029, 0.1853378)),
                0.08);

        PoseCalibration result = PoseCalibrator.calibrate(navigation.build(), camera.build(), new PoseOptions());

        for (int i = 0; i < 7; i++) {
            assertThat(Math.abs(run.errors(result)[i])).isLessThan(3 * BoardRun.sigmas(result)[i]);
        }
        assertThat(result.estimate().sigmaTranslation().norm()).isLessThan(0.0045);
        assertThat(result.outliers()).isBetween(25, 45);
    }

    private static List<double[]> rows(String name) throws IOException {
        return Files.readAllLines(SharedData.file(name)).stream()
                .filter(line -> !line.startsWith("time"))
                .map(line -> Arrays.stream(line.split(","))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
    }

    private static Track quaternionTrack(List<double[]> rows) {
        Track.Builder track = Track.builder();
        rows.forEach(row -> track.add(row[0], pose(row)));
        return track.build();
    }

    private static Pose pose(double[] row) {
        return new Pose(Rotation.ofQuaternion(row[4], row[5], row[6], row[7]), Vector3.of(row, 1));
    }
}
