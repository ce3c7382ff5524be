package org.leadline.methods.internal.locate;

import static org.ejml.dense.row.CommonOps_DDRM.addEquals;
import static org.ejml.dense.row.CommonOps_DDRM.divide;
import static org.ejml.dense.row.CommonOps_DDRM.multTransB;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.leadline.geometry.Pose;
import org.leadline.geometry.internal.Vectors;
import org.leadline.geometry.internal.camera.Lens;
import org.leadline.geometry.internal.camera.Pixel;
import org.leadline.solver.internal.Block;
import org.leadline.solver.internal.Loss;
import org.leadline.solver.internal.Noise;
import org.leadline.solver.internal.Problem;

/** A pose that is a local minimum of the reprojection error of some corners. */
record PoseFit(Lens lens, List<Match> matches, Pose boardFromCamera) {
    static final Noise UNIT_PIXEL = Noise.ofSigmas(1, 1);

    private static final int MAX_ITERATIONS = 100;
    private static final double TOLERANCE = 1e-9;
    private static final double ROUGH_TOLERANCE = 1e-4;

    static PoseFit leastSquares(Lens lens, List<Match> matches, Pose start) {
        return solve(lens, matches, start, Loss.SQUARED, TOLERANCE);
    }

    /** Corners that are several times {@code scale} pixels off count for little. */
    PoseFit robust(double scale) {
        return solve(lens, matches, boardFromCamera, new Loss.Cauchy(scale), ROUGH_TOLERANCE);
    }

    /** The minimum on the other side of the planar ambiguity; where there is none, it is this one again. */
    PoseFit mirrored() {
        return leastSquares(lens, matches, PlanarStarts.mirrored(boardFromCamera, Match.centre(matches)));
    }

    /** Each corner's distance from where the pose puts it, in pixels. */
    DoubleStream residuals() {
        Pose cameraFromBoard = boardFromCamera.inverse();
        return matches.stream().mapToDouble(match -> match.residual(lens, cameraFromBoard));
    }

    double squares() {
        return residuals().map(residual -> residual * residual).sum();
    }

    double rms() {
        return Math.sqrt(squares() / matches.size());
    }

    int redundancy() {
        return 2 * matches.size() - 6;
    }

    /** To first order, for independent errors of {@code sigma} pixels in each coordinate. */
    DMatrixRMaj covariance(double sigma) {
        Block pose = Block.of(boardFromCamera);
        DMatrixRMaj covariance = new DMatrixRMaj(
                problem(lens, matches, pose, Loss.SQUARED).covariance().of(pose));
        CommonOps_DDRM.scale(sigma * sigma, covariance);
        return covariance;
    }

    /** The scatter of the poses that are solved again from pixels with such errors added. */
    DMatrixRMaj sampledCovariance(double sigma, int samples, Random random) {
        DMatrixRMaj sum = new DMatrixRMaj(6, 6);
        for (int i = 0; i < samples; i++) {
            List<Match> shaken = new ArrayList<>();
            for (Match match : matches) {
                Pixel pixel = new Pixel(
                        match.seen().u() + sigma * random.nextGaussian(),
                        match.seen().v() + sigma * random.nextGaussian());
                shaken.add(new Match(match.number(), match.onBoard(), pixel));
            }
            addEquals(sum, spreadTo(solve(lens, shaken, boardFromCamera, Loss.SQUARED, ROUGH_TOLERANCE)));
        }
        return divide(sum, samples, null);
    }

    /** The covariance of an error that is just the step to another pose. */
    DMatrixRMaj spreadTo(PoseFit other) {
        DMatrixRMaj step = new DMatrixRMaj(Vectors.difference(other.boardFromCamera, boardFromCamera));
        return multTransB(step, step, null);
    }

    private static PoseFit solve(Lens lens, List<Match> matches, Pose start, Loss loss, double tolerance) {
        Block pose = Block.of(start);
        problem(lens, matches, pose, loss).solve(MAX_ITERATIONS, tolerance);
        return new PoseFit(lens, matches, pose.pose());
    }

    private static Problem problem(Lens lens, List<Match> matches, Block pose, Loss loss) {
        Problem problem = new Problem();
        matches.forEach(match -> problem.add(new CornerFactor(match, lens, pose, null), UNIT_PIXEL, loss));
        return problem;
    }
}
