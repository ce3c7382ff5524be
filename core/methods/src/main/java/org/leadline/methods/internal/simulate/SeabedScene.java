package org.leadline.methods.internal.simulate;

import java.util.function.ObjIntConsumer;
import org.leadline.geometry.Mount;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Track;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.PointBatch;

/** An AUV mows the lawn over a rolling seabed with a sweeping scanner, on navigation that drifts. The world is NED. */
public final class SeabedScene {
    /** Looking down and a little ahead. */
    public static final Mount MOUNT =
            new Mount(new Pose(Rotation.ofRollPitchYawDegrees(1.2, 8, -0.7), new Vector3(0.6, 0, 0.25)), 0);

    public static final SweepingScanner SCANNER = new SweepingScanner(Math.toRadians(55), 0.5, 0.003);

    // A MEMS unit with a Doppler log.
    private static final InsModel INS =
            new InsModel(20, 0.01, 0.01, 0.003, Math.toRadians(0.1), Math.toRadians(0.05), Math.toRadians(0.05), 30);
    private static final double DEPTH = 20;
    private static final double ALTITUDE = 3;
    private static final double SPEED = 0.5;
    private static final double LANE = 20;
    private static final double SPACING = 1.6;
    private static final int SECANT_STEPS = 6;

    private final long seed;
    private final InsModel ins;
    private final Motion motion;

    /** The INS's random walks are scaled by {@code drift}. Each lane with its turn takes 45 s. */
    public SeabedScene(long seed, double drift, double seconds) {
        this.seed = seed;
        ins = INS.withDriftTimes(drift);
        motion = new Motion(1000, seconds, SeabedScene::mowing);
    }

    public InsModel ins() {
        return ins;
    }

    public Track trueNavigation() {
        return motion.log(ins.rate());
    }

    public Track navigation() {
        return ins.measure(trueNavigation(), new Noise(seed, "navigation"));
    }

    /** Streams exactly this many points, in the sensor's frame, with the number of their sweep. */
    public void scan(long points, ObjIntConsumer<PointBatch> sink) {
        SCANNER.scan(SeabedScene::rangeToSeabed, motion, MOUNT, points, new Noise(seed, "ranges"), sink);
    }

    /** The seabed's depth. Its slopes stay under 30 degrees, so no ray meets it twice. */
    public static double depth(double north, double east) {
        return DEPTH
                + 0.25 * Math.sin(north / 0.9 + Math.sin(east / 1.7))
                + 0.2 * Math.sin(east / 0.7 + Math.sin(north / 2.3));
    }

    static double rangeToSeabed(Vector3 origin, Vector3 direction) {
        double range = (DEPTH - origin.z()) / direction.z();
        double slope = direction.z();
        double below = below(origin.plus(direction.times(range)));
        for (int i = 0; i < SECANT_STEPS && Math.abs(below) > 1e-6; i++) {
            double step = -below / slope;
            range += step;
            double next = below(origin.plus(direction.times(range)));
            slope = (next - below) / step;
            below = next;
        }
        return range;
    }

    private static double below(Vector3 place) {
        return place.z() - depth(place.x(), place.y());
    }

    static Pose mowing(double time) {
        double radius = SPACING / 2;
        double cycle = LANE + Math.PI * radius;
        int lane = (int) Math.max(0, SPEED * time / cycle);
        double along = SPEED * time - lane * cycle;
        double turned = Math.max(0, along - LANE) / radius;
        double ahead = Math.min(along, LANE) + radius * Math.sin(turned);
        boolean north = lane % 2 == 0;
        double yaw = (north ? turned : Math.PI - turned) + 0.05 * Math.sin(time / 2.7);
        double east = lane * SPACING + radius * (1 - Math.cos(turned));
        return new Pose(
                Rotation.ofRollPitchYaw(0.04 * Math.sin(time / 1.1), 0.03 * Math.sin(time / 1.9), yaw),
                new Vector3(north ? ahead : LANE - ahead, east, DEPTH - ALTITUDE + 0.1 * Math.sin(time / 3.1)));
    }
}
