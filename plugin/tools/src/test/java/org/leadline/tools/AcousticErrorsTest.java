package org.leadline.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.leadline.formats.SurveyFiles;
import org.leadline.geometry.Track;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Vectors;
import org.leadline.testing.SharedData;

/** align-vehicles with the errors that real fixes have, and in geometries that hide them. */
class AcousticErrorsTest {
    @TempDir
    Path folder;

    private Convoy convoy;

    @BeforeEach
    void start() {
        convoy = new Convoy(folder, 1);
    }

    @Test
    void levelVehiclesWithNoSigmasKeepTheirDepth() {
        convoy.stations.put("port", new Vector3(-6, -5, 14));
        align(
                "nav", convoy.logs(false, "ship", "lead", "port"),
                "ranges", convoy.ranges(false, 0.99, "lead port"),
                "usbl", convoy.usbl("x,y,z", Convoy::cells, "ship lead"));

        Track port = written("port");
        assertThat(IntStream.range(0, port.size())
                        .mapToDouble(i -> port.pose(i).translation().z()))
                .allSatisfy(down -> assertThat(down).isCloseTo(14, within(0.5)));
    }

    /** One dive's error is nearly all one turn about the ship, so only several together test the sigmas. */
    @Test
    void lateFixesFromUnderAThermoclineNeedNoFlag() throws IOException {
        double[] latencies = {1.3, -0.6, 5.5, 0, 18};
        double squares = 0;
        double ratios = 0;
        for (int seed = 1; seed <= latencies.length; seed++) {
            UsblDive dive = new UsblDive(seed, UsblDive.Plan.values()[(seed + 1) % 3]);
            dive.latency = latencies[seed - 1];
            dive.deepSpeed = 1488;
            dive.write(folder);
            Result result = align("nav", List.of("ship=ship.csv", "auv=auv.csv"), "usbl", "usbl.csv");

            assertThat(result.isTrusted()).isTrue();
            assertThat(systematic(result, "usbl_latency")).isCloseTo(dive.latency, within(0.05));
            assertThat(systematic(result, "ray_bending")).isNegative();
            double[] error = dive.error(written("auv"));
            squares += error[0] * error[0] / latencies.length;
            ratios += Math.pow(error[0] / error[1], 2) / latencies.length;
        }
        assertThat(Math.sqrt(squares)).isLessThan(0.35);
        assertThat(Math.sqrt(ratios)).isBetween(0.5, 1.5);
    }

    @Test
    void aBiasedUsblFromOtherCodeComesWithinItsTarget() {
        Path data = SharedData.file("simulated/usbl-biased/usbl.csv").getParent();
        align(
                "nav",
                List.of("ship=" + data.resolve("ship.csv"), "auv=" + data.resolve("auv.csv")),
                "usbl",
                data.resolve("usbl.csv"));

        Track truth = SurveyFiles.readTrack(data.resolve("truth-nav.csv"), warning -> {});
        assertThat(error("auv", time -> truth.at(time).translation())).isLessThan(0.35);
    }

    /** Turning the whole circle would fit as well, but for where the log starts. */
    @Test
    void lateGeographicFixesOnACircleAreNamedAndCorrected() {
        DoubleFunction<Vector3> circle =
                time -> new Vector3(70 * Math.sin(time / 48), 70 - 70 * Math.cos(time / 48), 30);
        table(
                "auv.csv",
                "north,east,down,roll_deg,pitch_deg,yaw_deg",
                0,
                1,
                300,
                time -> Convoy.cells(circle.apply(time).plus(new Vector3(0.004, -0.003, 0).times(time))) + ",0,0,"
                        + Math.toDegrees(time / 48));
        table(
                "usbl.csv",
                "to,north,east,down,sigma",
                4,
                4,
                296,
                time -> ",auv" + Convoy.cells(circle.apply(time - 2).plus(convoy.noise(0.2))) + ",0.2");
        Result result = align("nav", "auv=auv.csv", "usbl", "usbl.csv");

        assertThat(error("auv", circle)).isLessThan(0.25);
        assertThat(result.warnings()).singleElement().asString().containsPattern("stamped (1.9|2.0|2.1) s late");
    }

