package org.leadline.methods.internal.calibrate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Text;
import org.leadline.geometry.internal.Vectors;

/** Errors over sigmas, across seeds. {@code -Dseeds=20 -Dposes=1100} gives the figures in docs/calibrate-poses.md. */
class HonestSigmasTest {
    private static final int SEEDS = Integer.getInteger("seeds", 6);
    private static final int POSES = Integer.getInteger("poses", 200);

    @ParameterizedTest
    @CsvSource({
        "independent noise,          0,     0,   1",
        "sigmas stated 5x too small, 0,     0,   0.2",
        "correlated camera errors,   0,     0.9, NaN",
        "drift with no sigmas,       0.001, 0,   NaN"
    })
    void errorsAreAboutOneSigma(String name, double driftPerStep, double correlation, double statedShare) {
        List<double[]> errors = new ArrayList<>();
        double[] squares = new double[7];
        for (int seed = 0; seed < SEEDS; seed++) {
            BoardRun run = new BoardRun(1_000_003L * seed);
            run.poses = POSES;
            run.cameraRotation = Math.toRadians(1);
            run.wrongShare = 0.03;
            run.driftPerStep = driftPerStep;
            run.cameraCorrelation = correlation;
            run.statedShare = statedShare;
            PoseCalibration result = run.calibrate();
            errors.add(run.errors(result));
            Arrays.setAll(
                    squares, i -> squares[i] + Math.pow(run.errors(result)[i] / BoardRun.sigmas(result)[i], 2) / SEEDS);
        }
        double ratio = Math.sqrt(Arrays.stream(squares).sum() / 7);
        if (System.getProperty("seeds") != null) {
            System.out.printf(
                    Locale.ROOT,
                    "%s: %.1f mm, %.3f deg, error/sigma %.2f, by component %s%n",
                    name,
                    1000 * Vectors.rms(errors, error -> Vector3.of(error, 0)),
                    Math.toDegrees(Vectors.rms(errors, error -> Vector3.of(error, 3))),
                    ratio,
                    Arrays.stream(squares)
                            .mapToObj(square -> Text.fixed(Math.sqrt(square), 2))
                            .toList());
        }
        assertThat(ratio).isBetween(0.6, 1.6);
    }
}
