package org.leadline.methods.internal.refine;

import java.util.List;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Vector3;
import org.leadline.solver.internal.Block;
import org.leadline.solver.internal.Covariance;
import org.leadline.solver.internal.Problem;

/** The way in which one vehicle's track may change. A time depends on one block, and by a fraction on the next. */
interface Deformation {
    /** Each is a shift along the world's axes and a turn about them. */
    List<Block> blocks();

    int block(double time);

    double fraction(int block, double time);

    /** The corrected {@code worldFromBody}. */
    Pose apply(double time, Pose logged);

    /** What a block's turn is about, given the corrected pose. */
    Vector3 pivot(int block, Pose corrected);

    /** Adds what is known without the scans. The first block's sigmas are for what the navigation has none of. */
    void addPriors(Problem problem, double[] firstSigmas);

    /** Learns from a step of that problem, as {@link DriftModel#reestimate} does. */
    double learn(Covariance covariance, boolean sparing);

    /** The variance that the navigation's position is known to gain in a second, along each axis. */
    Vector3 wander();
}
