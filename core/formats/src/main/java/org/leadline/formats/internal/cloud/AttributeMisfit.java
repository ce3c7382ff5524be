package org.leadline.formats.internal.cloud;

import java.util.Set;
import java.util.function.Function;
import org.leadline.geometry.LeadlineException;

/**
 * A value does not fit the field that the output gave its attribute, as an intensity of 0.37 does not fit LAS. A
 * stream cannot know that in advance, so the caller starts again with the attribute widened.
 */
public final class AttributeMisfit extends LeadlineException {
    private static final long serialVersionUID = 1L;

    private final String attribute;

    public AttributeMisfit(String attribute, double value) {
        super("the output format cannot hold " + attribute + " = " + value + ". Write the cloud as CSV.");
        this.attribute = attribute;
    }

    public String attribute() {
        return attribute;
    }

    /** Runs a job that writes clouds, and again from its start with each attribute that needs more room added. */
    public static <T> T widening(Set<String> widened, Function<Set<String>, T> job) {
        while (true) {
            try {
                return job.apply(widened);
            } catch (AttributeMisfit misfit) {
                if (!widened.add(misfit.attribute())) {
                    throw misfit;
                }
            }
        }
    }
}
