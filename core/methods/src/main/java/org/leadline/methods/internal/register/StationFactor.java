package org.leadline.methods.internal.register;

import java.util.List;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Matrix3;
import org.leadline.solver.internal.Block;
import org.leadline.solver.internal.Evaluation;
import org.leadline.solver.internal.Factor;

/** A camera's whitened residual against its navigation, in position or in attitude. */
record StationFactor(Block camera, Station station, boolean ofAttitude, Vector3 sigma) implements Factor {
    @Override
    public int size() {
        return 3;
    }

    @Override
    public List<Block> blocks() {
        return List.of(camera);
    }

    /** In sigmas. */
    Vector3 residual() {
        return weights()
                .times(ofAttitude ? station.attitudeResidual(camera.pose()) : station.positionResidual(camera.pose()));
    }

    @Override
    public void evaluate(Evaluation out) {
        out.residual(0, residual());
        if (out.wantsJacobians() && ofAttitude) {
            out.jacobian(0, 0, 3, weights().times(Matrix3.logDerivative(station.attitudeResidual(camera.pose()))));
        } else if (out.wantsJacobians()) {
            out.jacobian(0, 0, 0, weights());
            Matrix3 byTurn =
                    Matrix3.cross(camera.rotation().apply(station.lever())).times(-1);
            out.jacobian(0, 0, 3, weights().times(byTurn));
        }
    }

    private Matrix3 weights() {
        return new Matrix3(
                new Vector3(1 / sigma.x(), 0, 0), new Vector3(0, 1 / sigma.y(), 0), new Vector3(0, 0, 1 / sigma.z()));
    }
}
