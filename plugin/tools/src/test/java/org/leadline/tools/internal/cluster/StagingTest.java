package org.leadline.tools.internal.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.leadline.tools.internal.assess.InfoTool;
import org.leadline.tools.internal.framework.Arguments;
import org.leadline.tools.internal.framework.Batch;
import org.leadline.tools.internal.framework.Run;
import org.leadline.tools.internal.framework.Workspace;
import org.leadline.tools.internal.report.Report;

class StagingTest {
    @Test
    void aCommitThatFailsHalfWayPutsTheEarlierOutputBack(@TempDir Path folder) throws IOException {
        Path first = Files.writeString(folder.resolve("a.las"), "earlier");
        Map<Path, Path> byTarget = new TreeMap<>(Map.of(
                first,
                Files.writeString(folder.resolve("staged"), "new"),
                folder.resolve("b.las"),
                folder.resolve("lost")));
        Arguments arguments = new Arguments(new InfoTool(), Map.of("file", "a.las"), folder);
        Run run = new Run(arguments, new Report((task, done) -> {}, warning -> {}), file -> false, Batch.NONE, null);
        try (Workspace workspace = run.workspace) {
            assertThatThrownBy(() -> new Staging(workspace, folder).commit(List.of(first), byTarget))
                    .hasMessageContaining("b.las could not be written");
        }
        assertThat(first).hasContent("earlier");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("a.las", "staged");
    }
}
