package org.leadline.methods.internal.assess;

import java.util.ArrayList;
import java.util.List;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Voxel;
import org.leadline.geometry.internal.scratch.Rows;

/** The count and the centroid of the points in each occupied cube of space. Large grids live off the heap. */
final class CellGrid {
    // A cell's row is its three indices, its count, and the sum of its points' offsets from its corner.
    private static final int COUNT = 3;
    private static final int SUM = 4;

    private final double edge;
    private final Rows cells = new Rows(7);
    // Open addressing: a slot holds a cell's number plus one, or zero.
    private Rows slots = emptySlots(1 << 10);

    CellGrid(double edge) {
        this.edge = edge;
    }

    int size() {
        return cells.size();
    }

    void add(Vector3 point) {
        Voxel voxel = Voxel.of(point, edge);
        Vector3 corner = voxel.vector();
        int slot = slot(voxel);
        int cell = cellIn(slot);
        if (cell < 0) {
            cell = cells.size();
            cells.add(corner.x(), corner.y(), corner.z(), 0, 0, 0, 0);
            slots.set(slot, 0, cell + 1);
            if (2 * cells.size() > slots.size()) {
                grow();
            }
        }
        increase(cell, COUNT, 1);
        increase(cell, SUM, point.x() - corner.x() * edge);
        increase(cell, SUM + 1, point.y() - corner.y() * edge);
        increase(cell, SUM + 2, point.z() - corner.z() * edge);
    }

    double count(int cell) {
        return cells.get(cell, COUNT);
    }

    Vector3 centroid(int cell) {
        return vector(cell, 0).times(edge).plus(vector(cell, SUM).times(1 / count(cell)));
    }

    /** The occupied cells up to {@code reach} cells from one along each axis, itself included. */
    List<Integer> around(int cell, int reach) {
        Voxel middle = voxel(cell);
        List<Integer> found = new ArrayList<>();
        for (int i = -reach; i <= reach; i++) {
            for (int j = -reach; j <= reach; j++) {
                for (int k = -reach; k <= reach; k++) {
                    int neighbour = cellIn(slot(middle.plus(i, j, k)));
                    if (neighbour >= 0) {
                        found.add(neighbour);
                    }
                }
            }
        }
        return found;
    }

    private Voxel voxel(int cell) {
        return Voxel.of(vector(cell, 0), 1);
    }

    private int slot(Voxel voxel) {
        int mask = slots.size() - 1;
        for (int slot = voxel.hashCode() & mask; ; slot = (slot + 1) & mask) {
            int cell = cellIn(slot);
            if (cell < 0 || voxel(cell).equals(voxel)) {
                return slot;
            }
        }
    }

    private int cellIn(int slot) {
        return (int) slots.get(slot, 0) - 1;
    }

    private void grow() {
        slots = emptySlots(4 * slots.size());
        for (int cell = 0; cell < cells.size(); cell++) {
            slots.set(slot(voxel(cell)), 0, cell + 1);
        }
    }

    private static Rows emptySlots(int count) {
        Rows rows = new Rows(1);
        for (int i = 0; i < count; i++) {
            rows.add(0);
        }
        return rows;
    }

    private void increase(int cell, int column, double amount) {
        cells.set(cell, column, cells.get(cell, column) + amount);
    }

    private Vector3 vector(int cell, int column) {
        return new Vector3(cells.get(cell, column), cells.get(cell, column + 1), cells.get(cell, column + 2));
    }
}
