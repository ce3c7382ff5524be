package org.leadline.vision.internal.dense;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.camera.SparseModel;

/**
 * What the sparse points tell about one view.
 *
 * @param views those that share points with it at a useful angle, the best first
 * @param near with {@code far}, the depths to search between
 */
public record Neighbourhood(List<Integer> views, double near, double far) {
    /** Rays that meet at less than this, in radians, give no depth. */
    static final double LEAST_ANGLE = Math.toRadians(1.5);

    private static final double BEST_ANGLE = Math.toRadians(12);
    private static final int MOST_VIEWS = 10;
    private static final int SOURCES = 4;

    /** One for each of the model's views. */
    public static List<Neighbourhood> of(SparseModel model) {
        List<List<SparseModel.Landmark>> seen = model.views().stream()
                .<List<SparseModel.Landmark>>map(view -> new ArrayList<>())
                .toList();
        model.landmarks()
                .forEach(landmark -> landmark.track()
                        .forEach(observation -> seen.get(observation.view()).add(landmark)));
        return IntStream.range(0, seen.size())
                .mapToObj(view -> of(model, view, seen.get(view)))
                .toList();
    }

    /** The views that it is matched with. */
    public List<Integer> sources() {
        return views.subList(0, Math.min(SOURCES, views.size()));
    }

    private static Neighbourhood of(SparseModel model, int view, List<SparseModel.Landmark> seen) {
        Pose pose = model.worldFromCamera(view);
        Pose cameraFromWorld = pose.inverse();
        DoubleStream ahead = seen.stream()
                .mapToDouble(landmark -> cameraFromWorld.apply(landmark.place()).z());
        double[] depths = ahead.filter(depth -> depth > 0).sorted().toArray();
        if (depths.length == 0) {
            return new Neighbourhood(List.of(), 0, 0);
        }
        Map<Integer, Double> scores = new TreeMap<>();
        for (SparseModel.Landmark landmark : seen) {
            Vector3 own = pose.translation().minus(landmark.place());
            for (SparseModel.Observation observation : landmark.track()) {
                Vector3 other =
                        model.worldFromCamera(observation.view()).translation().minus(landmark.place());
                double angle = Math.atan2(own.cross(other).norm(), own.dot(other));
                if (angle >= LEAST_ANGLE) {
                    double scale = Math.min(own.norm() / other.norm(), other.norm() / own.norm());
                    double byAngle = Math.min(angle / BEST_ANGLE, BEST_ANGLE / angle);
                    scores.merge(observation.view(), scale * scale * scale * byAngle, Double::sum);
                }
            }
        }
        List<Integer> views = scores.entrySet().stream()
                .sorted(Map.Entry.<Integer, Double>comparingByValue().reversed())
                .limit(MOST_VIEWS)
                .map(Map.Entry::getKey)
                .toList();
        // Features miss the nearest ground and the farthest background, hence the margins.
        return new Neighbourhood(
                views, depths[depths.length / 50] / 3, 2 * depths[depths.length - 1 - depths.length / 50]);
    }
}
