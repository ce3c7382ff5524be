package org.leadline.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.leadline.geometry.LeadlineException;
import org.leadline.testing.Csv;
import org.leadline.testing.RawLas;

/** Several scans, attributes, and everything that can be wrong with the input. */
class GeoreferenceInputTest {
    private Survey survey;

    @BeforeEach
    void start(@TempDir Path folder) {
        survey = Survey.in(folder);
    }

    private void assertRefused(List<String> words, Object... pairs) {
        List<String> before = survey.fileNames();
        assertThatThrownBy(() -> survey.georeference(pairs))
                .isInstanceOf(LeadlineException.class)
                .hasMessageContainingAll(words.toArray(String[]::new));
        assertThat(survey.fileNames()).isEqualTo(before);
    }

    @Test
    void uncoveredPointsAreCountedTimedAndSavedUntouched() {
        survey.with(
                        "nav.csv",
                        Survey.NED_HEADER,
                        "100,0,0,0,0,0,0",
                        "101,1,0,0,0,0,0",
                        "102,2,0,0,0,0,0",
                        "110,9,0,0,0,0,0")
                .with(
                        "scan.csv",
                        "time,x,y,z,beam",
                        "99,1,1,1,1",
                        "100,2,2,2,2",
                        "101,3,3,3,3",
                        "105,4,4,4,4",
                        "110,5,5,5,5");
        Result result = survey.georeference("rejects", "rejects.csv");
        assertThat(result.number("points")).isEqualTo(3);
        assertThat(result.number("rejected")).isEqualTo(2);
        assertThat(result.warnings().get(0))
                .contains("from 99 to 99 s, before it starts", "from 105 to 105 s, in a gap");
        assertThat(Csv.numbers(survey.folder().resolve("rejects.csv")))
                .isDeepEqualTo(new double[][] {{1, 1, 1, 99, 1}, {4, 4, 4, 105, 4}});
        assertThat(survey.georeference("max-gap", 8).number("rejected")).isEqualTo(1);
    }

    @Test
    void mostlyUncoveredIsAnErrorUnlessAllowed() {
        survey.with("scan.csv", "time,x,y,z", "101,0,0,0", "103,0,0,0", "104,0,0,0");
        assertRefused(List.of("2 points of 3", "--allow-partial", "scan.csv runs from 101.0 to 104.0 s"));
        assertThat(survey.georeference("allow-partial", true).number("points")).isEqualTo(1);
    }

    @Test
    void anotherTimeBaseIsNamed() {
        survey.with("scan.csv", "time,x,y,z", "449000012.1,0,0,0", "449000071.9,0,0,0");
        assertRefused(List.of("adjusted GPS time", "seconds of the week"), "allow-partial", true);
    }

    @Test
    void aDropoutInTheNavigationAndASwappedOriginAreNamed() {
        Stream<String> rows =
                IntStream.range(0, 20).mapToObj(i -> 100 + i / 10.0 + ",71,18," + (i == 7 ? 0 : -320) + ",0,0,90");
        survey.with(
                "nav.csv",
                Stream.concat(Stream.of("time,lat,lon,height,roll,pitch,yaw"), rows)
                        .toArray(String[]::new));
        assertThat(String.join("\n", survey.georeference("origin", "18,71,0").warnings()))
                .contains("nav.csv, line 9: the position jumps by 320.0 m", "latitude comes first");
    }

    @Test
    void aSentenceLogGeoreferencesAndOneWithoutAttitudeSaysSo() {
        String[] fixes = {
            "$GPGGA,120000.00,6000.000,N,00500.000,E,1,08,1.0,10.0,M,40.0,M,,",
            "$GPGGA,120001.00,6000.000,N,00500.000,E,1,08,1.0,10.0,M,40.0,M,,"
        };
        for (int i = 0; i < fixes.length; i++) {
            fixes[i] += String.format("*%02X", fixes[i].chars().skip(1).reduce(0, (a, b) -> a ^ b));
        }
        survey.with("gps.log", fixes)
                .with("scan.csv", "time,x,y,z", "12:00:00.5,10,0,0")
                .with("imu.csv", "time,roll,pitch,heading", "12:00:00,0,0,90", "12:00:01,0,0,90");
        assertRefused(List.of("gps.log has positions but no attitude"), "nav", "gps.log");
        assertThat(survey.info("gps.log").figures())
                .containsEntry("has_attitude", false)
                .containsEntry("origin", List.of(60.0, 5.0, 50.0));
        assertThat(survey.firstPoint("nav", List.of("gps.log", "imu.csv"))).containsExactly(0, 10, 0);
    }

    @Test
    void aScanWithoutTimesIsRefused() {
        survey.with("scan.csv", "x,y,z", "1,2,3");
        assertRefused(List.of("scan.csv", "has no time"));
    }

