package org.leadline.adjust.internal.observe;

import java.util.List;
import org.leadline.adjust.internal.parameter.Parameters;
import org.leadline.solver.internal.Covariance;

/** One kind of evidence in an adjustment. In each round it finds its correspondences afresh, and learns its own variance. */
public interface Observation {
    /** Keeps parameters in an adjustment that may have nothing to say of them, so that they come back with their priors. */
    static Observation ofNothing(List<Parameters> parameters) {
        return new Observation() {
            @Override
            public List<Parameters> parameters() {
                return parameters;
            }

            @Override
            public void addTo(Factors factors) {}

            @Override
            public boolean isLinear() {
                return true;
            }
        };
    }

    /** Those that its factors depend on, with their priors. Observations may share them. */
    List<Parameters> parameters();

    /** Adds its factors at the unknowns' present values. */
    void addTo(Factors factors);

    /**
     * Estimates its variance from the residuals of the factors that it last added, now solved.
     * Returns the largest factor by which a variance changed, which is one or more.
     */
    default double reweigh(Covariance covariance) {
        return 1;
    }

    /** Whether its factors are so nearly linear that one undamped step solves them. */
    default boolean isLinear() {
        return false;
    }

    /** False while its correspondences or its outliers are still changing. */
    default boolean isSettled() {
        return true;
    }

    /**
     * Adds as much noise again to the motion at which its last factors are linearised, and says whether it did. Those
     * factors are not solved afterwards.
     */
    default boolean shake() {
        return false;
    }

    /** What a user should know of how it was taken, each as a sentence that starts in lower case. */
    default List<String> warnings() {
        return List.of();
    }

    /** How well it fits, for each kind of measurement in it. */
    default List<Fit> fits() {
        return List.of();
    }
}
