package org.leadline.adjust.internal.observe.control;

import org.leadline.geometry.Vector3;

/**
 * A place whose true position is known.
 *
 * @param time when it was seen, on the navigation's clock
 * @param seen where the uncorrected navigation puts it
 */
public record ControlPoint(double time, Vector3 seen, Vector3 known, double sigma) {}
