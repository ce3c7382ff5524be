package org.leadline.geometry.internal.numeric;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;

/**
 * The compact singular value decomposition {@code u diag(values) v'}, largest value first. The sign of each pair of
 * vectors is arbitrary. All is NaN for a matrix that is not finite.
 */
public record Svd(DMatrixRMaj u, double[] values, DMatrixRMaj v) {
    public static Svd of(DMatrixRMaj matrix) {
        int count = Math.min(matrix.numRows, matrix.numCols);
        SingularValueDecomposition_F64<DMatrixRMaj> svd = DecompositionFactory_DDRM.svd(true, true, true);
        if (MatrixFeatures_DDRM.hasUncountable(matrix) || !svd.decompose(matrix.copy())) {
            double[] none = Matrices.undefined(count, 1).data;
            return new Svd(Matrices.undefined(matrix.numRows, count), none, Matrices.undefined(matrix.numCols, count));
        }
        Svd found =
                new Svd(svd.getU(null, false), Arrays.copyOf(svd.getSingularValues(), count), svd.getV(null, false));
        SingularOps_DDRM.descendingOrder(found.u, false, found.values, count, found.v, false);
        return found;
    }

    public double[] left(int index) {
        return CommonOps_DDRM.extractColumn(u, index, null).data;
    }

    public double[] right(int index) {
        return CommonOps_DDRM.extractColumn(v, index, null).data;
    }
}
