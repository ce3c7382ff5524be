package org.leadline.tools;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.leadline.formats.internal.io.OutputFile;
import org.leadline.geometry.internal.Text;
import org.leadline.tools.internal.gis.GeoTiffWriter;
import org.leadline.tools.internal.gis.GeoTiffWriter.Label;
import org.leadline.tools.internal.grid.Band;

/** A cloud as a GeoTIFF grid. */
final class GridExport {
    private GridExport() {}

    static void write(Run run, Path out) {
        ExportSource source = new ExportSource(run);
        PlanFrame plan = PlanFrame.of(run, source.frame(), source.input().name());
        OutputFile file = run.outputs().create(out);
        CloudGrid grid = new CloudGrid(run, source, plan, out);
        double width = grid.columns.getMax() - grid.columns.getMin() + 1;
        double height = grid.rows.getMax() - grid.rows.getMin() + 1;
        int side = GeoTiffWriter.TILE;
        if (Math.ceil(width / side) * Math.ceil(height / side) > GeoTiffWriter.MOST_TILES) {
            throw grid.tooLarge();
        }
        long west = (long) grid.columns.getMin();
        long north = (long) grid.rows.getMax() + 1;
        List<Label> labels = List.of(
                new Label(grid.quantity(), "m", grid.sign() + ". The mean of the cell's points."),
                new Label("density", "1/m2", "Points a square metre."),
                new Label("uncertainty", "m", "One sigma: " + grid.uncertainty() + "."),
                new Label("scatter", "m", "The standard deviation of the cell's points about their mean."),
                new Label("filled", "", "1 where the cell is interpolated across a gap, 0 where it is measured."));
        GeoTiffWriter writer = new GeoTiffWriter(
                file,
                new GeoTiffWriter.Layout(
                        plan.system(),
                        grid.depth ? 0 : plan.verticalEpsg(),
                        west * grid.cell,
                        north * grid.cell,
                        grid.cell,
                        (int) width,
                        (int) height),
                labels);
        for (int down = 0; (long) down * side < height; down++) {
            for (int across = 0; (long) across * side < width; across++) {
                long column = west + (long) across * side;
                long row = north - (down + 1L) * side;
                if (grid.blocks.touches(column, row)) {
                    writer.write(
                            across,
                            down,
                            Arrays.stream(Band.values())
                                    .map(band -> grid.blocks.window(band, column, row, side))
                                    .toList());
                }
            }
            run.progress("writing the grid", down * (double) side / height);
        }
        writer.finish(grid.sign());
        double typical = grid.quantile(Band.UNCERTAINTY, 0.5);
        run.figure("size", List.of((long) width, (long) height));
        run.figure("bands", labels.stream().map(Label::name).toList());
        run.figure("nodata", GeoTiffWriter.NO_DATA);
        run.say("Uncertainty is " + grid.uncertainty()
                + (Double.isFinite(typical) ? ". Its median is " + Text.fixed(typical, 4) + " m" : ""));
        run.say((long) width + " by " + (long) height + " cells written to " + out + ", with the bands "
                + labels.stream().map(Label::name).collect(Collectors.joining(", ")));
        run.show(() -> List.of(
                grid.picture(Band.DENSITY, "Density; filled cells have none", "points a square metre"),
                grid.picture(Band.UNCERTAINTY, "Uncertainty", "one sigma (m)")));
    }
}
