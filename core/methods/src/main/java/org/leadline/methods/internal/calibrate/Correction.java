package org.leadline.methods.internal.calibrate;

import java.util.Arrays;
import java.util.List;
import org.leadline.adjust.internal.observe.board.Matrix6;
import org.leadline.geometry.Pose;
import org.leadline.geometry.internal.Vectors;
import org.leadline.methods.internal.calibrate.pairs.PosePair;

/**
 * What a solved graph says of the navigation between its pairs. Before the first and after the last,
 * drift stands still.
 */
public final class Correction {
    private final double[] times;
    private final double[][] slow;
    private final double[][] quick;
    private final double reach;

    /**
     * @param offset from the camera's clock to the navigation's
     * @param reach the seconds over which a pair's own noise fades; infinite to interpolate it like drift
     */
    Correction(PoseGraph graph, double offset, double reach) {
        this.reach = reach;
        List<PosePair> pairs = graph.pairs();
        times = pairs.stream().mapToDouble(pair -> pair.time() + offset).toArray();
        slow = new double[times.length][];
        quick = new double[times.length][];
        for (int i = 0; i < times.length; i++) {
            double[] error = Vectors.difference(pairs.get(i).delayed(graph.delay()), graph.worldFromBody(i));
            slow[i] = Double.isInfinite(reach) ? error : graph.drift(i);
            quick[i] = Matrix6.plus(error, -1, slow[i]);
        }
    }

    /** The optimised pose, from the navigation's at a time on its own clock. */
    public Pose apply(double time, Pose worldFromBody) {
        int found = Arrays.binarySearch(times, time);
        int after = Math.max(1, Math.min(times.length - 1, found < 0 ? -found - 1 : found));
        double share = Math.max(0, Math.min(1, (time - times[after - 1]) / (times[after] - times[after - 1])));
        double[] error = Matrix6.plus(slow[after - 1], share, Matrix6.plus(slow[after], -1, slow[after - 1]));
        int nearest = share < 0.5 ? after - 1 : after;
        double distance = Math.abs(time - times[nearest]);
        double kept = distance < reach ? 1 - distance / reach : 0;
        return Vectors.moved(worldFromBody, -1, Matrix6.plus(error, kept, quick[nearest]));
    }
}
