package org.leadline.methods.internal.calibrate;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Vectors;
import org.leadline.geometry.internal.numeric.Quantiles;
import org.leadline.methods.internal.calibrate.pairs.Alignment;
import org.leadline.methods.internal.calibrate.pairs.PosePair;

/**
 * How well a fit predicts camera poses that it has not seen: RMS residuals in metres and radians. Alternate blocks are
 * predicted from the others, with the drift interpolated across them; a few poses are each predicted from the rest.
 */
public record HeldOut(double position, double rotation) {
    private static final double BLOCK_SECONDS = 5;
    private static final int FEWEST_FOR_BLOCKS = 24;
    private static final int FEWEST_BLOCKS = 8;

    static HeldOut of(PoseGraph solved, Function<List<Weighting.Weighted>, PoseGraph> graphOf) {
        List<Weighting.Weighted> all = solved.weighted();
        int count = all.size();
        double interval = Quantiles.median(IntStream.range(1, count)
                .mapToDouble(
                        i -> all.get(i).pair().time() - all.get(i - 1).pair().time()));
        int folds = count < FEWEST_FOR_BLOCKS ? count : 2;
        int block = count < FEWEST_FOR_BLOCKS
                ? 1
                : (int) Math.max(1, Math.min(count / FEWEST_BLOCKS, Math.round(BLOCK_SECONDS / interval)));
        List<double[]> residuals = new ArrayList<>();
        for (int fold = 0; fold < folds; fold++) {
            List<Weighting.Weighted> fitted = new ArrayList<>();
            List<PosePair> scored = new ArrayList<>();
            for (int i = 0; i < count; i++) {
                if (i / block % folds == fold) {
                    scored.add(all.get(i).pair());
                } else {
                    fitted.add(all.get(i));
                }
            }
            PoseGraph graph = graphOf.apply(fitted);
            graph.solve();
            Correction drift = new Correction(graph, 0, 0);
            Alignment alignment = graph.alignment();
            for (PosePair pair : scored) {
                Pose predicted =
                        drift.apply(pair.time(), pair.delayed(graph.delay())).compose(alignment.bodyFromCamera());
                Pose boardFromCamera = pair.scaled(graph.scale()).boardFromCamera();
                Pose seen = alignment.worldFromBoard().compose(boardFromCamera);
                residuals.add(Vectors.difference(predicted, seen));
            }
        }
        return new HeldOut(
                Vectors.rms(residuals, residual -> Vector3.of(residual, 0)),
                Vectors.rms(residuals, residual -> Vector3.of(residual, 3)));
    }
}
