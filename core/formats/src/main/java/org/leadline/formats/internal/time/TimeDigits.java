package org.leadline.formats.internal.time;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.PointBatch;
import org.leadline.geometry.internal.Text;

/**
 * Judges from a scan's first distinct times whether they have lost their digits. A line scanner rightly gives a whole
 * line one time, so coarse steps alone prove little: it takes the steps of a 32-bit float, or several lines to a time.
 */
public final class TimeDigits {
    /** The problem completes "the times of FILE". */
    public record Loss(String problem, boolean isFatal) {}

    private static final int ENOUGH_TIMES = 64;
    private static final double COARSEST_USABLE_FLOAT = 0.01;
    private static final double COARSEST_QUIET_FLOAT = 0.001;
    // Below these many, times may lie near a float's values by chance.
    private static final int TIMES_TO_TRUST_NEARNESS = 30;
    private static final double FINEST_SUSPECT_STEP = 0.09;
    // What a double makes of a Unix time, or six decimals of any.
    private static final double NOISE = 1e-6;
    private static final int MOST_RAYS = 100_000;
    private static final double CELLS_PER_RADIAN = 5000;
    // In radians: twice what a beam travels that goes once around.
    private static final double LONGEST_LINE = 4 * Math.PI;
    private static final int MOST_RETURNS = 5;
    private static final int FEWEST_POINTS_A_STEP = 5;
    private static final int POINTS_OF_NO_LINE = 10_000;
    private static final int POINTS_OF_NO_SWEEP = 1_000_000;

    private record Ray(double time, long x, long y, long z) {}

    private final NavigableSet<Double> times = new TreeSet<>();
    private final Map<Ray, Integer> lastSeen = new HashMap<>();
    private double step = Double.POSITIVE_INFINITY;
    private double lastTime = Double.NaN;
    private long points;
    private int rays;
    private int run;
    private int repeats;
    private int reversals;
    private double travel;
    private Vector3 lastDirection = Vector3.ZERO;
    private Vector3 lastTurn = Vector3.ZERO;

    /** Takes points until it {@link #hasEnough}. */
    public void add(PointBatch batch) {
        for (int i = 0; i < batch.size && !hasEnough(); i++) {
            double time = batch.time[i];
            if (time != lastTime && times.add(time)) {
                for (Double neighbour : Arrays.asList(times.lower(time), times.higher(time))) {
                    step = neighbour == null ? step : Math.min(step, Math.abs(time - neighbour));
                }
            }
            lastTime = time;
            points++;
            Vector3 point = step > FINEST_SUSPECT_STEP && rays < MOST_RAYS
                    ? new Vector3(batch.x[i], batch.y[i], batch.z[i])
                    : null;
            if (point != null && point.norm() > 0) {
                follow(time, point.times(1 / point.norm()));
            }
        }
    }

    public boolean hasEnough() {
        return times.size() >= ENOUGH_TIMES;
    }

    /** A ray that comes again at the same time, other than as a further return, belongs to another line. */
    private void follow(double time, Vector3 direction) {
        Vector3 cell = direction.times(CELLS_PER_RADIAN);
        Integer seen =
                lastSeen.put(new Ray(time, Math.round(cell.x()), Math.round(cell.y()), Math.round(cell.z())), ++rays);
        run = seen != null && rays - seen <= 2 ? run + 1 : 0;
        repeats += seen != null && (run == 0 || run >= MOST_RETURNS) ? 1 : 0;
        if (seen == null) {
            Vector3 turn = direction.minus(lastDirection);
            reversals += turn.dot(lastTurn) < 0 ? 1 : 0;
            travel += turn.norm();
            lastDirection = direction;
            lastTurn = turn;
        }
    }

