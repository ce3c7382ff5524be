package org.leadline.methods.internal.locate;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.internal.Text;
import org.leadline.geometry.internal.camera.Port;
import org.leadline.geometry.internal.camera.Sighting;
import org.leadline.geometry.internal.numeric.Quantiles;
import org.leadline.solver.internal.Block;
import org.leadline.solver.internal.Covariance;
import org.leadline.solver.internal.Loss;
import org.leadline.solver.internal.Noise;
import org.leadline.solver.internal.Problem;

/** Solves a port together with the poses of the images that were taken through it. */
public final class PortRefinement {
    private static final int MAX_IMAGES = 2000;
    private static final int POSES_SAMPLED = 15;
    private static final double SIGNIFICANT = 3;

    private final Problem problem = new Problem();
    private final PortBlock port;
    private final List<Block> poses = new ArrayList<>();

    private PortRefinement(CameraLocator locator, PortBlock port, List<Location.Found> images) {
        this.port = port;
        for (Location.Found image : images) {
            Block pose = Block.of(image.boardFromCamera());
            poses.add(pose);
            Noise noise = Noise.ofSigmas(image.pixelSigma(), image.pixelSigma());
            for (Match match : locator.matches(image.used())) {
                problem.add(new CornerFactor(match, locator.lens(), pose, port), noise, Loss.SQUARED);
            }
        }
        addPrior(part -> part.widestSigma);
    }

    /** Starts from the lens's port, which it must have; the {@code held} parts stay as they are. */
    public static PortEstimate refine(
            CameraLocator locator, List<Sighting> sightings, Set<PortPart> held, DoubleConsumer progress) {
        Port given = Objects.requireNonNull(locator.lens().port());
        // A wrong port inflates the noise and hides wrong corners, so both are judged again through a better one.
        List<Location.Found> rough = usable(locator, given, sightings, done -> progress.accept(done / 3));
        // The distance shows least, and from a poor start it would run off to make up for the rest.
        Set<PortPart> heldAtFirst = EnumSet.of(PortPart.DISTANCE);
        heldAtFirst.addAll(held);
        PortBlock first = PortBlock.startingAt(given, given, heldAtFirst);
        Port better = new PortRefinement(locator, first, rough).solved().port.port();
        List<Location.Found> nearer = usable(locator, better, sightings, done -> progress.accept((1 + done) / 3));
        PortBlock second = PortBlock.startingAt(better, given, held);
        Port best = new PortRefinement(locator, second, nearer).solved().port.port();
        requirePossible(best);
        List<Location.Found> images = usable(locator, best, sightings, done -> progress.accept((2 + done) / 3));

        Set<PortPart> undetermined = EnumSet.noneOf(PortPart.class);
        Set<PortPart> fixed = EnumSet.noneOf(PortPart.class);
        fixed.addAll(held);
        PortRefinement fit = new PortRefinement(locator, PortBlock.startingAt(best, given, fixed), images).solved();
        for (PortPart weak = fit.weakest(); weak != null; weak = fit.weakest()) {
            undetermined.add(weak);
            fixed.add(weak);
            fit = new PortRefinement(locator, PortBlock.startingAt(best, given, fixed), images).solved();
        }
        Port refined = fit.port.port();
        requirePossible(refined);

        // What is undetermined is held, but not thereby known: its doubt belongs in the other sigmas.
        PortRefinement doubt = new PortRefinement(locator, PortBlock.startingAt(refined, refined, held), images);
        doubt.addPrior(part -> undetermined.contains(part) ? part.nominalSigma : part.widestSigma);
        Covariance covariance = doubt.problem.covariance();
        Map<PortPart, Double> sigmas = new TreeMap<>();
        for (PortPart part : PortPart.values()) {
            if (!fixed.contains(part)) {
                sigmas.put(part, Math.sqrt(covariance.variance(doubt.port.block(), part.component)));
            }
        }
        return new PortEstimate(refined, sigmas, undetermined, doubt.sharedSigma(covariance, images), images.size());
    }

    private static List<Location.Found> usable(
            CameraLocator locator, Port port, List<Sighting> sightings, DoubleConsumer progress) {
        CameraLocator analytic =
                new CameraLocator(locator.lens().withPort(port), locator.board(), locator.pixelSigma(), 0);
        List<Location.Found> images = new ArrayList<>();
        for (Location location : analytic.locate(thinned(sightings, MAX_IMAGES), progress)) {
            if (location instanceof Location.Found found && !found.ambiguous()) {
                images.add(found);
            }
        }
        if (images.isEmpty()) {
            throw new LeadlineException("no image gives an unambiguous pose to refine the port with. Check the board"
                    + " and the lens, and add images in which the board is near and tilted.");
        }
        return images;
    }

    private static void requirePossible(Port port) {
        if (port.waterIndex() < 1
                || port.waterIndex() > 2
                || Math.abs(port.distance()) > 0.5
                || port.normal().z() < 0.6) {
            throw new LeadlineException("the port comes out impossible, with a water index of "
                    + Text.fixed(port.waterIndex(), 3) + " at a distance of " + Text.fixed(port.distance(), 3)
                    + " m. Check that the lens was calibrated in air, and that the images were taken through a flat"
                    + " port.");
        }
    }

    private static <T> List<T> thinned(List<T> items, int most) {
        int count = Math.min(most, items.size());
        return IntStream.range(0, count)
                .mapToObj(i -> items.get((int) ((long) i * items.size() / count)))
                .toList();
    }

    private void addPrior(ToDoubleFunction<PortPart> sigma) {
        port.prior(sigma).addTo(problem);
    }

    private PortRefinement solved() {
        problem.solve();
        return this;
    }

    /** The free part that the images show least, of those whose given value they neither better nor refute. */
    private @Nullable PortPart weakest() {
        Covariance covariance = problem.covariance();
        PortPart weakest = null;
        double worst = 1;
        for (PortPart part : PortPart.values()) {
            double sigma = Math.sqrt(covariance.variance(port.block(), part.component));
            if (sigma / part.nominalSigma > worst && Math.abs(port.change(part)) < SIGNIFICANT * sigma) {
                worst = sigma / part.nominalSigma;
                weakest = part;
            }
        }
        return weakest;
    }

    private double sharedSigma(Covariance covariance, List<Location.Found> images) {
        List<Integer> sampled =
                thinned(IntStream.range(0, images.size()).boxed().toList(), POSES_SAMPLED);
        return Quantiles.median(sampled.stream().mapToDouble(i -> {
            double total = IntStream.range(0, 3)
                    .mapToDouble(axis -> covariance.variance(poses.get(i), axis))
                    .sum();
            return Math.sqrt(Math.max(0, total - 3 * Math.pow(images.get(i).sigmaPosition(), 2)));
        }));
    }
}
