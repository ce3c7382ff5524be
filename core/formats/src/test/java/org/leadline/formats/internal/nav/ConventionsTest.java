package org.leadline.formats.internal.nav;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.leadline.formats.internal.Formats;
import org.leadline.formats.internal.cloud.Heights;
import org.leadline.formats.internal.io.Outputs;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Track;
import org.leadline.geometry.Vector3;
import org.leadline.testing.Csv;

/** What a table's attitudes, depths and heights mean. */
class ConventionsTest {
    private static final String ANGLES = ",roll_deg,pitch_deg,yaw_deg";

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();
    private final NavigationOptions options = new NavigationOptions(warnings::add);

    /** In ROS, a yaw of 90 faces north and a pitch of 30 lowers the nose; the quaternion is that turn. */
    @ParameterizedTest
    @ValueSource(strings = {"east,north,up", "north,east,down", "lat,lon,alt", "lat,lon,depth", "x,y,z"})
    void aRosAttitudeMeansTheSameBesideAnyPosition(String position) {
        options.convention = Convention.ROS;
        for (String attitude : List.of(
                ANGLES + "\n1,50,8,0,0,30,90",
                ",qx,qy,qz,qw\n1,50,8,0,-0.1830127019,0.1830127019,0.6830127019,0.6830127019")) {
            Rotation turn = read("time," + position + attitude).track().pose(0).rotation();
            assertNear(turn.apply(new Vector3(1, 0, 0)), Math.sqrt(0.75), 0, 0.5);
            assertNear(turn.apply(new Vector3(0, 1, 0)), 0, 1, 0);
        }
    }

    @Test
    void aConventionPlacesXyzAndTheirSigmas() {
        String table = "time,x,y,z,qx,qy,qz,qw,sigma_x,sigma_y,sigma_z\n1,1,2,3,0,0,0,1,0.1,0.2,0.3";
        options.convention = Convention.ROS;
        assertNear(read(table).track().pose(0).translation(), 2, 1, -3);
        assertNear(read(table).track().sigma(0).position(), 0.2, 0.1, 0.3);
        assertNear(
                read(table.replace("_x", "_north").replace("_y", "_east"))
                        .track()
                        .sigma(0)
                        .position(),
                0.1,
                0.2,
                0.3);
        options.convention = Convention.NED;
        assertThat(read(table).kind()).isEqualTo(PositionKind.NED);
        assertNear(read(table).track().pose(0).translation(), 1, 2, 3);
    }

    @Test
    void rosAnglesMayComeInSeveralFiles() {
        options.convention = Convention.ROS;
        Track track = read("time,east,north,up\n1,0,0,0", "time,roll_deg,pitch_deg\n1,5,10", "time,yaw_deg\n1,30")
                .track();
        assertNear(track.pose(0).rotation().rollPitchYawDegrees(), 5, -10, 60);
    }

