package org.leadline.methods.internal.calibrate;

import java.util.List;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Matrix3;
import org.leadline.geometry.internal.Vectors;
import org.leadline.solver.internal.Block;
import org.leadline.solver.internal.Evaluation;
import org.leadline.solver.internal.Factor;

/**
 * The camera was where it saw itself against the board. With {@code (R, p) = inverse(worldFromBoard) * worldFromBody *
 * bodyFromCamera}, in the board's axes: {@code r = [p / scale - p_seen, log(R R_seen')]}.
 */
record CameraFactor(Pose boardFromCamera, List<Block> blocks) implements Factor {
    private static final int BODY = 0;
    private static final int MOUNT = 1;
    private static final int BOARD = 2;
    private static final int LOG_SCALE = 3;

    @Override
    public int size() {
        return 6;
    }

    @Override
    public void evaluate(Evaluation out) {
        Pose worldFromBody = blocks.get(BODY).pose();
        Pose worldFromBoard = blocks.get(BOARD).pose();
        Pose worldFromCamera = worldFromBody.compose(blocks.get(MOUNT).pose());
        Pose predicted = worldFromBoard.inverse().compose(worldFromCamera);
        Vector3 turn = Vectors.turn(predicted.rotation(), boardFromCamera.rotation());
        double shrink = Math.exp(-blocks.get(LOG_SCALE).value(0));
        out.residual(0, predicted.translation().times(shrink).minus(boardFromCamera.translation()));
        out.residual(3, turn);
        if (out.wantsJacobians()) {
            Matrix3 boardFromWorld = Matrix3.of(worldFromBoard.rotation().inverse());
            Matrix3 byShift = boardFromWorld.times(shrink);
            Matrix3 byTurn = Matrix3.logDerivative(turn).times(boardFromWorld);
            Matrix3 attitude = Matrix3.of(worldFromBody.rotation());
            out.jacobian(BODY, 0, 0, byShift);
            out.jacobian(BODY, 0, 3, byShift.times(Matrix3.cross(Vectors.shift(worldFromBody, worldFromCamera))));
            out.jacobian(BODY, 3, 3, byTurn);
            out.jacobian(MOUNT, 0, 0, byShift.times(attitude));
            out.jacobian(MOUNT, 3, 3, byTurn.times(attitude));
            out.jacobian(BOARD, 0, 0, byShift.times(-1));
            out.jacobian(BOARD, 0, 3, byShift.times(Matrix3.cross(Vectors.shift(worldFromCamera, worldFromBoard))));
            out.jacobian(BOARD, 3, 3, byTurn.times(-1));
            out.jacobian(LOG_SCALE, 0, 0, predicted.translation().times(-shrink));
        }
    }
}
