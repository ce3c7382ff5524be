package org.leadline.vision.internal.dense;

import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Vectors;

/**
 * Finds a view's depth map from coarse to fine: each pixel tries its neighbours' planes and random changes to its own.
 */
public final class PatchMatch {
    private static final int COARSEST_SIDE = 160;
    private static final int FIRST_SWEEPS = 8;
    private static final float MOST_COST = 0.4f;
    private static final float GOOD_COST = 0.1f;
    // The cosine of the most grazing view.
    private static final double LEAST_FACING = 0.07;
    private static final int SLOPE_REACH = 2;

    private final DepthMap map;
    private final WindowCost cost;
    private final Neighbourhood range;
    private final SplittableRandom random = new SplittableRandom(1);
    // The change of inverse depth that moves a window by about a pixel.
    private final double pixel;
    private Vector3 ray = Vector3.ZERO;
    private Vector3 best = Vector3.ZERO;
    private float least;

    private PatchMatch(Frame reference, List<Frame> sources, Neighbourhood range) {
        this.range = range;
        map = new DepthMap(reference.camera());
        cost = new WindowCost(reference, sources);
        pixel = 1
                / (map.camera.fx()
                        * sources.stream()
                                .mapToDouble(source ->
                                        Vectors.distance(source.camera().centre(), map.camera.centre()))
                                .average()
                                .orElse(1));
    }

    public static DepthMap depths(Frame reference, List<Frame> sources, Neighbourhood range) {
        return sources.isEmpty() ? new DepthMap(reference.camera()) : search(reference, sources, range, true);
    }

    private static DepthMap search(Frame reference, List<Frame> sources, Neighbourhood range, boolean finest) {
        PatchMatch level = new PatchMatch(reference, sources, range);
        DepthMap map = level.map;
        int sweeps = FIRST_SWEEPS;
        DepthMap coarse = null;
        if (Math.max(map.camera.width(), map.camera.height()) > COARSEST_SIDE) {
            coarse = search(
                    reference.halved(), sources.stream().map(Frame::halved).toList(), range, false);
            map.fillFrom(coarse);
            sweeps = finest ? 1 : 2;
        }
        for (int sweep = 0; sweep < sweeps; sweep++) {
            level.sweep(sweep % 2 == 0 ? 1 : -1, sweeps > 1, sweep == sweeps - 1);
        }
        if (coarse != null) {
            // Blur, a bare patch or a pose that is a pixel out can spoil the match of a small window and not of a large
            // one.
            map.fillFrom(coarse);
        }
        return map;
    }

    private void sweep(int direction, boolean explore, boolean last) {
        for (int i = 0; i < map.rows * map.columns; i++) {
            int at = direction > 0 ? i : map.rows * map.columns - 1 - i;
            int column = at % map.columns;
            int row = at / map.columns;
            best = Vector3.ZERO;
            least = WindowCost.WORST;
            if (cost.centreOn(DepthMap.STRIDE * column, DepthMap.STRIDE * row)) {
                ray = map.ray(column, row);
                improve(column, row, direction, explore);
            }
            map.set(column, row, last && least > MOST_COST ? Vector3.ZERO : best);
        }
    }

    private void improve(int column, int row, int direction, boolean explore) {
        consider(map.plane(column, row));
        if (least > GOOD_COST || explore) {
            consider(map.plane(column - direction, row));
            consider(map.plane(column, row - direction));
        }
        if (least > GOOD_COST && explore) {
            double inverseDepth = random.nextDouble(1 / range.far(), 1 / range.near());
            consider(through(inverseDepth, ray.normalized().plus(jitter(1))));
        }
        if (least >= WindowCost.WORST) {
            return;
        }
        refine(fitted(column, row));
        if (explore) {
            refine(through(
                    best.dot(ray) + pixel * random.nextDouble(-2, 2),
                    best.normalized().plus(jitter(0.5))));
            refine(through(best.dot(ray), best.normalized().plus(jitter(0.2))));
        }
        Vector3 start = best;
        float middle = least;
        double step = 0.4 * pixel / start.dot(ray);
        float nearer = refine(start.times(1 + step));
        float farther = refine(start.times(1 - step));
        double curvature = nearer + farther - 2 * middle;
        if (curvature > 0) {
            refine(start.times(1 + step * Math.max(-4, Math.min(4, (farther - nearer) / (2 * curvature)))));
        }
    }

    /** The best plane so far, tilted to the slope of the depths around it. */
    private @Nullable Vector3 fitted(int column, int row) {
        double across =
                (inverseDepth(column + SLOPE_REACH, row) - inverseDepth(column - SLOPE_REACH, row)) * map.camera.fx();
        double down =
                (inverseDepth(column, row + SLOPE_REACH) - inverseDepth(column, row - SLOPE_REACH)) * map.camera.fy();
        Vector3 slope = new Vector3(across, down, 0).times(0.5 / (SLOPE_REACH * DepthMap.STRIDE));
        return Double.isNaN(across + down) ? null : new Vector3(slope.x(), slope.y(), best.dot(ray) - slope.dot(ray));
    }

    private double inverseDepth(int column, int row) {
        Vector3 plane = map.plane(column, row);
        return plane == null ? Double.NaN : plane.dot(map.ray(column, row));
    }

    private Vector3 through(double inverseDepth, Vector3 normal) {
        return normal.times(inverseDepth / normal.dot(ray));
    }

    private Vector3 jitter(double size) {
        return new Vector3(
                random.nextDouble(-size, size), random.nextDouble(-size, size), random.nextDouble(-size, size));
    }

    private boolean isPlausible(Vector3 plane) {
        double inverseDepth = plane.dot(ray);
        return inverseDepth * range.far() > 1
                && inverseDepth * range.near() < 1
                && inverseDepth * inverseDepth > LEAST_FACING * LEAST_FACING * plane.dot(plane) * ray.dot(ray);
    }

    private void consider(@Nullable Vector3 plane) {
        if (plane != null && isPlausible(plane)) {
            float found = cost.of(plane);
            if (found < least) {
                least = found;
                best = plane;
                cost.keepSources();
            }
        }
    }

    private float refine(@Nullable Vector3 plane) {
        if (plane == null || !isPlausible(plane)) {
            return WindowCost.WORST;
        }
        float found = cost.ofNearby(plane);
        if (found < least) {
            least = found;
            best = plane;
        }
        return found;
    }
}
