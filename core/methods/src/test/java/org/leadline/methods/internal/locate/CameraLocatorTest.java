package org.leadline.methods.internal.locate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.leadline.methods.internal.locate.Views.BOARD;
import static org.leadline.methods.internal.locate.Views.LENS;
import static org.leadline.methods.internal.locate.Views.PORT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.data.DMatrixRMaj;
import org.hipparchus.linear.MatrixUtils;
import org.junit.jupiter.api.Test;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.camera.Board;
import org.leadline.geometry.internal.camera.Distortion;
import org.leadline.geometry.internal.camera.Lens;
import org.leadline.geometry.internal.camera.Pixel;
import org.leadline.geometry.internal.camera.Port;
import org.leadline.geometry.internal.camera.Sighting;
import org.leadline.solver.internal.Block;
import org.leadline.solver.internal.JacobianCheck;

class CameraLocatorTest {
    private final Random random = new Random(1);

    @Property(seed = "1", tries = 30)
    void jacobiansMatchDifferences(@ForAll long seed) {
        Random source = new Random(seed);
        Distortion all =
                new Distortion(-0.1, 0.05, 1e-3, -2e-3, 0.01, 0.02, 0.01, 0.003, 1e-3, 2e-3, -1e-3, 3e-3, 0.02, -0.03);
        Lens lens = new Lens(0, 0, 100, 110, 80, 60, all, null);
        Match match = new Match(5, BOARD.point(5), new Pixel(3, 4));
        Block pose = Block.of(Views.pose(BOARD, 1.5, 1, source));
        assertThat(JacobianCheck.worstError(new CornerFactor(match, lens, pose, null)))
                .isLessThan(1e-6);
        assertThat(JacobianCheck.worstError(
                        new CornerFactor(match, lens, pose, PortBlock.startingAt(PORT, PORT, Set.of()))))
                .isLessThan(1e-6);
    }

    @Property(seed = "2", tries = 150)
    void findsThePoseFromNearOrFarDespiteWrongCorners(@ForAll long seed) {
        Random source = new Random(seed);
        Lens lens = source.nextBoolean() ? LENS : LENS.withPort(null);
        Pose truth = Views.pose(BOARD, 0.6 + 3 * source.nextDouble(), 1.15, source);
        List<Sighting.Corner> corners =
                new ArrayList<>(Views.sight(lens, BOARD, truth, 0, source).corners());
        Collections.shuffle(corners, source);
        int wrong = source.nextInt(corners.size() / 6 + 1);
        for (int i = 0; i < wrong; i++) {
            corners.set(
                    i,
                    new Sighting.Corner(
                            corners.get(i).number(), 1600 * source.nextDouble(), 1200 * source.nextDouble()));
        }
        Location.Found found = locate(new CameraLocator(lens, BOARD), List.of(new Sighting(corners)))
                .get(0);
        assertThat(Views.error(found, truth)).containsExactly(new double[6], within(1e-5));
        assertThat(found.rejected()).isEqualTo(wrong);
    }

    @Test
    void errorsAreAsLargeAsTheCovarianceSays() {
        List<Pose> truth = Stream.generate(() -> Views.pose(BOARD, 2, 0.8, random))
                .limit(200)
                .toList();
        List<Location.Found> found = locate(new CameraLocator(LENS, BOARD), sightings(BOARD, truth, 0.3));
        double[] squares = new double[6];
        double joint = 0;
        for (int i = 0; i < truth.size(); i++) {
            double[] error = Views.error(found.get(i), truth.get(i));
            double[] covariance = found.get(i).covariance().data;
            double[] weighted = MatrixUtils.inverse(MatrixUtils.createRealMatrix(IntStream.range(0, 6)
                            .mapToObj(row -> Arrays.copyOfRange(covariance, 6 * row, 6 * row + 6))
                            .toArray(double[][]::new)))
                    .operate(error);
            for (int k = 0; k < 6; k++) {
                squares[k] += error[k] * error[k] / found.get(i).covariance().get(k, k) / truth.size();
                joint += error[k] * weighted[k] / 6 / truth.size();
            }
        }
        for (double square : squares) {
            assertThat(Math.sqrt(square)).isBetween(0.85, 1.15);
        }
        assertThat(Math.sqrt(joint)).isBetween(0.92, 1.08);
        assertThat(found.stream().mapToInt(Location.Found::rejected).sum()).isLessThan(3);
    }

    @Test
    void monteCarloAgreesWithTheAnalyticCovariance() {
        List<Sighting> sightings = sightings(BOARD, List.of(Views.pose(BOARD, 2, 0.8, random)), 0.3);
        DMatrixRMaj analytic =
                locate(new CameraLocator(LENS, BOARD), sightings).get(0).covariance();
        DMatrixRMaj sampled = locate(new CameraLocator(LENS, BOARD, 0, 2000), sightings)
                .get(0)
                .covariance();
        assertThat(sampled).isNotEqualTo(analytic);
        for (int i = 0; i < 6; i++) {
            for (int j = 0; j < 6; j++) {
                double scale = Math.sqrt(analytic.get(i, i) * analytic.get(j, j));
                assertThat(sampled.get(i, j)).isCloseTo(analytic.get(i, j), within(0.1 * scale));
            }
        }
    }

