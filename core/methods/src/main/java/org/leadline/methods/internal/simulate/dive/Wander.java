package org.leadline.methods.internal.simulate.dive;

import org.leadline.methods.internal.simulate.Noise;

/** A first-order Gauss-Markov error, sampled at even steps. */
final class Wander {
    /** The share of the error that outlasts a step. */
    final double kept;

    private final double sigma;
    private final Noise noise;
    private double value;

    Wander(double sigma, double memory, double step, Noise noise) {
        kept = Math.exp(-step / memory);
        this.sigma = sigma;
        this.noise = noise;
        value = noise.next(sigma);
    }

    double next() {
        value = kept * value + noise.next(sigma * Math.sqrt(1 - kept * kept));
        return value;
    }
}
