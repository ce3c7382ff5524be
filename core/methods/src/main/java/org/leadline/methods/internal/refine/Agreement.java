package org.leadline.methods.internal.refine;

import org.leadline.adjust.internal.observe.overlap.Misfit;
import org.leadline.adjust.internal.observe.overlap.Overlap;

/**
 * How well the passes agree in the end.
 *
 * @param thickness of the surfaces in one pass, in metres
 * @param separation the least time between the two ends of a match, in seconds
 */
public record Agreement(Misfit misfit, Overlap.Coverage coverage, double thickness, double separation) {
    /** Enough to see a fall of a hundredth. */
    private static final int JUDGED_POINTS = 30_000;

    static Agreement of(Overlap overlap, Detail detail) {
        Misfit misfit = overlap.misfit(detail.surfaces(), JUDGED_POINTS, detail.timing);
        return new Agreement(misfit, overlap.coverage(), overlap.thickness(), detail.timing.within());
    }
}
