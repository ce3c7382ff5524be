package org.leadline.tools.internal.crs;

import java.io.Serializable;
import org.leadline.geometry.Geodetic;

/** Where a run's data are, as a cell of 0.01 degrees. EPSG's areas are given to that step, so none ends within a cell. */
public record Site(int row, int column) implements Serializable {
    private static final int CELLS_PER_DEGREE = 100;

    static Site of(Geodetic place) {
        int row = (int) Math.floor(place.latitude() * CELLS_PER_DEGREE);
        int column = (int) Math.floor(place.longitude() * CELLS_PER_DEGREE);
        int half = 180 * CELLS_PER_DEGREE;
        return new Site(Math.min(row, 90 * CELLS_PER_DEGREE - 1), Math.floorMod(column + half, 2 * half) - half);
    }

    Geodetic middle() {
        return new Geodetic((row + 0.5) / CELLS_PER_DEGREE, (column + 0.5) / CELLS_PER_DEGREE, 0);
    }
}
