package org.leadline.methods.internal.calibrate.pairs;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.leadline.geometry.Pose;
import org.leadline.geometry.PoseSigma;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Vector3;
import org.leadline.solver.internal.Block;

/** Means and six-vectors: three of position, then three of rotation. */
public final class Statistics {

    private Statistics() {}

    public static <T> double rms(List<T> items, Function<T, Vector3> value) {
        return Math.sqrt(items.stream().map(value).mapToDouble(v -> v.dot(v)).sum() / items.size());
    }

    public static <T> Vector3 mean(List<T> items, Function<T, Vector3> value) {
        return items.stream().map(value).reduce(Vector3.ZERO, Vector3::plus).times(1.0 / items.size());
    }

    /** At most {@code count} items, evenly spaced. */
    public static <T> List<T> thinned(List<T> items, int count) {
        int kept = Math.min(count, items.size());
        return IntStream.range(0, kept)
                .mapToObj(i -> items.get((int) ((long) i * items.size() / kept)))
                .toList();
    }

    public static double[] six(Vector3 position, Vector3 rotation) {
        return new double[] {position.x(), position.y(), position.z(), rotation.x(), rotation.y(), rotation.z()};
    }

    public static double[] six(PoseSigma sigma) {
        return six(sigma.position(), sigma.rollPitchYaw());
    }

    /** A vector block of up to six, filled with zeros. */
    public static double[] six(Block block) {
        double[] values = new double[6];
        for (int i = 0; i < block.size(); i++) {
            values[i] = block.value(i);
        }
        return values;
    }

    /** A pose after a multiple of a shift and a turn, both in its parent frame. */
    public static Pose moved(Pose pose, double factor, double[] by) {
        return new Pose(
                Rotation.exp(Vector3.of(by, 3).times(factor)).compose(pose.rotation()),
                pose.translation().plus(Vector3.of(by, 0).times(factor)));
    }

    /** The shift and the turn, in the parent frame, that take {@code from} to {@code to}. */
    public static double[] difference(Pose to, Pose from) {
        return six(
                to.translation().minus(from.translation()),
                to.rotation().compose(from.rotation().inverse()).log());
    }
}
