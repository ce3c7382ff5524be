package org.leadline.methods.internal.calibrate;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.leadline.adjust.internal.observe.board.Sighting;
import org.leadline.adjust.internal.observe.board.View;
import org.leadline.adjust.internal.parameter.Parameter;
import org.leadline.adjust.internal.trajectory.Knots;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Vectors;
import org.leadline.geometry.internal.numeric.Quantiles;
import org.leadline.solver.internal.Block;

/**
 * How well a fit predicts camera poses that it has not seen: RMS residuals in metres and radians. Alternate blocks are
 * predicted from the others, with the drift interpolated across them; a few poses are each predicted from the rest.
 */
public record HeldOut(double position, double rotation) {
    /** Longer than a camera's errors last, and short enough that both halves see the same motion. */
    private static final double BLOCK_SECONDS = 5;

    /** Half of fewer poses would hardly fix a mount. */
    private static final int FEWEST_FOR_BLOCKS = 24;

    /** So that a short run is not simply cut into its start and its end. */
    private static final int FEWEST_BLOCKS = 8;

    /** It leaves the fit's unknowns as they were. */
    static HeldOut of(PoseFit fit) {
        List<View> all = fit.poses.sightings().stream()
                .map(Sighting::view)
                .filter(view -> !view.isWrong())
                .toList();
        int count = all.size();
        double interval = Quantiles.median(IntStream.range(1, count)
                .mapToDouble(i -> all.get(i).time() - all.get(i - 1).time()));
        int folds = count < FEWEST_FOR_BLOCKS ? count : 2;
        int block = count < FEWEST_FOR_BLOCKS
                ? 1
                : (int) Math.max(1, Math.min(count / FEWEST_BLOCKS, Math.round(BLOCK_SECONDS / interval)));
        List<double[]> residuals = new ArrayList<>();
        for (int fold = 0; fold < folds; fold++) {
            Set<View> scored = new HashSet<>();
            for (int i = 0; i < count; i++) {
                if (i / block % folds == fold) {
                    scored.add(all.get(i));
                }
            }
            residuals.addAll(predict(fit, scored));
        }
        return new HeldOut(
                Vectors.rms(residuals, residual -> Vector3.of(residual, 0)),
                Vectors.rms(residuals, residual -> Vector3.of(residual, 3)));
    }

    /** So near the solution, one step solves the problem without these views. */
    private static List<double[]> predict(PoseFit fit, Set<View> scored) {
        List<Parameter> parameters = fit.adjustment.parameters();
        double[] values = parameters.stream().mapToDouble(Parameter::value).toArray();
        Block board = fit.poses.board().pose();
        Pose worldFromBoard = board.pose();
        Knots knots = fit.trajectory.knots();
        if (fit.trajectory.wanders()) {
            fit.trajectory.replace(knots.copy());
        }
        fit.poses.leaveOut(scored);
        fit.adjustment.associate().problem().step();
        List<double[]> residuals = fit.poses.sightings().stream()
                .filter(sighting -> scored.contains(sighting.view()))
                .map(Sighting::residual)
                .toList();
        fit.poses.leaveOut(Set.of());
        if (fit.trajectory.wanders()) {
            fit.trajectory.replace(knots);
        }
        board.add(Vectors.difference(worldFromBoard, board.pose()));
        IntStream.range(0, values.length).forEach(i -> parameters.get(i).set(values[i]));
        return residuals;
    }
}
