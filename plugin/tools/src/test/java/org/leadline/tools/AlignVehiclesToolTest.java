package org.leadline.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.leadline.formats.SurveyFiles;
import org.leadline.geometry.Geodetic;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Vector3;
import org.leadline.methods.internal.simulate.SeabedScene;

class AlignVehiclesToolTest {
    private static final String[] ALL = {"ship", "lead", "port", "stbd"};
    private static final String[] RANGED = {"ship lead", "lead port", "lead stbd", "port stbd"};
    private static final String[] SIGHTED = {"ship lead", "lead port", "lead stbd"};

    @TempDir
    Path folder;

    private Convoy convoy;

    @BeforeEach
    void start() {
        convoy = new Convoy(folder, 1);
    }

    @ParameterizedTest
    @CsvSource({"1,true", "2,true", "3,true", "4,false"})
    void alignsAFormationWithHonestSigmasAndListsItsMultipath(long seed, boolean sigmas) throws IOException {
        convoy = new Convoy(folder, seed);

        Result result = align(
                "nav", convoy.logs(sigmas, ALL),
                "ranges", convoy.ranges(sigmas, 1, RANGED),
                "usbl",
                        convoy.usbl(
                                "x,y,z" + (sigmas ? ",sigma" : ""),
                                sight -> Convoy.cells(sight) + (sigmas ? ",0.3" : ""),
                                SIGHTED));

        for (String name : List.of("lead", "port", "stbd")) {
            double[] error = convoy.error(name);
            assertThat(error[0]).isLessThan(0.33).isBetween(0.7 * error[1], 1.3 * error[1]);
        }
        List<Long> rejected = Files.readAllLines(folder.resolve("out/rejected-fixes.csv")).stream()
                .filter(line -> line.contains(",usbl,"))
                .map(line -> Long.parseLong(line.split(",")[4]))
                .toList();
        assertThat(rejected).containsAll(convoy.multipath).hasSizeLessThan(convoy.multipath.size() + 4);
        assertThat(result.warnings()).hasSize(sigmas ? 0 : 1);
    }

    @Test
    void anAuvInDepthsUnderAShipInHeightsWithPolarFixesAndLeverArms() {
        convoy.transducers.putAll(Map.of("ship", new Vector3(2, -1, 3), "lead", new Vector3(-0.8, 0, -0.4)));

        align(
                "nav",
                        List.of(
                                convoy.log(
                                        "ship",
                                        "latitude,longitude,height",
                                        false,
                                        place -> Convoy.geodetic(place, 1).plus(new Vector3(0, 0, 44))),
                                convoy.log(
                                        "lead",
                                        "latitude,longitude,depth",
                                        false,
                                        place -> Convoy.geodetic(place, -1))),
                "usbl",
                        convoy.usbl(
                                "range,bearing,elevation",
                                sight -> Convoy.cells(new Vector3(
                                        sight.norm(),
                                        Math.toDegrees(Math.atan2(sight.y(), sight.x())),
                                        -Math.toDegrees(Math.asin(sight.z() / sight.norm())))),
                                "ship lead"),
                "lever-arm", List.of("ship=2,-1,3", "lead=-0.8,0,-0.4"));

        assertThat(convoy.error("lead")[0]).isLessThan(0.4);
        assertThat(folder.resolve("out/ship.csv")).content().startsWith("time,latitude,longitude,height,");
    }

    @Test
    void geographicFixesNeedNoShip() {
        align(
                "nav",
                convoy.log("lead", "latitude,longitude,depth", true, place -> Convoy.geodetic(place, -1)),
                "usbl",
                convoy.geographicFixes("ship lead"));

        assertThat(convoy.error("lead")[0]).isLessThan(0.4);
    }

    @Test
    void logsInOriginsOfTheirOwnMeet() {
        Vector3 elsewhere = new Vector3(300, -200, 0);
        Vector3 known = Convoy.geodetic(elsewhere, 1);
        Pose ownFromWorld = new Geodetic(known.x(), known.y(), known.z())
                .ecefFromNed()
                .inverse()
                .compose(Convoy.ORIGIN.ecefFromNed());
        List<String> logs = new ArrayList<>(convoy.logs(true, "ship", "lead"));
        logs.add(convoy.log("port", "north,east,down", true, ownFromWorld::apply));
        logs.add(convoy.log(
                "stbd",
                "north,east,down",
                true,
                place -> place.minus(Convoy.STATIONS.get("stbd")).plus(new Vector3(50, 0, 16))));

        Result result = align(
                "nav",
                logs,
                "usbl",
                plainUsbl(0, 1),
                "origin",
                "60,5,0",
                "nav-origin",
                "port=" + Convoy.cells(known).substring(1));

        assertThat(convoy.error("port")[0]).isLessThan(0.5);
        assertThat(convoy.error("stbd")[0]).isLessThan(0.5);
        assertThat(result.warnings()).singleElement().asString().contains("stbd", "an origin of its own");
    }

    @Test
    void findsTheSoundSpeedAndTheBearingsBiasOrSaysThatItShould() {
        List<String> logs = convoy.logs(true, ALL);
        String ranges = convoy.ranges(true, 1.02, RANGED);
        String usbl = plainUsbl(4, 1.02);

        assertThat(String.join(
                        " ", align("nav", logs, "ranges", ranges, "usbl", usbl).warnings()))
                .contains("--solve usbl-heading", "--solve sound-speed");
        Result result = align("nav", logs, "ranges", ranges, "usbl", usbl, "solve", "sound-speed,usbl-heading");

        assertThat(result.number("sound_speed_scale"))
                .isCloseTo(1.02, within(3 * result.number("sigma_sound_speed_scale")));
        assertThat((Double) ((Map<?, ?>) result.figures().get("usbl_heading_deg")).get("lead"))
                .isCloseTo(4, within(2.0));
        assertThat(convoy.error("port")[0]).isLessThan(0.8);
    }

