package org.leadline.methods.internal.calibrate;

import java.util.List;
import org.leadline.adjust.internal.observe.board.Board;
import org.leadline.adjust.internal.observe.board.BoardPoses;
import org.leadline.adjust.internal.parameter.Quantity;
import org.leadline.adjust.internal.rig.Sensor;
import org.leadline.adjust.internal.trajectory.Trajectory;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Mount;
import org.leadline.geometry.Track;
import org.leadline.geometry.internal.Remedy;
import org.leadline.geometry.internal.Text;
import org.leadline.methods.internal.calibrate.pairs.Alignment;
import org.leadline.methods.internal.calibrate.pairs.Association;
import org.leadline.methods.internal.calibrate.pairs.ClosedForm;
import org.leadline.methods.internal.calibrate.pairs.Motion;
import org.leadline.methods.internal.calibrate.pairs.PosePair;

/** Brings a camera's poses into an adjustment. */
public final class CameraStart {
    /** Enough for a closed form that is well within the adjustment's reach. */
    static final int POSES = 400;

    /** As a share. A scale that is known no better than this is of no use. */
    static final double USELESS_SCALE = 0.1;

    private CameraStart() {}

    /**
     * The poses as an observation on a trajectory and a sensor whose mount and time offset are roughly right. Of the
     * options it reads the priors and what they say of the camera's table.
     *
     * @param name of the camera in messages; empty where there is only one
     * @throws LeadlineException if too few are covered, or they fit far better in another form or unit
     */
    public static BoardPoses observe(
            String name, Trajectory trajectory, Sensor sensor, Track boardFromCamera, PoseOptions options) {
        Track navigation = trajectory.logged();
        Association association = new Association(navigation, boardFromCamera, options.cameraCovariances);
        double offset = sensor.mount().timeOffset();
        List<PosePair> pairs = checkedPairs(association, offset, List.of(), options);
        Motion.of(pairs).unexplained(pairs, ClosedForm.fit(pairs));
        return observe(name, trajectory, sensor, association, options);
    }

    static BoardPoses observe(
            String name, Trajectory trajectory, Sensor sensor, Association association, PoseOptions options) {
        Mount mount = sensor.mount();
        Alignment start = ClosedForm.withMount(association.pairs(mount.timeOffset(), POSES), mount.bodyFromSensor());
        Board board = new Board(name, association.inWorld(start.worldFromBoard()), options.ofBoard());
        if (options.unknownScale) {
            board.scale().get(Quantity.BOARD_SCALE).leaveOpen(USELESS_SCALE);
        }
        return new BoardPoses(trajectory, sensor, board, association.views());
    }

    /** A sample of the pairs in metres. The candidates are other time offsets that a table in another form may have. */
    static List<PosePair> checkedPairs(
            Association association, double offset, List<Double> candidates, PoseOptions options) {
        requireOverlap(association, offset, options.untimed);
        if (options.unknownScale) {
            association.scale = ClosedForm.scale(association.pairs(offset, POSES));
        }
        new CameraMistakes(association.navigation(), association.camera(), options).refuseLikely(offset, candidates);
        return association.pairs(offset, POSES);
    }

    static void requireOverlap(Association association, double offset, boolean untimed) {
        Track navigation = association.navigation();
        Track camera = association.camera();
        if (camera.size() < Association.FEWEST_PAIRS) {
            throw new LeadlineException("the camera has " + Text.count(camera.size(), "pose")
                    + ", and a calibration needs at least " + Association.FEWEST_PAIRS
                    + ". Record more views of the board, turning the vehicle between them.");
        }
        int count = association.count(offset);
        if (count < Association.FEWEST_PAIRS && untimed) {
            throw new LeadlineException(
                    "only " + count + " of the camera's poses have a partner, and a calibration needs at least "
                            + Association.FEWEST_PAIRS + ". Check that both tables name their images alike.");
        }
        if (count < Association.FEWEST_PAIRS) {
            throw new LeadlineException("the navigation covers " + count + " of "
                    + Text.count(camera.size(), "camera pose") + ", and a calibration needs at least "
                    + Association.FEWEST_PAIRS + ". The camera runs " + span(camera) + " and the navigation "
                    + span(navigation) + ". If their clocks differ, put the rough difference (navigation time less"
                    + " camera time) in the first guess's time_offset_s. If the navigation is sparse, raise "
                    + Remedy.MAX_GAP.words() + ".");
        }
    }

    private static String span(Track track) {
        return "from " + Text.trimmed(track.startTime(), 3) + " to " + Text.trimmed(track.endTime(), 3) + " s";
    }
}
