package org.leadline.methods.internal.sfm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Similarity;
import org.leadline.geometry.internal.camera.Distortion;
import org.leadline.geometry.internal.camera.Lens;
import org.leadline.geometry.internal.camera.Pixel;
import org.leadline.geometry.internal.camera.Port;
import org.leadline.geometry.internal.camera.SparseModel;
import org.leadline.solver.internal.Block;
import org.leadline.solver.internal.JacobianCheck;

class ReconstructorTest {
    private static final Lens LENS = new Lens(800, 600, 700, 700, 399.5, 299.5, Distortion.NONE, null);

    private final SplittableRandom random = new SplittableRandom(7);

    @Test
    void followsAFlatWall() {
        List<Pose> truth = poses(8, i -> new Vector3(0.4 * i, 0, 0), 0.03);

        Reconstruction result = reconstruct(truth, wall(0), pinhole(700), LENS, false);

        assertThat(result.parts()).hasSize(1);
        Reconstruction.Part part = result.parts().get(0);
        assertThat(part.model().views()).hasSize(8);
        assertThat(worstResidual(part, truth, true)).isLessThan(0.01);
        assertThat(part.model().meanResidual()).isLessThan(0.4);
        assertThat(part.lensRefined()).isFalse();
        assertThat(part.metric()).isFalse();
        assertThat(part.model().landmarks()).allMatch(point -> point.colour() == 0x102030);
    }

    @Test
    void startsFromForwardMotion() {
        List<Pose> truth = poses(7, i -> new Vector3(0, 0, 0.7 * i), 0.02);
        List<Vector3> street = Stream.generate(() ->
                        new Vector3(random.nextBoolean() ? 2 : -2, random.nextDouble(-2, 2), random.nextDouble(3, 14)))
                .limit(300)
                .toList();

        Reconstruction.Part part =
                reconstruct(truth, street, pinhole(700), LENS, false).parts().get(0);

        assertThat(part.model().views()).hasSize(7);
        assertThat(worstResidual(part, truth, true)).isLessThan(0.01);
    }

    @Test
    void givesTwoModelsWhereVisibilityBreaks() {
        List<Pose> truth = poses(10, i -> new Vector3(i < 4 ? 0.4 * i : i == 4 ? 25 : 48 + 0.4 * i, 0, 0), 0.03);
        List<Vector3> walls = Stream.concat(wall(0).stream(), wall(50).stream()).toList();

        Reconstruction result = reconstruct(truth, walls, pinhole(700), LENS, true);

        assertThat(result.parts().stream()
                        .map(part -> part.model().views().stream()
                                .map(SparseModel.View::name)
                                .toList()))
                .containsExactly(List.of("5", "6", "7", "8", "9"), List.of("0", "1", "2", "3"));
        assertThat(result.parts()).allMatch(part -> worstResidual(part, truth, false) < 0.01);
        assertThat(result.unregistered()).containsOnlyKeys("4");
    }

    @Test
    void refusesACameraThatOnlyTurns() {
        Reconstruction result = reconstruct(poses(4, i -> Vector3.ZERO, 0.1), wall(0), pinhole(700), LENS, false);

        assertThat(result.parts()).isEmpty();
        assertThat(result.unregistered().values()).hasSize(4).allMatch(reason -> reason.contains("parallax"));
    }

    @Test
    void refinesAFocalLengthThatIsWrong() {
        List<Pose> truth = poses(8, i -> new Vector3(0.4 * i, 0, 0), 0.25);
        List<Vector3> rough = wall(0).stream()
                .map(point -> point.plus(new Vector3(0, 0, random.nextDouble(2))))
                .toList();

        Reconstruction.Part part =
                reconstruct(truth, rough, pinhole(730), LENS, false).parts().get(0);

        assertThat(part.lensRefined()).isTrue();
        assertThat(part.model().lenses().get(1).fx()).isCloseTo(730, within(4.0));
    }

    @Test
    void usesTheWholePortOnlyWithAScale() {
        Lens housed = LENS.withPort(new Port(new Vector3(0.02, 0, 1), 0.05, 0.015, 1.49, 1.34));
        List<Pose> truth = poses(6, i -> new Vector3(0.4 * i, 0, 0), 0.05);

        Reconstruction.Part metric = reconstruct(truth, wall(0), housed::project, housed, true)
                .parts()
                .get(0);
        Reconstruction.Part central = reconstruct(truth, wall(0), housed::project, housed, false)
                .parts()
                .get(0);

        assertThat(metric.model().lenses().get(1)).isEqualTo(housed);
        assertThat(worstResidual(metric, truth, false)).isLessThan(0.01);
        assertThat(central.model().lenses().get(1).port().distance()).isLessThan(1e-6);
        assertThat(worstResidual(central, truth, true)).isLessThan(0.01);
    }

