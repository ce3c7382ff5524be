package org.leadline.methods.internal.planes;

import java.util.List;
import org.leadline.adjust.internal.quality.Quality;
import org.leadline.geometry.internal.MountEstimate;
import org.leadline.geometry.internal.Verdict;

/**
 * A mount from flat surfaces.
 *
 * @param before the planes of {@code after}, fitted to the same points under the first guess and the navigation as logged
 * @param labels for each plane the label that the user gave it, or else its number
 */
public record PlaneCalibration(
        MountEstimate estimate,
        Quality quality,
        Verdict verdict,
        Segmentation before,
        Segmentation after,
        List<Integer> labels) {}
