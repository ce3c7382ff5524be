package org.leadline.methods.internal.calibrate;

import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import org.leadline.adjust.internal.observe.board.Matrix6;
import org.leadline.adjust.internal.trajectory.Trajectory;
import org.leadline.geometry.Pose;
import org.leadline.geometry.internal.Vectors;

/** What a fit says of the navigation: its drift and constant errors, and at each camera pose its own noise. */
public final class Correction {
    private final Trajectory trajectory;
    private final NavigableMap<Double, double[]> white;
    private final boolean isInterpolated;

    /** Unless it {@code isInterpolated} like drift, a pose's own noise fades over one of the navigation's samples. */
    Correction(PoseFit fit, boolean isInterpolated) {
        trajectory = fit.trajectory;
        white = fit.poses.whiteCorrections();
        this.isInterpolated = isInterpolated;
    }

    /** The optimised pose, from the navigation's at a time on its own clock. */
    public Pose apply(double time, Pose worldFromBody) {
        Map.Entry<Double, double[]> before = Objects.requireNonNullElse(white.floorEntry(time), white.firstEntry());
        Map.Entry<Double, double[]> after = Objects.requireNonNullElse(white.ceilingEntry(time), white.lastEntry());
        double span = after.getKey() - before.getKey();
        double share = span > 0 ? (time - before.getKey()) / span : 0;
        Pose drifted = trajectory.apply(time, worldFromBody);
        if (isInterpolated) {
            return Vectors.moved(
                    drifted,
                    1,
                    Matrix6.plus(before.getValue(), share, Matrix6.plus(after.getValue(), -1, before.getValue())));
        }
        Map.Entry<Double, double[]> nearest = share < 0.5 ? before : after;
        double kept =
                1 - Math.abs(time - nearest.getKey()) / trajectory.logged().medianInterval();
        return Vectors.moved(drifted, Math.max(0, kept), nearest.getValue());
    }
}
