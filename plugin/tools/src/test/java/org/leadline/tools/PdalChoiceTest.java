package org.leadline.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.leadline.pdal.internal.Pdal;

/** What needs no PDAL. */
class PdalChoiceTest {
    @TempDir
    Path folder;

    @Test
    void everyToolThatReadsCloudsOrNavigationOffersIt() {
        for (Tool tool : Tools.all()) {
            List<String> names = tool.parameters().stream().map(Parameter::name).toList();
            boolean reads = names.contains("drop-invalid") || names.contains("columns");
            assertThat(names.contains("reader")).as(tool.name()).isEqualTo(reads);
        }
    }

    @Test
    void pointsToTheFlag() {
        Survey survey = Survey.in(folder).with("a.e57", "ASTM-E57").with("p.json", "[\"a.e57\"]");
        assertThatThrownBy(() -> survey.info("a.e57")).hasMessageContaining("Add --reader pdal");
        assertThatThrownBy(() -> survey.georeference("scan", "p.json")).hasMessageContaining("Add --reader pdal");
        assertThatThrownBy(() -> export(Map.of("cloud", "scan.csv", "out", "a.las", "writer-option", "a=b")))
                .isInstanceOf(UsageException.class)
                .hasMessageContaining("Add --writer pdal");
    }

    @Test
    void saysWhatToInstall() {
        assumeFalse(Pdal.absence().isEmpty(), "PDAL is present");
        Survey survey = Survey.in(folder);
        assertThatThrownBy(() -> export(Map.of("cloud", "scan.csv", "out", "a.e57")))
                .hasMessageContainingAll(
                        "PDAL 2.8", "io.pdal:pdal_2.13:2.8.0", "LEADLINE_CLASSPATH", "java.library.path");
        assertThat(survey.fileNames()).containsExactly("mount.json", "nav.csv", "scan.csv");
    }

    private void export(Map<String, ?> values) {
        Tools.named("export").run(values, folder, Monitor.NONE);
    }
}
