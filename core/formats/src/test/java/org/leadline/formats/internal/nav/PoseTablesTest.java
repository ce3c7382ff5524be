package org.leadline.formats.internal.nav;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.leadline.formats.internal.Formats;
import org.leadline.formats.internal.table.Unit;
import org.leadline.geometry.Track;
import org.leadline.testing.Csv;

class PoseTablesTest {
    private static final String NED = "time,north,east,down,roll_deg,pitch_deg,yaw_deg";

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();
    private final NavigationOptions options = new NavigationOptions(warnings::add);

    private Navigation read(String... files) {
        List<Path> paths = new ArrayList<>();
        for (String text : files) {
            paths.add(Csv.write(folder.resolve("nav" + paths.size() + ".csv"), text));
        }
        return Formats.readNavigation(paths, options);
    }

    /** 33 deg 30 min 36 s south, 70 deg 15 min west, 30.48 m up; roll 1.5, pitch -2, heading 90. */
    static Stream<String> onePose() {
        return Stream.of(
                "time,latitude,longitude,height,roll_deg,pitch_deg,yaw_deg\n5,-33.51,-70.25,30.48,1.5,-2,90",
                "Dive 12, 2024\n\n# logged by the INS\nHEADING;Pitch;Roll;Alt"
                        + " [ft];LON;Lat;GpsTime;;\n;;;;;;;;\n90;-2;1,5;100;-70,25;-33,51;5;;",
                "sep=,\n\"time\",\"lat\",\"lon\",\"height\",\"roll\",\"pitch\",\"yaw\",\"note\"\n"
                        + "5,\"-33,51\",\"-70,25\",\"30,48\",\"1,5\",-2,90,\"a, b\"",
                "time\tlat\tlon\theight\troll\tpitch\tyaw\nms\tdeg\tdeg\tmm\trad\trad\trad\n"
                        + "5000\t-33.51\t-70.25\t30480\t0.0261799387799\t-0.0349065850399\t1.5707963267949",
                "  Time (s)  Lat (deg)  Lon (deg)  Height (m)  Roll (deg)  Pitch (deg)  Heading (deg)\n  -------- "
                        + " ---------\n  5.0 -33.51 -70.25 30.48 1.5 -2.0 90.0",
                "GPS Time   Latitude   Longitude   Ellipsoid Height   Roll   Pitch   True Heading\n5 -33,51 -70,25"
                        + " 30,48 1,5 -2 90",
                "time,lat,lon,height,roll,pitch,heading\n"
                        + "5,33\u00b030'36\"S,70\u00b015'00.0\"W,30.48,1.5\u00b0,\u22122\u00b0,90\u00b0",
                "time;lat;lon;height;roll;pitch;heading\n5;S 33 30,6;W070:15:00;30,48;1,5;-2;90",
                "time,lat,ns,lon,ew,height,roll,pitch,heading\n5,33.51,S,70.25,W,30.48,1.5,-2,90",
                "time (hhmmss),lat (ddmm),ns,lon"
                        + " (dddmm.mm),ew,height,roll,pitch,heading\n000005,3330.6,S,07015.0,W,30.48,1.5,-2,90\n\0\0",
                "time lat lon height roll pitch heading\n5 33 30 36.0 S 70 15 00.0 W 30.48 1.5 -2 90",
                "| time | lat | lon | height | roll | pitch | heading |\n|---|---|---|---|---|---|---|\n| 5 | -33.51"
                        + " | -70.25 | 30.48 | 1.5 | -2 | 90 |",
                """
                Project:     Dive
                Program:     Inertial Explorer Version 8.90.2124
                Master 1:    Name BASE, Status ENABLED
                             Position -33 30 00.00000, -70 15 00.00000, 12.000 m (WGS84, Ellipsoidal hgt)

                   GPSTime         Latitude        Longitude   H-Ell    Roll   Pitch     Yaw  SDNorth  HdngSD Q
                     (sec)       (+/-D M S)       (+/-D M S)     (m)   (deg)   (deg)   (deg)      (m)   (deg)
                      5.00  -33 30 36.00000  -70 15 00.00000  30.480   1.500  -2.000 -90.000    0.010   0.020 1\
                """,
                """
                 Mapping frame datum: WGS84  ; Mapping frame projection : TM;
                 Lever arm values: lx =        0.0000 m, ly =        0.0000 m, lz =        0.0000 m.
                 TIME, DISTANCE, EASTING, NORTHING, ELLIPSOID HEIGHT, LATITUDE, LONGITUDE, ELLIPSOID HEIGHT, ROLL, PITCH, \
                HEADING, EAST SD, ROLL SD

                  (time in Sec, distance in Meters, position in Meters, lat, long in Degrees, orientation angles and SD in \
                Degrees, velocity in Meter/Sec, position SD in Meters)

                5.00000  0.000  383896.1  6291476.2  29.0  -33.51000000  -70.25000000  30.480  1.500  -2.000  90.000  0.01  0.02\
                """);
    }

