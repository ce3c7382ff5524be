package org.leadline.methods.internal.simulate.dive;

import java.util.ArrayList;
import java.util.List;
import org.leadline.geometry.Vector3;

/** Straight legs between waypoints, with their corners rounded by a cubic B-spline. */
final class Route {
    // The spacing of the spline's knots in metres, and about the radius of a turn.
    private static final double SPACING = 1.5;

    private final List<Vector3> waypoints = new ArrayList<>();
    private final double length;

    /** North and east of each waypoint in turn. */
    Route(double... places) {
        double sum = 0;
        for (int i = 0; i < places.length / 2; i++) {
            waypoints.add(new Vector3(places[2 * i], places[2 * i + 1], 0));
            sum += i == 0 ? 0 : waypoints.get(i).minus(waypoints.get(i - 1)).norm();
        }
        length = sum;
    }

    /** The place at a share of the way. The first and last legs run on beyond 0 and 1. */
    Vector3 at(double share) {
        double knots = share * length / SPACING;
        double knot = Math.floor(knots);
        double u = knots - knot;
        double v = 1 - u;
        double[] weights = {v * v * v, 4 - 3 * u * u * (2 - u), 4 - 3 * v * v * (2 - v), u * u * u};
        Vector3 place = Vector3.ZERO;
        for (int i = 0; i < weights.length; i++) {
            place = place.plus(onLegs((knot + i - 1) * SPACING).times(weights[i] / 6));
        }
        return place;
    }

    private Vector3 onLegs(double distance) {
        double left = distance;
        for (int i = 1; ; i++) {
            Vector3 leg = waypoints.get(i).minus(waypoints.get(i - 1));
            if (left <= leg.norm() || i == waypoints.size() - 1) {
                return waypoints.get(i - 1).plus(leg.normalized().times(left));
            }
            left -= leg.norm();
        }
    }
}
