package org.leadline.formats.internal.colmap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.leadline.formats.internal.io.Outputs;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.camera.Distortion;
import org.leadline.geometry.internal.camera.Lens;
import org.leadline.geometry.internal.camera.Port;
import org.leadline.geometry.internal.camera.SparseModel;

class ColmapFilesTest {
    @TempDir
    Path folder;

    @BeforeEach
    void writeModel() throws IOException {
        Files.writeString(
                folder.resolve("cameras.txt"), "\ufeff# a comment\r\n7 SIMPLE_RADIAL 100 80 200 50 40 0.1\r\n");
        Files.writeString(
                folder.resolve("images.txt"),
                "3 1 0 0 0 -1 0 0 7 dive one/a.jpg\n1 1 -1 70.02 40 12\n\n9 1 0 0 0 0 0 0 7 b.jpg\n\n");
        Files.writeString(folder.resolve("points3D.txt"), "12 1.5 0 5 255 128 0 0.5 3 1\n");
    }

    @Test
    void readsTextAndWritesItBack() {
        SparseModel model = ColmapReader.read(folder);

        // A tenth off the axis, times 1 + 0.1 * 0.01, times 200 pixels.
        assertThat(model.meanResidual()).isCloseTo(0, within(1e-9));
        assertThat(model.views().get(0).name()).isEqualTo("dive one/a.jpg");
        assertThat(model.views().get(0).worldFromCamera().translation().x()).isEqualTo(1);
        assertThat(model.landmarks().get(0).colour()).isEqualTo(0xff8000);
        write(model);
        assertThat(folder.resolve("out/points3D.txt")).content().endsWith("\n12 1.5 0.0 5.0 255 128 0 0.000 3 1\n");
        assertThat(folder.resolve("out/images.txt")).content().contains("\n1.000 1.000 -1 70.020 40.000 12\n9 ");
        assertThat(ColmapReader.read(folder.resolve("out")).lenses())
                .isEqualTo(Map.of(7, new Lens(100, 80, 200, 200, 49.5, 39.5, new Distortion(0.1, 0, 0, 0, 0), null)));
    }

    @Test
    void readsBinaryAndNamesWhereItEnds() throws IOException {
        save(
                "cameras.bin",
                buffer().putInt(7)
                        .putInt(0)
                        .putLong(100)
                        .putLong(80)
                        .putDouble(200)
                        .putDouble(50)
                        .putDouble(40));
        ByteBuffer images = buffer().putInt(3);
        DoubleStream.of(1, 0, 0, 0, -1, 0, 0).forEach(images::putDouble);
        save(
                "images.bin",
                images.putInt(7)
                        .put(new byte[] {'a', 0})
                        .putLong(1)
                        .putDouble(70)
                        .putDouble(40)
                        .putLong(12));
        ByteBuffer points = buffer().putLong(12)
                .putDouble(1.5)
                .putDouble(0)
                .putDouble(5)
                .put(new byte[] {-1, -128, 0})
                .putDouble(0)
                .putLong(1)
                .putInt(3);
        save("points3D.bin", points);
        assertThatThrownBy(() -> ColmapReader.read(folder))
                .hasMessageContaining("points3D.bin ends too soon, at byte 63");
        save("points3D.bin", points.putInt(0));

        SparseModel model = ColmapReader.read(folder);

        assertThat(model.residual(model.landmarks().get(0).place(), new SparseModel.Observation(0, 0)))
                .isCloseTo(0, within(1e-9));
        assertThat(model.landmarks().get(0).colour()).isEqualTo(0xff8000);
    }

    @Test
    void warnsOfPointsThatWereCutOff() throws IOException {
        Files.writeString(folder.resolve("points3D.txt"), "# nothing\n", StandardCharsets.UTF_16);
        List<String> warnings = new ArrayList<>();
        ColmapReader.read(folder, warnings::add);

        assertThat(warnings).singleElement().asString().contains("lacks 1 point");
    }

    @Test
    void namesTheLineOfWhatDoesNotFit() throws IOException {
        Files.writeString(folder.resolve("points3D.txt"), "\n12 1.5 0 5 255 128 0 0.5 3 2\n");
        assertThatThrownBy(() -> ColmapReader.read(folder))
                .hasMessageContainingAll("points3D.txt, line 2", "feature 2 of image 3");
        Files.writeString(folder.resolve("cameras.txt"), "7 OPENCV_FISHEYE 100 80 200 200 50 40 0 0 0 0\n");
        assertThatThrownBy(() -> ColmapReader.read(folder))
                .hasMessageContainingAll("OPENCV_FISHEYE", "image_undistorter");
    }

    @Test
    void aPortIsKeptWholeAndGivesColmapItsNearestCamera() throws IOException {
        Lens lens = new Lens(
                1000,
                800,
                900,
                900,
                499.5,
                399.5,
                Distortion.NONE,
                new Port(new Vector3(0, 0, 1), 0.02, 0.01, 1.5, 1.33));
        SparseModel model = ColmapReader.read(folder);
        write(new SparseModel(Map.of(7, lens), model.views(), model.landmarks()));

        assertThat(ColmapReader.read(folder.resolve("out")).lenses().get(7).port())
                .isEqualTo(lens.port());
        Files.delete(folder.resolve("out/lens-7.json"));
        Vector3 place = new Vector3(0.9, -0.6, 2.8);
        assertThat(ColmapReader.read(folder.resolve("out"))
                        .lenses()
                        .get(7)
                        .project(place)
                        .distanceTo(lens.project(place)))
                .isLessThan(0.1);
    }

    private void write(SparseModel model) {
        try (Outputs outputs = new Outputs(target -> {})) {
            ColmapWriter.write(outputs, folder.resolve("out"), model);
            outputs.commit();
        }
    }

    private static ByteBuffer buffer() {
        return ByteBuffer.allocate(200).order(ByteOrder.LITTLE_ENDIAN).putLong(1);
    }

    private void save(String name, ByteBuffer buffer) throws IOException {
        Files.write(folder.resolve(name), Arrays.copyOf(buffer.array(), buffer.position()));
    }
}
