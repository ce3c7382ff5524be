package org.leadline.products.internal.datum;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.leadline.formats.internal.io.InputFile;
import org.leadline.formats.internal.table.Column;
import org.leadline.formats.internal.table.NamedColumns;
import org.leadline.formats.internal.table.Table;
import org.leadline.formats.internal.table.TimeColumn;
import org.leadline.formats.internal.time.TimeScale;
import org.leadline.formats.internal.time.Timeline;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.internal.Remedy;
import org.leadline.geometry.internal.Text;
import org.leadline.geometry.internal.numeric.Quantiles;

/** The water level above a datum, linear between readings. */
public final class TideTable {
    private static final List<String> LEVEL_KEYS =
            List.of("tide", "waterlevel", "tideheight", "tidelevel", "sealevel", "level", "height");
    private static final double LONGEST_GAP = 3600;
    private static final double GAP_IN_INTERVALS = 2.5;
    private static final double HIGHEST_LEVEL = 90;

    private final double[] times;
    private final double[] levels;
    private final TimeScale scale;
    private final double longestGap;

    private TideTable(double[] times, double[] levels, TimeScale scale) {
        this.times = times;
        this.levels = levels;
        this.scale = scale;
        double step = Quantiles.lower(IntStream.range(1, times.length).mapToDouble(i -> times[i] - times[i - 1]), 0.5);
        longestGap = Math.max(LONGEST_GAP, GAP_IN_INTERVALS * step);
    }

    public static TideTable read(Path path, Table.Naming naming, Consumer<String> warnings) {
        try (InputFile file = InputFile.open(path)) {
            Table table = new Table(file, naming);
            table.assumeIfUnnamed(List.of("time", "tide"));
            TimeColumn time = TimeColumn.find(table, TimeColumn.Pace.TIDES);
            Column level = NamedColumns.findAfterPrefix(table, LEVEL_KEYS.toArray(String[]::new));
            if (time == null || level == null) {
                throw table.namingError("needs the columns time and tide, the water level above the datum");
            }
            TreeMap<Double, Double> readings = new TreeMap<>();
            int[] missing = {0};
            table.forEachRow(row -> {
                double when = time.seconds(row);
                double value = row.measure(level);
                if (!Double.isFinite(when) || !Double.isFinite(value)) {
                    missing[0]++;
                    return;
                }
                if (Math.abs(value) > HIGHEST_LEVEL) {
                    throw row.error(
                            level,
                            "is no tide in metres. Remove the row, or name the unit, as in tide_cm. A lake's level goes"
                                    + " in " + Remedy.DATUM_HEIGHT.words() + ".");
                }
                Double other = readings.put(when, value);
                if (other != null && other != value) {
                    throw row.error(level, "is a second level for the same time. Remove one of them.");
                }
            });
            if (missing[0] > 0) {
                warnings.accept(path + ": " + Text.count(missing[0], "row") + " with no time or level passed over.");
            }
            if (readings.size() < 2) {
                throw new LeadlineException(path + " has fewer than two water levels. For a constant one, use "
                        + Remedy.DATUM_HEIGHT.words() + ".");
            }
            return new TideTable(
                    readings.keySet().stream().mapToDouble(Double::doubleValue).toArray(),
                    readings.values().stream().mapToDouble(Double::doubleValue).toArray(),
                    time.scale());
        }
    }

    public Timeline timeline() {
        return new Timeline(scale, times[0], times[times.length - 1]);
    }

    /** NaN outside the table, and in a gap too long to bridge. */
    public double levelAt(double time) {
        int found = Arrays.binarySearch(times, time);
        if (found >= 0) {
            return levels[found];
        }
        int next = -found - 1;
        if (next == 0 || next == times.length || times[next] - times[next - 1] > longestGap) {
            return Double.NaN;
        }
        double share = (time - times[next - 1]) / (times[next] - times[next - 1]);
        return levels[next - 1] + share * (levels[next] - levels[next - 1]);
    }
}
