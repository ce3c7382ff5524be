package org.leadline.products.internal.grid;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.operation.union.UnaryUnionOp;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;

/**
 * The outline of the cells that hold points, with its holes.
 *
 * @param step the side of the squares that it is made of: the cell, doubled until the outline fits in memory
 */
public record Footprint(Geometry shape, double step) {
    private static final GeometryFactory SHAPES = new GeometryFactory();
    private static final int MOST_RUNS = 10_000;

    public static Footprint of(BlockFile grid, double cell) {
        int factor = 1;
        List<Geometry> runs = runs(grid, factor);
        while (runs.size() > MOST_RUNS && factor < BlockKey.SIDE) {
            factor *= 2;
            runs = runs(grid, factor);
        }
        // In whole cells the union is exact.
        Geometry union = DouglasPeuckerSimplifier.simplify(UnaryUnionOp.union(runs), 0);
        Polygon[] parts = IntStream.range(0, union.getNumGeometries())
                .mapToObj(i -> (Polygon) union.getGeometryN(i))
                .toArray(Polygon[]::new);
        return new Footprint(
                AffineTransformation.scaleInstance(cell, cell).transform(SHAPES.createMultiPolygon(parts)),
                factor * cell);
    }

    /** Rectangles along the rows. It stops early if there are too many and coarser ones could be had. */
    private static List<Geometry> runs(BlockFile grid, int factor) {
        List<Geometry> runs = new ArrayList<>();
        for (BlockKey key : grid.keys()) {
            float[] density = Objects.requireNonNull(grid.block(key))[Band.DENSITY.index];
            for (int y = 0; y < BlockKey.SIDE; y += factor) {
                BitSet used = new BitSet();
                for (int i = y * BlockKey.SIDE; i < (y + factor) * BlockKey.SIDE; i++) {
                    if (density[i] > 0) {
                        used.set(i % BlockKey.SIDE / factor);
                    }
                }
                double left = (double) key.firstColumn();
                double bottom = (double) (key.firstRow() + y);
                for (int x = used.nextSetBit(0); x >= 0; x = used.nextSetBit(used.nextClearBit(x))) {
                    double right = left + (double) used.nextClearBit(x) * factor;
                    runs.add(SHAPES.toGeometry(
                            new Envelope(left + (double) x * factor, right, bottom, bottom + factor)));
                }
            }
            if (runs.size() > MOST_RUNS && factor < BlockKey.SIDE) {
                break;
            }
        }
        return runs;
    }
}
