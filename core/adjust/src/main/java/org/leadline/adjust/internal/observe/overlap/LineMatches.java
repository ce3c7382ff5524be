package org.leadline.adjust.internal.observe.overlap;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.leadline.adjust.internal.trajectory.Knots;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Vectors;
import org.leadline.solver.internal.Block;
import org.leadline.solver.internal.Entanglement;

/**
 * The matches at knots as close as scan lines, where each line is tied to hundreds of others. Their preconditioner is
 * what they would say of each line if all the others stood still.
 */
final class LineMatches implements Entanglement {
    private static final int SIZE = Knots.SIZE;

    private final Placement placement;
    private final List<Match> matches;
    /** Three for each point: how far it moves, and then the force on it. */
    private final double[] moved;

    LineMatches(Placement placement, List<Match> matches) {
        this.placement = placement;
        this.matches = matches;
        moved = new double[3 * placement.points.length];
    }

    @Override
    public List<Block> blocks() {
        return placement.blocks;
    }

    @Override
    public double[] gradient() {
        return pull(match -> match.distance);
    }

    @Override
    public double[] times(double[] step) {
        double[] padded = Arrays.copyOf(step, step.length + SIZE);
        IntStream.range(0, placement.points.length)
                .parallel()
                .filter(placement.cloud::isPlaced)
                .forEach(i -> move(i, padded));
        return pull(match -> {
            double change = along(match.normal, match.point);
            for (int j = 0; j < match.members.length; j++) {
                change -= match.shares[j] * along(match.normal, match.members[j]);
            }
            return change;
        });
    }

    @Override
    public void precondition(Sink sink) {
        List<Block> blocks = placement.blocks;
        double[][] own = new double[blocks.size() + 1][SIZE * SIZE];
        double[][] withNext = new double[blocks.size()][SIZE * SIZE];
        BitSet used = new BitSet();
        for (Match match : matches) {
            for (int i : new int[] {match.point, match.members[0]}) {
                double[] jacobian = Vectors.six(match.normal, placement.lever(i).cross(match.normal));
                int block = placement.lines[i].block();
                double next = placement.lines[i].fraction();
                used.set(block);
                for (int e = 0; e < SIZE * SIZE; e++) {
                    double information = match.weight * jacobian[e / SIZE] * jacobian[e % SIZE];
                    own[block][e] += (1 - next) * (1 - next) * information;
                    own[block + 1][e] += next * next * information;
                    withNext[block][e] += next * (1 - next) * information;
                }
            }
        }
        IntStream.range(0, blocks.size()).forEach(b -> sink.add(blocks.get(b), blocks.get(b), own[b]));
        used.stream().forEach(b -> sink.add(blocks.get(b), blocks.get(b + 1), withNext[b]));
    }

    private void move(int i, double[] step) {
        int at = SIZE * placement.lines[i].block();
        double next = placement.lines[i].fraction();
        Vector3 shift = Vector3.of(step, at)
                .times(1 - next)
                .plus(Vector3.of(step, at + SIZE).times(next));
        Vector3 turn = Vector3.of(step, at + 3)
                .times(1 - next)
                .plus(Vector3.of(step, at + SIZE + 3).times(next));
        Vector3 movement = shift.plus(turn.cross(placement.lever(i)));
        moved[3 * i] = movement.x();
        moved[3 * i + 1] = movement.y();
        moved[3 * i + 2] = movement.z();
    }

    private double along(Vector3 normal, int i) {
        return normal.x() * moved[3 * i] + normal.y() * moved[3 * i + 1] + normal.z() * moved[3 * i + 2];
    }

    /** {@code J'W} times these distances. */
    private double[] pull(ToDoubleFunction<Match> distance) {
        double[] pulls = matches.parallelStream()
                .mapToDouble(match -> match.weight * distance.applyAsDouble(match))
                .toArray();
        double[] forces = moved;
        Arrays.fill(forces, 0);
        for (int m = 0; m < pulls.length; m++) {
            Match match = matches.get(m);
            push(forces, match.point, match.normal, pulls[m]);
            for (int j = 0; j < match.members.length; j++) {
                push(forces, match.members[j], match.normal, -pulls[m] * match.shares[j]);
            }
        }
        double[] sum = new double[SIZE * (placement.blocks.size() + 1)];
        for (int i = 0; i < placement.points.length; i++) {
            if (placement.cloud.isPlaced(i)) {
                Vector3 force = Vector3.of(forces, 3 * i);
                Vector3 torque = placement.lever(i).cross(force);
                Placement.Line line = placement.lines[i];
                add(sum, SIZE * line.block(), force, torque, 1 - line.fraction());
                add(sum, SIZE * (line.block() + 1), force, torque, line.fraction());
            }
        }
        return Arrays.copyOf(sum, sum.length - SIZE);
    }

    private static void push(double[] forces, int i, Vector3 normal, double pull) {
        forces[3 * i] += pull * normal.x();
        forces[3 * i + 1] += pull * normal.y();
        forces[3 * i + 2] += pull * normal.z();
    }

    static void add(double[] sum, int at, Vector3 force, Vector3 torque, double share) {
        sum[at] += share * force.x();
        sum[at + 1] += share * force.y();
        sum[at + 2] += share * force.z();
        sum[at + 3] += share * torque.x();
        sum[at + 4] += share * torque.y();
        sum[at + 5] += share * torque.z();
    }
}
