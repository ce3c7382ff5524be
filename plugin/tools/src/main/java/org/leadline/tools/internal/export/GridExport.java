package org.leadline.tools.internal.export;

import java.util.List;
import java.util.stream.Collectors;
import org.leadline.formats.internal.io.OutputFile;
import org.leadline.geometry.internal.Text;
import org.leadline.products.internal.gis.GeoTiffWriter;
import org.leadline.products.internal.gis.GeoTiffWriter.Label;
import org.leadline.products.internal.gis.GridRaster;
import org.leadline.products.internal.grid.Band;
import org.leadline.tools.internal.report.Report;

/** A cloud as a GeoTIFF grid. */
final class GridExport {
    private GridExport() {}

    static void write(CloudGrid grid, OutputFile file, Report report) {
        if (!GridRaster.fits(grid.cells)) {
            throw grid.tooLarge();
        }
        long width = (long) grid.cells.width();
        long height = (long) grid.cells.height();
        List<Label> labels = List.of(
                new Label(grid.quantity(), "m", grid.sign() + ". The mean of the cell's points."),
                new Label("density", "1/m2", "Points a square metre."),
                new Label("uncertainty", "m", "One sigma: " + grid.uncertainty() + "."),
                new Label("scatter", "m", "The standard deviation of the cell's points about their mean."),
                new Label("filled", "", "1 where the cell is interpolated across a gap, 0 where it is measured."));
        int verticalEpsg = grid.depth ? 0 : grid.plan.verticalEpsg();
        GeoTiffWriter writer =
                new GeoTiffWriter(file, GridRaster.layout(grid.cells, grid.plan.system(), verticalEpsg), labels);
        GridRaster.write(grid.cells, writer, done -> report.progress("writing the grid", done));
        writer.finish(grid.sign());
        double typical = grid.quantile(Band.UNCERTAINTY, 0.5);
        report.figure("size", List.of(width, height));
        report.figure("bands", labels.stream().map(Label::name).toList());
        report.figure("nodata", GeoTiffWriter.NO_DATA);
        report.say("Uncertainty is " + grid.uncertainty()
                + (Double.isFinite(typical) ? ". Its median is " + Text.fixed(typical, 4) + " m" : ""));
        report.say(width + " by " + height + " cells written to " + file.target() + ", with the bands "
                + labels.stream().map(Label::name).collect(Collectors.joining(", ")));
        report.show(() -> List.of(
                grid.picture(Band.DENSITY, "Density; filled cells have none", "points a square metre"),
                grid.picture(Band.UNCERTAINTY, "Uncertainty", "one sigma (m)")));
    }
}
