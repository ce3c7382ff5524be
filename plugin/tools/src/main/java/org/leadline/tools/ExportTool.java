package org.leadline.tools;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.Clouds;
import org.leadline.formats.internal.cloud.Attribute;
import org.leadline.formats.internal.cloud.AttributeNames;
import org.leadline.formats.internal.cloud.CloudFrame;
import org.leadline.formats.internal.cloud.CloudHeader;
import org.leadline.formats.internal.cloud.CloudWriter;
import org.leadline.formats.internal.cloud.TextCloudWriter;
import org.leadline.formats.internal.cloud.TextCloudWriter.Columns;
import org.leadline.formats.internal.io.InputFile;
import org.leadline.formats.internal.time.TimeScale;
import org.leadline.geometry.internal.Extent;
import org.leadline.geometry.internal.PointBatch;
import org.leadline.geometry.internal.Text;
import org.leadline.pdal.internal.Pdal;
import org.leadline.pdal.internal.PdalOutput;

/** Data in another format, which the output's extension names. */
final class ExportTool extends Tool {
    private static final int LARGEST_BYTE = 255;
    private static final Parameter<Path> OUT =
            Parameter.outputFile("out", "The output. Its extension names the format.");
    static final Parameter<Boolean> DEPTHS =
            Parameter.flag("depths", "In a table, write depths, positive down, in place of heights.");

    private static final Parameter<Boolean> NAME_AXES = Parameter.flag(
            "name-axes", "In a table, head the coordinates by what they are, such as easting, in place of x, y and z.");

    private static final Parameter<String> WRITER = Parameter.choice(
            "writer",
            "What writes the output: by default Leadline, and PDAL for .e57, .bpf, .fbi and .drc. With pdal the"
                    + " extension may be any that your PDAL knows.",
            "builtin",
            "pdal");
    private static final Parameter<Map.Entry<String, String>> WRITER_OPTION = Parameter.repeated(
            "writer-option",
            "NAME=VALUE",
            "An option of PDAL's writer, or type=writers.NAME to choose the writer.",
            ExportTool::parseOption);

    ExportTool() {
        super(
                "export",
                "Convert or merge clouds, and make grids, vectors and tracks.",
                "Reads and writes LAS, LAZ, COPC (.copc.laz), PLY, PCD and text, and can clip, thin, tile, flag strays"
                        + " and reduce heights to a datum. Otherwise the points keep their frame and every"
                        + " attribute. Clouds are merged only if they are in the same frame. From LAS or LAZ to either,"
                        + " coordinates keep their own step unless --las-step is given."
                        + " Other formats, such as E57, go through PDAL. A .tif is a grid of the cells' mean depth or height,"
                        + " density and uncertainty; a .gpkg or .geojson holds contours, a footprint and tracklines.",
                "leadline export --cloud cloud.las --out cloud.ply",
                join(
                        List.of(
                                ExportSource.CLOUD,
                                OUT,
                                ExportSource.COLUMNS,
                                ExportSource.TIME_SCALE,
                                TimeInput.DATES,
                                CloudInput.DROP_INVALID,
                                CloudInput.READER),
                        ExportSource.OPTIONS,
                        TileWriter.OPTIONS,
                        List.of(DEPTHS, NAME_AXES, WRITER, WRITER_OPTION),
                        CloudOutput.OPTIONS,
                        MapExports.OPTIONS));
    }

    @Override
    void validate(Arguments arguments) {
        VerticalDatum.validate(arguments);
        TileWriter.validate(arguments);
        if (arguments.has(OUT) == arguments.has(TileWriter.TILES)) {
            throw new UsageException("export needs either --out FILE or --tiles FOLDER.");
        }
        if (arguments.has(TileWriter.TILES) && (arguments.has(WRITER) || arguments.has(WRITER_OPTION))) {
            throw new UsageException("tiles are written by Leadline. Leave out --writer and --writer-option.");
        }
        Path out = arguments.find(OUT);
        boolean forPdal = out != null && isForPdal(arguments.find(WRITER), out);
        if (MapExports.validate(arguments, out == null || forPdal ? "" : InputFile.extension(out))
                || out == null
                || forPdal) {
            return;
        }
        CloudOutput.requireCloudName(arguments, OUT);
        if (arguments.has(WRITER_OPTION)) {
            throw new UsageException("--writer-option is for PDAL's writers. Add --writer pdal, or leave it out.");
        }
    }

    private static boolean isForPdal(@Nullable String writer, Path out) {
        return writer == null ? Pdal.hasOwnExtension(out) : writer.equals("pdal");
    }

    private static Map.Entry<String, String> parseOption(String text) {
        String[] parts = text.split("=", 2);
        if (parts.length < 2 || !parts[0].matches("\\w+") || parts[0].equals("filename")) {
            throw new IllegalArgumentException("NAME=VALUE for any option but filename, such as precision=4");
        }
        return Map.entry(parts[0], parts[1]);
    }

    /** The output, or a name like those of the tiles. */
    static Path target(Run run) {
        return run.has(TileWriter.TILES) ? TileWriter.pathOf(run, "tile") : run.get(OUT);
    }

