package org.leadline.tools.internal.framework;

import java.nio.file.Path;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.io.Outputs;
import org.leadline.tools.internal.report.Report;
import org.leadline.tools.internal.report.Section;

/** One run of a tool. Only the tool's own class sees it, and hands on the part that a helper needs. */
public final class Run {
    public final Arguments arguments;
    public final Workspace workspace;
    public final Report report;
    public final Batch batch;
    /** The machines that the points are left to, if any. */
    public final @Nullable Cluster cluster;

    public Run(
            Arguments arguments, Report report, Predicate<Path> replaceable, Batch batch, @Nullable Cluster cluster) {
        this.arguments = arguments;
        this.report = report;
        this.batch = batch;
        this.cluster = cluster;
        workspace = new Workspace(
                arguments.folder,
                replaceable.or(file -> get(ToolDefinition.OVERWRITE)),
                batch,
                cluster != null,
                report::warn);
        if (batch.wantsPictures() || has(ToolDefinition.REPORT)) {
            report.keepPictures();
        }
    }

    public boolean has(Option<?> option) {
        return arguments.has(option);
    }

    public <T> T get(Option<T> option) {
        return arguments.get(option);
    }

    public <T> @Nullable T find(Option<T> option) {
        return arguments.find(option);
    }

    public Outputs outputs() {
        return workspace.outputs;
    }

    public void figure(String key, Object value) {
        report.figure(key, value);
    }

    public void say(String line) {
        report.say(line);
    }

    public void warn(String message) {
        report.warn(message);
    }

    /** What a report's page says of the run so far. */
    public Section section() {
        return report.section(arguments.tool.name, arguments.tool.description, arguments.given());
    }
}
