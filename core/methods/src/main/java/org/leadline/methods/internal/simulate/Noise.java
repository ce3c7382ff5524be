package org.leadline.methods.internal.simulate;

import java.util.Random;
import java.util.SplittableRandom;
import org.leadline.geometry.Vector3;

/** Random draws. Each sensor has a stream of its own, so that changing one leaves the others' errors as they were. */
public final class Noise {
    private final Random random;

    public Noise(long seed, String stream) {
        // Random's Gaussians are the same on every JVM, but neighbouring seeds start alike unless they are mixed.
        random = new Random(new SplittableRandom(new SplittableRandom(seed).nextLong() + stream.hashCode()).nextLong());
    }

    /** A stream for each run of a study, so that no run depends on which were made before it. */
    Noise(long seed, String stream, int run) {
        this(new Noise(seed, stream).nextSeed() + run, stream);
    }

    public double next(double sigma) {
        return sigma * random.nextGaussian();
    }

    public Vector3 nextVector(double sigma) {
        return new Vector3(next(sigma), next(sigma), next(sigma));
    }

    public double between(double least, double most) {
        return least + (most - least) * random.nextDouble();
    }

    public boolean happens(double chance) {
        return random.nextDouble() < chance;
    }

    /** Uniform between plus and minus the bound on each axis. */
    Vector3 nextWithin(double bound) {
        return new Vector3(2 * random.nextDouble() - 1, 2 * random.nextDouble() - 1, 2 * random.nextDouble() - 1)
                .times(bound);
    }

    Vector3 nextDirection() {
        return nextVector(1).normalized();
    }

    long nextSeed() {
        return random.nextLong();
    }
}
