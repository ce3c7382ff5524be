package org.leadline.tools.internal.cluster;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.cloud.CloudHeader;
import org.leadline.tools.internal.framework.Advice;
import org.leadline.tools.internal.framework.Arguments;
import org.leadline.tools.internal.framework.BadRequest;
import org.leadline.tools.internal.framework.Batch;
import org.leadline.tools.internal.framework.Cluster;
import org.leadline.tools.internal.framework.Option;
import org.leadline.tools.internal.framework.Run;
import org.leadline.tools.internal.framework.ToolDefinition;
import org.leadline.tools.internal.framework.Workspace;
import org.leadline.tools.internal.input.CloudInput;
import org.leadline.tools.internal.input.Split;
import org.leadline.tools.internal.report.Report;

/**
 * Sends a tool's work to a cluster. Each task has the tool's own arguments, but for fewer points, in a run of its own.
 * @param <S> what the tool sets up from those arguments
 * @param input what names the clouds that are split
 */
public record Errands<S>(Cluster cluster, Arguments arguments, Maker tool, Option<String> input, Setup<S> setup) {
    /** The tool's own way to set up a task. With no split, the task has all the clouds. */
    public interface Setup<S> extends Serializable {
        S of(Run task, @Nullable Split split);
    }

    /** What a task does. Its outputs are committed afterwards, so they belong in a {@link Staging}. */
    public interface Work<S, T> extends Serializable {
        T on(S setup);
    }

    /** Makes the tool on another machine. */
    public interface Maker extends Supplier<ToolDefinition>, Serializable {}

    private record Errand<S, T>(
            Maker tool,
            Map<String, Object> values,
            @Nullable Split split,
            Setup<S> setup,
            Work<S, T> work) implements Cluster.Task<T> {
        @Override
        public T run(Path folder, BooleanSupplier isCancelled) {
            Arguments arguments = new Arguments(tool.get(), values, folder);
            Report unheard =
                    new Report(Report.cancellable(arguments.tool.name, isCancelled, (task, done) -> {}), warning -> {});
            Run run = new Run(arguments, unheard, file -> false, Batch.NONE, null);
            try (Workspace workspace = run.workspace) {
                T result = Advice.withFlags(() -> work.on(setup.of(run, split)));
                workspace.commit();
                return result;
            }
        }
    }

    public static void refusePdal(boolean isUsed) {
        if (isUsed) {
            throw new BadRequest("PDAL does not run on Spark. Leave out --reader and --writer, and convert such files"
                    + " with export on one machine.");
        }
    }

    /** For tools whose points never reach the machine that draws the report. */
    public static void warnOfPictures(Report report) {
        if (report.wantsPictures()) {
            report.warn("on Spark the report has no pictures of the points. The report of a grid shows them.");
        }
    }

    /** A task for each split. The results come in order, each with its number. */
    public <T> void onSplits(
            String name,
            CloudInput clouds,
            List<Split> splits,
            IntFunction<Work<S, T>> work,
            ObjIntConsumer<T> results) {
        IntFunction<List<CloudHeader>> source =
                i -> List.of(clouds.headers().get(splits.get(i).source()));
        cluster.run(name, splits.size(), i -> errand(source.apply(i), splits.get(i), work.apply(i)), results);
    }

    /** So many tasks, which know all the clouds. */
    public <T> List<T> onAll(String name, CloudInput clouds, int count, IntFunction<Work<S, T>> work) {
        List<T> results = new ArrayList<>();
        cluster.<T>run(name, count, i -> errand(clouds.headers(), null, work.apply(i)), (part, i) -> results.add(part));
        return results;
    }

    private <T> Cluster.Task<T> errand(List<CloudHeader> clouds, @Nullable Split split, Work<S, T> work) {
        Map<String, Object> values = arguments.given();
        values.remove(ToolDefinition.REPORT.name);
        Stream<String> paths = clouds.stream().map(cloud -> cloud.path().toString());
        values.put(input.name, paths.toList());
        return new Errand<>(tool, values, split, setup, work);
    }
}
