package org.leadline.tools;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Track;
import org.leadline.geometry.Vector3;

/**
 * An AUV under a ship, written as files, with every acoustic error and every error of dead reckoning drawn at once. Rays
 * are traced through two layers. It shares no code with the simulator or the estimator.
 */
final class UsblDive {
    enum Plan {
        LANES,
        CIRCLE,
        LINE
    }

    private static final double SURFACE_SPEED = 1500;
    private static final int SECONDS = 800;

    double latency;
    /** Of the water below the thermocline, in m/s. */
    double deepSpeed;

    boolean hasSigmas = true;

    private final SplittableRandom random;
    private final Plan plan;
    private final double depth;
    private final double thermocline;
    private final double bias;
    /** The share of the AUV's travel that the ship follows. */
    private final double following;

    private final Vector3 station;

    UsblDive(long seed, Plan plan) {
        random = new SplittableRandom(seed);
        this.plan = plan;
        latency = 0.7 * random.nextGaussian();
        deepSpeed = SURFACE_SPEED + 10 * random.nextGaussian();
        depth = random.nextDouble(60, 200);
        thermocline = random.nextDouble(10, 40);
        bias = Math.toRadians(random.nextGaussian());
        following = plan == Plan.LINE ? 0.8 : random.nextBoolean() ? 0.5 : 0;
        station = new Vector3(random.nextDouble(-50, 50), random.nextDouble(-50, 50), 0);
    }

    Vector3 auv(double time) {
        double turn = time / 60;
        Vector3 place =
                switch (plan) {
                    case LANES -> new Vector3(70 * Math.sin(turn), 0.15 * time - 60, 0);
                    case CIRCLE -> new Vector3(80 * Math.sin(turn), 80 * Math.cos(turn), 0);
                    case LINE -> new Vector3(time - 400, 0, 0);
                };
        return place.plus(new Vector3(0, 0, depth + Math.sin(time / 40)));
    }

    /** As {@code ship.csv}, {@code auv.csv} and {@code usbl.csv}. */
    void write(Path folder) throws IOException {
        String header = "time,north,east,down,roll_deg,pitch_deg,yaw_deg";
        String sigmas = ",sigma_north,sigma_east,sigma_down,sigma_roll_deg,sigma_pitch_deg,sigma_yaw_deg";
        StringBuilder ship = new StringBuilder(header + sigmas + "\n");
        for (int step = 0; step <= 4 * SECONDS; step++) {
            Pose pose = ship(step / 4.0);
            ship.append(step / 4.0)
                    .append(Convoy.cells(pose.translation().plus(noise(0.02))))
                    .append(Convoy.cells(pose.rotation().rollPitchYawDegrees().plus(noise(0.02))))
                    .append(",0.02,0.02,0.02,0.02,0.02,0.02\n");
        }
        Files.writeString(folder.resolve("ship.csv"), ship);
        Files.writeString(folder.resolve("auv.csv"), header + (hasSigmas ? sigmas : "") + "\n" + reckoning());
        StringBuilder usbl =
                new StringBuilder("time,from,to,range,bearing_deg,elevation_deg,sigma_range,sigma_bearing_deg\n");
        for (double time = 2.3; time < SECONDS; time += 4) {
            usbl.append(time + latency)
                    .append(",ship,auv")
                    .append(Convoy.cells(fix(time)))
                    .append(",0.1,0.15\n");
        }
        Files.writeString(folder.resolve("usbl.csv"), usbl);
    }

    /** The RMS distance of a track from the truth, and the RMS of its sigma. */
    double[] error(Track track) {
        double errors = 0;
        double sigmas = 0;
        for (int i = 0; i < track.size(); i++) {
            errors += Math.pow(
                    track.pose(i).translation().minus(auv(track.time(i))).norm(), 2);
            sigmas += Math.pow(track.sigma(i).position().norm(), 2);
        }
        return new double[] {Math.sqrt(errors / track.size()), Math.sqrt(sigmas / track.size())};
    }

    private Pose ship(double time) {
        Vector3 place = auv(time).times(following);
        return new Pose(
                Rotation.ofRollPitchYaw(
                        0.03 * Math.sin(time / 1.4), 0.01 * Math.sin(time), 0.6 + 0.1 * Math.sin(time / 50)),
                new Vector3(place.x(), place.y(), 0.2 * Math.sin(time / 1.2)).plus(station));
    }

    private String reckoning() {
        double scale = 1 + 0.003 * random.nextGaussian();
        Rotation askew = Rotation.ofRollPitchYawDegrees(0, 0, 0.3 * random.nextGaussian());
        Vector3 current = noise(0.001);
        double tide = 1e-4 * random.nextGaussian();
        Vector3 place = auv(0).plus(noise(0.05));
        StringBuilder rows = new StringBuilder();
        for (int time = 0; time <= SECONDS; time++) {
            Vector3 step = auv(time + 1).minus(auv(time));
            double sigma = Math.sqrt(0.05 * 0.05 + 0.03 * 0.03 * time);
            rows.append(time)
                    .append(Convoy.cells(new Vector3(
                            place.x(),
                            place.y(),
                            auv(time).z() + tide * time + noise(0.01).z())))
                    .append(Convoy.cells(new Vector3(0, 0, Math.toDegrees(Math.atan2(step.y(), step.x())))))
                    .append(hasSigmas ? Convoy.cells(new Vector3(sigma, sigma, 0.05)) + ",0.02,0.02,0.1\n" : "\n");
            place = place.plus(askew.apply(step).times(scale)).plus(current).plus(noise(0.03));
        }
        return rows.toString();
    }

    /** Range, bearing and elevation, of which one in twenty is an echo. */
    private Vector3 fix(double time) {
        Pose head = ship(time);
        Vector3 sight = auv(time).minus(head.translation());
        double upper = thermocline - head.translation().z();
        double lower = sight.z() - upper;
        DoubleUnaryOperator below = dip -> Math.acos(Math.min(1, Math.cos(dip) * deepSpeed / SURFACE_SPEED));
        double dip = Math.PI / 4;
        for (double step = dip / 2; step > 1e-9; step /= 2) {
            double reach = upper / Math.tan(dip) + lower / Math.tan(below.applyAsDouble(dip));
            dip += reach > Math.hypot(sight.x(), sight.y()) ? step : -step;
        }
        double range = upper / Math.sin(dip) + lower / Math.sin(below.applyAsDouble(dip)) * SURFACE_SPEED / deepSpeed;
        Vector3 ray = Rotation.ofRollPitchYaw(0, -dip, Math.atan2(sight.y(), sight.x()))
                .apply(new Vector3(1, 0, 0));
        Vector3 seen = head.rotation()
                .inverse()
                .apply(ray)
                .plus(noise(Math.toRadians(0.15)))
                .normalized();
        return new Vector3(
                range + noise(0.1).x() + (random.nextDouble() < 0.05 ? random.nextDouble(3, 15) : 0),
                Math.toDegrees(Math.atan2(seen.y(), seen.x()) - bias),
                -Math.toDegrees(Math.asin(seen.z())));
    }

    private Vector3 noise(double sigma) {
        return new Vector3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()).times(sigma);
    }
}
