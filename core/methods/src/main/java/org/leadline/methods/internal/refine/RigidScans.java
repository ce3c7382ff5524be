package org.leadline.methods.internal.refine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.leadline.adjust.internal.observe.Factors;
import org.leadline.adjust.internal.parameter.Prior;
import org.leadline.adjust.internal.parameter.Priors;
import org.leadline.adjust.internal.trajectory.ConstantErrors;
import org.leadline.adjust.internal.trajectory.Deformation;
import org.leadline.adjust.internal.trajectory.DriftModel;
import org.leadline.adjust.internal.trajectory.Knots;
import org.leadline.adjust.internal.trajectory.ReckoningErrors;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Track;
import org.leadline.geometry.Vector3;
import org.leadline.solver.internal.Block;

/** The paper's baseline: time is cut into scans, and each moves as a whole. */
final class RigidScans implements Deformation {
    private final Track track;
    private final ConstantErrors none;
    private final boolean isFirstHeld;
    private final double[] starts;
    private final List<Vector3> centres = new ArrayList<>();
    private final List<Block> blocks = new ArrayList<>();
    private final double[] sigmas;

    /** {@code scanTimes} are rising. The sigmas are how far any scan may be out of place. */
    RigidScans(Track track, double[] scanTimes, double seconds, double[] sigmas, boolean isFirstHeld) {
        this.track = track;
        this.isFirstHeld = isFirstHeld;
        none = new ReckoningErrors("", DriftModel.usual(track), ReckoningErrors.none(Priors.USUAL));
        this.sigmas = sigmas;
        DoubleStream.Builder found = DoubleStream.builder();
        for (int first = 0, end = 0; first < scanTimes.length; first = end) {
            while (end < scanTimes.length && scanTimes[end] - scanTimes[first] < seconds) {
                end++;
            }
            found.add(scanTimes[first]);
            centres.add(track.pose(Math.max(0, track.indexAtOrBefore(scanTimes[(first + end) / 2])))
                    .translation());
            blocks.add(Block.of(new double[Knots.SIZE]));
        }
        starts = found.build().toArray();
    }

    @Override
    public List<Block> blocks() {
        return blocks;
    }

    @Override
    public int block(double time) {
        int found = Arrays.binarySearch(starts, time);
        return Math.max(0, found >= 0 ? found : -found - 2);
    }

    @Override
    public double fraction(int block, double time) {
        return 0;
    }

    @Override
    public Pose apply(double time, Pose logged) {
        int scan = block(time);
        Pose moved = new Pose(Rotation.exp(blocks.get(scan).vector(3)), pivot(scan, logged));
        return moved.compose(new Pose(logged.rotation(), logged.translation().minus(centres.get(scan))));
    }

    @Override
    public Vector3 pivot(int block, Pose corrected) {
        return centres.get(block).plus(blocks.get(block).vector(0));
    }

    @Override
    public void addTo(Factors factors) {
        if (isFirstHeld) {
            blocks.get(0).fix();
        }
        blocks.forEach(block -> Prior.addTo(factors.problem(), block, sigmas));
    }

    @Override
    public Vector3 wander() {
        return Vector3.ZERO;
    }

    @Override
    public Track logged() {
        return track;
    }

    @Override
    public ConstantErrors constants() {
        return none;
    }

    @Override
    public double[] wanderAt(double time) {
        return new double[Knots.SIZE];
    }
}
