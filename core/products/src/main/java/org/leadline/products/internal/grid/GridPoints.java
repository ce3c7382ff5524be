package org.leadline.products.internal.grid;

import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.leadline.formats.internal.cloud.Attribute;
import org.leadline.formats.internal.cloud.CloudHeader;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.internal.PointBatch;
import org.leadline.geometry.internal.Text;
import org.leadline.products.internal.PointStream;

/** The points that count in a grid. {@code toMap} moves a batch in place to the map's x and y and to heights. */
public record GridPoints(PointStream source, Consumer<PointBatch> toMap, boolean depth) implements GridPasses {
    private static final Set<Double> NOISE_CLASSES = Set.of(7.0, 18.0);

    @Override
    public Occupancy occupancy() {
        Occupancy all = new Occupancy();
        source.stream("choosing a cell size", () -> true, (index, batch) -> {
            keep(index, batch);
            Occupancy part = Occupancy.of(batch);
            return () -> all.add(part);
        });
        return all;
    }

    @Override
    public Counts sum(double cell, BiConsumer<BlockKey, CellSums> sink) {
        Counts[] all = {Counts.NONE};
        source.stream("summing cells", () -> true, (index, batch) -> {
            long given = batch.size;
            double[] sigmas = keep(index, batch);
            Map<BlockKey, CellSums> sums = CellSums.of(batch, sigmas, cell);
            long known = Arrays.stream(sigmas, 0, batch.size)
                    .filter(sigma -> sigma > 0)
                    .count();
            Counts part = new Counts(batch.size, given - batch.size, known);
            return () -> {
                sums.forEach(sink);
                all[0] = all[0].plus(part);
            };
        });
        return all[0];
    }

    /** Filters and moves a batch in place, and returns the sigmas of the points that stay. */
    private double[] keep(int index, PointBatch batch) {
        CloudHeader header = source.headers().get(index);
        Attribute withheld = header.layout().find("withheld");
        Attribute kind = header.layout().find("classification");
        Attribute sigma = header.layout().find("sigma_vertical");
        double[] sigmas = new double[batch.size];
        int given = batch.size;
        batch.size = 0;
        for (int i = 0; i < given; i++) {
            int record = i * batch.recordLength;
            if ((withheld == null || withheld.get(batch.records, record) == 0)
                    && (kind == null || !NOISE_CLASSES.contains(kind.get(batch.records, record)))) {
                sigmas[batch.size] = sigma == null ? Double.NaN : sigma.get(batch.records, record);
                batch.keep(i);
            }
        }
        toMap.accept(batch);
        for (int i = 0; i < batch.size; i++) {
            batch.z[i] *= depth ? -1 : 1;
            if (Math.abs(batch.z[i]) > CellSums.LARGEST_VALUE) {
                throw new LeadlineException(header.path() + " has a point with a " + (depth ? "depth" : "height")
                        + " of " + Text.trimmed(batch.z[i], 1)
                        + " m, which no grid can hold. Check the cloud's unit, or remove the point.");
            }
        }
        return sigmas;
    }
}
