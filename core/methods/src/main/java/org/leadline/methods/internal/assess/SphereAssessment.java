package org.leadline.methods.internal.assess;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Remedy;
import org.leadline.geometry.internal.Sphere;
import org.leadline.geometry.internal.SphereFit;
import org.leadline.geometry.internal.Text;

/**
 * How well a cloud shows a sphere of known radius.
 *
 * @param leftOut points within a radius of the surface that are neither in the fit nor on a floor or a wall
 * @param sampled whether the fit and the counts are of a random sample of the points around the sphere
 */
public record SphereAssessment(SphereFit fit, int leftOut, boolean sampled, List<String> warnings) {
    private static final double NEAR_IN_RADII = 3;
    private static final int POINTS_PER_GUESS = 10_000;
    private static final int POINTS_FOR_RESULT = 200_000;
    // The dilution of a cap that reaches 30 degrees from its middle.
    private static final double MOST_DILUTION = 26;
    private static final double LEFT_OUT_TO_WARN = 0.15;

    /**
     * Finds the sphere and fits it, in memory that does not grow with the cloud.
     *
     * @param near a place within three radii of the centre, or null to search everywhere
     */
    public static SphereAssessment of(Cloud cloud, double radius, @Nullable Vector3 near) {
        List<SphereCandidate> found = candidates(cloud, radius, near);
        for (int i = 0; i < found.size(); i++) {
            // A fit may have wandered from its guess, so it is judged again on surroundings that are centred on it.
            Sphere guess = found.get(i).fit().sphere();
            Neighbourhood around = new Neighbourhood(guess.centre(), SphereCandidate.REACH * radius, POINTS_FOR_RESULT);
            forEachPoint(cloud, around::offer);
            Optional<SphereCandidate> confirmed = SphereCandidate.at(guess, radius, around.points());
            if (confirmed.isPresent()) {
                return result(confirmed.get(), around.isSampled(), found.subList(i + 1, found.size()));
            }
        }
        throw new NoSphereException(whyNone(cloud, radius, near));
    }

    private static SphereAssessment result(SphereCandidate best, boolean sampled, List<SphereCandidate> rest) {
        if (!showsRadius(best)) {
            throw new NoSphereException("the sphere at " + place(best) + " shows too small a cap to give its radius."
                    + " Scan at least 60 degrees of it in both directions.");
        }
        return new SphereAssessment(best.fit(), best.inside() + best.beside(), sampled, warnings(best, rest));
    }

    /** Distinct spheres, the best first. */
    private static List<SphereCandidate> candidates(Cloud cloud, double radius, @Nullable Vector3 near) {
        List<Sphere> guesses = guesses(cloud, radius, near);
        List<Neighbourhood> neighbourhoods = guesses.stream()
                .map(guess -> new Neighbourhood(guess.centre(), SphereCandidate.REACH * radius, POINTS_PER_GUESS))
                .toList();
        forEachPoint(cloud, point -> neighbourhoods.forEach(neighbourhood -> neighbourhood.offer(point)));
        List<SphereCandidate> fits = new ArrayList<>();
        for (int i = 0; i < guesses.size(); i++) {
            SphereCandidate.at(guesses.get(i), radius, neighbourhoods.get(i).points())
                    .filter(fit -> near == null || separation(fit, near) <= NEAR_IN_RADII * radius)
                    .ifPresent(fits::add);
        }
        // The guesses come likeliest first, and the sort is stable.
        fits.sort(Comparator.comparing((SphereCandidate fit) -> !showsRadius(fit))
                .thenComparingDouble(fit -> near == null ? 0 : Math.floor(separation(fit, near) / radius)));
        List<SphereCandidate> distinct = new ArrayList<>();
        for (SphereCandidate fit : fits) {
            Vector3 centre = fit.fit().sphere().centre();
            if (distinct.stream().allMatch(other -> separation(other, centre) > radius)) {
                distinct.add(fit);
            }
        }
        return distinct;
    }

    private static List<Sphere> guesses(Cloud cloud, double radius, @Nullable Vector3 near) {
        SphereSearch search = new SphereSearch(radius);
        forEachPoint(cloud, point -> {
            if (near == null || point.minus(near).norm() <= (NEAR_IN_RADII + 2) * radius) {
                search.add(point);
            }
        });
        return search.guesses();
    }

    private static String whyNone(Cloud cloud, double radius, @Nullable Vector3 near) {
        String none = "no sphere of radius " + Text.trimmed(radius, 6) + " m was found"
                + (near == null
                        ? "."
                        : " within " + Text.trimmed(NEAR_IN_RADII * radius, 6) + " m of " + Remedy.NEAR.words() + ".");
        for (SphereCandidate half : halfSized(cloud, radius, near)) {
            if (half.isSharp() && showsRadius(half)) {
                return none + " There is one of radius "
                        + Text.fixed(half.fit().sphere().radius(), 4) + " m at " + place(half)
                        + ": " + Remedy.SPHERE.words() + " takes the radius, not the diameter.";
            }
        }
        return none + " It may be absent, too sparse, or smeared beyond recognition. Check that "
                + Remedy.SPHERE.words() + " is the radius in metres, and " + (near == null ? "try" : "check") + " "
                + Remedy.NEAR_POINT.words() + " in the cloud's own axes.";
    }

    private static List<SphereCandidate> halfSized(Cloud cloud, double radius, @Nullable Vector3 near) {
        try {
            return candidates(cloud, radius / 2, near);
        } catch (NoSphereException tooWide) {
            return List.of();
        }
    }

    private static List<String> warnings(SphereCandidate best, List<SphereCandidate> rest) {
        List<String> warnings = new ArrayList<>();
        SphereFit fit = best.fit();
        if (!best.isSharp()) {
            warnings.add("the RMS is " + percent(fit.rms() / fit.sphere().radius()) + " of the radius: the sphere is"
                    + " smeared, or the object at " + place(best) + " is not a sphere.");
        }
        int leftOut = best.inside() + best.beside();
        double share = (double) leftOut / (leftOut + fit.kept());
        if (share > LEFT_OUT_TO_WARN) {
            warnings.add(percent(share) + " of the points around the sphere are not in the fit. If they belong to it"
                    + " and not to its surroundings, the cloud is worse than the RMS says.");
        }
        Stream<SphereCandidate> sharp = rest.stream().filter(other -> other.isSharp() && showsRadius(other));
        List<String> others = sharp.map(SphereAssessment::place).toList();
        if (!others.isEmpty()) {
            warnings.add("there is also a sphere of this size at " + String.join(" and ", others) + ". Choose with "
                    + Remedy.NEAR.words() + "; if there is only one in reality, the passes disagree by that much.");
        }
        return warnings;
    }

    private static boolean showsRadius(SphereCandidate candidate) {
        return candidate.fit().dilution() <= MOST_DILUTION;
    }

    private static double separation(SphereCandidate candidate, Vector3 point) {
        return candidate.fit().sphere().centre().minus(point).norm();
    }

    private static String place(SphereCandidate candidate) {
        Vector3 centre = candidate.fit().sphere().centre();
        return Text.fixed(centre.x(), 3) + "," + Text.fixed(centre.y(), 3) + "," + Text.fixed(centre.z(), 3);
    }

    private static String percent(double share) {
        return Text.fixed(100 * share, 0) + " %";
    }

    private static void forEachPoint(Cloud cloud, Consumer<Vector3> action) {
        cloud.forEachBatch(batch -> {
            for (int i = 0; i < batch.size; i++) {
                action.accept(new Vector3(batch.x[i], batch.y[i], batch.z[i]));
            }
        });
    }
}
