package org.leadline.tools.internal.input;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.leadline.formats.internal.cloud.CloudReader;
import org.leadline.geometry.LeadlineException;

/** A task's share of the {@code source}-th cloud: its chunks from one up to another, or all if the end is zero. */
public record Split(int source, int firstChunk, int endChunk) implements Serializable {
    /** Cuts a cloud whose chunks start at these points. */
    static List<Split> of(int source, long[] chunkStarts, long points) {
        List<Split> splits = new ArrayList<>();
        int first = 0;
        for (int chunk = 1; chunk < chunkStarts.length; chunk++) {
            if (chunkStarts[chunk] - chunkStarts[first] >= points) {
                splits.add(new Split(source, first, chunk));
                first = chunk;
            }
        }
        splits.add(new Split(source, first, first == 0 ? 0 : chunkStarts.length));
        return splits;
    }

    void select(CloudReader reader) {
        BitSet chunks = new BitSet();
        chunks.set(firstChunk, endChunk);
        if (endChunk > 0 && !reader.select(chunks)) {
            throw new LeadlineException(reader.header().path() + " changed while it was read. Run again.");
        }
    }
}
