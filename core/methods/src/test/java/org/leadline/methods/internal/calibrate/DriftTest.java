package org.leadline.methods.internal.calibrate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.leadline.adjust.internal.parameter.Priors;
import org.leadline.adjust.internal.parameter.Quantity;
import org.leadline.geometry.Mount;
import org.leadline.geometry.Pose;
import org.leadline.geometry.PoseSigma;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Track;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Vectors;
import org.leadline.geometry.internal.Verdict;

/** Surveys like the tank sample. {@code -Dsurveys=30} gives the figures in docs/calibrate-poses.md. */
class DriftTest {
    private static final int SURVEYS = Integer.getInteger("surveys", 10);
    private static final boolean ALL_ROWS = System.getProperty("surveys") != null;

    @Test
    void tankSurveysComeWithinMillimetresAndTheirSigmas() {
        assertAccurate(survey("growing sigmas", run -> {}));
        if (ALL_ROWS) {
            assertAccurate(survey("no sigmas", run -> run.statedShare = Double.NaN));
            assertAccurate(survey("10 % wrong, 18 s", DriftTest::spoil));
            survey("independent model", run -> run.options.model = NavigationModel.INDEPENDENT);
            survey("usual priors, no such errors", run -> run.options.priors = Priors.USUAL);
            survey("systematic errors", DriftTest::addSystematicErrors);
        }
    }

    @Test
    void survivesManyWrongPosesAndLeapSecondsWithNoGuessOrSigmas() {
        BoardRun run = BoardRun.tank(100);
        spoil(run);
        run.statedShare = Double.NaN;

        PoseCalibration result = run.calibrate();

        double[] errors = run.errors(result);
        assertThat(Vector3.of(errors, 0).norm()).isLessThan(0.01);
        assertThat(Vector3.of(errors, 3).norm()).isLessThan(Math.toRadians(0.2));
        assertThat(errors[6]).isCloseTo(0, within(0.004));
        assertThat(result.outliers()).isBetween(85, 135);
        assertThat(result.drift().position().x()).isCloseTo(0.001 * Math.sqrt(20), within(0.0007));
        assertThat(result.verdict().grade()).isEqualTo(Verdict.Grade.GOOD);
    }

    @Test
    void yawAloneLeavesExactlyTheVerticalLeverArmUndetermined() {
        for (double stated : new double[] {1, Double.NaN}) {
            BoardRun run = shortRun(1);
            run.motion = run.swaying(1, 0, 0, 60);
            run.attitudeNoise = Math.toRadians(0.05);
            run.statedShare = stated;

            assertThat(run.calibrate().estimate().undetermined()).containsExactly("translation_z");
        }
    }

    @Test
    void aMisalignedDvlIsWithinTheSigmaOfAFlatDiveAndIsNamed() {
        BoardRun run = shortRun(6);
        run.motion = run.swaying(2, 3, 3, 35);
        run.dvlMisalignment = Math.toRadians(0.5);

        PoseCalibration result = run.calibrate();

        assertThat(result.estimate().sigmaRotation().z()).isLessThan(Math.toRadians(0.33));
        assertThat(run.errors(result)[5])
                .isCloseTo(0, within(2.5 * result.estimate().sigmaRotation().z()));
        assertThat(result.quality().confusions())
                .extracting(
                        pair -> List.of(pair.first().quantity(), pair.second().quantity()))
                .contains(List.of(Quantity.DVL_MISALIGNMENT, Quantity.ROTATION_Z));
    }

    @Test
    void findsEverySystematicErrorAtOnceWhereTheCameraIsGood() {
        BoardRun run = shortRun(7);
        run.cameraRotation = Math.toRadians(0.1);
        run.driftPerStep = 0.0003;
        run.dvlScale = 0.01;
        run.dvlMisalignment = Math.toRadians(0.5);
        run.boardScale = -0.005;
        run.flow = new Vector3(0.002, -0.001, 0.0003);
        // The findings are corrections, which undo the errors.
        Map<Quantity, Double> truth = Map.of(
                Quantity.DVL_SCALE,
                1 / 1.01 - 1,
                Quantity.DVL_MISALIGNMENT,
                -run.dvlMisalignment,
                Quantity.BOARD_SCALE,
                1 / 0.995 - 1,
                Quantity.CURRENT_NORTH,
                -0.002,
                Quantity.CURRENT_EAST,
                0.001,
                Quantity.DEPTH_DRIFT,
                -0.0003);

        PoseCalibration result = run.calibrate();

        assertThat(result.quality().systematicErrors()).hasSize(6).allSatisfy(found -> {
            assertThat(found.sigma()).isLessThan(found.quantity().usualSigma() / 3);
            assertThat(found.value()).isCloseTo(truth.get(found.quantity()), within(3 * found.sigma()));
        });
        for (int i = 0; i < 7; i++) {
            assertThat(Math.abs(run.errors(result)[i])).isLessThan(3 * BoardRun.sigmas(result)[i]);
        }
    }

    @Test
    void aCurrentThatCarriesTheLogMetresAwayIsNoWrongUnit() {
        BoardRun run = shortRun(8);
        run.flow = new Vector3(0.012, 0, 0);

        PoseCalibration result = run.calibrate();

        for (int i = 0; i < 7; i++) {
            assertThat(Math.abs(run.errors(result)[i])).isLessThan(3 * BoardRun.sigmas(result)[i]);
        }
    }

