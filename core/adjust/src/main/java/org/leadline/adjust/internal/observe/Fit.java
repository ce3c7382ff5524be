package org.leadline.adjust.internal.observe;

/**
 * How well one kind of measurement fits.
 *
 * @param kind in the plural, as in "USBL fixes"
 * @param rms of the residuals that were used, in metres
 * @param overStated the residuals over what the user's sigmas, or the sensor's own noise, lead one to expect; one where nothing does
 */
public record Fit(String kind, int used, int rejected, double rms, double overStated) {}
