package org.leadline.tools.internal.export;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.Formats;
import org.leadline.formats.internal.cloud.CloudFrame;
import org.leadline.formats.internal.cloud.CloudHeader;
import org.leadline.formats.internal.cloud.CloudWriter;
import org.leadline.formats.internal.cloud.Columns;
import org.leadline.formats.internal.io.InputFile;
import org.leadline.formats.internal.io.OutputFile;
import org.leadline.formats.internal.nav.Navigation;
import org.leadline.formats.internal.time.TimeScale;
import org.leadline.geometry.internal.Extent;
import org.leadline.geometry.internal.Text;
import org.leadline.pdal.internal.Pdal;
import org.leadline.pdal.internal.PdalOutput;
import org.leadline.products.internal.gis.GeoJsonWriter;
import org.leadline.products.internal.gis.GeoPackageWriter;
import org.leadline.products.internal.gis.VectorWriter;
import org.leadline.products.internal.grid.GridPasses;
import org.leadline.tools.internal.cluster.Errands;
import org.leadline.tools.internal.crs.DatumShifts.Placement;
import org.leadline.tools.internal.crs.Site;
import org.leadline.tools.internal.framework.Arguments;
import org.leadline.tools.internal.framework.BadRequest;
import org.leadline.tools.internal.framework.Cluster;
import org.leadline.tools.internal.framework.Option;
import org.leadline.tools.internal.framework.Run;
import org.leadline.tools.internal.framework.ToolDefinition;
import org.leadline.tools.internal.input.CloudFlags;
import org.leadline.tools.internal.input.Inputs;
import org.leadline.tools.internal.input.NavigationFlags;
import org.leadline.tools.internal.input.Split;
import org.leadline.tools.internal.input.TimeFlags;
import org.leadline.tools.internal.output.CloudFigures;
import org.leadline.tools.internal.output.CloudOutput;
import org.leadline.tools.internal.report.Previews;

/** Data in another format, which the output's extension names. */
@SuppressWarnings("serial") // Its tasks are sent only to the user's own cluster.
public final class ExportTool extends ToolDefinition {

    private static final Option<Path> OUT = Option.outputFile("out", "The output. Its extension names the format.");

    private static final Option<String> WRITER = Option.choice(
            "writer",
            "What writes the output: by default Leadline, and PDAL for .e57, .bpf, .fbi and .drc. With pdal the"
                    + " extension may be any that your PDAL knows.",
            "builtin",
            "pdal");
    private static final Option<Map.Entry<String, String>> WRITER_OPTION = Option.repeated(
            "writer-option",
            "NAME=VALUE",
            "An option of PDAL's writer, or type=writers.NAME to choose the writer.",
            ExportTool::parseOption);

    public ExportTool() {
        super(
                "export",
                "Convert or merge clouds, and make grids, vectors and tracks.",
                "Reads and writes LAS, LAZ, COPC (.copc.laz), PLY, PCD and text, and can clip, thin, tile, flag strays"
                        + " and reduce heights to a datum. Otherwise the points keep their frame and every attribute."
                        + " Clouds are merged only if they are in the same frame. From LAS or LAZ to either, coordinates"
                        + " keep their own step unless --las-step is given. Other formats, such as E57, go through PDAL. A"
                        + " .tif is a grid of the cells' mean depth or height, density and uncertainty; a .gpkg or"
                        + " .geojson holds contours, a footprint and tracklines.",
                "leadline export --cloud cloud.las --out cloud.ply",
                List.of(
                        ExportSource.CLOUD,
                        OUT,
                        ExportSource.COLUMNS,
                        VerticalDatum.TIME_SCALE,
                        TimeFlags.DATES,
                        CloudFlags.DROP_INVALID,
                        CloudFlags.READER),
                ExportSource.OPTIONS,
                List.of(NavigationFlags.DATUM_SHIFT),
                Tiles.OPTIONS,
                List.of(CloudExport.DEPTHS, CloudExport.NAME_AXES, WRITER, WRITER_OPTION),
                CloudOutput.OPTIONS,
                MapExports.OPTIONS);
    }

