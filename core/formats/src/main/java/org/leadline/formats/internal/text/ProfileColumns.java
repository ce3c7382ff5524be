package org.leadline.formats.internal.text;

import org.leadline.formats.internal.cloud.ReadOptions;
import org.leadline.formats.internal.table.Column;
import org.leadline.formats.internal.table.Quantity;
import org.leadline.formats.internal.table.Row;
import org.leadline.formats.internal.table.Table;
import org.leadline.geometry.internal.PointBatch;

/** A profiler's range and angle. The angle turns from the sensor's x towards its y. */
record ProfileColumns(Column range, Column angle) {
    static ProfileColumns of(Table table) {
        Column angle = table.require(Quantity.ANGLE);
        if (angle.unit() == null && table.largestInFirstRows(angle) <= 2 * Math.PI + 0.01) {
            throw table.namingError(
                    "gives no unit for " + angle.name() + ", which must then be called angle_deg or angle_rad");
        }
        return new ProfileColumns(table.require(Quantity.RANGE), angle);
    }

    /** Writes the batch's next point; false where there was no return, as a range of zero also says. */
    boolean read(Row row, PointBatch batch, ReadOptions options) {
        double distance = row.measure(range);
        double turn = Math.toRadians(row.measure(angle));
        if (distance == 0 && options.role != ReadOptions.Role.CLOUD) {
            options.leaveOut(1);
            return false;
        }
        if (!(distance > 0) || Double.isNaN(turn)) {
            options.invalidPoint(
                    () -> Double.isNaN(turn) ? row.place(angle) : row.place(range) + " means no return, so its place");
            return false;
        }
        batch.x[batch.size] = distance * Math.cos(turn);
        batch.y[batch.size] = distance * Math.sin(turn);
        return true;
    }
}
