package org.leadline.methods.internal.planes;

import java.util.List;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.PlaneFit;
import org.leadline.solver.internal.Block;
import org.leadline.solver.internal.Evaluation;
import org.leadline.solver.internal.Factor;

/**
 * A point's distance from its plane, in units of how much of the noise shows across that plane:
 *
 * <pre>r = (n . (world point - centre) - shift) / sqrt((1 - alongBeam) n . n + alongBeam (n . beam)^2)</pre>
 *
 * The divisor is differentiated too. Held constant, it would let range noise turn the mount towards grazing beams.
 */
record PlaneFactor(Sighting sighting, Surface surface, double alongBeam) implements Factor {
    /** The mount's translation, rotation and time offset, then the plane's two tilts and its shift. */
    static final int COLUMNS = Unknowns.COUNT + 3;

    /** A plane as an unknown: {@code n = normal + tilt0 across + tilt1 along}. The blocks are in the columns' order. */
    record Surface(int number, PlaneFit start, Vector3 across, Vector3 along, List<Block> blocks) {
        static Surface of(int number, PlaneFit start, Block bodyFromSensor, Block offset) {
            Vector3 normal = start.normal();
            Vector3 across = normal.cross(Math.abs(normal.x()) < 0.5 ? new Vector3(1, 0, 0) : new Vector3(0, 1, 0))
                    .normalized();
            return new Surface(
                    number, start, across, normal.cross(across), List.of(bodyFromSensor, offset, Block.of(0, 0, 0)));
        }
    }

    @Override
    public int size() {
        return 1;
    }

    @Override
    public List<Block> blocks() {
        return surface.blocks;
    }

    @Override
    public void evaluate(Evaluation out) {
        double[] row = new double[out.wantsJacobians() ? COLUMNS : 0];
        out.residual(0, residual(row));
        int column = 0;
        for (int block = 0; column < row.length; block++) {
            for (int component = 0; component < blocks().get(block).size(); component++) {
                out.jacobian(block, 0, component, row[column++]);
            }
        }
    }

    /** Also fills {@code row} with the derivatives, unless it is empty. */
    double residual(double[] row) {
        return residual(blocks().get(0).pose(), row);
    }

    /** Takes the first block's pose from a caller that has many factors to evaluate. */
    double residual(Pose bodyFromSensor, double[] row) {
        Sighting.Motion motion = sighting.motion();
        double late = blocks().get(1).value(0) - motion.offset();
        Block plane = blocks().get(2);
        Rotation worldFromBody = motion.worldFromBody().rotation();
        Vector3 across = surface.across.times(plane.value(0));

        Vector3 normal = surface.start.normal().plus(across).plus(surface.along.times(plane.value(1)));
        Vector3 ray = bodyFromSensor.rotation().apply(sighting.point());
        Vector3 inBody = ray.plus(bodyFromSensor.translation());
        Vector3 swing = motion.spin().cross(inBody);
        Vector3 fromCentre = motion.worldFromBody()
                .translation()
                .minus(surface.start.centroid())
                .plus(worldFromBody.apply(inBody.plus(swing.times(late))))
                .plus(motion.velocity().times(late));
        Vector3 beam = ray.normalized();
        Vector3 normalInBody = worldFromBody.inverse().apply(normal);
        double incidence = normalInBody.dot(beam);
        double scale = 1 / Math.sqrt((1 - alongBeam) * normal.dot(normal) + alongBeam * incidence * incidence);
        double residual = scale * (normal.dot(fromCentre) - plane.value(2));
        if (row.length == 0) {
            return residual;
        }

        double byDivisor = -residual * scale * scale;
        double byIncidence = byDivisor * alongBeam * incidence;
        Vector3 byShift =
                normalInBody.plus(normalInBody.cross(motion.spin()).times(late)).times(scale);
        Vector3 byTurn = ray.cross(byShift).plus(beam.cross(normalInBody).times(byIncidence));
        Vector3 byNormal = fromCentre
                .times(scale)
                .plus(normal.times(byDivisor * (1 - alongBeam)))
                .plus(worldFromBody.apply(beam).times(byIncidence));
        System.arraycopy(byShift.toArray(), 0, row, 0, 3);
        System.arraycopy(byTurn.toArray(), 0, row, 3, 3);
        row[6] = scale * (normalInBody.dot(swing) + normal.dot(motion.velocity()));
        row[7] = byNormal.dot(surface.across);
        row[8] = byNormal.dot(surface.along);
        row[9] = -scale;
        return residual;
    }
}
