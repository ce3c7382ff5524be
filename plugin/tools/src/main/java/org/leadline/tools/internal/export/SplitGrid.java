package org.leadline.tools.internal.export;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.leadline.formats.internal.io.OutputFile;
import org.leadline.products.internal.grid.BlockFile;
import org.leadline.products.internal.grid.BlockKey;
import org.leadline.products.internal.grid.CellSums;
import org.leadline.products.internal.grid.GridPasses;
import org.leadline.products.internal.grid.GridPoints;
import org.leadline.products.internal.grid.Occupancy;
import org.leadline.tools.internal.cluster.Errands;
import org.leadline.tools.internal.cluster.Segment;
import org.leadline.tools.internal.cluster.Staging;
import org.leadline.tools.internal.framework.Workspace;
import org.leadline.tools.internal.input.Split;

/** A grid's passes on a cluster. Each task sums the cells of its split, and only those sums come back. */
@SuppressWarnings("serial") // Its tasks are sent only to the user's own cluster.
final class SplitGrid implements GridPasses {
    private record Sketched(Occupancy occupancy, ExportSource.Counts read) implements Serializable {}

    private record Summed(Map<BlockKey, Segment> sums, Counts counts, ExportSource.Counts read)
            implements Serializable {}

    /** What a task works with. */
    record Task(CloudGrid.Request grid, Workspace workspace) {}

    private final Errands<Task> errands;
    private final ExportSource source;
    private final Workspace workspace;
    private final Staging staging;
    private final List<Split> splits;

    SplitGrid(Errands<Task> errands, ExportSource source, Path out, Workspace workspace) {
        this.errands = errands;
        this.source = source;
        this.workspace = workspace;
        staging = Staging.beside(workspace, out);
        splits = source.input().splits(errands.cluster().splitPoints());
    }

    @Override
    public Occupancy occupancy() {

        Occupancy all = new Occupancy();
        List<ExportSource.Counts> read = new ArrayList<>();
        Errands.Work<Task, Sketched> sketch = task ->
                new Sketched(task.grid.points().occupancy(), task.grid.source().counts());
        onSplits("choosing a cell size", sketch, part -> {
            all.add(part.occupancy());
            read.add(part.read());
        });
        source.adopt(read);
        return all;
    }

    @Override
    public Counts sum(double cell, BiConsumer<BlockKey, CellSums> sink) {

        Staging.Address address = staging.address();
        List<Counts> counts = new ArrayList<>();
        List<ExportSource.Counts> read = new ArrayList<>();
        onSplits("summing cells", task -> sumSplit(task, cell, address), part -> {
            part.sums()
                    .forEach((key, segment) -> segment.read(
                            workspace, Integer.MAX_VALUE, bytes -> sink.accept(key, CellSums.ofBytes(bytes))));
            counts.add(part.counts());
            read.add(part.read());
        });
        source.adopt(read);
        return counts.stream().reduce(Counts.NONE, Counts::plus);
    }

    private <T> void onSplits(String name, Errands.Work<Task, T> work, Consumer<T> results) {
        errands.onSplits(name, source.input(), splits, i -> work, (result, i) -> results.accept(result));
    }

    private static Summed sumSplit(Task task, double cell, Staging.Address staging) {
        GridPoints points = task.grid.points();
        OutputFile file =
                task.workspace.outputs.create(staging.attempt(task.workspace).resolve("sums"));
        try (BlockFile blocks = new BlockFile(file.target())) {
            Counts counts = points.sum(cell, (key, sums) -> {
                blocks.add(key, sums);
                CloudGrid.requireRoom(
                        blocks, task.grid.source(), cell * task.grid.plan().metresPerUnit());
            });
            Map<BlockKey, Segment> segments = new TreeMap<>();
            blocks.forEachSum((key, sums) -> {
                long start = file.size();
                file.append(sums.toBytes());
                segments.put(key, Segment.since(file, start));
            });
            return new Summed(segments, counts, task.grid.source().counts());
        }
    }
}
