package org.leadline.methods.internal.simulate;

import java.util.function.Consumer;
import org.leadline.geometry.Mount;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.PointBatch;

/**
 * A 2D scanner whose rays fan out in the sensor's x-y plane, centred on x. The points of a profile share one time.
 *
 * @param fieldOfView radians
 * @param rangeNoise metres along the ray, one sigma
 */
public record Profiler(double fieldOfView, double rangeNoise) {
    private static final int BATCH_POINTS = 1 << 14;
    // Profiles for each ray of one, which spaces the points about equally along and across them.
    private static final double ASPECT = 12;

    /** Casts this many rays in a closed scene. The batch is used again after each call. */
    void scan(Surface scene, Motion motion, Mount mount, long rays, Noise noise, Consumer<PointBatch> sink) {
        long profiles = Math.min(rays, (long) Math.ceil(Math.sqrt(ASPECT * (double) rays)));
        PointBatch batch = new PointBatch(BATCH_POINTS, 0);
        for (long profile = 0; profile < profiles; profile++) {
            double time = motion.start() + motion.duration() * (profile + 0.5) / profiles;
            Pose worldFromSensor =
                    motion.worldFromBody(time + mount.timeOffset()).compose(mount.bodyFromSensor());
            long count = rays / profiles + (profile < rays % profiles ? 1 : 0);
            for (long i = 0; i < count; i++) {
                double angle = fieldOfView * ((i + 0.5) / count - 0.5);
                Vector3 ray = new Vector3(Math.cos(angle), Math.sin(angle), 0);
                Vector3 direction = worldFromSensor.rotation().apply(ray);
                double range = noise.next(rangeNoise) + scene.range(worldFromSensor.translation(), direction);
                batch.x[batch.size] = range * ray.x();
                batch.y[batch.size] = range * ray.y();
                batch.z[batch.size] = 0;
                batch.time[batch.size++] = time;
                if (batch.size == batch.capacity()) {
                    sink.accept(batch);
                    batch.size = 0;
                }
            }
        }
        if (batch.size > 0) {
            sink.accept(batch);
        }
    }
}
