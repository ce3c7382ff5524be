package org.leadline.formats.internal.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.leadline.formats.internal.control.ControlTable;
import org.leadline.formats.internal.nav.Navigation;
import org.leadline.formats.internal.table.TimeColumn.Pace;

class TimeColumnTest extends TableFixture {
    // 2024-03-05 10:00 UTC, by date -u +%s.
    private static final double TEN = 1_709_632_800;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time,tide~2024-03-05 10:00,1~2024-03-05 10:30,1",
                "time,tide~2024-03-05T10:00Z,1~2024-03-05T11:30+01:00,1",
                "time,tide~05.03.2024 10:00 AM,1~05.03.2024 10:30 a.m.,1",
                "Date,Time,tide~2024-03-05,10:00,1~2024-03-05,10:30,1",
                "Date,Time (hhmm),tide~20240305,1000,1~20240305,1030,1",
                "date time tide~2024-03-05 10:00 AM 1~2024-03-05 10:30 AM 1",
                "time,tide~45356.4166666667,1~45356.4375,1",
                "Date,tide~45356.4166666667,1~45356.4375,1",
                "Date,Time,tide~45356,0.416666666666667,1~45356,0.4375,1",
                "Time (GMT),tide~2024-03-05 10:00:00,1~2024-03-05 10:30:00,1",
                "Time [Z],tide~2024-03-05 10:00,1~2024-03-05 10:30,1",
                "Time (UTC+1),tide~2024-03-05 11:00,1~2024-03-05 10:30Z,1",
                "time_utc+05:30,tide~2024-03-05 15:30,1~2024-03-05 16:00,1",
                "\"Date Time, GMT-04:00\",tide~2024-03-05 06:00,1~2024-03-05 06:30,1",
                "Date (UTC+14),Time,tide~2024-03-06,00:00,1~2024-03-06,00:30,1",
                "Time (UTC+14),tide~2024-03-06,1~2024-03-06 00:30,1",
                "Time (UTC+1),tide~45356.4583333333,1~45356.4791666667,1",
                "Time (Europe/Oslo),tide~2024-03-05 11:00,1~2024-03-05 11:30,1",
                "Time (local),Time (GMT),tide~2024-03-05 11:00,2024-03-05 10:00,1~2024-03-05 11:30,2024-03-05 10:30,1",
                "Time (CET),tide~2024-03-05 11:00+01,1~2024-03-05 11:30+01,1",
                "time,tide~(UTC+1),(m)~2024-03-05 11:00,1~2024-03-05 11:30,1",
                "time,tide~UTC+1,m~2024-03-05 11:00,1~2024-03-05 11:30,1",
                "time,tide,timezone~2024-03-05 11:00,1,UTC+1~2024-03-05 12:30,1,+02:00",
                "# Dive 12, all times UTC+1~time,tide~2024-03-05 11:00,1~2024-03-05 11:30,1",
                "# All times are local (UTC+1)~time,tide~2024-03-05 11:00,1~2024-03-05 11:30,1",
                "Station Bergen, all times GMT+1~time,tide~2024-03-05 11:00,1~2024-03-05 11:30,1",
                "# Local time = UTC+1~time,tide~2024-03-05 10:00,1~2024-03-05 10:30,1",
                "# Times were converted from UTC+1~time,tide~2024-03-05 10:00,1~2024-03-05 10:30,1",
                "time,zone,tide~2024-03-05 11:00,UTC+1,1~2024-03-05 11:30,UTC+1,1",
                "time,zone,tide~2024-03-05 10:00,32N,1~2024-03-05 10:30,32N,1",
                "Time zone: UTC+1~time,tide~2024-03-05 11:00,1~2024-03-05 11:30,1",
                "# Time (UTC+1),tide~time,tide~2024-03-05 11:00,1~2024-03-05 11:30,1"
            })
    void everySpellingGivesTheSameInstants(String text) {
        assertThat(times(file(text.replace('~', '\n') + "\n"), Pace.TIDES)).containsExactly(TEN, TEN + 1800);
    }

    @Test
    void aZoneOutlivesItsColumnsName() {
        Path path = file("When (UTC+1),h\n2024-03-05 11:00,1\n");
        assertThat(times(path, Pace.TIDES, "time", "tide")).containsExactly(TEN);
        assertThat(times(path, Pace.TIDES, "time=When")).containsExactly(TEN);
        assertThat(times(path, Pace.TIDES, "time (UTC+2)=1")).containsExactly(TEN - 3600);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"Time (CST)", "Time (local)", "local_time", "Time (LST/LDT)", "Time (UTC+5.30)", "Time (WITT)"})
    void aZoneThatIsNotClearIsRefusedUntilItIsStated(String heading) {
        Path path = file(heading + ",tide\n2024-03-05 11:00,1\n");
        assertThatThrownBy(() -> times(path, Pace.TIDES)).hasMessageContaining("--columns \"time (UTC+1)=1\"");
        assertThatThrownBy(() -> times(path, Pace.TIDES, "time", "tide")).hasMessageContaining("offset from UTC");
        assertThat(times(path, Pace.TIDES, "time (UTC+1)=1")).containsExactly(TEN);
    }

    @Test
    void aZonesNameInACellIsRefusedAsSuch() {
        assertThatThrownBy(() -> times(file("time,tide\n2024-03-05 11:00 CET,1\n"), Pace.TIDES))
                .hasMessageContaining("offset from UTC");
    }

    @Test
    void anHourThatARegionShowsTwiceIsRefused() {
        assertThatThrownBy(() -> times(file("time (Europe/Oslo),tide\n2024-10-27 02:30,1\n"), Pace.TIDES))
                .hasMessageContainingAll("line 2", "Europe/Oslo");
    }

    @Test
    void secondsThatWereLostAreRefused() {
        assertThatThrownBy(() -> times(file("time,x\n" + "2024-03-05 10:00,1\n".repeat(3)), Pace.POINTS))
                .hasMessageContaining("lost their seconds");
        assertThatThrownBy(() -> times(file("time,x\n12:34,1\n12:35,1\n"), Pace.SAMPLES))
                .hasMessageContaining("part of a time");
        assertThatThrownBy(() -> times(file("time,x\n45356.41667,1\n45356.41668,1\n"), Pace.SAMPLES))
                .hasMessageContaining("serial date");
    }

    @Test
    void aNavigationsDatesProveThoseOfAControlPoint() {
        Navigation navigation =
                navigation(file("time,north,east,down\n2024-03-05 10:00:00,0,0,0\n2024-03-05 10:00:01,0,0,0\n"));
        Path control = file("time,north,east,down\n45356.4166724537,1,2,3\n");
        assertThat(ControlTable.read(control, naming(), List.of(navigation), null)
                        .get(0)
                        .time())
                .isEqualTo(TEN + 0.5);
    }

    @Test
    void serialDatesAreReadOnlyWhereTheyCannotBeSeconds() {
        Path path = file("time,x\n45356.4166666667,1\n45356.4166782407,1\n");
        assertThat(times(path, Pace.SAMPLES)).containsExactly(TEN, TEN + 1);
        assertThat(warnings).singleElement().asString().contains("serial dates, from 2024-03-05T10:00");
        assertThat(times(path, Pace.POINTS)).startsWith(45356.4166666667);
        assertThat(times(path, Pace.POINTS, "time (serial)=1")).containsExactly(TEN, TEN + 1);
        assertThat(times(file("time,x\n45356.00025,1\n45356.0005,1\n"), Pace.SAMPLES))
                .startsWith(45356.00025);
        assertThat(times(file("time,tide\n45356.25,1\n45356.5,1\n"), Pace.TIDES))
                .startsWith(45356.25);
        assertThat(times(file("time,tide\n45000,1\n45600,1\n"), Pace.TIDES)).startsWith(45000.0);
    }
}
