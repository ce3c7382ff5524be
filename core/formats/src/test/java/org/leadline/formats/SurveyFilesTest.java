package org.leadline.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.leadline.testing.Csv;

class SurveyFilesTest {
    @Test
    void pointsComeInOrderAfterTheWarnings(@TempDir Path folder) {
        List<Object> seen = new ArrayList<>();
        Path scan = Csv.write(folder.resolve("scan.csv"), "x,y,z,time,note", "1,2,3,9,a", "4,5,6,8,b");
        SurveyFiles.readPoints(scan, seen::add, (time, x, y, z) -> seen.add(List.of(time, x, y, z)));
        assertThat(seen.get(0)).asString().contains("note");
        assertThat(seen).endsWith(List.of(9.0, 1.0, 2.0, 3.0), List.of(8.0, 4.0, 5.0, 6.0));
    }

    @Test
    void adviceNamesNoFlag(@TempDir Path folder) {
        Path log = Csv.write(folder.resolve("nav.csv"), "time,north,east,down,roll,pitch,yaw", "1,0,0,0,0,0,1");
        assertThatThrownBy(() -> SurveyFiles.readTrack(log, warning -> {}))
                .hasMessageEndingWith("State the unit of angles, or name the column roll_deg or roll_rad.");
    }
}
