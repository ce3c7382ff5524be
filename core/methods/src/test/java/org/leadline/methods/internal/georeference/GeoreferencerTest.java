package org.leadline.methods.internal.georeference;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.leadline.geometry.Mount;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Track;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.PointBatch;

class GeoreferencerTest {
    private static Vector3 vector(Random random, double size) {
        return new Vector3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()).times(size);
    }

    @Property(seed = "3")
    void everyPointFollowsTheEquationOrIsRejectedUntouched(@ForAll long seed) {
        Random random = new Random(seed);
        Track.Builder builder = Track.builder();
        Pose pose = Pose.IDENTITY;
        for (double time = 0; time < 10; time += random.nextInt(20) == 0 ? 1.5 : 0.125) {
            pose = pose.compose(new Pose(
                    Rotation.exp(vector(random, Math.pow(10, -random.nextInt(6)))), vector(random, 1)));
            builder.add(time, pose);
        }
        Track track = builder.build();
        Mount mount = new Mount(new Pose(Rotation.exp(vector(random, 2)), vector(random, 1)), 0.25, 0.98);
        PointBatch batch = new PointBatch(100, 1);
        Vector3[] points = new Vector3[100];
        for (int i = 0; i < points.length; i++) {
            points[i] = vector(random, 100);
            batch.x[i] = points[i].x();
            batch.y[i] = points[i].y();
            batch.z[i] = points[i].z();
            batch.time[i] = i > 0 && random.nextBoolean() ? batch.time[i - 1] : random.nextInt(-50, 700) / 64.0;
            batch.records[batch.size++] = (byte) i;
        }
        PointBatch rejects = new PointBatch(100, 1);

        Uncovered uncovered = new Georeferencer(track, mount).apply(batch, batch.time, rejects);

        assertThat(uncovered.points()).isEqualTo(rejects.size).isEqualTo(100 - batch.size);
        for (int i = 0; i < batch.size; i++) {
            Vector3 expected = track.at(batch.time[i] + 0.25)
                    .compose(mount.bodyFromSensor())
                    .apply(points[batch.records[i]].times(0.98));
            assertThat(new Vector3(batch.x[i], batch.y[i], batch.z[i])
                            .minus(expected)
                            .norm())
                    .isLessThan(1e-10);
        }
        for (int i = 0; i < rejects.size; i++) {
            assertThat(track.covers(rejects.time[i] + 0.25)).isFalse();
            assertThat(new Vector3(rejects.x[i], rejects.y[i], rejects.z[i])).isEqualTo(points[rejects.records[i]]);
        }
    }
}
