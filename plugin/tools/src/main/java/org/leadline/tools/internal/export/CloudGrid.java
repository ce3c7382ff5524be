package org.leadline.tools.internal.export;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.leadline.formats.internal.cloud.CloudFrame;
import org.leadline.formats.internal.io.Outputs;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Text;
import org.leadline.geometry.internal.numeric.Quantiles;
import org.leadline.products.internal.grid.Band;
import org.leadline.products.internal.grid.BlockFile;
import org.leadline.products.internal.grid.GapFiller;
import org.leadline.products.internal.grid.Grid;
import org.leadline.products.internal.grid.GridPasses;
import org.leadline.products.internal.grid.GridPoints;
import org.leadline.tools.internal.crs.Crs;
import org.leadline.tools.internal.framework.Arguments;
import org.leadline.tools.internal.framework.BadRequest;
import org.leadline.tools.internal.framework.Option;
import org.leadline.tools.internal.framework.Workspace;
import org.leadline.tools.internal.report.Figures;
import org.leadline.tools.internal.report.Picture;
import org.leadline.tools.internal.report.Report;

/** The grid of export's clouds, from which its rasters, contours and footprints are made. */
final class CloudGrid {
    static final Option<Double> CELL = Option.positive(
            "cell",
            "m",
            "The cell of a grid, of contours and of a footprint; by default the finest that the points cover.");
    static final Option<String> QUANTITY = Option.choice(
            "quantity",
            "What a grid or contours show: depth, positive down, or height, positive up. By default depth for a NED"
                    + " cloud.",
            "depth",
            "height");
    static final Option<Double> FILL = Option.positive(
            "fill",
            "m",
            "Fill a grid's gaps up to this width from a triangulation (TIN). The band \"filled\" marks those cells.");

    private static final int MOST_BLOCKS = 100_000;
    private static final double FINEST_CELL = 1e-5;
    private static final double STEEP_SCATTER = 3;
    // Below this much scratch space a grid is quick, however empty.
    private static final long SMALL_BYTES = 50L << 20;
    // A cell this many times finer than the points cover leaves hundreds of empty ones round each point.
    private static final double MOST_OVERSAMPLING = 20;

    /**
     * The grid that is wanted.
     *
     * @param cell in metres, or zero for the finest that the points cover
     * @param fill the widest gap that is filled, in metres, or zero
     * @param isPlaceChecked whether its CRS's area of use has been checked already
     */
    record Request(
            ExportSource source, PlanFrame plan, boolean depth, double cell, double fill, boolean isPlaceChecked) {
        static Request read(Arguments arguments, ExportSource source, Report report) {
            boolean depth = arguments.has(QUANTITY)
                    ? arguments.get(QUANTITY).equals("depth")
                    : arguments.get(CloudExport.DEPTHS) || source.frame().axes() == CloudFrame.Axes.NED;
            PlanFrame plan = PlanFrame.of(arguments, source, report);
            double cell = arguments.orElse(CELL, 0.0);
            return new Request(source, plan, depth, cell, arguments.orElse(FILL, 0.0), arguments.has(ExportSource.CRS));
        }

        GridPoints points() {
            return new GridPoints(source, plan.fromCloud(), depth);
        }
    }

    final ExportSource source;
    final PlanFrame plan;
    final boolean depth;
    final Grid cells;

    private final Report report;
    private final double cell;
    private final GridPasses.Counts counts;

    CloudGrid(Request request, GridPasses passes, Path out, Workspace workspace, Report report) {
        this.report = report;
        source = request.source;
        plan = request.plan;
        depth = request.depth;
        cell = request.cell > 0
                ? request.cell / plan.metresPerUnit()
                : passes.occupancy().cellSize();
        if (cell < FINEST_CELL) {
            throw new BadRequest("--cell must be at least " + Text.trimmed(FINEST_CELL, 5) + " m.");
        }
        if (request.fill > GapFiller.WIDEST * cellMetres()) {
            throw new LeadlineException("--fill reaches " + GapFiller.WIDEST + " cells at most, which is "
                    + Text.trimmed(GapFiller.WIDEST * cellMetres(), 4) + " m here. Give less, or a larger --cell.");
        }
        BlockFile blocks = scratch(out, workspace);
        counts = sum(passes, blocks);
        refuseExplosion(request, passes, blocks.bytesToFinish(), out);
        blocks.finish(cellMetres() * cellMetres(), done -> report.progress("gridding", done));
        if (request.fill > 0) {
            DoubleConsumer progress = done -> report.progress("filling gaps", done);
            blocks = Grid.fill(blocks, request.fill / cellMetres(), scratch(out, workspace), progress);
        }
        cells = new Grid(blocks, cell);
        if (plan.system().epsg() != 0 && !request.isPlaceChecked) {
            checkPlace();
        }
        describe(request.fill > 0);
    }

    double cellMetres() {
        return Text.round(cell * plan.metresPerUnit(), 12);
    }

    String quantity() {
        return depth ? "depth" : "height";
    }

    String sign() {
        return (depth ? "Depth in metres, positive down" : "Height in metres, positive up") + ", counted from "
                + plan.zero();
    }

