package org.leadline.methods.internal.sfm;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.camera.Pixel;
import org.leadline.solver.internal.Problem;

/** Grows a model from a pair, always by the free image that sees most of its points. */
final class Growth {
    private static final int LEAST_POINTS = 30;
    private static final int LEAST_INLIERS = 12;
    private static final double LEAST_SHARE = 0.25;
    private static final int LOCAL_IMAGES = 5;
    private static final double GLOBAL_AFTER = 1.4;
    private static final int LEAST_IMAGES_FOR_LENS = 5;
    // The lens is freed when that takes this share off the cost, and far more than two unknowns would by chance.
    private static final double CLEAR_GAIN = 0.03;
    private static final double CLEAR_CHI_SQUARED = 100;

    final Model model;

    private final List<Photo> photos;
    private final Set<Integer> free;
    private final boolean mayRefineLens;
    /** How many points an image saw when it last failed to register. */
    private final Map<Integer, Integer> failedWith = new HashMap<>();
    /** How many points each image sees that is free and not yet posed. */
    private final Map<Integer, Integer> visible = new TreeMap<>();

    private boolean refinesLens;
    private int sizeAtGlobal = 2;

    Growth(Model model, List<Photo> photos, Set<Integer> free, boolean mayRefineLens) {
        this.model = model;
        this.photos = photos;
        this.free = free;
        this.mayRefineLens = mayRefineLens;
    }

    boolean start(ImagePair pair) {
        model.poses.put(pair.first(), Pose.IDENTITY);
        model.poses.put(pair.second(), pair.secondFromFirst().inverse());
        model.triangulate(all());
        if (model.points.size() >= LEAST_POINTS) {
            adjustAll(15);
        }
        return model.points.size() >= LEAST_POINTS;
    }

    /** False when no image can be added. */
    boolean addImage() {
        List<Integer> candidates = visible.keySet().stream()
                .filter(image -> sees(image) >= LEAST_INLIERS && sees(image) > failedWith.getOrDefault(image, 0))
                .sorted(Comparator.comparingInt(image -> -sees(image)))
                .toList();
        for (int image : candidates) {
            if (register(image)) {
                visible.remove(image);
                model.triangulate(List.of(image));
                if (model.poses.size() >= GLOBAL_AFTER * sizeAtGlobal) {
                    adjustAll(10);
                } else {
                    adjustAround(image);
                }
                return true;
            }
            failedWith.put(image, sees(image));
        }
        return false;
    }

    /** Adds all that can be added. A global adjustment may let in an image that failed before it. */
    void complete(IntConsumer posed) {
        do {
            while (addImage()) {
                posed.accept(model.poses.size());
            }
            adjustAll(25);
            failedWith.clear();
        } while (addImage());
    }

    void adjustAll(int iterations) {
        Adjustment adjustment = new Adjustment(model, all(), refinesLens);
        adjustment.solve(iterations);
        adjustment.keep();
        if (mayRefineLens && !refinesLens && model.poses.size() >= LEAST_IMAGES_FOR_LENS) {
            Adjustment trial = new Adjustment(model, all(), true);
            Problem.Summary summary = trial.solve(iterations);
            double gain = 1 - summary.finalCost() / summary.initialCost();
            refinesLens = gain > CLEAR_GAIN && gain * trial.redundancy() > CLEAR_CHI_SQUARED;
            if (refinesLens) {
                trial.keep();
            }
        }
        sizeAtGlobal = model.poses.size();
        retriangulate(all());
    }

    private void adjustAround(int image) {
        Map<Integer, Integer> shared = new TreeMap<>();
        for (int track : model.pointsIn(List.of(image))) {
            model.point(track).seen().forEach(seen -> shared.merge(seen.view(), 1, Integer::sum));
        }
        Comparator<Integer> mostShared = Comparator.comparingInt(other -> -shared.getOrDefault(other, 0));
        List<Integer> local =
                shared.keySet().stream().sorted(mostShared).limit(LOCAL_IMAGES).toList();
        if (local.isEmpty()) {
            return;
        }
        Adjustment adjustment = new Adjustment(model, local, false);
        adjustment.solve(4);
        adjustment.keep();
        retriangulate(local);
    }

    private void retriangulate(List<Integer> images) {
        model.triangulate(images);
        Set<Integer> touched = new HashSet<>();
        for (int track : model.pointsIn(images)) {
            model.tracks.get(track).forEach(seen -> touched.add(seen.view()));
        }
        touched.stream()
                .filter(image -> free.contains(image) && !model.poses.containsKey(image))
                .forEach(image -> visible.put(image, model.pointsIn(List.of(image)).length));
    }

    private boolean register(int image) {
        List<Pixel> features = photos.get(image).features();
        List<Pixel> pixels = new ArrayList<>();
        List<Vector3> places = new ArrayList<>();
        // SIFT gives a spot once for each of its orientations, and those are one piece of evidence.
        Set<Pixel> spots = new HashSet<>();
        for (int feature = 0; feature < features.size(); feature++) {
            Model.Point point = model.points.get(model.tracks.of(image, feature));
            if (point != null && spots.add(features.get(feature))) {
                pixels.add(features.get(feature));
                places.add(point.place());
            }
        }
        if (places.size() < LEAST_INLIERS) {
            return false;
        }
        Resection found = Resection.of(model.lens, pixels, places, 1.5 * model.tolerance);
        if (found.inliers().length < Math.max(LEAST_INLIERS, LEAST_SHARE * places.size())) {
            return false;
        }
        model.poses.put(image, found.worldFromCamera());
        return true;
    }

    private int sees(int image) {
        return visible.getOrDefault(image, 0);
    }

    private List<Integer> all() {
        return List.copyOf(model.poses.keySet());
    }
}
