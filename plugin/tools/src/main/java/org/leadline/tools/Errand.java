package org.leadline.tools;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.cloud.CloudHeader;
import org.leadline.tools.internal.cluster.Cluster;

/** A cluster's task: the tool's own arguments, but for fewer points, in a run of its own. */
record Errand<T>(
        String tool, Map<String, Object> values, @Nullable Split split, Work<T> work) implements Cluster.Task<T> {
    /** What is done with that run. Its outputs are committed afterwards, so they belong in a {@link Staging}. */
    interface Work<T> extends Serializable {
        T on(Run run);
    }

    /** On one split of the clouds that a parameter names. */
    static <T> Errand<T> onSplit(Run run, Parameter<String> input, CloudInput clouds, Split split, Work<T> work) {
        return of(run, input, List.of(clouds.headers().get(split.source())), split, work);
    }

    static <T> Errand<T> of(
            Run run, Parameter<String> input, List<CloudHeader> clouds, @Nullable Split split, Work<T> work) {
        Map<String, Object> values = run.arguments().given();
        values.remove(Tool.REPORT.name());
        values.put(
                input.name(),
                clouds.stream().map(cloud -> cloud.path().toString()).toList());
        return new Errand<>(run.arguments().tool().name(), values, split, work);
    }

    static void refuseUnsplittable(Arguments arguments) {
        Map<String, Object> given = arguments.given();
        boolean isMap = arguments.has(TileWriter.TILES)
                || String.valueOf(given.get("out")).matches("(?is).*\\.tiff?");
        if (!(arguments.tool() instanceof GeoreferenceTool) && !(arguments.tool() instanceof ExportTool && isMap)) {
            throw new UsageException(
                    "only georeference, and export to --tiles or to a .tif, run on Spark. Run this on one machine.");
        }
        if (arguments.get(CloudInput.READER).equals("pdal")
                || "pdal".equalsIgnoreCase(String.valueOf(given.get("writer")))) {
            throw new UsageException(
                    "PDAL does not run on Spark. Leave out --reader and --writer, and convert such files with export"
                            + " on one machine.");
        }
        for (Parameter<?> option : Sifting.OPTIONS) {
            if (arguments.has(option) && !Boolean.FALSE.equals(arguments.find(option))) {
                throw new UsageException(option.flag()
                        + " judges each point by all the others, and does not run on Spark. Leave it out,"
                        + " and apply it to the tiles on one machine.");
            }
        }
    }

    /** For tools whose points never reach the machine that draws the report. */
    static void warnOfPictures(Run run) {
        if (run.wantsPictures()) {
            run.warn("on Spark the report has no pictures of the points. The report of a grid shows them.");
        }
    }

    @Override
    public T run(Path folder, Monitor monitor) {
        Arguments arguments = new Arguments(Tools.named(tool), values, folder);
        try (Run run = new Run(arguments, monitor, file -> false, Run.Batch.NONE)) {
            run.split = split;
            T result = work.on(run);
            run.finish();
            return result;
        }
    }
}
