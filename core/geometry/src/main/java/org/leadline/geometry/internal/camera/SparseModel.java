package org.leadline.geometry.internal.camera;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Vector3;

/**
 * Posed images and the points that they share, as structure from motion leaves them.
 *
 * @param lenses by camera number
 */
public record SparseModel(Map<Integer, Lens> lenses, List<View> views, List<Landmark> landmarks) {
    /**
     * One image.
     *
     * @param id its number in a file
     * @param features all that were found in it, whether or not they belong to a landmark
     */
    public record View(int id, String name, int camera, Pose worldFromCamera, List<Pixel> features) {
        public View at(Pose other) {
            return new View(id, name, camera, other, features);
        }
    }

    /**
     * One point.
     *
     * @param colour as 0xRRGGBB
     */
    public record Landmark(long id, Vector3 place, int colour, List<Observation> track) {
        public Landmark at(Vector3 other) {
            return new Landmark(id, other, colour, track);
        }
    }

    /** Indices into {@link #views}, and into that view's features. */
    public record Observation(int view, int feature) {}

    public Lens lens(View view) {
        return Objects.requireNonNull(lenses.get(view.camera));
    }

    public Pose worldFromCamera(int view) {
        return views.get(view).worldFromCamera;
    }

    public SparseModel withLandmarks(List<Landmark> others) {
        return new SparseModel(lenses, views, others);
    }

    /** With the cameras at other poses, by their indices. */
    public SparseModel withCameras(IntFunction<Pose> pose) {
        List<View> moved = IntStream.range(0, views.size())
                .mapToObj(v -> views.get(v).at(pose.apply(v)))
                .toList();
        return new SparseModel(lenses, moved, landmarks);
    }

    public Pixel pixel(Observation observation) {
        return views.get(observation.view).features.get(observation.feature);
    }

    /** The reprojection error in pixels; infinite where the camera cannot see the place. */
    public double residual(Vector3 place, Observation observation) {
        View view = views.get(observation.view);
        Pixel seen = lens(view).project(view.worldFromCamera.inverse().apply(place));
        return seen == null ? Double.POSITIVE_INFINITY : seen.distanceTo(pixel(observation));
    }

    /** The mean reprojection error of a landmark, in pixels, over the views that can see it. */
    public double residual(Landmark landmark) {
        DoubleStream residuals =
                landmark.track.stream().mapToDouble(observation -> residual(landmark.place, observation));
        return residuals.filter(Double::isFinite).average().orElse(0);
    }

    /** The mean of the landmarks' errors, which is the figure that COLMAP gives. */
    public double meanResidual() {
        double[] each = landmarks.parallelStream().mapToDouble(this::residual).toArray();
        return Arrays.stream(each).average().orElse(0);
    }

    /** With every camera and point moved. */
    public SparseModel moved(UnaryOperator<Pose> camera, UnaryOperator<Vector3> point) {
        return withCameras(v -> camera.apply(worldFromCamera(v)))
                .withLandmarks(landmarks.stream()
                        .map(each -> each.at(point.apply(each.place)))
                        .toList());
    }
}
