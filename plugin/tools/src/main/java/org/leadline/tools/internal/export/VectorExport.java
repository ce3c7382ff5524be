package org.leadline.tools.internal.export;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.nav.Navigation;
import org.leadline.formats.internal.nav.PositionKind;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.internal.Text;
import org.leadline.products.internal.gis.GeoPackageWriter;
import org.leadline.products.internal.gis.MapSystem;
import org.leadline.products.internal.gis.VectorWriter;
import org.leadline.products.internal.gis.VectorWriter.Layer;
import org.leadline.products.internal.grid.Band;
import org.leadline.products.internal.grid.BlockKey;
import org.leadline.products.internal.grid.Contours;
import org.leadline.products.internal.grid.Footprint;
import org.leadline.products.internal.grid.Occupancy;
import org.leadline.tools.internal.crs.DatumShifts;
import org.leadline.tools.internal.crs.DatumShifts.Placement;
import org.leadline.tools.internal.crs.SourceMap;
import org.leadline.tools.internal.framework.Arguments;
import org.leadline.tools.internal.framework.Option;
import org.leadline.tools.internal.report.Previews;
import org.leadline.tools.internal.report.Report;

/** Contours and footprints of clouds, and tracklines of navigation, as GeoPackage or GeoJSON. */
final class VectorExport {
    static final Option<Double> INTERVAL = Option.positive(
            "interval", "m", "The interval of contours; by default a round one that suits the relief and the scatter.");
    static final Option<String> LAYER =
            Option.choice("layer", "Write only this of a cloud's two vector layers.", "contours", "footprint");

    private static final int USUAL_LEVELS = 20;
    private static final int MOST_LEVELS = 10_000;
    private static final double FINEST_INTERVAL = 0.001;

    private final boolean wantsContours;
    private final boolean wantsFootprint;
    private final @Nullable Double chosenInterval;
    private final VectorWriter writer;
    private final Report report;
    private long lines;

    VectorExport(Arguments arguments, VectorWriter writer, Report report) {
        chosenInterval = arguments.find(INTERVAL);
        wantsContours = !"footprint".equals(arguments.find(LAYER));
        wantsFootprint = !"contours".equals(arguments.find(LAYER));
        this.writer = writer;
        this.report = report;
    }

    void add(CloudGrid grid) {
        if (wantsContours) {
            contours(grid);
        }
        if (wantsFootprint) {
            footprint(grid);
        }
    }

    private void contours(CloudGrid grid) {
        double relief = grid.quantile(Band.VALUE, 0.98) - grid.quantile(Band.VALUE, 0.02);
        double scatter = grid.quantile(Band.SCATTER, 0.5);
        double range = grid.cells.values.getMax() - grid.cells.values.getMin();
        // Closer than the scatter, contours would draw the noise.
        double least =
                Math.max(Math.max(FINEST_INTERVAL, range / MOST_LEVELS), Double.isFinite(scatter) ? 2 * scatter : 0);
        double interval =
                chosenInterval != null ? chosenInterval : Occupancy.roundUp(Math.max(least, relief / USUAL_LEVELS));
        if (range / interval > MOST_LEVELS || interval < FINEST_INTERVAL / 10) {
            throw new LeadlineException("--interval is too fine for a relief of " + Text.trimmed(range, 3)
                    + " m. Give a larger one, or none.");
        }
        List<String> levels = List.of(grid.quantity());
        writer.start(
                new Layer("contours", grid.sign(), "LINESTRING", grid.plan.system(), levels, List.of("convention")));
        Contours contours = new Contours(grid.cells.cell, interval, (level, line) -> {
            writer.add(line, level, grid.sign());
            lines++;
        });
        double done = 0;
        for (BlockKey key : grid.cells.blocks.keys()) {
            contours.add(grid.cells.blocks, key);
            report.progress(
                    "drawing contours", ++done / grid.cells.blocks.keys().size());
        }
        contours.flush();
        report.figure("contours", lines);
        report.figure("interval_m", interval);
        report.say(Text.count(lines, "contour") + " at an interval of " + Text.trimmed(interval, 6) + " m");
        if (lines == 0) {
            report.warn("no contour crosses the grid. Try a smaller --interval; or, if its cells do not join up, a"
                    + " larger --cell or --fill.");
        }
    }

    private void footprint(CloudGrid grid) {
        Footprint footprint = Footprint.of(grid.cells.blocks, grid.cells.cell);
        double unit = grid.plan.metresPerUnit();
        double area = Text.round(footprint.shape().getArea() * unit * unit, 8);
        double step = Text.round(footprint.step() * unit, 8);
        String about = "The cells that hold points";
        List<String> sizes = List.of("area_m2", "cell_m");
        writer.start(new Layer("footprint", about, "MULTIPOLYGON", grid.plan.system(), sizes, List.of("source")));
        Stream<String> names = grid.source.headers().stream()
                .map(header -> String.valueOf(header.path().getFileName()));
        writer.add(footprint.shape(), area, step, names.collect(Collectors.joining(", ")));
        report.figure("footprint_m2", area);
        report.say("A footprint of " + Text.trimmed(area, 3) + " square metres, in squares of " + Text.trimmed(step, 6)
                + " m");
    }

    /** Of the navigation in these files, on a map if one is given. */
    void add(Navigation navigation, List<Path> files, @Nullable Placement crs, DatumShifts shifts) {
        boolean isPackage = writer instanceof GeoPackageWriter;

        boolean free = navigation.kind() == PositionKind.FREE;

        MapSystem system = navigation.origin() == null
                ? MapSystem.engineering(free ? "x and y" : "east and north")
                : crs == null || !isPackage ? MapSystem.WGS84 : new SourceMap(crs.frame(), "--crs", shifts).system();
        String about =
                "The track, broken at its gaps. Times are " + navigation.scale().describe();
        List<String> figures = List.of("start_time", "end_time", "length_m");
        writer.start(new Layer("tracklines", about, "LINESTRING", system, figures, List.of("source")));
        if (navigation.origin() == null) {
            report.warn(
                    navigation.name() + " has no place on the Earth, so its tracklines are in an engineering frame.");
        }
        String source =
                files.stream().map(file -> String.valueOf(file.getFileName())).collect(Collectors.joining(", "));
        Tracklines drawn = new Tracklines(writer, source);
        drawn.draw(
                navigation.track(),
                i -> TrackExport.position(navigation, isPackage ? crs : null, i),
                system.epsg() == MapSystem.WGS84.epsg());
        if (drawn.alone > 0) {
            report.warn(navigation.name() + ": " + Text.count(drawn.alone, "pose") + " between two gaps made no line. A"
                    + " longer --max-gap joins them.");
        }
        report.figure("tracklines", drawn.lines);
        report.say(Text.count(drawn.lines, "trackline") + " in " + system.name());
        Previews.showTrack(report, navigation);
    }
}
