package org.leadline.tools;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.leadline.formats.internal.io.OutputFile;
import org.leadline.tools.internal.grid.BlockFile;
import org.leadline.tools.internal.grid.BlockKey;
import org.leadline.tools.internal.grid.CellSums;
import org.leadline.tools.internal.grid.Occupancy;

/** A grid's passes on a cluster. Each task sums the cells of its split, and only those sums come back. */
final class SplitGrid implements GridPasses {
    private record Sketched(Occupancy occupancy, ExportSource.Counts read) implements Serializable {}

    private record Summed(Map<BlockKey, Segment> sums, Counts counts, ExportSource.Counts read)
            implements Serializable {}

    private final Run run;
    private final ExportSource source;
    private final boolean depth;
    private final Staging staging;
    private final List<Split> splits;

    SplitGrid(Run run, ExportSource source, boolean depth, Path out) {
        this.run = run;
        this.source = source;
        this.depth = depth;
        staging = Staging.beside(run, out);
        splits = source.input().splits(run.cluster().splitPoints());
    }

    @Override
    public Occupancy occupancy() {
        boolean isDepth = depth;
        Occupancy all = new Occupancy();
        List<ExportSource.Counts> read = new ArrayList<>();
        onSplits(
                "choosing a cell size",
                task -> {
                    GridPoints points = points(task, isDepth);
                    return new Sketched(points.occupancy(), points.source().counts());
                },
                part -> {
                    all.add(part.occupancy());
                    read.add(part.read());
                });
        source.adopt(read);
        return all;
    }

    @Override
    public Counts sum(double cell, BiConsumer<BlockKey, CellSums> sink) {
        boolean isDepth = depth;
        Staging.Address address = staging.address();
        List<Counts> counts = new ArrayList<>();
        List<ExportSource.Counts> read = new ArrayList<>();
        onSplits("summing cells", task -> sumSplit(task, isDepth, cell, address), part -> {
            part.sums()
                    .forEach((key, segment) ->
                            segment.read(run, Integer.MAX_VALUE, bytes -> sink.accept(key, CellSums.ofBytes(bytes))));
            counts.add(part.counts());
            read.add(part.read());
        });
        source.adopt(read);
        return counts.stream().reduce(Counts.NONE, Counts::plus);
    }

    private <T> void onSplits(String name, Errand.Work<T> work, Consumer<T> results) {
        run.cluster()
                .<T>run(
                        name,
                        splits.size(),
                        i -> Errand.onSplit(run, ExportSource.CLOUD, source.input(), splits.get(i), work),
                        (result, i) -> results.accept(result));
    }

    private static GridPoints points(Run task, boolean depth) {
        ExportSource split = new ExportSource(task);
        return new GridPoints(
                split, PlanFrame.of(task, split.frame(), split.input().name()), depth);
    }

    private static Summed sumSplit(Run task, boolean depth, double cell, Staging.Address staging) {
        GridPoints points = points(task, depth);
        OutputFile file = task.outputs().create(staging.attempt(task).resolve("sums"));
        try (BlockFile blocks = new BlockFile(file.target())) {
            Counts counts = points.sum(cell, (key, sums) -> {
                blocks.add(key, sums);
                CloudGrid.requireRoom(
                        blocks, points.source(), cell * points.plan().metresPerUnit());
            });
            Map<BlockKey, Segment> segments = new TreeMap<>();
            blocks.forEachSum((key, sums) -> {
                long start = file.size();
                file.append(sums.toBytes());
                segments.put(key, Segment.since(file, start));
            });
            return new Summed(segments, counts, points.source().counts());
        }
    }
}
