package org.leadline.products.internal.datum;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.leadline.formats.internal.time.TimeLink;
import org.leadline.geometry.internal.PointBatch;

/** The reduction of heights to a vertical datum. */
public interface Reduction {
    /** What is added to each point's height; NaN where that is not known. */
    double[] rises(int source, PointBatch batch);

    /** To a datum at this height above the present zero. */
    static Reduction byConstant(double height) {
        return (source, batch) ->
                DoubleStream.generate(() -> -height).limit(batch.size).toArray();
    }

    /** From the water surface. The links take each source's times to the table's. */
    static Reduction byTide(TideTable table, List<TimeLink> links) {
        return (source, batch) -> Arrays.stream(links.get(source).apply(batch.time, batch.size), 0, batch.size)
                .map(table::levelAt)
                .toArray();
    }

    /** From the ellipsoid. {@code toGrid} takes x, y, x, y to the grid's CRS. */
    static Reduction bySeparation(SeparationGrid grid, UnaryOperator<double[]> toGrid) {
        return (source, batch) -> {
            double[] places = new double[2 * batch.size];
            Arrays.setAll(places, i -> (i % 2 == 0 ? batch.x : batch.y)[i / 2]);
            return Arrays.stream(grid.at(toGrid.apply(places)))
                    .map(separation -> -separation)
                    .toArray();
        };
    }

    /** Reduces a batch in place, on any thread. A point that cannot be reduced is named by its index, and taken out. */
    default void apply(int source, PointBatch batch, boolean zIsDown, IntConsumer unreduced) {
        double[] rises = rises(source, batch);
        batch.size = 0;
        for (int i = 0; i < rises.length; i++) {
            if (Double.isNaN(rises[i])) {
                unreduced.accept(i);
            } else {
                batch.z[i] += zIsDown ? -rises[i] : rises[i];
                batch.keep(i);
            }
        }
    }
}
