package org.leadline.methods;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.leadline.adjust.internal.quality.Quality;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Mount;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.MountEstimate;
import org.leadline.geometry.internal.Verdict;

/** A mount whose verdict is good or fair. A poor one is never returned. */
public final class CalibratedMount {
    /**
     * A systematic error as it was found.
     *
     * @param isEstimated false where the data do not show it. It is then zero, and its prior's sigma is in all the others
     */
    public record Estimate(double value, double sigma, boolean isEstimated) {}

    private final MountEstimate estimate;
    private final List<String> doubts;
    private final Map<SystematicError, Estimate> errors = new EnumMap<>(SystematicError.class);

    CalibratedMount(MountEstimate estimate, Verdict verdict, Quality quality) {
        if (verdict.grade() == Verdict.Grade.POOR) {
            throw new LeadlineException(
                    "the data give no trustworthy result: " + String.join("; ", verdict.reasons()) + ".");
        }
        this.estimate = estimate;
        doubts = verdict.reasons();
        for (SystematicError error : SystematicError.values()) {
            quality.systematicErrors().stream()
                    .filter(found -> found.quantity() == error.quantity)
                    .forEach(found ->
                            errors.put(error, new Estimate(found.value(), found.sigma(), found.isEstimated())));
        }
    }

    public Mount mount() {
        return estimate.mount();
    }

    /** Along the body's axes, in metres. */
    public Vector3 sigmaTranslation() {
        return estimate.sigmaTranslation();
    }

    /** About the body's axes, in radians. */
    public Vector3 sigmaRotation() {
        return estimate.sigmaRotation();
    }

    public double sigmaTimeOffset() {
        return estimate.sigmaTimeOffset();
    }

    /** Of those seven numbers and the range scale, in that order. */
    public double[][] covariance() {
        return Arrays.stream(estimate.covariance()).map(double[]::clone).toArray(double[][]::new);
    }

    /** Any of {@code translation_x|y|z}, {@code rotation_x|y|z} and {@code time_offset}. They keep the guess, and its sigma. */
    public List<String> undetermined() {
        return estimate.undetermined();
    }

    /** Why the verdict is only fair; empty where it is good. */
    public List<String> doubts() {
        return doubts;
    }

    /** Those that apply to this dive. */
    public Map<SystematicError, Estimate> systematicErrors() {
        return Collections.unmodifiableMap(errors);
    }
}
