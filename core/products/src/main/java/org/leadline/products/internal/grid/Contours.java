package org.leadline.products.internal.grid;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.leadline.geometry.internal.Text;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.operation.linemerge.LineMerger;

/** Contours by marching squares between the cells' centres, block by block, and joined across blocks. */
public final class Contours {
    private static final GeometryFactory SHAPES = new GeometryFactory();
    private static final int SIDE = BlockKey.SIDE + 1;
    private static final int MOST_HELD_VERTICES = 200_000;

    private final double cell;
    private final double interval;
    private final BiConsumer<Double, LineString> out;
    private final Map<Long, List<LineString>> open = new TreeMap<>();
    private int held;

    /** {@code out} gets each line with its level. */
    public Contours(double cell, double interval, BiConsumer<Double, LineString> out) {
        this.cell = cell;
        this.interval = interval;
        this.out = out;
    }

    public void add(Cells grid, BlockKey key) {
        float[] values = grid.window(Band.VALUE, key.firstColumn(), key.firstRow(), SIDE);
        DoubleStream all = IntStream.range(0, values.length).mapToDouble(i -> values[i]);
        double[] known = all.filter(Double::isFinite).sorted().toArray();
        long last = known.length == 0 ? 0 : (long) Math.floor(known[known.length - 1] / interval);
        for (long step = known.length == 0 ? 1 : (long) Math.ceil(known[0] / interval); step <= last; step++) {
            List<LineString> pieces = new ArrayList<>();
            for (int y = 0; y < BlockKey.SIDE; y++) {
                for (int x = 0; x < BlockKey.SIDE; x++) {
                    cross(values, key, y * SIDE + x, level(step), pieces);
                }
            }
            for (LineString line : joined(pieces)) {
                if (line.isClosed()) {
                    out.accept(level(step), line);
                } else {
                    open.computeIfAbsent(step, any -> new ArrayList<>()).add(line);
                    held += line.getNumPoints() + 4;
                }
            }
            if (held > MOST_HELD_VERTICES) {
                flush();
            }
        }
    }

    /** Hands over the lines that are still open; call it after the last block. */
    public void flush() {
        open.forEach((step, pieces) -> joined(pieces).forEach(line -> out.accept(level(step), line)));
        open.clear();
        held = 0;
    }

    private double level(long step) {
        return Text.round(step * interval, 9);
    }

    private void cross(float[] values, BlockKey key, int at, double level, List<LineString> pieces) {
        int[] corners = {at, at + 1, at + SIDE + 1, at + SIDE};
        double mean = ((double) values[at] + values[at + 1] + values[at + SIDE + 1] + values[at + SIDE]) / 4;
        List<Coordinate> crossings = new ArrayList<>();
        for (int edge = 0; edge < 4 && !Double.isNaN(mean); edge++) {
            // Both squares of an edge must compute the very same point.
            int from = Math.min(corners[edge], corners[(edge + 1) % 4]);
            int to = Math.max(corners[edge], corners[(edge + 1) % 4]);
            if ((values[from] >= level) != (values[to] >= level)) {
                double share = (level - values[from]) / ((double) values[to] - values[from]);
                long column = key.firstColumn() + from % SIDE;
                long row = key.firstRow() + from / SIDE;
                crossings.add(new Coordinate(
                        (column + 0.5 + (to == from + 1 ? share : 0)) * cell,
                        (row + 0.5 + (to == from + 1 ? 0 : share)) * cell));
            }
        }
        if (crossings.size() == 4 && (mean >= level) != (values[at] >= level)) {
            // A saddle whose middle parts the first corner from its opposite.
            Collections.rotate(crossings, 1);
        }
        for (int i = 0; i < crossings.size(); i += 2) {
            pieces.add(SHAPES.createLineString(new Coordinate[] {crossings.get(i), crossings.get(i + 1)}));
        }
    }

    private static List<LineString> joined(List<LineString> pieces) {
        LineMerger merger = new LineMerger();
        merger.add(pieces);
        Collection<?> lines = merger.getMergedLineStrings();
        return lines.stream().map(LineString.class::cast).toList();
    }
}
