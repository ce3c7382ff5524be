package org.leadline.adjust.internal.trajectory;

import java.util.List;
import org.leadline.adjust.internal.observe.Observation;
import org.leadline.adjust.internal.parameter.Parameters;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Track;
import org.leadline.geometry.Vector3;
import org.leadline.solver.internal.Block;

/**
 * The way in which one vehicle's track may change, and what its navigation says of that. A pose depends on one block,
 * by a fraction on the next, and on the constant errors.
 */
public interface Deformation extends Observation {
    Track logged();

    /** Each is a shift along the world's axes and a turn about them. */
    List<Block> blocks();

    int block(double time);

    double fraction(int block, double time);

    ConstantErrors constants();

    /** The part of the correction that wanders, which the constant errors act on. */
    double[] wanderAt(double time);

    /** The corrected {@code worldFromBody}. */
    Pose apply(double time, Pose logged);

    /** What a block's turn is about, given the corrected pose. */
    Vector3 pivot(int block, Pose corrected);

    /** The variance that the navigation's position is known to gain in a second, along each axis. */
    Vector3 wander();

    @Override
    default List<Parameters> parameters() {
        return List.of(constants().parameters());
    }

    @Override
    default boolean isLinear() {
        return true;
    }
}
