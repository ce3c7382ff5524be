package org.leadline.tools.internal.export;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.leadline.formats.internal.cloud.CloudWriter;
import org.leadline.formats.internal.io.Companions;
import org.leadline.formats.internal.io.OutputFile;
import org.leadline.formats.internal.io.Outputs;
import org.leadline.formats.internal.time.TimeScale;
import org.leadline.geometry.internal.Extent;
import org.leadline.geometry.internal.scratch.Spill;
import org.leadline.products.internal.filter.Tiling;
import org.leadline.tools.internal.cluster.Errands;
import org.leadline.tools.internal.cluster.Segment;
import org.leadline.tools.internal.cluster.Staging;
import org.leadline.tools.internal.framework.FilePatterns;
import org.leadline.tools.internal.framework.Workspace;
import org.leadline.tools.internal.input.ScanTimes;
import org.leadline.tools.internal.input.Split;

/** Tiles on a cluster: one pass sorts each split's points by tile, and the next writes each tile from its pieces. */
@SuppressWarnings("serial") // Its tasks are sent only to the user's own cluster.
final class SplitTiles {
    private static final int MOST_TILES = 1_000_000;
    // A task's tiles stay open until it ends.
    private static final int TILES_A_TASK = 200;
    private static final int POINTS_A_BATCH = 8192;

    private record Sorted(Map<Tiling.Tile, Segment> segments, Extent extent, double brightest, ExportSource.Counts read)
            implements Serializable {}

    private record Piece(int source, Segment segment) implements Serializable {}

    private record Written(String attempt, List<String> warnings) implements Serializable {}

    /** What a task works with. */
    record Task(Tiles wanted, CloudExport export) {}

    private final Errands<Task> errands;
    private final Tiles wanted;
    private final CloudExport export;
    private final Workspace workspace;
    private final ExportSource clouds;
    private final Tiling tiling;
    private final List<Path> earlier;
    private final Path folder;
    private final Staging staging;

    /** By the tile's file name, in the clouds' order. */
    private final Map<String, List<Piece>> tiles = new TreeMap<>();

    SplitTiles(Errands<Task> errands, Tiles wanted, CloudExport export) {
        this.errands = errands;
        this.wanted = wanted;
        this.export = export;
        workspace = export.workspace;
        clouds = export.source;
        tiling = wanted.tiling(clouds);
        folder = wanted.folder();
        earlier = wanted.earlier(workspace);
        staging = new Staging(workspace, folder);
    }

    Extent write() {
        Errands.warnOfPictures(export.report);
        earlier.forEach(workspace::checkOutput);
        Extent extent = sort();
        tiles.keySet().forEach(name -> workspace.checkOutput(folder.resolve(name)));
        List<Map<String, List<Piece>>> groups = groups();
        Staging.Address address = staging.address();
        List<Written> written = export.output.write(() -> {
            Set<String> widened = export.output.widened();
            return errands.onAll("writing tiles", clouds.input(), groups.size(), i -> {
                Map<String, List<Piece>> group = groups.get(i);
                return task -> writeTiles(task, group, widened, address);
            });
        });
        written.forEach(part -> part.warnings().forEach(export.report::warn));
        wanted.describe(tiles.keySet(), earlier, export.report).forEach(export.report::warn);
        commitWhenFinished(written);
        return extent;
    }

    private Extent sort() {
        List<Split> splits = clouds.input().splits(errands.cluster().splitPoints());
        Staging.Address address = staging.address();
        Extent extent = new Extent();
        double[] brightest = new double[clouds.headers().size()];
        List<ExportSource.Counts> read = new ArrayList<>();
        errands.<Sorted>onSplits(
                "sorting into tiles", clouds.input(), splits, i -> task -> sortSplit(task, address), (part, i) -> {
                    int source = splits.get(i).source();
                    part.segments()
                            .forEach((tile, segment) -> tiles.computeIfAbsent(nameOf(tile), unused -> new ArrayList<>())
                                    .add(new Piece(source, segment)));
                    Tiles.requireFew(tiles.size(), MOST_TILES);
                    extent.add(part.extent());
                    brightest[source] = Math.max(brightest[source], part.brightest());
                    read.add(part.read());
                });
        clouds.adopt(read);
        export.warnOfColours(brightest);
        return extent;
    }

    private String nameOf(Tiling.Tile tile) {
        return String.valueOf(wanted.pathOf(tiling.nameOf(tile)).getFileName());
    }