    @Override
    protected void validate(Arguments arguments) {
        VerticalDatum.validate(arguments);
        Tiles.validate(arguments);
        if (arguments.has(OUT) == arguments.has(Tiles.FOLDER)) {
            throw new BadRequest("export needs either --out FILE or --tiles FOLDER.");
        }
        if (arguments.has(Tiles.FOLDER) && (arguments.has(WRITER) || arguments.has(WRITER_OPTION))) {
            throw new BadRequest("tiles are written by Leadline. Leave out --writer and --writer-option.");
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
            throw new BadRequest("--writer-option is for PDAL's writers. Add --writer pdal, or leave it out.");
        }
    }

    @Override
    protected void validateForCluster(Arguments arguments) {
        Path out = arguments.find(OUT);
        if (out != null && !MapExports.GRIDS.contains(InputFile.extension(out))) {
            super.validateForCluster(arguments);
        }
        Errands.refusePdal(CloudFlags.usesPdal(arguments) || "pdal".equals(arguments.find(WRITER)));
        for (Option<?> option : Sifting.OPTIONS) {
            if (arguments.has(option) && !Boolean.FALSE.equals(arguments.find(option))) {
                throw new BadRequest(option.flag() + " judges each point by all the others, and does not run on Spark."
                        + " Leave it out, and apply it to the tiles on one machine.");
            }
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

    @Override
    protected void execute(Run run) {
        Path out = target(run);
        Inputs inputs = new Inputs(run.arguments, run.workspace, run.report);
        if (isForPdal(run.find(WRITER), out)) {
            writeCloud(run, inputs, out, inputs.pdal());
        } else if (MapExports.VECTORS.contains(InputFile.extension(out))) {
            writeVectors(run, inputs, out);
        } else if (MapExports.GRIDS.contains(InputFile.extension(out))) {
            CloudGrid.Request request = CloudGrid.Request.read(run.arguments, source(run, inputs), run.report);
            OutputFile file = run.outputs().create(out);
            GridExport.write(grid(run, request), file, run.report);
        } else if (run.has(TrackExport.NAV)) {
            Navigation navigation = inputs.positions(inputs.logs(TrackExport.NAV));
            TrackExport.write(
                    navigation,
                    run.find(ExportSource.CRS),
                    inputs.shifts(),
                    run.outputs().create(out),
                    run.report);
        } else {
            writeCloud(run, inputs, out, null);
        }
    }

    /** The output, or a name like those of the tiles. */
    private static Path target(Run run) {
        return run.has(Tiles.FOLDER) ? Tiles.read(run.arguments).pathOf("tile") : run.get(OUT);
    }

    private static ExportSource source(Run run, Inputs inputs) {
        return new ExportSource(run.arguments, inputs, target(run), run.workspace, run.report);
    }

    /** Of a cluster's task, whose datum shifts are those of the whole run's site. */
    private static ExportSource source(Run task, @Nullable Split split, @Nullable Site site) {
        Inputs inputs = new Inputs(task.arguments, task.workspace, task.report);
        inputs.shifts().adopt(site);
        ExportSource source = source(task, inputs);
        source.input().restrictTo(split);
        return source;
    }

    private static CloudExport export(Run run, ExportSource source) {
        return new CloudExport(run.arguments, source, target(run), run.workspace, run.report);
    }

    private static <S> Errands<S> errands(Run run, Cluster cluster, Errands.Setup<S> setup) {
        return new Errands<>(cluster, run.arguments, ExportTool::new, ExportSource.CLOUD, setup);
    }

    private static Errands.Setup<SplitGrid.Task> gridTask(@Nullable Site site) {
        return (task, split) -> new SplitGrid.Task(
                CloudGrid.Request.read(task.arguments, source(task, split, site), task.report), task.workspace);
    }

    private static Errands.Setup<SplitTiles.Task> tileTask(@Nullable Site site) {
        return (task, split) ->
                new SplitTiles.Task(Tiles.read(task.arguments), export(task, source(task, split, site)));
    }

    private static CloudGrid grid(Run run, CloudGrid.Request request) {
        Path out = run.get(OUT);
        GridPasses passes = run.cluster == null
                ? request.points()
                : new SplitGrid(
                        errands(
                                run,
                                run.cluster,
                                gridTask(request.source().shifts().site())),
                        request.source(),
                        out,
                        run.workspace);
        return new CloudGrid(request, passes, out, run.workspace, run.report);
    }

    private static void writeVectors(Run run, Inputs inputs, Path out) {
        ExportSource source = run.has(ExportSource.CLOUD) ? source(run, inputs) : null;
        List<Path> logs = inputs.logs(TrackExport.NAV);
        Navigation navigation = logs.isEmpty() ? null : NavigationFlags.requireTrajectory(inputs.positions(logs));
        OutputFile file = run.outputs().create(out);
        boolean isPackage = InputFile.extension(out).equals("gpkg");
        try (VectorWriter writer = isPackage ? new GeoPackageWriter(file) : new GeoJsonWriter(file)) {
            VectorExport vectors = new VectorExport(run.arguments, writer, run.report);
            if (source != null) {
                vectors.add(grid(run, CloudGrid.Request.read(run.arguments, source, run.report)));
            }
            if (navigation != null) {
                Placement crs = TrackExport.crs(run.find(ExportSource.CRS), navigation, inputs.shifts(), run.report);
                vectors.add(navigation, logs, crs, inputs.shifts());
            }
            writer.finish();
        }
        run.say("Written to " + out + (isPackage ? "" : ", as longitude and latitude on WGS 84"));
    }

    private static void writeCloud(Run run, Inputs inputs, Path out, @Nullable Pdal pdal) {
        CloudExport export = export(run, source(run, inputs));
        ExportSource clouds = export.source;
        CloudFrame frame = clouds.frame();
        boolean hasTime = clouds.headers().stream().anyMatch(CloudHeader::hasTime);
        for (CloudHeader header : clouds.headers()) {
            if (hasTime && !header.hasTime()) {
                run.warn(header.path() + " has no times, so its points have the time 0 in " + out + ".");
            }
        }
        List<TimeScale> scales = export.scalesToConvert();
        Columns columns = export.columns;
        boolean isText = pdal == null && Formats.TEXT.isNamedBy(out);
        if (run.get(CloudExport.DEPTHS)
                && (!isText || columns.positive(frame.axes()).isEmpty())) {
            throw new BadRequest("--depths is for .csv, .txt or .xyz of a cloud with a vertical axis. Leave it out.");
        }
        Extent written;
        if (run.cluster != null) {
            written = new SplitTiles(
                            errands(run, run.cluster, tileTask(clouds.shifts().site())),
                            Tiles.read(run.arguments),
                            export)
                    .write();
        } else if (pdal == null) {
            written = export.write(scales, () -> {
                CloudWriter writer =
                        run.has(Tiles.FOLDER) ? new TileWriter(Tiles.read(run.arguments), export) : export.writer(out);
                return Previews.showing(run.report, writer, frame, out.toString());
            });
        } else {
            Map<String, String> options = new LinkedHashMap<>();
            run.arguments.all(WRITER_OPTION).forEach(option -> options.put(option.getKey(), option.getValue()));
            try (PdalOutput handover = new PdalOutput(pdal, run.outputs(), out, options)) {
                written = export.write(scales, () -> export.output.create(handover, frame));
            }
        }
        CloudFigures.add(run.report, written, frame, hasTime);
        clouds.report();
        run.say(Text.count(written.count(), "point") + " written to "
                + (run.has(Tiles.FOLDER) ? run.get(Tiles.FOLDER) : out));
        run.say((run.get(CloudExport.DEPTHS) ? "The frame is " : "X, Y, Z are ") + frame.describe());
        if (isText) {
            String positive = columns.positive(frame.axes());
            String third = positive.isEmpty() ? ", with no axis known to be vertical" : "; the third is positive ";
            run.say("The columns are " + String.join(", ", columns.of(frame)) + third + positive);
        }
    }
}
