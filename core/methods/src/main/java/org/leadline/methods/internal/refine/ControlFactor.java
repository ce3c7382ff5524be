package org.leadline.methods.internal.refine;

import java.util.List;
import org.leadline.adjust.internal.trajectory.Instant;
import org.leadline.adjust.internal.trajectory.Knots;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Track;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Vectors;
import org.leadline.solver.internal.Block;
import org.leadline.solver.internal.Evaluation;
import org.leadline.solver.internal.Factor;

/** A control point's residual: {@code corrected worldFromBody * its place in the body - known}. */
final class ControlFactor implements Factor {
    private final Instant instant;
    private final Vector3 inBody;
    private final Vector3 known;

    ControlFactor(Knots knots, Track track, ControlPoint point) {
        Pose logged = track.at(point.time());
        instant = new Instant(knots, point.time(), logged);
        inBody = logged.inverse().apply(point.seen());
        known = point.known();
    }

    @Override
    public int size() {
        return 3;
    }

    @Override
    public List<Block> blocks() {
        return instant.blocks();
    }

    @Override
    public void evaluate(Evaluation out) {
        Pose pose = instant.pose();
        out.residual(0, pose.apply(inBody).minus(known));
        for (int row = 0; row < 3 && out.wantsJacobians(); row++) {
            Vector3 lever = pose.rotation().apply(inBody);
            instant.jacobian(out, 0, row, Vectors.AXES.get(row), lever.cross(Vectors.AXES.get(row)));
        }
    }
}
