package org.leadline.methods.internal.register;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.camera.SparseModel;
import org.leadline.geometry.internal.numeric.Quantiles;
import org.leadline.solver.internal.Block;
import org.leadline.solver.internal.Loss;
import org.leadline.solver.internal.Noise;
import org.leadline.solver.internal.Problem;

/**
 * The navigation's pull on a model's cameras. Sigmas that it does not state are those of its scatter from
 * image to image.
 */
final class Anchors {
    static final Loss LOSS = new Loss.Cauchy(4);

    private static final double LEAST_SHARE_OF_RADIUS = 1e-3;
    private static final double LEAST_RADIANS = 1e-3;
    // It keeps a model that positions alone leave free to roll where the rough fit put it.
    private static final double WEAK_PRIOR_RADIANS = 0.1;
    private static final double CLIPPED_SQUARE = 25;

    final List<Station> stations;

    private final SparseModel rough;
    private final Vector3 positionScatter;
    private final Vector3 attitudeScatter;

    /** The stations are in order of time, and the model is roughly on them. */
    Anchors(SparseModel rough, List<Station> stations) {
        this.rough = rough;
        this.stations = stations;
        positionScatter =
                scatter(stations, Station::positionResidual, LEAST_SHARE_OF_RADIUS * RoughFit.radius(stations));
        attitudeScatter = scatter(
                stations.stream().filter(station -> station.attitude() != null).toList(),
                Station::attitudeResidual,
                LEAST_RADIANS);
    }

    boolean areStated() {
        return stations.stream().anyMatch(station -> station.sigma().position().x() > 0);
    }

    /** Those of the navigation come first in the problem, and are returned. */
    List<StationFactor> addTo(Problem problem, List<Block> cameras) {
        List<StationFactor> factors = new ArrayList<>();
        List<StationFactor> weakPriors = new ArrayList<>();
        for (Station station : stations) {
            Block camera = cameras.get(station.view());
            Vector3 angles = station.sigma().rollPitchYaw();
            double tilt = Math.max(angles.x(), angles.y());
            factors.add(new StationFactor(
                    camera, station, false, orElse(station.sigma().position(), positionScatter)));
            if (station.attitude() != null) {
                factors.add(new StationFactor(
                        camera, station, true, orElse(new Vector3(tilt, tilt, angles.z()), attitudeScatter)));
            } else {
                Rotation fitted = rough.worldFromCamera(station.view()).rotation();
                Station asFitted =
                        new Station(station.view(), station.position(), fitted, station.lever(), station.sigma());
                weakPriors.add(
                        new StationFactor(camera, asFitted, true, new Vector3(1, 1, 1).times(WEAK_PRIOR_RADIANS)));
            }
        }
        Stream.concat(factors.stream(), weakPriors.stream())
                .forEach(factor -> problem.add(factor, Noise.unit(3), LOSS));
        return factors;
    }

    /** With each factor's share limited, so that a few bad fixes cannot decide. */
    static double chiSquared(List<StationFactor> factors) {
        return factors.stream()
                .map(StationFactor::residual)
                .mapToDouble(residual -> 2 * CLIPPED_SQUARE * Math.log1p(residual.dot(residual) / (2 * CLIPPED_SQUARE)))
                .sum();
    }

    private Vector3 scatter(List<Station> among, BiFunction<Station, Pose, Vector3> residual, double least) {
        List<double[]> residuals = among.stream()
                .map(station -> residual.apply(station, rough.worldFromCamera(station.view()))
                        .toArray())
                .toList();
        double[] sigmas = new double[3];
        for (int axis = 0; axis < 3; axis++) {
            int c = axis;
            double median = Quantiles.lowerMedian(IntStream.range(1, residuals.size())
                    .mapToDouble(i -> Math.abs(residuals.get(i)[c] - residuals.get(i - 1)[c])));
            sigmas[c] = median > least ? Quantiles.robustSigma(median) / Math.sqrt(2) : least;
        }
        return Vector3.of(sigmas, 0);
    }

    private static Vector3 orElse(Vector3 stated, Vector3 scatter) {
        return new Vector3(
                stated.x() > 0 ? stated.x() : scatter.x(),
                stated.y() > 0 ? stated.y() : scatter.y(),
                stated.z() > 0 ? stated.z() : scatter.z());
    }
}
