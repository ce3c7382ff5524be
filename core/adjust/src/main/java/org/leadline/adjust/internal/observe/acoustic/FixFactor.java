package org.leadline.adjust.internal.observe.acoustic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.AcousticFix;
import org.leadline.geometry.internal.Matrix3;
import org.leadline.geometry.internal.Vectors;
import org.leadline.solver.internal.Block;
import org.leadline.solver.internal.Evaluation;
import org.leadline.solver.internal.Factor;

/**
 * A fix's whitened residual. With {@code d} from transducer to transducer at the stamp less the latency, a range
 * predicts {@code |d| / scale}, and a position {@code d}. A USBL predicts
 * {@code Rz(-heading) bodyFromWorld refracted(d) / scale}, and its residual is taken along, across and above the
 * measured line of sight.
 *
 * <p>By Snell's law, {@code cos(mean dip) = (1 + bending) cos(dip at the head)}, where {@code 1 + bending} is the ray's
 * mean speed over the speed at the head. So the head sees the target lower by {@code bending cot(dip)}.
 *
 * <p>Within a round the scale only lengthens the line of sight that the round began with. If it divided the tracks' own
 * corrections too, a formation would gain by shrinking until a correction of nothing could follow each fix's noise.
 */
final class FixFactor implements Factor {
    /** In a head's block. */
    static final int LATENCY = 0;

    private static final int HEADING = 1;
    private static final int BENDING = 2;

    /** The sine of the dip below which a ray stays in the head's own water: one in a layer 0.5 % faster turns back there. */
    private static final double GRAZING = 0.1;

    /** To either side. A track's error changes within a few fixes. */
    private static final int STEADYING_FIXES = 25;

    /** Of a fix. A line of sight that is further from the mean is really changing, which the DVL's scale must share in full. */
    private static final double RIPPLE_SIGMAS = 10;

    final AcousticFix fix;

    private final End from;
    private final End to;
    private final Block sound;
    private final Block head;
    private final List<Block> blocks = new ArrayList<>();
    private final List<Vector3> axes;
    private final double[] sigmas;
    /** The turn of the line of sight for a bending of one. */
    private final Vector3 refraction;
    /** As the round began; one for a position. */
    private final double scale;

    /** The line of sight that a change of the scale acts on, in the world; zero for a position. */
    private Vector3 stretched;
    /** Its part along each residual. */
    private final double[] stretchedRows = new double[3];

    /** {@code sound} holds the scale less one, and {@code head} the latency, heading bias and bending. */
    FixFactor(AcousticFix fix, End from, End to, Block sound, Block head, double[] sigmas) {
        this.fix = fix;
        this.from = from;
        this.to = to;
        this.sound = sound;
        this.head = head;
        this.sigmas = sigmas;
        blocks.addAll(from.blocks());
        blocks.addAll(to.blocks());
        blocks.addAll(List.of(sound, head));
        Vector3 measured = isUsbl() ? fix.value() : Matrix3.IDENTITY.x();
        Matrix3 fromBody = Matrix3.of(Rotation.ofRollPitchYaw(
                        0,
                        -Math.atan2(measured.z(), Math.hypot(measured.x(), measured.y())),
                        Math.atan2(measured.y(), measured.x()))
                .inverse());
        axes = List.of(fromBody.x(), fromBody.y(), fromBody.z());
        refraction = isUsbl() ? refraction(sight()) : Vector3.ZERO;
        boolean isScaled = fix.kind() != AcousticFix.Kind.POSITION;
        scale = isScaled ? 1 + sound.value(0) : 1;
        stretched = isScaled ? sight() : Vector3.ZERO;
        stretch(stretched);
    }