    @ParameterizedTest
    @MethodSource("onePose")
    void everySpellingGivesTheSamePose(String text) {
        Navigation navigation = read(text);
        assertThat(navigation.track().time(0)).isEqualTo(5);
        assertThat(new double[] {
                    navigation.origin().latitude(),
                    navigation.origin().longitude(),
                    navigation.origin().height()
                })
                .containsExactly(new double[] {-33.51, -70.25, 30.48}, within(1e-12));
        assertThat(navigation.track().pose(0).rotation().rollPitchYawDegrees().toArray())
                .containsExactly(new double[] {1.5, -2, 90}, within(1e-9));
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "UTF-8",
                "UTF-16",
                "x-UTF-16LE-BOM",
                "UTF-16LE",
                "UTF-32",
                "x-UTF-32LE-BOM",
                "windows-1252",
                "windows-1250"
            })
    void everyEncodingAndLineEndGivesTheSamePose(String charset) throws IOException {
        for (String end : List.of("\r\n", "\r", "\n")) {
            String text = (charset.equals("UTF-8") || charset.equals("UTF-32") ? "\ufeff" : "")
                    + "time,north,east,down,Roll (\u00b0),Pitch (\u00b0),Yaw (\u00b0)" + end + "1,2,3,4,0,0,1" + end
                    + "2,3,3,4,0,0,1";
            Path file = Files.write(folder.resolve("nav.txt"), text.getBytes(Charset.forName(charset)));
            Track track = Formats.readNavigation(List.of(file), options).track();
            assertThat(track.at(1.5).translation().toArray()).containsExactly(2.5, 3, 4);
            assertThat(track.pose(0).rotation().rollPitchYawDegrees().z()).isCloseTo(1, within(1e-12));
        }
    }

    @Test
    void eurocHasNanosecondsAndWFirst() {
        Track track =
                read("#timestamp, p_RS_R_x [m], p_RS_R_y [m], p_RS_R_z [m], q_RS_w [], q_RS_x [], q_RS_y [], q_RS_z [],"
                                + " v_RS_R_x [m s^-1]\n" + "1403636580838555648,4.5,-1.5,0.75,0.6,0.8,0,0,0.1")
                        .track();
        assertThat(track.time(0)).isCloseTo(1403636580.8385556, within(3e-7));
        assertThat(track.pose(0).translation().toArray()).containsExactly(4.5, -1.5, 0.75);
        assertThat(track.pose(0).rotation().quaternion()).containsExactly(new double[] {0.8, 0, 0, 0.6}, within(1e-12));
    }

    @Test
    void anglesThatCouldBeRadiansNeedTheirUnit() {
        String text = "time,north,east,down,roll,pitch,yaw\n1,0,0,0,0,0,1.5";
        assertThatThrownBy(() -> read(text))
                .hasMessageContainingAll("gives no unit for roll", "State the unit of angles");
        options.angles = Unit.RADIAN;
        assertThat(read(text).track().pose(0).rotation().rollPitchYaw().z()).isCloseTo(1.5, within(1e-12));
    }

    @Test
    void missingValuesAreBridgedAndNeverZero() {
        Track track = read(NED + "\n1.0,10,0,0,0,0,350\n1.1,--.--,0,0,0,0,NaN\n1.2,12,0,0,0,0,10\n#N/A,0,0,0,0,0,0\n"
                        + "1.3,,0,0,0,0,10")
                .track();
        assertThat(track.size()).isEqualTo(3);
        assertThat(track.pose(1).translation().x()).isCloseTo(11, within(1e-9));
        assertThat(track.pose(1).rotation().rollPitchYawDegrees().z()).isCloseTo(0, within(1e-9));
        assertThat(warnings.get(0)).contains("line 3, column north", "3 such rows");
    }

    @Test
    void noDataMarksAreMissingAndOtherDropoutsAreNamed() {
        Track track = read(NED + "\n1.0,0,0,5,0,0,80\n1.1,0,0,-9999,#NV,0,-999\n1.2,0,0,5,0,0,80")
                .track();
        assertThat(track.pose(1).translation().z()).isEqualTo(5);
        assertThat(track.pose(1).rotation().rollPitchYawDegrees().z()).isCloseTo(80, within(1e-9));
        read(NED
                + Stream.iterate(10, i -> i + 1)
                        .limit(20)
                        .map(i -> "\n1." + i + ",0,0,0,0,0," + (i == 15 ? 0 : 80))
                        .reduce("", String::concat));
        assertThat(warnings.get(1)).contains("line 7: the attitude jumps by 80.0 deg");
    }

    @Test
    void anAltimeterIsNotTakenForHeightNorRadiansForDegreesInSilence() {
        assertThatThrownBy(() -> read("time,lat,lon,Altitude,ROV Depth (m),roll,pitch,heading\n1,60,5,5.3,320,1,2,90"))
                .hasMessageContainingAll("above the seabed", "a list of column names");
        read("time,north,east,down,roll,pitch,heading\n1,0,0,0,0.1,0.05,90");
        assertThat(warnings).singleElement().asString().contains("roll_rad");
    }

    @Test
    void rowsOutOfOrderOrRepeatedGiveTheSameTrack() {
        Track track = read(NED + "\n3,3,0,0,0,0,0\n1,1,0,0,0,0,0\n" + NED + "\n2,2,0,0,0,0,0\n1,1,0,0,0,0,0")
                .track();
        assertThat(track.size()).isEqualTo(3);
        assertThat(track.at(1.5).translation().x()).isEqualTo(1.5);
    }

    @Test
    void timesThatASpreadsheetRoundedAreRefused() {
        assertThatThrownBy(() -> read(NED
                        + "\n4.49E+08,1,0,0,0,0,0\n4.49E+08,2,0,0,0,0,0\n4.49E+08,3,0,0,0,0,0\n4.49E+08,4,0,0,0,0,0"))
                .hasMessageContainingAll("line 3", "rounded the times");
    }

    @Test
    void positionDepthAndAttitudeComeFromThreeFilesAtThreeRates() {
        Track track = read(
                        "time,north,east\n10,0,0\n11,2,0\n12,4,0",
                        "time,depth\n9.9,5\n11,5\n12.1,5",
                        "time,roll,pitch,heading\n9.5,0,0,340\n10.25,0,0,355\n10.75,0,0,5\n11.5,0,0,20")
                .track();
        assertThat(new double[] {track.startTime(), track.endTime()}).containsExactly(10, 11.5);
        assertThat(track.at(10.5).translation().toArray()).containsExactly(new double[] {1, 0, 5}, within(1e-12));
        assertThat(track.at(11).rotation().rollPitchYawDegrees().z()).isCloseTo(10, within(1e-9));
    }

    @Test
    void anOutageOfPositionIsNotHiddenByAttitudesThatGoOn() {
        StringBuilder attitudes = new StringBuilder("time,roll,pitch,heading");
        Stream.iterate(0, i -> i + 1)
                .limit(41)
                .forEach(i -> attitudes.append('\n').append(i / 2.0).append(",0,0,90"));
        Track track = read("time,north,east,down\n0,0,0,0\n1,0,0,0\n2,0,0,0\n19,0,0,0\n20,0,0,0", attitudes.toString())
                .track();
        assertThat(List.of(track.covers(1.7), track.covers(10), track.covers(19.2)))
                .containsExactly(true, false, true);
    }

    @Test
    void filesInAnyOrderJoinAcrossTheEndOfTheWeek() {
        Track track = read(
                        NED + "\n0.5,3,0,0,0,0,0\n1.5,4,0,0,0,0,0",
                        NED + "\n604798.5,1,0,0,0,0,0\n604799.5,2,0,0,0,0,0")
                .track();
        assertThat(track.at(604_800).translation().x()).isEqualTo(2.5);
    }

    @Test
    void zeroLatitudeAndLongitudeAreNoFix() {
        Navigation navigation =
                read("time,lat,lon,height,roll,pitch,yaw\n1,0,0,0,0,0,90\n2,60,5,0,0,0,90\n3,60,5,0,0,0,90");
        assertThat(navigation.origin().latitude()).isEqualTo(60);
        assertThat(warnings.get(0)).contains("line 2", "no fix");
    }

    @Test
    void whatCannotBeUnderstoodIsRefusedByName() {
        assertThatThrownBy(() -> read(NED.replace("down", "down (fathoms)") + "\n1,0,0,0,0,0,0"))
                .hasMessageContaining("\"fathoms\"");
        assertThatThrownBy(() -> read(NED.replace("yaw_deg", "heading (magnetic)") + "\n1,0,0,0,0,0,0"))
                .hasMessageContaining("\"magnetic\"");
        assertThatThrownBy(() -> read(NED + "\n1,0,0,0,0,0,0\n2,1,5,0,0,0,0,0\n3,0,0,0,0,0,0"))
                .hasMessageContainingAll("line 3", "decimal commas");
        assertThatThrownBy(() -> read(NED.replace(',', ';') + "\n1,5;0,5;0;0;0;0;0\n2,5;1.234;0;0;0;0;0"))
                .hasMessageContaining("\"1.234\"");
        assertThatThrownBy(() -> read("1,0,0,0,0,0,0")).hasMessageContainingAll("no header", "a list of column names");
        assertThatThrownBy(() -> read(NED + "\n" + "1".repeat(70_000)))
                .hasMessageContaining("line 2 is longer than 65,536 bytes");
        assertThatThrownBy(() -> read("1,".repeat(2000) + "1")).hasMessageContaining("more than 1,000 columns");
    }
}
