package org.leadline.formats.internal.nav;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Track;
import org.leadline.geometry.internal.Remedy;
import org.leadline.geometry.internal.Text;
import org.leadline.geometry.internal.numeric.Quantiles;
import org.leadline.geometry.internal.scratch.Rows;

/**
 * Completes samples that lack some of their values, as when position and attitude come at different rates. Each
 * quantity is interpolated between its own samples by the rules of a {@link Track}, and what stays incomplete goes.
 */
final class Resampler {
    private static final int INTERVALS_FOR_MEDIAN = 100_000;
    private static final int ROLL = NavigationLog.ATTITUDE;
    private static final int YAW = ROLL + 2;
    private static final int W = ROLL + 3;

    private final NavigationLog log;
    private final Rows rows;
    private final @Nullable Double maxGap;
    private final int[] present;

    private Resampler(NavigationLog log, @Nullable Double maxGap) {
        this.log = log;
        this.maxGap = maxGap;
        rows = log.rows;
        present = new int[rows.width()];
        for (int i = 0; i < rows.size(); i++) {
            for (int slot = 0; slot < present.length; slot++) {
                present[slot] += Double.isNaN(rows.get(i, slot)) ? 0 : 1;
            }
        }
    }

    /** Returns what the log lacks of an attitude, as in "heading"; empty where it has one. */
    static String complete(NavigationLog log, NavigationOptions options) {
        Resampler resampler = new Resampler(log, log.maxGap(options));
        String lacking = resampler.fill();
        int before = log.rows.size();
        resampler.dropIncomplete(lacking.isEmpty() ? YAW : NavigationLog.VERTICAL);
        if (log.rows.size() == 0) {
            throw new LeadlineException(log.name() + ": no instant has both a position and an attitude. Check that the"
                    + " files are from one run and in one time scale, and raise " + Remedy.MAX_GAP.words()
                    + " if one of them is slow.");
        }
        if (log.rows.size() < before) {
            options.warnings.accept(log.name() + ": " + Text.count(before - log.rows.size(), "sample")
                    + " left out, at times for which the position or the attitude is not known.");
        }
        return lacking;
    }

    private String fill() {
        if (present[NavigationLog.PLAN] == 0
                || present[NavigationLog.PLAN + 1] == 0
                || present[NavigationLog.VERTICAL] == 0) {
            throw new LeadlineException(log.name() + " has no "
                    + (present[NavigationLog.VERTICAL] == 0 && log.kind != null ? "height or depth" : "position")
                    + ". Add the file that has it to " + Remedy.NAVIGATION.words()
                    + ", or name the columns with " + Remedy.COLUMN_NAMES.words() + ".");
        }
        if (present[W] > 0 && present[W] != present[ROLL]) {
            throw new LeadlineException(
                    log.name() + " mixes quaternions with roll, pitch and yaw. Give all attitudes in one form.");
        }
        fill(NavigationLog.PLAN, 1);
        fill(NavigationLog.PLAN + 1, 1);
        fill(NavigationLog.VERTICAL, 1);
        for (int slot = NavigationLog.SIGMAS; slot < rows.width(); slot++) {
            fill(slot, 1);
        }
        boolean tilt = present[ROLL] > 0 && present[ROLL + 1] > 0;
        if (!tilt || present[YAW] == 0) {
            return tilt ? "heading" : present[YAW] > 0 ? "roll and pitch" : "roll, pitch and heading";
        }
        if (anglesComeTogether()) {
            fill(ROLL, present[W] > 0 ? 4 : 3);
        } else {
            List.of(ROLL, ROLL + 1, YAW).forEach(slot -> fill(slot, 1));
        }
        return "";
    }

    private boolean anglesComeTogether() {
        for (int i = 0;
                present[ROLL] + present[ROLL + 1] + (long) present[YAW] < 3L * rows.size() && i < rows.size();
                i++) {
            if (has(i, ROLL) != has(i, ROLL + 1) || has(i, ROLL) != has(i, YAW)) {
                return false;
            }
        }
        return true;
    }

    private void fill(int slot, int count) {
        if (present[slot] == 0 || present[slot] == rows.size()) {
            return;
        }
        double longest = maxGap == null ? Track.defaultMaxGap(medianInterval(slot)) : maxGap;
        int before = -1;
        for (int after = 0; after < rows.size(); after++) {
            if (!has(after, slot)) {
                continue;
            }
            for (int i = before + 1;
                    before >= 0 && i < after && log.time(after) - log.time(before) <= longest + 1e-6;
                    i++) {
                double fraction = (log.time(i) - log.time(before)) / (log.time(after) - log.time(before));
                double[] values = count == 1
                        ? new double[] {between(slot, before, after, fraction)}
                        : turnBetween(count, before, after, fraction);
                for (int k = 0; k < count; k++) {
                    rows.set(i, slot + k, values[k]);
                }
            }
            before = after;
        }
    }

    private double between(int slot, int before, int after, double fraction) {
        double step = rows.get(after, slot) - rows.get(before, slot);
        boolean circular =
                (slot >= ROLL && slot <= YAW) || (slot == NavigationLog.PLAN + 1 && log.kind == PositionKind.GEODETIC);
        return rows.get(before, slot) + fraction * (circular ? Math.IEEEremainder(step, 360) : step);
    }

    private double[] turnBetween(int count, int before, int after, double fraction) {
        Rotation turn =
                WorldPoses.attitude(log, rows.row(before)).slerp(WorldPoses.attitude(log, rows.row(after)), fraction);
        return count == 4 ? turn.quaternion() : turn.rollPitchYawDegrees().toArray();
    }

    private double medianInterval(int slot) {
        IntStream sampled = IntStream.range(0, rows.size()).filter(i -> has(i, slot));
        double[] times =
                sampled.limit(INTERVALS_FOR_MEDIAN + 1).mapToDouble(log::time).toArray();
        return times.length < 2
                ? 0
                : Quantiles.lower(IntStream.range(1, times.length).mapToDouble(i -> times[i] - times[i - 1]), 0.5);
    }

    private void dropIncomplete(int lastNeeded) {
        int kept = 0;
        for (int i = 0; i < rows.size(); i++) {
            int slot = NavigationLog.PLAN;
            while (slot <= lastNeeded && has(i, slot)) {
                slot++;
            }
            if (slot > lastNeeded) {
                rows.copy(i, kept++);
            }
        }
        rows.truncate(kept);
    }

    private boolean has(int index, int slot) {
        return !Double.isNaN(rows.get(index, slot));
    }
}
