package org.leadline.geometry.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.numeric.Matrices;

/**
 * A least-squares sphere through the points within a gate of its surface, the gate being four times their own RMS.
 * Started wide, the gate closes only as far as the points let it: strays fall out, but a smear or a double image stays
 * in and shows in the RMS, where a median or a consensus would keep its sharpest layer.
 *
 * @param kept how many points lie within the gate
 * @param rms of the kept points' distances from the surface
 * @param dilution the radius's sigma over that of a mean of the distances: 1 for a whole sphere, 2 for half of one,
 *     and without bound as the cap shrinks
 */
public record SphereFit(Sphere sphere, int kept, double rms, double gate, double dilution) {
    private static final double GATE_IN_RMS = 4;
    private static final int FEWEST_POINTS = 10;
    private static final int MOST_STEPS = 100;
    private static final double LEAST_PIVOT = 1e-11;

    /** The fit that a start and a first gate settle on; empty where the points fix no sphere. */
    public static Optional<SphereFit> of(List<Vector3> points, Sphere start, double firstGate, double widestGate) {
        Sphere sphere = start;
        double gate = firstGate;
        double tiny = 1e-6 * start.radius();
        for (int i = 0; ; i++) {
            Step step = new Step(points, sphere, gate, false);
            if (!step.isDetermined()) {
                return Optional.empty();
            }
            Sphere next = step.next();
            double rms = Math.sqrt(step.squares / step.kept);
            double nextGate = Math.min(widestGate, Math.max(tiny, GATE_IN_RMS * rms));
            double moved = next.centre().minus(sphere.centre()).norm();
            if (i == MOST_STEPS
                    || moved + Math.abs(next.radius() - sphere.radius()) + Math.abs(nextGate - gate) < tiny) {
                return Optional.of(new SphereFit(sphere, step.kept, rms, gate, step.dilution()));
            }
            sphere = next;
            gate = nextGate;
        }
    }

    /** The sharpest shell near a start: Tukey's weights, under a gate that is forced shut step by step. */
    public static Sphere sharpestShell(List<Vector3> points, Sphere start, double firstGate, double lastGate) {
        Sphere sphere = start;
        for (double gate = firstGate; gate > lastGate; gate *= 0.9) {
            Step step = new Step(points, sphere, gate, true);
            if (!step.isDetermined()) {
                break;
            }
            sphere = step.next();
        }
        return sphere;
    }

    /** The closed form, which needs no start but minds every stray; empty for points in one plane. */
    public static Optional<Sphere> algebraic(List<Vector3> points) {
        if (points.size() < 4) {
            return Optional.empty();
        }
        // |p|^2 = 2 c.p + k is linear in c and k. Working from one of the points keeps map coordinates exact.
        Vector3 origin = points.get(0);
        Equations equations = new Equations();
        for (Vector3 point : points) {
            Vector3 offset = point.minus(origin);
            equations.add(offset.times(2), offset.dot(offset), 1);
        }
        return equations.solve(equations.right).map(solution -> {
            Vector3 centre = Vector3.of(solution, 0);
            return new Sphere(origin.plus(centre), Math.sqrt(solution[3] + centre.dot(centre)));
        });
    }

    /** One sigma of the radius, if the points' errors are independent. */
    public double sigmaRadius() {
        return dilution * rms / Math.sqrt(kept - 4);
    }

    /** Normal equations for rows of the form {@code gradient . x + k = value}. */
    private static final class Equations {
        private final DMatrixRMaj left = new DMatrixRMaj(4, 4);
        private final double[] right = new double[4];

        void add(Vector3 gradient, double value, double weight) {
            double[] row = {gradient.x(), gradient.y(), gradient.z(), 1};
            Matrices.addOuter(left, weight, row, row);
            Arrays.setAll(right, i -> right[i] + weight * row[i] * value);
        }

        Optional<double[]> solve(double... values) {
            return Matrices.solve(left, new DMatrixRMaj(values), LEAST_PIVOT).map(DMatrixRMaj::getData);
        }
    }

    /** One Gauss-Newton step: {@code direction . centre shift + radius growth = distance} for each point. */
    private static final class Step {
        private final Sphere sphere;
        private final Equations equations = new Equations();
        private final Optional<double[]> solution;
        private int kept;
        private double squares;

        Step(List<Vector3> points, Sphere sphere, double gate, boolean tapered) {
            this.sphere = sphere;
            for (Vector3 point : points) {
                Vector3 offset = point.minus(sphere.centre());
                double length = offset.norm();
                double distance = length - sphere.radius();
                if (Math.abs(distance) <= gate && length > 0) {
                    double taper = tapered ? 1 - distance * distance / (gate * gate) : 1;
                    equations.add(offset.times(1 / length), distance, taper * taper);
                    squares += distance * distance;
                    kept++;
                }
            }
            solution = equations.solve(equations.right);
        }

        boolean isDetermined() {
            return kept >= FEWEST_POINTS && solution.isPresent();
        }

        Sphere next() {
            double[] change = solution.orElseThrow();
            Vector3 shift = Vector3.of(change, 0);
            // The linear model holds only for shifts that are small beside the radius.
            double damping = Math.min(1, 0.25 * sphere.radius() / Math.max(shift.norm(), Math.abs(change[3])));
            return new Sphere(sphere.centre().plus(shift.times(damping)), sphere.radius() + damping * change[3]);
        }

        double dilution() {
            return Math.sqrt(Math.abs(equations.solve(0, 0, 0, 1).orElseThrow()[3]) * kept);
        }
    }
}
