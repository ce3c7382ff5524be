package org.leadline.tools;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.leadline.testing.SharedData;

class DiveSampleTest {
    @Test
    void aDiveWithEveryErrorEndsInADeliveryWhosePassesAgree(@TempDir Path folder) throws IOException {
        Path model = Files.copy(
                SharedData.checkout().resolve("sample-projects/dive/model.yaml"), folder.resolve("model.yaml"));

        Result result = Tools.named("run").run(Map.of("model", model, "set", "points=20000"));

        assertThat(TankSampleTest.figure(result, "after", "median_m"))
                .isLessThan(TankSampleTest.figure(result, "before", "median_m") / 2);
        assertThat(TankSampleTest.figure(result, "tolerance", "share_within_tolerance"))
                .isGreaterThan(0.95);
        assertThat(folder.resolve("out/delivery/cloud.las")).hasSameBinaryContentAs(folder.resolve("out/cloud.las"));
    }
}
