package org.leadline.methods.internal.formation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.leadline.adjust.internal.passes.Samples;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.AcousticFix;
import org.leadline.geometry.internal.numeric.Quantiles;

/**
 * Places each vehicle and beacon roughly, outwards from what is anchored, before anything is solved. A vehicle stays
 * where its log says unless its first fixes cannot be met there.
 */
final class Starts {
    // Early fixes are few enough that little has drifted, and enough for a median that multipath does not move.
    private static final double EARLY_SHARE = 0.15;
    private static final int FEWEST_EARLY = 15;
    private static final int MOST_EARLY = 200;

    /** Moving a log throws away what it states of its start, so that takes more than an optimistic sigma explains. */
    private static final double FAR_SIGMAS = 5;

    /** Metres. A lever arm that was not given is about as large. */
    private static final double LEAST_SIGMA = 0.2;

    /** A pressure sensor's offset, and a tide. */
    private static final double UNSTATED_DEPTH_SIGMA = 0.5;

    /** Metres. Far beyond what any fix leaves, and small enough to keep the normal equations well conditioned. */
    private static final double FREE_SIGMA = 50;

    // Steps of 2 and 5 degrees, which a descent bridges, about three ranges, since one may be multipath.
    private static final int BEARINGS = 180;
    private static final int DIPS = 18;
    private static final int CIRCLES = 3;

    /** The misfit of a dozen ranges varies by as much from noise alone. */
    private static final double NEARLY_AS_GOOD = 1.5;

    /** The vehicles that no fix ties to what is anchored. */
    final List<Integer> unanchored = new ArrayList<>();
    /** The vehicle that stands in for an anchor, or -1. */
    final int holder;

    final Vector3[] shifts;

    /** For each end, how far in plan its log may start from the truth, for one that does not say so itself. */
    final double[] startSigmas;

    private final double[] biases;
    private final Set<Integer> placed = new HashSet<>(Set.of(AcousticFix.NOWHERE));
    private Formation formation;

    /** {@code isAnchored} says whether a vehicle's own log bounds its position. */
    Starts(Formation given, double[] biases, IntPredicate isAnchored) {
        formation = given;
        this.biases = biases;
        shifts = new Vector3[given.ends()];
        Arrays.fill(shifts, Vector3.ZERO);
        startSigmas = new double[given.ends()];
        Arrays.fill(startSigmas, FREE_SIGMA);
        IntStream.range(given.vehicles().size(), given.ends())
                .filter(end -> given.beacon(end).isKnown())
                .forEach(placed::add);
        spread();
        IntStream.range(0, given.vehicles().size()).filter(isAnchored).forEach(this::root);
        boolean anyTied = given.fixes().stream().anyMatch(fix -> placed.contains(fix.to()));
        IntStream tied = given.fixes().stream().flatMapToInt(fix -> IntStream.of(fix.from(), fix.to()));
        holder = anyTied ? -1 : tied.filter(given::isVehicle).min().orElse(0);
        if (!anyTied) {
            root(holder);
        }
        IntStream.range(0, given.vehicles().size())
                .filter(v -> !placed.contains(v))
                .forEach(unanchored::add);
        unanchored.forEach(this::root);
    }

    Formation formation() {
        return formation;
    }

    /** The first fixes, from before the drift has grown. */
    static List<AcousticFix> early(List<AcousticFix> fixes) {
        return fixes.subList(0, Math.min(fixes.size(), Math.max(FEWEST_EARLY, Math.min(MOST_EARLY, (int)
                (EARLY_SHARE * fixes.size())))));
    }

    static Vector3 median(List<Vector3> vectors) {
        double[] medians = new double[3];
        Arrays.setAll(medians, axis -> Quantiles.lowerMedian(vectors, vector -> vector.toArray()[axis]));
        return Vector3.of(medians, 0);
    }

    private void root(int end) {
        if (placed.add(end)) {
            spread();
        }
    }

    /** Whatever a USBL reaches comes before whatever only ranges do. */
    private void spread() {
        while (placeNext(fix -> fix.kind() != AcousticFix.Kind.RANGE, this::byDirections)
                || placeNext(fix -> true, this::byRanges)) {
            // Each round places one more.
        }
    }

    private boolean placeNext(Predicate<AcousticFix> kind, BiFunction<Integer, List<AcousticFix>, Vector3> locate) {
        for (int next = 0; next < formation.ends(); next++) {
            int end = next;
            List<AcousticFix> fixes = placed.contains(end)
                    ? List.of()
                    : formation.fixes().stream()
                            .filter(fix -> fix.touches(end) && placed.contains(fix.partnerOf(end)))
                            .filter(kind)
                            .toList();
            if (!fixes.isEmpty()) {
                shifts[end] =
                        locate.apply(end, formation.isVehicle(end) ? early(fixes) : Samples.of(fixes, MOST_EARLY));
                formation = shifts[end].equals(Vector3.ZERO) ? formation : formation.shifted(end, shifts[end]);
                placed.add(end);
                return true;
            }
        }
        return false;
    }