    /** Tiles that have about a split's points between them. */
    private List<Map<String, List<Piece>>> groups() {
        List<Map<String, List<Piece>>> groups = new ArrayList<>();
        long points = 0;
        for (Map.Entry<String, List<Piece>> tile : tiles.entrySet()) {
            if (groups.isEmpty()
                    || points >= errands.cluster().splitPoints()
                    || groups.get(groups.size() - 1).size() == TILES_A_TASK) {
                groups.add(new TreeMap<>());
                points = 0;
            }
            groups.get(groups.size() - 1).put(tile.getKey(), tile.getValue());
            for (Piece piece : tile.getValue()) {
                points += piece.segment().length()
                        / Tiling.packedLength(
                                clouds.headers().get(piece.source()).layout().length());
            }
        }
        return groups;
    }

    private void commitWhenFinished(List<Written> written) {
        Map<Path, Path> byTarget = new TreeMap<>();
        for (Written part : written) {
            for (Path file : FilePatterns.list(workspace.folder.resolve(part.attempt()))) {
                byTarget.put(folder.resolve(String.valueOf(file.getFileName())), file);
            }
        }
        // An earlier tile's frame record must not pass for that of the new one.
        List<Path> replaced = Stream.concat(byTarget.keySet().stream(), earlier.stream())
                .flatMap(target -> Stream.of(target, Companions.frameOf(target)))
                .distinct()
                .toList();
        replaced.forEach(workspace::checkOutput);
        workspace.whenFinished(() -> {
            staging.commit(replaced, byTarget);
            workspace.wrote(List.copyOf(byTarget.keySet()));
        });
    }

    @SuppressWarnings("ByteBufferBackingArray") // A spill's blocks are whole arrays.
    private static Sorted sortSplit(Task task, Staging.Address staging) {
        ExportSource split = task.export.source;
        Tiling tiling = task.wanted.tiling(split);
        TimeScale scale = task.export.scalesToConvert().get(0);
        Workspace workspace = task.export.workspace;
        OutputFile file = workspace.outputs.create(staging.attempt(workspace).resolve("points"));
        Extent extent = new Extent();
        double[] brightest = {0};
        Map<Tiling.Tile, Segment> segments = new TreeMap<>();
        Set<Tiling.Tile> seen = new HashSet<>();
        try (Spill<Tiling.Tile> spill = new Spill<>(Outputs.scratchBeside(file.target()))) {
            split.stream("sorting into tiles", () -> true, (source, batch) -> () -> {
                ScanTimes.toLas(scale, batch);
                extent.add(Extent.of(batch));
                brightest[0] = Math.max(
                        brightest[0], CloudExport.brightest(split.headers().get(0), batch));
                Map<Tiling.Tile, byte[]> parts = tiling.split(batch);
                parts.forEach((tile, bytes) -> spill.add(tile, bytes, 0, bytes.length));
                seen.addAll(parts.keySet());
                Tiles.requireFew(seen.size(), MOST_TILES);
            });
            for (Tiling.Tile tile : spill.keys()) {
                long start = file.size();
                spill.read(tile, block -> file.append(block.array()));
                segments.put(tile, Segment.since(file, start));
            }
        }
        return new Sorted(segments, extent, brightest[0], split.counts());
    }

    /** With the headers of all the clouds, so that every tile has the same fields. */
    private static Written writeTiles(
            Task task, Map<String, List<Piece>> tiles, Set<String> widened, Staging.Address staging) {
        CloudExport export = task.export;
        export.output.widening(widened);
        Path attempt = staging.attempt(export.workspace);
        List<String> warnings = new ArrayList<>();
        tiles.forEach((name, pieces) -> {
            Path path = attempt.resolve(name);
            CloudWriter writer = export.writer(path);
            for (Piece piece : pieces) {
                int length =
                        export.source.headers().get(piece.source()).layout().length();
                Consumer<byte[]> sink = bytes -> writer.encode(piece.source(), Tiling.unpack(bytes, length))
                        .run();
                piece.segment().read(export.workspace, POINTS_A_BATCH * Tiling.packedLength(length), sink);
                export.report.progress("writing tiles", 0);
            }
            writer.finish()
                    .forEach(warning -> warnings.add(warning.replace(
                            path.toString(), task.wanted.folder().toString())));
        });
        return new Written(attempt.toString(), warnings.stream().distinct().toList());
    }
}
