package org.leadline.solver.internal;

import java.util.List;

/**
 * Linear measurements that tie so many blocks together that the Cholesky factor would be dense. They enter a step only
 * through products. Vectors hold the components of {@link #blocks} in their order.
 */
public interface Entanglement {
    /** Takes information between two blocks, row by row. They are the same block, or share a factor of the problem. */
    @FunctionalInterface
    interface Sink {
        void add(Block row, Block column, double[] information);
    }

    /** Each has a factor in the problem too. */
    List<Block> blocks();

    /** {@code J'Wr} at the blocks' present values. */
    double[] gradient();

    /** {@code J'WJ step}. */
    double[] times(double[] step);

    /** Gives a positive semi-definite approximation of {@code J'WJ} that can be factored, each pair of blocks once. */
    void precondition(Sink sink);
}