    private Vector3 byDirections(int end, List<AcousticFix> fixes) {
        List<Vector3> residuals = fixes.stream()
                .map(fix -> formation
                        .residual(fix, fix.from() < 0 ? 0 : biases[fix.from()])
                        .times(fix.to() == end ? 1 : -1))
                .toList();
        Vector3 shift = median(residuals);
        if (!formation.isVehicle(end)) {
            return shift;
        }
        double scatter = Quantiles.lowerMedian(
                residuals, residual -> residual.minus(shift).norm());
        AcousticFix last = fixes.get(fixes.size() - 1);
        boolean farAside =
                Math.hypot(shift.x(), shift.y()) > FAR_SIGMAS * Math.hypot(scatter, horizontalSigma(formation, last));
        double depthSigma = Math.hypot(
                orElse(formation.sigma(last.from(), last.time()).z(), UNSTATED_DEPTH_SIGMA),
                orElse(formation.sigma(last.to(), last.time()).z(), UNSTATED_DEPTH_SIGMA));
        boolean farBelow = Math.abs(shift.z()) > FAR_SIGMAS * Math.max(LEAST_SIGMA, Math.hypot(scatter, depthSigma));
        if (!farAside) {
            // A start that the fixes confirm is worth keeping: on a straight line or a circle nothing else shows a
            // latency.
            int partner = last.partnerOf(end);
            double ofPartner = partner == AcousticFix.NOWHERE
                    ? 0
                    : orElse(formation.sigma(partner, last.time()).x(), startSigmas[partner]);
            startSigmas[end] =
                    Math.hypot(Math.hypot(shift.x(), shift.y()), Math.max(LEAST_SIGMA, Math.hypot(scatter, ofPartner)));
        }
        return new Vector3(farAside ? shift.x() : 0, farAside ? shift.y() : 0, farBelow ? shift.z() : 0);
    }

    /** Tries places on the circles of a few ranges, and takes the nearest of those that fit about best. */
    private Vector3 byRanges(int end, List<AcousticFix> fixes) {
        List<Vector3> partners = fixes.stream()
                .map(fix -> formation.place(fix.partnerOf(end), fix.time()).minus(formation.place(end, fix.time())))
                .toList();
        ToDoubleFunction<Vector3> misfit = shift -> Quantiles.lower(
                IntStream.range(0, fixes.size())
                        .mapToDouble(i -> Math.abs(partners.get(i).minus(shift).norm()
                                - fixes.get(i).value().x())),
                0.75);
        boolean vehicle = formation.isVehicle(end);
        if (vehicle
                && misfit.applyAsDouble(Vector3.ZERO)
                        < FAR_SIGMAS * horizontalSigma(formation, fixes.get(fixes.size() - 1))) {
            return Vector3.ZERO;
        }
        List<Vector3> candidates = new ArrayList<>(vehicle ? List.of(Vector3.ZERO) : List.of());
        for (int circle = 0; circle < CIRCLES; circle++) {
            int i = circle * fixes.size() / CIRCLES;
            double range = fixes.get(i).value().x();
            // A vehicle keeps its depth. A beacon lies deeper than what ranged it, which settles that mirror.
            for (int dip = 0; dip < (vehicle ? 1 : DIPS); dip++) {
                double below = vehicle ? -partners.get(i).z() : range * Math.sin((dip + 0.5) / DIPS * Math.PI / 2);
                Vector3 ahead = new Vector3(Math.sqrt(Math.max(0, range * range - below * below)), 0, below);
                IntStream.range(0, BEARINGS)
                        .forEach(step -> candidates.add(partners.get(i)
                                .plus(Rotation.ofRollPitchYaw(0, 0, 2 * Math.PI * step / BEARINGS)
                                        .apply(ahead))));
            }
        }
        double[] misfits = candidates.stream().mapToDouble(misfit).toArray();
        double limit =
                (vehicle ? NEARLY_AS_GOOD : 1) * Arrays.stream(misfits).min().orElseThrow()
                        + (vehicle ? LEAST_SIGMA : 0);
        return IntStream.range(0, misfits.length)
                .filter(i -> misfits[i] <= limit)
                .mapToObj(candidates::get)
                .min(Comparator.comparingDouble(Vector3::norm))
                .orElseThrow();
    }

    /** How far the logs admit that a fix's ends may be out of place. */
    static double horizontalSigma(Formation formation, AcousticFix fix) {
        return Math.max(
                Math.max(LEAST_SIGMA, orElse(fix.sigma().x(), 0)),
                Math.hypot(
                        orElse(formation.sigma(fix.from(), fix.time()).x(), 0),
                        orElse(formation.sigma(fix.to(), fix.time()).x(), 0)));
    }

    private static double orElse(double value, double otherwise) {
        return Double.isFinite(value) ? value : otherwise;
    }
}
