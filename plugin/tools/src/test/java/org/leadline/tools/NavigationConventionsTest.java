package org.leadline.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A navigation's convention, units and heights, from the flags to the outputs. */
class NavigationConventionsTest {
    private static final String ANGLES = ",roll_deg,pitch_deg,yaw_deg";

    @TempDir
    Path folder;

    @Test
    void aRosVehicleThatDrivesEastSeesAheadRightAndDown() {
        Survey survey = Survey.in(folder)
                .with(
                        "nav.csv",
                        "time,lat,lon,alt,qx,qy,qz,qw",
                        rows(t -> "49," + (8.4 + 6.83312e-5 * t) + ",110,0,0,0,1"))
                .with("scan.csv", "time,x,y,z", "10,20,1,2");
        assertThat(survey.georeference().warnings())
                .singleElement()
                .asString()
                .contains("90 degrees", "--nav-convention ros");
        assertThat(survey.firstPoint("nav-convention", "ros")).containsExactly(new double[] {-1, 70, 2}, within(2e-3));
        assertThat(survey.georeference("nav-convention", "ros").warnings()).isEmpty();
    }

    @Test
    void anAssumedQuaternionOrderIsStatedWithTheWayToChangeIt() {
        Survey survey = Survey.in(folder)
                .with("nav.csv", rows(t -> 0.866025404 * t + "," + 0.5 * t + ",0,0.965925826,0,0,0.258819045"))
                .with("scan.csv", "time,x,y,z", "10,5,1,2");
        assertThat(survey.georeference().summary().toString())
                .contains("x, y, z, w", "time,x,y,z,qw,qx,qy,qz with --columns");
        assertThat(survey.firstPoint("columns", "time,x,y,z,qw,qx,qy,qz"))
                .containsExactly(new double[] {12.490, 8.366, 2}, within(1e-3));
    }

    @Test
    void oneFlagTurnsDepthsOver() {
        Survey survey = Survey.in(folder)
                .with("nav.csv", "time,north,east,depth" + ANGLES, "100,0,0,-2,0,0,0", "101,0,0,-4,0,0,0");
        assertThat(survey.info("nav.csv").warnings()).singleElement().asString().contains("--negative-depths");
        assertThat(survey.firstPoint("negative-depths", true)[2]).isEqualTo(3);
    }

    /** EPSG:2263 is EPSG:32118 in US survey feet. The place is 300000 m east on the central meridian. */
    @ParameterizedTest
    @CsvSource({
        "2263, _usft, 984250, 194000",
        "2263, _ft, 984250, 194000",
        "2263, '', 984250, 194000",
        "2263, _m, 300000, 59131.31826",
        "2263, _ift, 984251.96850, 194000.38800",
        "32118, _usft, 984250, 194000",
        "32118, _km, 300, 59.13131826"
    })
    void aMapsUnitAndAHeadersAreBothHonoured(int epsg, String unit, String easting, String northing) {
        String header = "time,easting" + unit + ",northing" + unit + ",height_usft" + ANGLES;
        Result result = Survey.in(folder)
                .with("nav.csv", header, "100.5," + easting + "," + northing + ",100,0,0,0")
                .georeference("nav-crs", epsg, "heading", "true");
        assertThat(result.figures().get("origin").toString())
                .matches("\\[40\\.69916191\\d*, -7(4\\.0|4\\.00000000|3\\.99999999)\\d*, 30\\.48006\\d*]");
    }

    @Test
    void aHeightWithNoUnitBesideFeetIsNamed() {
        Result result = Survey.in(folder)
                .with("nav.csv", "time,easting,northing,height" + ANGLES, "100.5,984250,194000,100,0,0,0")
                .georeference("nav-crs", 2263, "heading", "true");
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("height_ft or height_m"));
    }

    /** EPSG:8767 is EPSG:2263 with NAVD88 heights in US survey feet; in metres they are EPSG:5703. */
    @Test
    void aCompoundCrsGivesTheHeightsUnitAndDatum() {
        String row = "100.5,984250,194000,100,0,0,0";
        Survey survey = Survey.in(folder).with("nav.csv", "time,easting,northing,height" + ANGLES, row);
        Result result = survey.georeference("nav-crs", 8767, "heading", "true");
        assertThat(result.figures()).containsEntry("vertical_epsg", 5703);
        assertThat(result.figures().get("origin").toString()).contains("40.69916", "30.48006");
        survey.with("nav.csv", "time,easting,northing,H-Ell" + ANGLES, row);
        assertThatThrownBy(() -> survey.georeference("nav-crs", 8767, "heading", "true"))
                .hasMessageContaining("horizontal CRS alone");
    }

    @Test
    void aRosYawOnAMapCountsFromEast() {
        Survey survey = Survey.in(folder)
                .with("nav.csv", "time,easting,northing,height" + ANGLES, "100.5,500000,5000000,0,0,0,0");
        assertThat(survey.firstPoint("nav-crs", 32633, "heading", "grid", "nav-convention", "ros"))
                .containsExactly(new double[] {0, 10, 0}, within(1e-5));
    }

    @Test
    void heightsAboveSeaLevelAreRecordedAndNeverTakenAsEllipsoidalInSilence() {
        Survey survey = Survey.in(folder)
                .with("nav.csv", "time,lat,lon,H-MSL" + ANGLES, "100,35.6,139.7,15,0,0,0", "101,35.6,139.7,15,0,0,0")
                .with(
                        "other.csv",
                        "time,lat,lon,height" + ANGLES,
                        "100,35.6,139.7,51,0,0,0",
                        "101,35.6,139.7,51,0,0,0");
        survey.georeference("out", "local.las");
        survey.georeference("out", "map.las", "crs", 32654);
        export("track.csv");
        for (String name : new String[] {"local.las", "map.las", "track.csv"}) {
            assertThat(survey.info(name).figures()).containsEntry("sea_level", true);
        }
        assertThat(survey.georeference("crs", 4978).warnings()).anyMatch(warning -> warning.contains("sea level"));
        assertThat(export("track.sbet").warnings()).anyMatch(warning -> warning.contains("sea level"));
        survey.with("ranges.csv", "time,from,to,range", "100,a,b,1");
        Map<String, Object> fleet =
                Map.of("nav", List.of("a=nav.csv", "b=other.csv"), "ranges", "ranges.csv", "out", "aligned");
        assertThatThrownBy(() -> Tools.named("align-vehicles").run(fleet, folder, Monitor.NONE))
                .hasMessageContainingAll("nav.csv has heights above sea level", "other.csv");
    }

    private Result export(String out) {
        return Tools.named("export").run(Map.of("nav", "nav.csv", "out", out), folder, Monitor.NONE);
    }

    /** One for each second up to 20. */
    private static String rows(IntFunction<String> cells) {
        return IntStream.rangeClosed(0, 20)
                .mapToObj(t -> t + "," + cells.apply(t))
                .collect(Collectors.joining("\n"));
    }
}
