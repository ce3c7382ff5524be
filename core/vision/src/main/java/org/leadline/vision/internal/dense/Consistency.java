package org.leadline.vision.internal.dense;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.leadline.geometry.Vector3;
import org.leadline.vision.internal.ColourImage;

/** Keeps the depths that other views' depth maps bear out. */
public final class Consistency {
    private static final int WITNESSES = 2;
    private static final double MOST_PIXELS = 2;
    private static final double MOST_DEPTH_SHARE = 0.01;
    // A view that finds a surface this share farther away has looked through the point.
    private static final double CLEARLY_BEHIND = 2 * MOST_DEPTH_SHARE;
    private static final double LEAST_NORMAL_COSINE = 0.7;
    private static final double MOST_RAY_COSINE = Math.cos(Neighbourhood.LEAST_ANGLE);

    private Consistency() {}

    /** Each point is the mean of the views that agree on it. The image is undistorted, of any size. */
    public static List<Surfel> confirmed(DepthMap map, List<DepthMap> others, ColourImage image) {
        ColourImage colours = Images.shrunk(image, map.camera);
        List<Surfel> surfels = new ArrayList<>();
        for (int row = 0; row < map.rows; row++) {
            for (int column = 0; column < map.columns; column++) {
                Vector3 plane = map.plane(column, row);
                Surfel surfel = plane == null
                        ? null
                        : confirmed(
                                map.camera, DepthMap.STRIDE * column, DepthMap.STRIDE * row, plane, others, colours);
                if (surfel != null) {
                    surfels.add(surfel);
                }
            }
        }
        return surfels;
    }

    private static @Nullable Surfel confirmed(
            Pinhole camera, int u, int v, Vector3 plane, List<DepthMap> others, ColourImage colours) {
        double depth = 1 / plane.dot(camera.ray(u, v));
        Vector3 place = place(camera, u, v, plane);
        Vector3 normal = normal(camera, plane);
        Vector3 sight = camera.centre().minus(place).normalized();
        Vector3 places = place;
        Vector3 normals = normal;
        int witnesses = 0;
        int seenThrough = 0;
        for (DepthMap other : others) {
            Vector3 there = other.camera.project(place);
            Vector3 theirs = other.camera.sees(there) ? other.planeNear(there.x(), there.y()) : null;
            if (theirs == null) {
                continue;
            }
            Vector3 found = place(other.camera, there.x(), there.y(), theirs);
            Vector3 back = camera.project(found).minus(new Vector3(u, v, depth));
            Vector3 facing = normal(other.camera, theirs);
            if (Math.abs(back.z()) < MOST_DEPTH_SHARE * depth
                    && back.x() * back.x() + back.y() * back.y() < MOST_PIXELS * MOST_PIXELS
                    && facing.dot(normal) > LEAST_NORMAL_COSINE
                    && other.camera.centre().minus(place).normalized().dot(sight) < MOST_RAY_COSINE) {
                places = places.plus(found);
                normals = normals.plus(facing);
                witnesses++;
            } else if (1 / theirs.dot(other.camera.ray(there.x(), there.y())) > (1 + CLEARLY_BEHIND) * there.z()) {
                seenThrough++;
            }
        }
        if (witnesses <= seenThrough || witnesses < Math.min(WITNESSES, others.size())) {
            return null;
        }
        double size = DepthMap.sampleSize(camera, plane, camera.ray(u, v));
        Vector3 mean = places.times(1.0 / (witnesses + 1));
        return new Surfel(mean, normals.normalized(), colours.at(u, v), size, witnesses);
    }

    private static Vector3 place(Pinhole camera, double u, double v, Vector3 plane) {
        Vector3 ray = camera.ray(u, v);
        return camera.worldFromCamera().apply(ray.times(1 / plane.dot(ray)));
    }

    private static Vector3 normal(Pinhole camera, Vector3 plane) {
        return camera.worldFromCamera().rotation().apply(plane.times(-1 / plane.norm()));
    }
}
