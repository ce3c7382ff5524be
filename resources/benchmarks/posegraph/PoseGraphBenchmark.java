import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Matrix3;
import org.leadline.solver.internal.Block;
import org.leadline.solver.internal.Evaluation;
import org.leadline.solver.internal.Factor;
import org.leadline.solver.internal.Loss;
import org.leadline.solver.internal.Noise;
import org.leadline.solver.internal.Problem;

/** Times the warm solver on g2o graphs, in turn with any peers. See posegraph.sh. */
public final class PoseGraphBenchmark {
    private static final double TOLERANCE = 1e-6;
    private static final int ROUNDS = 9;
    private static final long WARM_UP_NANOS = 2_000_000_000L;

    private record Run(double wall, double cpu, double initialCost, double finalCost, int factorisations) {
        Run best(Run other) {
            return new Run(
                    Math.min(wall, other.wall), Math.min(cpu, other.cpu), initialCost, finalCost, factorisations);
        }
    }

    public static void main(String[] args) throws IOException, InterruptedException {
        List<Path> graphs;
        try (var files = Files.list(Path.of(args[0]))) {
            graphs = files.filter(file -> file.toString().endsWith(".g2o"))
                    .sorted()
                    .toList();
        }
        System.out.println("graph               solver    wall ms   CPU ms  initial chi2  final chi2  factorisations");
        for (Path graph : graphs) {
            for (long end = System.nanoTime() + WARM_UP_NANOS; System.nanoTime() < end; ) {
                solve(graph);
            }
            Run[] best = new Run[args.length];
            for (int round = 0; round < ROUNDS; round++) {
                for (int s = 0; s < best.length; s++) {
                    Run run = s == 0 ? solve(graph) : askPeer(args[s], graph);
                    best[s] = round == 0 ? run : run.best(best[s]);
                }
            }
            for (int s = 0; s < best.length; s++) {
                Run run = best[s];
                System.out.printf(
                        "%-19s %-8s %8.1f %8.1f %13.6g %11.6g %15d%n",
                        graph.getFileName(),
                        s == 0 ? "leadline" : "peer " + s,
                        1e3 * run.wall,
                        1e3 * run.cpu,
                        run.initialCost,
                        run.finalCost,
                        run.factorisations);
            }
        }
    }

    /** The CPU time is this thread's: the solver starts no other. */
    private static Run solve(Path graph) throws IOException {
        Problem problem = read(graph);
        long cpu = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        long wall = System.nanoTime();
        Problem.Summary summary = problem.solve(200, TOLERANCE);
        wall = System.nanoTime() - wall;
        cpu = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - cpu;
        // The last factorisation only shows that no step is worth taking.
        return new Run(wall / 1e9, cpu / 1e9, summary.initialCost(), summary.finalCost(), summary.iterations() + 1);
    }

    private static Run askPeer(String command, Path graph) throws IOException, InterruptedException {
        List<String> words = new ArrayList<>(List.of(command.split(" +")));
        words.add(graph.toString());
        Process peer = new ProcessBuilder(words)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String answer = new String(peer.getInputStream().readAllBytes(), StandardCharsets.UTF_8).trim();
        if (peer.waitFor() != 0 || answer.split("\\s+").length != 5) {
            throw new IOException(command + " must succeed and print five numbers, but printed: " + answer);
        }
        double[] v = Arrays.stream(answer.split("\\s+"))
                .mapToDouble(Double::parseDouble)
                .toArray();
        return new Run(v[0], v[1], v[2], v[3], (int) v[4]);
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
            double cos = Math.cos(a.value(2) + yaw);
            double sin = Math.sin(a.value(2) + yaw);
            Matrix3 back = new Matrix3(new Vector3(cos, sin, 0), new Vector3(-sin, cos, 0), new Vector3(0, 0, 1));
            Vector3 moved = back.times(new Vector3(b.value(0) - a.value(0), b.value(1) - a.value(1), 0));
            double turn = b.value(2) - a.value(2) - yaw;
            out.residual(0, moved.x() - Math.cos(yaw) * x - Math.sin(yaw) * y);
            out.residual(1, moved.y() + Math.sin(yaw) * x - Math.cos(yaw) * y);
            out.residual(2, turn - 2 * Math.PI * Math.rint(turn / (2 * Math.PI)));
            if (out.wantsJacobians()) {
                out.jacobian(0, 0, 0, back.times(-1));
                out.jacobian(0, 0, 2, new Vector3(moved.y(), -moved.x(), -1));
                out.jacobian(1, 0, 0, back);
            }
        }
    }
}
