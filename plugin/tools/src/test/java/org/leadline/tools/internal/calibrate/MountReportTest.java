package org.leadline.tools.internal.calibrate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.leadline.adjust.internal.rig.MountPart;
import org.leadline.geometry.Mount;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.MountEstimate;
import org.leadline.tools.internal.report.Report;

class MountReportTest {
    private static final double DEGREE = Math.toRadians(1);

    @Test
    void eachNumberHasItsOwnSigmaAndASmallOneKeepsADigit() {
        Report report = report(true, List.of(), 0.01234, 4e-5, 7e-7, 0.01 * DEGREE, 0.02 * DEGREE, 0, 1.2e-5, 2e-4);

        // 0.01 / cos(80) and 0.01 * tan(80). Half a degree of the bow's coming up takes the pitch from -80.5 to -80.
        assertThat(String.join("\n", report.summary()))
                .contains(
                        "(sigma 12.3, 0.04, 0.0007 mm along x, y, z)",
                        "-80.000, 0.000 deg (sigma 0.058, 0.020, 0.057 deg)",
                        "(sigma 0.010, 0.020, 0.000 deg about body x, y, z)",
                        "yaw + roll",
                        "0.0300 s (sigma 0.01 ms)",
                        "0.99500 (sigma 0.00020)",
                        "roll, pitch, heading  0.000, 0.500, 0.000 deg (sigma 0.010, 0.020,",
                        "latency               20.0 ms");
        assertThat(report.warnings()).isEmpty();
        assertThat(report.pictures().toString())
                .contains("[Roll, 0.00000, 0.05759, deg, estimated in part", "bow up, 0.50000");
    }

    @Test
    void whatIsUndeterminedShowsTheSigmaOfItsGuess() {
        Report report = report(false, List.of("translation_y", "time_offset"), 4e-4, 0.05, 0.002, 1, 1, 1, 0.05, 0);

        assertThat(String.join("\n", report.summary()))
                .contains(
                        "(sigma 0.4, 50.0, 2.0 mm along x, y, z; y undetermined)",
                        "(sigma 50.0 ms; undetermined)",
                        "0.99500 (not solved for)")
                .doesNotContain("Patch-test");
        assertThat(report.warnings()).singleElement().asString().contains("they keep zero", "other sigmas allow");
    }

    @Test
    void aRangeScaleThatWasOnlyConsideredIsNotCalledEstimated() {
        double[][] covariance = new double[8][8];
        covariance[7][7] = 0.005 * 0.005;
        Report report = new Report((task, done) -> {}, warning -> {});
        report.keepPictures();

        MountReport.addTo(
                report, new MountEstimate(Mount.IDENTITY, Mount.IDENTITY, covariance, List.of()), Set.of(), true);

        assertThat(report.summary()).anyMatch(line -> line.endsWith("1.00000 (sigma 0.00500; undetermined)"));
        assertThat(report.pictures().toString()).contains("Range scale, 1.00000, 0.00500, , undetermined");
    }

    private static Report report(boolean hasGuess, List<String> undetermined, double... sigmas) {
        double[][] covariance = new double[8][8];
        for (int i = 0; i < 8; i++) {
            covariance[i][i] = sigmas[i] * sigmas[i];
        }
        Mount mount = new Mount(new Pose(Rotation.ofRollPitchYawDegrees(0, -80, 0), Vector3.ZERO), 0.03, 0.995);
        Mount guess = new Mount(new Pose(Rotation.ofRollPitchYawDegrees(0, -80.5, 0), Vector3.ZERO), 0.01);
        Report report = new Report((task, done) -> {}, warning -> {});
        report.keepPictures();
        MountEstimate estimate = new MountEstimate(mount, guess, covariance, undetermined);
        MountReport.addTo(report, estimate, EnumSet.allOf(MountPart.class), hasGuess);
        return report;
    }
}