    @Test
    void aNanIsNamedOrCounted() {
        survey.with("scan.csv", "time,x,y,z", "100,1,2,3", "101,1,NaN,3");
        assertRefused(List.of("scan.csv, line 3, column y", "--drop-invalid"));
        assertThat(survey.georeference("drop-invalid", true).number("invalid")).isEqualTo(1);
    }

    @Test
    void aMisspeltMountKeyIsRefused() {
        survey.with(
                "mount.json",
                "{\"translation_m\": [0, 0, 0], \"rotation_rpy_deg\": [0, 0, 0],",
                "\"time_ofset_s\": 1}");
        assertRefused(List.of("mount.json, line 2", "time_ofset_s", "Did you mean time_offset_s?"));
    }

    @Test
    void aTableCutInsideItsLastNumberIsRefused() throws IOException {
        Files.writeString(
                survey.folder().resolve("scan.csv"), "time,x,y,z\n" + "100,1,2,23.875\n".repeat(200) + "100,1,2,2");
        assertRefused(List.of("scan.csv looks truncated: line 202"));
    }

    @Test
    void aTruncatedLasIsRefused() throws IOException {
        survey.with("scan.csv", "time,x,y,z", "100,1,2,3", "101,1,2,3").georeference("out", "whole.las");
        byte[] whole = Files.readAllBytes(survey.folder().resolve("whole.las"));
        Files.write(survey.folder().resolve("cut.las"), Arrays.copyOf(whole, whole.length - 1));
        assertRefused(List.of("cut.las is truncated", "2 points", "after 1 point"), "scan", "cut.las");
    }

    @Test
    void coordinatesBeyondTheLasStepLeaveNoFile() {
        survey.with("scan.csv", "time,x,y,z", "100,0,0,1", "100,300000,0,0");
        assertRefused(List.of("cannot hold X = 300000", "--las-step"), "out", "out.las");
        assertThat(survey.georeference("out", "out.las", "las-step", 0.001).number("points"))
                .isEqualTo(2);
    }

    @Test
    void outputsReplaceNothingUnaskedAndNeverAnInput() {
        survey.with("out.csv", "precious");
        assertRefused(List.of("--overwrite"), "overwrite", false);
        assertRefused(List.of("an input is never replaced"), "out", "scan.csv");
        assertRefused(List.of("an input is never replaced"), "out", "./nav.csv");
        survey.with("scan.csv", "time,x,y,z", "100,1,2,3", "101,1,2");
        assertRefused(List.of("line 3 has 3 values"));
        assertThat(survey.lines("out.csv")).containsExactly("precious");
    }

    @Test
    void aCancelledRunLeavesNothing() {
        Monitor cancelled = new Monitor() {
            @Override
            public boolean isCancelled() {
                return true;
            }
        };
        Map<String, String> values =
                Map.of("scan", "scan.csv", "nav", "nav.csv", "mount", "mount.json", "out", "out.las");
        assertThatThrownBy(() -> Tools.named("georeference").run(values, survey.folder(), cancelled))
                .isInstanceOf(CancellationException.class);
        assertThat(survey.fileNames()).containsExactly("mount.json", "nav.csv", "scan.csv");
    }

    @Test
    void scansOfAFolderOrAGlobMergeInCountingOrderWithAllTheirAttributes() throws IOException {
        Files.createDirectory(survey.folder().resolve("lines"));
        survey.with("lines/line10.csv", "time,x,y,z,beam", "100,10,0,0,7")
                .with("lines/line2.csv", "time,x,y,z,gain", "100,2,0,0,0.5");
        for (String scan : List.of("lines", "lines/line*.csv")) {
            survey.georeference("scan", scan);
            assertThat(survey.lines("out.csv"))
                    .containsExactly(
                            "north,east,down,time,gain,beam",
                            "2.000000,0.000000,0.000000,100.0,0.5,NaN",
                            "10.000000,0.000000,0.000000,100.0,NaN,7");
        }
    }

    @Test
    void orderSurvivesThreadsAndAnIntensityThatLasCannotHoldIsKeptWhole() {
        int count = 60_000;
        Stream<String> rows =
                IntStream.range(0, count).mapToObj(i -> "100," + i + ",0,1," + (i == count - 1 ? "0.37" : i));
        survey.with(
                "scan.csv",
                Stream.concat(Stream.of("time,x,y,z,Intensity"), rows).toArray(String[]::new));
        Result result = survey.georeference("out", "out.las");
        RawLas las = RawLas.read(survey.folder().resolve("out.las"));
        double[][] points = las.points();
        assertThat(IntStream.range(0, count)).allMatch(i -> Math.abs(points[i][0] - i) < 1e-9);
        assertThat((int) las.record(40_000).getChar(12)).isEqualTo(40_000);
        assertThat(las.record(count - 1).getDouble(30)).isEqualTo(0.37);
        assertThat(result.warnings()).singleElement().asString().contains("intensity_full");
    }
}
