package org.leadline.tools;

import java.io.Serializable;
import java.util.function.BiConsumer;
import org.leadline.tools.internal.grid.BlockKey;
import org.leadline.tools.internal.grid.CellSums;
import org.leadline.tools.internal.grid.Occupancy;

/** The passes over the points that a grid needs, on one machine or on many. */
interface GridPasses {
    /** The points that were summed, those left out as withheld or noise, and those of the first that have a sigma. */
    record Counts(long points, long flagged, long withSigma) implements Serializable {
        static final Counts NONE = new Counts(0, 0, 0);

        Counts plus(Counts other) {
            return new Counts(points + other.points, flagged + other.flagged, withSigma + other.withSigma);
        }
    }

    Occupancy occupancy();

    /** Hands over sums on the calling thread, any number of them for a block. */
    Counts sum(double cell, BiConsumer<BlockKey, CellSums> sink);
}
