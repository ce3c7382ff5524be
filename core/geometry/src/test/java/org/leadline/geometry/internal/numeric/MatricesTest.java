package org.leadline.geometry.internal.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;

class MatricesTest {
    private static final DMatrixRMaj SINGULAR = new DMatrixRMaj(new double[][] {{1, 2}, {2, 4}});

    @Test
    void solvesAndInvertsWithoutChangingTheMatrix() {
        DMatrixRMaj a = new DMatrixRMaj(new double[][] {{1, 2}, {3, 4}});
        assertThat(Matrices.solve(a, column(5, 6), 1e-11).orElseThrow().data)
                .containsExactly(new double[] {-4, 4.5}, within(1e-14));
        assertThat(Matrices.inverse(a).data).containsExactly(new double[] {-2, 1, 1.5, -0.5}, within(1e-14));
        assertThat(a.data).containsExactly(1, 2, 3, 4);
    }

    @Test
    void aSingularSystemHasOnlyAShortestSolution() {
        assertThat(Matrices.solve(SINGULAR, column(5, 10), 1e-11)).isEmpty();
        assertThat(Matrices.minimumNorm(SINGULAR, column(5, 10)).data)
                .containsExactly(new double[] {1, 2}, within(1e-14));
    }

    @Test
    void fitsALine() {
        DMatrixRMaj a = new DMatrixRMaj(new double[][] {{1, 0}, {1, 1}, {1, 2}});
        assertThat(Matrices.leastSquares(a, column(6, 0, 0)).data).containsExactly(new double[] {5, -3}, within(1e-14));
    }

    @Property(seed = "2", tries = 50)
    void singularValuesFallAndGiveTheMatrixBack(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 6) int rows,
            @ForAll @IntRange(min = 1, max = 6) int columns) {
        DMatrixRMaj a = DMatrixRMaj.wrap(
                rows,
                columns,
                new Random(seed).doubles((long) rows * columns, -1, 1).toArray());
        Svd svd = Svd.of(a);
        double[] sum = new double[rows * columns];
        for (int k = 0; k < Math.min(rows, columns); k++) {
            assertThat(svd.values()[k]).isBetween(0.0, svd.values()[Math.max(0, k - 1)]);
            for (int i = 0; i < sum.length; i++) {
                sum[i] += svd.left(k)[i / columns] * svd.values()[k] * svd.right(k)[i % columns];
            }
        }
        assertThat(sum).containsExactly(a.data, within(1e-13));
    }

    @Test
    void decomposesWhatIsZeroOrNotFinite() {
        assertThat(Svd.of(new DMatrixRMaj(3, 3)).values()).containsExactly(new double[3], within(0.0));
        assertThat(Svd.of(new DMatrixRMaj(3, 3)).right(2)).containsExactly(new double[] {0, 0, 1}, within(0.0));
        assertThat(Svd.of(column(1, Double.NaN)).values()[0]).isNaN();
    }

    @Test
    void addsAnOuterProductFromAsManyElementsAsFit() {
        DMatrixRMaj sum = new DMatrixRMaj(new double[][] {{1, 1, 1}, {0, 0, 0}});
        Matrices.addOuter(sum, 2, new double[] {1, 2, 9}, new double[] {3, 4, 5});
        assertThat(sum.data).containsExactly(7, 9, 11, 12, 16, 20);
    }

    private static DMatrixRMaj column(double... values) {
        return new DMatrixRMaj(values);
    }
}
