package org.leadline.tools;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.leadline.formats.internal.MountFile;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Pose;
import org.leadline.testing.SharedData;

class PhotosSampleTest {
    @Test
    void photosGiveTheMount(@TempDir Path folder) throws IOException {
        Path model = Files.copy(
                SharedData.checkout().resolve("sample-projects/photos/model.yaml"), folder.resolve("model.yaml"));
        Result result = Tools.named("run").run(Map.of("model", model, "set", List.of("photos=25", "points=50000")));

        // The photos at 79.2 s and 176 s show only water.
        assertEquals(
                1 + 23, Files.readAllLines(folder.resolve("out/camera.csv")).size());
        Pose found = MountFile.read(folder.resolve("out/mount-calibrated.json")).bodyFromSensor();
        Pose truth = MountFile.read(folder.resolve("out/mount-true.json")).bodyFromSensor();
        assertEquals(0, found.translation().minus(truth.translation()).norm(), 0.01);
        assertEquals(0, Math.toDegrees(found.rotation().angleTo(truth.rotation())), 0.15);
        assertTrue(result.summary().stream().anyMatch(line -> line.contains("radius error")));

        Map<String, ?> fewer = Map.of("scene", "photos", "photos", 5, "out", folder.resolve("out"), "overwrite", true);
        LeadlineException leftOver = assertThrows(
                LeadlineException.class, () -> Tools.named("simulate").run(fewer));
        assertTrue(String.valueOf(leftOver.getMessage()).contains("earlier run"));
    }
}
