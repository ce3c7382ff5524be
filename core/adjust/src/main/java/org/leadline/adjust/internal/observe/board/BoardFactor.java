package org.leadline.adjust.internal.observe.board;

import java.util.ArrayList;
import java.util.List;
import org.leadline.adjust.internal.rig.Sensor;
import org.leadline.adjust.internal.trajectory.Instant;
import org.leadline.adjust.internal.trajectory.Rates;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Matrix3;
import org.leadline.geometry.internal.MountEstimate;
import org.leadline.geometry.internal.Vectors;
import org.leadline.solver.internal.Block;
import org.leadline.solver.internal.Evaluation;
import org.leadline.solver.internal.Factor;

/**
 * The camera was where it saw itself against the board. Along and about the world's axes,
 * {@code r = worldFromBody(t + offset) * bodyFromCamera - worldFromBoard * ((1 + scale) boardFromCamera)}.
 *
 * <p>Both poses are noisy, and Jacobians taken at noisy poses would shrink the lever arm and the scale. So, as in a
 * Gauss-Helmert adjustment, it can be linearised at a fitted pose, on which both agree, and adds the measured residual.
 */
final class BoardFactor implements Factor {
    private static final int SENSOR = 3;
    private static final int BOARD = 4;
    private static final int SCALE = 5;

    private final Instant instant;
    private final Sensor sensor;
    private final Board board;
    private final List<Block> blocks;
    private final double pairedOffset;
    private final double[] measured;
    private Pose fitted;
    private Pose seen;
    private Rates rates;

    /**
     * @param fitted the logged pose less its own noise, at the sensor's present time offset
     * @param measured the residual at the blocks' present values
     */
    BoardFactor(Instant instant, Sensor sensor, Board board, Pose fitted, Rates rates, double[] measured) {
        this.instant = instant;
        this.sensor = sensor;
        this.board = board;
        this.fitted = fitted;
        this.rates = rates;
        this.measured = measured;
        List<Block> all = new ArrayList<>(instant.blocks());
        all.addAll(List.of(sensor.block(), board.pose(), board.scale().block()));
        blocks = all;
        pairedOffset = sensor.block().value(MountEstimate.TIME);
        seen = board.seenFrom(instant.correct(fitted).compose(sensor.mount().bodyFromSensor()));
    }

    /** Linearises it at another pose and other rates, by these changes. */
    void shake(double[] ofPose, double[] ofRates) {
        fitted = Vectors.moved(fitted, 1, ofPose);
        rates = new Rates(
                rates.velocity().plus(Vector3.of(ofRates, 0)), rates.spin().plus(Vector3.of(ofRates, 3)));
        seen = board.seenFrom(instant.correct(fitted).compose(sensor.mount().bodyFromSensor()));
    }

    /** At the blocks' present values. */
    double[] residual() {
        Pose camera = instant.correct(delayed()).compose(sensor.mount().bodyFromSensor());
        return Matrix6.plus(measured, 1, Vectors.difference(camera, board.inWorld(seen)));
    }

    @Override
    public int size() {
        return 6;
    }

    @Override
    public List<Block> blocks() {
        return blocks;
    }

    @Override
    public void evaluate(Evaluation out) {
        Pose delayed = delayed();
        Pose body = instant.correct(delayed);
        Pose byNavigation = body.compose(sensor.mount().bodyFromSensor());
        Pose byBoard = board.inWorld(seen);
        double[] change = Vectors.difference(byNavigation, byBoard);
        for (int row = 0; row < 6; row++) {
            out.residual(row, measured[row] + change[row]);
        }
        if (!out.wantsJacobians()) {
            return;
        }
        Vector3 turn = Vector3.of(change, 3);
        Matrix3 byArm = Matrix3.cross(Vectors.shift(body, byNavigation));
        Matrix3 byTurn = Matrix3.logDerivative(turn);
        Matrix3 same = Matrix3.IDENTITY;
        List<Vector3> byShifts = List.of(same.x(), same.y(), same.z(), Vector3.ZERO, Vector3.ZERO, Vector3.ZERO);
        List<Vector3> byTurns = List.of(byArm.x(), byArm.y(), byArm.z(), byTurn.x(), byTurn.y(), byTurn.z());
        instant.jacobian(out, 0, 0, byShifts, byTurns);

        Matrix3 attitude = Matrix3.of(body.rotation());
        Rates corrected = new Rates(
                rates.velocity(),
                body.rotation().compose(delayed.rotation().inverse()).apply(rates.spin()));
        for (int row = 0; row < 6; row++) {
            double[] bySensor = sensor.jacobian(
                    attitude.transposeTimes(byShifts.get(row)),
                    row < 3 ? Vector3.ZERO : attitude.transposeTimes(byTurns.get(row)),
                    corrected.derivative(byShifts.get(row), byTurns.get(row)),
                    0);
            for (int c = 0; c < bySensor.length; c++) {
                out.jacobian(SENSOR, row, c, bySensor[c]);
            }
        }

        Vector3 fromBoard = byBoard.translation().minus(board.pose().vector(0));
        out.jacobian(BOARD, 0, 0, same.times(-1));
        out.jacobian(BOARD, 0, 3, Matrix3.cross(fromBoard));
        out.jacobian(BOARD, 3, 3, Matrix3.logDerivative(turn.times(-1)).times(-1));
        out.jacobian(SCALE, 0, 0, fromBoard.times(-1 / board.stretch()));
    }

    private Pose delayed() {
        double delay = sensor.block().value(MountEstimate.TIME) - pairedOffset;
        return Vectors.moved(fitted, rates.velocity().times(delay), rates.spin().times(delay));
    }
}
