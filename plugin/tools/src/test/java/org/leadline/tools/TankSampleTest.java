package org.leadline.tools;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.leadline.testing.SharedData;

class TankSampleTest {
    @Test
    void onlyTheCalibratedCloudIsSharp(@TempDir Path folder) throws IOException {
        Path model = Files.copy(
                SharedData.checkout().resolve("sample-projects/tank/model.yaml"), folder.resolve("model.yaml"));
        // The second run has other errors, and replaces the first one's outputs; the third has nothing to do.
        for (String seed : List.of("seed=1", "seed=2", "seed=2")) {
            Result result = Tools.named("run").run(Map.of("model", model, "set", List.of(seed, "points=100000")));

            assertEquals(
                    3,
                    result.summary().stream()
                            .filter(line -> line.contains("radius error"))
                            .count());
            assertTrue(figure(result, "rigid", "rms_m") > 0.008);
            assertTrue(figure(result, "tape", "rms_m") > 0.02);
            assertEquals(0.001, figure(result, "calibrated", "rms_m"), 0.0003);
            assertEquals(0, figure(result, "calibrated", "radius_error_m"), 0.001);
        }
    }

    static double figure(Result result, String step, String key) {
        if (result.figures().get("steps") instanceof List<?> steps) {
            for (Object item : steps) {
                if (item instanceof Map<?, ?> entry
                        && step.equals(entry.get("name"))
                        && entry.get("result") instanceof Map<?, ?> figures
                        && figures.get(key) instanceof Double value) {
                    return value;
                }
            }
        }
        throw new AssertionError("no " + key + " in step " + step);
    }
}
