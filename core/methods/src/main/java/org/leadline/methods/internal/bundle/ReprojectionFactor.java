package org.leadline.methods.internal.bundle;

import java.util.List;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Vectors;
import org.leadline.geometry.internal.camera.Lens;
import org.leadline.geometry.internal.camera.Pixel;
import org.leadline.geometry.internal.camera.Projection;
import org.leadline.solver.internal.Block;
import org.leadline.solver.internal.Evaluation;
import org.leadline.solver.internal.Factor;

/** Where a camera sees a point, less where it was found, in pixels. The camera's block is {@code worldFromCamera}. */
public record ReprojectionFactor(Block camera, Block point, Lens lens, Pixel found) implements Factor {
    // What a point behind the camera costs. It pulls nothing, and no step may put one there cheaply.
    private static final double UNSEEN_PIXELS = 1e3;

    @Override
    public int size() {
        return 2;
    }

    @Override
    public List<Block> blocks() {
        return List.of(camera, point);
    }

    @Override
    public void evaluate(Evaluation out) {
        Pose pose = camera.pose();
        Vector3 offset = point.vector(0).minus(pose.translation());
        Projection seen = lens.linearize(pose.rotation().inverse().apply(offset));
        if (seen == null) {
            out.residual(0, UNSEEN_PIXELS);
            return;
        }
        out.residual(0, seen.pixel().u() - found.u());
        out.residual(1, seen.pixel().v() - found.v());
        if (!out.wantsJacobians()) {
            return;
        }
        Pixel byX = seen.byPoint(Vectors.AXES.get(0));
        Pixel byY = seen.byPoint(Vectors.AXES.get(1));
        Pixel byZ = seen.byPoint(Vectors.AXES.get(2));
        write(out, 0, pose.rotation().apply(new Vector3(byX.u(), byY.u(), byZ.u())), offset);
        write(out, 1, pose.rotation().apply(new Vector3(byX.v(), byY.v(), byZ.v())), offset);
    }

    private static void write(Evaluation out, int row, Vector3 byPoint, Vector3 offset) {
        double[] shift = byPoint.toArray();
        double[] turn = byPoint.cross(offset).toArray();
        for (int axis = 0; axis < 3; axis++) {
            out.jacobian(0, row, axis, -shift[axis]);
            out.jacobian(0, row, 3 + axis, turn[axis]);
            out.jacobian(1, row, axis, shift[axis]);
        }
    }
}
