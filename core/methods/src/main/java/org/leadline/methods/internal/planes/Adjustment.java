package org.leadline.methods.internal.planes;

import static org.leadline.methods.internal.planes.PlaneFactor.COLUMNS;
import static org.leadline.methods.internal.planes.Segmentation.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.leadline.geometry.Mount;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.PlaneFit;
import org.leadline.geometry.internal.numeric.Quantiles;
import org.leadline.methods.internal.passes.MountChange;
import org.leadline.solver.internal.Block;
import org.leadline.solver.internal.Loss;
import org.leadline.solver.internal.Noise;
import org.leadline.solver.internal.Problem;

/** The least-squares problem of one segmentation: a mount, its planes, and a noise level for each. */
final class Adjustment {
    private static final Loss LOSS = new Loss.Cauchy(3);
    private static final double[] ALONG_BEAM = {0, 0.5, 0.75, 0.9, 0.96};
    private static final double LEAST_SIGMA = 1e-6;
    private static final int MOST_STEPS = 8;
    private static final int REWEIGHTINGS = 3;
    private static final double TOLERANCE = 1e-6;

    /** In time order. */
    final List<PlaneFactor> factors = new ArrayList<>();

    /** For each factor, its derivatives and then its residual. */
    final double[][] rows;

    final int[] planeOf;
    final int planeCount;
    private final Mount start;
    private final Block bodyFromSensor;
    private final Block offset;
    private final double[] sigmas;

    /** With {@code nearlyRight}, the residuals are taken for noise, and its share along the beam is learnt. */
    Adjustment(List<Sighting> sightings, Segmentation segmentation, Mount mount, boolean nearlyRight) {
        start = mount;
        bodyFromSensor = Block.of(mount.bodyFromSensor());
        offset = Block.of(mount.timeOffset());
        planeCount = segmentation.planes().size();
        List<PlaneFactor.Surface> surfaces = IntStream.range(0, planeCount)
                .mapToObj(i ->
                        PlaneFactor.Surface.of(i, segmentation.planes().get(i).fit(), bodyFromSensor, offset))
                .toList();
        double alongBeam = nearlyRight ? likeliestAlongBeam(sightings, segmentation, mount) : 0;
        for (int i = 0; i < sightings.size(); i++) {
            if (segmentation.labels()[i] != NONE) {
                factors.add(new PlaneFactor(
                        sightings.get(i), surfaces.get(segmentation.labels()[i]), alongBeam));
            }
        }
        planeOf = Arrays.stream(segmentation.labels())
                .filter(label -> label != NONE)
                .toArray();
        rows = factors.parallelStream().map(this::linearised).toArray(double[][]::new);
        sigmas = noiseLevels();
    }

    /**
     * Solves a problem that is nearly right already by reweighting its {@link #rows}, whose residuals follow. The
     * derivatives, which cost the most, are not taken again.
     */
    Mount polish(List<Integer> free) {
        double[] total = new double[Unknowns.COUNT];
        Moments moments = new Moments(planeCount);
        for (int i = 0; i < rows.length; i++) {
            moments.add(planeOf[i], rows[i], weight(planeOf[i], rows[i][COLUMNS]));
        }
        for (int pass = 0; pass < REWEIGHTINGS && !free.isEmpty(); pass++) {
            double[] step = moments.mountStep(free);
            Arrays.setAll(total, unknown -> total[unknown] + step[unknown]);
            follow(step, moments);
        }
        return MountChange.apply(start, total, 0);
    }

