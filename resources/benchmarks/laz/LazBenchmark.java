import com.github.mreutegg.laszip4j.laslib.LASreadOpener;
import com.github.mreutegg.laszip4j.laslib.LASreader;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.LongSupplier;
import org.leadline.formats.internal.Formats;
import org.leadline.formats.internal.cloud.CloudHeader;
import org.leadline.formats.internal.cloud.CloudReader;
import org.leadline.formats.internal.cloud.CloudWriter;
import org.leadline.formats.internal.cloud.ReadOptions;
import org.leadline.formats.internal.cloud.WriteOptions;
import org.leadline.formats.internal.io.Outputs;

/** The measurements of laz.sh. Every rate is that of the best of several rounds, which leaves out the warm-up. */
final class LazBenchmark {
    private static final int ROUNDS = 6;
    private static final long POINTS_PER_ROUND = 1_000_000;

    private LazBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        for (int i = 1; i < arguments.length; i++) {
            Path file = Path.of(arguments[i]);
            switch (arguments[0]) {
                case "size" -> compareSize(file);
                case "decode" -> compareDecoding(file);
                default -> {
                    scale("decode", () -> read(file));
                    scale("LAZ to LAZ", () -> copy(file, Path.of("copy.laz"), false));
                }
            }
        }
    }

    private static void compareSize(Path file) throws IOException {
        Path copy = Path.of("copy.laz");
        boolean legacy;
        try (CloudReader reader = Formats.openCloud(file, ReadOptions.strict())) {
            legacy = reader.header().format().matches(".* [0-3]");
        }
        copy(file, copy, legacy);
        double same = Files.size(copy);
        copy(file, copy, false);
        double size = Files.size(file);
        System.out.printf(
                "  %-22s %8.0f %+6.2f %% %+6.2f %%%n",
                file.getFileName(), size, 100 * (same / size - 1), 100 * (Files.size(copy) / size - 1));
    }

    private static void compareDecoding(Path file) {
        double ours = 0;
        double theirs = 0;
        for (int round = 0; round < ROUNDS; round++) {
            ours = Math.max(ours, pointsPerCpuMicrosecond(() -> read(file)));
            theirs = Math.max(theirs, pointsPerCpuMicrosecond(() -> readWithLaszip4j(file)));
        }
        System.out.printf(
                "  %-22s Leadline %5.2f  laszip4j %5.2f  ratio %.2f%n",
                file.getFileName(), ours, theirs, ours / theirs);
    }

    private static double pointsPerCpuMicrosecond(LongSupplier work) {
        long start = processNanos();
        long points = 0;
        while (points < POINTS_PER_ROUND) {
            points += work.getAsLong();
        }
        return 1e3 * points / (processNanos() - start);
    }

    // The calling thread's share of the CPU time bounds what more cores can give. It includes making the batches.
    private static void scale(String task, LongSupplier work) {
        double best = 0;
        String line = "";
        for (int round = 0; round < ROUNDS; round++) {
            long caller = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
            long process = processNanos();
            long start = System.nanoTime();
            long points = work.getAsLong();
            double rate = 1e3 * points / (System.nanoTime() - start);
            double cpu = processNanos() - process;
            caller = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - caller;
            if (rate > best) {
                best = rate;
                line = "%5.2f, per CPU second %5.2f, on the calling thread %2.0f %%"
                        .formatted(rate, 1e3 * points / cpu, 100 * caller / cpu);
            }
        }
        System.out.printf("  %-10s %2d threads %s%n", task, Runtime.getRuntime().availableProcessors(), line);
    }

    private static long processNanos() {
        return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toNanos();
    }

    private static long read(Path file) {
        long points = 0;
        try (CloudReader reader = Formats.openCloud(file, ReadOptions.strict())) {
            for (CloudReader.Chunk chunk = reader.next(); chunk != null; chunk = reader.next()) {
                points += chunk.decode().size;
            }
        }
        return points;
    }

    private static long readWithLaszip4j(Path file) {
        long points = 0;
        try (LASreader reader = new LASreadOpener().open(file.toString())) {
            while (reader.read_point()) {
                points++;
            }
        }
        return points;
    }

    private static long copy(Path file, Path target, boolean las12) {
        long points = 0;
        try (CloudReader reader = Formats.openCloud(file, ReadOptions.strict());
                Outputs outputs = new Outputs(path -> {})) {
            CloudHeader header = reader.header();
            CloudWriter writer = Formats.createCloud(
                    outputs, target, List.of(header), new WriteOptions(header.frame(), las12, Double.NaN, Set.of()));
            for (CloudReader.Chunk chunk = reader.next(); chunk != null; chunk = reader.next()) {
                var batch = chunk.decode();
                points += batch.size;
                writer.encode(0, batch).run();
            }
            writer.finish();
            outputs.commit();
        }
        return points;
    }
}
