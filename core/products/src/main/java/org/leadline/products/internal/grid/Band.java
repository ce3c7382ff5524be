package org.leadline.products.internal.grid;

/** What a grid holds for each cell. */
public enum Band {
    VALUE(0),
    DENSITY(1),
    UNCERTAINTY(2),
    SCATTER(3),
    FILLED(4);

    /** Its place among a block's arrays and a raster's bands. */
    public final int index;

    Band(int index) {
        this.index = index;
    }
}
