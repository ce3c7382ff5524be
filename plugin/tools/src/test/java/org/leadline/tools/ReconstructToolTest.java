package org.leadline.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.leadline.formats.internal.colmap.ColmapReader;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Pose;
import org.leadline.geometry.internal.Vectors;
import org.leadline.geometry.internal.camera.SparseModel;

class ReconstructToolTest {
    private static final int WIDTH = 320;
    private static final int HEIGHT = 240;

    @TempDir
    Path folder;

    /** A wall 2 m away, in 12 grey levels of green water. Each step of 0.25 m moves it by 40 px. */
    @BeforeEach
    void photographADimWall() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        double[] coarse = random.doubles(100 * 100).toArray();
        Files.createDirectory(folder.resolve("images"));
        for (int i = 0; i < 4; i++) {
            BufferedImage image = new BufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_INT_RGB);
            for (int at = 0; at < WIDTH * HEIGHT; at++) {
                double texture = between(coarse, (at % WIDTH + 40 * i) / 5.0, Math.floorDiv(at, WIDTH) / 5.0);
                image.setRGB(at % WIDTH, at / WIDTH, 0x082010 + 0x010101 * (int) (12 * texture + random.nextDouble()));
            }
            ImageIO.write(
                    image, "png", folder.resolve("images/" + (8 + i) + ".png").toFile());
        }
        Files.writeString(
                folder.resolve("lens.json"), "{\"size\":[320,240],\"fx\":320,\"fy\":320,\"cx\":159.5,\"cy\":119.5}");
        Files.writeString(folder.resolve("times.csv"), "image,time\n8.png,0\n9.png,1\n10.png,2\n11.png,3\n");
        Files.writeString(folder.resolve("nav.csv"), "time,north,east,down\n0,0,0,5\n3,0,0.75,5\n");
    }

    @Test
    void positionsByImageGiveTheScaleWithoutTimes() throws IOException {
        Files.writeString(
                folder.resolve("tags.csv"),
                "image,north,east,down\n8.png,0,0,5\n9.png,0,0.25,5\n10.png,0,0.5,5\n11.png,0,0.75,5\n");
        Tools.named("reconstruct")
                .run(
                        Map.of("images", "images", "lens", "lens.json", "nav", "tags.csv", "out", "out"),
                        folder,
                        Monitor.NONE);
        List<SparseModel.View> views = ColmapReader.read(folder.resolve("out")).views();
        assertThat(Vectors.shift(views.get(3).worldFromCamera(), views.get(0).worldFromCamera())
                        .norm())
                .isCloseTo(0.75, within(0.01));
    }

    @Test
    void measuresTheWallAndNamesTheImagesThatItCannotUse() throws IOException {
        Files.writeString(folder.resolve("images/broken.jpg"), "no image");
        ImageIO.write(
                new BufferedImage(64, 48, BufferedImage.TYPE_INT_RGB),
                "png",
                folder.resolve("images/small.png").toFile());
        ImageIO.write(
                new BufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_INT_RGB),
                "png",
                folder.resolve("images/black.png").toFile());

        Result result = reconstruct();

        assertThat(result.number("registered")).isEqualTo(4);
        SparseModel model = ColmapReader.read(folder.resolve("out"));
        assertThat(model.views())
                .extracting(SparseModel.View::name)
                .containsExactly("8.png", "9.png", "10.png", "11.png");
        Pose cameraFromWorld = model.views().get(0).worldFromCamera().inverse();
        double[] depths = model.landmarks().stream()
                .mapToDouble(point -> cameraFromWorld.apply(point.place()).z())
                .sorted()
                .toArray();
        assertThat(depths).hasSizeGreaterThan(300);
        assertThat(depths[depths.length / 2]).isCloseTo(2, within(0.02));
        assertThat(model.landmarks().get(0).colour() >> 8 & 0xff).isBetween(0x20, 0x2c);
        assertThat(Files.readString(folder.resolve("out/unregistered.csv")))
                .contains(
                        "broken.jpg,\"the file is unreadable",
                        "small.png,\"the image has 64 x 48",
                        "black.png,\"too few features");
    }

    @Test
    void writesNothingWithoutAModel() throws IOException {
        for (String name : List.of("9.png", "10.png", "11.png")) {
            Files.delete(folder.resolve("images").resolve(name));
        }

        assertThatThrownBy(this::reconstruct)
                .isInstanceOf(LeadlineException.class)
                .hasMessageContaining("no model could be built")
                .hasMessageContaining("8.png: it matches none");
        assertThat(folder.resolve("out/unregistered.csv")).doesNotExist();
    }

    private static double between(double[] grid, double x, double y) {
        int at = 100 * (int) y + (int) x;
        return (1 - y % 1) * ((1 - x % 1) * grid[at] + x % 1 * grid[at + 1])
                + y % 1 * ((1 - x % 1) * grid[at + 100] + x % 1 * grid[at + 101]);
    }

    private Result reconstruct() {
        return Tools.named("reconstruct")
                .run(
                        Map.of(
                                "images",
                                "images",
                                "lens",
                                "lens.json",
                                "nav",
                                "nav.csv",
                                "image-times",
                                "times.csv",
                                "out",
                                "out"),
                        folder,
                        Monitor.NONE);
    }
}
