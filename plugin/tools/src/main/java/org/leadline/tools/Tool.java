package org.leadline.tools;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.leadline.geometry.LeadlineException;
import org.leadline.tools.internal.framework.Advice;
import org.leadline.tools.internal.report.ReportPage;

/** A tool's one definition. Every front is derived from it. */
public abstract class Tool {
    static final Parameter<Boolean> OVERWRITE =
            Parameter.flag("overwrite", "Replace outputs that exist. An input is never replaced.");

    static final Parameter<Path> REPORT = Parameter.outputFile(
                    "report", "A report with pictures, as one HTML file that works offline.")
            .shownAs("FILE.html");

    private final String name;
    private final String summary;
    private final String description;
    private final String example;
    private final List<Parameter<?>> parameters;

    Tool(String name, String summary, String description, String example, List<Parameter<?>> parameters) {
        this.name = name;
        this.summary = summary;
        this.description = description;
        this.example = example;
        List<Parameter<?>> all = new ArrayList<>(parameters);
        all.add(REPORT);
        all.add(OVERWRITE);
        this.parameters = List.copyOf(all);
    }

    public final String name() {
        return name;
    }

    /** What it does, in one line. */
    public final String summary() {
        return summary;
    }

    /** What else a user should know, in a paragraph. */
    public final String description() {
        return description;
    }

    /** One command line. */
    public final String example() {
        return example;
    }

    public final List<Parameter<?>> parameters() {
        return parameters;
    }

    /** Runs with paths relative to the working directory, and nobody watching. */
    public final Result run(Map<String, ?> values) {
        return run(values, Path.of(""), Monitor.NONE);
    }

    /**
     * Runs the tool. Its outputs appear whole or not at all.
     *
     * @param values by parameter name: text as on the command line, or numbers, booleans, paths and lists of those
     * @param folder what relative paths are relative to
     * @throws UsageException if the values are wrong whatever the data
     * @throws LeadlineException if the input is bad or gives no trustworthy result
     */
    public final Result run(Map<String, ?> values, Path folder, Monitor monitor) {
        return run(check(values, folder), monitor, this::mayReplace, Run.Batch.NONE);
    }

    /** Files that are {@code replaceable} are replaced even without --overwrite. */
    final Result run(Arguments arguments, Monitor monitor, Predicate<Path> replaceable, Run.Batch batch) {
        return Advice.withFlags(() -> attempt(arguments, monitor, replaceable, batch));
    }

    private Result attempt(Arguments arguments, Monitor monitor, Predicate<Path> replaceable, Run.Batch batch) {
        try (Run run = new Run(arguments, monitor, replaceable, batch)) {
            if (run.isOnCluster()) {
                Errand.refuseUnsplittable(arguments);
            }
            run.checkFiles();
            execute(run);
            writeReport(run);
            return run.finish();
        } catch (UncheckedIOException e) {
            throw new LeadlineException(String.valueOf(e.getMessage()), e);
        } catch (OutOfMemoryError e) {
            long megabytes = Runtime.getRuntime().maxMemory() >> 20;
            throw new LeadlineException(
                    name + " ran out of memory with a heap of " + megabytes
                            + " MB. Give Java more, as with JAVA_OPTS=-Xmx" + Math.max(512, 4 * megabytes) + "m.",
                    e);
        }
    }

    /** Everything that can be checked without opening a file. */
    final Arguments check(Map<String, ?> values, Path folder) {
        Arguments arguments = new Arguments(this, values, folder);
        Path report = arguments.find(REPORT);
        if (report != null && !String.valueOf(report.getFileName()).matches("(?i).*\\.html?")) {
            throw new UsageException("--report " + report + ": a report is HTML, so its name must end in .html.");
        }
        validate(arguments);
        return arguments;
    }

    /** Refuses, with a {@link UsageException}, values that are each right but do not go together. */
    void validate(Arguments arguments) {}

    abstract void execute(Run run);

    void writeReport(Run run) {
        if (run.has(REPORT)) {
            run.outputs().create(run.get(REPORT)).append(ReportPage.of(run.section(), BuildId.version()));
            run.say("Report: " + run.get(REPORT));
        }
    }

    /** Whether an output in the way is the tool's own to replace. */
    boolean mayReplace(Path file) {
        return false;
    }

    /** Joins a tool's own parameters and those that it shares with others. */
    @SafeVarargs
    static List<Parameter<?>> join(List<Parameter<?>>... groups) {
        List<Parameter<?>> all = new ArrayList<>();
        for (List<Parameter<?>> group : groups) {
            all.addAll(group);
        }
        return all;
    }
}
