package org.leadline.methods.internal.assess;

import java.util.function.IntPredicate;
import org.leadline.geometry.internal.KdTree;
import org.leadline.geometry.internal.PointBatch;
import org.leadline.methods.internal.passes.PassDistance;

/** The distances between the passes in a sample of a cloud. */
public record OverlapAssessment(CloudSample sample, PassDistance gaps) {
    public static OverlapAssessment of(CloudSample sample) {
        PointBatch points = sample.points();
        return new OverlapAssessment(sample, PassDistance.of(points.x, points.y, points.z, points.time, points.size));
    }

    /** The distance of the nearest sampled point of a point's own pass, which for a sampled point is its own. */
    public PointMeasure distance() {
        KdTree tree = sample.tree();
        double[] times = sample.points().time;
        return (batch, i) -> {
            int[] nearest = new int[1];
            IntPredicate samePass = j -> Math.abs(times[j] - batch.time[i]) < gaps.separation();
            int found = tree.nearest(batch.x[i], batch.y[i], batch.z[i], 1, gaps.radius(), samePass, nearest);
            return new double[] {found == 0 ? Double.NaN : gaps.distances()[nearest[0]]};
        };
    }
}
