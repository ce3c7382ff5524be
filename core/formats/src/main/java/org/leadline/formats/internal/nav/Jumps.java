package org.leadline.formats.internal.nav;

import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.leadline.geometry.Track;
import org.leadline.geometry.internal.Text;
import org.leadline.geometry.internal.Vectors;
import org.leadline.geometry.internal.numeric.Quantiles;

/**
 * Finds steps that the vehicle cannot have made, as a sensor's dropout leaves them.
 *
 * @param size a step's size, by the index of the sample before it
 * @param smallest smaller steps are never jumps
 * @param slowest nor are slower ones: a vehicle that lies still for most of a log must be free to get going
 */
record Jumps(Track track, IntToDoubleFunction size, String what, String unit, double smallest, double slowest) {
    private static final int RATES_TO_JUDGE = 10_000;
    private static final double TIMES_USUAL_RATE = 20;

    /** The track has a pose for each of the log's rows. */
    static void report(NavigationLog log, Track track, Consumer<String> warnings) {
        IntToDoubleFunction travel =
                i -> Vectors.shift(track.pose(i + 1), track.pose(i)).norm();
        IntToDoubleFunction turn = i -> Math.toDegrees(
                track.pose(i).rotation().angleTo(track.pose(i + 1).rotation()));
        if (track.size() > 2) {
            new Jumps(track, travel, "position", "m", 1, 30).report(log, warnings);
            new Jumps(track, turn, "attitude", "deg", 5, 100).report(log, warnings);
        }
    }

    private void report(NavigationLog log, Consumer<String> warnings) {
        int steps = track.size() - 1;
        int judged = Math.min(steps, RATES_TO_JUDGE);
        DoubleStream rates = IntStream.range(0, judged).mapToDouble(i -> rate((int) ((long) i * steps / judged)));
        double limit = Math.max(slowest, TIMES_USUAL_RATE * Quantiles.lower(rates, 0.75));
        int first = -1;
        int count = 0;
        for (int i = steps - 1; i >= 0; i--) {
            if (size.applyAsDouble(i) > smallest && rate(i) > limit) {
                first = i;
                count++;
            }
        }
        if (count > 0) {
            warnings.accept(log.place(log.rows.row(first + 1)) + ": the " + what + " jumps by "
                    + Text.fixed(size.applyAsDouble(first), 1) + " " + unit + " in "
                    + Text.trimmed(track.time(first + 1) - track.time(first), 3) + " s ("
                    + Text.count(count, "such jump") + " in all). Points near that time will be misplaced. Remove a"
                    + " dropout's rows; if the values were rounded, export all their decimals.");
        }
    }

    private double rate(int step) {
        return size.applyAsDouble(step) / (track.time(step + 1) - track.time(step));
    }
}
