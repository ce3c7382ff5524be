package org.leadline.methods.internal.locate;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Vectors;
import org.leadline.geometry.internal.camera.Lens;
import org.leadline.geometry.internal.camera.Pixel;
import org.leadline.geometry.internal.camera.Projection;
import org.leadline.solver.internal.Block;
import org.leadline.solver.internal.Evaluation;
import org.leadline.solver.internal.Factor;

/** residual = lens.project(boardFromCamera^-1 * corner) - pixel, with the port as a second unknown if it is given. */
record CornerFactor(
        Match match,
        Lens lens,
        Block boardFromCamera,
        @Nullable PortBlock port) implements Factor {

    @Override
    public int size() {
        return 2;
    }

    @Override
    public List<Block> blocks() {
        return port == null ? List.of(boardFromCamera) : List.of(boardFromCamera, port.block());
    }

    @Override
    public void evaluate(Evaluation out) {
        Pose pose = boardFromCamera.pose();
        Rotation cameraFromBoard = pose.rotation().inverse();
        Vector3 toCorner = match.onBoard().minus(pose.translation());
        Projection projection =
                (port == null ? lens : lens.withPort(port.port())).linearize(cameraFromBoard.apply(toCorner));
        if (projection == null) {
            out.residual(0, Match.UNSEEN);
            return;
        }
        out.residual(0, projection.pixel().u() - match.seen().u());
        out.residual(1, projection.pixel().v() - match.seen().v());
        if (!out.wantsJacobians()) {
            return;
        }
        for (int i = 0; i < 3; i++) {
            Vector3 axis = Vectors.AXES.get(i);
            put(out, 0, i, projection.byPoint(cameraFromBoard.apply(axis.times(-1))));
            put(out, 0, 3 + i, projection.byPoint(cameraFromBoard.apply(toCorner.cross(axis))));
        }
        if (port != null) {
            for (PortPart part : PortPart.values()) {
                put(out, 1, part.component, port.derivative(projection, part));
            }
        }
    }

    private static void put(Evaluation out, int block, int component, Pixel derivative) {
        out.jacobian(block, 0, component, derivative.u());
        out.jacobian(block, 1, component, derivative.v());
    }
}
