package org.leadline.adjust.internal.observe.board;

import org.leadline.adjust.internal.parameter.Parameters;
import org.leadline.adjust.internal.parameter.Priors;
import org.leadline.adjust.internal.parameter.Quantity;
import org.leadline.geometry.Pose;
import org.leadline.solver.internal.Block;

/**
 * The unknowns that come with a board.
 *
 * @param pose {@code worldFromBoard}
 * @param scale by what share the true distances exceed the camera's
 */
public record Board(Block pose, Parameters scale) {
    /** {@code owner} names the camera in messages, and is empty where there is only one. */
    public Board(String owner, Pose worldFromBoard, Priors priors) {
        this(Block.of(worldFromBoard), new Parameters(owner, priors, Quantity.BOARD_SCALE));
    }

    double stretch() {
        return 1 + scale.block().value(0);
    }

    Pose inWorld(Pose boardFromCamera) {
        return pose.pose().compose(stretched(boardFromCamera, stretch()));
    }

    Pose seenFrom(Pose worldFromCamera) {
        return stretched(pose.pose().inverse().compose(worldFromCamera), 1 / stretch());
    }

    private static Pose stretched(Pose pose, double factor) {
        return new Pose(pose.rotation(), pose.translation().times(factor));
    }
}
