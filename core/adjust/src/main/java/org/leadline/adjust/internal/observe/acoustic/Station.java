package org.leadline.adjust.internal.observe.acoustic;

import org.leadline.adjust.internal.trajectory.Trajectory;
import org.leadline.geometry.Vector3;
import org.leadline.solver.internal.Block;

/** What carries a transducer. */
public interface Station {
    /** In messages. */
    String name();

    /** {@code transducer} is its place in the body. */
    record Vehicle(String name, Trajectory trajectory, Vector3 transducer) implements Station {}

    /**
     * A fixed transducer.
     *
     * @param first where it was surveyed, or first put
     * @param sigma of that, along each axis
     * @param shift the unknown, from there
     */
    record Beacon(String name, Vector3 first, double sigma, Block shift) implements Station {
        public Beacon(String name, Vector3 first, double sigma) {
            this(name, first, sigma, Block.of(0, 0, 0));
        }

        public Vector3 place() {
            return first.plus(shift.vector(0));
        }
    }
}
