package org.leadline.methods.internal.refine;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.leadline.adjust.internal.observe.control.ControlPoint;
import org.leadline.adjust.internal.passes.Samples;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.PointBatch;
import org.leadline.geometry.internal.Vectors;
import org.leadline.geometry.internal.numeric.Quantiles;
import org.leadline.geometry.internal.numeric.Svd;

/** What holds a survey in place where its navigation has no sigmas. */
final class Datum {
    // A start that is not held may be off by so many ranges, and radians.
    private static final double FREE_RANGES = 0.3;
    private static final double FREE_TILT = 0.005;
    private static final double FREE_HEADING = 0.03;
    // Control points that are closer together than this show a turn less well than a swath does.
    private static final double LEAST_SPREAD_IN_RANGES = 0.3;

    private Datum() {}

    /**
     * The sigmas of a vehicle's first pose, zero for what is held. The first vehicle's is held wherever the control
     * points say nothing: one shows the position, two apart the heading, and three in a triangle the tilt.
     */
    static double[] firstSigmas(List<Vehicle> vehicles, int vehicle) {
        PointBatch points = vehicles.get(vehicle).scans().get(0).points();
        double range = Quantiles.lowerMedian(Arrays.stream(Samples.draw(points.size, 1000))
                .mapToDouble(i -> new Vector3(points.x[i], points.y[i], points.z[i]).norm()));
        Stream<ControlPoint> control = vehicles.stream().flatMap(each -> each.control().stream());
        List<Vector3> places = control.map(ControlPoint::known).toList();
        double[] spreads = spreadsInPlan(places);
        double shift = vehicle > 0 || !places.isEmpty() ? FREE_RANGES * range : 0;
        double tilt = vehicle > 0 || spreads[1] > LEAST_SPREAD_IN_RANGES * range ? FREE_TILT : 0;
        double heading = vehicle > 0 || spreads[0] > LEAST_SPREAD_IN_RANGES * range ? FREE_HEADING : 0;
        return new double[] {shift, shift, shift, tilt, tilt, heading};
    }

    /** The standard deviations along and across their longest direction. */
    private static double[] spreadsInPlan(List<Vector3> places) {
        if (places.size() < 2) {
            return new double[2];
        }
        Vector3 centre = Vectors.mean(places);
        double[][] offsets = places.stream()
                .map(place -> Arrays.copyOf(place.minus(centre).toArray(), 2))
                .toArray(double[][]::new);
        return Arrays.stream(Svd.of(new DMatrixRMaj(offsets)).values())
                .map(value -> value / Math.sqrt(places.size()))
                .toArray();
    }
}
