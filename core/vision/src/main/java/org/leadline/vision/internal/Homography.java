package org.leadline.vision.internal;

import java.util.Comparator;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.leadline.geometry.internal.numeric.Matrices;

/** The perspective around one place on a board. It is fitted locally, so that lens and port need not be known. */
final class Homography {
    /** A place on the board, in squares, and its pixel. */
    record Match(Point onBoard, Point pixel) {}

    private final Point origin;
    private final double[] terms;

    private Homography(Point origin, double[] terms) {
        this.origin = origin;
        this.terms = terms;
    }

    /** Fits the matches nearest to a place, which must hold four with no three in line. */
    static Homography around(Point place, List<Match> matches, int count) {
        List<Match> nearest = matches.stream()
                .sorted(Comparator.comparingDouble(match -> match.onBoard().distanceTo(place)))
                .limit(count)
                .toList();
        Point origin = nearest.get(0).pixel();
        double[][] rows = new double[2 * nearest.size()][];
        double[] pixels = new double[rows.length];
        for (int i = 0; i < nearest.size(); i++) {
            Point from = nearest.get(i).onBoard().minus(place);
            Point to = nearest.get(i).pixel().minus(origin);
            rows[2 * i] = new double[] {from.x(), from.y(), 1, 0, 0, 0, -from.x() * to.x(), -from.y() * to.x()};
            rows[2 * i + 1] = new double[] {0, 0, 0, from.x(), from.y(), 1, -from.x() * to.y(), -from.y() * to.y()};
            pixels[2 * i] = to.x();
            pixels[2 * i + 1] = to.y();
        }
        return new Homography(origin, Matrices.leastSquares(new DMatrixRMaj(rows), new DMatrixRMaj(pixels)).data);
    }

    /** The pixel at so many squares from the place. */
    Point at(double x, double y) {
        double depth = terms[6] * x + terms[7] * y + 1;
        return new Point(
                origin.x() + (terms[0] * x + terms[1] * y + terms[2]) / depth,
                origin.y() + (terms[3] * x + terms[4] * y + terms[5]) / depth);
    }
}
