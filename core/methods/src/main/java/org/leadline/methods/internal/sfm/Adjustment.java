package org.leadline.methods.internal.sfm;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.leadline.adjust.internal.parameter.Prior;
import org.leadline.geometry.internal.camera.SparseModel;
import org.leadline.methods.internal.bundle.ReprojectionFactor;
import org.leadline.solver.internal.Block;
import org.leadline.solver.internal.Factor;
import org.leadline.solver.internal.Loss;
import org.leadline.solver.internal.Noise;
import org.leadline.solver.internal.Problem;

/** One bundle adjustment of some of a model's images and all that they see. The model changes only on {@link #keep}. */
final class Adjustment {
    private static final double TOLERANCE = 1e-4;
    // A motion that does not show the focal length must not be able to take it far.
    private static final double[] LENS_SIGMAS = {0.03, 0.1};

    private final Model model;
    private final Problem problem = new Problem();
    private final Map<Integer, Block> cameras = new LinkedHashMap<>();
    private final Map<Integer, Block> points = new LinkedHashMap<>();
    private final FreeLens lens;

    Adjustment(Model model, Collection<Integer> images, boolean freesLens) {
        this.model = model;
        lens = new FreeLens(model.firstLens, model.lens);
        images.forEach(image -> cameras.put(image, Block.of(model.pose(image))));
        Noise noise = Noise.unit(2);
        Loss loss = new Loss.Cauchy(model.tolerance / 4);
        for (int track : model.pointsIn(images)) {
            Block point = Block.of(model.point(track).place().toArray());
            points.put(track, point);
            for (SparseModel.Observation seen : model.point(track).seen()) {
                Block camera = cameras.computeIfAbsent(seen.view(), this::fixedCamera);
                Factor reprojection = freesLens
                        ? lens.reprojection(camera, point, model.pixel(seen))
                        : new ReprojectionFactor(camera, point, model.lens, model.pixel(seen));
                problem.add(reprojection, noise, loss);
            }
        }
        if (freesLens) {
            new Prior(List.of(lens.block), new double[] {1, 0}, LENS_SIGMAS).addTo(problem);
        }
        if (cameras.size() == images.size()) {
            holdFrameAndScale();
        }
    }

    Problem.Summary solve(int iterations) {
        return problem.solve(iterations, TOLERANCE, TOLERANCE);
    }

    /** The residuals less the unknowns. */
    int redundancy() {
        return 2 * problem.size() - 3 * points.size() - 6 * cameras.size();
    }

    void keep() {
        cameras.forEach((image, camera) -> model.poses.put(image, camera.pose()));
        points.forEach((track, point) -> model.points.put(
                track, new Model.Point(point.vector(0), model.point(track).seen())));
        model.lens = lens.lens();
    }

    private Block fixedCamera(int image) {
        Block camera = Block.of(model.pose(image));
        camera.fix();
        return camera;
    }

    private void holdFrameAndScale() {
        Block first = cameras.values().iterator().next();
        first.fix();
        Block farthest = first;
        int along = 0;
        for (Block camera : cameras.values()) {
            for (int axis = 0; axis < 3; axis++) {
                if (Math.abs(camera.value(axis) - first.value(axis))
                        > Math.abs(farthest.value(along) - first.value(along))) {
                    farthest = camera;
                    along = axis;
                }
            }
        }
        farthest.hold(along);
    }
}
