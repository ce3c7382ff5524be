package org.leadline.tools;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.io.Companions;
import org.leadline.formats.internal.io.FileErrors;
import org.leadline.formats.internal.io.Outputs;
import org.leadline.geometry.LeadlineException;
import org.leadline.tools.internal.cluster.Cluster;
import org.leadline.tools.internal.report.Picture;
import org.leadline.tools.internal.report.Section;

/** One run of a tool: its arguments, the files that it reads and writes, and the result that it builds. */
final class Run implements AutoCloseable {
    /**
     * What a run knows of the batch that it is a step of.
     *
     * @param steps those before it
     */
    record Batch(String title, boolean wantsPictures, List<Section> steps) {
        static final Batch NONE = new Batch("", false, List.of());
    }

    final Batch batch;

    private final List<Map<?, ?>> pictures = new ArrayList<>();
    /** Set where this run is a cluster's task, which reads only these chunks of its cloud. */
    @Nullable
    Split split;

    private final Arguments arguments;
    private final Monitor monitor;
    private final Predicate<Path> replaceable;
    private final Outputs outputs = new Outputs(this::checkOutput);
    private final Set<Path> inputs = new HashSet<>();
    private boolean trusted = true;
    private final List<Runnable> cleanUps = new ArrayList<>();
    private final List<Runnable> commits = new ArrayList<>();
    private final List<Path> written = new ArrayList<>();
    private final Map<String, Object> figures = new LinkedHashMap<>();
    private final List<String> summary = new ArrayList<>();
    private final Set<String> warnings = new LinkedHashSet<>();

    Run(Arguments arguments, Monitor monitor, Predicate<Path> replaceable, Batch batch) {
        this.batch = batch;
        this.replaceable = replaceable;
        this.arguments = arguments;
        this.monitor = monitor;
    }

    /** Whether the points are left to a {@link #cluster}. */
    boolean isOnCluster() {
        return monitor instanceof Cluster;
    }

    Cluster cluster() {
        return (Cluster) monitor;
    }

    Arguments arguments() {
        return arguments;
    }

    List<String> warnings() {
        return List.copyOf(warnings);
    }

    boolean has(Parameter<?> parameter) {
        return arguments.has(parameter);
    }

    <T> T get(Parameter<T> parameter) {
        return arguments.get(parameter);
    }

    <T> @Nullable T find(Parameter<T> parameter) {
        return arguments.find(parameter);
    }

    <T> List<T> all(Parameter<T> parameter) {
        return arguments.texts(parameter).stream().map(parameter::parse).toList();
    }

    /** The files that a parameter names. From a folder come those that are {@code wanted} and no other input. */
    List<Path> files(Parameter<String> parameter, Predicate<Path> wanted) {
        return files(arguments.texts(parameter), wanted);
    }

    /** The same for one file, folder or glob. */
    List<Path> files(String pattern, Predicate<Path> wanted) {
        return files(List.of(pattern), wanted);
    }

    private List<Path> files(List<String> patterns, Predicate<Path> wanted) {
        Set<Path> seen = new HashSet<>();
        List<Path> files = new ArrayList<>();
        for (String pattern : patterns) {
            for (Path file : FilePatterns.expand(
                    arguments.folder(), pattern, wanted.and(found -> !inputs.contains(real(found))))) {
                if (seen.add(real(file))) {
                    files.add(file);
                } else {
                    warn(file + " is named twice, and is read once.");
                }
            }
        }
        files.forEach(this::protect);
        return files;
    }

    /** What relative paths start from. */
    Path folder() {
        return arguments.folder();
    }

    /** Marks a file as an input, which no output may replace. Those that parameters name are marked already. */
    void protect(Path input) {
        inputs.add(real(input));
        Companions.of(input).forEach(companion -> inputs.add(real(companion)));
    }

    /** Files made here get their names when the tool has returned. */
    Outputs outputs() {
        return outputs;
    }

    /** Adds a figure to the result: a number, a boolean, text, or a list or map of those. */
    void figure(String key, Object value) {
        figures.put(key, value);
    }

    /** Adds a line to the summary. */
    void say(String line) {
        summary.add(line);
    }

