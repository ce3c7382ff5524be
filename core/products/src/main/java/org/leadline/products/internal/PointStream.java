package org.leadline.products.internal;

import java.util.List;
import java.util.function.BooleanSupplier;
import org.leadline.formats.internal.cloud.CloudHeader;
import org.leadline.geometry.internal.PointBatch;

/** Clouds that can be streamed in order, as often as needed. */
public interface PointStream {
    /** Works on a batch on any thread, and returns what must then be done in the batches' order. */
    interface Stage {
        Runnable process(int source, PointBatch batch);
    }

    /** One for each source, with the layout of its batches. */
    List<CloudHeader> headers();

    /** Runs a stage on every batch: one batch at a time until {@code mayRunAhead}, then on all cores. */
    void stream(String task, BooleanSupplier mayRunAhead, Stage stage);
}
