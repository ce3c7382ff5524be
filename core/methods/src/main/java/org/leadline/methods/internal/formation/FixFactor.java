package org.leadline.methods.internal.formation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.AcousticFix;
import org.leadline.geometry.internal.Matrix3;
import org.leadline.solver.internal.Block;
import org.leadline.solver.internal.Evaluation;
import org.leadline.solver.internal.Factor;

/**
 * A fix's whitened residual. With {@code d} from transducer to transducer, a range predicts {@code |d| / scale},
 * and a USBL {@code Rz(-bias) bodyFromWorld d / scale}, whose residual is taken along, across and above the
 * measured line of sight.
 */
final class FixFactor implements Factor {
    final AcousticFix fix;
    final End from;
    final End to;

    private final Block stretch;
    private final Block bias;
    private final List<Block> blocks;
    private final List<Vector3> axes;
    private final double[] sigmas;

    /** {@code stretch} is the scale less one. */
    FixFactor(AcousticFix fix, End from, End to, Block stretch, Block bias, double[] sigmas) {
        this.fix = fix;
        this.from = from;
        this.to = to;
        this.stretch = stretch;
        this.bias = bias;
        this.sigmas = sigmas;
        List<Block> all = new ArrayList<>(from.blocks());
        all.addAll(to.blocks());
        if (fix.kind() != AcousticFix.Kind.POSITION) {
            all.add(stretch);
        }
        if (fix.kind() == AcousticFix.Kind.USBL) {
            all.add(bias);
        }
        blocks = all;
        Vector3 sight = fix.kind() == AcousticFix.Kind.USBL ? fix.value() : Matrix3.IDENTITY.x();
        Matrix3 fromBody = Matrix3.of(Rotation.ofRollPitchYaw(
                        0, -Math.atan2(sight.z(), Math.hypot(sight.x(), sight.y())), Math.atan2(sight.y(), sight.x()))
                .inverse());
        axes = List.of(fromBody.x(), fromBody.y(), fromBody.z());
    }

    @Override
    public int size() {
        return fix.kind() == AcousticFix.Kind.RANGE ? 1 : 3;
    }

    @Override
    public List<Block> blocks() {
        return blocks;
    }

    /** In sigmas. */
    double[] residuals() {
        return residuals(null);
    }

    /** In metres. */
    double residual() {
        double[] residuals = residuals();
        return Math.sqrt(IntStream.range(0, size())
                .mapToDouble(row -> Math.pow(residuals[row] * sigmas[row], 2))
                .sum());
    }

    @Override
    public void evaluate(Evaluation out) {
        double[] residuals = residuals(out.wantsJacobians() ? out : null);
        for (int row = 0; row < residuals.length; row++) {
            out.residual(row, residuals[row]);
        }
    }

    private double[] residuals(@Nullable Evaluation jacobians) {
        Pose source = from.pose();
        Pose target = to.pose();
        Vector3 hit = target.apply(to.transducer);
        Vector3 sight = hit.minus(source.apply(from.transducer));
        boolean usbl = fix.kind() == AcousticFix.Kind.USBL;
        double scale = fix.kind() == AcousticFix.Kind.POSITION ? 1 : 1 + stretch.value(0);
        Rotation worldFromHead =
                usbl ? source.rotation().compose(Rotation.ofRollPitchYaw(0, 0, bias.value(0))) : Rotation.IDENTITY;
        double[] residuals = new double[size()];
        for (int row = 0; row < residuals.length; row++) {
            Vector3 direction =
                    size() == 1 && sight.norm() > 0 ? sight.normalized() : worldFromHead.apply(axes.get(row));
            Vector3 pull = direction.times(1 / (scale * sigmas[row]));
            residuals[row] = pull.dot(sight) - axes.get(row).dot(fix.value()) / sigmas[row];
            if (jacobians == null) {
                continue;
            }
            int next = from.blocks().size();
            Vector3 fromLever =
                    usbl ? hit.minus(source.translation()) : source.rotation().apply(from.transducer);
            from.jacobian(jacobians, 0, row, pull.times(-1), pull.cross(fromLever));
            Vector3 toLever = target.rotation().apply(to.transducer);
            to.jacobian(jacobians, next, row, pull, toLever.cross(pull));
            next += to.blocks().size();
            if (fix.kind() != AcousticFix.Kind.POSITION) {
                jacobians.jacobian(next, row, 0, -pull.dot(sight) / scale);
            }
            if (usbl) {
                Vector3 mast = source.rotation().apply(Matrix3.IDENTITY.z());
                jacobians.jacobian(next + 1, row, 0, mast.cross(pull).dot(sight));
            }
        }
        return residuals;
    }
}
