package org.leadline.methods.internal.sfm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Matrix3;
import org.leadline.geometry.internal.camera.Lens;
import org.leadline.geometry.internal.camera.Pixel;
import org.leadline.geometry.internal.camera.Ray;

/** Keeps the matches of two images that agree with one essential matrix and lie before both cameras. */
final class Epipolar {
    static final int LEAST_MATCHES = 15;
    private static final double LEAST_SHARE = 0.25;
    private static final int LEAST_SAMPLES = 20;
    private static final int MOST_SAMPLES = 500;
    private static final double AMPLE_PARALLAX = Math.toRadians(8);

    private record Fit(Pose secondFromFirst, int[] inliers, double score) {}

    private final Vector3[] first;
    private final Vector3[] second;
    private final double tolerance;
    private Fit best = new Fit(Pose.IDENTITY, new int[0], 0);

    private Epipolar(Vector3[] first, Vector3[] second, double tolerance) {
        this.first = first;
        this.second = second;
        this.tolerance = tolerance;
    }

    /** Null where too few agree. */
    static @Nullable ImagePair verify(List<Photo> photos, int a, int b, int[] matches, Lens lens, double pixels) {
        List<Vector3> first = new ArrayList<>();
        List<Vector3> second = new ArrayList<>();
        List<Integer> sources = new ArrayList<>();
        for (int i = 0; i < matches.length; i += 2) {
            Pixel here = photos.get(a).features().get(matches[i]);
            Pixel there = photos.get(b).features().get(matches[i + 1]);
            Ray one = lens.ray(here.u(), here.v());
            Ray other = lens.ray(there.u(), there.v());
            if (one != null && other != null) {
                first.add(one.direction());
                second.add(other.direction());
                sources.add(i);
            }
        }
        if (sources.size() < LEAST_MATCHES) {
            return null;
        }
        Epipolar search =
                new Epipolar(first.toArray(Vector3[]::new), second.toArray(Vector3[]::new), pixels / lens.fx());
        Fit fit = search.run(new SplittableRandom(((long) a << 32) + b));
        if (fit.inliers.length < Math.max(LEAST_MATCHES, LEAST_SHARE * sources.size())) {
            return null;
        }
        IntStream firsts = Arrays.stream(fit.inliers).map(sources::get);
        int[] kept =
                firsts.flatMap(i -> IntStream.of(matches[i], matches[i + 1])).toArray();
        Rotation turn = fit.secondFromFirst.rotation();
        double strength = Arrays.stream(fit.inliers)
                .mapToDouble(i -> turn.apply(first.get(i)).cross(second.get(i)).norm())
                .filter(parallax -> parallax > Model.LEAST_PARALLAX)
                .map(parallax -> Math.min(1, parallax / AMPLE_PARALLAX))
                .sum();
        return new ImagePair(a, b, kept, fit.secondFromFirst, strength);
    }

    private Fit run(SplittableRandom random) {
        for (int i = 0;
                i < LEAST_SAMPLES || i < Math.min(MOST_SAMPLES, Sampling.needed(best.inliers.length, first.length, 5));
                i++) {
            Fit before = best;
            FivePoint.solve(first, second, Sampling.draw(random, 5, first.length))
                    .forEach(this::consider);
            if (best.score > before.score && best.inliers.length > 8) {
                FivePoint.solve(first, second, best.inliers).forEach(this::consider);
            }
        }
        return best;
    }

    private void consider(Matrix3 e) {
        double[] gains = new double[first.length];
        double total = 0;
        for (int i = 0; i < gains.length; i++) {
            Vector3 line = e.times(first[i]);
            Vector3 back = e.transposeTimes(second[i]);
            double residual = line.dot(second[i]);
            gains[i] =
                    Math.max(0, 1 - residual * residual / ((line.dot(line) + back.dot(back)) * tolerance * tolerance));
            total += gains[i];
        }
        if (!(total > best.score)) {
            return;
        }
        // Depths count in the score, since on a flat wall a false motion fits the epipolar lines as well as the true.
        for (Pose motion : motions(e)) {
            int[] inliers = IntStream.range(0, gains.length)
                    .filter(i -> gains[i] > 0 && isAhead(motion, i))
                    .toArray();
            double score = Arrays.stream(inliers).mapToDouble(i -> gains[i]).sum();
            if (score > best.score) {
                best = new Fit(motion, inliers, score);
            }
        }
    }

    private boolean isAhead(Pose motion, int match) {
        Vector3 turned = motion.rotation().apply(first[match]);
        Vector3 normal = turned.cross(second[match]);
        if (normal.norm() < tolerance) {
            return turned.dot(second[match]) > 0;
        }
        return second[match].cross(motion.translation()).dot(normal) > 0
                && turned.cross(motion.translation()).dot(normal) > 0;
    }

    /** For {@code E = [t]x R}, the cofactors are {@code t t' R}, and R is those less {@code [t]x E}. */
    private static List<Pose> motions(Matrix3 e) {
        Matrix3 cofactors = e.cofactors();
        Vector3 longest = Stream.of(cofactors.x(), cofactors.y(), cofactors.z())
                .max(Comparator.comparingDouble(Vector3::norm))
                .orElseThrow();
        Vector3 baseline = cofactors.times(longest).normalized();
        List<Pose> motions = new ArrayList<>();
        for (int sign = -1; sign <= 1; sign += 2) {
            Matrix3 turn = cofactors.plus(Matrix3.cross(baseline).times(e).times(sign));
            if (Math.abs(turn.x().cross(turn.y()).dot(turn.z()) - 1) < 1e-4) {
                Rotation rotation = Rotation.ofMatrix(Arrays.stream(turn.toArray())
                        .flatMapToDouble(Arrays::stream)
                        .toArray());
                motions.add(new Pose(rotation, baseline));
                motions.add(new Pose(rotation, baseline.times(-1)));
            }
        }
        return motions;
    }
}