    @Test
    void aSteadySigmaIsNoWalkAndAGrowingOneIs() {
        BoardRun run = shortRun(2);
        assertThat(run.calibrate().drift().position().toArray())
                .containsExactly(new double[] {0.004472, 0.004472, 0.000447}, within(2e-5));

        run.driftPerStep = 0;
        Track exact = run.navigation();
        Track.Builder steady = Track.builder();
        for (int i = 0; i < exact.size(); i++) {
            steady.add(
                    exact.time(i),
                    new Pose(Rotation.IDENTITY, run.noise(0.005)).compose(exact.pose(i)),
                    PoseSigma.of(0.005, run.attitudeNoise));
        }
        assertThat(PoseCalibrator.calibrate(steady.build(), run.camera(), run.options)
                        .drift()
                        .position())
                .isEqualTo(Vector3.ZERO);
    }

    @Test
    void theOptimisedTrajectoryHasLostItsDrift() {
        BoardRun run = shortRun(3);
        Track navigation = run.navigation();

        Correction correction =
                PoseCalibrator.calibrate(navigation, run.camera(), run.options).correction();

        List<Integer> rows = IntStream.range(50, navigation.size() - 80).boxed().toList();
        Function<Integer, Vector3> error = i -> correction
                .apply(navigation.time(i), navigation.pose(i))
                .translation()
                .minus(run.motion.apply(i / 20.0).translation());
        Vector3 mean = Vectors.mean(rows, error);
        assertThat(Vectors.rms(rows, error.andThen(e -> e.minus(mean)))).isLessThan(0.006);
    }

    @Test
    void aDriftingHeadingThatBendsThePathStaysWithinTheSigmas() {
        BoardRun run = shortRun(4);
        Track straight = run.navigation();
        Track.Builder bent = Track.builder();
        double heading = 0;
        Vector3 place = straight.pose(0).translation();
        for (int i = 1; i < straight.size(); i++) {
            heading += Math.toRadians(0.03) * run.random.nextGaussian();
            Rotation turn = Rotation.ofRollPitchYaw(0, 0, heading);
            place = place.plus(turn.apply(
                    straight.pose(i).translation().minus(straight.pose(i - 1).translation())));
            bent.add(straight.time(i), new Pose(turn.compose(straight.pose(i).rotation()), place));
        }
        run.cameraRotation = Math.toRadians(0.1);

        PoseCalibration result = PoseCalibrator.calibrate(bent.build(), run.camera(), run.options);

        assertThat(Math.toDegrees(result.drift().rotation().z())).isCloseTo(0.03 * Math.sqrt(20), within(0.04));
        for (int i = 0; i < 7; i++) {
            assertThat(Math.abs(run.errors(result)[i])).isLessThan(4 * BoardRun.sigmas(result)[i]);
        }
    }

    @Test
    void theBareEstimatorDescendsFromFarAwayToTheSameMount() {
        BoardRun run = shortRun(5);
        Track navigation = run.navigation();
        Track camera = run.camera();
        Mount far = new Mount(
                Vectors.moved(run.truth.bodyFromSensor(), 1, new double[] {0.1, -0.1, 0.1, 0.35, -0.35, 0.35}), 0.08);
        double sigma = PoseCalibrator.calibrate(navigation, camera, run.options)
                .estimate()
                .sigmaTranslation()
                .norm();
        for (NavigationModel model : NavigationModel.values()) {
            Mount fromFar = PoseCalibrator.descend(navigation, camera, far, model);
            Mount fromTruth = PoseCalibrator.descend(navigation, camera, run.truth, model);

            assertThat(Vectors.difference(fromFar.bodyFromSensor(), fromTruth.bodyFromSensor()))
                    .containsExactly(new double[6], within(sigma / 5));
        }
    }

    private static BoardRun shortRun(long seed) {
        BoardRun run = BoardRun.tank(seed);
        run.poses = 300;
        return run;
    }

    private static void addSystematicErrors(BoardRun run) {
        run.options.priors = Priors.USUAL;
        run.dvlScale = 0.003 * run.random.nextGaussian();
        run.dvlMisalignment = Math.toRadians(0.3) * run.random.nextGaussian();
        run.boardScale = 0.003 * run.random.nextGaussian();
        Vector3 flow = run.noise(1);
        run.flow = new Vector3(0.001 * flow.x(), 0.001 * flow.y(), 0.75 / 3600 * flow.z());
    }

    private static void spoil(BoardRun run) {
        run.wrongShare = 0.1;
        run.truth = new Mount(run.truth.bodyFromSensor(), 18.08);
    }

    private record Figures(double millimetres, double degrees, double milliseconds, double overSigma) {}

    private static void assertAccurate(Figures figures) {
        assertThat(figures.millimetres).isLessThan(4.5);
        assertThat(figures.degrees).isLessThan(0.09);
        assertThat(figures.milliseconds).isLessThan(4);
        assertThat(figures.overSigma).isBetween(0.6, 1.6);
    }

    private static Figures survey(String name, Consumer<BoardRun> change) {
        List<double[]> errors = new ArrayList<>();
        double squares = 0;
        for (int seed = 0; seed < SURVEYS; seed++) {
            BoardRun run = BoardRun.tank(seed);
            run.options.withoutSystematicErrors();
            change.accept(run);
            PoseCalibration result = run.calibrate();
            errors.add(run.errors(result));
            for (int i = 0; i < 7; i++) {
                squares += Math.pow(run.errors(result)[i] / BoardRun.sigmas(result)[i], 2);
            }
        }
        Figures figures = new Figures(
                1000 * Vectors.rms(errors, error -> Vector3.of(error, 0)),
                Math.toDegrees(Vectors.rms(errors, error -> Vector3.of(error, 3))),
                1000 * Vectors.rms(errors, error -> new Vector3(error[6], 0, 0)),
                Math.sqrt(squares / (7 * SURVEYS)));
        if (ALL_ROWS) {
            System.out.println(name + ": " + figures);
        }
        return figures;
    }
}
