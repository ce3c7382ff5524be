package org.leadline.methods.internal.calibrate.pairs;

import java.util.List;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Vectors;
import org.leadline.geometry.internal.numeric.Quantiles;

/** A candidate for {@code worldFromBody * bodyFromCamera = worldFromBoard * boardFromCamera}, and its residuals. */
public record Alignment(Pose bodyFromCamera, Pose worldFromBoard) {
    /** Residuals below this, in metres and radians, are rounding. */
    public static final double RESOLUTION = 1e-6;

    /** The camera's position by the navigation, less that by the board, along the world's axes. */
    public Vector3 positionResidual(PosePair pair) {
        return pair.worldFromBody()
                .apply(bodyFromCamera.translation())
                .minus(worldFromBoard.apply(pair.cameraPosition()));
    }

    /** The same for its attitude, about the world's axes. */
    public Vector3 rotationResidual(PosePair pair) {
        Rotation seen = worldFromBoard.rotation().compose(pair.cameraAttitude());
        return Vectors.turn(pair.attitude().compose(bodyFromCamera.rotation()), seen);
    }

    public double positionScatter(List<PosePair> pairs) {
        return RESOLUTION
                + Quantiles.median(pairs, pair -> positionResidual(pair).norm());
    }

    public double rotationScatter(List<PosePair> pairs) {
        return RESOLUTION
                + Quantiles.median(pairs, pair -> rotationResidual(pair).norm());
    }

    /** Lower is likelier when neither noise is known, so metres need no rate of exchange with radians. */
    public double badness(List<PosePair> pairs) {
        return positionScatter(pairs) * rotationScatter(pairs);
    }
}
