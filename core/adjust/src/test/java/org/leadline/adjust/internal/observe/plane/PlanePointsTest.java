package org.leadline.adjust.internal.observe.plane;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.leadline.adjust.internal.Adjustment;
import org.leadline.adjust.internal.parameter.Priors;
import org.leadline.adjust.internal.rig.MountPart;
import org.leadline.adjust.internal.rig.Sensor;
import org.leadline.adjust.internal.trajectory.DriftModel;
import org.leadline.adjust.internal.trajectory.Knots;
import org.leadline.adjust.internal.trajectory.ReckoningErrors;
import org.leadline.adjust.internal.trajectory.Trajectory;
import org.leadline.geometry.Mount;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Track;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.PlaneFit;
import org.leadline.geometry.internal.PointBatch;
import org.leadline.geometry.internal.Vectors;
import org.leadline.solver.internal.Block;
import org.leadline.solver.internal.JacobianCheck;

class PlanePointsTest {
    @Property(seed = "6", tries = 30)
    void anEquationHasTheDerivativesOfItsDistance(@ForAll long seed) {
        Random random = new Random(seed);
        Pose first = new Pose(Rotation.exp(any(random, 1)), any(random, 3));
        Trajectory trajectory = trajectory(Track.builder()
                .add(0, first)
                .add(1, Vectors.moved(first, any(random, 1), any(random, 0.3)))
                .build());
        trajectory.divide(new int[] {0, 1});
        Sensor sensor = sensor(new Mount(new Pose(Rotation.exp(any(random, 1)), any(random, 1)), 0));
        List<Block> blocks = new ArrayList<>(List.of(sensor.block()));
        blocks.addAll(trajectory.at(0.4).blocks());
        blocks.forEach(
                block -> block.add(random.doubles(block.size(), -0.1, 0.1).toArray()));
        PointBatch points = new PointBatch(1, 0);
        add(points, 0.4, any(random, 4));
        Sightings sightings =
                new Sightings(points, 1, trajectory, sensor.mount().timeOffset());
        Sightings.Placed placed = sightings.place(sensor.mount());
        Surface surface = Surface.of(placed.point(0), any(random, 1).normalized());

        Sightings.Profile profile = sightings.profiles.get(0);
        double[][] derivatives = trajectory.at(profile.time()).derivatives();
        PointEquation equation = new PointEquation(derivatives.length, 0.5);
        equation.fill(
                surface,
                placed.origin(0),
                placed.ray(0),
                new PointEquation.Body(
                        placed.bodies[0], profile.rates(), derivatives, Vector3.ZERO, placed.bodies[0].rotation()));
        PointEquation.toParameters(equation.row, sensor);

        int column = 3;
        for (Block block : blocks) {
            for (int c = 0; c < block.size(); c++) {
                double[] step = new double[block.size()];
                step[c] = 1e-7;
                block.add(step);
                double moved = surface.distance(sightings.place(sensor.mount()).point(0));
                step[c] = -1e-7;
                block.add(step);
                assertThat(equation.row[column++]).isCloseTo(moved / 1e-7, within(1e-4));
            }
        }
    }

    @Property(seed = "6", tries = 30)
    void fewRowsGiveTheNormalEquationsOfMany(@ForAll long seed, @ForAll @IntRange(min = 1, max = 12) int count) {
        Random random = new Random(seed);
        Rows rows = new Rows(5);
        DMatrixRMaj many = new DMatrixRMaj(count, 6);
        for (int r = 0; r < count; r++) {
            double[] row = random.doubles(6, -1, 1).toArray();
            row[1] = 3 * row[0];
            row[3] = 0;
            rows.add(row, 4);
            for (int c = 0; c < row.length; c++) {
                many.set(r, c, 2 * row[c]);
            }
        }
        double[][] compressed = rows.compress();
        DMatrixRMaj few = new DMatrixRMaj(compressed);

        assertThat(few.numRows).isLessThanOrEqualTo(5);
        assertThat(Arrays.copyOf(CommonOps_DDRM.multTransA(few, few, null).data, 30))
                .containsExactly(Arrays.copyOf(CommonOps_DDRM.multTransA(many, many, null).data, 30), within(1e-9));
        assertThat(JacobianCheck.worstError(new PlaneFactor(List.of(Block.of(1, 2), Block.of(3, 4, 5)), compressed)))
                .isLessThan(1e-6);
    }

    /** From one spot every scale fits alike, so any that the fit prefers is a gain from shrinking the noise. */
    @Test
    void gainsNothingByShrinkingTheScene() {
        Random random = new Random(1);
        Track.Builder track = Track.builder();
        PointBatch points = new PointBatch(6000, 0);
        int[] labels = new int[points.capacity()];
        for (int time = 0; time < 100; time++) {
            Pose pose = new Pose(Rotation.ofRollPitchYaw(0, 0.5 * Math.sin(time / 5.0), time / 20.0), Vector3.ZERO);
            track.add(time, pose);
            for (int i = 0; i < 60; i++) {
                double[] world = any(random, 1).toArray();
                world[i % 3] = 3;
                Vector3 seen = pose.inverse().apply(Vector3.of(world, 0));
                labels[points.size] = i % 3;
                add(points, time, seen.plus(seen.normalized().times(0.03 * random.nextGaussian())));
            }
        }
        Trajectory trajectory = trajectory(track.build());
        Sensor sensor = sensor(Mount.IDENTITY);
        List<PlaneFit> planes = Vectors.AXES.stream()
                .map(axis -> new PlaneFit(axis.times(3), axis, 0, 1))
                .toList();
        PlanePoints observed =
                new PlanePoints(new Sightings(points, points.size, trajectory, 0), sensor, labels, planes, true);
        new Adjustment(List.of(trajectory, observed)).settle(5);

        assertThat(sensor.mount().rangeScale()).isCloseTo(1, within(1e-4));
    }

    private static Trajectory trajectory(Track track) {
        DriftModel drift = DriftModel.usual(track);
        return new Trajectory(drift, new ReckoningErrors("", drift, Priors.USUAL), new double[Knots.SIZE]);
    }

    private static Sensor sensor(Mount guess) {
        return new Sensor("", guess, EnumSet.allOf(MountPart.class), Priors.USUAL);
    }

    private static void add(PointBatch points, double time, Vector3 point) {
        int at = points.size++;
        points.time[at] = time;
        points.x[at] = point.x();
        points.y[at] = point.y();
        points.z[at] = point.z();
    }

    private static Vector3 any(Random random, double sigma) {
        return new Vector3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()).times(sigma);
    }
}
