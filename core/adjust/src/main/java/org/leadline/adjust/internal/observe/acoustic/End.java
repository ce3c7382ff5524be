package org.leadline.adjust.internal.observe.acoustic;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.leadline.adjust.internal.trajectory.Instant;
import org.leadline.adjust.internal.trajectory.Rates;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Track;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Vectors;
import org.leadline.solver.internal.Block;
import org.leadline.solver.internal.Evaluation;

/**
 * One end of a fix, as unknowns: a vehicle at about an instant, a beacon, or the world. A vehicle's motion is linear in
 * the latency, about the value that the round began with.
 */
final class End {
    static final End WORLD = new End(null, null, Vector3.ZERO);

    /** Seconds to either side. A latency is known to tenths of a second, and shorter rates hold more of the log's noise. */
    private static final double LEAST_REACH = 0.5;

    /**
     * Metres a second. A log's wander passes for motion, and so for evidence of a latency. The velocity is averaged until
     * it holds no more than this, at which a few hundred fixes say less than the prior does.
     */
    private static final double QUIET_SPEED = 0.025;

    /** Seconds. A turn takes about twice as long. */
    private static final double LONGEST_REACH = 10;

    /** {@code lag} is the latency at which the fix was made at this instant. */
    private record Moving(Instant instant, Rates rates, double lag) {}

    private final @Nullable Moving vehicle;
    private final @Nullable Block beacon;
    /** In the body; for a beacon, where it was first put. */
    final Vector3 transducer;

    private double heldDown = Double.NaN;

    private End(@Nullable Moving vehicle, @Nullable Block beacon, Vector3 transducer) {
        this.vehicle = vehicle;
        this.beacon = beacon;
        this.transducer = transducer;
    }

    /** A vehicle's track covers the {@code stamp}. */
    static End of(Station station, double stamp, double latency) {
        if (station instanceof Station.Beacon beacon) {
            return new End(null, beacon.shift(), beacon.first());
        }
        Station.Vehicle vehicle = (Station.Vehicle) station;
        Track track = vehicle.trajectory().logged();
        double nearest = Math.max(track.startTime(), Math.min(track.endTime(), stamp - latency));
        double time = track.covers(nearest) ? nearest : stamp;
        double reach = Math.max(LEAST_REACH, track.medianInterval());
        double quiet = Math.min(LONGEST_REACH, vehicle.trajectory().wander().x() / (2 * QUIET_SPEED * QUIET_SPEED));
        Rates near = Rates.of(track, time, reach);
        Rates rates = quiet > reach ? new Rates(Rates.of(track, time, quiet).velocity(), near.spin()) : near;
        return new End(new Moving(vehicle.trajectory().at(time), rates, stamp - time), null, vehicle.transducer());
    }

    List<Block> blocks() {
        return vehicle != null ? vehicle.instant.blocks() : beacon != null ? List.of(beacon) : List.of();
    }

    /** Takes its depth as it is now, so that the fix cannot move it. */
    void holdDepth() {
        heldDown = pose(0).translation().z();
    }

    /** What takes {@link #transducer} into the world. */
    Pose pose(double latency) {
        Pose free = free(latency);
        Vector3 place = free.translation();
        return Double.isNaN(heldDown) ? free : new Pose(free.rotation(), new Vector3(place.x(), place.y(), heldDown));
    }

    private Pose free(double latency) {
        if (vehicle == null) {
            return beacon == null ? Pose.IDENTITY : new Pose(Rotation.IDENTITY, beacon.vector(0));
        }
        double later = vehicle.lag - latency;
        return Vectors.moved(
                vehicle.instant.pose(),
                vehicle.rates.velocity().times(later),
                vehicle.rates.spin().times(later));
    }

    Vector3 place(double latency) {
        return pose(latency).apply(transducer);
    }

    /** Writes a residual's derivatives by its blocks, from those by a shift and a turn. Returns that by the latency. */
    double jacobian(Evaluation out, int block, int row, double latency, Vector3 byPlace, Vector3 byTurn) {
        Vector3 byShift = Double.isNaN(heldDown) ? byPlace : new Vector3(byPlace.x(), byPlace.y(), 0);
        if (vehicle != null) {
            Rotation back = Rotation.exp(vehicle.rates.spin().times(latency - vehicle.lag));
            vehicle.instant.jacobian(out, block, row, byShift, back.apply(byTurn));
            return -vehicle.rates.derivative(byShift, byTurn);
        }
        if (beacon != null) {
            out.jacobian(block, row, 0, byShift.x());
            out.jacobian(block, row, 1, byShift.y());
            out.jacobian(block, row, 2, byShift.z());
        }
        return 0;
    }
}
