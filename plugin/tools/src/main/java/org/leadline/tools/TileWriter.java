package org.leadline.tools;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.leadline.formats.internal.cloud.CloudFrame;
import org.leadline.formats.internal.cloud.CloudHeader;
import org.leadline.formats.internal.cloud.CloudWriter;
import org.leadline.formats.internal.io.Spill;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.internal.PointBatch;
import org.leadline.geometry.internal.Text;
import org.leadline.tools.internal.export.Tiling;
import org.leadline.tools.internal.export.Tiling.Tile;

/** Writes a cloud as a folder of tiles: first to a scratch file, and from there one tile at a time. */
// Every buffer here is a whole array.
@SuppressWarnings("ByteBufferBackingArray")
final class TileWriter implements CloudWriter {
    static final Parameter<Path> TILES =
            Parameter.outputFolder("tiles", "A folder for square tiles of the cloud, in place of --out.");
    private static final Parameter<Double> SIZE =
            Parameter.positive("tile-size", "m", "The side of a tile.").orElse("100");
    private static final Parameter<String> FORMAT = Parameter.choice(
                    "tile-format", "The tiles' format.", "laz", "copc.laz", "las", "ply", "pcd", "csv", "xyz")
            .orElse("laz");
    static final List<Parameter<?>> OPTIONS = List.of(TILES, SIZE, FORMAT);

    // Each stays open until the run commits them all.
    private static final int MOST_TILES = 2000;

    private record Part(Tile tile, int source) {}

    private final Run run;
    private final List<CloudHeader> sources;
    private final Function<Path, CloudWriter> writers;
    private final Tiling tiling;
    private final Spill<Part> spill;
    private final Set<Tile> tiles = new TreeSet<>();

    TileWriter(Run run, ExportSource source, Function<Path, CloudWriter> writers) {
        this.run = run;
        this.writers = writers;
        sources = source.headers();
        tiling = tiling(run, source);
        spill = new Spill<>(run.get(TILES));
        run.whenClosed(spill::close);
    }

    static void validate(Arguments arguments) {
        if (!arguments.has(TILES) && (arguments.has(SIZE) || arguments.has(FORMAT))) {
            throw new UsageException(
                    "--tile-size and --tile-format are for tiles. Give --tiles FOLDER in place of --out.");
        }
    }

    static Path pathOf(Run run, String name) {
        return run.get(TILES).resolve(name + "." + run.get(FORMAT));
    }

    @Override
    public Runnable encode(int source, PointBatch batch) {
        Map<Tile, byte[]> parts = tiling.split(batch);
        return () -> {
            tiles.addAll(parts.keySet());
            if (tiles.size() > MOST_TILES) {
                throw new LeadlineException("the cloud covers more than " + MOST_TILES + " tiles. Give a larger"
                        + " --tile-size, or --clip it.");
            }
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
            Path path = pathOf(run, tiling.nameOf(tile));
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
                            warning.replace(path.toString(), run.get(TILES).toString())));
            run.progress("writing tiles", (double) names.size() / tiles.size());
            names.add(String.valueOf(path.getFileName()));
        }
        spill.close();
        warnings.addAll(report(run, names));
        return List.copyOf(warnings);
    }

    static Tiling tiling(Run run, ExportSource source) {
        source.requireLengths(TILES);
        return new Tiling(run.get(SIZE), source.frame().axes() == CloudFrame.Axes.NED);
    }

    /** Counts the tiles, which have these file names, and returns what the user should be warned of. */
    static List<String> report(Run run, Set<String> names) {
        run.figure("tiles", names.size());
        run.say(Text.count(names.size(), "tile") + ", each named by its south-west corner");
        long others = Staging.list(run.get(TILES)).stream()
                .map(file -> String.valueOf(file.getFileName()))
                .filter(name -> name.endsWith("." + run.get(FORMAT)) && !names.contains(name))
                .count();
        return others == 0
                ? List.of()
                : List.of(run.get(TILES) + " also holds " + Text.count(others, "cloud") + " from before."
                        + " Remove them, or they will pass for tiles of this one.");
    }
}
