package org.leadline.products.internal.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.tinfour.common.Vertex;
import org.tinfour.standard.IncrementalTin;
import org.tinfour.utils.TriangleCollector;

/**
 * Fills gaps from a Delaunay triangulation of the cells around them. A gap's width is that of a triangle's circumcircle,
 * which holds no measured cell; so a block needs its neighbours only as far as the widest gap.
 */
public final class GapFiller {
    /** In cells. */
    public static final int WIDEST = 256;

    private final double widest;
    private final int margin;
    private final int side;
    private final float[] values;
    private final float[][] bands;
    private boolean changed;

    private GapFiller(Cells measured, BlockKey key, double widest) {
        // From centre to centre, a gap is a cell wider.
        this.widest = widest + Math.sqrt(2);
        margin = reach(widest);
        side = BlockKey.SIDE + 2 * margin;
        values = measured.window(Band.VALUE, key.firstColumn() - margin, key.firstRow() - margin, side);
        float[][] own = measured.block(key);
        bands = own == null
                ? Cells.empty(BlockKey.CELLS)
                : Arrays.stream(own).map(float[]::clone).toArray(float[][]::new);
    }

    /** The blocks in which a cell may be filled. */
    public static Set<BlockKey> candidates(Set<BlockKey> measured, double widest) {
        int blocks = reach(widest) / BlockKey.SIDE + 1;
        Set<BlockKey> keys = new TreeSet<>();
        for (BlockKey key : measured) {
            for (int up = -blocks; up <= blocks; up++) {
                for (int across = -blocks; across <= blocks; across++) {
                    keys.add(new BlockKey(key.column() + across, key.row() + up));
                }
            }
        }
        return keys;
    }

    /** A block with its gaps of up to {@code widest} cells filled; null if it has no cell even then. */
    public static float @Nullable [][] fill(Cells measured, BlockKey key, double widest) {
        GapFiller filler = new GapFiller(measured, key, widest);
        IncrementalTin tin = new IncrementalTin(1);
        List<Vertex> rim = filler.rim();
        if (rim.size() >= 3 && tin.add(rim, null)) {
            TriangleCollector.visitTriangles(tin, corners -> filler.paint(corners[0], corners[1], corners[2]));
        }
        return filler.changed ? filler.bands : measured.block(key);
    }

    private static int reach(double widest) {
        return (int) widest + 4;
    }

    private List<Vertex> rim() {
        List<Vertex> rim = new ArrayList<>();
        for (int y = 1; y < side - 1; y++) {
            for (int x = 1; x < side - 1; x++) {
                int at = y * side + x;
                if (!Float.isNaN(values[at])
                        && Float.isNaN(values[at - 1] + values[at + 1] + values[at - side] + values[at + side])) {
                    rim.add(new Vertex(x - margin, y - margin, values[at]));
                }
            }
        }
        return rim;
    }

    private void paint(Vertex a, Vertex b, Vertex c) {
        double whole = twiceArea(a, b, c.x, c.y);
        if (a.getDistance(b) * b.getDistance(c) * c.getDistance(a) > widest * Math.abs(whole)) {
            return;
        }
        int left = (int) Math.max(0, Math.min(a.x, Math.min(b.x, c.x)));
        int right = (int) Math.min(BlockKey.SIDE - 1, Math.max(a.x, Math.max(b.x, c.x)));
        int top = (int) Math.min(BlockKey.SIDE - 1, Math.max(a.y, Math.max(b.y, c.y)));
        for (int y = (int) Math.max(0, Math.min(a.y, Math.min(b.y, c.y))); y <= top; y++) {
            for (int x = left; x <= right; x++) {
                int cell = y * BlockKey.SIDE + x;
                double ofA = twiceArea(b, c, x, y) / whole;
                double ofB = twiceArea(c, a, x, y) / whole;
                double ofC = twiceArea(a, b, x, y) / whole;
                if (ofA >= 0 && ofB >= 0 && ofC >= 0 && Float.isNaN(bands[Band.VALUE.index][cell])) {
                    bands[Band.VALUE.index][cell] = (float) (ofA * a.getZ() + ofB * b.getZ() + ofC * c.getZ());
                    bands[Band.DENSITY.index][cell] = 0;
                    bands[Band.FILLED.index][cell] = 1;
                    changed = true;
                }
            }
        }
    }

    private static double twiceArea(Vertex a, Vertex b, double x, double y) {
        return (b.x - a.x) * (y - a.y) - (b.y - a.y) * (x - a.x);
    }
}
