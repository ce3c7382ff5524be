package org.leadline.tools;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.leadline.formats.internal.cloud.CloudWriter;
import org.leadline.formats.internal.io.Companions;
import org.leadline.formats.internal.io.OutputFile;
import org.leadline.formats.internal.io.Spill;
import org.leadline.formats.internal.time.TimeScale;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.internal.Extent;
import org.leadline.tools.internal.export.Tiling;

/** Tiles on a cluster: one pass sorts each split's points by tile, and the next writes each tile from its pieces. */
final class SplitTiles {
    private static final int MOST_TILES = 1_000_000;
    // A task's tiles stay open until it ends.
    private static final int TILES_A_TASK = 200;
    private static final int POINTS_A_BATCH = 8192;

    private record Sorted(Map<Tiling.Tile, Segment> segments, Extent extent, double brightest, ExportSource.Counts read)
            implements Serializable {}

    private record Piece(int source, Segment segment) implements Serializable {}

    private record Written(String attempt, List<String> warnings) implements Serializable {}

    private final Run run;
    private final ExportSource clouds;
    private final Tiling tiling;
    private final Path folder;
    private final Staging staging;

    /** By the tile's file name, in the clouds' order. */
    private final Map<String, List<Piece>> tiles = new TreeMap<>();

    SplitTiles(Run run, ExportSource clouds) {
        this.run = run;
        this.clouds = clouds;
        tiling = TileWriter.tiling(run, clouds);
        folder = run.get(TileWriter.TILES);
        staging = new Staging(run, folder);
    }

    Extent write(CloudOutput output) {
        Errand.warnOfPictures(run);
        Extent extent = sort();
        tiles.keySet().forEach(name -> run.checkOutput(folder.resolve(name)));
        List<Map<String, List<Piece>>> groups = groups();
        Staging.Address address = staging.address();
        List<Written> written = output.write(() -> {
            Set<String> widened = output.widened();
            List<Written> all = new ArrayList<>();
            run.cluster()
                    .<Written>run(
                            "writing tiles",
                            groups.size(),
                            i -> {
                                Map<String, List<Piece>> group = groups.get(i);
                                return Errand.of(
                                        run,
                                        ExportSource.CLOUD,
                                        clouds.headers(),
                                        null,
                                        task -> writeTiles(task, group, widened, address));
                            },
                            (part, i) -> all.add(part));
            return all;
        });
        written.forEach(part -> part.warnings().forEach(run::warn));
        TileWriter.report(run, tiles.keySet()).forEach(run::warn);
        commitWhenFinished(written);
        return extent;
    }

    private Extent sort() {
        List<Split> splits = clouds.input().splits(run.cluster().splitPoints());
        Staging.Address address = staging.address();
        Extent extent = new Extent();
        double[] brightest = new double[clouds.headers().size()];
        List<ExportSource.Counts> read = new ArrayList<>();
        run.cluster()
                .<Sorted>run(
                        "sorting into tiles",
                        splits.size(),
                        i -> Errand.onSplit(
                                run,
                                ExportSource.CLOUD,
                                clouds.input(),
                                splits.get(i),
                                task -> sortSplit(task, address)),
                        (part, i) -> {
                            int source = splits.get(i).source();
                            part.segments()
                                    .forEach((tile, segment) -> tiles.computeIfAbsent(
                                                    nameOf(tile), unused -> new ArrayList<>())
                                            .add(new Piece(source, segment)));
                            requireFew(tiles.size());
                            extent.add(part.extent());
                            brightest[source] = Math.max(brightest[source], part.brightest());
                            read.add(part.read());
                        });
        clouds.adopt(read);
        ExportTool.warnOfColours(run, clouds.headers(), brightest);
        return extent;
    }

    private String nameOf(Tiling.Tile tile) {
        return String.valueOf(TileWriter.pathOf(run, tiling.nameOf(tile)).getFileName());
    }

    /** Tiles that have about a split's points between them. */
    private List<Map<String, List<Piece>>> groups() {
        List<Map<String, List<Piece>>> groups = new ArrayList<>();
        long points = 0;
        for (Map.Entry<String, List<Piece>> tile : tiles.entrySet()) {
            if (groups.isEmpty()
                    || points >= run.cluster().splitPoints()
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
            for (Path file : Staging.list(run.folder().resolve(part.attempt()))) {
                byTarget.put(folder.resolve(String.valueOf(file.getFileName())), file);
            }
        }
        // An earlier tile's frame record must not pass for that of the new one.
        List<Path> replaced = byTarget.keySet().stream()
                .flatMap(target -> Stream.of(target, Companions.frameOf(target)))
                .distinct()
                .toList();
        replaced.forEach(run::checkOutput);
        run.whenFinished(() -> {
            staging.commit(replaced, byTarget);
            run.wrote(List.copyOf(byTarget.keySet()));
        });
    }

    private static void requireFew(int tiles) {
        if (tiles > MOST_TILES) {
            throw new LeadlineException(
                    "the cloud covers more than " + MOST_TILES + " tiles. Give a larger --tile-size, or --clip it.");
        }
    }

    @SuppressWarnings("ByteBufferBackingArray") // A spill's blocks are whole arrays.
    private static Sorted sortSplit(Run task, Staging.Address staging) {
        ExportSource split = new ExportSource(task);
        Tiling tiling = TileWriter.tiling(task, split);
        TimeScale scale = ExportTool.scalesToConvert(task, split).get(0);
        OutputFile file = task.outputs().create(staging.attempt(task).resolve("points"));
        Extent extent = new Extent();
        double[] brightest = {0};
        Map<Tiling.Tile, Segment> segments = new TreeMap<>();
        Set<Tiling.Tile> seen = new HashSet<>();
        try (Spill<Tiling.Tile> spill = new Spill<>(file.target())) {
            split.stream("sorting into tiles", () -> true, (source, batch) -> () -> {
                ScanTimes.toLas(scale, batch);
                extent.add(Extent.of(batch));
                brightest[0] = Math.max(
                        brightest[0], ExportTool.brightest(split.headers().get(0), batch));
                Map<Tiling.Tile, byte[]> parts = tiling.split(batch);
                parts.forEach((tile, bytes) -> spill.add(tile, bytes, 0, bytes.length));
                seen.addAll(parts.keySet());
                requireFew(seen.size());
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
            Run task, Map<String, List<Piece>> tiles, Set<String> widened, Staging.Address staging) {
        ExportSource all = new ExportSource(task);
        Function<Path, CloudWriter> writers =
                ExportTool.writers(task, all, new CloudOutput(task, all.headers()).widening(widened));
        Path attempt = staging.attempt(task);
        List<String> warnings = new ArrayList<>();
        tiles.forEach((name, pieces) -> {
            Path path = attempt.resolve(name);
            CloudWriter writer = writers.apply(path);
            for (Piece piece : pieces) {
                int length = all.headers().get(piece.source()).layout().length();
                piece.segment()
                        .read(
                                task,
                                POINTS_A_BATCH * Tiling.packedLength(length),
                                bytes -> writer.encode(piece.source(), Tiling.unpack(bytes, length))
                                        .run());
                task.progress("writing tiles", 0);
            }
            writer.finish()
                    .forEach(warning -> warnings.add(warning.replace(
                            path.toString(), task.get(TileWriter.TILES).toString())));
        });
        return new Written(attempt.toString(), warnings.stream().distinct().toList());
    }
}
