package org.leadline.adjust.internal.parameter;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;

/** The sigmas that were set in place of the quantities' usual ones. Zero fixes a quantity. */
public record Priors(Map<Quantity, Double> set) {
    public static final Priors USUAL = new Priors(Map.of());

    public double sigma(Quantity quantity) {
        return set.getOrDefault(quantity, quantity.usualSigma());
    }

    public boolean isSet(Quantity quantity) {
        return set.containsKey(quantity);
    }

    /** With this sigma for those of the quantities that have none set. */
    public Priors orElse(double sigma, Quantity... quantities) {
        Map<Quantity, Double> all = new EnumMap<>(Quantity.class);
        Arrays.stream(quantities).forEach(quantity -> all.put(quantity, sigma));
        all.putAll(set);
        return new Priors(all);
    }
}
