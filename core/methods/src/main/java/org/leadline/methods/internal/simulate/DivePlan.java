package org.leadline.methods.internal.simulate;

import org.leadline.geometry.Pose;
import org.leadline.geometry.Track;
import org.leadline.geometry.internal.Vectors;

/** The true poses at which a study's vehicle sees the board. */
public final class DivePlan {
    private static final double PAPER_SECONDS = 30;

    private DivePlan() {}

    /** After the paper's figure 6: 30 s before the board, with 40 degrees of yaw, 20 of pitch and 2 of roll. */
    public static Track paper(Pose bodyFromCamera, int poses) {
        Motion motion = new Motion(
                0, PAPER_SECONDS, Paths.facingFromAfar(TankScene.WORLD_FROM_BOARD.translation(), bodyFromCamera));
        Track.Builder plan = Track.builder();
        for (int i = 0; i < poses; i++) {
            double time = PAPER_SECONDS * i / poses;
            plan.add(time, motion.worldFromBody(time));
        }
        return plan.build();
    }

    /** Evenly spaced poses, counted from the start of a track whose rows are waypoints: no interval between them is a gap. */
    public static Track along(Track waypoints, int poses) {
        double duration = waypoints.endTime() - waypoints.startTime();
        Track path = waypoints.withMaxGap(2 * duration);
        Track.Builder plan = Track.builder();
        for (int i = 0; i < poses; i++) {
            double elapsed = duration * i / (poses - 1);
            Pose pose = path.at(Math.min(path.endTime(), path.startTime() + elapsed));
            plan.add(elapsed, new Pose(pose.rotation(), Vectors.shift(pose, path.pose(0))));
        }
        return plan.build();
    }
}
