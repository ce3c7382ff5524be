package org.leadline.tools;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.leadline.formats.internal.cloud.CloudFrame;
import org.leadline.formats.internal.io.Decimals;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Text;
import org.leadline.methods.internal.passes.Samples;
import org.leadline.tools.internal.crs.Crs;
import org.leadline.tools.internal.grid.Band;
import org.leadline.tools.internal.grid.BlockFile;
import org.leadline.tools.internal.grid.BlockKey;
import org.leadline.tools.internal.grid.GapFiller;
import org.leadline.tools.internal.report.Picture;

/** The grid of export's clouds, from which its rasters, contours and footprints are made. */
final class CloudGrid {
    static final Parameter<Double> CELL = Parameter.positive(
            "cell",
            "m",
            "The cell of a grid, of contours and of a footprint; by default the finest that the points cover.");
    static final Parameter<String> QUANTITY = Parameter.choice(
            "quantity",
            "What a grid or contours show: depth, positive down, or height, positive up. By default depth for a NED cloud.",
            "depth",
            "height");
    static final Parameter<Double> FILL = Parameter.positive(
            "fill",
            "m",
            "Fill a grid's gaps up to this width from a triangulation (TIN). The band \"filled\" marks"
                    + " those cells.");

    private static final int MOST_BLOCKS = 100_000;
    private static final double FINEST_CELL = 1e-5;
    private static final double STEEP_SCATTER = 3;
    private static final int PREVIEW_CELLS = 50_000;

    final PlanFrame plan;
    final boolean depth;
    /** In the map's unit. */
    final double cell;

    final BlockFile blocks;
    final DoubleSummaryStatistics columns = new DoubleSummaryStatistics();
    final DoubleSummaryStatistics rows = new DoubleSummaryStatistics();
    final DoubleSummaryStatistics values = new DoubleSummaryStatistics();

    private final Run run;
    private final ExportSource source;
    /** Of an even sample of the cells: x, y and then the bands. */
    private final List<double[]> sample = new ArrayList<>();

    private final GridPasses.Counts counts;
    private long filled;

    CloudGrid(Run run, ExportSource source, PlanFrame plan, Path out) {
        this.run = run;
        this.source = source;
        this.plan = plan;
        depth = run.has(QUANTITY)
                ? run.get(QUANTITY).equals("depth")
                : run.get(ExportTool.DEPTHS) || source.frame().axes() == CloudFrame.Axes.NED;
        GridPasses passes =
                run.isOnCluster() ? new SplitGrid(run, source, depth, out) : new GridPoints(source, plan, depth);
        cell = run.has(CELL)
                ? run.get(CELL) / plan.metresPerUnit()
                : passes.occupancy().cellSize();
        if (cell < FINEST_CELL) {
            throw new UsageException("--cell must be at least " + Text.trimmed(FINEST_CELL, 5) + " m.");
        }
        if (run.has(FILL) && run.get(FILL) > GapFiller.WIDEST * cellMetres()) {
            throw new LeadlineException("--fill reaches " + GapFiller.WIDEST + " cells at most, which is "
                    + Text.trimmed(GapFiller.WIDEST * cellMetres(), 4) + " m here. Give less, or a larger --cell.");
        }
        BlockFile measured = scratch(out);
        counts = sum(passes, measured);
        measured.finish(cellMetres() * cellMetres(), done -> run.progress("gridding", done));
        blocks = run.has(FILL) ? fill(measured, scratch(out)) : measured;
        survey();
        checkPlace();
        report();
    }

    double cellMetres() {
        return Decimals.round(cell * plan.metresPerUnit(), 12);
    }

    String quantity() {
        return depth ? "depth" : "height";
    }

    String sign() {
        return (depth ? "Depth in metres, positive down" : "Height in metres, positive up") + ", counted from "
                + plan.zero();
    }

    String uncertainty() {
        return counts.withSigma() == 0
                ? "the scatter of each cell's points alone, since they have no sigma_vertical"
                : "the larger of the mean sigma_vertical of each cell's points and their scatter"
                        + (counts.withSigma() < counts.points()
                                ? "; " + Text.count(counts.points() - counts.withSigma(), "point")
                                        + " had no sigma_vertical"
                                : "");
    }

    double quantile(Band band, double share) {
        return Samples.quantile(Arrays.stream(sampled(band)).filter(Double::isFinite), share);
    }

    Picture picture(Band band, String title, String label) {
        return Picture.scatter(title, "x (east)", "y (north)")
                .equal()
                .colouredBy(label)
                .add(
                        "",
                        sample.stream().mapToDouble(row -> row[0]).toArray(),
                        sample.stream().mapToDouble(row -> row[1]).toArray())
                .with("colour", sampled(band));
    }

    private double[] sampled(Band band) {
        return sample.stream().mapToDouble(row -> row[2 + band.index]).toArray();
    }

    private BlockFile scratch(Path out) {
        BlockFile file = new BlockFile(out);
        run.whenClosed(file::close);
        return file;
    }

