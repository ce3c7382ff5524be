package org.leadline.tools.internal.batch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.leadline.geometry.LeadlineException;
import org.leadline.testing.Damage;
import org.leadline.tools.internal.assess.InfoTool;
import org.leadline.tools.internal.framework.ToolDefinition;
import org.leadline.tools.internal.georeference.GeoreferenceTool;

class BatchModelTest {
    @Test
    void aDamagedModelGivesOurErrorOrIsRead(@TempDir Path folder) throws IOException {
        byte[] model = """
            format: 1
            steps:
              - {name: place, tool: georeference, with: {scan: scan.csv, nav: nav.csv, mount: m.json, out: out/a.las}}
              - tool: info
                with:
                  file: x
            """.getBytes(StandardCharsets.UTF_8);
        List<ToolDefinition> tools = List.of(new GeoreferenceTool(), new InfoTool());
        Path file = Files.write(folder.resolve("model.yaml"), model);
        assertThat(new BatchModel(file, Map.of(), tools).steps()).hasSize(2);
        Random random = new Random(7);
        for (int round = 0; round < 500; round++) {
            Files.write(file, Damage.to(model, random));
            try {
                assertThat(new BatchModel(file, Map.of(), tools).steps()).isNotEmpty();
            } catch (LeadlineException refusal) {
                assertThat(refusal).hasMessageContaining("model.yaml");
            }
        }
    }
}
