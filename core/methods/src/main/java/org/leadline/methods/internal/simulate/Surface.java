package org.leadline.methods.internal.simulate;

import java.util.List;
import java.util.function.UnaryOperator;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Vector3;

/** Something that a ray can hit. */
@FunctionalInterface
public interface Surface {
    double MISS = Double.POSITIVE_INFINITY;

    /** The distance to the first hit along a unit direction, or {@link #MISS}. */
    double range(Vector3 origin, Vector3 direction);

    /** Several surfaces, of which the nearest hides the others. */
    static Surface union(List<Surface> parts) {
        Surface[] surfaces = parts.toArray(Surface[]::new);
        return (origin, direction) -> {
            double nearest = MISS;
            for (Surface surface : surfaces) {
                nearest = Math.min(nearest, surface.range(origin, direction));
            }
            return nearest;
        };
    }

    /** An endless plane. */
    static Surface plane(Vector3 point, Vector3 normal) {
        return (origin, direction) -> ahead(point.minus(origin).dot(normal) / direction.dot(normal));
    }

    /** A ball, seen from outside. */
    static Surface sphere(Vector3 centre, double radius) {
        return (origin, direction) -> entry(origin.minus(centre), direction, radius);
    }

    /** A solid ellipsoid with these half axes, seen from outside. */
    static Surface ellipsoid(Pose worldFromOwn, Vector3 half) {
        Pose own = worldFromOwn.inverse();
        UnaryOperator<Vector3> round = v -> new Vector3(v.x() / half.x(), v.y() / half.y(), v.z() / half.z());
        return (origin, direction) ->
                entry(round.apply(own.apply(origin)), round.apply(own.rotation().apply(direction)), 1);
    }

    /** A solid box with these half sides, seen from outside. */
    static Surface block(Pose worldFromOwn, Vector3 half) {
        Pose own = worldFromOwn.inverse();
        double[] sides = half.toArray();
        return (origin, direction) -> {
            double[] from = own.apply(origin).toArray();
            double[] along = own.rotation().apply(direction).toArray();
            double enters = 0;
            double leaves = MISS;
            for (int axis = 0; axis < 3; axis++) {
                double side = Math.copySign(sides[axis], along[axis]);
                enters = Math.max(enters, (-side - from[axis]) / along[axis]);
                leaves = Math.min(leaves, (side - from[axis]) / along[axis]);
            }
            return enters <= leaves ? ahead(enters) : MISS;
        };
    }

    /** A solid cylinder with flat ends, seen from outside. */
    static Surface pipe(Vector3 start, Vector3 end, double radius) {
        double length = end.minus(start).norm();
        Vector3 axis = end.minus(start).normalized();
        return (origin, direction) -> {
            Vector3 offset = origin.minus(start);
            double along = offset.dot(axis);
            double climb = direction.dot(axis);
            Vector3 offsetAcross = offset.minus(axis.times(along));
            Vector3 directionAcross = direction.minus(axis.times(climb));
            double side = entry(offsetAcross, directionAcross, radius);
            if (side < MISS && along + side * climb >= 0 && along + side * climb <= length) {
                return side;
            }
            double lid = ahead(((climb > 0 ? 0 : length) - along) / climb);
            Vector3 onLid = offsetAcross.plus(directionAcross.times(lid));
            return onLid.dot(onLid) <= radius * radius ? lid : MISS;
        };
    }

    /** The smaller root of {@code |offset + range * direction| = radius}. */
    private static double entry(Vector3 offset, Vector3 direction, double radius) {
        double a = direction.dot(direction);
        double b = offset.dot(direction);
        double discriminant = b * b - a * (offset.dot(offset) - radius * radius);
        return discriminant < 0 ? MISS : ahead((-b - Math.sqrt(discriminant)) / a);
    }

    private static double ahead(double range) {
        return range > 0 ? range : MISS;
    }
}
