package org.leadline.adjust.internal.observe.plane;

import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Vectors;
import org.leadline.solver.internal.Block;

/**
 * A plane as an unknown. Its block is how far it rises along its normal: at its centre, and for each metre across and
 * along it.
 */
record Surface(Vector3 centre, Vector3 normal, Vector3 across, Vector3 along, Block block) {
    static Surface of(Vector3 centre, Vector3 normal) {
        Vector3 across = normal.cross(Vectors.AXES.get(Math.abs(normal.x()) < 0.5 ? 0 : 1))
                .normalized();
        return new Surface(centre, normal, across, normal.cross(across), Block.of(0, 0, 0));
    }

    /** The plane that its block now gives, with a new block. */
    Surface renewed() {
        Vector3 tilted = normal.minus(across.times(block.value(1))).minus(along.times(block.value(2)));
        return of(centre.plus(normal.times(block.value(0))), tilted.normalized());
    }

    double distance(Vector3 point) {
        return point.minus(centre).dot(normal);
    }
}
