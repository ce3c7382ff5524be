package org.leadline.tools.internal.crs;

import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.leadline.geometry.Geodetic;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.MapGrid;
import org.leadline.geometry.internal.PointBatch;
import org.leadline.tools.internal.crs.shift.DatumShift;

/** A CRS with the datum shift that leads to it from WGS 84. Safe on many threads. */
final class ShiftedGrid implements MapGrid {
    private static final double STEP_DEGREES = 1e-4;

    private final Projection projection;
    private final UnaryOperator<Vector3> shift;
    private final UnaryOperator<Vector3> shiftBack;
    private final boolean isEcef;

    /** {@code isSolid} says that the shift changes heights too. */
    ShiftedGrid(Projection projection, DatumShift fromWgs84, boolean isSolid) {
        this.projection = projection;
        DatumShift back = fromWgs84.inverse();
        shift = isSolid ? fromWgs84::inSpace : fromWgs84::inPlan;
        shiftBack = isSolid ? back::inSpace : back::inPlan;
        isEcef = projection.isGeocentric
                && projection.unit == 1
                && fromWgs84.steps().isEmpty();
    }

    @Override
    public boolean isProjected() {
        return projection.isProjected();
    }

    @Override
    public double metresPerUnit() {
        return isProjected() ? projection.unit : 1;
    }

    @Override
    public boolean countsDegrees() {
        return projection.countsDegrees();
    }

    @Override
    public Geodetic toWgs84(Vector3 point) {
        if (isEcef) {
            return Geodetic.ofEcef(point);
        }
        // The inverse is not quite the forward transform's inverse. Its own error, measured once, corrects it.
        Vector3 first = shiftBack.apply(projection.toPlace(point));
        Vector3 error = first.minus(shiftBack.apply(projection.toPlace(projection.toCoordinates(shift.apply(first)))));
        return new Geodetic(
                first.y() + error.y(), first.x() + Math.IEEEremainder(error.x(), 360), first.z() + error.z());
    }

    Vector3 fromWgs84(Geodetic place) {
        return projection.toCoordinates(shift.apply(new Vector3(place.longitude(), place.latitude(), place.height())));
    }

    @Override
    public double azimuthOfGridNorth(Geodetic place) {
        // The step stays on the map at the poles, where the meridian ends.
        double latitude = Math.max(-90 + STEP_DEGREES, Math.min(90 - STEP_DEGREES, place.latitude()));
        Vector3 north = fromWgs84(new Geodetic(latitude + STEP_DEGREES, place.longitude(), 0));
        return -projection.bearing(north.minus(fromWgs84(new Geodetic(latitude - STEP_DEGREES, place.longitude(), 0))));
    }

    /** Moves batches from WGS 84's Earth-centred coordinates, in place. */
    Consumer<PointBatch> fromEcef() {
        return isEcef ? batch -> {} : each(point -> fromWgs84(Geodetic.ofEcef(point)));
    }

    Consumer<PointBatch> toEcef() {
        return isEcef ? batch -> {} : each(point -> toWgs84(point).ecef());
    }

    private static Consumer<PointBatch> each(UnaryOperator<Vector3> move) {
        return batch -> {
            for (int i = 0; i < batch.size; i++) {
                Vector3 moved = move.apply(new Vector3(batch.x[i], batch.y[i], batch.z[i]));
                batch.x[i] = moved.x();
                batch.y[i] = moved.y();
                batch.z[i] = moved.z();
            }
        };
    }
}
