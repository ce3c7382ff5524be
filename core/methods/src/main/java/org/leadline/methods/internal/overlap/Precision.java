package org.leadline.methods.internal.overlap;

import static org.ejml.dense.row.CommonOps_DDRM.mult;
import static org.ejml.dense.row.CommonOps_DDRM.multTransB;
import static org.ejml.dense.row.CommonOps_DDRM.subtract;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Vectors;
import org.leadline.geometry.internal.numeric.Matrices;
import org.leadline.geometry.internal.numeric.Quantiles;

/**
 * Sigmas that allow for errors which last, such as the navigation's. The survey is cut into stretches of time, and the
 * fit is repeated without each: the spread of those fits does not shrink with the number of points. Sigmas are in units
 * of the useful sigma.
 */
final class Precision {
    private static final int[] STRETCHES = {6, 18};
    // Noise tilts the normals, so even a bare floor seems to hold a shift along it. All of such information is false.
    private static final double MOST_FALSE_SHARE = 0.6;

    private static final double NEARLY_ALL = 0.9;
    private static final int[] SLIPS = {0, 1, 2, 3, 4, 5};

    /** Whether one instant parts the ends of nearly all pairs. Then no third pass checks the navigation of the two. */
    final boolean twoPasses;

    private final int size;
    /** What each shift and turn of the later of two passes, as large as their scatter, adds to the gradient. */
    private final DMatrixRMaj slipGradient;

    private final Sums all;
    private final DMatrixRMaj falseInformation;
    private final List<List<Sums>> touching = new ArrayList<>();

    Precision(PlaneStep fit) {
        size = fit.step.length;
        all = new Sums(size);
        falseInformation = new DMatrixRMaj(size, size);
        DoubleStream both = fit.pairs.stream().flatMapToDouble(pair -> DoubleStream.of(pair.time(), pair.otherTime()));
        double[] times = both.sorted().toArray();
        double middle = times[times.length / 2];
        Stream<Pair> across = fit.pairs.stream().filter(pair -> pair.time() < middle != pair.otherTime() < middle);
        twoPasses = across.count() > NEARLY_ALL * fit.pairs.size();
        slipGradient = twoPasses ? slipGradient(fit) : new DMatrixRMaj(size, SLIPS.length);
        for (int count : STRETCHES) {
            touching.add(Stream.generate(() -> new Sums(size)).limit(count).toList());
        }
        for (Pair pair : fit.pairs) {
            double weight = fit.weight(pair);
            double distance = pair.distanceAfter(fit.step);
            all.add(pair.jacobian(), distance, weight);
            for (double[] jacobian : pair.falseJacobians()) {
                Matrices.addOuter(falseInformation, weight, jacobian, jacobian);
            }
            double own = (double) Arrays.binarySearch(times, pair.time()) / times.length;
            double other = (double) Arrays.binarySearch(times, pair.otherTime()) / times.length;
            for (List<Sums> stretches : touching) {
                int first = (int) (own * stretches.size());
                int second = (int) (other * stretches.size());
                stretches.get(first).add(pair.jacobian(), distance, weight);
                if (second != first) {
                    stretches.get(second).add(pair.jacobian(), distance, weight);
                }
            }
        }
    }

    /** Drops the worst of these unknowns until the sigmas of the rest are within a limit. */
    BitSet determined(BitSet wanted, double limit) {
        BitSet free = (BitSet) wanted.clone();
        while (!free.isEmpty()) {
            double[] sigmas = sigmas(free);
            Comparator<Integer> bySigma = Comparator.comparingDouble(unknown -> sigmas[unknown]);
            int worst = free.stream().boxed().max(bySigma).orElseThrow();
            if (sigmas[worst] <= limit) {
                break;
            }
            free.clear(worst);
        }
        return free;
    }

    /** Zero for what is not free. */
    double[] sigmas(BitSet free) {
        double[] sigmas = new double[size];
        int[] at = free.stream().toArray();
        if (at.length == 0) {
            return sigmas;
        }
        DMatrixRMaj covariance = inverse(part(all.information, at));
        DMatrixRMaj falseCovariance = mult(mult(covariance, part(falseInformation, at), null), covariance, null);
        DMatrixRMaj bySlip = mult(covariance, Matrices.part(slipGradient, at, SLIPS), null);
        DMatrixRMaj slipCovariance = multTransB(bySlip, bySlip, null);
        List<double[]> spreads =
                touching.stream().map(stretches -> jackknife(stretches, at)).toList();
        for (int i = 0; i < at.length; i++) {
            double variance = covariance.get(i, i);
            double falseShare = falseCovariance.get(i, i) / variance;
            for (double[] spread : spreads) {
                variance = Math.max(variance, spread[i]);
            }
            variance += slipCovariance.get(i, i);
            sigmas[at[i]] = falseShare > MOST_FALSE_SHARE
                    ? PlaneStep.WIDEST_SIGMA * (1 + Math.sqrt(variance))
                    : Math.sqrt(variance) / (1 - falseShare);
        }
        return sigmas;
    }

    private static DMatrixRMaj slipGradient(PlaneStep fit) {
        Vector3 centre = Vectors.mean(fit.pairs, Pair::place);
        double reach = Quantiles.lower(
                fit.pairs.stream()
                        .mapToDouble(pair -> pair.place().minus(centre).norm()),
                0.9);
        DMatrixRMaj gradient = new DMatrixRMaj(fit.step.length, SLIPS.length);
        for (Pair pair : fit.pairs) {
            Vector3 pull =
                    pair.normal().times(Math.copySign(fit.weight(pair) * fit.scatter, pair.time() - pair.otherTime()));
            Vector3 torque = pair.place().minus(centre).cross(pull).times(1 / reach);
            Matrices.addOuter(gradient, 1, pair.jacobian(), Vectors.six(pull, torque));
        }
        return gradient;
    }

    private double[] jackknife(List<Sums> stretches, int[] at) {
        List<double[]> fits = stretches.stream()
                .map(left -> Matrices.times(
                        inverse(subtract(part(all.information, at), part(left.information, at), null)),
                        Arrays.stream(at)
                                .mapToDouble(i -> all.gradient[i] - left.gradient[i])
                                .toArray()))
                .toList();
        int count = fits.size();
        return IntStream.range(0, at.length)
                .mapToDouble(i -> {
                    double mean = fits.stream().mapToDouble(fit -> fit[i]).sum() / count;
                    return fits.stream()
                                    .mapToDouble(fit -> Math.pow(fit[i] - mean, 2))
                                    .sum()
                            * (count - 1)
                            / count;
                })
                .toArray();
    }

    private static DMatrixRMaj part(DMatrixRMaj matrix, int[] at) {
        return Matrices.part(matrix, at, at);
    }

    private static DMatrixRMaj inverse(DMatrixRMaj information) {
        DMatrixRMaj bounded = information.copy();
        for (int i = 0; i < bounded.numRows; i++) {
            bounded.add(i, i, Math.pow(PlaneStep.WIDEST_SIGMA, -2) + 1e-12 * Math.abs(bounded.get(i, i)));
        }
        return Matrices.inverse(bounded);
    }

    /** Normal equations. */
    private record Sums(DMatrixRMaj information, double[] gradient) {
        Sums(int size) {
            this(new DMatrixRMaj(size, size), new double[size]);
        }

        void add(double[] jacobian, double distance, double weight) {
            Matrices.addOuter(information, weight, jacobian, jacobian);
            Arrays.setAll(gradient, i -> gradient[i] + weight * distance * jacobian[i]);
        }
    }
}
