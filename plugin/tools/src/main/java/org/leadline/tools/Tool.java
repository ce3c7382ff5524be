package org.leadline.tools;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.leadline.tools.internal.framework.Arguments;
import org.leadline.tools.internal.framework.BadRequest;
import org.leadline.tools.internal.framework.Cluster;
import org.leadline.tools.internal.framework.ToolDefinition;
import org.leadline.tools.internal.report.Report;

/** A tool as every front sees it. */
public final class Tool {
    private final ToolDefinition definition;
    private final List<Parameter<?>> parameters;

    Tool(ToolDefinition definition) {
        this.definition = definition;
        parameters =
                definition.options.stream().<Parameter<?>>map(Parameter::new).toList();
    }

    public String name() {
        return definition.name;
    }

    /** What it does, in one line. */
    public String summary() {
        return definition.summary;
    }

    /** What else a user should know, in a paragraph. */
    public String description() {
        return definition.description;
    }

    /** One command line. */
    public String example() {
        return definition.example;
    }

    public List<Parameter<?>> parameters() {
        return parameters;
    }

    /** Runs with paths relative to the working directory, and nobody watching. */
    public Result run(Map<String, ?> values) {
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
    public Result run(Map<String, ?> values, Path folder, Monitor monitor) {
        Report report =
                new Report(Report.cancellable(name(), monitor::isCancelled, monitor::progress), monitor::warning);
        try {
            Arguments arguments = definition.check(values, folder);
            return new Result(
                    report, definition.run(arguments, report, monitor instanceof Cluster cluster ? cluster : null));
        } catch (BadRequest e) {
            throw new UsageException(String.valueOf(e.getMessage()));
        }
    }
}
