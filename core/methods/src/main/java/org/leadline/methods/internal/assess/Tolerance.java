package org.leadline.methods.internal.assess;

import java.util.Map;

/**
 * The largest errors that are allowed at 95 % confidence, in metres. The horizontal one is a constant plus a share of
 * the depth; the vertical one is the root of the sum of their squares.
 */
public record Tolerance(double horizontal, double horizontalShare, double vertical, double verticalShare) {
    /** Table 1 of IHO S-44, edition 6, by the name of each order. */
    public static final Map<String, Tolerance> IHO_ORDERS = Map.of(
            "exclusive", new Tolerance(1, 0, 0.15, 0.0075),
            "special", new Tolerance(2, 0, 0.25, 0.0075),
            "1a", new Tolerance(5, 0.05, 0.5, 0.013),
            "1b", new Tolerance(5, 0.05, 0.5, 0.013),
            "2", new Tolerance(20, 0.1, 1, 0.023));

    /**
     * For a vertical sigma it is exact. For a horizontal one it holds whatever the ellipse's shape; a
     * circle needs 1.73.
     */
    public static final double SIGMAS_AT_95 = 1.96;

    public boolean allowsHorizontal(double error, double depth) {
        return error <= horizontal + horizontalShare * Math.max(0, depth);
    }

    public boolean allowsVertical(double error, double depth) {
        return Math.abs(error) <= Math.hypot(vertical, verticalShare * Math.max(0, depth));
    }
}
