package org.leadline.methods.internal.assess;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.KdTree;
import org.leadline.geometry.internal.PlaneFit;

/** Finds what a cloud has at surveyed places, in memory that does not grow with the cloud. */
public final class CheckpointSearch {
    private static final int[] PATCH_POINTS = {12, 30, 80, 200};
    private static final double SMOOTH = 0.1;
    // The cosine of the steepest slope on which a height is read.
    private static final double LEAST_LEVEL = 0.5;
    private static final double EDGE_IN_RADII = 0.8;
    // A cloud with so few points to a checkpoint is a list of targets, and no surface.
    private static final int POINTS_PER_TARGET = 3;

    /** How a checkpoint was measured. */
    public enum Way {
        /** As a point, on all three axes. */
        TARGET,
        /** As the height of a gentle surface above or below it. */
        LEVEL,
        /** As its distance from a steep surface. */
        STEEP
    }

    /** The cloud less the checkpoint, in the cloud's axes. */
    public record Residual(Vector3 error, Way way) {}

    private CheckpointSearch() {}

    /** Empty for a checkpoint that the cloud does not cover. */
    public static List<Optional<Residual>> onSurfaces(Cloud cloud, List<Vector3> checkpoints) {
        long[] total = {0};
        List<List<Vector3>> nearest = nearest(cloud, checkpoints, PATCH_POINTS[0], total);
        if (total[0] <= (long) POINTS_PER_TARGET * checkpoints.size()) {
            return IntStream.range(0, checkpoints.size())
                    .mapToObj(i -> nearest.get(i).stream()
                            .findFirst()
                            .map(point -> new Residual(point.minus(checkpoints.get(i)), Way.TARGET)))
                    .toList();
        }
        // The points nearest to a place off the surface are those that noise has thrown towards it, so look again from
        // their middle.
        List<Vector3> feet = IntStream.range(0, checkpoints.size())
                .mapToObj(i -> nearest.get(i).size() < 3
                        ? checkpoints.get(i)
                        : PlaneFit.of(nearest.get(i)).centroid())
                .toList();
        List<List<Vector3>> patches = nearest(cloud, feet, PATCH_POINTS[PATCH_POINTS.length - 1], total);
        return IntStream.range(0, checkpoints.size())
                .mapToObj(i -> onPatch(patches.get(i), checkpoints.get(i)))
                .toList();
    }

    private static Optional<Residual> onPatch(List<Vector3> points, Vector3 checkpoint) {
        for (int count : PATCH_POINTS) {
            if (points.size() < PATCH_POINTS[0]) {
                break;
            }
            List<Vector3> patch = points.subList(0, Math.min(count, points.size()));
            PlaneFit plane = PlaneFit.of(patch);
            double radius = patch.get(patch.size() - 1).minus(plane.centroid()).norm();
            boolean level = Math.abs(plane.normal().z()) > LEAST_LEVEL;
            Vector3 error = level
                    ? new Vector3(
                            0, 0, -plane.distance(checkpoint) / plane.normal().z())
                    : plane.normal().times(-plane.distance(checkpoint));
            boolean isLast = patch.size() == points.size();
            if ((isLast || plane.thickness() < SMOOTH * radius)
                    && checkpoint.plus(error).minus(plane.centroid()).norm() < EDGE_IN_RADII * radius) {
                return Optional.of(new Residual(error, level ? Way.LEVEL : Way.STEEP));
            }
        }
        return Optional.empty();
    }

    /** For each place, so many of the points that are nearest to it, nearest first. */
    private static List<List<Vector3>> nearest(Cloud cloud, List<Vector3> places, int count, long[] total) {
        List<List<Vector3>> found =
                places.stream().<List<Vector3>>map(place -> new ArrayList<>()).toList();
        cloud.forEachBatch(batch -> {
            total[0] += batch.size;
            KdTree tree = new KdTree(batch.x, batch.y, batch.z, batch.size);
            int[] near = new int[count];
            for (int p = 0; p < places.size(); p++) {
                Vector3 place = places.get(p);
                List<Vector3> own = found.get(p);
                double reach = own.size() < count
                        ? Double.MAX_VALUE
                        : own.get(count - 1).minus(place).norm();
                int more = tree.nearest(place.x(), place.y(), place.z(), count, reach, i -> true, near);
                Arrays.stream(near, 0, more).forEach(i -> own.add(new Vector3(batch.x[i], batch.y[i], batch.z[i])));
                if (more > 0) {
                    own.sort(Comparator.comparingDouble(
                            point -> point.minus(place).norm()));
                    own.subList(Math.min(count, own.size()), own.size()).clear();
                }
            }
        });
        return found;
    }
}