    /** Null where the times seem whole. */
    public @Nullable Loss loss() {
        if (times.isEmpty()) {
            return null;
        }
        boolean severalLines = repeats >= 0.9 * lastSeen.size() && repeats > 0;
        if (times.size() == 1) {
            return ofOneTime(times.first(), severalLines);
        }
        // The times may have been in a finer unit then.
        for (double perSecond : new double[] {1, 1e3, 1e6, 1e9}) {
            double floatStep = floatStep(perSecond);
            if (floatStep > COARSEST_QUIET_FLOAT) {
                return new Loss(inSteps(floatStep) + ", as after a 32-bit float", floatStep > COARSEST_USABLE_FLOAT);
            }
        }
        double grid = isPowerOf(10) || isPowerOf(2) ? step : commonStep();
        if (grid < FINEST_SUSPECT_STEP || points < (long) FEWEST_POINTS_A_STEP * times.size()) {
            return null;
        }
        boolean isScattered = reversals > rays / 3 || hasTravelledFar();
        // Only a large count of seconds runs out of digits before it reaches whole seconds.
        boolean isLarge = Math.abs(times.last()) >= 1e5;
        boolean isFatal = severalLines || (isLarge && grid >= (isScattered ? 10 : 32));
        String problem = inSteps(grid) + ", with " + Text.count(points / times.size(), "point") + " to each";
        return isFatal || (isLarge && isScattered && grid >= 1) ? new Loss(problem, isFatal) : null;
    }

    /** For times that are several steps apart, as those of short passes are; zero if they have fractions. */
    private double commonStep() {
        return DoubleStream.of(Math.max(1, Math.ulp(times.last().floatValue())), 1000, 100, 10, 1)
                .filter(grid -> times.stream().allMatch(time -> time % grid == 0))
                .max()
                .orElse(0);
    }

    private boolean hasTravelledFar() {
        return travel > LONGEST_LINE * times.size();
    }

    private @Nullable Loss ofOneTime(double time, boolean severalLines) {
        double floatStep = Math.ulp((float) time);
        String problem = "are all " + Text.trimmed(time, 6) + ", which may be in steps of ";
        if (Math.abs(time) >= 1e6 && time % 100 == 0) {
            boolean isFatal = severalLines || points >= POINTS_OF_NO_SWEEP;
            return isFatal || hasTravelledFar() ? new Loss(problem + "100 s or more", isFatal) : null;
        }
        return floatStep > 1 && (float) time == time && points >= FEWEST_POINTS_A_STEP
                ? new Loss(
                        problem + Text.trimmed(floatStep, 0) + " s, as after a 32-bit float",
                        severalLines || hasTravelledFar() || points >= POINTS_OF_NO_LINE)
                : null;
    }

    /** A float's step if the times are floats that use their last bit, also when printed with few digits; else zero. */
    private double floatStep(double perSecond) {
        double floatStep = Math.ulp((float) (Math.max(-times.first(), times.last()) * perSecond)) / perSecond;
        // Tenths of a second are the shortest spelling of some float, too.
        boolean mayBePrinted = perSecond == 1
                && times.size() >= TIMES_TO_TRUST_NEARNESS
                && times.stream().anyMatch(time -> Math.abs(Text.round(time, 1) - time) > NOISE);
        int odd = 0;
        for (double time : times) {
            float nearest = (float) (time * perSecond);
            double distance = Math.abs(nearest / perSecond - time);
            if (distance > NOISE
                    && !(mayBePrinted
                            && (distance < floatStep / 6 || Double.parseDouble(Float.toString(nearest)) == time))) {
                return 0;
            }
            odd += Float.floatToRawIntBits(nearest) & 1;
        }
        // Whole, half and quarter seconds are also what a clock's own ticks look like.
        boolean isTick = floatStep >= 0.25 && floatStep <= 1;
        return odd > 0 && odd < times.size() && !isTick ? floatStep : 0;
    }

    private boolean isPowerOf(int base) {
        return Math.abs(Math.pow(base, Math.rint(Math.log(step) / Math.log(base))) - step) <= NOISE;
    }

    private static String inSteps(double step) {
        return "come in steps of " + Text.trimmed(step, 5) + " s";
    }
}
