package org.leadline.methods.internal.simulate;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Mount;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Track;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Remedy;
import org.leadline.geometry.internal.SphereFit;
import org.leadline.geometry.internal.Vectors;

/**
 * What a wrong mount does to a scanned sphere, after section V-B of Castillón et al. (2021). The scanner is faultless,
 * so only the mount and the navigation's drift bend the sphere. Runs may be made on many threads.
 */
public final class MiscalibrationStudy {
    /** The paper's four cases. */
    public static final List<Case> CASES = List.of(
            new Case("rigid", true, 0, 0),
            new Case("coarse", false, 0.0866, Math.toRadians(11.2)),
            new Case("medium", false, 0.0173, Math.toRadians(1.8)),
            new Case("fine", false, 0.0017, Math.toRadians(0.2)));

    /** The RMS drift at the end of the path, in metres. */
    public static final double POSITION_DRIFT = 0.032;

    /** The same in radians. */
    public static final double ROTATION_DRIFT = Math.toRadians(1.5);

    private static final Mount MOUNT = new Mount(TankScene.TRUE_MOUNT.bodyFromSensor(), 0);
    private static final SweepingScanner SCANNER =
            new SweepingScanner(TankScene.SCANNER.fieldOfView(), TankScene.SCANNER.sweepRate(), 0);
    private static final double NAVIGATION_RATE = 100;
    private static final long RAYS = 700_000;

    // The period of closing and backing off makes the path 7 m long, as the paper's is.
    static final Motion PATH =
            new Motion(0, 14, Paths.circling(Vector3.ZERO, MOUNT.bodyFromSensor(), TankScene.TURN_RATE, 12));

    /**
     * One way to georeference.
     *
     * @param rigid whether a whole scan gets one pose
     * @param translation how far the mount is off, in metres
     * @param rotation the same in radians
     */
    public record Case(String name, boolean rigid, double translation, double rotation) {}

    /**
     * Metres.
     *
     * @param radiusError the size of the fitted radius's error, averaged over the scans
     * @param rms of the points about their scan's sphere, averaged over the scans
     * @param centreError how far the fitted centre is from the true one, averaged over the scans
     */
    public record Errors(double radiusError, double rms, double centreError) {}

    private record Hit(double time, Vector3 inSensor) {}

    private final long seed;
    private final double radius;
    private final Track truth = PATH.log(NAVIGATION_RATE);
    private final List<List<Hit>> scans = new ArrayList<>();

    public MiscalibrationStudy(long seed, double radius) {
        this.seed = seed;
        this.radius = radius;
        for (int i = 0; i < SCANNER.sweeps(PATH); i++) {
            scans.add(new ArrayList<>());
        }
        SCANNER.scan(Surface.sphere(Vector3.ZERO, radius), PATH, MOUNT, RAYS, new Noise(seed, "ranges"), (hits, n) -> {
            for (int i = 0; i < hits.size; i++) {
                scans.get(n - 1).add(new Hit(hits.time[i], new Vector3(hits.x[i], hits.y[i], hits.z[i])));
            }
        });
    }

    public int scans() {
        return scans.size();
    }

    /** The errors of each of {@link #CASES}, which share the run's drift and the directions of its mount's error. */
    public List<Errors> run(int run, double driftFactor) {
        Track navigation = drifting(driftFactor, new Noise(seed, "drift", run));
        Noise directions = new Noise(seed, "mount", run);
        Vector3 along = directions.nextDirection();
        Vector3 about = directions.nextDirection();
        Function<Case, Pose> mount = each ->
                Vectors.moved(MOUNT.bodyFromSensor(), along.times(each.translation()), about.times(each.rotation()));
        return CASES.stream()
                .map(each -> errors(navigation, mount.apply(each), each.rigid()))
                .toList();
    }

    /** Position and attitude walk apart: were the heading to steer the path, 1.5 degrees would give far over 32 mm. */
    Track drifting(double factor, Noise noise) {
        double perStep = factor / Math.sqrt(3 * PATH.duration() * NAVIGATION_RATE);
        Vector3 shift = Vector3.ZERO;
        Vector3 turn = Vector3.ZERO;
        Track.Builder log = Track.builder();
        for (int i = 0; i < truth.size(); i++) {
            if (truth.time(i) > PATH.start()) {
                shift = shift.plus(noise.nextVector(perStep * POSITION_DRIFT));
                turn = turn.plus(noise.nextVector(perStep * ROTATION_DRIFT));
            }
            log.add(truth.time(i), Vectors.moved(truth.pose(i), shift, turn));
        }
        return log.build();
    }

    private Errors errors(Track navigation, Pose bodyFromSensor, boolean rigid) {
        double centreErrors = 0;
        double radiusErrors = 0;
        double rms = 0;
        for (List<Hit> scan : scans) {
            List<Vector3> points = georeference(scan, navigation, bodyFromSensor, rigid);
            SphereFit fit = fit(points);
            radiusErrors += Math.abs(fit.sphere().radius() - radius);
            rms += fit.rms();
            centreErrors += fit.sphere().centre().norm();
        }
        return new Errors(radiusErrors / scans(), rms / scans(), centreErrors / scans());
    }

    private static List<Vector3> georeference(List<Hit> scan, Track navigation, Pose bodyFromSensor, boolean rigid) {
        List<Vector3> points = new ArrayList<>();
        double posedAt = Double.NaN;
        Pose worldFromSensor = Pose.IDENTITY;
        for (Hit hit : scan) {
            double time = (rigid ? scan.get(scan.size() / 2) : hit).time();
            if (time != posedAt) {
                worldFromSensor = navigation.at(time).compose(bodyFromSensor);
                posedAt = time;
            }
            points.add(worldFromSensor.apply(hit.inSensor()));
        }
        return points;
    }

    private static SphereFit fit(List<Vector3> points) {
        return SphereFit.algebraic(points)
                .flatMap(start -> SphereFit.of(points, start, Double.MAX_VALUE, Double.MAX_VALUE))
                .orElseThrow(() -> new LeadlineException("a scan is too bent to fit a sphere to. Use "
                        + Remedy.LARGER_SPHERE.words() + " or less " + Remedy.DRIFT.words() + "."));
    }
}
