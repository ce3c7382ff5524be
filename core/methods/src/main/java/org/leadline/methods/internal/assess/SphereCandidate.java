package org.leadline.methods.internal.assess;

import java.util.List;
import java.util.Optional;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Sphere;
import org.leadline.geometry.internal.SphereFit;

/**
 * A fit at one guessed place that looks like a sphere, and what lies around it once flat surfaces are gone.
 *
 * @param inside points left out that lie within the sphere
 * @param beside points left out that lie less than a radius outside it
 * @param beyond points two to three true radii from its centre, in the fit or not
 */
record SphereCandidate(SphereFit fit, int inside, int beside, int beyond) {
    /** How far from a guessed centre points are needed, in radii. */
    static final double REACH = 3.5;

    // Lengths are in radii, and counts are shares of the points kept.
    private static final double FIRST_GATE = 0.5;
    private static final double NARROW_GATE = 0.05;
    private static final double SHARP_RMS = 0.05;
    private static final double SHAPELESS_RMS = 0.35;
    private static final double CROWDED_SHARE = 0.2;
    private static final double HOLLOW_SHARE = 0.02;
    private static final double SMALLEST_RADIUS = 0.6;
    private static final double LARGEST_RADIUS = 1.6;

    static Optional<SphereCandidate> at(Sphere guess, double radius, List<Vector3> neighbourhood) {
        List<Vector3> points = FlatSurfaces.removedFrom(neighbourhood, new Sphere(guess.centre(), radius));
        Optional<SphereCandidate> wide = settle(points, guess, FIRST_GATE, radius);
        if (wide.isPresent() && (wide.get().isSharp() || !wide.get().isCrowded())) {
            return wide.filter(found -> found.fit.rms() < SHAPELESS_RMS * radius);
        }
        // A pipe that touches the sphere holds the wide gate open. Unlike a smear it runs on into the surroundings
        // and never enters the sphere, and only then may a thin shell stand for the whole.
        Sphere shell = SphereFit.sharpestShell(points, guess, FIRST_GATE * radius, NARROW_GATE * radius);
        return settle(points, shell, NARROW_GATE, radius)
                .filter(found -> found.isSharp() && found.inside <= HOLLOW_SHARE * found.fit.kept());
    }

    private static Optional<SphereCandidate> settle(List<Vector3> points, Sphere start, double gate, double radius) {
        return SphereFit.of(points, start, gate * radius, radius)
                .filter(fit -> fit.sphere().radius() > SMALLEST_RADIUS * radius)
                .filter(fit -> fit.sphere().radius() < LARGEST_RADIUS * radius)
                .map(fit -> {
                    double found = fit.sphere().radius();
                    return new SphereCandidate(
                            fit,
                            count(points, fit, Double.NEGATIVE_INFINITY, -fit.gate()),
                            count(points, fit, fit.gate(), radius),
                            count(points, fit, 2 * radius - found, 3 * radius - found));
                });
    }

    private static int count(List<Vector3> points, SphereFit fit, double from, double to) {
        return (int) points.stream()
                .mapToDouble(fit.sphere()::distance)
                .filter(distance -> distance > from && distance < to)
                .count();
    }

    boolean isSharp() {
        return fit.rms() < SHARP_RMS * fit.sphere().radius();
    }

    private boolean isCrowded() {
        return beyond > CROWDED_SHARE * fit.kept();
    }
}
