package org.leadline.tools.honesty;

/** The mean, RMS and largest size of some values. */
final class Tally {
    private long count;
    private double sum;
    private double squares;
    private double worst;

    void add(double value) {
        count++;
        sum += value;
        squares += value * value;
        worst = Math.max(worst, Math.abs(value));
    }

    void add(Tally other) {
        count += other.count;
        sum += other.sum;
        squares += other.squares;
        worst = Math.max(worst, other.worst);
    }

    long count() {
        return count;
    }

    double mean() {
        return sum / count;
    }

    double rms() {
        return Math.sqrt(squares / count);
    }

    double worst() {
        return worst;
    }
}