    @Test
    void levelBeaconsArePlacedInPlanAndHaveNoDepth() {
        List<Vector3> beacons = List.of(
                new Vector3(200, 30, 40),
                new Vector3(-30, 220, 40),
                new Vector3(-210, -20, 40),
                new Vector3(20, -190, 40));
        DoubleFunction<Vector3> eight = time -> new Vector3(90 * Math.sin(time / 95), 60 * Math.sin(time / 47.5), 37);
        table(
                "a.csv",
                "north,east,down,sigma_position,sigma_rotation_deg,roll_deg,pitch_deg,yaw_deg",
                0,
                2,
                1200,
                time -> Convoy.cells(eight.apply(time)) + ",0.05,0.1,0,0,0");
        table("ranges.csv", "from,to,range,sigma", 0, 2, 1198, time -> {
            int b = (int) time / 2 % 4;
            return ",A,L" + b + ","
                    + (beacons.get(b).minus(eight.apply(time)).norm()
                            + convoy.noise(0.3).x()) + ",0.3";
        });
        Result result = align("nav", "A=a.csv", "ranges", "ranges.csv", "beacon", List.of("L0", "L1", "L2", "L3"));

        assertThat(result.isTrusted()).isTrue();
        assertThat((Double) ((Map<?, ?>) result.figures().get("ranges")).get("miss_rms_m"))
                .isBetween(0.25, 0.33);
        for (int b = 0; b < 4; b++) {
            Map<?, ?> found = (Map<?, ?>) ((Map<?, ?>) result.figures().get("beacons")).get("L" + b);
            Vector3 error = ((Vector3) found.get("place_m")).minus(beacons.get(b));
            assertThat(Math.hypot(error.x(), error.y())).isLessThan(0.5);
            assertThat(((Vector3) found.get("sigma_m")).z()).isGreaterThan(Math.abs(error.z()) / 3);
        }
    }

    /** Its distances never change, so nothing but a gain from shrinking could move their scale. */
    @Test
    void aRigidFormationDoesNotShrinkUnderAWidePrior() {
        Tools.named("simulate")
                .run(Map.of("scene", "formation", "seconds", 300, "points", 1, "out", "."), folder, Monitor.NONE);
        Result result = align(
                "nav",
                List.of("ship=ship.csv", "port=port.csv", "starboard=starboard.csv"),
                "ranges",
                "ranges.csv",
                "usbl",
                "usbl.csv",
                "solve",
                "sound-speed");

        assertThat(result.number("sound_speed_scale"))
                .isCloseTo(1, within(3 * result.number("sigma_sound_speed_scale")));
        assertThat(result.number("sigma_sound_speed_scale")).isBetween(0.005, 0.051);
    }

    @Test
    void fixesThatScatterFarBeyondTheirSigmasFail() {
        Result result = align(
                "nav", convoy.logs(true, "ship", "lead"),
                "usbl",
                        convoy.usbl(
                                "x,y,z,sigma",
                                sight -> Convoy.cells(sight.plus(convoy.noise(3))) + ",0.3",
                                "ship lead"));

        assertThat(result.isTrusted()).isFalse();
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("times as much as their sigmas say"));
    }

    @Test
    void aFormationFromOtherCodeComesWithinItsTarget() {
        Path data = SharedData.file("simulated/formation/ranges.csv").getParent();
        List<String> names = List.of("ssv", "lsv", "cvl", "cvr");

        align(
                "nav",
                names.stream()
                        .map(name -> name + "=" + data.resolve(name + ".csv"))
                        .toList(),
                "ranges",
                data.resolve("ranges.csv"),
                "usbl",
                data.resolve("usbl.csv"));

        for (String name : names) {
            Track truth = SurveyFiles.readTrack(data.resolve("truth/" + name + ".csv"), warning -> {});
            assertThat(error(name, time -> truth.at(time).translation())).isLessThan(0.29);
        }
    }

    private void table(String file, String columns, int first, int step, int last, DoubleFunction<String> cells) {
        convoy.write(
                file,
                IntStream.iterate(first, time -> time <= last, time -> time + step)
                        .mapToObj(time -> time + cells.apply(time))
                        .collect(Collectors.joining("\n", "time," + columns + "\n", "\n")));
    }

    private Track written(String name) {
        return SurveyFiles.readTrack(folder.resolve("out/" + name + ".csv"), warning -> {});
    }

    /** RMS, in metres. */
    private double error(String name, DoubleFunction<Vector3> truth) {
        Track found = written(name);
        return Vectors.rms(
                IntStream.range(0, found.size()).boxed().toList(),
                i -> found.pose(i).translation().minus(truth.apply(found.time(i))));
    }

    private static double systematic(Result result, String name) {
        return ((List<?>) result.figures().get("systematic_errors"))
                .stream()
                        .map(each -> (Map<?, ?>) each)
                        .filter(each -> name.equals(each.get("name")))
                        .mapToDouble(each -> (Double) each.get("value"))
                        .findFirst()
                        .orElseThrow();
    }

    private Result align(Object... pairs) {
        Map<String, Object> values = new HashMap<>(Map.of("out", "out", "overwrite", true));
        for (int i = 0; i < pairs.length; i += 2) {
            values.put((String) pairs[i], pairs[i + 1]);
        }
        return Tools.named("align-vehicles").run(values, folder, Monitor.NONE);
    }
}
