package org.leadline.tools.internal.framework;

import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.io.FileErrors;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.internal.Text;
import org.leadline.tools.internal.report.Report;
import org.leadline.tools.internal.report.ReportPage;

/** A tool's one definition, from which every front is derived. It reads its options, calls the core and describes the result. */
public abstract class ToolDefinition {
    public static final Option<Boolean> OVERWRITE =
            Option.flag("overwrite", "Replace outputs that exist. An input is never replaced.");

    public static final Option<Path> REPORT = Option.outputFile(
                    "report", "A report with pictures, as one HTML file that works offline.")
            .shownAs("FILE.html");

    public final String name;
    public final String summary;
    public final String description;
    public final String example;
    public final List<Option<?>> options;

    @SafeVarargs
    protected ToolDefinition(
            String name, String summary, String description, String example, List<Option<?>>... groups) {
        this.name = name;
        this.summary = summary;
        this.description = description;
        this.example = example;
        List<Option<?>> all = new ArrayList<>();
        for (List<Option<?>> group : groups) {
            all.addAll(group);
        }
        options = List.copyOf(Option.join(all, List.of(REPORT, OVERWRITE)));
    }

    /** Where a tool is among these, or an error that lists them. */
    public static int indexOf(String name, List<String> names) {
        if (!names.contains(name)) {
            throw new BadRequest("there is no tool called " + name + "." + Text.didYouMean(name, names)
                    + " The tools are " + String.join(", ", names) + ".");
        }
        return names.indexOf(name);
    }

    /** Runs the tool by itself, and returns the files that it wrote. */
    public final List<Path> run(Arguments arguments, Report report, @Nullable Cluster cluster) {
        return Advice.withFlags(() -> attempt(new Run(arguments, report, this::mayReplace, Batch.NONE, cluster)));
    }

    /** The same as a step of a batch, which may replace some files unasked. */
    public final List<Path> run(Arguments arguments, Report report, Predicate<Path> replaceable, Batch batch) {
        return attempt(new Run(arguments, report, replaceable, batch, null));
    }

    private List<Path> attempt(Run run) {
        try (Workspace workspace = run.workspace) {
            if (run.cluster != null) {
                validateForCluster(run.arguments);
            }
            checkFiles(run.arguments, workspace);
            execute(run);
            writeReport(run);
            return workspace.commit();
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
    public final Arguments check(Map<String, ?> values, Path folder) {
        Arguments arguments = new Arguments(this, values, folder);
        Path report = arguments.find(REPORT);
        if (report != null && !String.valueOf(report.getFileName()).matches("(?i).*\\.html?")) {
            throw new BadRequest("--report " + report + ": a report is HTML, so its name must end in .html.");
        }
        validate(arguments);
        return arguments;
    }

    /** Refuses, with a {@link BadRequest}, values that are each right but do not go together. */
    protected void validate(Arguments arguments) {}

    /** Refuses what cannot be split over many machines. */
    protected void validateForCluster(Arguments arguments) {
        throw new BadRequest(
                "only georeference, and export to --tiles or to a .tif, run on Spark. Run this on one machine.");
    }

    protected abstract void execute(Run run);

    protected void writeReport(Run run) {
        if (run.has(REPORT)) {
            run.outputs().create(run.get(REPORT)).append(ReportPage.of(run.section(), BuildId.version()));
            run.say("Report: " + run.get(REPORT));
        }
    }

    /** Whether an output in the way is the tool's own to replace. */
    protected boolean mayReplace(Path file) {
        return false;
    }

    /** Finds a missing input or an output in the way before any work is done. */
    private void checkFiles(Arguments arguments, Workspace workspace) {
        List<Path> targets = new ArrayList<>();
        for (Option<?> option : options) {
            if (!(arguments.find(option) instanceof Path path)) {
                continue;
            }
            if (option.kind == Option.Kind.INPUT_FILE) {
                if (!Files.exists(path)) {
                    throw FileErrors.reading(path, new NoSuchFileException(path.toString()));
                }
                workspace.protect(path);
            } else if (option.kind == Option.Kind.OUTPUT_FILE) {
                targets.add(path);
            }
        }
        workspace.checkOutputs(targets);
    }
}