    @Test
    void aMirroredPoseIsNeverHiddenBehindASmallCovariance() {
        Board marker = Board.aruco(1, 1, 0.1, 0.02, "DICT_4X4_50");
        List<Pose> truth = Stream.generate(() -> Views.pose(marker, 3, 0.9, random))
                .limit(300)
                .toList();
        List<Location.Found> found = locate(new CameraLocator(LENS, marker), sightings(marker, truth, 0.3));
        int flipped = 0;
        for (int i = 0; i < truth.size(); i++) {
            double angle = found.get(i)
                    .boardFromCamera()
                    .rotation()
                    .angleTo(truth.get(i).rotation());
            assertThat(angle).isLessThan(4 * Math.sqrt(3) * found.get(i).sigmaRotation());
            if (angle > 0.5) {
                flipped++;
                assertThat(found.get(i).ambiguous()).isTrue();
            }
        }
        assertThat(flipped).isGreaterThan(5);
    }

    @Test
    void saysWhyThereIsNoPose() {
        List<Sighting.Corner> all = sightings(BOARD, List.of(Views.pose(BOARD, 2, 0.5, random)), 0.1)
                .get(0)
                .corners();
        List<Sighting> sightings = List.of(
                new Sighting(all.subList(0, 3)),
                new Sighting(all.subList(0, 8)),
                new Sighting(all.stream()
                        .map(c -> new Sighting.Corner(c.number() * 11 % 48, c.pixel()))
                        .toList()),
                new Sighting(all.stream()
                        .map(c -> new Sighting.Corner(c.number(), 5, 5))
                        .toList()),
                new Sighting(all.stream()
                        .map(c -> new Sighting.Corner(c.number(), 5 + c.number(), 5))
                        .toList()));
        assertThat(new CameraLocator(LENS, BOARD).locate(sightings, done -> {}))
                .map(location -> location instanceof Location.Missing none
                        ? none.reason().split(":", 2)[0]
                        : "found")
                .containsExactly(
                        "fewer than 4 corners",
                        "the corners are all in one line",
                        "no pose fits the corners",
                        "no pose fits the corners",
                        "no pose fits the corners");
    }

    @Test
    void nearImagesRefineTheWholePort() {
        List<Pose> truth = Stream.generate(() -> Views.pose(BOARD, 0.6 + random.nextDouble(), 0.9, random))
                .limit(40)
                .toList();
        Lens guess = LENS.withPort(new Port(new Vector3(0, 0, 1), 0.01, 0.012, 1.49, 1.30));
        PortEstimate estimate = PortRefinement.refine(
                new CameraLocator(guess, BOARD), sightings(BOARD, truth, 0.2), Set.of(), done -> {});
        Port port = estimate.port();
        assertThat(estimate.undetermined()).isEmpty();
        assertThat(port.distance()).isCloseTo(0.04, within(3 * estimate.sigmas().get(PortPart.DISTANCE)));
        assertThat(port.waterIndex())
                .isCloseTo(1.34, within(3 * estimate.sigmas().get(PortPart.WATER_INDEX)));
        assertThat(port.normal().x())
                .isCloseTo(PORT.normal().x(), within(3 * estimate.sigmas().get(PortPart.NORMAL_X)));
        assertThat(port.normal().y())
                .isCloseTo(PORT.normal().y(), within(3 * estimate.sigmas().get(PortPart.NORMAL_Y)));
    }

    @Test
    void farImagesLeaveTheDistanceAsGiven() {
        List<Pose> truth = Stream.generate(() -> Views.pose(BOARD, 3, 0.6, random))
                .limit(20)
                .toList();
        PortEstimate estimate = PortRefinement.refine(
                new CameraLocator(LENS, BOARD), sightings(BOARD, truth, 0.3), Set.of(PortPart.WATER_INDEX), done -> {});
        assertThat(estimate.undetermined()).containsExactly(PortPart.DISTANCE);
        assertThat(estimate.port().distance()).isEqualTo(0.04);
        assertThat(estimate.port().waterIndex()).isEqualTo(1.34);
    }

    private List<Sighting> sightings(Board board, List<Pose> poses, double sigma) {
        return poses.stream()
                .map(pose -> Views.sight(LENS, board, pose, sigma, random))
                .toList();
    }

    private static List<Location.Found> locate(CameraLocator locator, List<Sighting> sightings) {
        List<Location> locations = locator.locate(sightings, done -> {});
        assertThat(locations).hasOnlyElementsOfType(Location.Found.class);
        return locations.stream().map(Location.Found.class::cast).toList();
    }
}
