package org.leadline.adjust.internal.passes;

import org.leadline.geometry.Vector3;

/**
 * The curved surface through a patch's members, under its point: a height above their plane that is quadratic in the
 * place. A plane cuts through a boulder, and since passes see a boulder from different sides, that error does not cancel.
 *
 * @param shares how much of each member's movement the surface follows, under the point. They sum to one
 * @param distance from the surface to the point, signed
 * @param thickness the members' standard deviation about the surface
 * @param tilts two vectors whose outer products sum to the covariance of the normal
 */
public record Quadric(float[] shares, Vector3 normal, double distance, double thickness, Vector3[] tilts) {
    /** Three for each term and a few more, so that the height has about a quarter of one point's variance. */
    public static final int POINTS = 20;

    private static final int TERMS = 6;
    /** Counts as one more point against each curvature, which two scan lines alone would leave free. */
    private static final double RIDGE = 1;

    public static Quadric of(WorldPoints cloud, Patch patch) {
        int count = patch.members().length;
        // The heights ride along as one more term.
        double[][] terms = new double[count][];
        double[][] products = new double[TERMS + 1][TERMS + 1];
        for (int j = 0; j < count; j++) {
            terms[j] = terms(patch, cloud.at(patch.members()[j]).minus(patch.centroid()));
            for (int a = 0; a <= TERMS; a++) {
                for (int b = 0; b <= a; b++) {
                    products[a][b] += terms[j][a] * terms[j][b];
                }
            }
        }
        for (int a = 3; a < TERMS; a++) {
            products[a][a] += RIDGE;
        }
        factor(products);
        double[] fitted = products[TERMS];
        double[] at = terms(patch, patch.offset());
        double[] here = whitened(products, at.clone());
        double[] byAlong = whitened(products, 0, 1, 0, 2 * at[1], at[2], 0);
        double[] byAcross = whitened(products, 0, 0, 1, 0, at[1], 2 * at[2]);
        Vector3 normal = patch.normal()
                .minus(patch.along().times(dot(byAlong, fitted)))
                .minus(patch.across().times(dot(byAcross, fitted)));
        double cosine = 1 / normal.norm();
        float[] shares = new float[count];
        for (int j = 0; j < count; j++) {
            shares[j] = (float) dot(here, whitened(products, terms[j]));
        }
        double thickness = fitted[TERMS] / Math.sqrt(count - TERMS);
        Vector3[] tilts = {
            patch.along().times(thickness * Math.sqrt(dot(byAlong, byAlong))),
            patch.across().times(thickness * Math.sqrt(dot(byAcross, byAcross)))
        };
        return new Quadric(shares, normal.times(cosine), (at[TERMS] - dot(here, fitted)) * cosine, thickness, tilts);
    }

    private static double[] terms(Patch patch, Vector3 offset) {
        double u = patch.along().dot(offset);
        double v = patch.across().dot(offset);
        return new double[] {
            1, u, v, u * u - 1, u * v, v * v - 1, patch.normal().dot(offset)
        };
    }

    /** Cholesky, in the lower triangle. It runs for millions of patches, where EJML's set-up would take longer than the work. */
    private static void factor(double[][] m) {
        for (int a = 0; a < m.length; a++) {
            for (int b = 0; b <= a; b++) {
                double rest = m[a][b];
                for (int k = 0; k < b; k++) {
                    rest -= m[a][k] * m[b][k];
                }
                m[a][b] = a == b ? Math.sqrt(Math.max(0, rest)) : rest / m[b][b];
            }
        }
    }

    /** Divides the terms by the factor, in place. */
    private static double[] whitened(double[][] root, double... terms) {
        for (int a = 0; a < TERMS; a++) {
            for (int k = 0; k < a; k++) {
                terms[a] -= root[a][k] * terms[k];
            }
            terms[a] /= root[a][a];
        }
        return terms;
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int k = 0; k < TERMS; k++) {
            sum += a[k] * b[k];
        }
        return sum;
    }
}
