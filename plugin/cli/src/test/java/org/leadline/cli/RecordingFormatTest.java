package org.leadline.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.leadline.formats.SurveyFiles;
import org.leadline.formats.internal.DiveLog;

/** A format that holds scans, navigation and a mount needs nothing but its class and its registration. */
class RecordingFormatTest {
    private static final String NO_MOUNT = "DIVE\npose 10 100 200 5 90\npose 11 100 202 5 90\npoint 10.5 0 3 4\n";
    private static final String EXAMPLE =
            ", as in: leadline georeference --scan scan.las --nav nav.csv --mount mount.json --out cloud.las";

    @TempDir
    Path folder;

    @BeforeEach
    void write() throws IOException {
        Files.writeString(folder.resolve("a.dive"), NO_MOUNT + "mount 1 0 0.5\n");
    }

    @Test
    void theFileAloneGivesACloud() throws Exception {
        run(0, "georeference --scan a.dive --out cloud.las");
        // Heading east at (100, 201, 5), the point is 1 m ahead, 3 m to the south and 4.5 m below.
        assertThat(points()).containsExactly(new double[] {97, 202, 9.5}, within(1e-4));
    }

    @Test
    void givenFilesReplaceItsOwn() throws Exception {
        Files.writeString(
                folder.resolve("mount.json"), "{\"translation_m\": [0, 0, 0], \"rotation_rpy_deg\": [0, 0, 0]}");
        run(0, "georeference --scan a.dive --mount mount.json --out cloud.las");
        assertThat(points()).containsExactly(new double[] {97, 201, 9}, within(1e-4));

        Files.writeString(
                folder.resolve("nav.csv"),
                "time,north,east,down,roll_deg,pitch_deg,yaw_deg\n10,0,0,0,0,0,0\n11,2,0,0,0,0,0\n");
        Files.delete(folder.resolve("cloud.las"));
        run(0, "georeference --scan . --nav nav.csv --out cloud.las");
        assertThat(points()).containsExactly(new double[] {2, 3, 4.5}, within(1e-4));
    }

    @Test
    void infoDescribesAllThree() throws Exception {
        assertThat(run(0, "info a.dive"))
                .contains(
                        "a dive log, 1 point", "navigation  2 poses, 10 to 11 s", "\"translation_m\": [1.0, 0.0, 0.5]");
    }

    @Test
    void whatAScanLacksIsStillAskedFor() throws Exception {
        Files.writeString(folder.resolve("scan.csv"), "time,x,y,z\n10.5,0,3,4\n");
        assertThat(run(2, "georeference --scan scan.csv --out cloud.las"))
                .contains("georeference needs --nav and --mount" + EXAMPLE);
        Files.writeString(folder.resolve("b.dive"), NO_MOUNT);
        assertThat(run(2, "georeference --scan *.dive --out cloud.las"))
                .contains("georeference needs --mount" + EXAMPLE);
    }

    @Test
    void scansWithDifferentMountsAreRefused() throws Exception {
        Files.writeString(folder.resolve("b.dive"), NO_MOUNT + "mount 2 0 0.5\n");
        assertThat(run(1, "georeference --scan *.dive --out cloud.las")).contains("b.dive holds another mount than");
        assertThat(folder.resolve("cloud.las")).doesNotExist();
    }

    private double[] points() {
        DoubleStream.Builder values = DoubleStream.builder();
        SurveyFiles.readPoints(
                folder.resolve("cloud.las"),
                warning -> {},
                (time, x, y, z) -> values.add(x).add(y).add(z));
        return values.build().toArray();
    }

    // In a JVM of its own, as formats are registered before any tool is made.
    private String run(int status, String line) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                DiveLog.class.getName()));
        command.addAll(List.of(line.split(" ")));
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(said).isEqualTo(status);
        return said;
    }
}
