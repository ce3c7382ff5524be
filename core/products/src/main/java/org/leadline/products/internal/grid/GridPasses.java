package org.leadline.products.internal.grid;

import java.io.Serializable;
import java.util.function.BiConsumer;

/** The passes over the points that a grid needs, on one machine or on many. */
public interface GridPasses {
    /** The points that were summed, those left out as withheld or noise, and those of the first that have a sigma. */
    record Counts(long points, long flagged, long withSigma) implements Serializable {
        public static final Counts NONE = new Counts(0, 0, 0);

        public Counts plus(Counts other) {
            return new Counts(points + other.points, flagged + other.flagged, withSigma + other.withSigma);
        }
    }

    Occupancy occupancy();

    /** Hands over sums on the calling thread, any number of them for a block. */
    Counts sum(double cell, BiConsumer<BlockKey, CellSums> sink);
}
