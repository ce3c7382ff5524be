package org.leadline.methods.internal.georeference;

import org.leadline.geometry.Mount;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Track;
import org.leadline.geometry.Vector3;

/**
 * {@code worldFromSensor(t)} as a 3x4 matrix, without allocation while t stays between two samples.
 *
 * <p>SLERP turns about one axis k by an angle a that grows with time, so by Rodrigues' formula the matrix is
 * {@code start + sin(a) * R0 K M + (1 - cos(a)) * R0 K K M + fraction * travel}, with K the cross product by k and M
 * the mount with its range scale. Only the three coefficients change from point to point.
 */
final class SensorPoseCursor {
    // Below this angle the series that are used here are exact to a double's last digit.
    private static final double SMALL_ANGLE = 0.01;

    /** Row by row, with the translation in the last column. */
    final double[] matrix = new double[12];

    private final Track track;
    private final Vector3[] mountColumns;
    private final double[] start = new double[12];
    private final double[] sineTerm = new double[12];
    private final double[] versineTerm = new double[12];
    private Vector3 travel = Vector3.ZERO;
    private double angle;
    private double startTime = Double.NaN;
    private double endTime = Double.NaN;
    private double perSecond;

    SensorPoseCursor(Track track, Mount mount) {
        this.track = track;
        Pose bodyFromSensor = mount.bodyFromSensor();
        double scale = mount.rangeScale();
        mountColumns = new Vector3[] {
            bodyFromSensor.rotation().apply(new Vector3(scale, 0, 0)),
            bodyFromSensor.rotation().apply(new Vector3(0, scale, 0)),
            bodyFromSensor.rotation().apply(new Vector3(0, 0, scale)),
            bodyFromSensor.translation()
        };
    }

    /** Sets the matrix for a navigation time, or returns false where the track does not cover it. */
    boolean moveTo(double time) {
        if (!(time >= startTime && time <= endTime)) {
            if (!track.covers(time)) {
                return false;
            }
            load(track.indexAtOrBefore(time));
        }
        double fraction = (time - startTime) * perSecond;
        double turned = fraction * angle;
        double square = turned * turned;
        boolean small = angle < SMALL_ANGLE;
        double sine = small ? turned * (1 - square * (1.0 / 6 - square * (1.0 / 120))) : Math.sin(turned);
        double versine = small ? square * (0.5 - square * (1.0 / 24 - square * (1.0 / 720))) : 1 - Math.cos(turned);
        for (int i = 0; i < matrix.length; i++) {
            matrix[i] = start[i] + sine * sineTerm[i] + versine * versineTerm[i];
        }
        matrix[3] += fraction * travel.x();
        matrix[7] += fraction * travel.y();
        matrix[11] += fraction * travel.z();
        return true;
    }

    private void load(int index) {
        int next = track.bridgesAfter(index) ? index + 1 : index;
        Pose from = track.pose(index);
        Pose to = track.pose(next);
        startTime = track.time(index);
        endTime = track.time(next);
        perSecond = next == index ? 0 : 1 / (endTime - startTime);
        travel = to.translation().minus(from.translation());
        Vector3 turn = from.rotation().inverse().compose(to.rotation()).log();
        angle = turn.norm();
        Vector3 axis = angle == 0 ? Vector3.ZERO : turn.normalized();
        for (int column = 0; column < 4; column++) {
            Vector3 inBody = mountColumns[column];
            Vector3 inWorld = column == 3 ? from.apply(inBody) : from.rotation().apply(inBody);
            put(start, column, inWorld);
            put(sineTerm, column, from.rotation().apply(axis.cross(inBody)));
            put(versineTerm, column, from.rotation().apply(axis.cross(axis.cross(inBody))));
        }
    }

    private static void put(double[] matrix, int column, Vector3 values) {
        matrix[column] = values.x();
        matrix[4 + column] = values.y();
        matrix[8 + column] = values.z();
    }
}
