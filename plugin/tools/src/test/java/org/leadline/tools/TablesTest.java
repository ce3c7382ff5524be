package org.leadline.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.leadline.testing.Csv;

/** Tables as people and their programs write them, through whole tools. */
class TablesTest {
    private Survey survey;

    @BeforeEach
    void start(@TempDir Path folder) {
        survey = Survey.in(folder);
    }

    private Result run(String tool, Map<String, Object> values) {
        return Tools.named(tool).run(values, survey.folder(), Monitor.NONE);
    }

    @Test
    void everyCheckpointCounts() {
        survey.with(
                        "floor.csv",
                        IntStream.range(-1, 121)
                                .mapToObj(i -> i < 0 ? "north,east,down" : i / 11 / 5.0 + "," + i % 11 / 5.0 + ",10")
                                .toArray(String[]::new))
                .with(
                        "points.csv",
                        "name,north,east,down",
                        "#1,0.5,0.5,10.5",
                        "\"Quay",
                        "bolt\",1.1,1.1,10.01",
                        "%A,1.5,0.7,9.99");
        Result result = run("assess", Map.of("cloud", "floor.csv", "checkpoints", "points.csv"));
        assertThat(result.number("rmse_vertical_m")).isCloseTo(Math.sqrt(0.2502 / 3), within(1e-9));
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("points.csv, line 5: read as data"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "time,tide|2024-03-05 10:00|2024-03-05 10:30|",
                "Date,Time,tide|2024-03-05,10:00|2024-03-05,10:30|",
                "time,tide|10:00|10:30|",
                "time,tide|45356.4166666667|45356.4375|",
                "Time (GMT),tide|2024-03-05 10:00:00|2024-03-05 10:30:00|",
                "Time (UTC+1),gauge.tide|2024-03-05 11:00:00|2024-03-05 11:30:00|",
                "Time (UTC+1),obs|2024-03-05 11:00:00|2024-03-05 11:30:00|time,tide",
                "Time (CET),obs|2024-03-05 11:00:00|2024-03-05 11:30:00|time (UTC+1)=1,tide=obs"
            })
    void aTideIsReadAtItsTrueTime(String header, String first, String second, String columns) {
        survey.with("cloud.csv", "north,east,down,time", "0,0,10,1709633700")
                .with("tide.csv", header, first + ",1.4", second + ",1.6");
        Map<String, Object> values = new HashMap<>(Map.of(
                "cloud", "cloud.csv", "heights", "water-surface", "datum", "LAT", "tide", "tide.csv", "out", "z.csv"));
        if (columns != null) {
            values.put("tide-columns", columns);
        }
        run("export", values);
        assertThat(Csv.numbers(survey.folder().resolve("z.csv"))[0][2]).isEqualTo(8.5);
    }

    @Test
    void aRosPoseHoldsAtItsStamp() {
        survey.with("scan.csv", "time,x,y,z", "1700000010,5,1,2")
                .with(
                        "nav.csv",
                        "%time,field.header.stamp,field.header.frame_id,field.pose.position.x,field.pose.position.y,"
                                + "field.pose.position.z,field.pose.orientation.x,field.pose.orientation.y,"
                                + "field.pose.orientation.z,field.pose.orientation.w",
                        "1700000009650000000,1700000009500000000,map,0,4,0,0,0,1,0",
                        "1700000010650000000,1700000010500000000,map,2,4,0,0,0,1,0");
        assertThat(survey.firstPoint()).containsExactly(new double[] {-4, 3, 2}, within(1e-5));
    }

    @Test
    void whatAScanOrALogLacksIsNamed() throws IOException {
        survey.with("scan.csv", "time,x,y,z", "100.5,10,0,0", "#100.6,10,0,0");
        Files.writeString(
                survey.folder().resolve("nav.csv"), Survey.NED_HEADER + "\n100,0,0,0,0,0,50.5\n101,0,0,0,0,0,5");
        assertThat(survey.georeference().warnings())
                .anyMatch(warning -> warning.contains("scan.csv, line 3: passed over"))
                .anyMatch(warning -> warning.contains("nav.csv may be cut short in its last row: line 3"));
    }

    @Test
    void aScansSerialDatesAreNamedAndThenRead() {
        survey.with("nav.csv", Survey.NED_HEADER, "2024-03-05 10:00:00,0,0,0,0,0,0", "2024-03-05 10:00:01,1,0,0,0,0,0")
                .with("scan.csv", "time,x,y,z", "45356.4166724537,10,0,0");
        assertThatThrownBy(survey::georeference).hasMessageContainingAll("serial dates", "time (serial)");
        assertThat(survey.firstPoint("scan-columns", "time (serial)=time"))
                .containsExactly(new double[] {10.5, 0, 0}, within(1e-6));
    }

    @Test
    void aJointKeepsANameThatEndsAsAnAttitudeDoes() {
        survey.with(
                        "chain.json",
                        "{\"joints\": [{\"column\": \"wrist_yaw\", \"axis\": [0, 0, 1]},",
                        "{\"column\": \"wrist_roll\", \"axis\": [1, 0, 0]}]}")
                .with("nav.csv", "time,wrist_yaw_deg,wrist_roll_deg", "100.5,90,0");
        assertThat(survey.firstPoint("chain", "chain.json")).containsExactly(new double[] {0, 10, 0}, within(1e-6));
    }
}
