package org.leadline.formats.internal.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.leadline.formats.internal.Formats;
import org.leadline.formats.internal.cloud.CloudReader;
import org.leadline.formats.internal.cloud.Heights;
import org.leadline.formats.internal.cloud.ReadOptions;
import org.leadline.formats.internal.nav.Navigation;
import org.leadline.formats.internal.table.TimeColumn.Pace;

class ColumnNamesTest extends TableFixture {
    private static final String ROS = "%time,field.header.seq,field.header.stamp,field.header.frame_id,";
    private static final String POSE =
            "P.position.x,P.position.y,P.position.z,P.orientation.x,P.orientation.y,P.orientation.z,P.orientation.w";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time,gps.lat,gps.lon,gps.alt,imu.roll,imu.pitch,imu.yaw,home.lat",
                "nav/time,nav/latitude,nav/longitude,nav/height,nav/roll,nav/pitch,nav/heading,nav/target/heading",
                "time,gpsLat,gpsLon,GPS Height (m),ins_roll_deg,ins_pitch_deg,ins_heading_deg,roll_rate",
                "time,lat,lon,height,roll,pitch,yaw,gps.heading"
            })
    void sourcesBeforeNamesAreSeenThrough(String header) {
        Navigation navigation = navigation(file(header + "\n5,58,8,-3,10,-20,80,1\n"));
        assertThat(new double[] {
                    navigation.origin().latitude(),
                    navigation.origin().longitude(),
                    navigation.origin().height()
                })
                .containsExactly(58, 8, -3);
        assertThat(navigation.track().pose(0).rotation().rollPitchYawDegrees().toArray())
                .containsExactly(new double[] {10, -20, 80}, within(1e-9));
        assertThat(warnings).isEmpty();
    }

    @Test
    void aRosPoseIsTimedByItsStamp() {
        String header = ROS + POSE.replace("P", "field.pose.pose") + ",field.twist.twist.linear.x\n";
        Navigation navigation = navigation(file(header + "12650000000,1,12500000000,map,1,2,3,0,0,0.6,0.8,9\n"));
        assertThat(navigation.track().time(0)).isEqualTo(12.5);
        assertThat(navigation.track().pose(0).translation().toArray()).containsExactly(1, 2, 3);
        assertThat(navigation.track().pose(0).rotation().quaternion())
                .containsExactly(new double[] {0, 0, 0.6, 0.8}, within(1e-12));
        assertThat(times(file("Time,header.stamp.secs,header.stamp.nsecs\n7.4,7,250000000\n"), Pace.SAMPLES))
                .containsExactly(7.25);
        assertThat(times(file("__time,/odom/header/stamp,/odom/pose/position/x\n7.4,7.25,1\n"), Pace.SAMPLES))
                .containsExactly(7.25);
    }

    @Test
    void aStampThatWasNeverSetYieldsToTheArrival() {
        String text = ROS + "field.point.x,field.point.y\n1000000000,1,0,map,1,2\n2000000000,2,0,map,1,2\n";
        assertThat(times(file(text), Pace.SAMPLES)).containsExactly(1.0, 2.0);
        assertThat(warnings).singleElement().asString().contains("field.header.stamp is zero");
    }

    @Test
    void doubtsAreNamed() {
        assertThatThrownBy(() ->
                        navigation(file("time,gps.lat,gps.lon,ins.latitude,ins.longitude,depth\n1,58,8,59,9,3\n")))
                .hasMessageContainingAll("gps.lat and ins.latitude", "--columns latitude=gps.lat");
        assertThatThrownBy(() -> navigation(
                        file("time,lat,lon,depth,imu.roll,imu.pitch,imu.yaw,ins.heading\n1,58,8,3,9,9,9,9\n")))
                .hasMessageContainingAll("imu.yaw", "ins.heading");
        assertThatThrownBy(() -> navigation(file("time,target.lat,target.lon,depth\n1,58,8,3\n")))
                .hasMessageContaining("likeliest columns are target.lat (latitude), target.lon (longitude)");
        assertThatThrownBy(() -> navigation(file("time,lat,lon,water_depth\n1,58,8,3\n")))
                .hasMessageContaining("no height or depth");
        assertThat(warnings).singleElement().asString().contains("--columns depth=water_depth");
    }

    @Test
    void aGuessIsStatedUntilItIsConfirmed() {
        Path path = file("time,gps.lat,gps.lon,altitudeRelative\n1,58,8,-3\n");
        assertThat(navigation(path, "height=altitudeRelative").origin().height())
                .isEqualTo(-3);
        assertThat(warnings).isEmpty();
        assertThat(navigation(path).origin().height()).isEqualTo(-3);
        assertThat(warnings).singleElement().asString().contains("altitudeRelative is taken for altitude");
    }

    @ParameterizedTest
    @CsvSource({
        "depth=p, -10",
        "depth_ft=P, -3.048",
        "depth (cm)=5, -0.1",
        "depth=Keel, -6.096",
        "height=p, 10",
        "-=height depth_m=Keel (ft), -20"
    })
    void oneColumnIsChosenOverItsRivals(String pairs, double height) {
        Path path = file("time,lat,lon,height,p,Keel (ft)\n1,58,8,99,10,20\n");
        assertThat(navigation(path, pairs.split(" (?=depth)")).origin().height())
                .isCloseTo(height, within(1e-12));
    }

    @Test
    void aHeightAboveSeaLevelCanBeChosenAndSetAside() {
        Path path = file("time,lat,lon,depth,height_msl,p\n1,58,8,5,20,10\n");
        assertThat(navigation(path, "height_msl=p").origin().height()).isEqualTo(10);
        assertThat(navigation(path, "altitude=p").origin().height()).isEqualTo(10);
        assertThat(navigation(path, "height=height_msl").heights()).isEqualTo(Heights.SEA_LEVEL);
    }

    @Test
    void aListOfNamesKeepsTheHeadersUnits() {
        Path path = file("t,a,b,Keel (ft)\n1,58,8,10\n");
        assertThat(navigation(path, "time", "lat", "lon", "depth").origin().height())
                .isCloseTo(-3.048, within(1e-12));
    }

    @Test
    void aChoiceThatCannotBeMetIsRefused() {
        Path path = file("time,lat,lon,pressure\n1,58,8,10\n");
        assertThatThrownBy(() -> navigation(path, "depth=presure")).hasMessageContaining("Did you mean pressure?");
        assertThatThrownBy(() -> navigation(path, "depth=pressure", "height=4")).hasMessageContaining("twice");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x,y,z,zz_mm\n1,2,3,4000\n",
                "ply\nformat ascii 1.0\nelement vertex 1\nproperty double x\nproperty double y\n"
                        + "property double z\nproperty double zz_mm\nend_header\n1 2 3 4000\n"
            })
    void aCloudKeepsTheColumnThatMadeWay(String text) {
        try (CloudReader cloud = Formats.openCloud(file(text), new ReadOptions(naming("z=zz_mm"), false))) {
            assertThat(cloud.next().decode().z[0]).isEqualTo(4);
            assertThat(cloud.header().layout().find("z_raw")).isNotNull();
        }
    }
}
