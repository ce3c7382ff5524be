package org.leadline.solver.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Matrix3;
import org.leadline.testing.SharedData;

/** The standard g2o graphs, against the chi-squared that SciPy reaches with g2o's residual. */
class PoseGraphTest {
    @ParameterizedTest
    @CsvSource({"intel, 551.736, 45.0047", "parking-garage, 16720, 1.23869", "sphere2500, 2.54781e6, 727.15"})
    void reachesTheReferenceChiSquared(String name, double initial, double optimum) throws IOException {
        Problem.Summary summary =
                read(SharedData.file("posegraph-g2o/" + name + ".g2o")).solve();

        assertThat(summary.converged()).isTrue();
        assertThat(summary.initialCost()).isCloseTo(initial, withinPercentage(0.01));
        assertThat(summary.finalCost()).isCloseTo(optimum, withinPercentage(0.01));
    }

    @Test
    void edgesHaveTheRightJacobians() {
        Block from = Block.of(pose(new double[] {1, 2, 3, 0.1, 0.2, 0.3, 0.9}, 0));
        Block to = Block.of(pose(new double[] {-2, 1, 0, -0.4, 0.1, 0.2, 0.8}, 0));
        Factor planar = new PlanarEdge(List.of(Block.of(1, 2, 0.3), Block.of(-1, 0, 1)), 0.5, 1, 0.2);

        assertThat(JacobianCheck.worstError(new Edge(List.of(from, to), from.pose())))
                .isLessThan(1e-6);
        assertThat(JacobianCheck.worstError(planar)).isLessThan(1e-6);
    }

    private static Problem read(Path file) throws IOException {
        Problem problem = new Problem();
        Map<Double, Block> poses = new HashMap<>();
        for (String line : Files.readAllLines(file)) {
            String[] words = line.trim().split("\\s+");
            double[] v = Arrays.stream(words)
                    .skip(1)
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            switch (words[0]) {
                case "VERTEX_SE2" -> poses.put(v[0], Block.of(v[1], v[2], v[3]));
                case "VERTEX_SE3:QUAT" -> poses.put(v[0], Block.of(pose(v, 1)));
                case "EDGE_SE2" ->
                    problem.add(
                            new PlanarEdge(List.of(poses.get(v[0]), poses.get(v[1])), v[2], v[3], v[4]),
                            noise(v, 5, 3),
                            Loss.SQUARED);
                case "EDGE_SE3:QUAT" ->
                    problem.add(
                            new Edge(List.of(poses.get(v[0]), poses.get(v[1])), pose(v, 2)),
                            noise(v, 9, 6),
                            Loss.SQUARED);
                default -> throw new IOException("unknown record " + words[0]);
            }
        }
        poses.get(0.0).fix();
        return problem;
    }

    private static Pose pose(double[] v, int at) {
        return new Pose(
                Rotation.ofQuaternion(v[at + 3], v[at + 4], v[at + 5], v[at + 6]),
                new Vector3(v[at], v[at + 1], v[at + 2]));
    }

    private static Noise noise(double[] v, int first, int size) {
        double[][] information = new double[size][size];
        int at = first;
        for (int i = 0; i < size; i++) {
            for (int j = i; j < size; j++) {
                information[i][j] = v[at++];
            }
        }
        return Noise.ofInformation(information);
    }

    /** The translation and the quaternion's vector part of inv(Z) inv(A) B. */
    private record Edge(List<Block> blocks, Pose measured) implements Factor {
        @Override
        public int size() {
            return 6;
        }

        @Override
        public void evaluate(Evaluation out) {
            Pose a = blocks.get(0).pose();
            Pose b = blocks.get(1).pose();
            Pose expectedFromWorld = a.compose(measured).inverse();
            Pose error = expectedFromWorld.compose(b);
            double[] q = error.rotation().quaternion();
            Vector3 vector = new Vector3(q[0], q[1], q[2]).times(q[3] < 0 ? -1 : 1);
            out.residual(0, error.translation());
            out.residual(3, vector);
            if (out.wantsJacobians()) {
                Matrix3 back = Matrix3.of(expectedFromWorld.rotation());
                Matrix3 turn = Matrix3.IDENTITY
                        .times(Math.abs(q[3]) / 2)
                        .plus(Matrix3.cross(vector.times(-0.5)))
                        .times(back);
                out.jacobian(0, 0, 0, back.times(-1));
                out.jacobian(0, 0, 3, back.times(Matrix3.cross(b.translation().minus(a.translation()))));
                out.jacobian(0, 3, 3, turn.times(-1));
                out.jacobian(1, 0, 0, back);
                out.jacobian(1, 3, 3, turn);
            }
        }
    }

    private record PlanarEdge(List<Block> blocks, double x, double y, double yaw) implements Factor {
        @Override
        public int size() {
            return 3;
        }

        @Override
        public void evaluate(Evaluation out) {
            Block a = blocks.get(0);
            Block b = blocks.get(1);
            Matrix3 back = Matrix3.of(Rotation.ofRollPitchYaw(0, 0, -a.value(2) - yaw));
            Vector3 moved = back.times(new Vector3(b.value(0) - a.value(0), b.value(1) - a.value(1), 0));
            out.residual(0, moved.minus(Rotation.ofRollPitchYaw(0, 0, -yaw).apply(new Vector3(x, y, 0))));
            out.residual(2, Math.IEEEremainder(b.value(2) - a.value(2) - yaw, 2 * Math.PI));
            if (out.wantsJacobians()) {
                out.jacobian(0, 0, 0, back.times(-1));
                out.jacobian(0, 0, 2, new Vector3(moved.y(), -moved.x(), -1));
                out.jacobian(1, 0, 0, back);
            }
        }
    }
}
