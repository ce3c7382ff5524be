package org.leadline.tools;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.leadline.formats.internal.io.Decimals;
import org.leadline.formats.internal.io.InputFile;
import org.leadline.formats.internal.io.OutputFile;
import org.leadline.formats.internal.nav.Navigation;
import org.leadline.formats.internal.nav.Navigations;
import org.leadline.formats.internal.nav.PositionKind;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Track;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Text;
import org.leadline.tools.internal.crs.Crs;
import org.leadline.tools.internal.crs.SourceMap;
import org.leadline.tools.internal.gis.GeoJsonWriter;
import org.leadline.tools.internal.gis.GeoPackageWriter;
import org.leadline.tools.internal.gis.MapSystem;
import org.leadline.tools.internal.gis.VectorWriter;
import org.leadline.tools.internal.gis.VectorWriter.Layer;
import org.leadline.tools.internal.grid.Band;
import org.leadline.tools.internal.grid.BlockKey;
import org.leadline.tools.internal.grid.Contours;
import org.leadline.tools.internal.grid.Footprint;
import org.leadline.tools.internal.grid.Occupancy;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;

/** Contours and footprints of clouds, and tracklines of navigation, as GeoPackage or GeoJSON. */
final class VectorExport {
    static final Parameter<Double> INTERVAL = Parameter.positive(
            "interval", "m", "The interval of contours; by default a round one that suits the relief and the scatter.");
    static final Parameter<String> LAYER =
            Parameter.choice("layer", "Write only this of a cloud's two vector layers.", "contours", "footprint");

    private static final int USUAL_LEVELS = 20;
    private static final int MOST_LEVELS = 10_000;
    private static final double FINEST_INTERVAL = 0.001;

    private final Run run;
    private final VectorWriter writer;
    private long lines;

    private VectorExport(Run run, VectorWriter writer) {
        this.run = run;
        this.writer = writer;
    }

    static void write(Run run, Path out) {
        ExportSource source = run.has(ExportSource.CLOUD) ? new ExportSource(run) : null;
        Navigation navigation =
                run.has(TrackExport.NAV) ? NavigationInput.requireTrajectory(TrackExport.read(run)) : null;
        OutputFile file = run.outputs().create(out);
        boolean isPackage = InputFile.extension(out).equals("gpkg");
        try (VectorWriter writer = isPackage ? new GeoPackageWriter(file) : new GeoJsonWriter(file)) {
            if (source != null) {
                PlanFrame plan =
                        PlanFrame.of(run, source.frame(), source.input().name());
                CloudGrid grid = new CloudGrid(run, source, plan, out);
                if (!"footprint".equals(run.find(LAYER))) {
                    new VectorExport(run, writer).contours(grid);
                }
                if (!"contours".equals(run.find(LAYER))) {
                    new VectorExport(run, writer).footprint(grid, source);
                }
            }
            if (navigation != null) {
                new VectorExport(run, writer).tracklines(navigation, isPackage);
            }
            writer.finish();
        }
        run.say("Written to " + out + (isPackage ? "" : ", as longitude and latitude on WGS 84"));
    }

    private void contours(CloudGrid grid) {
        double relief = grid.quantile(Band.VALUE, 0.98) - grid.quantile(Band.VALUE, 0.02);
        double scatter = grid.quantile(Band.SCATTER, 0.5);
        double range = grid.values.getMax() - grid.values.getMin();
        // Closer than the scatter, contours would draw the noise.
        double least =
                Math.max(Math.max(FINEST_INTERVAL, range / MOST_LEVELS), Double.isFinite(scatter) ? 2 * scatter : 0);
        double interval =
                run.has(INTERVAL) ? run.get(INTERVAL) : Occupancy.roundUp(Math.max(least, relief / USUAL_LEVELS));
        if (range / interval > MOST_LEVELS || interval < FINEST_INTERVAL / 10) {
            throw new LeadlineException("--interval is too fine for a relief of " + Text.trimmed(range, 3)
                    + " m. Give a larger one, or none.");
        }
        writer.start(new Layer(
                "contours",
                grid.sign(),
                "LINESTRING",
                grid.plan.system(),
                List.of(grid.quantity()),
                List.of("convention")));
        Contours contours = new Contours(grid.cell, interval, (level, line) -> {
            writer.add(line, level, grid.sign());
            lines++;
        });
        double done = 0;
        for (BlockKey key : grid.blocks.keys()) {
            contours.add(grid.blocks, key);
            run.progress("drawing contours", ++done / grid.blocks.keys().size());
        }
        contours.flush();
        run.figure("contours", lines);
        run.figure("interval_m", interval);
        run.say(Text.count(lines, "contour") + " at an interval of " + Text.trimmed(interval, 6) + " m");
        if (lines == 0) {
            run.warn("no contour crosses the grid. Try a smaller --interval; or, if its cells do not join up, a"
                    + " larger --cell or --fill.");
        }
    }