    /** Moves the residuals by a step of the mount and of the planes, and gives the moments the new gradient. */
    private void follow(double[] mountStep, Moments moments) {
        double[][] steps = new double[planeCount][];
        Arrays.setAll(steps, plane -> moments.withPlaneStep(plane, mountStep));
        double[][] gradients = new double[planeCount][COLUMNS];
        for (int i = 0; i < rows.length; i++) {
            double[] row = rows[i];
            double[] step = steps[planeOf[i]];
            double residual = row[COLUMNS];
            for (int column = 0; column < COLUMNS; column++) {
                residual += row[column] * step[column];
            }
            row[COLUMNS] = residual;
            double pull = weight(planeOf[i], residual) * residual;
            double[] gradient = gradients[planeOf[i]];
            for (int column = 0; column < COLUMNS; column++) {
                gradient[column] += pull * row[column];
            }
        }
        IntStream.range(0, planeCount).forEach(plane -> moments.setGradient(plane, gradients[plane]));
    }

    private double[] linearised(PlaneFactor factor) {
        double[] row = new double[COLUMNS + 1];
        row[COLUMNS] = factor.residual(start.bodyFromSensor(), row);
        return row;
    }

    Mount solve(List<Integer> free) {
        for (int unknown = 0; unknown < Unknowns.TIME; unknown++) {
            if (!free.contains(unknown)) {
                bodyFromSensor.hold(unknown);
            }
        }
        if (!free.contains(Unknowns.TIME)) {
            offset.fix();
        }
        Noise[] noises = Arrays.stream(sigmas).mapToObj(Noise::ofSigmas).toArray(Noise[]::new);
        Problem problem = new Problem();
        factors.forEach(factor -> problem.add(factor, noises[factor.surface().number()], LOSS));
        problem.solve(MOST_STEPS, TOLERANCE);
        return new Mount(bodyFromSensor.pose(), offset.value(0));
    }

    /** The weight that the solver gives a residual on this plane. */
    double weight(int plane, double residual) {
        double variance = sigmas[plane] * sigmas[plane];
        return LOSS.weight(residual * residual / variance) / variance;
    }

    private double[] noiseLevels() {
        int[] sizes = new int[planeCount];
        Arrays.stream(planeOf).forEach(plane -> sizes[plane]++);
        double[][] residuals = Arrays.stream(sizes).mapToObj(double[]::new).toArray(double[][]::new);
        int[] filled = new int[planeCount];
        for (int i = 0; i < rows.length; i++) {
            int plane = planeOf[i];
            residuals[plane][filled[plane]++] = Math.abs(rows[i][COLUMNS]);
        }
        // No plane counts as better than the usual one, or a small one that is thin by chance would rule.
        double usual =
                Math.max(LEAST_SIGMA, Quantiles.upper(Arrays.stream(residuals).flatMapToDouble(Arrays::stream), 0.5));
        return Arrays.stream(residuals)
                .mapToDouble(own -> Quantiles.robustSigma(Math.max(usual, Quantiles.upper(Arrays.stream(own), 0.5))))
                .toArray();
    }

    /** By the likelihood of a Laplace distribution, which a few strays do not sway. */
    private static double likeliestAlongBeam(List<Sighting> sightings, Segmentation segmentation, Mount mount) {
        double[] residuals = new double[ALONG_BEAM.length];
        double[] logScales = new double[ALONG_BEAM.length];
        int[] labels = segmentation.thinned().labels();
        int count = 0;
        for (int i = 0; i < sightings.size(); i++) {
            if (labels[i] != NONE) {
                count++;
                PlaneFit plane =
                        segmentation.planes().get(segmentation.labels()[i]).fit();
                Vector3 point = sightings.get(i).inWorld(mount);
                double incidence = sightings.get(i).incidence(mount, plane.normal());
                for (int k = 0; k < ALONG_BEAM.length; k++) {
                    double scale = Math.sqrt(1 - ALONG_BEAM[k] * (1 - incidence * incidence));
                    residuals[k] += Math.abs(plane.distance(point)) / scale;
                    logScales[k] += Math.log(scale);
                }
            }
        }
        int best = 0;
        for (int k = 1; k < ALONG_BEAM.length; k++) {
            if (count * Math.log(residuals[k] / residuals[best]) + logScales[k] - logScales[best] < 0) {
                best = k;
            }
        }
        return ALONG_BEAM[best];
    }
}
