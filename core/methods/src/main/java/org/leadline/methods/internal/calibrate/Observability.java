package org.leadline.methods.internal.calibrate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import org.leadline.adjust.internal.observe.board.Matrix6;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Vectors;
import org.leadline.geometry.internal.numeric.Quantiles;
import org.leadline.methods.internal.calibrate.pairs.Alignment;
import org.leadline.methods.internal.calibrate.pairs.Association;
import org.leadline.methods.internal.calibrate.pairs.PosePair;
import org.leadline.solver.internal.Covariance;

/**
 * Finds what the motion did not show. Noise in the trajectory looks like motion, so a vehicle that only yaws seems to
 * reveal its vertical lever arm. The test is to add as much noise again: information that grows with it was not real.
 */
final class Observability {
    /** Variance with the added noise over that without: a half where all is noise, this where a third is. */
    private static final double LEAST_VARIANCE_RATIO = 0.75;

    private static final int PAIRS_FOR_NOISE = 1000;

    private final PoseGraph solved;
    private final double[] rateNoise = new double[6];
    private final double[] poseNoise = new double[6];

    Observability(PoseGraph solved, Association association) {
        this.solved = solved;
        Alignment alignment = solved.alignment();
        double[] worldFromBoard = Matrix6.turned(alignment.worldFromBoard().rotation());
        List<Weighting.Weighted> sample = Association.thinned(solved.weighted(), PAIRS_FOR_NOISE);
        List<double[]> residuals =
                sample.stream().map(w -> alignment.navigationResidual(w.pair())).toList();
        List<double[]> navigation = sample.stream().map(w -> w.navigation()).toList();
        List<double[]> camera = sample.stream()
                .map(w -> Matrix6.propagated(worldFromBoard, w.camera()))
                .toList();
        double[] roughness = association.roughness();
        for (int i = 0; i < 6; i++) {
            int axis = i;
            // A fitted pose is as good as the better of its two sources, and no worse than their disagreement.
            double scatter = Quantiles.robustSigma(Quantiles.median(residuals, residual -> Math.abs(residual[axis])));
            double better = Math.sqrt(Math.min(
                    Quantiles.median(navigation, v -> v[7 * axis]), Quantiles.median(camera, v -> v[7 * axis])));
            poseNoise[axis] = Math.max(Alignment.RESOLUTION, Math.min(scatter, Math.max(better, roughness[axis])));
            rateNoise[axis] = Math.max(Alignment.RESOLUTION, Math.min(scatter, roughness[axis])) / association.reach();
        }
    }

    /** Those already held, and the fewest more that must be so that the rest are determined. */
    Set<Component> toHold(Set<Component> alreadyHeld) {
        Set<Component> held = EnumSet.noneOf(Component.class);
        held.addAll(alreadyHeld);
        // One unseen direction spoils every component that it touches, so only the worst is held before looking again.
        for (Optional<Component> worst = worst(held); worst.isPresent(); worst = worst(held)) {
            held.add(worst.get());
        }
        return held;
    }

    private Optional<Component> worst(Set<Component> held) {
        PoseGraph plain = shaken(0, held);
        PoseGraph noisy = shaken(1, held);
        Covariance plainCovariance = plain.covariance();
        Covariance noisyCovariance = noisy.covariance();
        Component worst = null;
        double worstShare = 0;
        for (Component component : Component.values()) {
            double variance = plainCovariance.variance(plain.block(component), component.index);
            double share = Math.sqrt(variance) / component.uselessSigma();
            boolean unseen = share > 1
                    || plainCovariance.isUndetermined(plain.block(component), component.index)
                    || noisyCovariance.variance(noisy.block(component), component.index)
                            < LEAST_VARIANCE_RATIO * variance;
            if (unseen && share > worstShare) {
                worst = component;
                worstShare = share;
            }
        }
        return Optional.ofNullable(worst);
    }

    /** The graph of a vehicle that followed the fitted trajectory, plus this multiple of its noise, exactly. */
    private PoseGraph shaken(double amount, Set<Component> held) {
        Random random = new Random(1);
        Alignment alignment = solved.alignment();
        Pose boardFromWorld = alignment.worldFromBoard().inverse();
        List<Weighting.Weighted> pairs = new ArrayList<>();
        for (Weighting.Weighted weighted : solved.weighted()) {
            double[] pose = Arrays.stream(poseNoise)
                    .map(sigma -> amount * sigma * random.nextGaussian())
                    .toArray();
            double[] rate = Arrays.stream(rateNoise)
                    .map(sigma -> amount * sigma * random.nextGaussian())
                    .toArray();
            Pose worldFromBody = Vectors.moved(solved.worldFromBody(pairs.size()), 1, pose);
            PosePair pair = weighted.pair();
            PosePair shaken = new PosePair(
                    pair.index(),
                    pair.time(),
                    worldFromBody,
                    pair.velocity().plus(Vector3.of(rate, 0)),
                    pair.spin().plus(Vector3.of(rate, 3)),
                    pair.navigationSigma(),
                    boardFromWorld.compose(worldFromBody).compose(alignment.bodyFromCamera()),
                    pair.cameraCovariance());
            pairs.add(new Weighting.Weighted(
                    shaken, weighted.navigation(), weighted.camera(), weighted.walked(), new double[6]));
        }
        return new PoseGraph(pairs, alignment, held, solved.form());
    }
}
