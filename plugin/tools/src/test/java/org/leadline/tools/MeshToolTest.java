package org.leadline.tools;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.leadline.formats.internal.Formats;
import org.leadline.formats.internal.cloud.CloudFrame;
import org.leadline.formats.internal.cloud.CloudHeader;
import org.leadline.formats.internal.cloud.CloudReader;
import org.leadline.formats.internal.cloud.CloudWriter;
import org.leadline.formats.internal.cloud.ReadOptions;
import org.leadline.formats.internal.cloud.RecordLayout;
import org.leadline.formats.internal.cloud.WriteOptions;
import org.leadline.formats.internal.colmap.ColmapReader;
import org.leadline.formats.internal.colmap.ColmapWriter;
import org.leadline.formats.internal.io.Outputs;
import org.leadline.geometry.Geodetic;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.PointBatch;
import org.leadline.geometry.internal.camera.Pixel;
import org.leadline.geometry.internal.camera.SparseModel;
import org.leadline.testing.SharedData;
import org.leadline.tools.internal.optical.ModelGroup;
import org.leadline.tools.internal.output.ImageBytes;
import org.leadline.tools.internal.simulate.PhotoFiles;
import org.leadline.vision.internal.ColourImage;
import org.leadline.vision.internal.ImageFile;

class MeshToolTest {
    private static final Vector3 CENTRE = new Vector3(1.9, 0, 10);
    private static final double[] SIZE = {0.4, 0.7, 0.5};
    private static final Vector3 FAR = new Vector3(512_345.678, 6_123_456.789, 0);

    @TempDir
    static Path survey;

    private static SparseModel truth;

    @TempDir
    Path folder;

    @BeforeAll
    static void simulate() {
        Tools.named("simulate").run(Map.of("scene", "wall", "photos", 24, "out", survey));
        truth = ColmapReader.read(survey.resolve("model-true"));
    }

    @Test
    void rowsInMapCoordinatesGiveOneMeshWithTheBoxAtItsSize() throws IOException {
        CloudFrame frame = CloudFrame.local(CloudFrame.Axes.NED, new Geodetic(42, 3, 0));
        SparseModel far =
                truth.moved(pose -> new Pose(pose.rotation(), pose.translation().plus(FAR)), FAR::plus);
        for (int row = 0; row < 2; row++) {
            int wanted = row;
            write("model/" + row, ModelGroup.keeping(far, view -> view / 12 == wanted));
            try (Outputs outputs = new Outputs(path -> {})) {
                CloudWriter cloud = Formats.createCloud(
                        outputs,
                        folder.resolve("model/" + row + "/points.las"),
                        List.of(CloudHeader.generated(new RecordLayout(0, List.of()))),
                        new WriteOptions(frame));
                PointBatch point = new PointBatch(1, 0);
                point.size = 1;
                cloud.encode(0, point).run();
                cloud.finish();
                outputs.commit();
            }
        }
        assertEquals(List.of(), mesh(survey.resolve("images"), 400).warnings());

        List<String> obj = Files.readAllLines(folder.resolve("out/mesh.obj"));
        List<Vector3> vertices = rows(obj, "v").stream()
                .map(row -> Vector3.of(row, 0).minus(FAR).minus(CENTRE))
                .toList();
        checkSize(vertices);
        checkTexture(obj, vertices);
        for (String name : List.of("dense.ply", "mesh.ply")) {
            try (CloudReader cloud = Formats.openCloud(folder.resolve("out").resolve(name), ReadOptions.strict())) {
                assertEquals(frame, cloud.header().frame());
            }
        }
        SparseModel workspace = ColmapReader.read(folder.resolve("out/workspace/sparse"));
        assertEquals(24, workspace.views().size());
        assertEquals(0, workspace.meanResidual(), 0.05);
        assertEquals("512000 6123000 0\n", Files.readString(folder.resolve("out/workspace/offset.txt")));
        assertTrue(Files.readString(folder.resolve("out/workspace/sparse/cameras.txt"))
                .contains("1 PINHOLE"));
        assertTrue(Files.isDirectory(folder.resolve("out/workspace/stereo/depth_maps")));
    }

    @Test
    @EnabledIfSystemProperty(named = "slow", matches = "true", disabledReason = "takes 40 CPU-seconds; run with -Dslow")
    void theSampleGivesTheBoxWithinOnePercent() throws IOException {
        Path model = Files.copy(
                SharedData.checkout().resolve("sample-projects/wall/model.yaml"), folder.resolve("model.yaml"));
        Tools.named("run").run(Map.of("model", model, "set", List.of("photos=16", "size=400")));
        checkSize(rows(Files.readAllLines(folder.resolve("out/mesh/mesh.obj")), "v").stream()
                .map(row -> Vector3.of(row, 0).minus(CENTRE))
                .toList());
    }

    private static void checkSize(List<Vector3> vertices) {
        for (int axis = 0; axis < 3; axis++) {
            assertEquals(SIZE[axis], face(vertices, axis, 1) - face(vertices, axis, -1), SIZE[axis] / 100);
        }
    }

