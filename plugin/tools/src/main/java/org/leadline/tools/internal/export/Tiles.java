package org.leadline.tools.internal.export;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.leadline.formats.internal.Formats;
import org.leadline.formats.internal.cloud.CloudFrame;
import org.leadline.formats.internal.io.Companions;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.internal.Text;
import org.leadline.products.internal.filter.Tiling;
import org.leadline.tools.internal.framework.Arguments;
import org.leadline.tools.internal.framework.BadRequest;
import org.leadline.tools.internal.framework.FilePatterns;
import org.leadline.tools.internal.framework.Option;
import org.leadline.tools.internal.framework.Workspace;
import org.leadline.tools.internal.report.Report;

/** The tiles that are wanted: their folder, their side and their extension. */
record Tiles(Path folder, double size, String format) {
    static final Option<Path> FOLDER =
            Option.outputFolder("tiles", "A folder for square tiles of the cloud, in place of --out.");
    private static final Option<Double> SIZE = Option.positive("tile-size", "m", "The side of a tile.", "100");
    private static final Option<String> FORMAT =
            Option.firstOf("tile-format", "The tiles' format.", "laz", "copc.laz", "las", "ply", "pcd", "csv", "xyz");
    static final List<Option<?>> OPTIONS = List.of(FOLDER, SIZE, FORMAT);

    static void validate(Arguments arguments) {
        if (!arguments.has(FOLDER) && (arguments.has(SIZE) || arguments.has(FORMAT))) {
            throw new BadRequest("--tile-size and --tile-format are for tiles. Give --tiles FOLDER in place of --out.");
        }
    }

    static Tiles read(Arguments arguments) {
        return new Tiles(arguments.get(FOLDER), arguments.get(SIZE), arguments.get(FORMAT));
    }

    static void requireFew(int tiles, int most) {
        if (tiles > most) {
            throw new LeadlineException(
                    "the cloud covers more than " + most + " tiles. Give a larger --tile-size, or --clip it.");
        }
    }

    Path pathOf(String name) {
        return folder.resolve(name + "." + format);
    }

    Tiling tiling(ExportSource source) {
        source.requireLengths(FOLDER.flag());
        return new Tiling(size / source.scale().plan(), source.frame().axes() == CloudFrame.Axes.NED);
    }

    /** The tiles that an earlier run left, with their frame records. They would be read with the new ones. */
    List<Path> earlier(Workspace workspace) {
        return FilePatterns.list(folder).stream()
                .filter(file -> isTile(file) && !workspace.isOfThisBatch.test(file))
                .flatMap(tile -> Stream.concat(Stream.of(tile), Companions.of(tile).stream()))
                .toList();
    }

    private boolean isTile(Path file) {
        return String.valueOf(file.getFileName()).matches(Tiling.NAME + Pattern.quote("." + format));
    }

    /** Counts the tiles, which have these file names, and returns what the user should be warned of. */
    List<String> describe(Set<String> names, List<Path> earlier, Report report) {
        report.figure("tiles", names.size());
        report.say(Text.count(names.size(), "tile") + ", each named by its south-west corner");
        long gone = earlier.stream()
                .filter(this::isTile)
                .filter(tile -> !names.contains(String.valueOf(tile.getFileName())))
                .count();
        if (gone > 0) {
            report.say(Text.count(gone, "tile") + " of an earlier run removed");
        }
        Stream<Path> clouds = FilePatterns.list(folder).stream().filter(Formats::hasCloudName);
        long others = clouds.filter(file -> !isTile(file)).count();
        return others == 0
                ? List.of()
                : List.of(folder + " also holds " + Text.count(others, "other cloud")
                        + ". Remove them, or they will pass for tiles of this one.");
    }
}
