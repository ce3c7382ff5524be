package org.leadline.products.internal.gis;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.leadline.products.internal.grid.Band;
import org.leadline.products.internal.grid.Grid;

/** Writes a grid as a GeoTIFF, a tile at a time. */
public final class GridRaster {
    private static final int SIDE = GeoTiffWriter.TILE;

    private GridRaster() {}

    public static boolean fits(Grid grid) {
        return Math.ceil(grid.width() / SIDE) * Math.ceil(grid.height() / SIDE) <= GeoTiffWriter.MOST_TILES;
    }

    public static GeoTiffWriter.Layout layout(Grid grid, MapSystem system, int verticalEpsg) {
        double west = grid.columns.getMin() * grid.cell;
        double north = (grid.rows.getMax() + 1) * grid.cell;
        return new GeoTiffWriter.Layout(
                system, verticalEpsg, west, north, grid.cell, (int) grid.width(), (int) grid.height());
    }

    public static void write(Grid grid, GeoTiffWriter writer, DoubleConsumer progress) {
        for (int down = 0; (long) down * SIDE < grid.height(); down++) {
            for (int across = 0; (long) across * SIDE < grid.width(); across++) {
                long column = (long) grid.columns.getMin() + (long) across * SIDE;
                long row = (long) grid.rows.getMax() + 1 - (down + 1L) * SIDE;
                if (grid.blocks.touches(column, row)) {
                    Stream<float[]> bands =
                            Arrays.stream(Band.values()).map(band -> grid.blocks.window(band, column, row, SIDE));
                    writer.write(across, down, bands.toList());
                }
            }
            progress.accept(down * (double) SIDE / grid.height());
        }
    }
}
