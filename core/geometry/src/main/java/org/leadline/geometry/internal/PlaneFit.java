package org.leadline.geometry.internal;

import java.util.List;
import org.leadline.geometry.Vector3;

/**
 * The plane that fits some points best: through their centroid, and normal to their direction of least spread.
 *
 * @param normal of unit length, with its largest component positive
 * @param thickness the points' RMS distance from the plane
 * @param breadth their RMS spread within it, in the narrower direction
 */
public record PlaneFit(Vector3 centroid, Vector3 normal, double thickness, double breadth) {
    public static PlaneFit of(List<Vector3> points) {
        Scatter scatter = new Scatter();
        points.forEach(scatter::add);
        return scatter.plane();
    }

    /** Signed, and positive on the side of the normal. */
    public double distance(Vector3 point) {
        return point.minus(centroid).dot(normal);
    }
}
