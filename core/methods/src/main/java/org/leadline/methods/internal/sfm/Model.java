package org.leadline.methods.internal.sfm;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.camera.Lens;
import org.leadline.geometry.internal.camera.Pixel;
import org.leadline.geometry.internal.camera.Ray;
import org.leadline.geometry.internal.camera.SparseModel;
import org.leadline.geometry.internal.camera.SparseModel.Observation;
import org.leadline.methods.internal.bundle.Triangulation;

/** One model as it grows: the images that are posed, and the tracks that have a place. */
final class Model {
    static final double LEAST_PARALLAX = Math.toRadians(1.5);
    private static final int MOST_STARTS = 12;

    /** A track's place, with the observations that agree with it. */
    record Point(Vector3 place, List<Observation> seen) {}

    /** {@code worldFromCamera} by image, in the order of registration. */
    final Map<Integer, Pose> poses = new LinkedHashMap<>();

    /** By track. */
    final Map<Integer, Point> points = new HashMap<>();

    final FeatureTracks tracks;

    /** The reprojection error, in pixels, beyond which an observation is wrong. */
    final double tolerance;

    /** The lens at the start, to which a refined one is tied. */
    final Lens firstLens;

    Lens lens;

    private final List<Photo> photos;

    Model(List<Photo> photos, FeatureTracks tracks, Lens lens, double tolerance) {
        this.photos = photos;
        this.tracks = tracks;
        this.lens = lens;
        firstLens = lens;
        this.tolerance = tolerance;
    }

    Pose pose(int image) {
        return Objects.requireNonNull(poses.get(image));
    }

    Pixel pixel(Observation seen) {
        return photos.get(seen.view()).features().get(seen.feature());
    }

    /** The points that these images' features belong to. */
    int[] pointsIn(Collection<Integer> images) {
        return tracksIn(images).filter(points::containsKey).toArray();
    }

    Point point(int track) {
        return Objects.requireNonNull(points.get(track));
    }

    /** Places these images' tracks that can be placed, and decides afresh which observations agree. */
    void triangulate(Collection<Integer> images) {
        tracksIn(images).forEach(track -> {
            Point point = bestPoint(track);
            if (point == null) {
                points.remove(track);
            } else {
                points.put(track, point);
            }
        });
    }

    void scale(double factor) {
        poses.replaceAll(
                (image, pose) -> new Pose(pose.rotation(), pose.translation().times(factor)));
        points.replaceAll((track, point) -> new Point(point.place.times(factor), point.seen));
    }

    double meanResidual() {
        return points.values().stream()
                .flatMapToDouble(point -> point.seen.stream().mapToDouble(seen -> residual(point.place, seen)))
                .average()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** An image's id is its place in the sequence, from one. */
    SparseModel toSparse() {
        Map<Integer, Integer> viewOf = new HashMap<>();
        List<SparseModel.View> views = new ArrayList<>();
        new TreeMap<>(poses).forEach((image, pose) -> {
            viewOf.put(image, views.size());
            Photo photo = photos.get(image);
            views.add(new SparseModel.View(image + 1, photo.name(), 1, pose, photo.features()));
        });
        List<SparseModel.Landmark> landmarks = new ArrayList<>();
        for (Point point : new TreeMap<>(points).values()) {
            List<Observation> track = point.seen.stream()
                    .map(seen -> new Observation(Objects.requireNonNull(viewOf.get(seen.view())), seen.feature()))
                    .sorted(Comparator.comparingInt(Observation::view))
                    .toList();
            landmarks.add(new SparseModel.Landmark(landmarks.size() + 1L, point.place, colour(point), track));
        }
        return new SparseModel(Map.of(1, lens), views, landmarks);
    }

    private int colour(Point point) {
        int colour = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            int sum = point.seen.size() / 2;
            for (Observation seen : point.seen) {
                sum += (photos.get(seen.view()).colours()[seen.feature()] >> shift) & 0xff;
            }
            colour |= (sum / point.seen.size()) << shift;
        }
        return colour;
    }

    private IntStream tracksIn(Collection<Integer> images) {
        BitSet all = new BitSet();
        images.forEach(image -> tracks.in(image).forEach(all::set));
        return all.stream();
    }

    private @Nullable Point bestPoint(int track) {
        List<Observation> posed = tracks.get(track).stream()
                .filter(seen -> poses.containsKey(seen.view()))
                .toList();
        Point old = points.get(track);
        Point best = old == null ? null : supported(old.place, posed);
        int starts = 0;
        for (int gap = posed.size() - 1; gap > 0; gap--) {
            for (int i = 0; i + gap < posed.size(); i++) {
                if (starts++ == MOST_STARTS || (best != null && best.seen.size() == posed.size())) {
                    return best;
                }
                Vector3 place = meet(posed.get(i), posed.get(i + gap));
                Point other = place == null ? null : supported(place, posed);
                if (other != null && (best == null || other.seen.size() > best.seen.size())) {
                    best = other;
                }
            }
        }
        return best;
    }

    private @Nullable Point supported(Vector3 place, List<Observation> posed) {
        List<Observation> agreeing =
                posed.stream().filter(seen -> residual(place, seen) < tolerance).toList();
        List<Vector3> sights = new ArrayList<>();
        for (Observation seen : agreeing) {
            Vector3 sight = place.minus(pose(seen.view()).translation()).normalized();
            for (Vector3 other : sights) {
                if (sight.cross(other).norm() > LEAST_PARALLAX) {
                    return new Point(place, agreeing);
                }
            }
            sights.add(sight);
        }
        return null;
    }

    private @Nullable Vector3 meet(Observation one, Observation other) {
        Ray a = ray(one);
        Ray b = ray(other);
        if (a == null || b == null) {
            return null;
        }
        Vector3 normal = a.direction().cross(b.direction());
        double range = b.origin().minus(a.origin()).cross(b.direction()).dot(normal) / normal.dot(normal);
        return normal.norm() > LEAST_PARALLAX && range > 0
                ? Triangulation.meet(
                        List.of(a, b), a.origin().plus(a.direction().times(range)))
                : null;
    }

    private @Nullable Ray ray(Observation seen) {
        Ray ray = lens.ray(pixel(seen).u(), pixel(seen).v());
        Pose pose = pose(seen.view());
        return ray == null
                ? null
                : new Ray(pose.apply(ray.origin()), pose.rotation().apply(ray.direction()));
    }

    private double residual(Vector3 place, Observation seen) {
        Pose pose = pose(seen.view());
        Pixel pixel = lens.project(pose.rotation().inverse().apply(place.minus(pose.translation())));
        return pixel == null ? Double.POSITIVE_INFINITY : pixel.distanceTo(pixel(seen));
    }
}
