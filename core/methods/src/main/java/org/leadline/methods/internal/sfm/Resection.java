package org.leadline.methods.internal.sfm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.hipparchus.analysis.polynomials.PolynomialFunction;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Similarity;
import org.leadline.geometry.internal.camera.Lens;
import org.leadline.geometry.internal.camera.Pixel;
import org.leadline.geometry.internal.camera.Ray;
import org.leadline.methods.internal.bundle.ReprojectionFactor;
import org.leadline.solver.internal.Block;
import org.leadline.solver.internal.Factor;
import org.leadline.solver.internal.Loss;
import org.leadline.solver.internal.Noise;
import org.leadline.solver.internal.Problem;

/** A camera's pose from known points: Grunert's P3P in RANSAC, then least squares. The lens must be central. */
record Resection(Pose worldFromCamera, int[] inliers) {
    private static final int LEAST_SAMPLES = 30;
    private static final int MOST_SAMPLES = 2000;

    static Resection of(Lens lens, List<Pixel> pixels, List<Vector3> points, double tolerance) {
        Resection best = new Resection(Pose.IDENTITY, new int[0]);
        SplittableRandom random = new SplittableRandom(points.size());
        for (int i = 0;
                i < LEAST_SAMPLES || i < Math.min(MOST_SAMPLES, Sampling.needed(best.inliers.length, points.size(), 3));
                i++) {
            int[] sample = Sampling.draw(random, 3, points.size());
            List<Vector3> rays = Arrays.stream(sample)
                    .mapToObj(k -> lens.ray(pixels.get(k).u(), pixels.get(k).v()))
                    .filter(Objects::nonNull)
                    .map(Ray::direction)
                    .toList();
            if (rays.size() == 3) {
                for (Pose pose : threePoint(
                        rays, Arrays.stream(sample).mapToObj(points::get).toList())) {
                    Resection other = scored(pose, lens, pixels, points, tolerance);
                    best = other.inliers.length > best.inliers.length ? other : best;
                }
            }
        }
        for (int round = 0; round < 2 && best.inliers.length > 3; round++) {
            Block camera = Block.of(best.worldFromCamera);
            Problem problem = new Problem();
            for (int k : best.inliers) {
                Block point = Block.of(points.get(k).toArray());
                point.fix();
                Factor factor = new ReprojectionFactor(camera, point, lens, pixels.get(k));
                problem.add(factor, Noise.unit(2), new Loss.Cauchy(tolerance / 2));
            }
            problem.solve(10, 1e-4);
            best = scored(camera.pose(), lens, pixels, points, tolerance);
        }
        return best;
    }

    private static Resection scored(Pose pose, Lens lens, List<Pixel> pixels, List<Vector3> points, double tolerance) {
        Pose cameraFromWorld = pose.inverse();
        return new Resection(
                pose,
                IntStream.range(0, points.size())
                        .filter(k -> {
                            Pixel seen = lens.project(cameraFromWorld.apply(points.get(k)));
                            return seen != null && seen.distanceTo(pixels.get(k)) < tolerance;
                        })
                        .toArray());
    }

    /** With the ranges as s, u s and v s, the law of cosines gives u as a ratio of polynomials in v, and a quartic. */
    static List<Pose> threePoint(List<Vector3> rays, List<Vector3> points) {
        Vector3 toSecond = points.get(1).minus(points.get(0));
        Vector3 toThird = points.get(2).minus(points.get(0));
        Vector3 across = toThird.minus(toSecond);
        double base = toThird.dot(toThird);
        if (!(toSecond.cross(toThird).norm() > 1e-6 * (base + across.dot(across)))) {
            return List.of();
        }
        double near = toSecond.dot(toSecond) / base;
        double cosine = rays.get(0).dot(rays.get(1));
        PolynomialFunction side = new PolynomialFunction(1, -2 * rays.get(0).dot(rays.get(2)), 1);
        PolynomialFunction above = new PolynomialFunction(-1, 0, 1)
                .subtract(side.multiply(new PolynomialFunction(across.dot(across) / base - near)));
        PolynomialFunction below =
                new PolynomialFunction(-2 * cosine, 2 * rays.get(1).dot(rays.get(2)));
        PolynomialFunction quartic = above.multiply(above.subtract(below.multiply(new PolynomialFunction(2 * cosine))))
                .add(below.multiply(below)
                        .multiply(new PolynomialFunction(1.0).subtract(side.multiply(new PolynomialFunction(near)))));
        List<Pose> poses = new ArrayList<>();
        for (double v : realRoots(quartic.getCoefficients())) {
            double u = above.value(v) / below.value(v);
            double range = Math.sqrt(base / side.value(v));
            if (u > 0 && v > 0 && Double.isFinite(u * range)) {
                Vector3 first = rays.get(0).times(range);
                List<Vector3> inCamera =
                        List.of(first, rays.get(1).times(u * range), rays.get(2).times(v * range));
                poses.add(Similarity.fit(inCamera, points, false).pose());
            }
        }
        return poses;
    }

    private static double[] realRoots(double[] coefficients) {
        int degree = coefficients.length - 1;
        if (degree < 2) {
            return new double[0];
        }
        DMatrixRMaj companion = new DMatrixRMaj(degree, degree);
        for (int i = 0; i < degree; i++) {
            companion.set(i, degree - 1, -coefficients[i] / coefficients[degree]);
            if (i > 0) {
                companion.set(i, i - 1, 1);
            }
        }
        EigenDecomposition_F64<DMatrixRMaj> roots = DecompositionFactory_DDRM.eig(degree, false, false);
        if (MatrixFeatures_DDRM.hasUncountable(companion) || !roots.decompose(companion)) {
            return new double[0];
        }
        return IntStream.range(0, degree)
                .mapToObj(roots::getEigenvalue)
                .filter(root -> Math.abs(root.imaginary) < 1e-6)
                .mapToDouble(root -> root.real)
                .toArray();
    }
}
