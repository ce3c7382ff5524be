package org.leadline.methods.internal.simulate.dive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.leadline.geometry.Pose;
import org.leadline.geometry.PoseSigma;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Track;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.AcousticFix;
import org.leadline.geometry.internal.Vectors;
import org.leadline.methods.internal.simulate.Motion;
import org.leadline.methods.internal.simulate.Noise;

/** A ship that circles the site, and tracks the vehicle with a USBL and a modem through layered water. */
final class SupportShip {
    static final double ASSUMED_SPEED = 1500;
    static final double RANGE_SIGMA = 0.1;
    static final double ANGLE_SIGMA = Math.toRadians(0.15);

    private static final double RATE = 5;
    private static final double FIX_PERIOD = 2;
    // The log starts this much earlier than the dive, so that a late fix still finds the ship.
    private static final double LEAD = 2;
    private static final PoseSigma SIGMA = PoseSigma.of(0.02, Math.toRadians(0.02));
    private static final double MEMORY = 30;
    private static final double THERMOCLINE_THICKNESS = 10;
    private static final int LAYERS = 80;
    private static final int BISECTIONS = 45;

    private final Motion motion;

    SupportShip(Motion dive, Noise noise) {
        double start = noise.between(0, 2 * Math.PI);
        motion = new Motion(dive.start() - LEAD, dive.duration() + 2 * LEAD, time -> {
            Vector3 ahead = place(time + 0.1, start).minus(place(time - 0.1, start));
            return new Pose(
                    Rotation.ofRollPitchYaw(
                            0.03 * Math.sin(time / 1.3),
                            0.015 * Math.sin(time / 0.9),
                            Math.atan2(ahead.y(), ahead.x())),
                    place(time, start));
        });
    }

    /** At about 1.3 m/s, from 25 to 65 m out. */
    private static Vector3 place(double time, double start) {
        double bearing = start + time / 38;
        double radius = 45 + 20 * Math.sin(time / 29 + 2 * start);
        return new Vector3(radius * Math.cos(bearing), radius * Math.sin(bearing), 0.1 * Math.sin(time / 1.1));
    }

    Track trueNavigation() {
        return motion.log(RATE);
    }

    Track navigation(Noise noise) {
        List<Wander> errors = Arrays.stream(Vectors.six(SIGMA))
                .mapToObj(sigma -> new Wander(sigma, MEMORY, 1 / RATE, noise))
                .toList();
        Track truth = trueNavigation();
        Track.Builder log = Track.builder();
        for (int i = 0; i < truth.size(); i++) {
            double[] off = errors.stream().mapToDouble(Wander::next).toArray();
            log.add(truth.time(i), Vectors.moved(truth.pose(i), 1, off), SIGMA);
        }
        return log.build();
    }

    /** USBL fixes and ranges in turn. The ranges are stamped on time. */
    List<AcousticFix> fixes(Motion dive, DiveErrors errors, Noise noise) {
        List<AcousticFix> fixes = new ArrayList<>();
        for (int i = 1; (i + 1) * FIX_PERIOD / 2 < dive.duration(); i++) {
            double stamp = dive.start() + i * FIX_PERIOD / 2 + 0.13;
            boolean usbl = i % 2 == 0;
            double time = stamp - (usbl ? errors.usblLatency : 0);
            Pose ship = motion.worldFromBody(time);
            Vector3 heard = heard(ship.translation(), dive.worldFromBody(time).translation(), errors);
            double echo = noise.between(2, 12);
            double range = heard.norm() + noise.next(RANGE_SIGMA) + (noise.happens(errors.multipathShare) ? echo : 0);
            Vector3 inBody = Rotation.ofRollPitchYaw(0, 0, errors.usblHeading)
                    .apply(ship.rotation().inverse().apply(heard));
            Vector3 sight = Rotation.exp(noise.nextVector(ANGLE_SIGMA))
                    .apply(inBody)
                    .normalized()
                    .times(range);
            double across = usbl ? range * ANGLE_SIGMA : RANGE_SIGMA;
            fixes.add(new AcousticFix(
                    usbl ? AcousticFix.Kind.USBL : AcousticFix.Kind.RANGE,
                    stamp,
                    DiveScene.SHIP,
                    DiveScene.VEHICLE,
                    usbl ? sight : new Vector3(range, 0, 0),
                    new Vector3(RANGE_SIGMA, across, across),
                    0));
        }
        return fixes;
    }

    /**
     * Where the target seems to be from the head, in the world's axes. By Snell's law a ray keeps its horizontal
     * slowness, sin(angle from the vertical) / speed, and that is what a level array measures.
     */
    static Vector3 heard(Vector3 head, Vector3 target, DiveErrors errors) {
        Vector3 sight = target.minus(head);
        double thickness = sight.z() / LAYERS;
        double[] speeds = new double[LAYERS];
        Arrays.setAll(speeds, layer -> {
            double below = (head.z() + (layer + 0.5) * thickness - errors.thermoclineDepth) / THERMOCLINE_THICKNESS;
            return errors.soundSpeed - errors.thermoclineDrop * Math.max(0, Math.min(1, below + 0.5));
        });
        double low = 0;
        double high = 1 / Math.max(speeds[0], speeds[LAYERS - 1]);
        double seconds = 0;
        for (int i = 0; i < BISECTIONS; i++) {
            double slowness = (low + high) / 2;
            double reach = 0;
            seconds = 0;
            for (double speed : speeds) {
                double path = thickness / Math.sqrt(1 - slowness * speed * slowness * speed);
                reach += path * slowness * speed;
                seconds += path / speed;
            }
            if (reach < Math.hypot(sight.x(), sight.y())) {
                low = slowness;
            } else {
                high = slowness;
            }
        }
        double depression = Math.acos(ASSUMED_SPEED * low);
        return Rotation.ofRollPitchYaw(0, -depression, Math.atan2(sight.y(), sight.x()))
                .apply(new Vector3(ASSUMED_SPEED * seconds, 0, 0));
    }
}
