package org.leadline.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.leadline.formats.SurveyFiles;
import org.leadline.formats.internal.MountFile;
import org.leadline.formats.internal.colmap.ColmapReader;
import org.leadline.formats.internal.colmap.ColmapWriter;
import org.leadline.formats.internal.io.JsonText;
import org.leadline.formats.internal.io.Outputs;
import org.leadline.geometry.Mount;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.camera.Distortion;
import org.leadline.geometry.internal.camera.Lens;
import org.leadline.geometry.internal.camera.Pixel;
import org.leadline.geometry.internal.camera.SparseModel;
import org.leadline.testing.SharedData;

class GeoreferenceModelToolTest {
    private static final Lens LENS = new Lens(1000, 800, 800, 800, 499.5, 399.5, Distortion.NONE, null);
    // To starboard, with the image's rows level.
    private static final Pose BODY_FROM_CAMERA =
            new Pose(Rotation.ofRollPitchYawDegrees(90, 0, 180), new Vector3(0.4, 0.1, 0.2));
    private static final int IMAGES = 60;

    @TempDir
    Path folder;

    private final SplittableRandom random = new SplittableRandom(1);
    private final List<Vector3> truth = Stream.generate(
                    () -> new Vector3(random.nextDouble(0, 18), 3 + random.nextDouble(0.3), random.nextDouble(4, 6)))
            .limit(900)
            .toList();

    @BeforeEach
    void writeSurvey() throws IOException {
        writeModel("model", 0, IMAGES);
        Files.writeString(
                folder.resolve("mount.json"), JsonText.of(MountFile.toJson(new Mount(BODY_FROM_CAMERA, 0.5))));
        Files.write(
                folder.resolve("times.csv"),
                Stream.concat(
                                Stream.of("image,time"),
                                IntStream.range(0, IMAGES).mapToObj(i -> i + ".jpg," + (999.5 + i)))
                        .toList());
        writeNavigation("nav.csv", true, i -> i == 20 ? 4 : 0);
    }

    @Test
    void unbendsAModelOnAStraightTrackAndKeepsItsNumbers() {
        Result result = place();

        assertThat(result.number("similarity_rms_m")).isGreaterThan(0.1);
        assertThat(result.number("scale")).isCloseTo(1 / 0.3, within(0.3));
        assertThat(error("out")).isLessThan(0.02);
        assertThat(result.warnings()).singleElement().asString().contains("1 image far from the navigation");
        assertThat(SurveyFiles.readTrack(folder.resolve("out/cameras.csv"), warning -> {})
                        .at(1030)
                        .translation()
                        .minus(camera(30).translation())
                        .norm())
                .isLessThan(0.02);
    }

    @Test
    void positionsAloneWillDoAndSayWhatTheyCannotShow() throws IOException {
        writeNavigation("nav.csv", false, i -> 0);

        Result result = place();

        assertThat(result.warnings()).singleElement().asString().contains("too straight");
        assertThat(error("out")).isLessThan(0.25);
    }

    @Test
    void severalModelsOfTwoVehiclesArePlacedEachInItsFolder() throws IOException {
        writeModel("parts/0", 0, 35);
        writeModel("parts/1", 35, IMAGES);
        List<String> times = Files.readAllLines(folder.resolve("times.csv"));
        Files.write(folder.resolve("times.csv"), times.subList(0, 21));
        Files.write(folder.resolve("other.csv"), times.subList(21, times.size()));

        place("model", "parts", "vehicle", "other.csv,nav.csv,mount.json");

        assertThat(error("out/0")).isLessThan(0.03);
        assertThat(error("out/1")).isLessThan(0.03);
        assertThatThrownBy(() -> place("model", "parts/0", "overwrite", "true"))
                .hasMessageContaining("holds an earlier model");
    }

    @Test
    void aBareTrajectoryIsPlacedToo() throws IOException {
        Files.write(
                folder.resolve("tum.txt"),
                IntStream.range(0, IMAGES)
                        .mapToObj(i -> (999.5 + i)
                                + Convoy.cells(bent(i).translation())
                                + Arrays.stream(bent(i).rotation().quaternion())
                                        .mapToObj(q -> "," + q)
                                        .collect(Collectors.joining()))
                        .toList());

        place("model", "", "image-times", "", "trajectory", "tum.txt");

        assertThat(SurveyFiles.readTrack(folder.resolve("out/cameras.csv"), warning -> {})
                        .at(1030)
                        .translation()
                        .minus(camera(30).translation())
                        .norm())
                .isLessThan(0.04);

        List<String> rows = new ArrayList<>(Files.readAllLines(folder.resolve("nav.csv")));
        rows.subList(21, 31).clear();
        Files.write(folder.resolve("nav.csv"), rows);
        place("model", "", "image-times", "", "trajectory", "tum.txt", "overwrite", "true");
        assertThat(Files.readAllLines(folder.resolve("out/cameras.csv")).stream()
                        .skip(1)
                        .map(row -> row.split(",")[0]))
                .as("poses in a gap keep their times and their order")
                .containsExactlyElementsOf(IntStream.range(1000, 1000 + IMAGES)
                        .mapToObj(time -> time + ".0")
                        .toList());
    }

