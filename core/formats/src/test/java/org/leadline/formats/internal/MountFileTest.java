package org.leadline.formats.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.leadline.formats.internal.io.JsonText;
import org.leadline.geometry.Mount;
import org.leadline.geometry.Pose;
import org.leadline.geometry.internal.MountEstimate;
import org.leadline.geometry.internal.Verdict;

class MountFileTest {
    @TempDir
    Path folder;

    @Test
    void theRangeScaleAndTheWholeCovarianceComeBack() throws IOException {
        double[][] covariance = new double[8][8];
        Random random = new Random(1);
        for (int cause = 0; cause < 8; cause++) {
            double[] change = random.doubles(8, -0.01, 0.01).toArray();
            for (int e = 0; e < 64; e++) {
                covariance[e / 8][e % 8] += change[e / 8] * change[e % 8];
            }
        }
        MountEstimate estimate =
                new MountEstimate(new Mount(Pose.IDENTITY, 0, 0.995), Mount.IDENTITY, covariance, List.of());
        Map<String, Object> json = MountFile.toJson(estimate, new Verdict(Verdict.Grade.GOOD, List.of()), Map.of());
        Path file = Files.writeString(folder.resolve("mount.json"), JsonText.of(json));

        assertThat(MountFile.read(file).rangeScale()).isEqualTo(0.995);
        for (int row = 0; row < 8; row++) {
            assertThat(MountFile.readCovariance(file)[row]).containsExactly(covariance[row], within(1e-10));
        }
        assertThat(MountFile.toJson(Mount.IDENTITY)).doesNotContainKey("range_scale");
    }

    @Test
    void whatAnEarlierReleaseLeftUndeterminedIsNotExact() throws IOException {
        Path file = with("""
                "estimate": {"sigma_translation_m": [0.001, null, null], "sigma_rotation_deg": [0, NaN, 0],
                  "sigma_time_offset_s": null, "undetermined": ["translation_z", "rotation_y", "time_offset"]}""");

        double[][] covariance = MountFile.readCovariance(file);

        double[] sigmas = {0.001, 0, 0.05, 0, Math.toRadians(3), 0, 0.05, 0};
        for (int i = 0; i < sigmas.length; i++) {
            assertThat(Math.sqrt(covariance[i][i])).isCloseTo(sigmas[i], within(1e-12));
        }
        assertThat(MountFile.read(file).rangeScale()).isEqualTo(1);
    }

    @Test
    void impossibleScalesAndCorrelationsAreRefused() throws IOException {
        for (String scale : List.of("0", "-1", "0.005", "0.5", "100.5", "NaN", "\"1\"")) {
            Path file = with("\"range_scale\": " + scale);
            assertThatThrownBy(() -> MountFile.read(file)).hasMessageContaining("mount.json, line 2: range_scale must");
        }
        Path file = with("\"estimate\": {\"range_scale_correlations\": [0, 40]}");
        assertThatThrownBy(() -> MountFile.readCovariance(file)).hasMessageContaining("from -1 to 1");
    }

    private Path with(String more) throws IOException {
        return Files.writeString(
                folder.resolve("mount.json"),
                "{\"translation_m\": [0, 0, 0], \"rotation_rpy_deg\": [0, 0, 0],\n" + more + "}");
    }
}
