package org.leadline.methods.internal.refine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Vectors;
import org.leadline.geometry.internal.numeric.Svd;

/** What holds a survey in place where its navigation has no sigmas. */
final class Datum {
    // A start that is not held may be off by so many ranges, and radians.
    private static final double FREE_RANGES = 0.3;
    private static final double FREE_TILT = 0.005;
    private static final double FREE_HEADING = 0.03;
    private static final double LEAST_SPREAD_IN_RANGES = 0.3;
    private static final int FEWEST_TIES = 30;

    private Datum() {}

    /**
     * The sigmas of a vehicle's first pose, zero for what is held. The first vehicle's is held wherever the control
     * points say nothing: one shows the position, two apart the heading, and three in a triangle the tilt.
     */
    static double[] firstSigmas(List<Vehicle> vehicles, int vehicle, double range) {
        Stream<ControlPoint> control = vehicles.stream().flatMap(each -> each.control().stream());
        List<Vector3> places = control.map(ControlPoint::known).toList();
        double[] spreads = spreadsInPlan(places);
        double shift = vehicle > 0 || !places.isEmpty() ? FREE_RANGES * range : 0;
        double tilt = vehicle > 0 || spreads[1] > LEAST_SPREAD_IN_RANGES * range ? FREE_TILT : 0;
        double heading = vehicle > 0 || spreads[0] > LEAST_SPREAD_IN_RANGES * range ? FREE_HEADING : 0;
        return new double[] {shift, shift, shift, tilt, tilt, heading};
    }

    /** The vehicles that no chain of matches ties to the first. */
    static List<Integer> apart(Placement placement, List<Match> matches) {
        int count = placement.survey.vehicles.size();
        int[][] ties = new int[count][count];
        for (Match match : matches) {
            ties[placement.survey.vehicleOf(placement.points[match.point])][
                    placement.survey.vehicleOf(placement.points[match.members[0]])]++;
        }
        List<Integer> tied = new ArrayList<>(List.of(0));
        for (int i = 0; i < tied.size(); i++) {
            int v = tied.get(i);
            IntStream.range(0, count)
                    .filter(w -> !tied.contains(w) && ties[v][w] + ties[w][v] >= FEWEST_TIES)
                    .forEach(tied::add);
        }
        return IntStream.range(0, count).filter(v -> !tied.contains(v)).boxed().toList();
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
