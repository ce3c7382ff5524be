package org.leadline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.leadline.testing.Csv;
import org.leadline.testing.SharedData;

/** The packaged program, killed or out of room while it writes. */
@DisabledOnOs(OS.WINDOWS)
@Timeout(300)
class WholeOrNothingIT {
    @TempDir
    Path folder;

    private String arguments =
            "georeference --scan scan.csv --nav nav.csv --mount mount.json --out out/cloud.las --overwrite";

    @BeforeEach
    void writeSurvey() throws IOException {
        Files.writeString(folder.resolve("scan.csv"), "time,x,y,z\n" + "0.5,1,2,3\n".repeat(3_000_000));
        Csv.write(folder.resolve("nav.csv"), "0 0 0 0 0 0 0 1", "1 0 0 0 0 0 0 1");
        Csv.write(folder.resolve("mount.json"), "{\"translation_m\": [0, 0, 0], \"rotation_rpy_deg\": [0, 0, 0]}");
        Csv.write(Files.createDirectory(folder.resolve("out")).resolve("cloud.las"), "earlier");
    }

    private Process start(String shellPrefix, String javaOption) throws IOException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        String script = shellPrefix + " exec \"$0\" " + javaOption + " -cp \"$1/*\" org.leadline.cli.Main " + arguments;
        return new ProcessBuilder(
                        "sh",
                        "-c",
                        script,
                        java,
                        SharedData.checkout().resolve("plugin/cli/target/lib").toString())
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile())
                .start();
    }

    // Without the optimising compiler it writes for about a second, so it is still at it when the test stops it.
    private Process startAndAwaitWriting() throws IOException, InterruptedException {
        Process process = start("", "-XX:TieredStopAtLevel=1");
        while (process.isAlive() && outputs().size() < 2) {
            Thread.sleep(1);
        }
        assertThat(process.isAlive()).isTrue();
        return process;
    }

    private List<String> outputs() throws IOException {
        try (Stream<Path> files = Files.list(folder.resolve("out"))) {
            return files.map(file -> file.getFileName().toString()).toList();
        }
    }

    @Test
    void aStoppedRunLeavesOnlyWhatWasThere() throws Exception {
        Process process = startAndAwaitWriting();
        process.destroy();
        process.waitFor();
        assertThat(outputs()).containsExactly("cloud.las");
        assertThat(folder.resolve("out/cloud.las")).hasContent("earlier");
    }

    @Test
    void aKilledRunLeavesTheOldOutputAndTheNextRunTidiesUp() throws Exception {
        startAndAwaitWriting().destroyForcibly().waitFor();
        assertThat(folder.resolve("out/cloud.las")).hasContent("earlier");
        assertThat(start("", "-Xmx64m").waitFor()).isZero();
        assertThat(outputs()).containsExactly("cloud.las");
        assertThat(folder.resolve("out/cloud.las")).hasSize(375 + 30L * 3_000_000);
    }

    @Test
    void aKilledModelGoesOnFromTheStepThatItWasIn() throws Exception {
        Csv.write(folder.resolve("small.csv"), "time,x,y,z", "0.5,1,2,3");
        Csv.write(
                folder.resolve("model.yaml"),
                "steps:",
                "  - {name: small, tool: georeference, with: {scan: small.csv, nav: nav.csv, mount: mount.json, out:"
                        + " small.las}}",
                "  - {name: large, tool: georeference, with: {scan: scan.csv, nav: nav.csv, mount: mount.json, out:"
                        + " out/large.las}}");
        arguments = "run model.yaml";
        startAndAwaitWriting().destroyForcibly().waitFor();
        assertThat(start("", "").waitFor()).isZero();
        assertThat(Csv.lines(folder.resolve("log"))).contains("small (up to date):");
        assertThat(outputs()).containsExactlyInAnyOrder("cloud.las", "large.las");
        assertThat(folder.resolve("out/large.las")).hasSize(375 + 30L * 3_000_000);
    }

    @Test
    void runningOutOfRoomIsAnErrorAndLeavesOnlyWhatWasThere() throws Exception {
        assertThat(start("ulimit -f 2000;", "").waitFor()).isEqualTo(1);
        assertThat(Csv.lines(folder.resolve("log")))
                .singleElement()
                .asString()
                .startsWith("error: out/cloud.las could not be written");
        assertThat(outputs()).containsExactly("cloud.las");
        assertThat(folder.resolve("out/cloud.las")).hasContent("earlier");
    }
}
