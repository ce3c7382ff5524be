package org.leadline.methods.internal.drift;

import java.util.List;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Matrix3;
import org.leadline.geometry.internal.Vectors;
import org.leadline.solver.internal.Block;
import org.leadline.solver.internal.Evaluation;

/** A body at one time, whose pose depends on the two knots about it. */
public final class Instant {
    private final Block before;
    private final Block after;
    private final double fraction;
    private final Pose logged;

    public Instant(Knots knots, double time, Pose logged) {
        int interval = knots.interval(time);
        before = knots.blocks().get(interval);
        after = knots.blocks().get(interval + 1);
        fraction = knots.fraction(interval, time);
        this.logged = logged;
    }

    public List<Block> blocks() {
        return List.of(before, after);
    }

    /** The corrected {@code worldFromBody}. */
    public Pose pose() {
        return Vectors.moved(logged, 1, Knots.between(before, after, fraction));
    }

    /**
     * Writes one residual's derivatives by the two knots, which are the factor's blocks from {@code block} on.
     *
     * @param byShift its derivative by a shift of the body along the world's axes
     * @param byTurn and by a turn about them
     */
    public void jacobian(Evaluation out, int block, int row, Vector3 byShift, Vector3 byTurn) {
        Vector3 rotation = Vector3.of(Knots.between(before, after, fraction), 3);
        double[] jacobian =
                Vectors.six(byShift, Matrix3.expDerivative(rotation.times(-1)).times(byTurn));
        for (int c = 0; c < Knots.SIZE; c++) {
            out.jacobian(block, row, c, (1 - fraction) * jacobian[c]);
            out.jacobian(block + 1, row, c, fraction * jacobian[c]);
        }
    }
}