    @Test
    void aReportShowsTheTrackAndImagesOnAnotherClockAreExplained() throws IOException {
        assertThat(place("report", "r.html").warnings()).noneMatch(warning -> warning.contains("picture"));
        assertThat(folder.resolve("r.html"))
                .content()
                .contains("The track at each image", "residuals against the navigation");
        Files.writeString(folder.resolve("times.csv"), "image,time\n0.jpg,5\n1.jpg,6\n");
        assertThatThrownBy(() -> place("out", "late"))
                .hasMessageContainingAll("from 5.5 to 6.5 s", "from 1000.0 to 1059.0 s", "Check the clocks");
    }

    @Test
    void aCrsThatWouldSpoilTheCamerasIsRefused() {
        for (String crs : List.of("EPSG:2263", "EPSG:3857", "EPSG:4326")) {
            assertThatThrownBy(() -> place("origin", "40.7,-74,0", "crs", crs))
                    .hasMessageContainingAll("px off their points", "UTM");
        }
        double local = place().number("reprojection_after_px");
        assertThat(place("origin", "40.7,-74,0", "crs", "EPSG:32618", "overwrite", "true")
                        .number("reprojection_after_px"))
                .isCloseTo(local, within(0.2));
    }

    @Test
    void anEarlierModelsRigsAndFramesGoAndNamesWithSpacesAreWarnedOf() throws IOException {
        for (String name : List.of("model/images.txt", "times.csv")) {
            Files.writeString(
                    folder.resolve(name), Files.readString(folder.resolve(name)).replace(".jpg", " a.jpg"));
        }
        Path frames =
                Files.writeString(Files.createDirectory(folder.resolve("out")).resolve("frames.txt"), "old poses");
        assertThatThrownBy(this::place).hasMessageContaining("frames.txt exists");
        assertThat(place("overwrite", "true").warnings()).anyMatch(warning -> warning.contains("\"0 a.jpg\""));
        assertThat(frames).doesNotExist();
    }

