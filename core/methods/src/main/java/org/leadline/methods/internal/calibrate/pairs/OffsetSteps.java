package org.leadline.methods.internal.calibrate.pairs;

/**
 * Secant steps for the time offset. Noise in the navigation's rates poses as information, so the graph's delay falls
 * short, and its sigma with it; how the delay changes from one round to the next shows by how much.
 */
public final class OffsetSteps {
    /** Over fewer seconds, the change of the delay is mostly that of the weights. */
    private static final double SHORTEST_SECANT = 0.002;

    private static final double LEAST_GAIN = 0.5;
    private static final double MOST_GAIN = 3;

    private double lastOffset = Double.NaN;
    private double lastDelay;
    private double gain = 1;

    /** The step to take from an offset at which the graph found this delay. */
    public double next(double offset, double delay) {
        double secant = (offset - lastOffset) / (lastDelay - delay);
        if (Math.abs(offset - lastOffset) > SHORTEST_SECANT && secant > 0) {
            gain = Math.max(LEAST_GAIN, Math.min(MOST_GAIN, secant));
        }
        lastOffset = offset;
        lastDelay = delay;
        return gain * delay;
    }

    public double gain() {
        return gain;
    }
}
