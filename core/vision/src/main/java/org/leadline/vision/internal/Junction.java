package org.leadline.vision.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import org.ejml.data.DMatrixRMaj;
import org.leadline.geometry.internal.camera.Sighting.Corner;
import org.leadline.geometry.internal.numeric.Matrices;
import org.leadline.geometry.internal.numeric.Quantiles;

/**
 * Where four squares meet, found as the point about which the image is the same after half a turn. Blur, exposure and
 * the spread of ink all keep that symmetry, and something in front of the corner breaks it.
 *
 * @param blackFirst whether the square up and to the left, along the board's axes, is the dark one
 * @param asymmetry the share of the variance around it that changes with half a turn
 */
record Junction(Point pixel, boolean blackFirst, double asymmetry) {
    /** The share of the variance that may be unsymmetric. */
    private static final double MOST_ASYMMETRY = 0.12;
    /** The least correlation with an ideal corner. */
    private static final double LEAST_CORRELATION = 0.55;
    /** In pixels. Further out, the lens bends the edges by more than the extra pixels gain. */
    private static final double LONGEST_REACH = 30;

    /** In square pixels: what a patch some five pixels in radius knows of a slope by itself. */
    private static final double SLOPE_STIFFNESS = 1000;

    /** Two steps from the corner that are opposite on the board; sign is 1 in the first and last square, else -1. */
    private record Pair(Point ahead, Point behind, double sign) {}

    /** Looks within a radius, in squares, of where the homography puts the corner. */
    static Optional<Junction> near(GreyImage image, Homography local, double radius) {
        Point guess = local.at(0, 0);
        double square = Math.max(
                local.at(0.5, 0).distanceTo(local.at(-0.5, 0)), local.at(0, 0.5).distanceTo(local.at(0, -0.5)));
        if (!(square > 4 && square < image.width() + image.height()) || !image.holds(guess, 4)) {
            return Optional.empty();
        }
        double reach = Math.min(LONGEST_REACH, radius * square);
        List<Pair> pairs = pairs(image, local, reach / square, (int) Math.max(4, Math.min(14, reach)));
        Patch patch = new Patch(image, guess, (int) (2.3 * reach) + 3);
        Point centre = guess;
        for (int iteration = 0; iteration < 30; iteration++) {
            Point step = step(patch, centre, pairs, iteration >= 3);
            centre = centre.plus(step);
            if (!(centre.distanceTo(guess) < reach) || !image.holds(centre, 4)) {
                return Optional.empty();
            }
            if (iteration >= 3 && step.length() < 0.002) {
                break;
            }
        }
        return judged(patch, centre, pairs);
    }

    private static List<Pair> pairs(GreyImage image, Homography local, double radius, int steps) {
        Point centre = local.at(0, 0);
        List<Pair> pairs = new ArrayList<>();
        for (int row = 0; row < steps; row++) {
            for (int column = -steps; column < steps; column++) {
                double x = (column + 0.5) * radius / steps;
                double y = (row + 0.5) * radius / steps;
                Point ahead = local.at(x, y);
                Point behind = local.at(-x, -y);
                if (x * x + y * y <= radius * radius && image.holds(ahead, 1) && image.holds(behind, 1)) {
                    pairs.add(new Pair(ahead.minus(centre), behind.minus(centre), Math.signum(x)));
                }
            }
        }
        return pairs;
    }

    /**
     * One Gauss-Newton step. It also fits a slope of the light, which lamps and backscatter give and which would pull
     * the corner downhill. A robust step gives little weight to specks and to a laser line.
     */
    private static Point step(Patch patch, Point centre, List<Pair> pairs, boolean robust) {
        double[] differences = new double[pairs.size()];
        double[][] rows = new double[pairs.size()][];
        double size = 1e-3;
        for (int i = 0; i < rows.length; i++) {
            Point a = centre.plus(pairs.get(i).ahead());
            Point b = centre.plus(pairs.get(i).behind());
            differences[i] = patch.at(a.x(), a.y()) - patch.at(b.x(), b.y());
            rows[i] = new double[] {
                patch.gradientAcross(a.x(), a.y()) - patch.gradientAcross(b.x(), b.y()),
                patch.gradientDown(a.x(), a.y()) - patch.gradientDown(b.x(), b.y()),
                a.x() - b.x(),
                a.y() - b.y()
            };
            size += Math.abs(differences[i]) / rows.length;
        }
        DMatrixRMaj normal = new DMatrixRMaj(4, 4);
        DMatrixRMaj pull = new DMatrixRMaj(4, 1);
        for (int i = 0; i < rows.length; i++) {
            double excess = robust ? differences[i] / (3 * size) : 0;
            double weight = 1 / (1 + excess * excess);
            Matrices.addOuter(normal, weight, rows[i], rows[i]);
            Matrices.addOuter(pull, -weight, rows[i], new double[] {differences[i]});
        }
        // In a patch no wider than the blur a slope looks like a shift, and must not be free to stand for one.
        normal.add(2, 2, SLOPE_STIFFNESS);
        normal.add(3, 3, SLOPE_STIFFNESS);
        return Matrices.solve(normal, pull, 1e-11)
                .map(step -> new Point(step.get(0), step.get(1)))
                .orElse(new Point(Double.NaN, Double.NaN));
    }

    /** Leaves out the corners that are far less symmetric than the image's others: something lies across them. */
    static List<Corner> undisturbed(SortedMap<Integer, Junction> byNumber) {
        double median = Quantiles.upper(byNumber.values().stream().mapToDouble(Junction::asymmetry), 0.5);
        return byNumber.entrySet().stream()
                .filter(entry -> entry.getValue().asymmetry < 0.01 + 6 * median)
                .map(entry -> new Corner(
                        entry.getKey(),
                        entry.getValue().pixel.x(),
                        entry.getValue().pixel.y()))
                .toList();
    }

    private static Optional<Junction> judged(Patch patch, Point centre, List<Pair> pairs) {
        double sum = 0;
        double squares = 0;
        double asymmetry = 0;
        double signed = 0;
        double signs = 0;
        for (Pair pair : pairs) {
            double a = patch.at(
                    centre.x() + pair.ahead().x(), centre.y() + pair.ahead().y());
            double b = patch.at(
                    centre.x() + pair.behind().x(), centre.y() + pair.behind().y());
            sum += (a + b) / 2;
            squares += (a * a + b * b) / 2;
            asymmetry += (a - b) * (a - b) / 4;
            signed += pair.sign() * (a + b) / 2;
            signs += pair.sign();
        }
        int count = pairs.size();
        double variance = squares - sum * sum / count;
        double correlation = (signed - signs * sum / count) / Math.sqrt(variance * (count - signs * signs / count));
        return asymmetry < MOST_ASYMMETRY * variance && Math.abs(correlation) > LEAST_CORRELATION
                ? Optional.of(new Junction(centre, correlation < 0, asymmetry / variance))
                : Optional.empty();
    }
}
