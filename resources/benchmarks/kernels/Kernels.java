package kernels;

import java.util.Random;
import org.leadline.geometry.Geodetic;
import org.leadline.geometry.Mount;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Track;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.PointBatch;
import org.leadline.methods.internal.georeference.Georeferencer;
import org.leadline.tools.internal.crs.Crs;
import org.leadline.tools.internal.crs.FastCrs;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The work that is done for every point, each beside the plain way to do it. An operation is one point. */
@State(Scope.Thread)
@OperationsPerInvocation(Kernels.POINTS)
public class Kernels {
    static final int POINTS = 8192;

    private final Mount mount = new Mount(new Pose(Rotation.ofRollPitchYawDegrees(1, 2, 3), new Vector3(1, 0, 0.5)), 0);
    private final Track track = track();
    private final Georeferencer georeferencer = new Georeferencer(track, mount);
    private final Pose ecefFromNed = new Geodetic(60, 9, 0).ecefFromNed();
    private final Crs exact = Crs.of(32_632, warning -> {});
    private final FastCrs fast = new FastCrs(32_632, warning -> {});
    private final double[] noise = new Random(1).doubles(POINTS + 2, -10, 10).toArray();
    private final double[] lineTimes = new double[POINTS];
    private final double[] pointTimes = new double[POINTS];
    private final PointBatch batch = new PointBatch(POINTS, 0);

    public Kernels() {
        for (int i = 0; i < POINTS; i++) {
            pointTimes[i] = 0.01 + i / 200_000.0;
            lineTimes[i] = pointTimes[i - i % 1024];
        }
    }

    @Benchmark
    public Object poseForEachLine() {
        return georeferencer.apply(refilled(), lineTimes, null);
    }

    @Benchmark
    public Object poseForEachPoint() {
        return georeferencer.apply(refilled(), pointTimes, null);
    }

    @Benchmark
    public Object poseForEachPointPlainly() {
        refilled();
        for (int i = 0; i < POINTS; i++) {
            Vector3 point = track.at(pointTimes[i])
                    .apply(mount.bodyFromSensor().apply(new Vector3(batch.x[i], batch.y[i], batch.z[i])));
            batch.x[i] = point.x();
            batch.y[i] = point.y();
            batch.z[i] = point.z();
        }
        return batch;
    }

    @Benchmark
    public Object projection() {
        fast.fromLocal(ecefFromNed, refilled());
        return batch;
    }

    @Benchmark
    public Object projectionByGeoTools() {
        exact.fromLocal(ecefFromNed, refilled());
        return batch;
    }

    private PointBatch refilled() {
        System.arraycopy(noise, 0, batch.x, 0, POINTS);
        System.arraycopy(noise, 1, batch.y, 0, POINTS);
        System.arraycopy(noise, 2, batch.z, 0, POINTS);
        batch.size = POINTS;
        return batch;
    }

    private static Track track() {
        Track.Builder poses = Track.builder();
        for (int i = 0; i < 100; i++) {
            poses.add(i / 100.0, new Pose(Rotation.ofRollPitchYawDegrees(0, 0, 0.1 * i), new Vector3(0.01 * i, 0, 5)));
        }
        return poses.build();
    }
}
