package org.leadline.formats.internal.nav;

import org.leadline.geometry.Rotation;

/** The axes that a table's attitudes relate. */
public enum Convention {
    /** North, east, down, with a forward, right, down body and yaw clockwise from north. */
    NED,
    /** East, north, up, with a forward, left, up body and yaw anticlockwise from east (REP 103). */
    ROS;

    /** The column by which a table says that it is in the ROS convention. */
    public static final String ROS_COLUMN = "ros_convention";

    static final Rotation NED_FROM_ENU = Rotation.ofQuaternion(1, 1, 0, 0);

    /** Between a forward, left, up body and a forward, right, down one. */
    static final Rotation HALF_ROLL = Rotation.ofQuaternion(1, 0, 0, 0);

    /** From this convention to NED's, or back: the change is its own inverse. */
    Rotation exchange(Rotation attitude) {
        return this == NED ? attitude : NED_FROM_ENU.compose(attitude).compose(HALF_ROLL);
    }

    /** Puts the attitudes of a log that was read in this convention into NED's. */
    public void applyTo(NavigationLog log) {
        log.convention = this;
        for (int i = 0; this == ROS && i < log.rows.size(); i++) {
            if (Double.isNaN(log.rows.get(i, NavigationLog.ATTITUDE + 3))) {
                // Angle by angle, as tilt and yaw may come in different files.
                log.rows.set(i, NavigationLog.ATTITUDE + 1, -log.rows.get(i, NavigationLog.ATTITUDE + 1));
                log.rows.set(i, NavigationLog.ATTITUDE + 2, 90 - log.rows.get(i, NavigationLog.ATTITUDE + 2));
            } else {
                log.setAttitude(i, exchange(WorldPoses.attitude(log, log.rows.row(i))));
            }
        }
    }
}
