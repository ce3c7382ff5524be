package org.leadline.guards;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.fail;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.InstanceOfAssertFactories.LIST;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.geotools.api.data.FileDataStore;
import org.geotools.referencing.CRS;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.leadline.formats.SurveyFiles;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Mount;
import org.leadline.geotools.LeadlineDataStoreFactory;
import org.leadline.tools.Result;

/** The files that store.sh had each release write. The points are worked out by hand from that script's inputs. */
@ParameterizedClass
@MethodSource("org.leadline.guards.Releases#all")
class StoredFilesTest {
    // A step of LAS.
    private static final double STEP = 1e-4;
    private static final List<Double> ORIGIN = List.of(60.0, 3.0, 0.0);
    // Time, x, y and z of two points. On its central meridian UTM has a scale of 0.9996, and 60 N is at 6651411.19036
    // m.
    private static final Map<String, double[]> POINTS = Map.of(
            "ned", new double[] {100.25, 0, 3, 6, 100.5, 2, 2.25, 8},
            "enu", new double[] {100.25, 3, 0, -6, 100.5, 2.25, 2, -8},
            "utm", new double[] {100.25, 500002.9988, 6651411.19036, -6, 100.5, 500002.2491, 6651413.18956, -8},
            "reduced",
                    new double[] {100.25, 500002.9988, 6651411.19036, -7.5, 100.5, 500002.2491, 6651413.18956, -9.5});
    private static final Map<String, Map<String, Object>> FRAMES = Map.of(
            "ned", Map.of("axes", "ned", "origin", ORIGIN),
            "enu", Map.of("axes", "enu", "origin", ORIGIN),
            "utm", Map.of("axes", "projected", "epsg", 32631),
            "reduced", Map.of("axes", "projected", "epsg", 32631, "heights", "datum", "vertical_datum", "LAT"));

    // An estimate differs from release to release, so each has its own numbers.
    private static final Map<String, Calibration> CALIBRATIONS = Map.of(
            "0.1.0",
            new Calibration(
                    new double[] {0.712943921, -0.237062518, 0.18239265},
                    new double[] {0.759032645, -79.881553795, -162.171376095},
                    0.025158992,
                    0.000871169));

    private record Calibration(double[] translation, double[] angles, double timeOffset, double sigmaDown) {}

    private final Path stored;

    @TempDir
    Path folder;

    StoredFilesTest(Path release) {
        stored = release.resolve("stored");
    }

    static Stream<String> clouds() {
        return Stream.concat(
                Stream.of("ned", "enu", "utm", "reduced")
                        .flatMap(frame -> Stream.of("las", "laz", "copc.laz", "ply", "pcd", "csv")
                                .map(format -> frame + "." + format)),
                Stream.of("ned.1.2.las", "utm.1.2.las"));
    }

    @BeforeEach
    void copy() throws IOException {
        Folders.copy(stored, folder);
    }

    @ParameterizedTest
    @MethodSource("clouds")
    void aCloudHasItsPointsFrameAndAttributes(String name) throws IOException {
        String frame = name.substring(0, name.indexOf('.'));
        assertThat(points(folder.resolve("clouds").resolve(name))).containsExactly(POINTS.get(frame), within(STEP));

        Result info = Commands.run(folder, "info file=clouds/" + name);
        assertThat(info.figures()).containsAllEntriesOf(FRAMES.get(frame));
        assertThat(info.figures().containsKey("heights")).isEqualTo(frame.equals("reduced"));

        Commands.run(folder, "export cloud=clouds/" + name + " out=table.csv");
        assertThat(column(folder.resolve("table.csv"), "intensity")).containsExactly(7, 9);
        assertThat(column(folder.resolve("table.csv"), "gain")).containsExactly(0.5, 1.5);
    }

    @Test
    void aProjectedCloudIsALayerInItsCrs() throws Exception {
        FileDataStore store = new LeadlineDataStoreFactory()
                .createDataStore(Map.of("file", folder.resolve("clouds/utm.laz").toFile()));
        try {
            assertThat(CRS.lookupEpsgCode(store.getSchema().getCoordinateReferenceSystem(), false))
                    .isEqualTo(32631);
            assertThat(store.getFeatureSource().getFeatures().size()).isEqualTo(2);
        } finally {
            store.dispose();
        }
    }