    @Test
    void aFitThatIsFarOffWritesNothing() throws IOException {
        Files.writeString(
                folder.resolve("turned.json"),
                JsonText.of(MountFile.toJson(
                        new Mount(new Pose(Rotation.ofRollPitchYawDegrees(90, 0, 90), Vector3.ZERO), 0.5))));
        assertThatThrownBy(() -> place("mount", "turned.json")).hasMessageContaining("far off");
        writeNavigation("nav.csv", true, i -> 2000 * Math.sin(7.0 * i * i));
        assertThatThrownBy(() -> place()).hasMessageContaining("far off");
        assertThatThrownBy(() -> place("out", "model", "overwrite", "true")).hasMessageContaining("is an input");

        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void aWallFromOtherCodeComesWithinItsTarget() throws IOException {
        Path data = SharedData.file("simulated/wall/nav.csv").getParent();

        place(
                "model",
                data + "/model",
                "image-times",
                data + "/image-times.csv",
                "nav",
                data + "/nav.csv",
                "mount",
                data + "/mount.json");

        List<Vector3> points = Files.readAllLines(data.resolve("truth.csv")).stream()
                .skip(1)
                .map(line -> Vector3.of(
                        Arrays.stream(line.split(","))
                                .mapToDouble(Double::parseDouble)
                                .toArray(),
                        1))
                .toList();
        assertThat(ColmapReader.read(folder.resolve("out")).landmarks()).hasSizeGreaterThan(3880);
        assertThat(error("out", points)).isLessThan(0.04);
    }

    @Test
    void aRealStreetIsPlacedByItsImagesGpsFixes() {
        Path data = SharedData.file("sfm-lund-gps/gps_from_exif.csv");

        Result result = place(
                "model",
                data.resolveSibling("colmap").toString(),
                "nav",
                data.toString(),
                "image-times",
                "",
                "mount",
                "",
                "crs",
                "EPSG:32633");

        // The publisher's plain similarity has a scale of 5.59 and leaves 4.15 m.
        assertThat(result.number("scale")).isCloseTo(5.59, within(0.3));
        assertThat(result.number("position_rms_m")).isLessThan(4.5);
        SparseModel placed = ColmapReader.read(folder.resolve("out"));
        assertThat(placed.meanResidual()).isLessThan(1.3);
        // The tags' altitudes are about 37 m; the table's local up is about 0.
        assertThat(placed.views().get(0).worldFromCamera().translation().z()).isCloseTo(37, within(5.0));
        assertThat(placed.views()
                        .get(0)
                        .worldFromCamera()
                        .rotation()
                        .apply(new Vector3(0, 1, 0))
                        .z())
                .isLessThan(-0.9);
    }

    private double error(String out) {
        return error(out, truth);
    }

    private double error(String out, List<Vector3> points) {
        return Math.sqrt(ColmapReader.read(folder.resolve(out)).landmarks().stream()
                .mapToDouble(landmark -> Math.pow(
                        landmark.place()
                                .minus(points.get((int) landmark.id() - 1))
                                .norm(),
                        2))
                .average()
                .orElseThrow());
    }

    private static Pose body(int image) {
        return new Pose(
                Rotation.ofRollPitchYaw(0.02 * Math.sin(image), 0.02 * Math.cos(image), 0),
                new Vector3(0.3 * image, 0, 5));
    }

    private static Pose camera(int image) {
        return body(image).compose(BODY_FROM_CAMERA);
    }

    /** The model's cameras turn, twist and shrink a little from each to the next. */
    private static Pose bent(int image) {
        Pose pose = new Pose(Rotation.ofRollPitchYaw(1, 2, 3), Vector3.ZERO);
        for (int i = 1; i <= image; i++) {
            Pose step = camera(i - 1).inverse().compose(camera(i));
            pose = pose.compose(new Pose(
                    Rotation.exp(new Vector3(0.001, 0.003, 0)).compose(step.rotation()),
                    step.translation().times(0.3 * (1 - 0.002 * i))));
        }
        return pose;
    }

    private void writeModel(String name, int from, int to) {
        List<SparseModel.View> views = IntStream.range(from, to)
                .mapToObj(i -> new SparseModel.View(i + 1, i + ".jpg", 1, bent(i), new ArrayList<>()))
                .toList();
        List<SparseModel.Landmark> landmarks = new ArrayList<>();
        for (int p = 0; p < truth.size(); p++) {
            List<SparseModel.Observation> track = new ArrayList<>();
            for (int v = 0; v < views.size(); v++) {
                Pixel seen = LENS.project(camera(from + v).inverse().apply(truth.get(p)));
                if (seen != null && LENS.contains(seen)) {
                    track.add(new SparseModel.Observation(
                            v, views.get(v).features().size()));
                    views.get(v)
                            .features()
                            .add(new Pixel(
                                    seen.u() + random.nextGaussian(0, 0.4), seen.v() + random.nextGaussian(0, 0.4)));
                }
            }
            if (track.size() > 2) {
                int middle = from + track.get(track.size() / 2).view();
                landmarks.add(new SparseModel.Landmark(
                        p + 1,
                        bent(middle)
                                .apply(camera(middle)
                                        .inverse()
                                        .apply(truth.get(p))
                                        .times(0.3 * (1 - 0.002 * middle))),
                        0,
                        track));
            }
        }
        try (Outputs outputs = new Outputs(target -> {})) {
            ColmapWriter.write(outputs, folder.resolve(name), new SparseModel(Map.of(1, LENS), views, landmarks));
            outputs.commit();
        }
    }

    private void writeNavigation(String name, boolean attitude, IntToDoubleFunction blunder) throws IOException {
        StringBuilder text = new StringBuilder("time,north,east,down"
                + (attitude ? ",roll_deg,pitch_deg,yaw_deg,sigma_position,sigma_rotation_deg\n" : "\n"));
        for (int i = 0; i < IMAGES; i++) {
            text.append(1000 + i)
                    .append(Convoy.cells(
                            body(i).translation().plus(noise(0.03)).plus(new Vector3(0, blunder.applyAsDouble(i), 0))));
            text.append(
                    attitude
                            ? Convoy.cells(body(i).rotation()
                                            .rollPitchYawDegrees()
                                            .plus(noise(0.2))) + ",0.03,0.2\n"
                            : "\n");
        }
        Files.writeString(folder.resolve(name), text);
    }

    private Vector3 noise(double sigma) {
        return new Vector3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()).times(sigma);
    }

    private Result place(String... pairs) {
        Map<String, String> values = new HashMap<>(Map.of(
                "model", "model", "image-times", "times.csv", "nav", "nav.csv", "mount", "mount.json", "out", "out"));
        for (int i = 0; i < pairs.length; i += 2) {
            values.put(pairs[i], pairs[i + 1]);
        }
        return Tools.named("georeference-model").run(values, folder, Monitor.NONE);
    }
}
