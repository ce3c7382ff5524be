package org.leadline.methods.internal.planes;

import static org.ejml.dense.row.CommonOps_DDRM.addEquals;
import static org.ejml.dense.row.CommonOps_DDRM.extractRow;
import static org.ejml.dense.row.CommonOps_DDRM.symmLowerToFull;
import static org.ejml.dense.row.CommonOps_DDRM.trace;
import static org.leadline.methods.internal.planes.PlaneFactor.COLUMNS;
import static org.leadline.methods.internal.planes.Unknowns.COUNT;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.leadline.geometry.internal.numeric.Matrices;

/** The weighted products of Jacobian rows and residuals, kept by plane so that the planes can be eliminated. */
final class Moments {
    /** The place of the residual in {@link #ofMount}: that column is the gradient. */
    static final int RESIDUAL = COUNT;

    private static final int[] KEPT = {0, 1, 2, 3, 4, 5, 6, COLUMNS};
    private static final List<Integer> OF_PLANE = List.of(COUNT, COUNT + 1, COUNT + 2);
    private static final double RIDGE = 1e-12;

    // Lower triangles.
    private final double[][][] sums;

    Moments(int planes) {
        sums = new double[planes][COLUMNS + 1][COLUMNS + 1];
    }

    /** The row has the residual after its derivatives. */
    void add(int plane, double[] row, double weight) {
        for (int i = 0; i <= COLUMNS; i++) {
            double[] sum = sums[plane][i];
            double weighted = weight * row[i];
            for (int j = 0; j <= i; j++) {
                sum[j] += weighted * row[j];
            }
        }
    }

    /** Replaces a plane's products with the residual, and keeps those among the derivatives. */
    void setGradient(int plane, double[] gradient) {
        System.arraycopy(gradient, 0, sums[plane][COLUMNS], 0, COLUMNS);
    }

    void add(Moments other) {
        for (int plane = 0; plane < sums.length; plane++) {
            for (int i = 0; i <= COLUMNS; i++) {
                for (int j = 0; j <= COLUMNS; j++) {
                    sums[plane][i][j] += other.sums[plane][i][j];
                }
            }
        }
    }

    /** What is left for the mount once every plane has followed it as far as it can: the Schur complement. */
    DMatrixRMaj ofMount() {
        DMatrixRMaj total = new DMatrixRMaj(KEPT.length, KEPT.length);
        for (double[][] sum : sums) {
            DMatrixRMaj m = mirrored(sum);
            for (int pivot = COUNT; pivot < COLUMNS; pivot++) {
                if (m.get(pivot, pivot) > RIDGE * sum[pivot][pivot]) {
                    double[] row = extractRow(m, pivot, null).data;
                    Matrices.addOuter(m, -1 / row[pivot], row, row);
                }
            }
            addEquals(total, Matrices.part(m, KEPT, KEPT));
        }
        return total;
    }

    /** The Gauss-Newton step of the free unknowns; zero for the others. */
    double[] mountStep(List<Integer> free) {
        DMatrixRMaj information = ofMount();
        double[] moves = response(information, free, RESIDUAL);
        double[] step = new double[COUNT];
        for (int i = 0; i < moves.length; i++) {
            step[free.get(i)] = -moves[i];
        }
        return step;
    }

    /** The mount's step, and after it the step with which a plane follows. */
    double[] withPlaneStep(int plane, double[] mountStep) {
        DMatrixRMaj products = mirrored(sums[plane]);
        double[] step = Arrays.copyOf(mountStep, COLUMNS + 1);
        step[COLUMNS] = 1;
        double[] gradient = Arrays.copyOfRange(Matrices.times(products, step), COUNT, COLUMNS);
        double[] moves = Matrices.times(inverse(products, OF_PLANE), gradient);
        for (int i = 0; i < moves.length; i++) {
            step[COUNT + i] = -moves[i];
        }
        return Arrays.copyOf(step, COLUMNS);
    }

    /** How the free unknowns would mimic a column. */
    static double[] response(DMatrixRMaj information, List<Integer> free, int column) {
        return Matrices.times(inverse(information, free), Matrices.part(information, indices(free), column).data);
    }

    /** The inverse over some unknowns, finite even where they are not all determined. */
    static DMatrixRMaj inverse(DMatrixRMaj information, List<Integer> unknowns) {
        DMatrixRMaj part = Matrices.part(information, indices(unknowns), indices(unknowns));
        double ridge = RIDGE * (1 + Math.abs(trace(part)));
        for (int i = 0; i < unknowns.size(); i++) {
            part.add(i, i, ridge);
        }
        return Matrices.inverse(part);
    }

    static int[] indices(List<Integer> unknowns) {
        return unknowns.stream().mapToInt(i -> i).toArray();
    }

    private static DMatrixRMaj mirrored(double[][] lower) {
        DMatrixRMaj full = new DMatrixRMaj(lower);
        symmLowerToFull(full);
        return full;
    }
}