    /**
     * Evens out the lines of sight of one link's factors, in order of time. The ripple in them is the tracks' error, which
     * would pass for a change of range, and over thousands of fixes would outweigh the scale's prior.
     */
    static void steady(List<FixFactor> link) {
        List<Vector3> sums = new ArrayList<>(List.of(Vector3.ZERO));
        link.forEach(factor -> sums.add(sums.get(sums.size() - 1).plus(factor.stretched)));
        for (int i = 0; i < link.size(); i++) {
            int first = Math.max(0, i - STEADYING_FIXES);
            int end = Math.min(link.size(), i + STEADYING_FIXES + 1);
            Vector3 mean = sums.get(end).minus(sums.get(first)).times(1.0 / (end - first));
            if (Vectors.distance(mean, link.get(i).stretched) < RIPPLE_SIGMAS * link.get(i).sigmas[0]) {
                link.get(i).stretch(mean);
            }
        }
    }

    private void stretch(Vector3 sight) {
        stretched = sight;
        Vector3 seen = Rotation.exp(refraction.times(head.value(BENDING))).apply(sight);
        Vector3 inHead = worldFromHead(from.pose(head.value(LATENCY))).inverse().apply(seen);
        Arrays.setAll(
                stretchedRows,
                row -> size() == 1
                        ? sight.dot(sight()) / Math.max(Double.MIN_NORMAL, sight().norm())
                        : axes.get(row).dot(inHead));
    }

    private Rotation worldFromHead(Pose source) {
        return isUsbl()
                ? source.rotation().compose(Rotation.ofRollPitchYaw(0, 0, head.value(HEADING)))
                : Rotation.IDENTITY;
    }

    /** From transducer to transducer, in the world. */
    Vector3 sight() {
        return to.place(head.value(LATENCY)).minus(from.place(head.value(LATENCY)));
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

    private double[] residuals(@Nullable Evaluation out) {
        double latency = head.value(LATENCY);
        Pose source = from.pose(latency);
        Pose target = to.pose(latency);
        Vector3 sight = target.apply(to.transducer).minus(source.apply(from.transducer));
        Rotation bent = Rotation.exp(refraction.times(head.value(BENDING)));
        Vector3 seen = bent.apply(sight);

        Rotation worldFromHead = worldFromHead(source);
        double[] residuals = new double[size()];
        for (int row = 0; row < residuals.length; row++) {
            Vector3 direction = size() == 1 && seen.norm() > 0 ? seen.normalized() : worldFromHead.apply(axes.get(row));
            Vector3 bySeen = direction.times(1 / (scale * sigmas[row]));
            double byStretch = -stretchedRows[row] / (scale * scale * sigmas[row]);
            residuals[row] = bySeen.dot(seen)
                    + byStretch * (1 + sound.value(0) - scale)
                    - axes.get(row).dot(fix.value()) / sigmas[row];
            if (out == null) {
                continue;
            }
            Vector3 bySight = bent.inverse().apply(bySeen);
            Vector3 byAim = isUsbl() ? bySeen.cross(seen) : Vector3.ZERO;
            Vector3 bySourceTurn =
                    bySight.cross(source.rotation().apply(from.transducer)).plus(byAim);
            Vector3 byTargetTurn = target.rotation().apply(to.transducer).cross(bySight);
            double byLatency = from.jacobian(out, 0, row, latency, bySight.times(-1), bySourceTurn)
                    + to.jacobian(out, from.blocks().size(), row, latency, bySight, byTargetTurn);
            int last = blocks.size() - 1;
            out.jacobian(last - 1, row, 0, byStretch);
            out.jacobian(last, row, LATENCY, byLatency);
            out.jacobian(last, row, HEADING, byAim.dot(source.rotation().apply(Matrix3.IDENTITY.z())));
            out.jacobian(last, row, BENDING, -byAim.dot(refraction));
        }
        return residuals;
    }

    private boolean isUsbl() {
        return fix.kind() == AcousticFix.Kind.USBL;
    }

    /** A turn of {@code cot(dip)} downwards, which fades for a grazing ray. */
    private static Vector3 refraction(Vector3 sight) {
        if (sight.norm() == 0) {
            return Vector3.ZERO;
        }
        Vector3 direction = sight.normalized();
        double sine = direction.z();
        return direction
                .cross(Matrix3.IDENTITY.z())
                .times(Math.pow(sine, 3) / (Math.pow(sine, 4) + Math.pow(GRAZING, 4)));
    }
}
