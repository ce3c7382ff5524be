package org.leadline.adjust.internal.observe.control;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leadline.adjust.internal.rig.Sensor;
import org.leadline.adjust.internal.trajectory.Instant;
import org.leadline.adjust.internal.trajectory.Rates;
import org.leadline.adjust.internal.trajectory.Trajectory;
import org.leadline.geometry.Mount;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.MountEstimate;
import org.leadline.geometry.internal.Vectors;
import org.leadline.solver.internal.Block;
import org.leadline.solver.internal.Evaluation;
import org.leadline.solver.internal.Factor;

/**
 * A control point's residual: {@code corrected worldFromBody * bodyFromSensor * its place in the sensor - known}. A
 * target moves with the mount as the scan's points do. A place of the vehicle itself does not.
 */
final class ControlFactor implements Factor {
    /** A point that is nearer than this to the body's origin is the vehicle, since no scanner sees itself. */
    private static final double AT_THE_VEHICLE = 1e-6;

    private final Instant instant;
    private final Sensor sensor;
    private final Pose logged;
    private final Rates rates;
    private final @Nullable Vector3 inSensor;
    private final Vector3 known;
    private final List<Block> blocks;

    ControlFactor(Trajectory trajectory, Sensor sensor, ControlPoint point) {
        this.sensor = sensor;
        logged = trajectory.logged().at(point.time());
        rates = Rates.of(trajectory.logged(), point.time());
        instant = trajectory.at(point.time());
        Vector3 inBody = logged.inverse().apply(point.seen());
        Mount guess = sensor.guess();
        inSensor = inBody.norm() < AT_THE_VEHICLE
                ? null
                : guess.bodyFromSensor().inverse().apply(inBody).times(1 / guess.rangeScale());
        known = point.known();
        blocks = Stream.concat(Stream.of(sensor.block()), instant.blocks().stream())
                .toList();
    }

    @Override
    public int size() {
        return 3;
    }

    @Override
    public List<Block> blocks() {
        return blocks;
    }

    Vector3 residual() {
        return pose().apply(inBody()).minus(known);
    }

    @Override
    public void evaluate(Evaluation out) {
        out.residual(0, residual());
        Rotation attitude = pose().rotation();
        Vector3 lever = attitude.apply(inBody());
        Vector3 ray = inBody().minus(sensor.mount().bodyFromSensor().translation());
        for (int row = 0; row < 3 && out.wantsJacobians(); row++) {
            Vector3 axis = Vectors.AXES.get(row);
            instant.jacobian(out, 1, row, axis, lever.cross(axis));
            if (inSensor != null) {
                Vector3 pull = attitude.inverse().apply(axis);
                double[] bySensor = sensor.jacobian(
                        pull, ray.cross(pull), rates.derivative(axis, lever.cross(axis)), pull.dot(ray));
                for (int c = 0; c < bySensor.length; c++) {
                    out.jacobian(0, row, c, bySensor[c]);
                }
            }
        }
    }

    private Pose pose() {
        double late = inSensor == null ? 0 : sensor.block().value(MountEstimate.TIME);
        return instant.correct(Vectors.moved(logged, late, Vectors.six(rates.velocity(), rates.spin())));
    }

    private Vector3 inBody() {
        Mount mount = sensor.mount();
        return inSensor == null ? Vector3.ZERO : mount.bodyFromSensor().apply(inSensor.times(mount.rangeScale()));
    }
}