    @Test
    void bearingsThatAreAllAQuarterTurnOffAreNamedAndCanBeSolved() {
        List<String> logs = convoy.logs(true, ALL);
        String usbl = plainUsbl(90, 1);

        assertThatThrownBy(() -> align("nav", logs, "usbl", usbl))
                .hasMessageMatching("the bearings from ship .* are all about (8[5-9]|9[0-5]) deg off.*");
        align("nav", logs, "usbl", usbl, "solve", "usbl-heading");

        assertThat(convoy.error("lead")[0]).isLessThan(0.7);
    }

    @Test
    void rangesAloneKeepAVehicleOnItsSide() {
        Result result = align(
                "nav",
                convoy.logs(true, ALL),
                "ranges",
                convoy.ranges(true, 1, RANGED),
                "usbl",
                convoy.usbl("x,y,z,sigma", sight -> Convoy.cells(sight) + ",0.3", "ship lead", "lead port"));

        assertThat(convoy.error("stbd")[0]).isLessThan(0.45);
        assertThat(result.warnings()).isEmpty();
    }

    @Test
    void aMirrorThatFitsAsWellIsNamed() {
        convoy.weave = 0;

        Result result = align(
                "nav",
                convoy.logs(false, "ship", "lead", "port"),
                "ranges",
                convoy.ranges(true, 1, "ship port", "lead port"),
                "usbl",
                convoy.usbl("x,y,z", Convoy::cells, "ship lead"));

        assertThat(result.figures()).containsEntry("mirror_ambiguous", List.of("port"));
    }

    @Test
    void aKnownBeaconAnchorsAndAnUnknownOneIsFound() {
        Result result = align(
                "nav", convoy.logs(true, "ship", "lead"),
                "ranges", convoy.ranges(true, 1, "lead beaconA", "lead beaconB", "ship beaconB", "ship lead"),
                "beacons", convoy.write("beacons.csv", "name,north,east,depth\nbeaconA,150,60,45\n"),
                "beacon", "beaconB");

        Object found = ((Map<?, ?>) ((Map<?, ?>) result.figures().get("beacons")).get("beaconB")).get("place_m");
        assertThat(((Vector3) found).minus(new Vector3(380, -70, 45)).norm()).isLessThan(0.3);
        assertThat(convoy.error("lead")[0]).isLessThan(0.7);
    }

    @Test
    void whatCannotBeUsedIsNamed() {
        List<String> logs = convoy.logs(true, "ship", "lead", "port");

        Result result = align("nav", logs, "usbl", convoy.usbl("x,y,z", Convoy::cells, "ship lead"));

        assertThat(result.isTrusted()).isFalse();
        assertThat(result.warnings())
                .singleElement()
                .asString()
                .contains("nothing anchors port from 1000.0 to 1900.0 s");
        assertThatThrownBy(() ->
                        align("nav", logs, "ranges", convoy.write("r.csv", "time,from,to,range\n1001,ship,laed,9\n")))
                .hasMessageContainingAll("line 2", "Did you mean lead?", "ship, lead, port");
        assertThatThrownBy(() ->
                        align("nav", logs, "ranges", convoy.write("r.csv", "time,from,to,range\n5,ship,lead,9\n")))
                .hasMessageContainingAll("from 5.0 to 5.0 s", "ship from 1000.0");
        assertThatThrownBy(() -> align("nav", logs, "usbl", "usbl.csv", "out", "."))
                .hasMessageContaining("is an input");
        assertThatThrownBy(() -> align("nav", "../up=ship.csv", "usbl", "usbl.csv"))
                .isInstanceOf(UsageException.class);
    }

    @Test
    void theSampleProjectPutsTwoVehiclesScansInOneCloud() {
        Path model = Path.of("../../sample-projects/formation/model.yaml").toAbsolutePath();

        Result result = Tools.named("run")
                .run(
                        Map.of("model", model, "set", List.of("out=" + folder, "points=20000", "seconds=90")),
                        folder,
                        Monitor.NONE);

        List<Double> heights = new ArrayList<>();
        SurveyFiles.readPoints(
                folder.resolve("cloud.las"),
                warning -> {},
                (time, north, east, down) -> heights.add(Math.abs(down - SeabedScene.depth(north, east))));
        assertThat(result.isTrusted()).isTrue();
        assertThat(heights).hasSize(40_000);
        assertThat(heights.stream().mapToDouble(height -> height).average().orElseThrow())
                .isLessThan(0.03);
    }

    private String plainUsbl(double biasDegrees, double scale) {
        return convoy.usbl(
                "x,y,z,sigma",
                sight -> Convoy.cells(Rotation.ofRollPitchYawDegrees(0, 0, -biasDegrees)
                                .apply(sight)
                                .times(1 / scale)) + ",0.3",
                SIGHTED);
    }

    private Result align(Object... pairs) {
        Map<String, Object> values = new HashMap<>(Map.of("out", "out", "overwrite", true));
        for (int i = 0; i < pairs.length; i += 2) {
            values.put((String) pairs[i], pairs[i + 1]);
        }
        return Tools.named("align-vehicles").run(values, folder, Monitor.NONE);
    }
}
