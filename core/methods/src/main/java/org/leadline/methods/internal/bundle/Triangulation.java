package org.leadline.methods.internal.bundle;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Matrix3;
import org.leadline.geometry.internal.camera.Ray;
import org.leadline.geometry.internal.camera.SparseModel;

/** Finds points from the rays of posed cameras. */
public final class Triangulation {
    private static final int STEPS = 3;
    // Where the rays are nearly parallel, this keeps a point at the distance that it had.
    private static final double ANCHOR = 1e-7;

    private Triangulation() {}

    /**
     * The landmark where its rays meet best in angle, without the observations whose residuals exceed so many pixels.
     * Null if fewer than two remain. Its present place is the start.
     */
    public static SparseModel.@Nullable Landmark again(
            SparseModel model, SparseModel.Landmark landmark, double mostPixels) {
        List<SparseModel.Observation> track = new ArrayList<>(landmark.track());
        while (track.size() >= 2) {
            List<Ray> rays = track.stream()
                    .map(seen -> ray(model, seen))
                    .filter(Objects::nonNull)
                    .toList();
            Vector3 place = meet(rays, landmark.place());
            double[] residuals = track.stream()
                    .mapToDouble(seen -> model.residual(place, seen))
                    .toArray();
            int worst = IntStream.range(0, residuals.length)
                    .boxed()
                    .max(Comparator.comparingDouble(i -> residuals[i]))
                    .orElseThrow();
            if (residuals[worst] <= mostPixels) {
                return new SparseModel.Landmark(landmark.id(), place, landmark.colour(), track);
            }
            track.remove(worst);
        }
        return null;
    }

    /** The place with the least angular residuals to these rays in the world, from a rough one. */
    public static Vector3 meet(List<Ray> rays, Vector3 start) {
        Vector3 place = start;
        for (int step = 0; step < STEPS && !rays.isEmpty(); step++) {
            Matrix3 sum = Matrix3.IDENTITY.times(0);
            Vector3 pull = Vector3.ZERO;
            for (Ray ray : rays) {
                Vector3 offset = ray.origin().minus(place);
                Matrix3 cross = Matrix3.cross(ray.direction());
                Matrix3 across = Matrix3.IDENTITY
                        .times(ANCHOR)
                        .plus(cross.times(cross).times(-1))
                        .times(1 / offset.dot(offset));
                sum = sum.plus(across);
                pull = pull.plus(across.times(offset))
                        .plus(across.times(ray.direction()).times(-offset.dot(ray.direction())));
            }
            Matrix3 adjugate = sum.cofactors();
            place = place.plus(adjugate.times(pull).times(1 / sum.x().dot(adjugate.x())));
        }
        return place;
    }

    private static @Nullable Ray ray(SparseModel model, SparseModel.Observation seen) {
        SparseModel.View view = model.views().get(seen.view());
        Ray ray = model.lens(view).ray(model.pixel(seen).u(), model.pixel(seen).v());
        Pose pose = view.worldFromCamera();
        return ray == null
                ? null
                : new Ray(pose.apply(ray.origin()), pose.rotation().apply(ray.direction()));
    }
}
