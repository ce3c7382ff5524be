package org.leadline.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Reports in a real browser. Without Chromium on the path, those tests are skipped. */
class ReportTest {
    private static final String NASTY = "<img src=x onerror=alert(1)>&amp;";
    private static final String MODEL = """
        report: report.html
        steps:
          - {tool: simulate, with: {scene: passes, points: 12000, out: in}}
          - name: calibrate
            tool: calibrate-overlap
            with: {scan: in/scan.las, nav: in/nav.csv, mount: in/mount-guess.json, out: mount.json}
          - name: before
            tool: georeference
            with: {scan: in/scan.las, nav: in/nav.csv, mount: in/mount-guess.json, out: before.las}
          - name: after
            tool: georeference
            with: {scan: in/scan.las, nav: in/nav.csv, mount: mount.json, out: after.laz}
          - {tool: assess, with: {cloud: after.laz, overlap: true}}
          - tool: deliver
            with: {files: [after.laz, mount.json], out: delivery, meta: "client=</script><!-- Harbour Board"}
        """;

    @TempDir
    Path folder;

    @Test
    void aBatchEndsWithAReportAndADeliveryThatChecks() throws Exception {
        Files.writeString(folder.resolve("model.yaml"), MODEL);

        Result first = run("run", Map.of("model", "model.yaml"));
        String page = Files.readString(folder.resolve("report.html"));
        Files.delete(folder.resolve("report.html"));
        run("run", Map.of("model", "model.yaml"));
        run("run", Map.of("model", "model.yaml"));

        assertThat(first.warnings()).isEmpty();
        assertThat(first.summary())
                .endsWith("Report: " + folder.resolve("report.html"), "Delivery: " + folder.resolve("delivery"));
        assertThat(page)
                .contains("Lever arm z, down", "Origin, axes and signs", "&lt;/script&gt;&lt;!-- Harbour Board");
        assertThat(Files.readString(folder.resolve("report.html")).split("<figure>"))
                .hasSameSizeAs(page.split("<figure>"));
        assertThat(Files.readAllLines(folder.resolve("delivery/SHA256SUMS")))
                .hasSize(4)
                .allSatisfy(line -> {
                    byte[] bytes = Files.readAllBytes(folder.resolve("delivery").resolve(line.substring(66)));
                    assertThat(line)
                            .startsWith(HexFormat.of()
                                    .formatHex(
                                            MessageDigest.getInstance("SHA-256").digest(bytes)));
                });
        assertThat(folder.resolve("delivery/metadata.json"))
                .content()
                .contains("\"points\": 12000", "\"tool\": \"calibrate-overlap\"");
        assertDrawn("delivery/report.html", 12);
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void namesFromFilesStayText() throws Exception {
        run("simulate", Map.of("scene", "formation", "points", 1, "seconds", 30, "out", NASTY));

        run(
                "align-vehicles",
                Map.of(
                        "nav",
                        Stream.of("ship", "port", "starboard")
                                .map(name -> name + "=" + NASTY + "/" + name + ".csv")
                                .toList(),
                        "usbl",
                        NASTY + "/usbl.csv",
                        "out",
                        "out",
                        "report",
                        "report.html"));

        assertThat(assertDrawn("report.html", 5))
                .doesNotContain("<img src=x")
                .contains("&lt;img src=x onerror=alert(1)&gt;&amp;amp;");
    }

    @Test
    void aReportNeverReplacesAFileOfTheUsers() throws IOException {
        Files.writeString(folder.resolve("model.yaml"), MODEL);
        Files.writeString(folder.resolve("report.html"), "mine");

        assertThatThrownBy(() -> run("run", Map.of("model", "model.yaml"))).hasMessageContaining("report.html exists");
        assertThatThrownBy(() -> run("info", Map.of("file", "model.yaml", "report", "report.pdf")))
                .hasMessageContaining("must end in .html");
        assertThatThrownBy(() -> run("deliver", Map.of("files", "report.html", "out", "delivery")))
                .hasMessageContaining("a second report.html");
        assertThat(Tools.all())
                .allMatch(
                        tool -> tool.parameters().stream().map(Parameter::name).anyMatch("report"::equals));
    }

    /** Returns the page as the browser has it. The page's policy refuses any request, which the console would show. */
    private String assertDrawn(String name, int fewestFigures) throws IOException, InterruptedException {
        Optional<Path> chromium = Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .map(place -> Path.of(place, "chromium"))
                .filter(Files::isExecutable)
                .findFirst();
        assumeTrue(chromium.isPresent(), "Chromium is not on the path");
        List<String> command = new ArrayList<>(List.of(
                chromium.get().toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--enable-logging=stderr",
                "--dump-dom",
                "--user-data-dir=" + folder.resolve("browser")));
        // It refuses to start as root otherwise.
        if (System.getProperty("user.name").equals("root")) {
            command.add("--no-sandbox");
        }
        command.add(folder.resolve(name).toUri().toString());
        Process browser = new ProcessBuilder(command)
                .redirectOutput(folder.resolve("dom.txt").toFile())
                .redirectError(folder.resolve("console.txt").toFile())
                .start();
        try {
            assertThat(browser.waitFor(2, TimeUnit.MINUTES)).isTrue();
        } finally {
            browser.destroyForcibly();
        }
        String page = Files.readString(folder.resolve("dom.txt"));
        assertThat(Files.readAllLines(folder.resolve("console.txt"))).noneMatch(line -> line.contains(":CONSOLE"));
        assertThat(page.contains("<body data-drawn=\"true\">")
                        && page.contains("default-src 'none'")
                        && !page.contains("<figure>"))
                .isTrue();
        assertThat(page.split("<figure data-drawn").length).isGreaterThan(fewestFigures);
        return page;
    }

    private Result run(String tool, Map<String, ?> values) {
        return Tools.named(tool).run(values, folder, Monitor.NONE);
    }
}
