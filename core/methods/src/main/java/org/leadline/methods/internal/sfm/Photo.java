package org.leadline.methods.internal.sfm;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.camera.Pixel;

/**
 * One image of the sequence.
 *
 * @param colours of the features, as 0xRRGGBB
 * @param place of the camera in metres, where navigation gives it
 */
public record Photo(
        String name,
        List<Pixel> features,
        int[] colours,
        @Nullable Vector3 place) {}
