package org.leadline.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunToolTest {
    private static final String GEOREFERENCE =
            "  - {name: place, tool: georeference, with: {scan: [scan.csv], nav: nav.csv, mount: mount.json, out:"
                    + " out/cloud.las}}";

    private Survey survey;

    @BeforeEach
    void start(@TempDir Path folder) {
        survey = Survey.in(folder);
    }

    private Result run(String... lines) {
        survey.with("model.yaml", lines);
        return Tools.named("run").run(Map.of("model", survey.folder().resolve("model.yaml")));
    }

    @Test
    void stepsRunInOrderWithPathsRelativeToTheModel() {
        Result result = run("steps:", GEOREFERENCE, "  - {tool: info, with: {file: out/cloud.las}}");
        assertThat(result.outputs()).containsExactly(survey.folder().resolve("out/cloud.las"));
        assertThat(String.join("\n", result.summary()))
                .containsSubsequence("place:", "1 point written", "10.5000 to 10.5000");
    }

    @Test
    void aSlipInALaterStepIsFoundBeforeAnythingRuns() {
        assertThatThrownBy(
                        () -> run("steps:", GEOREFERENCE, "  - tool: info", "    with:", "      fiel: out/cloud.las"))
                .hasMessageContainingAll("model.yaml, line 5", "Did you mean file?");
        assertThat(survey.fileNames()).doesNotContain("out");
    }

    @Test
    void aFailedStepNamesItselfAndLeavesEarlierResults() {
        assertThatThrownBy(() -> run("steps:", GEOREFERENCE, "  - {name: look, tool: info, with: {file: mount.json}}"))
                .hasMessageContainingAll("step look", "mount.json");
        assertThat(survey.folder().resolve("out/cloud.las")).exists();
    }

    @Test
    void aByteOrderMarkAndWindowsLineEndsChangeNothing() {
        assertThat(run("\ufeffsteps:\r", GEOREFERENCE + "\r").outputs()).hasSize(1);
    }

    @Test
    void aBottomlessModelIsRefused() {
        assertThatThrownBy(() -> run("steps: " + "[".repeat(100_000))).hasMessageContaining("Nesting Depth");
    }

    @Test
    void brokenYamlAndLaterFormatsAreRefused() {
        assertThatThrownBy(() -> run("steps:", "\t- tool: info")).hasMessageContaining("line 2: not valid YAML");
        assertThatThrownBy(() -> run("format: 2", "steps:", GEOREFERENCE)).hasMessageContaining("Upgrade Leadline");
    }
}