    @Test
    void aCalibratedMountHasItsValuesAndSigmas() throws IOException {
        Calibration expected = CALIBRATIONS.get(stored.getParent().getFileName().toString());
        assertThat(expected).as("this release's entry in CALIBRATIONS").isNotNull();
        Mount mount = SurveyFiles.readMount(folder.resolve("calibrated.json"));
        assertThat(mount.bodyFromSensor().translation().toArray()).containsExactly(expected.translation());
        assertThat(mount.bodyFromSensor().rotation().rollPitchYawDegrees().toArray())
                .containsExactly(expected.angles(), within(1e-9));
        assertThat(mount.timeOffset()).isEqualTo(expected.timeOffset());

        // At the sensor's origin, on a level vehicle of exact navigation, only the lever arm is uncertain.
        Files.writeString(folder.resolve("origin.csv"), "time,x,y,z\n0.5,0,0,0\n");
        Files.writeString(folder.resolve("exact.csv"), """
                time,north,east,down,roll_deg,pitch_deg,yaw_deg,\
                sigma_north,sigma_east,sigma_down,sigma_roll_deg,sigma_pitch_deg,sigma_yaw_deg
                0,0,0,0,0,0,0,1e-9,1e-9,1e-9,1e-9,1e-9,1e-9
                1,0,0,0,0,0,0,1e-9,1e-9,1e-9,1e-9,1e-9,1e-9
                """);
        Commands.run(
                folder,
                "georeference scan=origin.csv nav=exact.csv mount=calibrated.json uncertainty=true out=sigmas.csv");
        assertThat(column(folder.resolve("sigmas.csv"), "sigma_vertical"))
                .containsExactly(new double[] {expected.sigmaDown()}, within(1e-6));
    }

    @Test
    void aChainHasItsJoints() throws IOException {
        Files.writeString(folder.resolve("tip.csv"), "time,x,y,z\n0,0,0,0\n1,0,0,0\n");
        Files.writeString(
                folder.resolve("none.json"), "{\"translation_m\": [0, 0, 0], \"rotation_rpy_deg\": [0, 0, 0]}");
        Commands.run(folder, "georeference scan=tip.csv nav=joints.csv chain=chain.json mount=none.json out=tip.ply");

        // Panned to the east, the arm reaches 2 m at 30 degrees above the level, from 0.1 m up.
        assertThat(points(folder.resolve("tip.ply")))
                .containsExactly(new double[] {0, 0, 0, -0.1, 1, 0, Math.sqrt(3), -1.1}, within(1e-9));
    }

    @Test
    void aRerunKnowsFromTheManifestWhichFilesAreItsOwn() throws IOException {
        // The first line's cloud is listed under its step, and the second's under the earlier outputs.
        for (String line : List.of("line-1.csv", "line-2.csv")) {
            Files.writeString(folder.resolve("project").resolve(line), "time,x,y,z\n100.25,1,0,0\n");
        }
        Result rerun = Commands.run(folder, "run model=project/model.yaml");

        assertThat(rerun.figures().get("steps"))
                .asInstanceOf(LIST)
                .extracting("status")
                .containsExactly("done", "done", "done");
        for (String cloud : List.of("line-1.las", "line-2.las", "delivery/line-2.las")) {
            assertThat(points(folder.resolve("project/out").resolve(cloud)))
                    .containsExactly(new double[] {100.25, 0, 2, 5}, within(STEP));
        }
    }

    @Test
    void aRerunSparesAFileThatDiffersFromTheManifest() throws IOException {
        Files.writeString(folder.resolve("project/out/line-1.las"), "edited");

        assertThatThrownBy(() -> Commands.run(folder, "run model=project/model.yaml"))
                .isInstanceOf(LeadlineException.class)
                .hasMessageContaining("line-1.las");
        assertThat(folder.resolve("project/out/line-1.las")).hasContent("edited");
    }

    /** Clients' programs read these, so what is written today must have all that was written then. */
    @Test
    void aDeliveryAndAManifestAreWrittenAsTheyWere() throws IOException {
        Commands.run(folder, "run model=project/model.yaml force=true");

        assertThat(points(folder.resolve("project/out/delivery/line-1.las")))
                .containsExactly(POINTS.get("ned"), within(STEP));
        for (String file : List.of("project/out/manifest.json", "project/out/delivery/metadata.json")) {
            assertThat(keys(stored, file).breaksIn(keys(folder, file))).isEmpty();
        }
        for (Path root : List.of(stored, folder)) {
            assertThat(root.resolve("project/out/delivery/metadata.json"))
                    .content()
                    .containsSubsequence(
                            "\"format\": 1,",
                            "\"client\": \"Harbour Board\"",
                            "\"name\": \"line-1.las\"",
                            "\"points\": 2,",
                            "\"min\": [0.0, 2.25, 6.0]",
                            "\"max\": [2.0, 3.0, 8.0]",
                            "\"origin\": [60.0, 3.0, 0.0]");
        }
    }

    private static Surface keys(Path root, String file) throws IOException {
        Surface keys = new Surface();
        JsonKeys.describe(file, Files.readString(root.resolve(file)), keys);
        return keys;
    }

    private static double[] points(Path cloud) {
        DoubleStream.Builder values = DoubleStream.builder();
        SurveyFiles.readPoints(
                cloud,
                warning -> fail(warning),
                (time, x, y, z) -> values.add(time).add(x).add(y).add(z));
        return values.build().toArray();
    }

    private static double[] column(Path table, String name) throws IOException {
        List<String> lines = Files.readAllLines(table);
        List<String> header = Arrays.asList(lines.get(0).split(","));
        assertThat(header).contains(name);
        return lines.stream()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.split(",")[header.indexOf(name)]))
                .toArray();
    }
}