    boolean wantsPictures() {
        return batch.wantsPictures || has(Tool.REPORT);
    }

    /** Adds pictures to the report, if there is one. No result is lost for the sake of a picture. */
    void show(Supplier<List<Picture>> source) {
        try {
            if (wantsPictures()) {
                source.get().forEach(picture -> pictures.add(picture.toJson()));
            }
        } catch (CancellationException e) {
            throw e;
        } catch (RuntimeException e) {
            warn("a picture of the report could not be drawn (" + e + ").");
        }
    }

    /** For a tool that makes a report whether or not one is asked for. */
    void showAlways(Picture picture) {
        pictures.add(picture.toJson());
    }

    /** What a report says of the run so far. */
    Section section() {
        Tool tool = arguments.tool();
        return new Section(
                tool.name(),
                tool.name(),
                tool.description(),
                arguments.given(),
                figures,
                List.copyOf(summary),
                List.copyOf(warnings),
                trusted,
                pictures);
    }

    void warn(String message) {
        if (warnings.add(message)) {
            monitor.warning(message);
        }
    }

    /** Warns that the result must not be used. Its outputs are still written, for inspection. */
    void distrust(String message) {
        trusted = false;
        warn(message);
    }

    /** Reports progress, and ends the run here if it was cancelled. */
    void progress(String task, double fraction) {
        if (monitor.isCancelled()) {
            throw new CancellationException(arguments.tool().name() + " was cancelled.");
        }
        monitor.progress(task, fraction);
    }

    /** Lists files that another run has written on this one's behalf. */
    void wrote(List<Path> files) {
        written.addAll(files);
    }

    /** Finds a missing input or an output in the way before any work is done. */
    void checkFiles() {
        List<Path> targets = new ArrayList<>();
        for (Parameter<?> parameter : arguments.tool().parameters()) {
            if (!(arguments.find(parameter) instanceof Path path)) {
                continue;
            }
            if (parameter.kind() == Parameter.Kind.INPUT_FILE) {
                if (!Files.exists(path)) {
                    throw FileErrors.reading(path, new NoSuchFileException(path.toString()));
                }
                protect(path);
            } else if (parameter.kind() == Parameter.Kind.OUTPUT_FILE) {
                targets.add(path);
            }
        }
        checkOutputs(targets);
    }

    /** Refuses outputs that are in the way of a file or of each other. */
    void checkOutputs(List<Path> targets) {
        Set<Path> seen = new HashSet<>();
        for (Path target : targets) {
            if (!seen.add(real(target))) {
                throw new UsageException("two outputs are both called " + target + ". Give each its own name.");
            }
        }
        targets.forEach(this::checkOutput);
    }

    /** For outputs that others have staged, and that get their names when the tool has returned. */
    void whenFinished(Runnable commit) {
        commits.add(commit);
    }

    Result finish() {
        commits.forEach(Runnable::run);
        written.addAll(outputs.commit());
        return new Result(figures, summary, written, List.copyOf(warnings), trusted, pictures);
    }

    /** For scratch files and the like, which must not outlive the run in a host that goes on. */
    void whenClosed(Runnable cleanUp) {
        cleanUps.add(cleanUp);
    }

    @Override
    public void close() {
        outputs.close();
        cleanUps.forEach(Runnable::run);
    }

    void checkOutput(Path target) {
        if (!Files.exists(target)) {
            return;
        }
        refuseInput(target);
        if (isOnCluster() && CloudParts.isFolderOfParts(target)) {
            Staging.list(target).forEach(this::refuseInput);
        } else if (!Files.isRegularFile(target)) {
            throw new LeadlineException(target + " is a folder or a device. Give the output a file's name.");
        }
        if (!get(Tool.OVERWRITE) && !replaceable.test(target)) {
            throw new LeadlineException(target + " exists. Pass --overwrite to replace it.");
        }
    }

    private void refuseInput(Path target) {
        if (inputs.contains(real(target))) {
            throw new LeadlineException(
                    target + " is an input, and an input is never replaced. Give the output another name or folder.");
        }
    }

    private static Path real(Path path) {
        try {
            return path.toRealPath();
        } catch (IOException notThere) {
            return path.toAbsolutePath().normalize();
        }
    }
}