    @Override
    void execute(Run run) {
        Path out = target(run);
        Pdal pdal = isForPdal(run.find(WRITER), out) ? CloudInput.pdal(run) : null;
        if (pdal == null && MapExports.write(run, out)) {
            return;
        }
        ExportSource clouds = new ExportSource(run);
        CloudFrame frame = clouds.frame();
        boolean hasTime = clouds.headers().stream().anyMatch(CloudHeader::hasTime);
        for (CloudHeader header : clouds.headers()) {
            if (hasTime && !header.hasTime()) {
                run.warn(header.path() + " has no times, so its points have the time 0 in " + out + ".");
            }
        }
        CloudOutput output = new CloudOutput(run, clouds.headers());
        List<TimeScale> scales = scalesToConvert(run, clouds);
        Columns columns = columns(run);
        boolean isText = pdal == null && Clouds.hasTextExtension(out);
        if (run.get(DEPTHS) && (!isText || columns.positive(frame.axes()).isEmpty())) {
            throw new UsageException(
                    "--depths is for .csv, .txt or .xyz of a cloud with a vertical axis. Leave it out.");
        }
        Function<Path, CloudWriter> writers = writers(run, clouds, output);
        Extent written;
        if (run.isOnCluster()) {
            written = new SplitTiles(run, clouds).write(output);
        } else if (pdal == null) {
            written = output.write(() -> copy(
                    run,
                    clouds,
                    scales,
                    Previews.showing(
                            run,
                            run.has(TileWriter.TILES) ? new TileWriter(run, clouds, writers) : writers.apply(out),
                            frame,
                            out.toString())));
        } else {
            Map<String, String> options = new LinkedHashMap<>();
            run.all(WRITER_OPTION).forEach(option -> options.put(option.getKey(), option.getValue()));
            try (PdalOutput handover = new PdalOutput(pdal, run.outputs(), out, options)) {
                written = output.write(() -> copy(run, clouds, scales, output.create(handover, frame)));
            }
        }
        CloudFigures.add(run, written, frame, hasTime);
        clouds.report();
        run.say(Text.count(written.count(), "point") + " written to "
                + (run.has(TileWriter.TILES) ? run.get(TileWriter.TILES) : out));
        run.say((run.get(DEPTHS) ? "The frame is " : "X, Y, Z are ") + frame.describe());
        if (isText) {
            String positive = columns.positive(frame.axes());
            run.say("The columns are " + String.join(", ", columns.of(frame.axes()))
                    + (positive.isEmpty()
                            ? ", with no axis known to be vertical"
                            : "; the third is positive " + positive));
        }
    }

    private static Columns columns(Run run) {
        return run.get(DEPTHS) ? Columns.DEPTHS : run.get(NAME_AXES) ? Columns.NAMED : Columns.PLAIN;
    }

    static Function<Path, CloudWriter> writers(Run run, ExportSource clouds, CloudOutput output) {
        CloudFrame frame = clouds.frame();
        return path -> Clouds.hasTextExtension(path)
                ? new TextCloudWriter(run.outputs(), path, clouds.headers(), frame, columns(run))
                : clouds.isMoved() ? output.create(path, frame) : output.createCopy(path, frame);
    }

    static List<TimeScale> scalesToConvert(Run run, ExportSource clouds) {
        return clouds.headers().stream()
                .map(header -> scaleToConvert(run, clouds, header))
                .toList();
    }

    /** A copy changes times only where LAS needs it and their scale is certain; else this is UNKNOWN. */
    private static TimeScale scaleToConvert(Run run, ExportSource clouds, CloudHeader header) {
        if (!header.hasTime() || !ScanTimes.isLas(target(run))) {
            return TimeScale.UNKNOWN;
        }
        TimeScale scale = ScanTimes.scaleOf(run, header, ExportSource.TIME_SCALE)
                .readings(clouds.input().firstTime(header))
                .get(0);
        if (scale.suitsLas()) {
            return TimeScale.UNKNOWN;
        }
        if (scale.evidence() == TimeScale.Evidence.SIZE) {
            run.warn("the times of " + header.path() + " look like " + scale.describe()
                    + ", which LAS has no label for. They are copied as they are; --time-scale converts them.");
            return TimeScale.UNKNOWN;
        }
        run.say("The times of " + header.path() + " were converted from " + scale.describe() + " to GPS time");
        return scale;
    }

    private static Extent copy(Run run, ExportSource clouds, List<TimeScale> scales, CloudWriter writer) {
        List<CloudHeader> headers = clouds.headers();
        Extent written = new Extent();
        double[] brightest = new double[headers.size()];
        clouds.stream("exporting", writer::isSettled, (source, batch) -> {
            ScanTimes.toLas(scales.get(source), batch);
            Extent extent = Extent.of(batch);
            double colour = headers.size() == 1 ? 0 : brightest(headers.get(source), batch);
            Runnable append = writer.encode(source, batch);
            return () -> {
                append.run();
                written.add(extent);
                brightest[source] = Math.max(brightest[source], colour);
            };
        });
        writer.finish().forEach(run::warn);
        warnOfColours(run, headers, brightest);
        return written;
    }

    static void warnOfColours(Run run, List<CloudHeader> headers, double[] brightest) {
        boolean anyDeep = Arrays.stream(brightest).anyMatch(colour -> colour > LARGEST_BYTE);
        for (int i = 0; i < brightest.length; i++) {
            if (anyDeep && brightest[i] > 0 && brightest[i] <= LARGEST_BYTE) {
                run.warn(headers.get(i).path()
                        + " has 8-bit colour and another cloud 16-bit. The numbers are kept, so its"
                        + " points will look black beside the others.");
            }
        }
    }

    static double brightest(CloudHeader header, PointBatch batch) {
        double brightest = 0;
        for (String name : AttributeNames.COLOURS) {
            Attribute channel = header.layout().find(name);
            for (int i = 0; channel != null && i < batch.size; i++) {
                double value = channel.get(batch.records, i * batch.recordLength);
                brightest = value > brightest ? value : brightest;
            }
        }
        return brightest;
    }
}
