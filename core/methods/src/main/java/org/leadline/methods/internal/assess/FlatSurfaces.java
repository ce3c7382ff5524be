package org.leadline.methods.internal.assess;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.PlaneFit;
import org.leadline.geometry.internal.Sphere;

/**
 * Takes the floor and walls away from around a sphere. They are found among the points more than a radius clear of
 * it, so that no part of the sphere, however smeared, can pass for one.
 */
final class FlatSurfaces {
    private static final int MOST_PLANES = 3;
    private static final int TRIALS = 100;
    private static final int POINTS_PER_TRIAL = 500;
    private static final int FEWEST_POINTS = 30;
    private static final int REFINEMENTS = 6;

    private FlatSurfaces() {}

    static List<Vector3> removedFrom(List<Vector3> points, Sphere sphere) {
        List<Vector3> rest = points;
        for (int i = 0; i < MOST_PLANES; i++) {
            List<Vector3> clear = rest.stream()
                    .filter(point -> sphere.distance(point) > sphere.radius())
                    .toList();
            Optional<Slab> slab = dominantSlab(clear, sphere.radius());
            if (slab.isEmpty()) {
                break;
            }
            rest = rest.stream().filter(slab.get().negate()).toList();
        }
        return rest;
    }

    private static Optional<Slab> dominantSlab(List<Vector3> points, double radius) {
        if (points.size() < FEWEST_POINTS) {
            return Optional.empty();
        }
        Slab slab = consensus(points, 0.05 * radius);
        List<Vector3> members = points.stream().filter(slab).toList();
        for (int i = 0; i < REFINEMENTS && members.size() >= FEWEST_POINTS; i++) {
            PlaneFit plane = PlaneFit.of(members);
            slab = new Slab(plane, Math.min(0.3 * radius, Math.max(1e-3 * radius, 4 * plane.thickness())));
            members = points.stream().filter(slab).toList();
        }
        boolean dominant = members.size() >= Math.max(FEWEST_POINTS, points.size() / 4);
        return dominant && isBroad(members, slab.plane, radius) ? Optional.of(slab) : Optional.empty();
    }

    private static Slab consensus(List<Vector3> points, double halfWidth) {
        SplittableRandom random = new SplittableRandom(1);
        List<Vector3> jury = pick(points, POINTS_PER_TRIAL, random);
        Slab best = new Slab(PlaneFit.of(points), halfWidth);
        long most = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            Slab slab = new Slab(PlaneFit.of(pick(points, 3, random)), halfWidth);
            long support = jury.stream().filter(slab).count();
            if (support > most) {
                most = support;
                best = slab;
            }
        }
        return best;
    }

    // A rod or a pipe lies in a plane too, but is narrow in one direction along it.
    private static boolean isBroad(List<Vector3> members, PlaneFit plane, double radius) {
        Vector3 lift = plane.normal().times(10 * radius);
        List<Vector3> thickened = members.stream()
                .flatMap(point -> Stream.of(point.plus(lift), point.minus(lift)))
                .toList();
        return PlaneFit.of(thickened).thickness() > 0.5 * radius;
    }

    private static List<Vector3> pick(List<Vector3> points, int count, SplittableRandom random) {
        return random.ints(count, 0, points.size()).mapToObj(points::get).toList();
    }

    private record Slab(PlaneFit plane, double halfWidth) implements Predicate<Vector3> {
        @Override
        public boolean test(Vector3 point) {
            return Math.abs(plane.distance(point)) <= halfWidth;
        }
    }
}