    @Test
    void pairsImagesOfNeighbouringLinesHoweverDenseTheFrames() {
        List<Photo> photos = IntStream.range(0, 200)
                .mapToObj(i -> new Photo(
                        "",
                        List.of(),
                        new int[0],
                        i < 100 ? new Vector3(0.1 * i, 0, 0) : new Vector3(0.1 * (199 - i), 2, 0)))
                .toList();

        assertThat(CandidatePairs.of(photos).get(30)).contains(31, 169).hasSizeLessThan(10);
    }

    @Test
    void differentiatesByTheLens() {
        FreeLens lens =
                new FreeLens(LENS, new Lens(800, 600, 720, 720, 399.5, 299.5, new Distortion(0.05, 0, 0, 0), null));

        assertThat(JacobianCheck.worstError(
                        lens.reprojection(Block.of(Pose.IDENTITY), Block.of(1, -0.7, 3), new Pixel(5, 5))))
                .isLessThan(1e-5);
    }

    @Property(seed = "3", tries = 30)
    void threePointsGiveTheTruePoseAmongOthers(@ForAll long seed) {
        SplittableRandom draws = new SplittableRandom(seed);
        Pose truth = new Pose(Rotation.exp(jitter(draws, 2)), jitter(draws, 5));
        List<Vector3> inCamera = Stream.generate(() -> jitter(draws, 2).plus(new Vector3(0, 0, 5)))
                .limit(3)
                .toList();

        assertThat(Resection.threePoint(
                        inCamera.stream().map(Vector3::normalized).toList(),
                        inCamera.stream().map(truth::apply).toList()))
                .anyMatch(pose -> pose.translation().minus(truth.translation()).norm() < 1e-3);
    }

    private static Vector3 jitter(SplittableRandom random, double most) {
        return new Vector3(
                random.nextDouble(-most, most), random.nextDouble(-most, most), random.nextDouble(-most, most));
    }

    private List<Pose> poses(int count, IntFunction<Vector3> place, double turn) {
        return IntStream.range(0, count)
                .mapToObj(i -> new Pose(Rotation.exp(jitter(random, turn)), place.apply(i)))
                .toList();
    }

    private List<Vector3> wall(double from) {
        return Stream.generate(() -> new Vector3(from + random.nextDouble(-2, 5), random.nextDouble(-1.5, 1.5), 3))
                .limit(300)
                .toList();
    }

    private static Function<Vector3, Pixel> pinhole(double focal) {
        return point -> point.z() < 0.1
                ? null
                : new Pixel(399.5 + focal * point.x() / point.z(), 299.5 + focal * point.y() / point.z());
    }

    /** With 0.3 px of noise, and a tenth of the matches wrong. */
    private Reconstruction reconstruct(
            List<Pose> truth, List<Vector3> points, Function<Vector3, Pixel> camera, Lens lens, boolean navigated) {
        List<Photo> photos = new ArrayList<>();
        List<List<Integer>> seen = new ArrayList<>();
        for (Pose pose : truth) {
            List<Pixel> pixels = new ArrayList<>();
            List<Integer> ids = new ArrayList<>();
            for (int id = 0; id < points.size(); id++) {
                Pixel pixel = camera.apply(pose.inverse().apply(points.get(id)));
                if (pixel != null && LENS.contains(pixel)) {
                    pixels.add(new Pixel(random.nextGaussian(pixel.u(), 0.3), random.nextGaussian(pixel.v(), 0.3)));
                    ids.add(id);
                }
            }
            int[] colours = ids.stream().mapToInt(id -> 0x102030).toArray();
            photos.add(
                    new Photo(String.valueOf(photos.size()), pixels, colours, navigated ? pose.translation() : null));
            seen.add(ids);
        }
        Reconstructor reconstructor = new Reconstructor(photos, lens, 1);
        List<ImagePair> pairs = new ArrayList<>();
        for (int a = 0; a < photos.size(); a++) {
            for (int b = a + 1; b < Math.min(a + 4, photos.size()); b++) {
                List<Integer> here = seen.get(a);
                List<Integer> there = seen.get(b);
                int[] matches = IntStream.range(0, here.size())
                        .filter(i -> there.contains(here.get(i)))
                        .flatMap(i -> IntStream.of(
                                i, random.nextInt(10) == 0 ? random.nextInt(there.size()) : there.indexOf(here.get(i))))
                        .toArray();
                Stream.ofNullable(reconstructor.verify(a, b, matches)).forEach(pairs::add);
            }
        }
        return reconstructor.reconstruct(pairs, true, done -> {});
    }

    private static double worstResidual(Reconstruction.Part part, List<Pose> truth, boolean scales) {
        List<Vector3> found = part.model().views().stream()
                .map(view -> view.worldFromCamera().translation())
                .toList();
        List<Vector3> wanted = part.model().views().stream()
                .map(view -> truth.get(view.id() - 1).translation())
                .toList();
        Similarity fit = Similarity.fit(found, wanted, scales);
        return IntStream.range(0, found.size())
                .mapToDouble(i -> fit.apply(found.get(i)).minus(wanted.get(i)).norm())
                .max()
                .orElseThrow();
    }
}
