package org.leadline.methods.internal.calibrate;

import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.leadline.adjust.internal.parameter.Priors;
import org.leadline.adjust.internal.parameter.Quantity;
import org.leadline.adjust.internal.rig.MountPart;
import org.leadline.adjust.internal.trajectory.ReckoningErrors;
import org.leadline.geometry.Mount;

/** What is known and wanted in a calibration from poses. The defaults need no knowledge. */
public final class PoseOptions {
    /** Supplies what is not solved for or is undetermined, and the centre of the priors. */
    public Mount guess = Mount.IDENTITY;

    public Set<MountPart> solve = EnumSet.allOf(MountPart.class);
    public NavigationModel model = NavigationModel.DRIFT;

    /** How well the guess is known, in metres, radians and seconds, in the order of a mount's sigmas. */
    public final double[] priorSigmas =
            DoubleStream.generate(() -> Double.POSITIVE_INFINITY).limit(7).toArray();

    /** Of the systematic errors. A frame that is not level needs {@link ReckoningErrors#none}. */
    public Priors priors = Priors.USUAL;

    /** Whether the navigation's third axis is the vertical, so that gravity keeps its tilt and a gauge its depth. */
    public boolean isLevel = true;

    /** Whether the camera's positions are in an unknown unit. */
    public boolean unknownScale;

    /** Whether the tracks' times only number the pairs. */
    public boolean untimed;

    /** By camera pose, a 6x6 covariance by rows: shifts along the board's axes, then turns about them. */
    public Map<Integer, double[]> cameraCovariances = Map.of();

    /** What has been done to the camera's poses, in order, so that advice can start from how they were written. */
    public List<CameraFix> cameraFixes = List.of();

    /** For a navigation and a board that are known to have none. */
    public PoseOptions withoutSystematicErrors() {
        priors = ReckoningErrors.none(Priors.USUAL).orElse(0, Quantity.BOARD_SCALE);
        return this;
    }

    /** The paper's model has no systematic error unless one is set. */
    Priors ofBoard() {
        return unknownScale
                ? Priors.USUAL
                : model == NavigationModel.INDEPENDENT ? priors.orElse(0, Quantity.BOARD_SCALE) : priors;
    }

    /** Pairs without times are not dead reckoning. */
    Priors ofReckoning() {
        return mayDrift() ? priors : ReckoningErrors.none(untimed ? Priors.USUAL : priors);
    }

    boolean mayDrift() {
        return model == NavigationModel.DRIFT && !untimed;
    }
}