    private void footprint(CloudGrid grid, ExportSource source) {
        Footprint footprint = Footprint.of(grid.blocks, grid.cell);
        double unit = grid.plan.metresPerUnit();
        double area = Decimals.round(footprint.shape().getArea() * unit * unit, 8);
        double step = Decimals.round(footprint.step() * unit, 8);
        writer.start(new Layer(
                "footprint",
                "The cells that hold points",
                "MULTIPOLYGON",
                grid.plan.system(),
                List.of("area_m2", "cell_m"),
                List.of("source")));
        writer.add(
                footprint.shape(),
                area,
                step,
                source.headers().stream()
                        .map(header -> String.valueOf(header.path().getFileName()))
                        .collect(Collectors.joining(", ")));
        run.figure("footprint_m2", area);
        run.say("A footprint of " + Text.trimmed(area, 3) + " square metres, in squares of " + Text.trimmed(step, 6)
                + " m");
    }

    private void tracklines(Navigation navigation, boolean isPackage) {
        Track track = navigation.track();
        boolean free = navigation.kind() == PositionKind.FREE;
        Crs crs = TrackExport.crs(run, navigation);
        MapSystem system = navigation.origin() == null
                ? MapSystem.engineering(free ? "x and y" : "east and north")
                : crs == null || !isPackage ? MapSystem.WGS84 : new SourceMap(crs.frame(), "--crs", run::warn).system();
        writer.start(new Layer(
                "tracklines",
                "The track, broken at its gaps. Times are " + navigation.scale().describe(),
                "LINESTRING",
                system,
                List.of("start_time", "end_time", "length_m"),
                List.of("source")));
        if (navigation.origin() == null) {
            run.warn(navigation.name() + " has no place on the Earth, so its tracklines are in an engineering frame.");
        }
        String source = run.files(TrackExport.NAV, Navigations::hasLogName).stream()
                .map(file -> String.valueOf(file.getFileName()))
                .collect(Collectors.joining(", "));
        List<Coordinate> line = new ArrayList<>();
        double length = 0;
        long alone = 0;
        for (int i = 0; i < track.size(); i++) {
            Vector3 place = TrackExport.position(navigation, isPackage ? crs : null, i);
            line.add(new Coordinate(place.x(), place.y()));
            if (i + 1 < track.size()
                    && track.bridgesAfter(i)
                    && !(system.epsg() == MapSystem.WGS84.epsg()
                            && Math.abs(TrackExport.position(navigation, null, i + 1)
                                                    .x()
                                            - place.x())
                                    > 180)) {
                length += track.pose(i + 1)
                        .translation()
                        .minus(track.pose(i).translation())
                        .norm();
                continue;
            }
            if (line.size() > 1) {
                writer.add(
                        new GeometryFactory().createLineString(line.toArray(Coordinate[]::new)),
                        track.time(i + 1 - line.size()),
                        track.time(i),
                        Decimals.round(length, 4),
                        source);
                lines++;
            } else {
                alone++;
            }
            line.clear();
            length = 0;
        }
        if (alone > 0) {
            run.warn(navigation.name() + ": " + Text.count(alone, "pose") + " between two gaps made no line. A"
                    + " longer --max-gap joins them.");
        }
        run.figure("tracklines", lines);
        run.say(Text.count(lines, "trackline") + " in " + system.name());
        Previews.showTrack(run, navigation);
    }
}
