package org.leadline.pdal.internal;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.io.InputFile;
import org.leadline.formats.internal.io.JsonText;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.internal.Text;
import org.leadline.geometry.internal.scratch.ScratchFolder;

/** Runs pipelines in a {@link Worker}, and turns whatever becomes of it into warnings or an error. */
public final class Pdal {
    private static final String INSTALL =
            " Install PDAL 2.8 (conda install -c conda-forge pdal=2.8), and put the jars of io.pdal:pdal_2.13:2.8.0 and"
                    + " io.pdal:pdal-native:2.8.0, with their dependencies scala-library and sbt-jni-core, on the class"
                    + " path: LEADLINE_CLASSPATH='FOLDER/*'. The system must find libpdalcpp (LD_LIBRARY_PATH on"
                    + " Linux). For a libpdaljni.2.8 of your own, set JAVA_OPTS=-Djava.library.path=FOLDER. See"
                    + " docs/pdal.md.";
    private static final List<String> BINDINGS =
            List.of("io.pdal.Pipeline", "scala.Enumeration", "com.github.sbt.jni.syntax.NativeLoader");
    private static final List<String> EXTENSIONS = List.of("e57", "bpf", "fbi", "drc", "rxp", "rdbx", "csd", "qi");
    private static final Pattern NOISE =
            Pattern.compile("^(#|Picked up |NOTE: Picked up |$)|Ignoring .* dimension : " + Dimensions.E57_TIME);
    private static final int LOG_LINES = 5;
    private static final int POLL_MILLISECONDS = 100;

    private final Consumer<String> warnings;
    private final Runnable waiting;

    /** {@code waiting} is called while PDAL works, and throws to stop it. */
    public Pdal(Consumer<String> warnings, Runnable waiting) {
        this.warnings = warnings;
        this.waiting = waiting;
        if (home(BINDINGS.get(0)) == null) {
            throw new LeadlineException("PDAL's Java bindings (io.pdal) are not on the class path." + INSTALL);
        }
    }

    /** Why PDAL cannot be used here; empty where it can. */
    public static String absence() {
        try (ScratchFolder scratch = new ScratchFolder("leadline-pdal-", Pdal::noRoom)) {
            List<?> stages = List.of(Map.of("type", "readers.faux"));
            new Pdal(warning -> {}, () -> {}).run(Worker.Task.CHECK, stages, scratch.folder(), scratch, "start");
            return "";
        } catch (LeadlineException e) {
            return String.valueOf(e.getMessage());
        }
    }

    /** Whether the name is that of a well-known cloud format which only PDAL handles. */
    public static boolean hasOwnExtension(Path path) {
        return EXTENSIONS.contains(InputFile.extension(path));
    }

    static LeadlineException noRoom(IOException cause) {
        return new LeadlineException(
                "the temporary files for PDAL cannot be kept in " + System.getProperty("java.io.tmpdir")
                        + " (" + cause.getMessage() + "). Make room there, or name another folder with"
                        + " JAVA_OPTS=-Djava.io.tmpdir=FOLDER.",
                cause);
    }

    /** Runs stages in a working {@code folder}. The {@code job} completes "PDAL could not". */
    void run(Worker.Task task, List<?> stages, Path folder, ScratchFolder scratch, String job) {
        Path log = scratch.folder().resolve("log");
        try {
            Files.writeString(scratch.folder().resolve(Worker.PIPELINE), JsonText.of(Map.of("pipeline", stages)));
            ProcessBuilder builder = new ProcessBuilder(command(task, scratch.folder()))
                    .directory(folder.toAbsolutePath().toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(log.toFile());
            builder.environment().put("CLASSPATH", classPath());
            int status = await(builder.start());
            List<String> said = excerpt(log);
            if (status != 0) {
                throw failure(status, scratch.folder().resolve(Worker.FAILURE), said, job);
            }
            said.forEach(line -> warnings.accept("PDAL, asked to " + job + ", says: " + line));
        } catch (IOException e) {
            throw noRoom(e);
        }
    }

    private int await(Process process) throws IOException {
        try {
            process.getOutputStream().close();
            while (!process.waitFor(POLL_MILLISECONDS, TimeUnit.MILLISECONDS)) {
                waiting.run();
            }
            return process.exitValue();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("PDAL was interrupted.");
        } finally {
            process.destroyForcibly().onExit().join();
        }
    }

    private static LeadlineException failure(int status, Path report, List<String> said, String job)
            throws IOException {
        if (!Files.exists(report)) {
            return new LeadlineException("PDAL could not " + job + ": it crashed with status " + status
                    + (said.isEmpty() ? "" : " (" + String.join(" ", said) + ")") + ". Check that the data is whole,"
                    + " that the format can hold it, and that the cloud fits in memory.");
        }
        String reason = Files.readString(report).strip().replaceAll("\\s+", " ").replaceFirst("\\.$", "");
        if (status == Worker.ABSENT) {
            return new LeadlineException(
                    "PDAL's Java bindings were found, but cannot be loaded: " + reason + "." + INSTALL);
        }
        return new LeadlineException("PDAL could not " + job + ": " + reason
                + ". Check the file and the options; pdal --drivers lists the formats that your PDAL knows.");
    }

    private static List<String> excerpt(Path log) throws IOException {
        List<String> lines = new ArrayList<>();
        long count = 0;
        try (BufferedReader reader =
                new BufferedReader(new InputStreamReader(Files.newInputStream(log), StandardCharsets.UTF_8))) {
            for (String line = reader.readLine(); line != null; line = reader.readLine()) {
                if (!NOISE.matcher(line).find() && count++ < LOG_LINES) {
                    lines.add(line.replace("(javapipeline ", "(").strip());
                }
            }
        }
        if (count > LOG_LINES) {
            lines.add("and " + Text.count(count - LOG_LINES, "more line"));
        }
        return lines;
    }

    private static List<String> command(Worker.Task task, Path scratch) {
        return List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--enable-native-access=ALL-UNNAMED",
                "-XX:TieredStopAtLevel=1",
                "-XX:-CreateCoredumpOnCrash",
                "-XX:ErrorFile=" + scratch.resolve("crash"),
                "-Djava.io.tmpdir=" + scratch,
                "-Djava.library.path=" + absolute(System.getProperty("java.library.path", "")),
                Worker.class.getName(),
                task.name(),
                scratch.toString());
    }

    // A host may have loaded Leadline and the bindings from elsewhere than its class path.
    private static String classPath() {
        return Stream.concat(Stream.of(Worker.class.getName()), BINDINGS.stream())
                        .map(Pdal::home)
                        .filter(Objects::nonNull)
                        .collect(Collectors.joining(File.pathSeparator, "", File.pathSeparator))
                + absolute(System.getProperty("java.class.path", ""));
    }

    private static String absolute(String paths) {
        return Pattern.compile(File.pathSeparator)
                .splitAsStream(paths)
                .map(path -> new File(path).getAbsolutePath())
                .collect(Collectors.joining(File.pathSeparator));
    }

    /** The jar or folder that holds a class, which is not initialised; null where there is none. */
    private static @Nullable String home(String className) {
        try {
            CodeSource source = Class.forName(className, false, Pdal.class.getClassLoader())
                    .getProtectionDomain()
                    .getCodeSource();
            return source == null ? null : new File(source.getLocation().toURI()).getPath();
        } catch (ClassNotFoundException | LinkageError | URISyntaxException | IllegalArgumentException e) {
            return null;
        }
    }
}
