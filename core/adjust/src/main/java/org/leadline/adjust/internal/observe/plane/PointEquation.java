package org.leadline.adjust.internal.observe.plane;

import org.leadline.adjust.internal.rig.Sensor;
import org.leadline.adjust.internal.trajectory.Rates;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.MountEstimate;

/**
 * A point's distance from its plane, {@code n . (world point - centre)}, with its derivatives. They are taken at the point's
 * foot, where it would lie without its noise, as in a Gauss-Helmert model. At the point itself they would hold that noise,
 * and the fit would gain by shrinking the scene or by turning the beams to graze it.
 */
final class PointEquation {
    /** The columns are the plane's three, the sensor's, the trajectory's if it has any, and the distance. */
    private static final int SENSOR = 3;

    private static final int TRAJECTORY = SENSOR + MountEstimate.SIZE;

    /**
     * The body during one profile.
     *
     * @param derivatives of its shift and turn, by each of the trajectory's columns
     * @param aside how far it is from where the scales' derivatives take it to be
     * @param steady its attitude as the lever arm's derivatives take it
     */
    record Body(Pose pose, Rates rates, double[][] derivatives, Vector3 aside, Rotation steady) {}

    final double[] row;

    private final double alongBeam;

    PointEquation(int trajectoryColumns, double alongBeam) {
        row = new double[TRAJECTORY + trajectoryColumns + 1];
        this.alongBeam = alongBeam;
    }

    double distance() {
        return row[row.length - 1];
    }

    /** Fills the row for a ray from an origin, in the world. Returns the share of the point's variance that shows. */
    double fill(Surface surface, Vector3 origin, Vector3 ray, Body body) {
        Vector3 normal = surface.normal();
        double distance = surface.distance(origin.plus(ray));
        double length = ray.norm();
        Vector3 beam = length > 0 ? ray.times(1 / length) : Vector3.ZERO;
        double incidence = beam.dot(normal);
        double showing = PlaneNoise.showing(alongBeam, incidence);
        Vector3 likeliestError = normal.times(1 - alongBeam)
                .plus(beam.times(alongBeam * incidence))
                .times(distance / showing);
        Vector3 toFoot = ray.minus(likeliestError);
        Vector3 foot = origin.plus(toFoot);
        Vector3 fromCentre = foot.minus(surface.centre());
        Vector3 byTurn = foot.minus(body.pose.translation()).cross(normal);
        Rotation bodyFromWorld = body.pose.rotation().inverse();
        put(0, new Vector3(-1, -fromCentre.dot(surface.across()), -fromCentre.dot(surface.along())));
        put(SENSOR, body.steady.inverse().apply(normal));
        put(SENSOR + MountEstimate.TURN, bodyFromWorld.apply(toFoot.cross(normal)));
        row[SENSOR + MountEstimate.TIME] = body.rates.derivative(normal, byTurn);
        row[SENSOR + MountEstimate.SCALE] = toFoot.plus(body.aside).dot(normal);
        for (int c = 0; c < body.derivatives.length; c++) {
            row[TRAJECTORY + c] =
                    normal.dot(Vector3.of(body.derivatives[c], 0)) + byTurn.dot(Vector3.of(body.derivatives[c], 3));
        }
        row[row.length - 1] = distance;
        return showing;
    }

    /** A row is filled with derivatives by what the sensor's parameters do. This makes them derivatives by the parameters. */
    static void toParameters(double[] row, Sensor sensor) {
        double[] jacobian = sensor.jacobian(
                Vector3.of(row, SENSOR),
                Vector3.of(row, SENSOR + MountEstimate.TURN),
                row[SENSOR + MountEstimate.TIME],
                row[SENSOR + MountEstimate.SCALE]);
        System.arraycopy(jacobian, 0, row, SENSOR, jacobian.length);
    }

    private void put(int at, Vector3 vector) {
        row[at] = vector.x();
        row[at + 1] = vector.y();
        row[at + 2] = vector.z();
    }
}
