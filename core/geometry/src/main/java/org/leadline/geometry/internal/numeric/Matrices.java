package org.leadline.geometry.internal.numeric;

import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.lu.LUDecompositionAlt_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.dense.row.linsol.lu.LinearSolverLu_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/** EJML's operations in the forms that the estimators need. Solving leaves the arguments as they are. */
public final class Matrices {
    private Matrices() {}

    /** Solves {@code a x = b} by LU; empty if a pivot is smaller than {@code leastPivot}. */
    public static Optional<DMatrixRMaj> solve(DMatrixRMaj a, DMatrixRMaj b, double leastPivot) {
        LUDecompositionAlt_DDRM lu = new LUDecompositionAlt_DDRM();
        DMatrixRMaj x = solve(new LinearSolverLu_DDRM(lu), a, b);
        return IntStream.range(0, a.numRows).anyMatch(i -> Math.abs(lu.getLU().get(i, i)) < leastPivot)
                ? Optional.empty()
                : Optional.of(x);
    }

    /** By LU. That of a singular matrix is not finite. */
    public static DMatrixRMaj inverse(DMatrixRMaj a) {
        return solve(LinearSolverFactory_DDRM.lu(a.numRows), a, CommonOps_DDRM.identity(a.numRows));
    }

    /** The x that brings {@code a x} nearest to b, by QR. The columns must be independent. */
    public static DMatrixRMaj leastSquares(DMatrixRMaj a, DMatrixRMaj b) {
        return solve(LinearSolverFactory_DDRM.qr(a.numRows, a.numCols), a, b);
    }

    /** The shortest x that brings {@code a x} nearest to b, by the pseudo-inverse. */
    public static DMatrixRMaj minimumNorm(DMatrixRMaj a, DMatrixRMaj b) {
        return solve(LinearSolverFactory_DDRM.pseudoInverse(true), a, b);
    }

    public static DMatrixRMaj part(DMatrixRMaj a, int[] rows, int... columns) {
        return CommonOps_DDRM.extract(a, rows, rows.length, columns, columns.length, null);
    }

    public static double[] times(DMatrixRMaj a, double[] vector) {
        return CommonOps_DDRM.mult(a, DMatrixRMaj.wrap(vector.length, 1, vector), null).data;
    }

    public static double dot(double[] a, double[] b) {
        return CommonOps_DDRM.dot(DMatrixRMaj.wrap(a.length, 1, a), DMatrixRMaj.wrap(b.length, 1, b));
    }

    /** Adds {@code weight a b'} in place, from as many of the vectors' first elements as fit. */
    public static void addOuter(DMatrixRMaj sum, double weight, double[] a, double[] b) {
        for (int i = 0; i < sum.numRows; i++) {
            for (int j = 0; j < sum.numCols; j++) {
                sum.data[i * sum.numCols + j] += weight * a[i] * b[j];
            }
        }
    }

    static DMatrixRMaj undefined(int rows, int columns) {
        DMatrixRMaj matrix = new DMatrixRMaj(rows, columns);
        matrix.fill(Double.NaN);
        return matrix;
    }

    private static DMatrixRMaj solve(LinearSolverDense<DMatrixRMaj> solver, DMatrixRMaj a, DMatrixRMaj b) {
        DMatrixRMaj x = undefined(a.numCols, b.numCols);
        if (solver.setA(a.copy())) {
            solver.solve(b.copy(), x);
        }
        return x;
    }
}
