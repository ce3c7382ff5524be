package org.leadline.methods.internal.sfm;

import static org.ejml.dense.row.CommonOps_DDRM.changeSign;
import static org.ejml.dense.row.CommonOps_DDRM.extract;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Matrix3;
import org.leadline.geometry.internal.numeric.Matrices;
import org.leadline.geometry.internal.numeric.Svd;

/** The essential matrices of five or more pairs of rays, as eigenvectors of an action matrix (Stewenius et al., 2006). */
final class FivePoint {
    // A polynomial is an array in which x^i y^j z^k has the place 16 i + 4 j + k, so that places add in a product.
    private static final int[] CUBIC = {48, 36, 33, 24, 21, 18, 12, 9, 6, 3};
    private static final int[] LOWER = {32, 20, 17, 8, 5, 2, 16, 4, 1, 0};
    private static final int[] LINEAR = {16, 4, 1, 0};
    private static final int TERMS = 49;

    private FivePoint() {}

    /** Up to ten E with {@code second' E first = 0}, each with singular values of 1, 1 and 0. */
    static List<Matrix3> solve(Vector3[] first, Vector3[] second, int[] chosen) {
        DMatrixRMaj normal = new DMatrixRMaj(9, 9);
        double[] row = new double[9];
        for (int pair : chosen) {
            double[] a = first[pair].toArray();
            double[] b = second[pair].toArray();
            Arrays.setAll(row, i -> b[i / 3] * a[i % 3]);
            Matrices.addOuter(normal, 1, row, row);
        }
        DMatrixRMaj span = extract(Svd.of(normal).v(), 0, 9, 5, 9);
        EigenDecomposition_F64<DMatrixRMaj> roots = DecompositionFactory_DDRM.eig(10, true, false);
        if (action(constraints(span))
                .filter(action -> !MatrixFeatures_DDRM.hasUncountable(action) && roots.decompose(action))
                .isEmpty()) {
            return List.of();
        }
        List<Matrix3> found = new ArrayList<>();
        for (int i = 0; i < 10; i++) {
            DMatrixRMaj monomials = roots.getEigenVector(i);
            if (monomials != null) {
                double[] e = Matrices.times(span, Arrays.copyOfRange(monomials.data, 6, 10));
                double norm = Math.sqrt(Matrices.dot(e, e) / 2);
                found.add(new Matrix3(Vector3.of(e, 0), Vector3.of(e, 3), Vector3.of(e, 6)).times(1 / norm));
            }
        }
        return found;
    }

    /** {@code 2 E E' E - trace(E E') E} and {@code det E}, where E is the span times (x, y, z, 1). */
    private static double[][] constraints(DMatrixRMaj span) {
        double[][] e = new double[9][TERMS];
        for (int i = 0; i < 36; i++) {
            e[i / 4][LINEAR[i % 4]] = span.get(i / 4, i % 4);
        }
        double[][] square = new double[9][TERMS];
        for (int i = 0; i < 27; i++) {
            addProduct(square[i / 3], 1, entry(e, i / 9, i % 3), entry(e, i / 3 % 3, i % 3));
        }
        double[][] constraints = new double[10][TERMS];
        for (int i = 0; i < 9; i++) {
            for (int k = 0; k < 3; k++) {
                addProduct(constraints[i], 2, entry(square, i / 3, k), entry(e, k, i % 3));
                addProduct(constraints[i], -1, entry(square, k, k), e[i]);
            }
        }
        for (int k = 0; k < 3; k++) {
            double[] minor = new double[TERMS];
            addProduct(minor, 1, entry(e, 1, (k + 1) % 3), entry(e, 2, (k + 2) % 3));
            addProduct(minor, -1, entry(e, 1, (k + 2) % 3), entry(e, 2, (k + 1) % 3));
            addProduct(constraints[9], 1, minor, e[k]);
        }
        return constraints;
    }

    private static double[] entry(double[][] matrix, int row, int column) {
        return matrix[3 * row + column];
    }

    private static void addProduct(double[] sum, double factor, double[] quadratic, double[] linear) {
        for (int i : LOWER) {
            for (int j : LINEAR) {
                sum[i + j] += factor * quadratic[i] * linear[j];
            }
        }
    }

    /** What multiplying by x does to the lower monomials; empty for a degenerate sample. */
    private static Optional<DMatrixRMaj> action(double[][] constraints) {
        DMatrixRMaj all = new DMatrixRMaj(constraints);
        int[] rows = IntStream.range(0, 10).toArray();
        return Matrices.solve(Matrices.part(all, rows, CUBIC), Matrices.part(all, rows, LOWER), 1e-14)
                .map(reduced -> {
                    DMatrixRMaj action = new DMatrixRMaj(10, 10);
                    extract(reduced, 0, 6, 0, 10, action, 0, 0);
                    changeSign(action);
                    action.set(6, 0, 1);
                    action.set(7, 1, 1);
                    action.set(8, 2, 1);
                    action.set(9, 6, 1);
                    return action;
                });
    }
}
