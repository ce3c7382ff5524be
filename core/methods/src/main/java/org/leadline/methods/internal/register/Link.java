package org.leadline.methods.internal.register;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.camera.SparseModel;
import org.leadline.geometry.internal.numeric.Quantiles;

/**
 * Two images that share enough points for the model to know how they lie to each other.
 *
 * @param depth the usual distance to what they see
 * @param sigma in radians, if the matches' errors were independent
 */
record Link(int first, int second, double depth, double sigma) {
    private static final int NEIGHBOURS = 6;
    private static final int FEWEST_SHARED = 15;
    private static final int LONGEST_TRACK = 40;
    private static final double LEAST_PIXELS = 0.3;
    // For a bare trajectory, which says nothing of its matches.
    private static final double BARE_DEPTH_IN_STEPS = 10;
    private static final double BARE_SIGMA = 3e-5;

    /** Each image with the few that share most with it, and whatever else it takes to connect them. */
    static List<Link> all(SparseModel model) {
        if (model.landmarks().isEmpty()) {
            return inSequence(model);
        }
        int count = model.views().size();
        double[] depths = depths(model);
        double pixels = Math.max(LEAST_PIXELS, model.meanResidual());
        int[] degrees = new int[count];
        int[] parents = IntStream.range(0, count).toArray();
        List<Link> links = new ArrayList<>();
        for (Map.Entry<Long, Integer> pair : shared(model).entrySet().stream()
                .sorted(Map.Entry.<Long, Integer>comparingByValue().reversed())
                .toList()) {
            int a = (int) (pair.getKey() / count);
            int b = (int) (pair.getKey() % count);
            if (root(parents, a) != root(parents, b)
                    || (pair.getValue() >= FEWEST_SHARED && Math.min(degrees[a]++, degrees[b]++) < NEIGHBOURS)) {
                parents[root(parents, a)] = root(parents, b);
                double sigma = pixels / model.lens(model.views().get(a)).fx() / Math.sqrt(pair.getValue());
                links.add(new Link(a, b, (depths[a] + depths[b]) / 2, sigma));
            }
        }
        // An image with no points can only follow the one before it.
        for (Link link : inSequence(model)) {
            if (root(parents, link.first) != root(parents, link.second)) {
                parents[root(parents, link.first)] = root(parents, link.second);
                links.add(link);
            }
        }
        return links;
    }

    private static List<Link> inSequence(SparseModel model) {
        List<Vector3> centres = model.views().stream()
                .map(view -> view.worldFromCamera().translation())
                .toList();
        double step = IntStream.range(1, centres.size())
                .mapToDouble(i -> centres.get(i).minus(centres.get(i - 1)).norm())
                .average()
                .orElse(1);
        return IntStream.range(1, centres.size())
                .mapToObj(i -> new Link(i - 1, i, BARE_DEPTH_IN_STEPS * step, BARE_SIGMA))
                .toList();
    }

    private static Map<Long, Integer> shared(SparseModel model) {
        Map<Long, Integer> shared = new TreeMap<>();
        for (SparseModel.Landmark landmark : model.landmarks()) {
            IntStream seeing = landmark.track().stream().mapToInt(SparseModel.Observation::view);
            int[] views = seeing.sorted().distinct().toArray();
            for (int i = 0; i < views.length; i++) {
                for (int j = i + 1; j < Math.min(views.length, i + LONGEST_TRACK); j++) {
                    shared.merge((long) views[i] * model.views().size() + views[j], 1, Integer::sum);
                }
            }
        }
        return shared;
    }

    private static double[] depths(SparseModel model) {
        List<DoubleStream.Builder> distances = Stream.generate(DoubleStream::builder)
                .limit(model.views().size())
                .toList();
        for (SparseModel.Landmark landmark : model.landmarks()) {
            for (SparseModel.Observation seen : landmark.track()) {
                Vector3 camera = model.worldFromCamera(seen.view()).translation();
                distances.get(seen.view()).add(landmark.place().minus(camera).norm());
            }
        }
        return distances.stream()
                .mapToDouble(each -> Quantiles.lowerMedian(each.build()))
                .toArray();
    }

    private static int root(int[] parents, int view) {
        int at = view;
        while (parents[at] != at) {
            parents[at] = parents[parents[at]];
            at = parents[at];
        }
        return at;
    }
}
