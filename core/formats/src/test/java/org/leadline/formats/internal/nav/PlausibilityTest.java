package org.leadline.formats.internal.nav;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.leadline.formats.internal.Formats;
import org.leadline.testing.Csv;

class PlausibilityTest {
    private static final String NED = "time,north,east,down,roll_deg,pitch_deg,yaw_deg";
    private static final String ENU = "time,east,north,up,qx,qy,qz,qw";
    private static final DoubleUnaryOperator LAWN = time -> time % 40 < 20 ? 60 : 240;

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();
    private final NavigationOptions options = new NavigationOptions(warnings::add);

    @Test
    void aYawFromEastIsNamedOnLinesAndInTurns() {
        for (DoubleUnaryOperator course : List.of(time -> 90, LAWN, time -> 4 * time)) {
            assertThat(drive(NED, 1, course, c -> "0,0," + (90 - c))).contains("off the course", "convention is ros");
        }
        assertThat(drive(NED, 0.1, LAWN, c -> "0,0," + (90 - c))).contains("convention is ros");
        options.convention = Convention.ROS;
        assertThat(drive(NED, 1, LAWN, c -> "0,0," + (90 - c))).isEmpty();
        assertThat(drive(NED, 1, LAWN, c -> "0,0," + c)).contains("convention is ned");
    }

    @Test
    void otherWrongHeadingsAreToldApart() {
        assertThat(drive(NED, 1, LAWN, c -> "0,0," + (c + 180))).contains("steadily 180 degrees", "astern");
        assertThat(drive(NED, 1, LAWN, c -> "0,0," + (c - 90))).contains("steadily 90 degrees", "sideways");
        assertThat(drive(NED, 3, time -> 4 * time, c -> "0,0," + (c + 90))).contains("steadily 90 degrees");
        assertThat(drive(NED, 1, LAWN, c -> "0,0," + -c)).contains("the other way");
        assertThat(drive(NED, 1, LAWN, c -> "0,0," + Math.toRadians(c))).contains("radians");
    }

    @Test
    void aVehicleOnItsBackIsGivenTheReadingThatRightsIt() {
        assertThat(drive(ENU, 1, LAWN, c -> aboutZ(90 - c))).contains("on its back", "convention is ros");
        assertThat(drive(ENU, 1, LAWN, PlausibilityTest::aboutZ)).contains("on its back", "convention is ned");
        String wFirst = drive("time,north,east,down,qx,qy,qz,qw", 1, time -> 30, c -> "0.965926,0,0,0.258819");
        assertThat(wFirst).contains("on its back", "w came first");
        assertThat(drive(NED, 0, LAWN, c -> "178,0,10")).contains("on its back", "upside down");
    }

    @Test
    void anAssumedOrderIsDoubtedOnlyWhereTheOtherTravelsStraightAhead() {
        assertThat(drive("", 1, time -> 30, c -> "0.965926,0,0,0.258819")).contains("w came first");
        assertThat(drive("", 1, time -> 30, PlausibilityTest::aboutZ)).isEmpty();
    }

    @Test
    void currentsHoveringAndArmsAreNoFaults() {
        Random random = new Random(1);
        assertThat(drive(NED, 1, time -> 60, c -> "0,0,30")).isEmpty();
        assertThat(drive(NED, 1, LAWN, c -> "0,0," + (c < 180 ? 30 : 270))).isEmpty();
        assertThat(drive(NED, 0.1, time -> 90, c -> "0,0,0")).isEmpty();
        assertThat(drive(NED, 0.5, time -> 360 * random.nextDouble(), c -> "0,0,0"))
                .isEmpty();
        assertThat(drive(NED, 0.5, LAWN, c -> "0,0,150")).isEmpty();
        assertThat(drive(NED, 0.5, time -> 7 * time, c -> "0,0," + (c + 90))).isEmpty();
        assertThat(drive("time,x,y,z,qx,qy,qz,qw", 1, time -> 90, c -> "1,0,0,0"))
                .isEmpty();
        options.convention = Convention.ROS;
        assertThat(drive("time,x,y,z,qx,qy,qz,qw", 0.01, LAWN, c -> "1,0,0,0")).isEmpty();
    }

    /** The warnings on 80 s at this speed, along a course in degrees, with the attitude's cells for each course. */
    private String drive(String header, double speed, DoubleUnaryOperator course, DoubleFunction<String> attitude) {
        StringBuilder table = new StringBuilder(header + "\n");
        double north = 0;
        double east = 0;
        for (int time = 0; time < 80; time++) {
            double now = course.applyAsDouble(time);
            String plan = header.equals(ENU) ? east + "," + north : north + "," + east;
            table.append(time + "," + plan + ",0," + attitude.apply(now) + "\n");
            north += speed * Math.cos(Math.toRadians(now));
            east += speed * Math.sin(Math.toRadians(now));
        }
        warnings.clear();
        Formats.readNavigation(List.of(Csv.write(folder.resolve("nav.csv"), table.toString())), options);
        // The turns at the ends of the lines take no time.
        warnings.removeIf(warning -> warning.contains("the attitude jumps"));
        return String.join("\n", warnings);
    }

    private static String aboutZ(double degrees) {
        return "0,0," + Math.sin(Math.toRadians(degrees / 2)) + "," + Math.cos(Math.toRadians(degrees / 2));
    }
}
