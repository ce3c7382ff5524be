import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.leadline.formats.internal.MountFile;
import org.leadline.geometry.Mount;
import org.leadline.geometry.Pose;
import org.leadline.tools.Tools;

/** Runs calibrate-planes from its files: once, or by both methods on planes that it finds or is given. */
public final class PlanesBenchmark {
    private static final int REPEATS = 4;

    private final Path folder;
    private final List<Path> files;
    private final Map<String, Object> flags = new HashMap<>();

    private PlanesBenchmark(Path folder, List<Path> files) {
        this.folder = folder;
        this.files = files;
        flags.putAll(Map.of("scan", files.get(0), "nav", files.get(1), "mount", files.get(2), "overwrite", true));
    }

    public static void main(String[] arguments) throws IOException {
        String mode = arguments.length == 0 ? "million" : arguments[0];
        if (!List.of("million", "powell", "labels").contains(mode)) {
            throw new IllegalArgumentException("the modes are million, powell and labels");
        }
        Path folder = Files.createTempDirectory("planes");
        try {
            List<Path> files = Stream.of(arguments).skip(1).map(Path::of).toList();
            if (files.isEmpty()) {
                int points = mode.equals("million") ? 1_000_000 : 200_000;
                Tools.named("simulate").run(Map.of("scene", "room", "points", points, "out", folder));
                files = Stream.of("scan.las", "nav.csv", "mount-guess.json", "mount-true.json")
                        .map(folder::resolve)
                        .toList();
            }
            PlanesBenchmark benchmark = new PlanesBenchmark(folder, files);
            if (mode.equals("labels")) {
                benchmark.label();
            }
            if (mode.equals("million")) {
                benchmark.run("least-squares");
            } else {
                benchmark.compare();
            }
        } finally {
            try (Stream<Path> made = Files.walk(folder)) {
                made.sorted(Comparator.reverseOrder())
                        .forEach(path -> path.toFile().delete());
            }
        }
    }

    /** Labels the scan with the planes that assess finds under the true mount. Every step keeps the points' order. */
    private void label() throws IOException {
        Path world = folder.resolve("world.las");
        Path planes = folder.resolve("planes.csv");
        Path scan = folder.resolve("scan.csv");
        Path labelled = folder.resolve("labelled.las");
        Tools.named("georeference")
                .run(Map.of("scan", files.get(0), "nav", files.get(1), "mount", files.get(3), "out", world));
        Tools.named("assess").run(Map.of("cloud", world, "planes", true, "out", planes));
        Tools.named("export").run(Map.of("cloud", files.get(0), "out", scan));
        List<String> labels = Files.readAllLines(planes);
        List<String> rows = new ArrayList<>(Files.readAllLines(scan));
        if (rows.size() != labels.size()) {
            throw new IllegalArgumentException("the navigation must cover every point");
        }
        int column = List.of(labels.get(0).split(",")).indexOf("plane");
        for (int i = 0; i < rows.size(); i++) {
            rows.set(i, rows.get(i) + "," + labels.get(i).split(",")[column]);
        }
        Tools.named("export").run(Map.of("cloud", Files.write(scan, rows), "out", labelled));
        flags.putAll(Map.of("scan", labelled, "labels", "plane"));
    }

    /** The first runs also pay for compiling, so each method's best counts. */
    private void compare() {
        double leastSquares = Double.POSITIVE_INFINITY;
        double powell = Double.POSITIVE_INFINITY;
        for (int repeat = 0; repeat < REPEATS; repeat++) {
            leastSquares = Math.min(leastSquares, run("least-squares"));
            powell = Math.min(powell, run("powell"));
        }
        System.out.printf(Locale.ROOT, "powell takes %.1f times the CPU%n", powell / leastSquares);
    }

    /** Returns the seconds of CPU. */
    private double run(String method) {
        Path out = folder.resolve("found.json");
        flags.putAll(Map.of("method", method, "out", out));
        long started = System.nanoTime();
        double before = cpuSeconds();
        Tools.named("calibrate-planes").run(flags);
        double cpu = cpuSeconds() - before;
        double seconds = (System.nanoTime() - started) / 1e9;
        Mount truth = MountFile.read(files.get(3));
        Mount found = MountFile.read(out);
        Pose error = truth.bodyFromSensor().inverse().compose(found.bodyFromSensor());
        System.out.printf(
                Locale.ROOT,
                "%-14s %6.2f s, %6.2f s of CPU; off by %.2f mm, %.4f deg, %.3f ms%n",
                method,
                seconds,
                cpu,
                1000 * error.translation().norm(),
                Math.toDegrees(error.rotation().log().norm()),
                1000 * Math.abs(found.timeOffset() - truth.timeOffset()));
        return cpu;
    }

    private static double cpuSeconds() {
        return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toMillis() / 1000.0;
    }
}
