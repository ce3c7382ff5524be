package org.leadline.formats.internal.cloud;

import java.util.List;
import org.leadline.geometry.internal.Extent;
import org.leadline.geometry.internal.PointBatch;

/** A cloud file, encoded on many threads and written in order on one. */
public interface CloudWriter {
    /**
     * Encodes a batch from the {@code source}-th of the headers that the writer was made for. The batch may be
     * overwritten. Running the result appends the points to the file.
     */
    Runnable encode(int source, PointBatch batch);

    /** The same, for a caller that has the batch's extent already. */
    default Runnable encode(int source, PointBatch batch, Extent known) {
        return encode(source, batch);
    }

    /** False until the writer has seen the points that settle its encoding; till then encode one batch at a time. */
    boolean isSettled();

    /** Completes the file, and returns what the user should be warned of. */
    List<String> finish();
}
