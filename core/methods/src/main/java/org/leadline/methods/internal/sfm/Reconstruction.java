package org.leadline.methods.internal.sfm;

import java.util.List;
import java.util.Map;
import org.leadline.geometry.internal.camera.SparseModel;

/**
 * What became of a sequence of images.
 *
 * @param parts the largest first
 * @param unregistered a reason for each image that is in no model, by its name
 */
public record Reconstruction(List<Part> parts, Map<String, String> unregistered) {
    /**
     * One model.
     *
     * @param metric whether navigation gave it a scale; if not, its lens's port is central
     * @param lensRefined whether its focal length and k1 differ from those given
     */
    public record Part(SparseModel model, boolean metric, boolean lensRefined) {}
}
