package org.leadline.solver.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Panels of every shape, narrow and wide, against the product that they must undo. */
class SparseCholeskyTest {
    @Property(seed = "5", tries = 80)
    void solvesAndInvertsBlocksOfAnySize(@ForAll long seed) {
        Random random = new Random(seed);
        int[] sizes =
                random.ints(2 + random.nextInt(30), 1, 2 + random.nextInt(24)).toArray();
        int[][] pattern = new int[sizes.length][];
        Arrays.setAll(
                pattern,
                column -> IntStream.range(column, sizes.length)
                        .filter(row -> row == column || random.nextInt(5) == 0)
                        .toArray());
        BlockMatrix matrix = new BlockMatrix(sizes, pattern);
        // The diagonal blocks stay zero, and the damping makes the whole diagonally dominant.
        for (int column = 0; column < sizes.length; column++) {
            for (int entry = 1; entry < pattern[column].length; entry++) {
                int first = matrix.entryOffset(entry, column);
                for (int i = 0; i < sizes[column] * sizes[pattern[column][entry]]; i++) {
                    matrix.values[first + i] = random.nextDouble(-1, 1);
                }
            }
        }
        double[] damping =
                random.doubles(matrix.size(), matrix.size(), 2 * matrix.size()).toArray();
        double[] expected = random.doubles(matrix.size()).toArray();
        double[] x = matrix.times(matrix.values, expected);
        Arrays.setAll(x, i -> x[i] + damping[i] * expected[i]);
        SparseCholesky cholesky = new SparseCholesky(matrix);

        assertThat(cholesky.factor(damping)).isTrue();
        cholesky.solve(x);
        assertThat(x).containsExactly(expected, within(1e-12));

        double[] column = new double[matrix.size()];
        column[0] = 1;
        cholesky.solve(column);
        assertThat(cholesky.selectedInverse().block(0, sizes[0], 0, sizes[0])[0])
                .containsExactly(Arrays.copyOf(column, sizes[0]), within(1e-14));
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 41})
    void refusesEveryNegativePivotAndRecovers(int size) {
        BlockMatrix matrix = new BlockMatrix(new int[] {size, size}, new int[][] {{0, 1}, {1}});
        SparseCholesky cholesky = new SparseCholesky(matrix);
        double[] damping = new double[2 * size];
        Arrays.fill(damping, 4);
        for (int i = 0; i < damping.length; i++) {
            damping[i] = -1;
            assertThat(cholesky.factor(damping)).isFalse();
            damping[i] = 4;
        }
        double[] x = damping.clone();

        assertThat(cholesky.factor(damping)).isTrue();
        cholesky.solve(x);
        assertThat(x).containsOnly(1);
    }
}
