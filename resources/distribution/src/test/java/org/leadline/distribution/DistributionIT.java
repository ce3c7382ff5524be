package org.leadline.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.leadline.testing.ChessboardPhoto;
import org.leadline.testing.Csv;

/** The archive, unpacked outside the checkout into a path with spaces. */
@Timeout(600)
class DistributionIT {
    private static Path home;

    @TempDir
    Path elsewhere;

    @BeforeAll
    static void unpack(@TempDir Path folder) throws IOException {
        Path parent = folder.resolve("survey tools");
        try (ZipFile archive = new ZipFile(System.getProperty("leadline.archive"))) {
            for (ZipEntry entry : Collections.list(archive.entries())) {
                if (!entry.isDirectory()) {
                    Files.createDirectories(parent.resolve(entry.getName()).getParent());
                    Files.copy(archive.getInputStream(entry), parent.resolve(entry.getName()));
                }
            }
        }
        home = list(parent).get(0);
        assertThat(home.resolve("bin/leadline").toFile().setExecutable(true)).isTrue();
    }

    private static List<Path> list(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.sorted().toList();
        }
    }

    private String run(String... command) throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder(command);
        builder.environment().put("LEADLINE_CACHE", home.resolveSibling("cache").toString());
        Process process =
                builder.directory(elsewhere.toFile()).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes());
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }

    @Test
    void theTankSampleRunsFromAnotherFolder() throws Exception {
        Path launcher = home.resolve(OS.WINDOWS.isCurrentOs() ? "bin/leadline.cmd" : "bin/leadline");
        assertThat(run(
                        launcher.toString(),
                        "run",
                        home.resolve("sample-projects/tank/model.yaml").toString(),
                        "--set=points=100000"))
                .containsSubsequence("rigid:", "radius error", "tape:", "radius error", "calibrated:", "radius error");
        assertThat(list(elsewhere)).isEmpty();
        assertThat(list(home.resolve("plugins"))).hasSize(2);
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aSecondProjectedRunGivesTheSamePointsWithoutGeoTools() throws Exception {
        String launcher = home.resolve("bin/leadline").toString();
        run(launcher, "simulate", "tank", "--points=2000", "--out=.");
        for (String name : List.of("first", "second")) {
            run(
                    "env",
                    "JAVA_OPTS=-Xlog:class+load:file=" + name + ".log",
                    launcher,
                    "georeference",
                    "--scan=scan.las",
                    "--nav=nav.csv",
                    "--mount=mount-true.json",
                    "--origin=60,9,0",
                    "--crs=EPSG:32632",
                    "--out=" + name + ".csv");
        }

        assertThat(elsewhere.resolve("second.csv")).hasSameBinaryContentAs(elsewhere.resolve("first.csv"));
        assertThat(Files.readString(elsewhere.resolve("first.log")).contains("org.geotools.referencing.CRS "))
                .isTrue();
        assertThat(Files.readString(elsewhere.resolve("second.log")).contains("org.geotools.referencing.CRS "))
                .isFalse();
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aDamagedCacheIsMadeAgain() throws Exception {
        String launcher = home.resolve("bin/leadline").toString();
        run(launcher, "--help");
        Path archive = list(home.resolveSibling("cache")).get(0).resolve("classes.jsa");
        byte[] whole = Files.readAllBytes(archive);
        Files.delete(archive);
        Files.write(archive, Arrays.copyOf(whole, whole.length / 4));

        assertThat(run(launcher, "--help")).contains("georeference");
        assertThat(Files.size(archive)).isGreaterThan(whole.length / 2);
    }

    @Test
    void aCameraIsLocatedFromAPhoto() throws Exception {
        ChessboardPhoto.write(elsewhere);
        Path launcher = home.resolve(OS.WINDOWS.isCurrentOs() ? "bin/leadline.cmd" : "bin/leadline");
        String console = run(
                launcher.toString(),
                "locate-camera",
                "--images=photos",
                "--board=board.json",
                "--lens=lens.json",
                "--out=camera.csv");
        assertThat(console).doesNotContain("bytedeco");
        ChessboardPhoto.assertLocated(elsewhere.resolve("camera.csv"));
    }

    @Test
    void everyLibraryHasItsLicenceListed() throws IOException {
        String licences = Files.readString(home.resolve("docs/licences.md"));
        assertThat(list(home.resolve("lib")))
                .map(jar -> jar.getFileName().toString().replaceFirst("-\\d.*", ""))
                .filteredOn(name -> !name.startsWith("leadline"))
                .isNotEmpty()
                .allSatisfy(name -> assertThat(licences).contains("`" + name + "`"));
    }

    @Test
    void theManualsLinksLeadSomewhere() throws IOException {
        for (Path page : Stream.concat(Stream.of(home.resolve("README.md")), list(home.resolve("docs")).stream())
                .filter(page -> page.toString().endsWith(".md"))
                .toList()) {
            Matcher link = Pattern.compile("]\\((?!https?:)([^)#]+)").matcher(Files.readString(page));
            while (link.find()) {
                assertThat(page.resolveSibling(link.group(1)))
                        .as("a link in " + page.getFileName())
                        .exists();
            }
        }
    }

    @Test
    void theManualsLibraryExamplesCompileAndRunOnTheCoreAlone() throws Exception {
        Matcher example = Pattern.compile("(?s)```java\\R(import .*?)```")
                .matcher(Files.readString(home.resolve("docs/library.md")));
        assertThat(example.find()).isTrue();
        Files.writeString(elsewhere.resolve("Example.java"), example.group(1));
        Csv.write(
                elsewhere.resolve("nav.csv"),
                "time,north,east,down,roll_deg,pitch_deg,yaw_deg",
                "100,0,0,5,0,0,90",
                "101,0,1,5,0,0,90");
        Csv.write(elsewhere.resolve("mount.json"), "{\"translation_m\": [0.5, 0, 0], \"rotation_rpy_deg\": [0, 0, 0]}");
        String core = list(home.resolve("lib")).stream()
                .map(Path::toString)
                .filter(
                        jar -> jar.matches(
                                ".*(leadline-(geometry|solver|adjust|formats|methods)|jackson-core|ejml|csparsej|hipparchus)-[^/]*"))
                .collect(Collectors.joining(File.pathSeparator));
        assertThat(run(Path.of(System.getProperty("java.home"), "bin", "java").toString(), "-cp", core, "Example.java"))
                .containsSubsequence("north 0.000, east 3.000, down 6.000", "no navigation at 250.0 s");

        assertThat(example.find()).isTrue();
        Path launcher = home.resolve(OS.WINDOWS.isCurrentOs() ? "bin/leadline.cmd" : "bin/leadline");
        run(launcher.toString(), "simulate", "dive", "--points=20000", "--out=.", "--overwrite");
        Files.writeString(elsewhere.resolve("Adjusting.java"), example.group(1));
        assertThat(run(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        core,
                        "Adjusting.java"))
                .containsPattern("rangeScale=(0\\.99|1\\.00)")
                .contains("corrected poses");
    }
}
