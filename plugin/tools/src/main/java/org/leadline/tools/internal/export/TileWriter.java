package org.leadline.tools.internal.export;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.leadline.formats.internal.cloud.CloudHeader;
import org.leadline.formats.internal.cloud.CloudWriter;
import org.leadline.formats.internal.io.Outputs;
import org.leadline.geometry.internal.PointBatch;
import org.leadline.geometry.internal.scratch.Spill;
import org.leadline.products.internal.filter.Tiling;
import org.leadline.products.internal.filter.Tiling.Tile;
import org.leadline.tools.internal.report.Report;

/** Writes a cloud as a folder of tiles: first to a scratch file, and from there one tile at a time. */
// Every buffer here is a whole array.
@SuppressWarnings("ByteBufferBackingArray")
final class TileWriter implements CloudWriter {

    // Each stays open until the run commits them all.
    private static final int MOST_TILES = 2000;

    private record Part(Tile tile, int source) {}

    private final Report report;
    private final Tiles wanted;
    private final List<CloudHeader> sources;
    private final Function<Path, CloudWriter> writers;
    private final Tiling tiling;
    private final List<Path> earlier;
    private final Spill<Part> spill;
    private final Set<Tile> tiles = new TreeSet<>();

    TileWriter(Tiles wanted, CloudExport export) {
        this.wanted = wanted;
        report = export.report;
        writers = export::writer;
        sources = export.source.headers();
        tiling = wanted.tiling(export.source);
        earlier = wanted.earlier(export.workspace);
        earlier.forEach(export.workspace.outputs::supersede);
        spill = new Spill<>(Outputs.scratchBeside(wanted.folder()));
        export.workspace.whenClosed(spill::close);
    }

    @Override
    public Runnable encode(int source, PointBatch batch) {
        Map<Tile, byte[]> parts = tiling.split(batch);
        return () -> {
            tiles.addAll(parts.keySet());
            Tiles.requireFew(tiles.size(), MOST_TILES);
            parts.forEach((tile, bytes) -> spill.add(new Part(tile, source), bytes, 0, bytes.length));
        };
    }

    @Override
    public boolean isSettled() {
        return true;
    }

    @Override
    public List<String> finish() {
        Set<String> warnings = new LinkedHashSet<>();
        Set<String> names = new HashSet<>();
        for (Tile tile : tiles) {
            Path path = wanted.pathOf(tiling.nameOf(tile));
            CloudWriter writer = writers.apply(path);
            for (int i = 0; i < sources.size(); i++) {
                int source = i;
                int length = sources.get(i).layout().length();
                spill.read(
                        new Part(tile, i),
                        block -> writer.encode(source, Tiling.unpack(block.array(), length))
                                .run());
            }
            writer.finish()
                    .forEach(warning -> warnings.add(
                            warning.replace(path.toString(), wanted.folder().toString())));
            report.progress("writing tiles", (double) names.size() / tiles.size());
            names.add(String.valueOf(path.getFileName()));
        }
        spill.close();
        warnings.addAll(wanted.describe(names, earlier, report));
        return List.copyOf(warnings);
    }
}
