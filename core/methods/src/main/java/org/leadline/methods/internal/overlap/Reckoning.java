package org.leadline.methods.internal.overlap;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.leadline.adjust.internal.parameter.Priors;
import org.leadline.adjust.internal.parameter.Quantity;
import org.leadline.adjust.internal.trajectory.DriftModel;
import org.leadline.adjust.internal.trajectory.Knots;
import org.leadline.adjust.internal.trajectory.ReckoningErrors;
import org.leadline.adjust.internal.trajectory.Trajectory;
import org.leadline.adjust.internal.trajectory.WheelErrors;
import org.leadline.geometry.Track;
import org.leadline.geometry.internal.Wheels;

/**
 * The dead reckoning that a user wants calibrated with the mounts. It may be far worse than usual.
 *
 * @param wheels as they were assumed; null unless the track was driven with them
 */
public record Reckoning(List<Quantity> asked, @Nullable Wheels wheels) {
    public static final Reckoning NOT_ASKED = new Reckoning(List.of(), null);
    public static final Reckoning DVL = new Reckoning(List.of(Quantity.DVL_SCALE, Quantity.DVL_MISALIGNMENT), null);

    /** Of the usual prior: 3 % and 3 degrees, for a log that nobody has calibrated. */
    private static final double WIDER = 10;

    public static Reckoning of(Wheels assumed) {
        return new Reckoning(List.of(Quantity.WHEEL_CIRCUMFERENCE, Quantity.AXLE_LENGTH), assumed);
    }

    /** Its first pose is held, wherever the navigation has no sigma. */
    Trajectory trajectory(Track track, Priors priors) {
        DriftModel drift = DriftModel.usual(track);
        drift.levelTilt();
        Priors wide = priors;
        for (Quantity quantity : wheels == null ? asked : List.<Quantity>of()) {
            wide = wide.orElse(WIDER * quantity.usualSigma(), quantity);
        }
        return new Trajectory(
                drift,
                wheels == null ? new ReckoningErrors("", drift, wide) : new WheelErrors(track, wheels, priors),
                new double[Knots.SIZE]);
    }
}
