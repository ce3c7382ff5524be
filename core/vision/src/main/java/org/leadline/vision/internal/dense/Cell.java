package org.leadline.vision.internal.dense;

import org.jspecify.annotations.Nullable;
import org.leadline.geometry.Vector3;

/** A place in an unbounded grid. */
record Cell(int x, int y, int z) {
    static Cell of(Vector3 place, double size) {
        return new Cell((int) Math.floor(place.x() / size), (int) Math.floor(place.y() / size), (int)
                Math.floor(place.z() / size));
    }

    Cell moved(int axis, int steps) {
        return new Cell(x + (axis == 0 ? steps : 0), y + (axis == 1 ? steps : 0), z + (axis == 2 ? steps : 0));
    }

    Vector3 vector() {
        return new Vector3(x, y, z);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Cell cell && x == cell.x && y == cell.y && z == cell.z;
    }

    // A record's own hash gives a flat surface's cells few distinct values.
    @Override
    public int hashCode() {
        return x * 0x9E3779B1 + y * 0x85EBCA6B + z * 0xC2B2AE35;
    }
}