    /** The box's front faces the cameras, and has the colours that a photo shows there. */
    private void checkTexture(List<String> obj, List<Vector3> vertices) throws IOException {
        ColourImage page = ImageFile.readColour(folder.resolve("out/texture-0.jpg"));
        SparseModel.View view = truth.views().get(5);
        ColourImage photo = ImageFile.readColour(survey.resolve("images").resolve(view.name()));
        List<double[]> coordinates = rows(obj, "vt");
        double misses = 0;
        int count = 0;
        for (double[] face : rows(obj, "f")) {
            Vector3 a = vertices.get((int) face[0] - 1);
            if (Math.abs(a.y()) < 0.25 && Math.abs(a.z()) < 0.15) {
                assertTrue(vertices.get((int) face[2] - 1)
                                .minus(a)
                                .cross(vertices.get((int) face[4] - 1).minus(a))
                                .x()
                        < 0);
                double[] at = coordinates.get((int) face[1] - 1);
                Pixel seen = Objects.requireNonNull(truth.lens(view)
                        .project(view.worldFromCamera().inverse().apply(a.plus(CENTRE))));
                int painted = page.at((int) (at[0] * page.width()), (int) ((1 - at[1]) * page.height()));
                misses += Math.abs((painted >> 8 & 0xff)
                        - (photo.at((int) Math.round(seen.u()), (int) Math.round(seen.v())) >> 8 & 0xff));
                count++;
            }
        }
        assertEquals(0, misses / count, 8);
    }

    @Test
    void unplacedModelsAreMeshedApartAndBadImagesAreNamed() throws IOException {
        write("model/0", ModelGroup.keeping(truth, view -> view < 6));
        write("model/1", ModelGroup.keeping(truth, view -> view == 8));
        Path images = Files.createDirectory(folder.resolve("images"));
        for (String name : List.of("0001.jpg", "0002.jpg", "0003.jpg", "0004.jpg")) {
            Files.copy(survey.resolve("images").resolve(name), images.resolve(name));
        }
        Files.write(images.resolve("0005.jpg"), ImageBytes.jpeg(new ColourImage(8, 6, new byte[144])));
        String warnings = String.join("\n", mesh(images, 200).warnings());
        assertTrue(warnings.contains("0000.jpg: the file is missing"), warnings);
        assertTrue(warnings.contains("0005.jpg has 8 x 6 pixels"), warnings);
        assertTrue(warnings.contains("1 has nothing to match"), warnings);
        assertTrue(Files.exists(folder.resolve("out/0/mesh.obj")));
        assertFalse(Files.exists(folder.resolve("out/1")));
    }

    @Test
    void nothingToMatchIsAnErrorAndLeavesNoFiles() throws IOException {
        Path images = Files.createDirectory(folder.resolve("images"));
        write("model", new SparseModel(truth.lenses(), truth.views(), List.of()));
        refuses(images, "nothing to match");
        write("model", ModelGroup.keeping(truth, view -> view < 3));
        refuses(images, "3 of the model's 3 images cannot be used");
        for (int i = 0; i < 3; i++) {
            Files.write(
                    images.resolve(PhotoFiles.name(i)),
                    ImageBytes.jpeg(new ColourImage(800, 600, new byte[3 * 800 * 600])));
        }
        refuses(images, "agree on no surface");
        refuses(folder.resolve("absent"), "not a folder");
    }

    private void refuses(Path images, String reason) {
        String message = String.valueOf(
                assertThrows(LeadlineException.class, () -> mesh(images, 100)).getMessage());
        assertTrue(message.contains(reason), message);
        assertFalse(Files.exists(folder.resolve("out")));
    }

    private Result mesh(Path images, int size) {
        return Tools.named("mesh")
                .run(Map.of(
                        "model",
                        folder.resolve("model"),
                        "images",
                        images,
                        "out",
                        folder.resolve("out"),
                        "image-size",
                        size));
    }

    private void write(String name, SparseModel model) {
        try (Outputs outputs = new Outputs(path -> {})) {
            ColmapWriter.write(outputs, folder.resolve(name), model);
            outputs.commit();
        }
    }

    private static List<double[]> rows(List<String> obj, String keyword) {
        return obj.stream()
                .filter(line -> line.startsWith(keyword + " "))
                .map(line -> Arrays.stream(line.split("[ /]"))
                        .skip(1)
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
    }

    /** The median place of the vertices on one side of the box, clear of its edges. The wall stands for its back. */
    private static double face(List<Vector3> vertices, int axis, int side) {
        boolean wall = axis == 0 && side > 0;
        double[] places = vertices.stream()
                .map(Vector3::toArray)
                .filter(place -> side * place[axis] > 0
                        && IntStream.range(0, 3)
                                .allMatch(other -> other == axis
                                        || Math.abs(place[other]) < SIZE[other] / 2 + (wall ? 0.3 : -0.06)))
                .mapToDouble(place -> place[axis])
                .sorted()
                .toArray();
        assertTrue(places.length > 50, places.length + " vertices on side " + side + " of axis " + axis);
        return places[places.length / 2];
    }
}