    private GridPasses.Counts sum(GridPasses passes, BlockFile file) {
        double metres = cellMetres();
        GridPasses.Counts found = passes.sum(cell, (key, sums) -> {
            file.add(key, sums);
            requireRoom(file, source, metres);
        });
        if (found.points() == 0) {
            throw new LeadlineException(source.input().name()
                    + " has no point to grid. Check that it is the right file, and that not all are clipped,"
                    + " withheld or noise.");
        }
        return found;
    }

    static void requireRoom(BlockFile file, ExportSource source, double cellMetres) {
        if (file.blocksWithSums() > MOST_BLOCKS) {
            throw tooLarge(source, cellMetres);
        }
    }

    LeadlineException tooLarge() {
        return tooLarge(source, cellMetres());
    }

    private static LeadlineException tooLarge(ExportSource source, double cellMetres) {
        return new LeadlineException(
                source.input().name() + " spreads over too many cells of " + Text.trimmed(cellMetres, 6)
                        + " m. Give a larger --cell, or leave out the points that lie far from the rest.");
    }

    private BlockFile fill(BlockFile measured, BlockFile result) {
        double widest = run.get(FILL) / cellMetres();
        Set<BlockKey> keys = GapFiller.candidates(measured.keys(), widest);
        double done = 0;
        for (BlockKey key : keys) {
            float[][] bands = GapFiller.fill(measured, key, widest);
            if (bands != null) {
                result.put(key, bands);
            }
            run.progress("filling gaps", ++done / keys.size());
        }
        return result;
    }

    private void survey() {
        int step = 1;
        for (BlockKey key : blocks.keys()) {
            float[][] bands = Objects.requireNonNull(blocks.block(key));
            for (int i = 0; i < BlockKey.CELLS; i++) {
                if (Float.isNaN(bands[Band.VALUE.index][i])) {
                    continue;
                }
                long column = key.firstColumn() + i % BlockKey.SIDE;
                long row = key.firstRow() + i / BlockKey.SIDE;
                columns.accept((double) column);
                rows.accept((double) row);
                filled += (long) bands[Band.FILLED.index][i];
                if (values.getCount() % step == 0) {
                    int at = i;
                    sample.add(DoubleStream.concat(
                                    DoubleStream.of((column + 0.5) * cell, (row + 0.5) * cell),
                                    Arrays.stream(bands).mapToDouble(band -> band[at]))
                            .toArray());
                }
                values.accept(bands[Band.VALUE.index][i]);
                // By three, since a step that divides a block's side would draw stripes.
                if (sample.size() > 2 * PREVIEW_CELLS) {
                    List<double[]> thinned = IntStream.range(0, sample.size())
                            .filter(k -> k % 3 == 0)
                            .mapToObj(sample::get)
                            .toList();
                    sample.clear();
                    sample.addAll(thinned);
                    step *= 3;
                }
            }
        }
    }

    /** Coordinates in feet under a code in metres, say, put the grid in another part of the world. */
    private void checkPlace() {
        if (plan.system().epsg() == 0 || run.has(ExportSource.CRS)) {
            return;
        }
        try {
            Crs crs = Crs.of(plan.system().epsg(), unusedShift -> {});
            crs.checkAreaOfUse(
                    crs.asGrid().toWgs84(new Vector3(columns.getAverage() * cell, rows.getAverage() * cell, 0)),
                    run::warn);
        } catch (LeadlineException e) {
            run.warn("the grid's place could not be checked: " + e.getMessage());
        }
    }

    private void report() {
        source.report();
        run.figure("points", counts.points());
        run.figure("flagged", counts.flagged());
        run.figure("cell_m", cellMetres());
        run.figure("cells", values.getCount() - filled);
        run.figure("filled_cells", filled);
        run.figure("quantity", quantity());
        run.figure("range_m", List.of(values.getMin(), values.getMax()));
        run.figure(
                "uncertainty_from",
                counts.withSigma() == 0 ? List.of("scatter") : List.of("sigma_vertical", "scatter"));
        run.figure(
                "crs",
                plan.system().epsg() == 0
                        ? plan.system().name()
                        : "EPSG:" + plan.system().epsg());
        run.say(Text.count(counts.points(), "point") + " in " + Text.count(values.getCount() - filled, "cell") + " of "
                + Text.trimmed(cellMetres(), 6) + " m"
                + (run.has(FILL) ? ", and " + Text.count(filled, "cell") + " filled" : "")
                + (counts.flagged() > 0
                        ? "; " + Text.count(counts.flagged(), "point") + " left out as withheld or noise"
                        : ""));
        run.say(sign() + ": " + Text.fixed(values.getMin(), 3) + " to " + Text.fixed(values.getMax(), 3));
        double scatter = quantile(Band.SCATTER, 0.5);
        if (scatter > STEEP_SCATTER * cellMetres()) {
            run.warn("the points of a typical cell scatter by " + Text.trimmed(scatter, 3) + " m, far more than its"
                    + " width. Either "
                    + source.input().name() + " is not one surface seen from above, and the means lie between its"
                    + " surfaces, or --cell is too small.");
        }
        run.say("Gridded in " + plan.system().name());
        run.show(() -> List.of(picture(Band.VALUE, "The grid", quantity() + " (m)")));
    }
}
