package org.leadline.methods.internal.sfm;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Similarity;
import org.leadline.geometry.internal.Vectors;
import org.leadline.geometry.internal.camera.Lens;
import org.leadline.geometry.internal.camera.Port;

/** Incremental structure from motion. It starts a new model for as long as two free images can start one. */
public final class Reconstructor {
    private static final double EPIPOLAR_PIXELS = 2.5;
    private static final double REPROJECTION_PIXELS = 4;
    private static final double LEAST_STRENGTH = 10;
    private static final int SEEDS_COMPARED = 3;
    private static final int TRIAL_IMAGES = 4;
    private static final double CLEARLY_BETTER = 0.6;
    // Navigation gives a scale when the cameras' spread is this many times its disagreement with them.
    private static final double LEAST_SPREAD = 3;
    private static final double CENTRAL_DISTANCE = 1e-9;

    private final List<Photo> photos;
    private final Lens given;
    private final Lens central;
    private final double pixel;

    /** The photos are in sequence. Their features were found at a resolution of {@code pixel} pixels. */
    public Reconstructor(List<Photo> photos, Lens lens, double pixel) {
        this.photos = photos;
        this.pixel = pixel;
        given = lens;
        // A port at the projection centre bends rays as the real one does, but needs no scale.
        Port port = lens.port();
        central = port == null
                ? lens
                : lens.withPort(new Port(port.normal(), CENTRAL_DISTANCE, 0, port.glassIndex(), port.waterIndex()));
    }

    /** The pair with those of its matches that agree, or null if too few do. Safe on many threads. */
    public @Nullable ImagePair verify(int first, int second, int[] matches) {
        return Epipolar.verify(photos, first, second, matches, central, EPIPOLAR_PIXELS * pixel);
    }

    /** A lens with a port is never refined, since k1 would absorb what the port does. */
    public Reconstruction reconstruct(List<ImagePair> pairs, boolean mayRefineLens, DoubleConsumer progress) {
        FeatureTracks tracks = new FeatureTracks(photos, pairs);
        Set<Integer> free = IntStream.range(0, photos.size()).boxed().collect(Collectors.toCollection(TreeSet::new));
        List<ImagePair> seeds = pairs.stream()
                .filter(pair -> pair.strength() >= LEAST_STRENGTH)
                .sorted(Comparator.comparingDouble(pair -> -pair.strength()))
                .collect(Collectors.toCollection(ArrayList::new));
        List<Reconstruction.Part> parts = new ArrayList<>();
        boolean refinesLens = mayRefineLens && given.port() == null;
        Supplier<Growth> fresh = () ->
                new Growth(new Model(photos, tracks, central, REPROJECTION_PIXELS * pixel), photos, free, refinesLens);
        Growth growth = bestStart(seeds, fresh);
        while (growth != null) {
            growth.complete(posed -> progress.accept((double) (photos.size() - free.size() + posed) / photos.size()));
            parts.add(finish(growth));
            free.removeAll(growth.model.poses.keySet());
            seeds.removeIf(pair -> !free.contains(pair.first()) || !free.contains(pair.second()));
            growth = bestStart(seeds, fresh);
        }
        parts.sort(Comparator.comparingInt(part -> -part.model().views().size()));
        Map<String, String> unregistered = new LinkedHashMap<>();
        free.forEach(image -> unregistered.put(photos.get(image).name(), reason(image, pairs, free)));
        return new Reconstruction(parts, unregistered);
    }

    /** Two views can agree on a false motion, so several pairs are grown a little and compared. Failures are removed. */
    private @Nullable Growth bestStart(List<ImagePair> seeds, Supplier<Growth> fresh) {
        Growth best = null;
        int compared = 0;
        for (Iterator<ImagePair> each = seeds.iterator(); each.hasNext() && compared < SEEDS_COMPARED; ) {
            Growth trial = fresh.get();
            boolean growing = trial.start(each.next());
            int size = growing ? 2 : 0;
            while (growing && size < TRIAL_IMAGES) {
                growing = trial.addImage();
                size = trial.model.poses.size();
            }
            if (size < Math.min(3, photos.size())) {
                each.remove();
                continue;
            }
            compared++;
            if (best == null
                    || size > best.model.poses.size()
                    || trial.model.meanResidual() < CLEARLY_BETTER * best.model.meanResidual()) {
                best = trial;
            }
        }
        return best;
    }

    private Reconstruction.Part finish(Growth growth) {
        Model model = growth.model;
        double scale = metresPerUnit(model);
        if (scale > 0) {
            model.scale(scale);
            model.lens = model.lens.withPort(given.port());
        }
        growth.adjustAll(25);
        // The adjustment held one baseline, and a port may have bent the rest a little.
        if (scale > 0) {
            double rest = metresPerUnit(model);
            model.scale(rest > 0 ? rest : 1);
        }
        return new Reconstruction.Part(model.toSparse(), scale > 0, model.lens.fx() != given.fx());
    }

    /** Zero where the navigation cannot say. */
    private double metresPerUnit(Model model) {
        List<Vector3> from = new ArrayList<>();
        List<Vector3> to = new ArrayList<>();
        model.poses.forEach((image, pose) -> {
            Vector3 place = photos.get(image).place();
            if (place != null) {
                from.add(pose.translation());
                to.add(place);
            }
        });
        if (to.stream().distinct().count() < Math.min(3, photos.size())) {
            return 0;
        }
        Similarity fit = Similarity.fit(from, to, true);
        Vector3 centre = Vectors.mean(to);
        double spread = 0;
        double residual = 0;
        for (int i = 0; i < to.size(); i++) {
            spread += to.get(i).minus(centre).norm();
            residual += fit.apply(from.get(i)).minus(to.get(i)).norm();
        }
        return spread > LEAST_SPREAD * residual ? fit.scale() : 0;
    }

    private String reason(int image, List<ImagePair> pairs, Set<Integer> free) {
        List<ImagePair> own = pairs.stream()
                .filter(pair -> pair.first() == image || pair.second() == image)
                .toList();
        if (photos.get(image).features().size() < 2 * Epipolar.LEAST_MATCHES) {
            return "too few features: the image is blank or blurred";
        }
        if (own.isEmpty()) {
            return "it matches none of the images near it";
        }
        if (own.stream().anyMatch(pair -> !free.contains(pair.first()) || !free.contains(pair.second()))) {
            return "it matches a model's images, but too few of that model's points agree on its pose";
        }
        return own.stream().allMatch(pair -> pair.strength() < LEAST_STRENGTH)
                ? "too little parallax: the camera stood still or only turned"
                : "no three images around it share enough points to start a model";
    }
}