    String uncertainty() {
        long without = counts.points() - counts.withSigma();
        return counts.withSigma() == 0
                ? "the scatter of each cell's points alone, since they have no sigma_vertical"
                : "the larger of the mean sigma_vertical of each cell's points and their scatter"
                        + (without > 0 ? "; " + Text.count(without, "point") + " had no sigma_vertical" : "");
    }

    double quantile(Band band, double share) {
        return Quantiles.lower(Arrays.stream(cells.sampled(band)).filter(Double::isFinite), share);
    }

    Picture picture(Band band, String title, String label) {
        return Picture.scatter(title, "x (east)", "y (north)")
                .equal()
                .colouredBy(label)
                .add("", cells.sample, row -> row[0], row -> row[1])
                .with("colour", cells.sampled(band));
    }

    private static BlockFile scratch(Path out, Workspace workspace) {
        BlockFile file = new BlockFile(out);
        workspace.whenClosed(file::close);
        return file;
    }

    /** The sums are small, but each block that has one is about to take its full size. */
    private void refuseExplosion(Request request, GridPasses passes, long bytes, Path out) {
        String need = "a grid of " + source.input().name() + " in cells of " + Text.trimmed(cellMetres(), 6)
                + " m needs " + (bytes >> 20) + " MB of scratch space";
        // A covered surface takes some 20 bytes a point at most, so only a sparse grid costs another pass.
        if (request.cell > 0 && bytes > SMALL_BYTES && bytes > 1000 * counts.points()) {
            double covered = passes.occupancy().cellSize() * plan.metresPerUnit();
            if (covered > MOST_OVERSAMPLING * request.cell && 2 * request.fill < covered) {
                throw new LeadlineException(need + ", nearly all empty: the points' spacing suits cells of about "
                        + Text.trimmed(covered, 6) + " m. Give a larger --cell, or none.");
            }
        }
        long room = Outputs.roomBeside(out);
        if (bytes > room) {
            throw new LeadlineException(need + " beside " + out + ", where " + (room >> 20)
                    + " MB are free. Give a larger --cell, or an output on another disk.");
        }
    }

    private GridPasses.Counts sum(GridPasses passes, BlockFile file) {
        double metres = cellMetres();
        GridPasses.Counts found = passes.sum(cell, (key, sums) -> {
            file.add(key, sums);
            requireRoom(file, source, metres);
        });
        if (found.points() == 0) {
            throw new LeadlineException(source.input().name() + " has no point to grid. Check that it is the right"
                    + " file, and that not all are clipped, withheld or noise.");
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

    /** Coordinates in feet under a code in metres, say, put the grid in another part of the world. */
    private void checkPlace() {

        try {
            Crs crs = Crs.of(plan.system().epsg());
            Vector3 middle = new Vector3(cells.columns.getAverage() * cell, cells.rows.getAverage() * cell, 0);
            crs.checkAreaOfUse(crs.roughly(middle), report::warn);
        } catch (LeadlineException e) {
            report.warn("the grid's place could not be checked: " + e.getMessage());
        }
    }

    private void describe(boolean isFilled) {
        DoubleSummaryStatistics values = cells.values;
        long filled = cells.filledCells();
        source.report();
        report.figure("points", counts.points());
        report.figure("flagged", counts.flagged());
        report.figure("cell_m", cellMetres());
        report.figure("cells", values.getCount() - filled);
        report.figure("filled_cells", filled);
        report.figure("quantity", quantity());
        report.figure("range_m", List.of(values.getMin(), values.getMax()));
        report.figure(
                "uncertainty_from",
                counts.withSigma() == 0 ? List.of("scatter") : List.of("sigma_vertical", "scatter"));
        int epsg = plan.system().epsg();
        report.figure("crs", epsg == 0 ? plan.system().name() : "EPSG:" + epsg);
        String gaps = isFilled ? ", and " + Text.count(filled, "cell") + " filled" : "";
        String flagged = "; " + Text.count(counts.flagged(), "point") + " left out as withheld or noise";
        report.say(Text.count(counts.points(), "point") + " in " + Text.count(values.getCount() - filled, "cell")
                + " of " + Text.trimmed(cellMetres(), 6) + " m" + gaps + (counts.flagged() > 0 ? flagged : ""));
        report.say(sign() + ": " + Text.fixed(values.getMin(), 3) + " to " + Text.fixed(values.getMax(), 3));
        double scatter = quantile(Band.SCATTER, 0.5);
        if (scatter > STEEP_SCATTER * cellMetres()) {
            report.warn("the points of a typical cell scatter by " + Text.trimmed(scatter, 3) + " m, far more than its"
                    + " width. Either " + source.input().name() + " is not one surface seen from above, and the means"
                    + " lie between its surfaces, or --cell is too small.");
        }
        double[] far = cells.outlier();
        if (far != null) {
            report.warn("the grid is " + (long) cells.width() + " by " + (long) cells.height()
                    + " cells because of a few points far from the rest, such as at " + Figures.fixed(1, far)
                    + " (east, north). If they are strays, pass --strays or --clip.");
        }
        report.say("Gridded in " + plan.system().name());
        report.show(() -> List.of(picture(Band.VALUE, "The grid", quantity() + " (m)")));
    }
}
