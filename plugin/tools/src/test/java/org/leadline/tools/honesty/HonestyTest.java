package org.leadline.tools.honesty;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A quick part of resources/benchmarks/honesty.sh: each plan and each grade of INS once. */
class HonestyTest {
    private static final int POINTS = 30_000;

    @Test
    void errorsAreAsLargeAsTheSigmasSayWithEveryErrorPresent(@TempDir Path folder) throws IOException {
        Score all = new Score();
        Score adjusted = new Score();
        List<List<String>> runs = List.of(
                List.of("patch", "survey", "adjust", "calibrate-poses"),
                List.of("lawnmower", "navigation", "refine-trajectory", "align-vehicles"),
                List.of("quay", "basic", "calibrate-planes", "calibrate-overlap"));
        for (int i = 0; i < runs.size(); i++) {
            List<String> run = runs.get(i);
            Dive dive = new Dive(
                    Files.createDirectory(folder.resolve("dive" + i)), 101 + i, run.get(0), run.get(1), POINTS);
            for (String tool : run.subList(2, run.size())) {
                Score score = dive.score(tool);
                String line = tool + ": " + score.line();

                assertThat(score.verdicts.keySet()).as(line).isSubsetOf("good", "fair");
                assertThat(score.mount().worst()).as(line).isLessThan(4);
                assertThat(score.track().worst()).as(line).isLessThan(4);
                all.add(score);
                if (tool.equals("adjust")) {
                    adjusted.add(score);
                }
            }
        }

        assertThat(all.mount().count()).isGreaterThan(15);
        assertThat(all.mount().rms()).isBetween(0.5, 1.5);
        assertThat(all.track().rms()).isBetween(0.5, 1.5);
        assertThat(adjusted.outOfShape.mean()).isLessThan(0.019);
        assertThat(adjusted.withinHorizontal.mean()).isGreaterThan(0.93);
        assertThat(adjusted.withinVertical.mean()).isGreaterThan(0.93);
    }

    @Test
    void aHeadingThatWandersBetweenKnotsDoesNotShortenTheLeverArm(@TempDir Path folder) throws IOException {
        Score score = new Dive(folder, 9, "quay", "basic", 100_000).score("calibrate-planes");

        assertThat(score.verdicts.keySet()).as(score.line()).isSubsetOf("good", "fair");
        assertThat(score.mount().worst()).as(score.line()).isLessThan(3);
    }
}
