package org.leadline.methods.internal.refine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.leadline.adjust.internal.parameter.Prior;
import org.leadline.adjust.internal.rig.MountPart;
import org.leadline.geometry.Mount;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Track;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.MountEstimate;
import org.leadline.geometry.internal.Vectors;
import org.leadline.methods.internal.passes.MountChange;
import org.leadline.solver.internal.Block;
import org.leadline.solver.internal.Covariance;
import org.leadline.solver.internal.Problem;

/** The scanners' mounts, and their changes as unknowns: a shift and a turn in body axes, and a time offset. */
final class Mounts {
    private static final double VELOCITY_SECONDS = 0.01;
    // The guess only keeps a component from running away until it is known to be undetermined.
    private static final double PRIOR_IN_USEFUL_SIGMAS = 4;

    private final List<Mount> guesses;
    private final Set<MountPart> solve;
    private final List<Block> changes = new ArrayList<>();
    private final double[][] sigmas;

    Mounts(List<Mount> guesses, Set<MountPart> solve) {
        this.guesses = guesses;
        this.solve = solve;
        sigmas = new double[guesses.size()][MountChange.SIZE];
        guesses.forEach(
                guess -> changes.add(block(new double[MountChange.SIZE], c -> !solve.contains(MountChange.part(c)))));
    }

    boolean areSolved() {
        return !solve.isEmpty();
    }

    List<Block> blocks() {
        return changes;
    }

    Mount guess(int mount) {
        return guesses.get(mount);
    }

    List<Mount> guesses() {
        return guesses;
    }

    List<Mount> current() {
        return IntStream.range(0, guesses.size())
                .mapToObj(m -> MountChange.apply(guess(m), values(m), 0))
                .toList();
    }

    /** How a point moves in the world with each component. */
    static Vector3[] movements(Track track, double time, Mount mount, Vector3 inSensor) {
        Rotation worldFromBody = track.at(time).rotation();
        Vector3 ray = worldFromBody.apply(mount.bodyFromSensor().rotation().apply(inSensor));
        Vector3[] movements = new Vector3[MountChange.SIZE];
        for (int axis = 0; axis < 3; axis++) {
            movements[axis] = worldFromBody.apply(Vectors.AXES.get(axis));
            movements[MountChange.TURN + axis] = movements[axis].cross(ray);
        }
        double from = track.covers(time - VELOCITY_SECONDS) ? time - VELOCITY_SECONDS : time;
        double to = track.covers(time + VELOCITY_SECONDS) ? time + VELOCITY_SECONDS : time;
        Vector3 inBody = mount.bodyFromSensor().apply(inSensor);
        movements[MountChange.TIME] = to == from
                ? Vector3.ZERO
                : track.at(to).apply(inBody).minus(track.at(from).apply(inBody)).times(1 / (to - from));
        return movements;
    }

    void addPriors(Problem problem) {
        double[] wide = new double[MountChange.SIZE];
        Arrays.setAll(wide, c -> PRIOR_IN_USEFUL_SIGMAS * MountChange.usefulSigma(c));
        changes.forEach(block -> Prior.addTo(problem, block, wide));
    }

    /** Takes the sigmas, and puts what is undetermined back to the guess for good. Returns whether there was any. */
    boolean judge(Covariance covariance) {
        boolean anyNew = false;
        for (int m = 0; m < guesses.size(); m++) {
            Block block = changes.get(m);
            double[] own = sigmas[m];
            double[] values = values(m);
            boolean holds = false;
            for (int c = 0; c < MountChange.SIZE; c++) {
                if (!block.isHeld(c)) {
                    own[c] = Math.sqrt(covariance.variance(block, c));
                    if (own[c] > MountChange.usefulSigma(c)) {
                        own[c] = Double.NaN;
                        values[c] = 0;
                        holds = true;
                    }
                }
            }
            if (holds) {
                changes.set(m, block(values, c -> block.isHeld(c) || Double.isNaN(own[c])));
                anyNew = true;
            }
        }
        return anyNew;
    }

    List<MountEstimate> estimates() {
        return IntStream.range(0, guesses.size())
                .mapToObj(m -> MountChange.estimate(current().get(m), sigmas[m], 0))
                .toList();
    }

    private double[] values(int mount) {
        return IntStream.range(0, MountChange.SIZE)
                .mapToDouble(changes.get(mount)::value)
                .toArray();
    }

    private static Block block(double[] values, IntPredicate held) {
        Block block = Block.of(values);
        IntStream.range(0, values.length).filter(held).forEach(block::hold);
        return block;
    }
}
