package org.leadline.formats.internal.nav;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.leadline.formats.internal.Formats;
import org.leadline.formats.internal.io.Outputs;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Track;
import org.leadline.geometry.Vector3;

class PoseRowsTest {
    private static final String ANGLES = ",roll_deg,pitch_deg,yaw_deg";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {"north,east,down", "east,north,up", "latitude,longitude,height", "latitude,longitude,depth"})
    void aCorrectedTableKeepsItsKindAndItsRows(String position) throws IOException {
        String header = "time," + position + ANGLES;
        Navigation given = read(
                header + "\n1,60,5,30,1,2,3\n2,60.00001,5,31,4,5,6\n2,60.00001,5,31,4,5,6\n3,60.00002,5,32,7,8,9\n");
        Pose change = new Pose(Rotation.ofRollPitchYawDegrees(1, -2, 3), new Vector3(0.3, -0.2, 0.1));

        try (Outputs outputs = new Outputs(path -> {})) {
            given.rows()
                    .writeCorrected(outputs.create(folder.resolve("out.csv")), (time, pose) -> pose.compose(change));
            outputs.commit();
        }

        assertThat(Files.readAllLines(folder.resolve("out.csv"))).hasSize(5).startsWith(header);
        NavigationOptions options = new NavigationOptions(warning -> {});
        options.origin = given.origin();
        Track back = Formats.readNavigation(List.of(folder.resolve("out.csv")), options)
                .track();
        for (int i = 0; i < 3; i++) {
            Pose error = given.track().pose(i).compose(change).inverse().compose(back.pose(i));
            assertThat(error.translation().norm() + error.rotation().log().norm())
                    .isLessThan(3e-6);
        }
    }

    @Test
    void aCovarianceFollowsItsRowThroughSortingAndMustBeOne() throws IOException {
        String header = "time,x,y,z,qx,qy,qz,qw,cov_x_x,cov_x_y,cov_x_z,cov_x_rx,cov_x_ry,cov_x_rz,cov_y_y,cov_y_z,"
                + "cov_y_rx,cov_y_ry,cov_y_rz,cov_z_z,cov_z_rx,cov_z_ry,cov_z_rz,cov_rx_rx,cov_rx_ry,cov_rx_rz,"
                + "cov_ry_ry,cov_ry_rz,cov_rz_rz,image\n";
        String row = "%d,0,0,0,0,0,0,1,1,0,0,0,%s,0,2,0,0,0,0,3,0,0,0,4,0,0,5,0,6,%s\n";

        PoseRows rows = read(header + row.formatted(2, "0.5", "b.png") + row.formatted(1, "-0.25", "a.png"))
                .rows();

        assertThat(rows.name(0)).isEqualTo("a.png");
        assertThat(rows.covariance(0))
                .startsWith(1, 0, 0, 0, -0.25, 0, 0, 2)
                .endsWith(-0.25, 0, 0, 0, 5, 0, 0, 0, 0, 0, 0, 6);
        assertThatThrownBy(() -> read(header + row.formatted(1, "3", "a.png")))
                .hasMessageContainingAll("line 2", "positive definite");
        assertThatThrownBy(() -> read(header.replace("cov_z_z", "other") + row.formatted(1, "0", "a.png")))
                .hasMessageContaining("no cov_z_z");
    }

    private Navigation read(String table) throws IOException {
        NavigationOptions options = new NavigationOptions(warning -> {});
        options.keepRows = true;
        options.keepNotes = true;
        return Formats.readNavigation(List.of(Files.writeString(folder.resolve("poses.csv"), table)), options);
    }
}
