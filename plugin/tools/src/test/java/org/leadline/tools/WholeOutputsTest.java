package org.leadline.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.leadline.testing.Csv;

/** Nothing that was given is left out, and nothing stale or foreign takes an output's place. */
class WholeOutputsTest {
    private Survey survey;

    @BeforeEach
    void start(@TempDir Path folder) {
        survey = Survey.in(folder).with("cloud.csv", "east,north,up", "1,1,0", "5,5,0");
    }

    private Path file(String name) {
        return survey.folder().resolve(name);
    }

    private Result run(String tool, Object... pairs) {
        return run(Monitor.NONE, tool, pairs);
    }

    private Result run(Monitor monitor, String tool, Object... pairs) {
        Map<String, Object> values = new HashMap<>();
        for (int i = 0; i < pairs.length; i += 2) {
            values.put((String) pairs[i], pairs[i + 1]);
        }
        return Tools.named(tool).run(values, survey.folder(), monitor);
    }

    private List<String> namesIn(String folder) {
        return new Survey(file(folder)).fileNames();
    }

    private void write(String name) throws IOException {
        Files.createDirectories(file(name).getParent());
        Files.writeString(file(name), name);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theLaterOfTwoRunsFailsAndLeavesTheOthersOutput(boolean overwrite) {
        Monitor rival = new Monitor() {
            @Override
            public void progress(String task, double fraction) {
                survey.with("o.csv", "the rival's");
            }
        };
        assertThatThrownBy(() -> run(rival, "export", "cloud", "cloud.csv", "out", "o.csv", "overwrite", overwrite))
                .hasMessageContainingAll("o.csv exists", "--overwrite");
        assertThat(survey.lines("o.csv")).containsExactly("the rival's");
        assertThat(survey.fileNames()).noneMatch(name -> name.startsWith(".") || name.equals("o.csv.frame.json"));
    }

    @Test
    void thePartsOfEveryDeadRunAreRemovedAndThoseOfALiveOneKept() throws IOException {
        String live = ".e9_n9.laz." + ProcessHandle.current().pid() + "-999999.part";
        write("t/.e-3_n0.laz.999999999-2.part");
        write("t/" + live);
        run("export", "cloud", "cloud.csv", "tiles", "t");
        assertThat(namesIn("t")).containsExactly(live, "e0_n0.laz");
    }

    @Test
    void tilesOfAnEarlierRunAreReplacedOnlyWhenAsked() {
        run("export", "cloud", "cloud.csv", "tiles", "t", "tile-size", 0.5, "tile-format", "csv");
        assertThatThrownBy(() -> run("export", "cloud", "cloud.csv", "tiles", "t", "tile-format", "csv"))
                .hasMessageContaining("Pass --overwrite");
        Result result = run("export", "cloud", "cloud.csv", "tiles", "t", "tile-format", "csv", "overwrite", true);
        assertThat(result.summary()).contains("2 tiles of an earlier run removed");
        assertThat(namesIn("t")).containsExactly("e0_n0.csv", "e0_n0.csv.frame.json");
    }

    @Test
    void aModelMergesAndDeliversOnlyTheTilesOfThisRun() {
        survey.with("model.yaml", """
            variables: {size: 2, format: laz}
            steps:
              - {name: cut, tool: export, with: {cloud: cloud.csv, tiles: t, tile-size: "${size}", tile-format: "${format}"}}
              - {name: merge, tool: export, with: {cloud: t, out: merged.csv}}
              - {name: hand, tool: deliver, with: {files: t, out: delivery}}\
            """);
        run("run", "model", "model.yaml");
        assertThat(run("run", "model", "model.yaml", "set", "size=100").warnings())
                .isEmpty();
        assertThat(Csv.numbers(file("merged.csv")).length).isEqualTo(2);
        assertThat(namesIn("delivery/t")).containsExactly("e0_n0.laz");
        assertThatThrownBy(() -> run("run", "model", "model.yaml", "set", "format=las"))
                .hasMessageContainingAll("t/e0_n0.laz", "no earlier step writes now");
    }

    @Test
    void twoStepsMayShareAFolderOfTilesButNotATile() {
        survey.with("far.csv", "east,north,up", "501,1,0").with("model.yaml", """
            variables: {second: far.csv}
            steps:
              - {tool: export, with: {cloud: cloud.csv, tiles: t}}
              - {tool: export, with: {cloud: "${second}", tiles: t}}\
            """);
        run("run", "model", "model.yaml");
        assertThat(namesIn("t")).containsExactly("e0_n0.laz", "e500_n0.laz");
        assertThatThrownBy(() -> run("run", "model", "model.yaml", "set", "second=cloud.csv"))
                .hasMessageContaining("e0_n0.laz exists");
    }

    @Test
    void aModelDeliversAgainWhenAFileDeepInAFolderChanges() throws IOException {
        write("notes/day 1/log.txt");
        survey.with("model.yaml", "steps: [{tool: deliver, with: {files: notes, out: delivery}}]");
        run("run", "model", "model.yaml");
        survey.with("notes/day 1/log.txt", "corrected");
        run("run", "model", "model.yaml");
        assertThat(survey.lines("delivery/notes/day 1/log.txt")).containsExactly("corrected");
    }

    @Test
    void aDeliveryHoldsAllThatItWasGivenOrFails() throws IOException {
        write("job [1]/ok.txt");
        write("job [1]/.hidden");
        write("job [1]/.ok.txt.999999999-1.part");
        Path link = Files.createSymbolicLink(file("job [1]/cloud.laz"), Path.of("missing-drive/cloud.laz"));
        for (String files : List.of("job [1]", "job [1]/*")) {
            assertThatThrownBy(() -> run("deliver", "files", files, "out", "d"))
                    .hasMessageContaining("cloud.laz is a link");
        }
        assertThatThrownBy(() -> run("export", "cloud", "job [1]/*.laz", "out", "o.las"))
                .hasMessageContaining("cloud.laz is a link");
        Files.move(link, file("elsewhere"));
        write("job [1]/new\nline.txt");
        for (String files : List.of("job [1]", "job [1]/**")) {
            assertThatThrownBy(() -> run("deliver", "files", files, "out", "d")).hasMessageContaining("new?line.txt");
        }
        Files.delete(file("job [1]/new\nline.txt"));
        assertThat(file("d")).doesNotExist();
        run(
                "deliver",
                "files",
                "job [1]",
                "out",
                "d",
                "meta",
                List.of("Vessel (call sign)=LK1234", "Client/agent #=a=b"));
        assertThat(namesIn("d/job [1]")).containsExactly(".hidden", "ok.txt");
        assertThat(Files.readString(file("d/metadata.json")))
                .contains("\"Vessel (call sign)\": \"LK1234\"", "\"Client/agent #\": \"a=b\"");
    }

    @Test
    void aNewDeliveryRemovesTheOldOnesFilesButNotTheUsers() throws IOException {
        run("deliver", "files", List.of("nav.csv", "scan.csv", "mount.json"), "out", "d");
        survey.with("d/scan.csv", "edited since");
        Result result = run("deliver", "files", "mount.json", "out", "d", "overwrite", true);
        assertThat(namesIn("d")).contains("scan.csv").doesNotContain("nav.csv");
        assertThat(result.warnings()).singleElement().asString().contains("1 file", "scan.csv");
    }

    @Test
    void aCutCloudIsNotDeliveredInSilence() throws IOException {
        run("export", "cloud", "cloud.csv", "out", "c.copc.laz");
        byte[] whole = Files.readAllBytes(file("c.copc.laz"));
        Files.write(file("c.copc.laz"), Arrays.copyOf(whole, whole.length - 20));
        assertThat(run("deliver", "files", "c.copc.laz", "out", "d").warnings())
                .anyMatch(warning -> warning.contains("cut short"));
    }

    @Test
    void aFolderWithBracketsIsTakenAsItIsSpelt() throws IOException {
        Files.createDirectories(file("Job [2024]/{a}"));
        survey.with("Job [2024]/{a}/line1.csv", "x,y,z", "1,2,3").with("Job [2024]/{a}/line2.csv", "x,y,z", "1,2,3");
        assertThat(run("export", "cloud", "Job [2024]/{a}/line*.csv", "out", "o.las")
                        .number("points"))
                .isEqualTo(2);
        assertThat(run("export", "cloud", "Job [2024]/*/line[2].csv", "out", "p.las")
                        .number("points"))
                .isEqualTo(1);
    }

    private void writeLattice(String... more) {
        Stream<String> rows = IntStream.range(0, 2500).mapToObj(i -> i / 50 / 10.0 + "," + i % 50 / 10.0 + ",0");
        survey.with(
                "lattice.csv",
                Stream.of(Stream.of("east,north,up"), rows, Stream.of(more))
                        .flatMap(each -> each)
                        .toArray(String[]::new));
    }

    @Test
    void aCellFarFinerThanThePointsIsRefusedWithTheirSpacing() {
        writeLattice();
        assertThatThrownBy(() -> run("export", "cloud", "lattice.csv", "cell", 0.0005, "out", "o.tif"))
                .hasMessageContainingAll("--cell", "MB of scratch", "spacing suits cells of about 0.");
        assertThat(run("export", "cloud", "lattice.csv", "cell", 0.05, "origin", "63,10,0", "out", "o.tif")
                        .warnings())
                .isEmpty();
    }

    @Test
    void oneFarPointIsNamed() {
        writeLattice("0,10000.4,0");
        assertThat(run("export", "cloud", "lattice.csv", "cell", 1, "origin", "63,10,0", "out", "o.tif")
                        .warnings())
                .singleElement()
                .asString()
                .contains("0.5, 10000.5", "--strays");
    }
}
