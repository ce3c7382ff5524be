package org.leadline.methods.internal.planes;

import org.leadline.geometry.internal.PlaneFit;
import org.leadline.geometry.internal.Scatter;

/** A flat surface of a cloud, and the number of its points. */
public record Plane(PlaneFit fit, int points) {
    static Plane of(Scatter scatter) {
        return new Plane(scatter.plane(), scatter.count());
    }

    public double thickness() {
        return fit.thickness();
    }

    public double breadth() {
        return fit.breadth();
    }

    /** Near zero for a flat patch, and near one for a blob or a line. */
    double roughness() {
        return breadth() > 0 ? thickness() / breadth() : 1;
    }

    /** The cosine of the angle between the two, whichever way their normals point. */
    double alignment(Plane other) {
        return Math.abs(fit.normal().dot(other.fit.normal()));
    }
}
