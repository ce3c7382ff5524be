package org.leadline.methods.internal.register;

import java.util.List;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.camera.SparseModel;

/**
 * A model on its navigation.
 *
 * @param model without the points that no longer triangulate
 * @param scale metres for each of the given model's units
 * @param similarityResidual the RMS distance from the navigation, in metres, before the model was bent
 * @param residuals for each station, in their order
 * @param isAdjusted whether cameras and points were last adjusted together
 */
public record Registration(
        SparseModel model,
        double scale,
        double similarityResidual,
        List<Residual> residuals,
        boolean isRollAssumed,
        boolean isAdjusted) {
    /**
     * How far a camera is from its navigation.
     *
     * @param radians NaN where that has no attitude
     * @param sigmas the worse of the two, as the RMS of its three components
     */
    public record Residual(Vector3 metres, double radians, double sigmas) {}
}
