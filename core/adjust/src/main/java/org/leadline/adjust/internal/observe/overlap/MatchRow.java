package org.leadline.adjust.internal.observe.overlap;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.leadline.adjust.internal.rig.Sensor;
import org.leadline.adjust.internal.trajectory.Knots;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.MountEstimate;
import org.leadline.solver.internal.Block;

/**
 * A match's weighted distance and its derivatives by the blocks that its point and its plane follow. They are taken at
 * the point's foot on the plane. Any change that keeps planes flat, such as shrinking or flattening the whole scene,
 * then has a derivative of zero, and so gains nothing from the smaller distances that it would give.
 */
final class MatchRow {
    /** Two or three knots at each end, a vehicle's constant errors and a sensor. */
    private static final int USUAL_BLOCKS = 8;
    /** Rays that graze a surface at under 15 degrees would be moved far along it. */
    private static final double LEAST_GAIN = 0.08;

    final double residual;
    final double time;
    /** Rising numbers: the placement's blocks, then each vehicle's constant errors, then each sensor. */
    int[] blocks = new int[USUAL_BLOCKS];

    double[][] jacobian = new double[USUAL_BLOCKS][];

    private final Placement placement;
    private int used;

    MatchRow(Placement placement, Match match) {
        this.placement = placement;

        residual = Math.sqrt(match.weight) * match.distance;
        time = placement.cloud.time()[match.point];
        Vector3 pull = match.normal.times(Math.sqrt(match.weight));
        addWithoutNoise(match, pull);
        int firstSensor = placement.blocks.size() + placement.survey.vehicles();
        for (int b = 0; b < used; b++) {
            if (blocks[b] >= firstSensor) {
                double[] own = jacobian[b];
                jacobian[b] = placement
                        .survey
                        .sensors
                        .get(blocks[b] - firstSensor)
                        .jacobian(
                                Vector3.of(own, 0),
                                Vector3.of(own, MountEstimate.TURN),
                                own[MountEstimate.TIME],
                                own[MountEstimate.SCALE]);
            }
        }
    }

    /** The blocks that the numbers stand for. */
    static List<Block> blocksOf(Placement placement) {
        return Stream.of(
                        placement.blocks.stream(),
                        placement.survey.deformations.stream()
                                .map(each -> each.constants().parameters().block()),
                        placement.survey.sensors.stream().map(Sensor::block))
                .flatMap(blocks -> blocks)
                .toList();
    }

    /** How many of the blocks it has. */
    int size() {
        return used;
    }

    /**
     * As in a Gauss-Helmert adjustment, the point and the members first move along their rays until the distance is gone.
     * Range noise also shifts a point along its surface, which at a slant would otherwise pull on the mount's pitch.
     */
    private void addWithoutNoise(Match match, Vector3 pull) {
        double squares = 0;
        for (float share : match.shares) {
            squares += share * share;
        }
        Vector3 beam = placement.beam(match.point);
        Vector3 otherBeam = placement.beam(match.members[0]);
        double incidence = match.fitted.dot(beam);
        double otherIncidence = match.fitted.dot(otherBeam);
        double gain = incidence * incidence + squares * otherIncidence * otherIncidence;
        double rangeError = match.rangeShare * match.distance / Math.max(LEAST_GAIN, gain);
        Vector3 ofMembers = otherBeam.times(rangeError * otherIncidence);
        Vector3 slide = beam.times(-rangeError * incidence).minus(ofMembers.times(squares));
        Vector3 alongSurface = slide.minus(match.fitted.times(match.fitted.dot(slide)));
        Vector3 shareByPlace = match.along
                .times(match.along.dot(alongSurface))
                .plus(match.across.times(match.across.dot(alongSurface)))
                .times(1.0 / match.members.length);
        Vector3 foot = match.centroid.minus(placement.cloud.at(match.point));
        for (int j = 0; j < match.members.length; j++) {
            int member = match.members[j];
            Vector3 offset = placement.cloud.at(member).minus(match.centroid);
            Vector3 moved = ofMembers.times(match.shares[j]);
            double share = match.shares[j] + shareByPlace.dot(offset);
            add(member, placement.lever(member).plus(moved), pull.times(-share));
            foot = foot.plus(offset.plus(moved).times(share));
        }
        add(match.point, placement.lever(match.point).plus(foot), pull);
    }

    private void add(int point, Vector3 lever, Vector3 pull) {
        Placement.Line line = placement.lines[point];
        Survey survey = placement.survey;
        Vector3 torque = lever.cross(pull);
        Vector3 byWander = survey.deformations.get(line.vehicle()).constants().byWander(pull);
        LineMatches.add(jacobianOf(line.block(), Knots.SIZE), 0, byWander, torque, 1 - line.fraction());
        if (line.fraction() > 0) {
            LineMatches.add(jacobianOf(line.block() + 1, Knots.SIZE), 0, byWander, torque, line.fraction());
        }
        double[] byConstants = jacobianOf(placement.blocks.size() + line.vehicle(), line.byConstants().length);
        for (int c = 0; c < byConstants.length; c++) {
            byConstants[c] +=
                    pull.dot(Vector3.of(line.byConstants()[c], 0)) + torque.dot(Vector3.of(line.byConstants()[c], 3));
        }
        double[] bySensor = jacobianOf(placement.blocks.size() + survey.vehicles() + line.sensor(), MountEstimate.SIZE);
        Vector3 ray = lever.minus(line.arm());
        LineMatches.add(
                bySensor,
                0,
                line.bodyFromWorld().apply(pull),
                line.bodyFromWorld().apply(ray.cross(pull)),
                1);
        bySensor[MountEstimate.TIME] += line.rates().derivative(pull, torque);
        bySensor[MountEstimate.SCALE] += pull.dot(ray) + pull.z() * line.heave();
    }

    private double[] jacobianOf(int block, int size) {
        int at = Arrays.binarySearch(blocks, 0, used, block);
        if (at < 0) {
            at = -at - 1;
            if (used == blocks.length) {
                blocks = Arrays.copyOf(blocks, 2 * used);
                jacobian = Arrays.copyOf(jacobian, 2 * used);
            }
            System.arraycopy(blocks, at, blocks, at + 1, used - at);
            System.arraycopy(jacobian, at, jacobian, at + 1, used - at);
            blocks[at] = block;
            jacobian[at] = new double[size];
            used++;
        }
        return jacobian[at];
    }
}
