package org.leadline.adjust.internal.trajectory;

import java.util.List;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Matrix3;
import org.leadline.geometry.internal.Vectors;
import org.leadline.solver.internal.Block;
import org.leadline.solver.internal.Evaluation;

/** A body at one time, whose pose depends on the two knots about it and on the constant errors. */
public final class Instant {
    private final Block before;
    private final Block after;
    private final ConstantErrors constants;
    private final double fraction;
    private final double time;
    private final Pose logged;

    Instant(Knots knots, ConstantErrors constants, double time, Pose logged) {
        this.constants = constants;
        this.time = time;
        int interval = knots.interval(time);
        before = knots.blocks().get(interval);
        after = knots.blocks().get(interval + 1);
        fraction = knots.fraction(interval, time);
        this.logged = logged;
    }

    public List<Block> blocks() {
        return List.of(before, after, constants.parameters().block());
    }

    /** The same correction on another logged pose, such as a slightly later one. */
    public Pose correct(Pose other) {
        return Vectors.moved(other, 1, constants.correction(time, logged, Knots.between(before, after, fraction)));
    }

    /** The corrected {@code worldFromBody}. */
    public Pose pose() {
        return correct(logged);
    }

    /** The body's shift along the world's axes and its turn about them, by each component of its {@link #blocks} in order. */
    public double[][] derivatives() {
        double[] wander = Knots.between(before, after, fraction);
        Matrix3 turnByChange = Matrix3.expDerivative(Vector3.of(constants.correction(time, logged, wander), 3));
        List<Vector3> axes = Vectors.AXES;
        Matrix3 shiftByWander = new Matrix3(
                constants.byWander(axes.get(0)), constants.byWander(axes.get(1)), constants.byWander(axes.get(2)));
        double[][] byConstants = constants.jacobian(time, logged, wander);
        double[][] derivatives = new double[2 * Knots.SIZE + byConstants.length][];
        for (int c = 0; c < 2 * Knots.SIZE; c++) {
            Vector3 change = axes.get(c % 3).times(c < Knots.SIZE ? 1 - fraction : fraction);
            derivatives[c] = c % Knots.SIZE < 3
                    ? Vectors.six(shiftByWander.times(change), Vector3.ZERO)
                    : Vectors.six(Vector3.ZERO, turnByChange.times(change));
        }
        for (int c = 0; c < byConstants.length; c++) {
            derivatives[2 * Knots.SIZE + c] =
                    Vectors.six(Vector3.of(byConstants[c], 0), turnByChange.times(Vector3.of(byConstants[c], 3)));
        }
        return derivatives;
    }

    /**
     * Writes one residual's derivatives by its {@link #blocks}, which are the factor's from {@code block} on.
     *
     * @param byShift its derivative by a shift of the body along the world's axes
     * @param byTurn and by a turn about them
     */
    public void jacobian(Evaluation out, int block, int row, Vector3 byShift, Vector3 byTurn) {
        jacobian(out, block, row, List.of(byShift), List.of(byTurn));
    }

    /** The same for several residuals, from {@code firstRow} on. */
    public void jacobian(Evaluation out, int block, int firstRow, List<Vector3> byShifts, List<Vector3> byTurns) {
        double[] wander = Knots.between(before, after, fraction);
        Matrix3 turnByChange = Matrix3.expDerivative(Vector3.of(constants.correction(time, logged, wander), 3));
        double[][] byConstants = constants.jacobian(time, logged, wander);
        for (int i = 0; i < byShifts.size(); i++) {
            int row = firstRow + i;
            Vector3 byShift = byShifts.get(i);
            Vector3 byRotation = turnByChange.transposeTimes(byTurns.get(i));
            for (int c = 0; c < byConstants.length; c++) {
                out.jacobian(
                        block + 2,
                        row,
                        c,
                        byShift.dot(Vector3.of(byConstants[c], 0)) + byRotation.dot(Vector3.of(byConstants[c], 3)));
            }
            double[] jacobian = Vectors.six(constants.byWander(byShift), byRotation);
            for (int c = 0; c < Knots.SIZE; c++) {
                out.jacobian(block, row, c, (1 - fraction) * jacobian[c]);
                out.jacobian(block + 1, row, c, fraction * jacobian[c]);
            }
        }
    }
}
