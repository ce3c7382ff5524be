package org.leadline.methods.internal.georeference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.leadline.geometry.Mount;
import org.leadline.geometry.Pose;
import org.leadline.geometry.PoseSigma;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Track;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.PointBatch;

class UncertaintyTest {
    private static final int DRAWS = 8_000;

    @Property(seed = "10", tries = 12)
    void agreesWithMonteCarlo(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        DoubleFunction<Vector3> upTo =
                size -> Vector3.of(random.doubles(3, -size, size).toArray(), 0);
        Vector3 angles = upTo.apply(1.2);
        Vector3 turning = upTo.apply(0.3);
        Vector3 velocity = upTo.apply(2);
        PoseSigma sigma = new PoseSigma(
                Vector3.of(random.doubles(3, 0, 0.02).toArray(), 0),
                Vector3.of(random.doubles(3, 0, 0.003).toArray(), 0));
        DoubleFunction<Rotation> attitude = time ->
                Rotation.exp(turning.times(time)).compose(Rotation.ofRollPitchYaw(angles.x(), angles.y(), angles.z()));
        Track track = Track.builder()
                .add(-0.5, new Pose(attitude.apply(-0.5), velocity.times(-0.5)), sigma)
                .add(0.5, new Pose(attitude.apply(0.5), velocity.times(0.5)), sigma)
                .build();
        Pose mount = new Pose(Rotation.exp(upTo.apply(2)), upTo.apply(2));
        RealMatrix root = MatrixUtils.createRealMatrix(8, 8);
        IntStream.range(0, 64)
                .forEach(e -> root.setEntry(
                        e / 8, e % 8, random.nextGaussian(0, e / 8 < 3 ? 0.005 : 0.001) * (e / 8 >= 6 ? 3 : 1)));
        double scale = random.nextDouble(0.75, 1.3);
        Vector3 point = upTo.apply(10);
        PointBatch batch = new PointBatch(1, 0);
        batch.size = 1;
        batch.x[0] = point.x();
        batch.y[0] = point.y();
        batch.z[0] = point.z();
        double[] claimed = new double[2];

        new Uncertainty(
                        track,
                        new Mount(mount, 0, scale),
                        root.multiplyTransposed(root).getData(),
                        0.02,
                        0.002)
                .of(batch, new double[1], (i, horizontal, vertical) -> {
                    claimed[0] = horizontal;
                    claimed[1] = vertical;
                });

        double[] squares = new double[2];
        for (int draw = 0; draw < DRAWS; draw++) {
            double[] change = root.operate(
                    DoubleStream.generate(random::nextGaussian).limit(8).toArray());
            Pose pose = track.at(change[6]);
            Vector3 turned = pose.rotation().rollPitchYaw().plus(noise(random, sigma.rollPitchYaw()));
            Vector3 ray = Rotation.exp(noise(random, new Vector3(0.002, 0.002, 0.002)))
                    .apply(point.times(scale + change[7])
                            .plus(point.normalized().times(random.nextGaussian(0, 0.02))));
            Vector3 inBody = Rotation.exp(Vector3.of(change, 3))
                    .compose(mount.rotation())
                    .apply(ray)
                    .plus(mount.translation())
                    .plus(Vector3.of(change, 0));
            Vector3 residual = Rotation.ofRollPitchYaw(turned.x(), turned.y(), turned.z())
                    .apply(inBody)
                    .plus(pose.translation())
                    .plus(noise(random, sigma.position()))
                    .minus(track.at(0).apply(mount.apply(point.times(scale))));
            squares[0] += residual.x() * residual.x() + residual.y() * residual.y();
            squares[1] += residual.z() * residual.z();
        }
        assertThat(Math.sqrt(squares[0] / DRAWS) / claimed[0]).isCloseTo(1, within(0.03));
        assertThat(Math.sqrt(squares[1] / DRAWS) / claimed[1]).isCloseTo(1, within(0.03));
    }

    private static Vector3 noise(SplittableRandom random, Vector3 sigma) {
        return new Vector3(
                random.nextGaussian() * sigma.x(),
                random.nextGaussian() * sigma.y(),
                random.nextGaussian() * sigma.z());
    }
}