    @Property(tries = 50, seed = "1")
    void theRosExchangeRelabelsTheAxes(
            @ForAll @DoubleRange(min = -3, max = 3) double x,
            @ForAll @DoubleRange(min = -3, max = 3) double y,
            @ForAll @DoubleRange(min = -3, max = 3) double z) {
        Rotation enuFromFlu = Rotation.exp(new Vector3(x, y, z));
        Vector3 enu = enuFromFlu.apply(new Vector3(1, -2, -3));
        assertNear(Convention.ROS.exchange(enuFromFlu).apply(new Vector3(1, 2, 3)), enu.y(), enu.x(), -enu.z());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "east,north,up",
                "north,east,down",
                "lat,lon,height_msl",
                "east,north,H-MSL",
                "lat,lon,depth",
                "x,y,z"
            })
    void aCorrectedTableIsReadRightlyWithOrWithoutTheSettings(String position) {
        options.convention = Convention.ROS;
        options.negativeDepths = position.endsWith("depth");
        options.keepRows = true;
        Navigation given = read("time," + position + ANGLES + ",sigma_x,sigma_y,sigma_z\n1,60,5,-30,1,2,3,0.1,0.2,0.3");
        Pose change = new Pose(Rotation.ofRollPitchYawDegrees(1, -2, 3), new Vector3(0.3, -0.2, 0.1));
        Path out = folder.resolve("out.csv");
        try (Outputs outputs = new Outputs(path -> {})) {
            given.rows()
                    .writeCorrected(outputs.create(out), (time, pose) -> pose.compose(change), given.track()::sigmaAt);
            outputs.commit();
        }
        for (NavigationOptions again : List.of(options, new NavigationOptions(warnings::add))) {
            again.origin = given.origin();
            Navigation back = Formats.readNavigation(List.of(out), again);
            Pose error = given.track()
                    .pose(0)
                    .compose(change)
                    .inverse()
                    .compose(back.track().pose(0));
            assertThat(error.translation().norm() + error.rotation().log().norm())
                    .isLessThan(3e-6);
            assertNear(back.track().sigma(0).position(), 0.2, 0.1, 0.3);
            assertThat(back.heights()).isEqualTo(given.heights());
        }
    }

    /** A third of a turn about the diagonal takes x to y. */
    @Test
    void aRotationVectorIsInRadiansUnlessItSaysOtherwise() {
        List<String> assumed = new ArrayList<>();
        options.assumptions = assumed::add;
        for (String table : List.of(
                "rx,ry,rz\n1,0,0,0,1.2091995762,1.2091995762,1.2091995762",
                "Rx (deg),Ry (deg),Rz (deg)\n1,0,0,0,69.282032303,69.282032303,69.282032303")) {
            assertNear(read("time,x,y,z," + table).track().pose(0).rotation().apply(new Vector3(1, 0, 0)), 0, 1, 0);
        }
        assertThat(assumed).singleElement().asString().contains("rotation vector in radians");
        assertThat(warnings).singleElement().asString().contains("roll, pitch and yaw");
        assertThatThrownBy(() -> read("time,x,y,z,rx,ry,rz\n1,0,0,0,180,0,45"))
                .hasMessageContainingAll("line 2", "rx_deg");
    }

    @Test
    void depthsThatCountUpwardsAreNoticedAndTurnedOver() {
        String table = "time,north,east,depth\n1,0,0,-2\n2,0,0,-5.8";
        read("time,north,east,depth\n1,0,0,-0.3\n2,0,0,-0.2");
        read("time,north,east,down\n1,0,0,-120\n2,0,0,-121");
        assertThat(warnings).isEmpty();
        read(table);
        assertThat(warnings).singleElement().asString().contains("every depth is negative", "5.8 m above the water");
        options.negativeDepths = true;
        assertNear(read(table).track().pose(1).translation(), 0, 0, 5.8);
        assertThat(warnings).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "H-MSL | 100 | 5714",
                "hMSL [mm] | 0.1 | 5714",
                "Height (MSL) | 100 | 5714",
                "Altitude (ft above sea level) | 30.48 | 5714",
                "ORTHOMETRIC HEIGHT | 100 | 5714",
                "alt_ft_amsl | 30.48 | 5714",
                "elevation (masl) | 100 | 5714",
                "elev_navd88_ft | 30.48 | 5703",
                "height_egm96 | 100 | 5773",
                "H-Ell | 100 | 0",
                "altitude | 100 | 0"
            })
    void aHeaderSaysWhatHeightsCountFrom(String name, double metres, int epsg) {
        Navigation log = read("time,lat,lon," + name + "\n1,35,139,100");
        assertThat(log.origin().height()).isCloseTo(metres, within(1e-9));
        assertThat(log.heights().epsg()).isEqualTo(epsg);
    }

    @Test
    void anEllipsoidalHeightComesFirstAndASeparationTellsOfSeaLevel() {
        Navigation both = read("time,lat,lon,hMSL,height\n1,35,139,15,51");
        assertThat(both.origin().height()).isEqualTo(51);
        assertThat(both.heights()).isEqualTo(Heights.UNSTATED);
        assertThat(read("time,lat,lon,altitude,geoid_height\n1,35,139,15,36").heights())
                .isEqualTo(Heights.SEA_LEVEL);
    }

    @Test
    void sentencesWithNoSeparationAreAboveSeaLevelUnlessOthersHaveOne() {
        String gga = "$GPGGA,12000%d,3500.0,N,13900.0,E,1,08,1.0,15.0,M,%s,M,,\n";
        assertThat(read(gga.formatted(0, "") + gga.formatted(1, "")).heights()).isEqualTo(Heights.SEA_LEVEL);
        options.maxGap = 5.0;
        Navigation mixed = read(gga.formatted(0, "36.0") + gga.formatted(1, "") + gga.formatted(2, "36.0"));
        assertThat(mixed.heights()).isEqualTo(Heights.UNSTATED);
        assertNear(mixed.track().pose(1).translation(), 0, 0, 0);
    }

    @Test
    void filesWhoseHeightsCountFromDifferentZerosAreNotJoinedInSilence() {
        String sea = "time,lat,lon,H-MSL\n1,35,139,15";
        assertThat(read(sea, "time" + ANGLES + "\n1,0,0,0").heights()).isEqualTo(Heights.SEA_LEVEL);
        assertThatThrownBy(() -> read(sea, "time,lat,lon,height\n2,35,139,51")).hasMessageContaining("above sea level");
        assertThat(warnings).isEmpty();
        read(sea, "time,lat,lon,depth\n2,35,139,1");
        assertThat(warnings).singleElement().asString().contains("water surface");
    }

    @Test
    void aMarkForNoDataIsKnownInFeet() {
        options.maxGap = 5.0;
        Track track = read("time,north_ft,east_ft,down_ft\n1,0,0,10\n2,0,0,-9999\n3,0,0,10")
                .track();
        assertNear(track.pose(1).translation(), 0, 0, 3.048);
    }

    private Navigation read(String... files) {
        List<Path> paths = new ArrayList<>();
        for (String text : files) {
            paths.add(Csv.write(folder.resolve("nav" + paths.size() + ".csv"), text));
        }
        return Formats.readNavigation(paths, options);
    }

    private static void assertNear(Vector3 found, double... expected) {
        assertThat(found.toArray()).containsExactly(expected, within(1e-7));
    }
}
