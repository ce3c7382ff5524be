package org.leadline.methods.internal.formation;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.leadline.adjust.internal.trajectory.Instant;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Vector3;
import org.leadline.solver.internal.Block;
import org.leadline.solver.internal.Evaluation;

/** One end of a fix, as unknowns: a vehicle at an instant, a beacon, or the world. */
final class End {
    static final End WORLD = new End(null, null, Vector3.ZERO);

    private final @Nullable Instant instant;
    private final @Nullable Block beacon;
    /** In the body; for a beacon, where it was first put. */
    final Vector3 transducer;

    End(@Nullable Instant instant, @Nullable Block beacon, Vector3 transducer) {
        this.instant = instant;
        this.beacon = beacon;
        this.transducer = transducer;
    }

    List<Block> blocks() {
        return instant != null ? instant.blocks() : beacon != null ? List.of(beacon) : List.of();
    }

    /** What takes {@link #transducer} into the world. */
    Pose pose() {
        if (instant != null) {
            return instant.pose();
        }
        return beacon == null ? Pose.IDENTITY : new Pose(Rotation.IDENTITY, beacon.vector(0));
    }

    Vector3 place() {
        return pose().apply(transducer);
    }

    void jacobian(Evaluation out, int block, int row, Vector3 byShift, Vector3 byTurn) {
        if (instant != null) {
            instant.jacobian(out, block, row, byShift, byTurn);
        } else if (beacon != null) {
            out.jacobian(block, row, 0, byShift.x());
            out.jacobian(block, row, 1, byShift.y());
            out.jacobian(block, row, 2, byShift.z());
        }
    }
}
