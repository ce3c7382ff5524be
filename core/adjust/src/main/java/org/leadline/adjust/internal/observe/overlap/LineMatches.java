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
    // A fixed number, so that sums do not depend on the number of threads.
    private static final int PARTS = 4;

    private final Placement placement;
    private final List<Match> matches;
    private final double[] moved;
    private final double[][] forces;

    LineMatches(Placement placement, List<Match> matches) {
        this.placement = placement;
        this.matches = matches;
        moved = new double[3 * placement.points.length];
        forces = new double[PARTS][SIZE * (placement.blocks.size() + 1)];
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
        IntStream.range(0, PARTS).parallel().forEach(part -> {
            Arrays.fill(forces[part], 0);
            for (int m = part * matches.size() / PARTS; m < (part + 1) * matches.size() / PARTS; m++) {
                Match match = matches.get(m);
                double force = match.weight * distance.applyAsDouble(match);
                push(forces[part], match.point, match.normal, force);
                for (int j = 0; j < match.members.length; j++) {
                    push(forces[part], match.members[j], match.normal, -force * match.shares[j]);
                }
            }
        });
        double[] sum = new double[SIZE * placement.blocks.size()];
        for (double[] part : forces) {
            Arrays.setAll(sum, i -> sum[i] + part[i]);
        }
        return sum;
    }

    private void push(double[] sum, int i, Vector3 normal, double force) {
        Vector3 torque = placement.lever(i).cross(normal);
        Placement.Line line = placement.lines[i];
        double next = force * line.fraction();
        add(sum, SIZE * line.block(), normal, torque, force - next);
        add(sum, SIZE * (line.block() + 1), normal, torque, next);
    }

    static void add(double[] sum, int at, Vector3 normal, Vector3 torque, double force) {
        sum[at] += force * normal.x();
        sum[at + 1] += force * normal.y();
        sum[at + 2] += force * normal.z();
        sum[at + 3] += force * torque.x();
        sum[at + 4] += force * torque.y();
        sum[at + 5] += force * torque.z();
    }
}
