package org.leadline.formats.internal.poses;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.leadline.formats.internal.nav.NavigationLog;
import org.leadline.formats.internal.nav.NavigationOptions;
import org.leadline.geometry.internal.Remedy;
import org.leadline.geometry.internal.Text;
import org.leadline.geometry.internal.numeric.Quantiles;

/** Which way a column of depths counts. A log holds them as heights above the water. */
final class Depths {
    private static final int ROWS_TO_JUDGE = 10_000;

    /** The share of the rows at either end that may be spikes. */
    private static final double SPIKES = 0.02;

    /** Metres. A pressure sensor at the surface reads this much from the weather alone. */
    private static final double AFLOAT = 0.5;

    private Depths() {}

    /** Turns depths over where the user says that they count upwards, and otherwise warns if they seem to. */
    static void settle(NavigationLog log, NavigationOptions options) {
        int count = Math.min(log.rows.size(), ROWS_TO_JUDGE);
        double[] heights = IntStream.range(0, count)
                .mapToDouble(i -> log.rows.get((int) ((long) i * log.rows.size() / count), NavigationLog.VERTICAL))
                .toArray();
        double highest = Quantiles.lower(Arrays.stream(heights), 1 - SPIKES);
        double deepest = -Quantiles.lower(Arrays.stream(heights), SPIKES);
        if (options.negativeDepths && deepest > highest) {
            // So one setting serves a fleet whose logs differ, and a corrected table as well as its original.
            options.warnings.accept(log.name() + ": its depths are positive, and are not turned over.");
        } else if (options.negativeDepths) {
            log.change(NavigationLog.VERTICAL, height -> -height);
        } else if (highest > AFLOAT && highest > 2 * deepest) {
            boolean all = Arrays.stream(heights).noneMatch(height -> height <= 0);
            options.warnings.accept(log.name() + ": " + (all ? "every depth is" : "the depths are mostly")
                    + " negative, which puts the vehicle up to "
                    + Text.fixed(Quantiles.lower(Arrays.stream(heights), 1), 1)
                    + " m above the water. If they count upwards, " + Remedy.NEGATIVE_DEPTHS.words() + ".");
        }
    }
}
